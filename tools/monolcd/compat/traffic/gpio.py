# SPDX-License-Identifier: GPL-2.0-only
"""RPi.GPIO, lgpio and spidev, without the display's traffic."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any, NoReturn

from . import advice, wiring
from .header import header

# The GPIO at each pin of the 40-pin header
GPIO_OF_PIN = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23,
    18: 24, 19: 10, 21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5,
    31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21}
BOARD, BCM, OUT, IN, PUD_UP = 10, 11, 0, 1, 22
SET_ACTIVE_LOW, SET_PULL_UP, GROUP_ALL = 4, 32, (1 << 64) - 1


def _sequence(value: Any) -> list[Any]:
    return list(value) if hasattr(value, "__iter__") else [value]


class _Library:
    """Each public method takes the place of the library's function."""

    # These are needed if the library is not installed.
    _CONSTANTS: dict[str, Any] = {}

    def __init__(self, library: ModuleType) -> None:
        self._name = library.__name__
        self._functions = dict(vars(library))
        self._is_installed = "HIGH" in self._functions
        if not self._is_installed:
            vars(library).update(self._CONSTANTS, __getattr__=self._lacks)
        for name in vars(type(self)):
            if not name.startswith("_"):
                setattr(library, name, getattr(self, name))

    def _lacks(self, name: str) -> NoReturn:
        raise AttributeError(f"{self._name} is not installed, so it has no "
                             f"{name}")

    def _real(self, name: str, *positional: Any, **named: Any) -> Any:
        """Call the library's own function."""
        if not self._is_installed:
            raise RuntimeError("other pins than the display's need "
                               f"{self._name}, which is not installed")
        return self._functions[name](*positional, **named)

    def _claim_real(self, name: str, *positional: Any,
                    **named: Any) -> Any:
        try:
            return self._real(name, *positional, **named)
        except Exception:
            advice.other_wiring("GPIOs that cannot be set up")
            raise


class RpiGpio(_Library):
    """The module RPi.GPIO"""

    _CONSTANTS = dict(BOARD=BOARD, BCM=BCM, OUT=OUT, IN=IN, LOW=0, HIGH=1,
                      PUD_OFF=20, PUD_DOWN=21, PUD_UP=PUD_UP, RISING=31,
                      FALLING=32, BOTH=33, RPI_REVISION=3)
    _mode: int | None = None
    _has_other_pins = False

    def _pin(self, channel: Any) -> int | None:
        """Return a channel's GPIO, or None if the library will refuse it."""
        if self._mode == BOARD:
            return GPIO_OF_PIN.get(channel)
        if self._mode == BCM and isinstance(channel, int) and channel >= 0:
            return channel
        return None

    def setmode(self, mode: int) -> None:
        """Choose how the channels are numbered."""
        if self._is_installed:
            self._real("setmode", mode)
        self._mode = mode

    def getmode(self) -> int | None:
        """Return how the channels are numbered."""
        return self._mode

    def setwarnings(self, state: bool) -> None:
        """Switch the library's warnings."""
        if self._is_installed:
            self._real("setwarnings", state)

    def setup(self, channel: Any, direction: int, *rest: Any,
              **named: Any) -> None:
        """Make one channel, or several, an input or an output."""
        options = dict(zip(("pull_up_down", "initial"), rest), **named)
        level = (options.get("initial") == 1 if direction == OUT
                 else options.get("pull_up_down") == PUD_UP)
        for each in _sequence(channel):
            pin = self._pin(each)
            if pin is not None and header().claim(pin):
                header().set_level(pin, level)
            else:
                self._claim_real("setup", each, direction, *rest, **named)
                self._has_other_pins = True

    def output(self, channel: Any, value: Any) -> None:
        """Set the level of one channel, or of several."""
        channels, values = _sequence(channel), _sequence(value)
        if len(values) == 1:
            values = values * len(channels)
        if len(values) != len(channels):
            raise RuntimeError("the numbers of channels and of values differ")
        for each, level in zip(channels, values):
            if not header().write(self._pin(each), level):
                self._real("output", each, level)

    def input(self, channel: int) -> Any:
        """Return a channel's level."""
        pin = self._pin(channel)
        if pin is not None and header().takes(pin):
            return header().read(pin)
        return self._real("input", channel)

    def cleanup(self, channel: Any = None) -> None:
        """Release channels, or all. The display's stay as they are."""
        if channel is not None:
            for each in _sequence(channel):
                if not header().takes(self._pin(each)):
                    self._real("cleanup", each)
        # Otherwise the library would warn that nothing has been set up.
        elif self._has_other_pins:
            self._real("cleanup")
            self._mode, self._has_other_pins = None, False


class Lgpio(_Library):
    """The module lgpio"""

    _CONSTANTS = dict(LOW=0, HIGH=1, OFF=0, ON=1, GROUP_ALL=GROUP_ALL,
                      SET_ACTIVE_LOW=SET_ACTIVE_LOW, SET_PULL_UP=SET_PULL_UP,
                      SET_PULL_DOWN=64, SET_PULL_NONE=128, error=RuntimeError)

    def __init__(self, library: ModuleType) -> None:
        super().__init__(library)
        self._header_handles: set[int] = set()
        self._active_low: dict[int, bool] = {}
        # By each group's first GPIO
        self._groups: dict[int, Sequence[int]] = {}

    def _pin(self, handle: int, gpio: int) -> int | None:
        return gpio if handle in self._header_handles else None

    def _claim(self, handle: int, gpio: int, level: object,
               flags: int) -> bool:
        if not header().claim(self._pin(handle, gpio)):
            return False
        self._active_low[gpio] = bool(flags & SET_ACTIVE_LOW)
        header().set_level(gpio, bool(level) != self._active_low[gpio])
        return True

    def gpiochip_open(self, gpiochip: int) -> Any:
        """Return a handle for a chip."""
        handle = gpiochip
        if self._is_installed and not wiring.is_simulated():
            handle = self._real("gpiochip_open", gpiochip)
        if header().is_on_chip(gpiochip):
            self._header_handles.add(handle)
        return handle

    def gpiochip_close(self, handle: int) -> Any:
        """Close a chip. The display's pins stay as they are."""
        if self._is_installed and not wiring.is_simulated():
            return self._real("gpiochip_close", handle)
        return 0

    def gpio_claim_output(self, handle: int, gpio: int, level: int = 0,
                          lFlags: int = 0) -> Any:
        """Make a GPIO an output."""
        if self._claim(handle, gpio, level, lFlags):
            return 0
        return self._claim_real("gpio_claim_output", handle, gpio, level,
                                lFlags)

    def gpio_claim_input(self, handle: int, gpio: int, lFlags: int = 0) -> Any:
        """Make a GPIO an input."""
        if self._claim(handle, gpio, lFlags & SET_PULL_UP, 0):
            return 0
        return self._real("gpio_claim_input", handle, gpio, lFlags)

    def gpio_free(self, handle: int, gpio: int) -> Any:
        """Release a GPIO."""
        if header().takes(self._pin(handle, gpio)):
            return 0
        return self._real("gpio_free", handle, gpio)

    def gpio_write(self, handle: int, gpio: int, level: int) -> Any:
        """Set a GPIO's level."""
        high = bool(level) != self._active_low.get(gpio, False)
        if header().write(self._pin(handle, gpio), high):
            return 0
        return self._real("gpio_write", handle, gpio, level)

    def gpio_read(self, handle: int, gpio: int) -> Any:
        """Return a GPIO's level."""
        if header().takes(self._pin(handle, gpio)):
            return header().read(gpio) ^ self._active_low.get(gpio, False)
        return self._real("gpio_read", handle, gpio)

    def group_claim_output(self, handle: int, gpio: Sequence[int],
                           levels: Sequence[int] = (0,),
                           lFlags: int = 0) -> Any:
        """Make GPIOs outputs. A group with a display's pin is split up."""
        if not any(header().takes(self._pin(handle, each)) for each in gpio):
            return self._real("group_claim_output", handle, gpio, list(levels),
                              lFlags)
        self._groups[gpio[0]] = gpio
        for each, level in zip(gpio, [*levels, *[0] * len(gpio)]):
            self.gpio_claim_output(handle, each, level, lFlags)
        return 0

    def group_write(self, handle: int, gpio: int, group_bits: int,
                    group_mask: int = GROUP_ALL) -> Any:
        """Set the levels of a group's GPIOs."""
        if self._pin(handle, gpio) not in self._groups:
            return self._real("group_write", handle, gpio, group_bits,
                              group_mask)
        for bit, each in enumerate(self._groups[gpio]):
            if group_mask >> bit & 1:
                self.gpio_write(handle, each, group_bits >> bit & 1)
        return 0

    def group_free(self, handle: int, gpio: int) -> Any:
        """Release a group."""
        if self._pin(handle, gpio) not in self._groups:
            return self._real("group_free", handle, gpio)
        for each in self._groups.pop(gpio):
            self.gpio_free(handle, each)
        return 0


def patch_spidev(library: ModuleType) -> None:
    """Have spidev say why a panel's device is not there."""
    real: Callable[..., Any] = library.SpiDev

    class SpiDev(real):  # type: ignore[misc, valid-type]
        def __init__(self, bus: int = -1, client: int = -1) -> None:
            super().__init__()
            if bus >= 0:
                self.open(bus, client)

        def open(self, bus: int, device: int) -> None:
            for display in wiring.of_all_displays():
                if display.screen.folder.name == f"spi{bus}.{device}":
                    advice.drives_panel(display, f"/dev/spidev{bus}.{device}")
            super().open(bus, device)

    setattr(library, "SpiDev", SpiDev)
