# SPDX-License-Identifier: GPL-2.0-only
"""The display overlays that dtoverlay has loaded, as overlay lines."""

from __future__ import annotations

from pathlib import Path

from ....errors import Failure
from .. import dtoverlay, running_displays
from ..bootconfig.editing import Editor
from ..bootconfig.overlays import ConfiguredOverlay
from ..devicetree.overlay_files import OURS
from ..dtoverlay import NeedsReboot, Overlays


def folder_of(overlay: ConfiguredOverlay) -> Path:
    """Return the folder from which the firmware would load this overlay."""
    assert overlay.file
    return overlay.file.path.parent


def displays(editor: Editor) -> dict[int, ConfiguredOverlay]:
    """Return our overlays in dtoverlay's list, by their numbers there."""
    found = {}
    for entry in dtoverlay.loaded():
        if entry.name not in OURS:
            continue
        try:
            parameters = editor.overlay_for([entry.name]).parameters
            found[entry.number] = editor.overlay_for(entry.words(parameters))
        except Failure:
            # It was loaded by hand, with parameters that are not valid.
            continue
    return found


def unload(editor: Editor, overlays: Overlays,
           overlay: ConfiguredOverlay) -> None:
    """Remove the running overlays for the same display as this line.

    Raise NeedsReboot if the display is still there afterwards.
    """
    for number, other in reversed(displays(editor).items()):
        if overlay.is_same_display(other):
            overlays.remove(number, other.words, folder_of(other))

    devices = running_displays.displays()
    if any(running_displays.device_of(old, devices)
           for old in (overlay, *editor.for_same_display(overlay))):
        if dtoverlay.has_lost_its_list():
            raise NeedsReboot(dtoverlay.LIST_LOST)
        raise NeedsReboot("the firmware loaded an overlay for this display at "
                          "boot, and that cannot be removed")
