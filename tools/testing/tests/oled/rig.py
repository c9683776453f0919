# SPDX-License-Identifier: GPL-2.0-only
"""One board with an OLED of each kind, for all tests of the driver."""

from dataclasses import replace

import pytest

from board.machine import Setup
from board.panel import Chip, oled
from panel.rig import noise


def wired(name, chip, bus, height, settings, **wires):
    line, part = oled(chip, bus, height)
    return f"dtoverlay={line},{settings}", replace(part, name=name, **wires)


# Each chip is on each bus, and has each size.
WIRED = (
    wired("ssd1306-i2c", Chip.SSD1306, "i2c", 64, "text"),
    wired("sh1106-i2c", Chip.SH1106, "i2c", 64, "lcd1,addr=0x3d",
          address=0x3d),
    wired("sh1106-spi", Chip.SH1106, "spi", 32, "lcd2"),
    wired("ssd1306-spi", Chip.SSD1306, "spi", 32,
          "lcd3,spi0-1,dc_pin=5,reset_pin=6", chip_select=1, dc=5, reset=6),
)
PARTS = {part.name: part for _, part in WIRED}
BOARD = Setup(("dtparam=i2c_arm_baudrate=400000",
               *(line for line, _ in WIRED)), tuple(PARTS.values()))

# Seconds: time for a frame on I2C, and for a repair at the default period
FRAME = 0.1
REPAIR = 5


def only(*words):
    """Run a test on the displays whose names have all of these words."""
    return pytest.mark.parametrize("display", [
        name for name in PARTS if all(word in name for word in words)],
        indirect=True)


def picture(display, seed):
    return noise(seed, height=display.part.height)


def switchings(before, after):
    """The phases that the display went through between two looks at it."""
    return [step.phase for step in after.history
            if step.ns > before.history[-1].ns]
