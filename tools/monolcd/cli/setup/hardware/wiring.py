# SPDX-License-Identifier: GPL-2.0-only
"""The wires that lead from the Pi's header to each kind of module.

The GPIOs are the overlays' defaults. modules.py says which module takes which
wires.
"""

from __future__ import annotations

import enum
from typing import NamedTuple, Union

from .header import PIN_OF_GPIO


class Rail(enum.Enum):
    """A supply or the ground: its voltage, and a header pin that has it."""

    GROUND = 0.0, 6
    VOLTS_3_3 = 3.3, 1
    VOLTS_5 = 5.0, 2

    def __init__(self, volts: float, header_pin: int) -> None:
        self.volts = volts
        self.header_pin = header_pin

    def __str__(self) -> str:
        return f"{self.volts:g} V" if self.volts else "ground"


class Gpio(NamedTuple):
    """One of the Pi's GPIOs."""

    number: int

    @property
    def header_pin(self) -> int:
        """Its position on the header."""
        return PIN_OF_GPIO[self.number]

    def __str__(self) -> str:
        return f"GPIO {self.number}"


class Wire(NamedTuple):
    """What a pin is connected to: a rail, a GPIO, or a part that is named."""

    pin: str
    to: Union[Rail, Gpio, str]

    @property
    def destination(self) -> str:
        """The other end in words, such as "GPIO 20 (header pin 38)"."""
        if isinstance(self.to, str):
            return self.to
        return f"{self.to} (header pin {self.to.header_pin})"


Wires = tuple[Wire, ...]

SDA, SCL = Gpio(2), Gpio(3)
MOSI, SCLK, CE0 = Gpio(10), Gpio(11), Gpio(8)
PANEL_A0, PANEL_RESET, PANEL_STROBE = Gpio(24), Gpio(25), Gpio(26)
# D0 to D7
PANEL_DATA = tuple(map(Gpio, (4, 17, 27, 22, 23, 5, 6, 16)))


def character_oled(supply: Rail) -> Wires:
    """Return the wires of a character module without contrast or backlight."""
    return (
        Wire("1 VSS", Rail.GROUND),
        Wire("2 VDD", supply),
        Wire("4 RS", Gpio(20)),
        Wire("5 R/W", Rail.GROUND),
        Wire("6 E", Gpio(21)),
        Wire("11 D4", Gpio(6)),
        Wire("12 D5", Gpio(13)),
        Wire("13 D6", Gpio(19)),
        Wire("14 D7", Gpio(26)))


def character_lcd(supply: Rail, has_pin_16: bool = True) -> Wires:
    """Return the wires of a character LCD with a row of 15 or 16 pins."""
    ground, vdd, *signals = character_oled(supply)
    contrast = Wire("3 VO", "the middle pin of a 10 kΩ potentiometer between "
                            "VDD and ground")
    backlight = [Wire("15 A", "VDD, through the backlight's resistor")]
    if has_pin_16:
        backlight.append(Wire("16 K", Rail.GROUND))
    return (ground, vdd, contrast, *signals, *backlight)


I2C_DIRECT = (
    Wire("GND", Rail.GROUND),
    Wire("VCC", Rail.VOLTS_3_3),
    Wire("SDA", SDA),
    Wire("SCL", SCL))

# A module that runs at 5 V, and the level shifter between it and the Pi
I2C_SHIFTED = (
    Wire("GND", Rail.GROUND),
    Wire("VCC", Rail.VOLTS_5),
    Wire("SDA", "the shifter's HV1"),
    Wire("SCL", "the shifter's HV2"))
LEVEL_SHIFTER = (
    Wire("GND", Rail.GROUND),
    Wire("LV", Rail.VOLTS_3_3),
    Wire("HV", Rail.VOLTS_5),
    Wire("LV1", SDA),
    Wire("LV2", SCL))

# Panels whose pin numbers we do not know
PANEL_SPI = (
    Wire("VSS", Rail.GROUND),
    Wire("VDD", Rail.VOLTS_3_3),
    Wire("SI", MOSI),
    Wire("SCL", SCLK),
    Wire("A0", PANEL_A0),
    Wire("/RES", PANEL_RESET),
    Wire("/CS1", CE0))
PANEL_8080 = (
    Wire("VSS", Rail.GROUND),
    Wire("VDD", Rail.VOLTS_3_3),
    Wire("P/S", Rail.VOLTS_3_3),
    Wire("C86", Rail.GROUND),
    *(Wire(f"D{bit}", gpio) for bit, gpio in enumerate(PANEL_DATA)),
    Wire("/RD", Rail.VOLTS_3_3),
    Wire("/WR", PANEL_STROBE),
    Wire("A0", PANEL_A0),
    Wire("/RES", PANEL_RESET),
    Wire("/CS1", Rail.GROUND))

OLED_SPI = (
    Wire("GND", Rail.GROUND),
    Wire("VCC", Rail.VOLTS_3_3),
    Wire("D0", SCLK),
    Wire("D1", MOSI),
    Wire("RES", PANEL_RESET),
    Wire("DC", PANEL_A0),
    Wire("CS", CE0))

# The other inputs of an ST7565. A carrier board ties them, and a bare panel
# brings some of them out.
ST7565_TIES: Wires = (
    Wire("CS2", Rail.VOLTS_3_3),
    Wire("IRS", Rail.VOLTS_3_3),
    Wire("/HPM, M/S, CLS", Rail.VOLTS_3_3),
    Wire("VDD2", Rail.VOLTS_3_3))
ST7565_SPI_TIES: Wires = (
    Wire("P/S", Rail.GROUND),
    Wire("C86", Rail.GROUND),
    Wire("/RD, /WR", Rail.VOLTS_3_3),
    Wire("D0 to D5", Rail.VOLTS_3_3),
    *ST7565_TIES)

_GLEICHMANN_POWER = (
    Wire("3 VR", "nothing"),
    Wire("4-8 V0-V4", "five capacitors, one from each pin to ground"),
    Wire("9 CAP2N", "a capacitor to 10 CAP2P"),
    Wire("11 CAP1P", "a capacitor to 12 CAP1N"),
    Wire("13 CAP3P", "a capacitor to 12 CAP1N"),
    Wire("14 VOUT", "a capacitor to ground"),
    Wire("15 VSS", Rail.GROUND),
    Wire("16 VDD", Rail.VOLTS_3_3))
GLEICHMANN_SPI = (
    Wire("1 P/S", Rail.GROUND),
    Wire("2 C86", Rail.GROUND),
    *_GLEICHMANN_POWER,
    Wire("17 D7 (SI)", MOSI),
    Wire("18 D6 (SCL)", SCLK),
    Wire("19-24 D5-D0", Rail.VOLTS_3_3),
    Wire("25 /RD", Rail.VOLTS_3_3),
    Wire("26 /WR", Rail.VOLTS_3_3),
    Wire("27 A0", PANEL_A0),
    Wire("28 /RES", PANEL_RESET),
    Wire("29 /CS1", CE0))
GLEICHMANN_8080 = (
    Wire("1 P/S", Rail.VOLTS_3_3),
    Wire("2 C86", Rail.GROUND),
    *_GLEICHMANN_POWER,
    *(Wire(f"{pin} D{bit}", PANEL_DATA[bit])
      for pin, bit in zip(range(17, 25), reversed(range(8)))),
    Wire("25 /RD", Rail.VOLTS_3_3),
    Wire("26 /WR", PANEL_STROBE),
    Wire("27 A0", PANEL_A0),
    Wire("28 /RES", PANEL_RESET),
    Wire("29 /CS1", Rail.GROUND))
