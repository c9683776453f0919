# SPDX-License-Identifier: GPL-2.0-only
"""The second step of setup: load the overlay line, and test the display."""

from __future__ import annotations

from ....errors import BusError, Failure
from ....screens import Screen
from .. import hotplug, running_displays
from ..bootconfig.editing import Editor
from ..bootconfig.overlays import ConfiguredOverlay
from ..diagnose import Diagnosis
from ..dtoverlay import KernelRefusal, NeedsReboot, Overlays
from ..live_tree import Device
from . import loaded_lines, pattern
from .fixes import Fixes


def _diagnosis(*silent: Screen) -> Failure:
    """Return the error that says why a display is missing or silent."""
    for fault in Diagnosis().faults(silent, only_running=True):
        return Failure(fault)
    return Failure("the display has not appeared: 'sudo dmesg' may say why")


def _screen_of(device: Device) -> Screen | None:
    """Return a display's screen, once its driver has completely started."""
    screen = running_displays.screen_of(device.folder)
    # The kernel adds the attributes after the driver has made the devices.
    if screen and (screen.folder / "refresh_ms").exists():
        return screen
    return None


def _was_refused(device: Device) -> bool:
    """Whether a node has no device, although the driver of its bus runs."""
    return bool(not device.folder and device.parent and device.parent.driver)


def _loaded_screen(overlay: ConfiguredOverlay) -> Screen | None:
    """Look for the screen of a line that dtoverlay has just loaded."""
    device = running_displays.device_of(overlay)
    if not device or not running_displays.agrees(device, overlay):
        raise NeedsReboot("dtoverlay did not load all of the line, and may be "
                          "too old")
    return _screen_of(device)


def _load(overlays: Overlays, overlay: ConfiguredOverlay) -> Screen:
    try:
        overlays.load(overlay.words, loaded_lines.folder_of(overlay))
    except KernelRefusal as refusal:
        raise Failure(f"{refusal}. Another device may have the same address "
                      "or chip select. Nothing is written") from None
    screen = hotplug.wait_for(lambda: _loaded_screen(overlay))
    if not screen:
        raise _diagnosis()
    return screen


def _start(editor: Editor, overlays: Overlays,
           overlay: ConfiguredOverlay) -> Screen:
    """Return the display, running with exactly this line."""
    overlays.remove_added()
    devices = running_displays.displays()
    if device := running_displays.device_of(overlay, devices):
        screen = _screen_of(device)
        if screen and running_displays.agrees(device, overlay):
            return screen
        if _was_refused(device):
            raise Failure(
                "the kernel has refused this display before, probably because "
                "another device has its address or chip select. Remove that "
                "device, reboot, and run setup again")
    if devices:
        loaded_lines.unload(editor, overlays, overlay)
    return _load(overlays, overlay)


def _show_pattern(screen: Screen) -> None:
    screen.check_node()
    if text_device := screen.sibling(text=True):
        text_device.check_node()
    try:
        pattern.show(screen)
    except BusError:
        raise _diagnosis(screen) from None


def _better_line(editor: Editor, fixes: Fixes, overlay: ConfiguredOverlay,
                 screen: Screen) -> list[str] | None:
    """Ask until the pattern is right (None), or there is a line to try."""
    while words := fixes.next_line(overlay, screen):
        if words != overlay.words:
            try:
                editor.with_display(words)
                return words
            except Failure as failure:
                print(f"That change is not possible: {failure}")
        # The user may have moved a wire meanwhile.
        _show_pattern(screen)
    return None


def try_line(editor: Editor, overlays: Overlays, words: list[str],
             asking: bool) -> tuple[list[str], Screen | None]:
    """Show the test pattern. If asking, change the line until it is right.

    Return the line to write, and its display. That is None if the line cannot
    be loaded before a reboot.
    """
    fixes = Fixes()
    editor.with_display(words)  # raises an error if config.txt cannot have it
    while True:
        overlay = editor.overlay_for(words)
        print(f"Trying dtoverlay={','.join(words)}")
        try:
            screen = _start(editor, overlays, overlay)
        except NeedsReboot as reason:
            print(f"This cannot be tried now: {reason}.")
            overlays.undo()
            return words, None
        _show_pattern(screen)
        if not asking:
            return words, screen
        better = _better_line(editor, fixes, overlay, screen)
        if not better:
            return words, screen
        words = better
