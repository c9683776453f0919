# SPDX-License-Identifier: GPL-2.0-only
"""The Pi's GPIOs, as far as they lead to a display. Pins have BCM numbers."""

from __future__ import annotations

import functools
import os

from .. import finding
from . import advice, sleeps, wiring
from .module import ParallelModule
from .recognition import Recogniser
from .wiring import Pins

PANEL_GPIOS = ("dc-gpios", "reset-gpios", "cs-gpios", "data-gpios")


class Header:
    """Takes the pins of the overlay lines, and watches the others.

    With a simulated display it takes every pin, and learns the module's.
    """

    def __init__(self) -> None:
        displays = wiring.of_all_displays()
        self._is_simulated = wiring.is_simulated()
        self._displays = {pin: display for display in displays
                          if display.pins and display.gpiochip
                          for pin in display.pins.numbers()}
        self._panels = {
            pin: display for display in displays if display.screen.is_panel
            for name in PANEL_GPIOS
            for pin in wiring.gpios(display.screen.folder / "of_node", name)}
        self._modules: dict[int, ParallelModule] = {}
        self._recogniser: Recogniser | None = Recogniser()
        self._levels = 0

    def takes(self, pin: int | None) -> bool:
        """Return whether a pin must be kept from the real library."""
        return pin in self._displays or self._is_simulated and pin is not None

    def is_on_chip(self, number: int) -> bool:
        """Return whether lgpio's chip may be the one with the displays."""
        # On a Pi 5, gpiochip4 is a link to gpiochip0.
        node = os.path.realpath(f"/dev/gpiochip{number}")
        chips = {display.gpiochip for display in self._displays.values()}
        return (not chips or os.path.basename(node) in chips
                or not os.path.exists(node))

    def claim(self, pin: int | None) -> bool:
        """Note that the program sets a pin up, and return takes(pin)."""
        if pin in self._panels:
            advice.drives_panel(self._panels[pin], f"GPIO {pin}")
        if pin in self._displays and pin not in self._modules:
            display = self._displays[pin]
            assert display.pins
            self._add(ParallelModule(display.screen, display.pins))
        return self.takes(pin)

    def _add(self, module: ParallelModule) -> None:
        self._modules.update(dict.fromkeys(module.pins.numbers(), module))

    def set_level(self, pin: int, level: object) -> None:
        """Give a pin a level, as setting it up does."""
        before = self._levels
        self._levels = before | 1 << pin if level else before & ~(1 << pin)
        if module := self._modules.get(pin):
            if pin == module.pins.light:
                module.set_light(self._levels)
            module.change(before, self._levels)

    def write(self, pin: int | None, level: object) -> bool:
        """Follow a write to any pin, and return takes(pin)."""
        if pin is None:
            return False
        self.set_level(pin, level)
        sleeps.note_traffic(is_for_display=pin in self._modules)
        if self._recogniser:
            if pins := self._recogniser.watch(pin, self._levels):
                self._recognised(pins, list(self._recogniser.history))
        return self.takes(pin)

    def read(self, pin: int) -> int:
        """Return the level of a pin that takes() is true of."""
        module = self._modules.get(pin)
        levels = module.read(self._levels) if module else self._levels
        return levels >> pin & 1

    def _recognised(self, pins: Pins, history: list[int]) -> None:
        self._recogniser = None
        if self._is_simulated:
            module = ParallelModule(finding.find(None, None), pins)
            self._add(module)
            for before, after in zip(history, history[1:]):
                module.change(before, after)
        elif all(str(pins) != str(display.pins)
                 for display in self._displays.values()):
            advice.other_wiring(f"a module on {pins}", is_certain=True)


@functools.cache
def header() -> Header:
    """Return the one Header. It is made when the program first uses a pin."""
    return Header()
