# SPDX-License-Identifier: GPL-2.0-only
"""The displays that the user has already, and their overlay lines."""

from __future__ import annotations

from typing import NamedTuple

from ....screens import Screen
from .. import running_displays
from ..bootconfig.editing import Editor
from ..bootconfig.overlays import ConfiguredOverlay
from ..dtoverlay import Overlays
from . import loaded_lines


class Known(NamedTuple):
    """A display that has an overlay line. screen is None unless it runs."""

    overlay: ConfiguredOverlay
    screen: Screen | None = None

    @property
    def is_silent(self) -> bool:
        """Whether its driver runs, but cannot reach it."""
        return (self.screen is not None
                and not running_displays.answers(self.screen))


def in_file(editor: Editor) -> list[Known]:
    """Return the displays of a config.txt that may be another computer's."""
    return [Known(overlay) for overlay in editor.displays]


def on_this_pi(editor: Editor, overlays: Overlays) -> list[Known]:
    """Return the displays in config.txt, and those loaded by hand."""
    lines = [overlay.words for overlay in editor.displays]
    loaded = loaded_lines.displays(editor, overlays).values()
    by_hand = [overlay for overlay in loaded if overlay.words not in lines]
    configured = [*editor.displays, *by_hand]
    devices = running_displays.displays() if configured else []
    known = []
    for overlay in configured:
        device = running_displays.device_of(overlay, devices)
        screen = running_displays.screen_of(device.folder) if device else None
        known.append(Known(overlay, screen))
    return known


def removed_line_of(screen: Screen, editor: Editor) -> list[str] | None:
    """Return a running display's line from config.txt's backup, if it is in.

    That is where the line is after "setup --remove".
    """
    device = running_displays.device_in(screen.folder)
    for overlay in editor.displays_in_backup():
        if (overlay.is_ours and device
                and running_displays.is_running_as(device, overlay)):
            return overlay.words
    return None
