# SPDX-License-Identifier: GPL-2.0-only
"""The first step of setup: which display is it, and what is its overlay line?

Chips that answer on I2C and displays that are running are offered first. A
user who wants none of them is asked for the module, and told how to wire it.
"""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from .... import screens
from ....errors import Failure
from ....screens import Screen
from .. import hotplug, i2c_bus, i2c_scan, running_displays
from ..bootconfig.claims import Resource
from ..bootconfig.editing import Editor
from ..dtoverlay import NeedsReboot, Overlays
from ..hardware.modules import WEAK_CHIPS, Kind, Module
from ..i2c_bus import Bus
from ..i2c_scan import Found, Status
from . import advice, ask, catalogue, kept_settings, overlay_line, placing
from .known import Known, removed_line_of

HEADER_BUS = 1
I2C_KINDS = (Kind.BACKPACK, Kind.CHARACTER_I2C, Kind.PANEL_I2C)
WIRE_IT = "connect it as described, and then run setup again"


@contextlib.contextmanager
def _header_bus(overlays: Overlays) -> Iterator[Bus | None]:
    """Open the header's I2C bus, which is turned on meanwhile if necessary.

    This gives None if the bus cannot be turned on. Our overlays turn their bus
    on by themselves, so it need not stay on.
    """
    try:
        if not i2c_bus.is_on(HEADER_BUS):
            overlays.turn_i2c_on()
    except NeedsReboot as reason:
        print(f"I2C is off, and cannot be turned on now: {reason}.")
        yield None
        return
    hotplug.load_module("i2c-dev")
    if hotplug.wait_for(lambda: i2c_bus.node_of(HEADER_BUS)):
        with Bus(HEADER_BUS) as bus:
            yield bus
    else:
        print(f"I2C cannot be searched: /dev/i2c-{HEADER_BUS} is missing.")
        yield None
    overlays.remove_added()


def _describe(found: Found) -> str:
    return f"{found.address:#x}: {found.note or found.guesses[0].description}"


def _name_of(screen: Screen) -> str:
    return str(screen.sibling(text=True) or screen)


class _Search:
    """The questions that lead to an overlay line."""

    def __init__(self, editor: Editor, known: list[Known]) -> None:
        self._editor = editor
        self._known = known

    def _running(self) -> dict[str, list[str] | Screen]:
        """Return the line of each display that works, under a description.

        A display whose line is not known is returned as its Screen.
        """
        running: dict[str, list[str] | Screen] = {}
        for overlay, screen in self._known:
            if screen and running_displays.answers(screen):
                line = overlay_line.text(overlay.words)
                running[f"{_name_of(screen)}, which is set up as {line}"] = (
                    kept_settings.as_our_line(overlay))
        with_line = [screen.folder for _, screen in self._known if screen]
        for screen in screens.every():
            if (screen.folder not in with_line
                    and running_displays.answers(screen)):
                text = f"{_name_of(screen)}, which is not in config.txt"
                running[text] = screen
        return running

    def _removed_line(self, screen: Screen) -> list[str]:
        if words := removed_line_of(screen, self._editor):
            return words
        raise Failure(
            f"{_name_of(screen)} is running, but its overlay line is not "
            "known. If you have removed that line, reboot first, and then run "
            "setup again")

    def _choose_present(self, running: dict[str, list[str] | Screen],
                        chips: list[Found]) -> list[str] | None:
        """Return the line for one of these, or None for another display."""
        chosen: Found | list[str] | Screen | None
        if len(chips) == 1 and not running:
            chosen = chips[0]
            print(f"Found a chip on I2C at {_describe(chosen)}")
        else:
            answers: dict[str, Found | list[str] | Screen | None] = {
                _describe(found): found for found in chips}
            answers.update(running)
            answers["Another display"] = None
            chosen = ask.choice("Which display do you want to set up?",
                                answers)
        if isinstance(chosen, Found):
            words = catalogue.line_for_found(chosen)
        elif isinstance(chosen, list) or chosen is None:
            return chosen
        else:
            words = self._removed_line(chosen)
        return words and placing.place_line(self._editor, self._known, words,
                                            asking=True)

    def _try_write_only_address(self, bus: Bus) -> list[str] | None:
        """Ask whether we may write to 0x3e. Return the line for its chip."""
        print("\n" + advice.paragraph(
            f"Address 0x3e has not been tried. {i2c_scan.RISK_OF_WRITING}"))
        if not ask.yes("Write a zero byte to 0x3e?", default=False):
            return None
        found = i2c_scan.look_at(bus, i2c_scan.WRITE_ONLY_ADDRESS,
                                 may_write=True)
        if not found or not found.guesses:
            print("Nothing answers at 0x3e.")
            return None
        return self._choose_present({}, [found])

    def wire(self, module: Module, question: str) -> list[str]:
        """Tell the user how to wire a module, and return its line."""
        module = placing.place_module(self._editor, self._known, module)
        words = module.line.split(",")
        self._editor.with_display(words)  # fails if a pin cannot be had
        print(f"\n{advice.how_to_wire(module)}")
        for claim in self._editor.overlay_for(words).claims:
            if claim.resource is Resource.I2C_ADDRESS:
                print(advice.paragraph(
                    "setup cannot look for it now. The driver will write to "
                    f"its usual address, {claim.number:#x}, so no other chip "
                    "may be there."))
        if not ask.yes(question):
            raise Failure(WIRE_IT)
        return catalogue.line_for(module)

    def run(self, bus: Bus | None) -> list[str]:
        """Offer what is present, or else ask for the module."""
        results = i2c_scan.scan(bus) if bus else []
        chips = [found for found in results if found.guesses]
        untried = [found for found in results
                   if found.status is Status.NOT_TRIED]
        running = self._running()

        if running or chips:
            if words := self._choose_present(running, chips):
                return words
        elif bus:
            for found in results:
                if found not in untried:
                    print(_describe(found))
            print("No display has been found on I2C.")

        kind = catalogue.ask_kind()
        if bus and untried and kind in I2C_KINDS:
            if words := self._try_write_only_address(bus):
                return words
        module = catalogue.ask_module(catalogue.modules_of(kind))
        if not module.chip or not bus:
            return self.wire(module, "Is it connected like this?")
        # It would have answered if it were connected.
        print(f"\n{advice.how_to_wire(module)}")
        if module.chip in WEAK_CHIPS:
            print(advice.paragraph(advice.WEAK_ACKNOWLEDGMENT))
        raise Failure(WIRE_IT)


def find_display(editor: Editor, overlays: Overlays,
                 known: list[Known]) -> list[str]:
    """Find the display or ask for it, and return its overlay line."""
    with _header_bus(overlays) as bus:
        return _Search(editor, known).run(bus)


def ask_for_display(editor: Editor, known: list[Known]) -> list[str]:
    """Ask for the display of another computer, and return its overlay line."""
    module = catalogue.ask_module(catalogue.modules_of(catalogue.ask_kind()))
    return _Search(editor, known).wire(module,
                                       "Will it be connected like this?")
