# SPDX-License-Identifier: GPL-2.0-only
"""Starting a display with an overlay line, or saying why it does not start."""

from __future__ import annotations

from ....errors import BusError, Failure
from ....screens import Screen
from .. import hotplug, running_displays
from ..bootconfig.editing import Editor
from ..bootconfig.overlays import ConfiguredOverlay
from ..diagnose import Diagnosis
from ..dtoverlay import NeedsReboot, Overlays
from ..live_tree import Device
from . import loaded_lines, pattern


def _screen_of(device: Device) -> Screen | None:
    """Return a display's screen, once its driver has completely started."""
    screen = running_displays.screen_of(device.folder)
    # The kernel adds the attributes after the driver has made the devices.
    if screen and (screen.folder / "refresh_ms").exists():
        return screen
    return None


def _loaded_device(overlay: ConfiguredOverlay) -> Device:
    """Return the node of a line that dtoverlay has just loaded."""
    device = running_displays.device_of(overlay)
    if not device or not running_displays.agrees(device, overlay):
        raise NeedsReboot("dtoverlay did not load all of the line, and may be "
                          "too old")
    return device


def _load(overlays: Overlays, overlay: ConfiguredOverlay) -> Screen:
    overlays.load(overlay.words)
    screen = hotplug.wait_for(lambda: _screen_of(_loaded_device(overlay)))
    if not screen:
        raise Failure(Diagnosis().fault_of(_loaded_device(overlay)))
    return screen


def _runs_with(editor: Editor, overlays: Overlays, device: Device,
               overlay: ConfiguredOverlay) -> bool:
    """Tell whether a running display has all the settings of a line.

    Settings such as led_pin are not in the display's own node. So compare the
    line that has started it too: dtoverlay's, or else that in config.txt.
    """
    loaded = loaded_lines.displays(editor, overlays).values()
    for line in (*loaded, *editor.displays):
        if running_displays.is_running_as(device, line):
            return line.tree == overlay.tree
    return running_displays.agrees(device, overlay)


def _make_it_run(editor: Editor, overlays: Overlays,
                 overlay: ConfiguredOverlay) -> Screen:
    """Return the display, running with exactly this line."""
    overlays.remove_added()
    devices = running_displays.displays()
    if device := running_displays.device_of(overlay, devices):
        screen = _screen_of(device)
        if screen and _runs_with(editor, overlays, device, overlay):
            return screen
        if running_displays.was_refused(device):
            raise Failure(
                "the kernel has refused this display, probably because "
                "another device has its address or chip select. Remove that "
                "device, reboot, and run setup again")
    if devices:
        loaded_lines.unload(editor, overlays, overlay)
    return _load(overlays, overlay)


def show_pattern(screen: Screen) -> None:
    """Show the test pattern, or fail with the reason why it cannot show."""
    screen.check_node()
    if text_device := screen.sibling(text=True):
        text_device.check_node()
    try:
        pattern.show(screen)
    except BusError as error:
        device = running_displays.device_in(screen.folder)
        raise Failure(Diagnosis().fault_of(device) if device
                      else error) from None


def start(editor: Editor, overlays: Overlays, words: list[str]) -> Screen:
    """Run a display with this line, and show the test pattern on it.

    Raise NeedsReboot if the line cannot be loaded now.
    """
    screen = _make_it_run(editor, overlays, editor.overlay_for(words))
    show_pattern(screen)
    return screen
