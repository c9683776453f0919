# SPDX-License-Identifier: GPL-2.0-only
"""The display overlays that dtoverlay has loaded, as overlay lines."""

from __future__ import annotations

from ....errors import Failure
from .. import dtoverlay, running_displays
from ..bootconfig import claims
from ..bootconfig.editing import Editor
from ..bootconfig.overlays import ConfiguredOverlay
from ..devicetree.overlay_files import OURS, STOCK
from ..dtoverlay import NeedsReboot, Overlays


def displays(editor: Editor,
             overlays: Overlays) -> dict[int, ConfiguredOverlay]:
    """Return the displays in dtoverlay's list, by their numbers there."""
    found = {}
    for entry in overlays.loaded():
        if entry.name not in OURS + STOCK:
            continue
        try:
            parameters = editor.overlay_for([entry.name]).parameters
            found[entry.number] = editor.overlay_for(entry.words(parameters))
        except Failure:
            # It was loaded by hand, with parameters that are not valid.
            continue
    return found


def require_no_refusal(editor: Editor) -> None:
    """Fail if the kernel has refused an overlay since the last boot.

    Parts of such an overlay stay, and make later changes fail for no reason
    that can be told.
    """
    devices = running_displays.displays()
    # A reboot would not help a display that config.txt loads again.
    configured = [running_displays.device_of(overlay, devices)
                  for overlay in editor.displays]
    if dtoverlay.has_seen_refusal() or any(
            running_displays.was_refused(device) and device not in configured
            for device in devices):
        raise Failure("the kernel has refused an overlay since the last boot. "
                      + dtoverlay.REBOOT_FIRST)


def unload(editor: Editor, overlays: Overlays,
           overlay: ConfiguredOverlay) -> None:
    """Remove the running overlays for the same display as this line.

    Raise NeedsReboot if a display in its place, or with its name, is still
    there afterwards.
    """
    for number, other in reversed(displays(editor, overlays).items()):
        if overlay.is_same_display(other):
            overlays.remove(number, other.words)

    devices = running_displays.displays()
    names = [claims.device_name(device.node) for device in devices]
    is_name_in_use = overlay.device_name and overlay.device_name in names
    if is_name_in_use or any(
            running_displays.device_of(old, devices)
            for old in (overlay, *editor.for_same_display(overlay))):
        if overlays.unlisted().intersection(OURS + STOCK):
            raise NeedsReboot(dtoverlay.LIST_LOST)
        raise NeedsReboot("the overlay that runs now was loaded at boot, or "
                          "by another program, so setup cannot remove it")
