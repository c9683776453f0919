# SPDX-License-Identifier: GPL-2.0-only
"""How each display is connected, as its node in the device tree says."""

from __future__ import annotations

import struct
from pathlib import Path
from typing import NamedTuple

from ... import screens
from ...screens import Screen
from ..finding import I2cPlace, i2c_place

PCF8574, MCP23008, MCP23017 = "pcf8574", "mcp23008", "mcp23017"
# Controllers that speak I2C themselves
AIP31068, ST7032 = "aip31068", "st7032"
GPIO_ACTIVE_LOW = 1


class Pins(NamedTuple):
    """The pins of an expander, or the GPIOs, that lead to a module."""

    rs: int
    enable: tuple[int, ...]
    data: tuple[int, ...]  # D4 to D7, or D0 to D7
    rw: int | None = None
    light: int | None = None
    light_active_low: bool = False

    def __str__(self) -> str:
        first = 8 - len(self.data)
        return f"pin_rs={self.rs},pin_en={self.enable[0]}," + ",".join(
            f"pin_d{bit}={pin}" for bit, pin in enumerate(self.data, first))

    def numbers(self) -> set[int]:
        """Return all of the pins."""
        pins = self.rs, self.rw, self.light, *self.enable, *self.data
        return {pin for pin in pins if pin is not None}


# Those of the commonest board with each expander
USUAL_PINS = {
    PCF8574: Pins(rs=0, rw=1, enable=(2,), light=3, data=(4, 5, 6, 7)),
    MCP23008: Pins(rs=1, enable=(2,), data=(3, 4, 5, 6), light=7),
    MCP23017: Pins(rs=15, rw=14, enable=(13,), data=(12, 11, 10, 9)),
}


class Wiring(NamedTuple):
    """What is known of a display's connection.

    A simulated display has no device tree, and a container may hide it.
    """

    screen: Screen
    place: I2cPlace | None = None
    chip: str | None = None  # what is at that place
    pins: Pins | None = None
    gpiochip: str | None = None  # if the pins are the Pi's own

    def __str__(self) -> str:
        if self.place:
            return f"{self.screen} is at {self.place}"
        if self.pins:
            return f"{self.screen} is on {self.pins}"
        if self.screen.is_panel:
            return f"{self.screen} is a panel"
        return f"the pins of {self.screen} are hidden, with /sys/firmware"


def _property(node: Path, name: str) -> bytes:
    try:
        return (node / name).read_bytes()
    except FileNotFoundError:
        return b""


def _numbers(node: Path, name: str) -> tuple[int, ...]:
    value = _property(node, name)
    return struct.unpack(f">{len(value) // 4}I", value)


def _chip_in(names: bytes) -> str | None:
    chips = PCF8574, MCP23008, MCP23017, AIP31068, ST7032
    return next((chip for chip in chips if chip.encode() in names), None)


def gpios(node: Path, name: str) -> tuple[int, ...]:
    """Return the pins of a property, which has a chip, pin and flags each."""
    return _numbers(node, name)[1::3]


def _backpack_pins(node: Path, usual: Pins) -> Pins:
    rs, = _numbers(node, "sitronix,rs-pin") or (usual.rs,)
    pins = Pins(rs, _numbers(node, "sitronix,enable-pins") or usual.enable,
                _numbers(node, "sitronix,data-pins") or usual.data)
    rw, = _numbers(node, "sitronix,rw-pin") or (None,)
    light, = _numbers(node, "sitronix,backlight-pin") or (None,)
    # These two have their usual pin only if no other signal has it.
    taken = pins.numbers() | {rw, light}
    if rw is None and usual.rw not in taken:
        rw = usual.rw
    if light is None and usual.light not in taken:
        light = usual.light
    if (node / "sitronix,no-backlight").exists():
        light = None
    return pins._replace(
        rw=rw, light=light,
        light_active_low=(node / "sitronix,backlight-active-low").exists())


def _on_gpios(screen: Screen, node: Path) -> Wiring:
    """The GPIOs may be the Pi's own, or those of an expander."""
    phandle, rs, _ = _numbers(node, "rs-gpios")
    rw, = gpios(node, "rw-gpios") or (None,)
    pins = Pins(rs, gpios(node, "enable-gpios"), gpios(node, "data-gpios"), rw)
    light = _numbers(node, "backlight-gpios")
    if light and light[0] == phandle:
        pins = pins._replace(light=light[1],
                             light_active_low=bool(light[2] & GPIO_ACTIVE_LOW))
    for gpiochip in Path("/sys/bus/gpio/devices").glob("gpiochip*"):
        if _numbers(gpiochip / "of_node", "phandle") == (phandle,):
            if place := i2c_place(gpiochip.resolve().parent):
                chip = _chip_in(_property(gpiochip / "of_node", "compatible"))
                return Wiring(screen, place, chip, pins)
            return Wiring(screen, pins=pins, gpiochip=gpiochip.name)
    return Wiring(screen)


def _wiring(screen: Screen) -> Wiring:
    node = screen.folder / "of_node"
    if (node / "rs-gpios").exists():
        return _on_gpios(screen, node)
    chip = _chip_in(_property(node, "sitronix,expander")
                    or _property(node, "compatible"))
    pins = None
    if chip in USUAL_PINS:
        pins = _backpack_pins(node, USUAL_PINS[chip])
    return Wiring(screen, i2c_place(screen.folder), chip, pins)


def of_all_displays() -> list[Wiring]:
    """Return the wiring of each display that has a device in /dev."""
    return [_wiring(screen) for screen in screens.reachable()]


def is_simulated() -> bool:
    """Return whether the display is simulated, and so takes any wiring."""
    return screens.simulation() is not None
