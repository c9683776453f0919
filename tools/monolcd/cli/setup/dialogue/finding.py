# SPDX-License-Identifier: GPL-2.0-only
"""The first step of setup: which display is it, and what is its overlay line?

Chips that answer on I2C and displays that are running are offered first. A
user who wants none of them is asked for the module, and told how to wire it.
"""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ....errors import Failure
from ....screens import Screen
from .. import hotplug, i2c_bus, i2c_scan, running_displays
from ..bootconfig.editing import Editor
from ..bootconfig.overlays import ConfiguredOverlay
from ..dtoverlay import Overlays
from ..hardware.modules import WEAK_CHIPS, Kind, Module
from ..i2c_bus import Bus
from ..i2c_scan import Found, Status
from . import advice, ask, catalogue, loaded_lines

HEADER_BUS = 1
I2C_KINDS = (Kind.BACKPACK, Kind.CHARACTER_I2C, Kind.PANEL_I2C)
FURTHER_NAMES = ("lcd1", "lcd2", "lcd3")
WIRE_IT = "connect it as described, and then run setup again"


class Known(NamedTuple):
    """A display that already has an overlay line. It may not be running."""

    overlay: ConfiguredOverlay
    screen: Screen | None


@contextlib.contextmanager
def _header_bus(overlays: Overlays) -> Iterator[Bus | None]:
    """Open the header's I2C bus, which is turned on meanwhile if necessary.

    This gives None if the bus cannot be turned on. Our overlays turn their bus
    on by themselves, so it need not stay on.
    """
    node = Path(f"/dev/i2c-{HEADER_BUS}")
    with contextlib.suppress(Failure):
        if not (i2c_bus.DEVICES / node.name).exists():
            overlays.turn_i2c_on()
        hotplug.load_module("i2c-dev")
        hotplug.wait_for(lambda: node if node.exists() else None)
    if node.exists():
        with Bus(HEADER_BUS) as bus:
            yield bus
    else:
        yield None
    overlays.remove_added()


def _known_displays(editor: Editor) -> list[Known]:
    """Return the displays in config.txt, and those loaded by hand."""
    lines = [overlay.words for overlay in editor.displays]
    by_hand = [overlay for overlay in loaded_lines.displays(editor).values()
               if overlay.words not in lines]
    configured = [*editor.displays, *by_hand]
    devices = running_displays.displays() if configured else []
    known = []
    for overlay in configured:
        device = running_displays.device_of(overlay, devices)
        screen = running_displays.screen_of(device.folder) if device else None
        known.append(Known(overlay, screen))
    return known


def _running(known: list[Known]) -> dict[str, ConfiguredOverlay]:
    """Return our displays that work, each under a description."""
    running = {}
    for overlay, screen in known:
        if overlay.is_ours and screen and running_displays.answers(screen):
            name = screen.sibling(text=True) or screen
            line = ",".join(overlay.words)
            running[f"{name}, which is running: dtoverlay={line}"] = overlay
    return running


def _describe(found: Found) -> str:
    return f"{found.address:#x}: {found.note or found.guesses[0].description}"


def _choose_present(running: dict[str, ConfiguredOverlay],
                    chips: list[Found]) -> list[str] | None:
    """Return the line for one of these, or None if the user wants another."""
    if len(chips) == 1 and not running:
        print(f"Found on I2C at {_describe(chips[0])}")
        return catalogue.line_for_found(chips[0])

    answers: dict[str, Found | ConfiguredOverlay | None] = {
        _describe(found): found for found in chips}
    answers.update(running)
    answers["Another display"] = None
    chosen = ask.choice("Which display do you want to set up?", answers)
    if isinstance(chosen, Found):
        return catalogue.line_for_found(chosen)
    return chosen.words if chosen else None


def _try_write_only_address(bus: Bus) -> list[str] | None:
    """Ask whether we may write to 0x3e. Return the line for what is there."""
    print("\n" + advice.paragraph(
        f"Address 0x3e has not been tried. {i2c_scan.RISK_OF_WRITING}"))
    if not ask.yes("Write a zero byte to 0x3e?", default=False):
        return None
    found = i2c_scan.look_at(bus, i2c_scan.WRITE_ONLY_ADDRESS, may_write=True)
    if not found or not found.guesses:
        print("Nothing answers at 0x3e.")
        return None
    return _choose_present({}, [found])


def _wire(module: Module, was_scanned: bool) -> list[str]:
    """Tell the user how to wire a module, and return its line."""
    print(f"\n{advice.how_to_wire(module)}")
    if module.chip and was_scanned:
        # It would have answered if it were connected.
        if module.chip in WEAK_CHIPS:
            print(advice.paragraph(advice.WEAK_ACKNOWLEDGMENT))
        raise Failure(WIRE_IT)
    if not ask.yes("Is it connected like this?"):
        raise Failure(WIRE_IT)
    return catalogue.line_for(module)


def _find(known: list[Known], bus: Bus | None) -> list[str]:
    results = i2c_scan.scan(bus) if bus else []
    chips = [found for found in results if found.guesses]
    has_untried = any(found.status is Status.NOT_TRIED for found in results)
    running = _running(known)

    if running or chips:
        if words := _choose_present(running, chips):
            return words
    elif not bus:
        print("I2C cannot be turned on before a reboot.")
    else:
        for found in results:
            if found.status is not Status.NOT_TRIED:
                print(_describe(found))
        print("No display has been found on I2C.")

    kind = catalogue.ask_kind()
    if bus and has_untried and kind in I2C_KINDS:
        if words := _try_write_only_address(bus):
            return words
    module = catalogue.ask_module(catalogue.modules_of(kind))
    return _wire(module, was_scanned=bus is not None)


def _replaces(new: ConfiguredOverlay, known: Known) -> bool:
    """Whether a new line is meant in place of one with its name in /dev."""
    old, screen = known
    if (new.name, new.node.cells("reg")) == (old.name, old.node.cells("reg")):
        return True
    if not new.is_same_display(old):
        return False
    if screen and not running_displays.answers(screen):
        return True
    return not ask.yes(f"dtoverlay={','.join(old.words)} already has "
                       f"{old.device_name}. Is that another display, which "
                       "stays?")


def _with_free_name(new: ConfiguredOverlay, known: list[Known]) -> list[str]:
    """Return the line, with lcd1 or the like if its name is another's."""
    if not new.device_name or all(
            _replaces(new, other) for other in known
            if other.overlay.device_name == new.device_name):
        return new.words
    taken = {other.overlay.device_name for other in known}
    for parameter in FURTHER_NAMES:
        if f"/dev/{parameter}" not in taken:
            return [*new.words, parameter]
    raise Failure("/dev/lcd to /dev/lcd3 are all in use by other displays")


def find_display(editor: Editor, overlays: Overlays) -> list[str]:
    """Find the display or ask for it, and return its overlay line."""
    known = _known_displays(editor)
    with _header_bus(overlays) as bus:
        words = _find(known, bus)
    return _with_free_name(editor.overlay_for(words), known)
