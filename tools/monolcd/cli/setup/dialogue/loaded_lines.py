# SPDX-License-Identifier: GPL-2.0-only
"""The display overlays that dtoverlay has loaded, as overlay lines."""

from __future__ import annotations

from collections.abc import Sequence

from ....errors import Failure
from .. import dtoverlay, running_displays
from ..bootconfig import claims
from ..bootconfig.editing import Editor
from ..bootconfig.overlays import ConfiguredOverlay
from ..devicetree.overlay_files import OURS, STOCK
from ..dtoverlay import NeedsReboot, Overlays
from ..live_tree import Device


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


def _is_in_the_way(device: Device, overlay: ConfiguredOverlay,
                   lines: Sequence[ConfiguredOverlay]) -> bool:
    """Tell whether a running display has the name or the place of a line.

    The places of the displays in lines have been checked already.
    """
    name = claims.device_name(device.node)
    if name and name == overlay.device_name:
        return True
    return (running_displays.may_overlap(device, overlay) and not any(
        running_displays.is_running_as(device, line) for line in lines))


def unload(editor: Editor, overlays: Overlays,
           overlay: ConfiguredOverlay) -> None:
    """Remove the running overlays for the same display as this line.

    Raise NeedsReboot if a display in its place, or with its name, is still
    there afterwards.
    """
    loaded = displays(editor, overlays)
    for number, other in reversed(loaded.items()):
        if overlay.is_same_display(other):
            overlays.remove(number, other.words)

    devices = running_displays.displays()
    lines = [*editor.displays, *loaded.values()]
    is_still_there = any(
        running_displays.device_of(old, devices)
        for old in (overlay, *editor.for_same_display(overlay)))
    if is_still_there or any(_is_in_the_way(device, overlay, lines)
                             for device in devices):
        if overlays.unlisted().intersection(OURS + STOCK):
            raise NeedsReboot(dtoverlay.LIST_LOST)
        raise NeedsReboot("the running display was loaded at boot, or by "
                          "another program, so setup cannot change it now")
