# SPDX-License-Identifier: GPL-2.0-only
"""What setup asks about an OLED is what the models show with a wrong line."""

from dataclasses import replace

import pytest

from board.fbdev import NO_MONITOR
from board.i2c import I2cBus
from board.machine import Setup
from board.panel import Chip, oled
from board.userland import furnish
from monolcd.cli.setup import i2c_scan

pytestmark = pytest.mark.kernel("6.12")


def wired(name, chip, height=64, **place):
    bus = "i2c" if "address" in place else "spi"
    return replace(oled(chip, bus, height)[1], name=name, **place)


UNTOUCHED = wired("untouched", Chip.SH1106, address=0x3d)
SHIFTED = wired("shifted", Chip.SH1106, address=0x3c)
DARK = wired("dark", Chip.SSD1306)
SQUASHED = wired("squashed", Chip.SSD1306, 32, chip_select=1, dc=5, reset=6)
CONFIG = ("dtoverlay=ssd1306-i2c-fb,text", "dtoverlay=ssd1306-fb,sh1106",
          "dtoverlay=ssd1306-fb,spi0-1,dc_pin=5,reset_pin=6")


def test_each_wrong_line_shows_its_symptom(boot):
    parts = UNTOUCHED, SHIFTED, DARK, SQUASHED
    board = furnish(boot(Setup(CONFIG, parts, source=NO_MONITOR)))
    board.load("st7565fb", "i2c_dev")
    # An earlier program has switched the dots off.
    text = board.sh(r"printf '\033[L-' >/dev/lcd; monolcd test")
    assert "add 128x32" in text and "column_offset" not in text

    lit = SHIFTED.glass(board).lit
    assert len({x for x, y in lit if 20 <= y < 44 and x < 64}) == 6
    assert not DARK.glass(board).lit
    lit = SQUASHED.glass(board).lit
    assert ((64, 0) in lit) != ((64, 31) in lit)

    text = board.sh("monolcd detect")
    assert ("0x3d: probably an OLED, perhaps with an SH1106:\n"
            "    dtoverlay=ssd1306-i2c-fb,text,sh1106,addr=0x3d\n") in text
    traffic = I2cBus().traffic(board, 0x3d)
    assert traffic.bytes == traffic.reads * i2c_scan.READ_LENGTH > 0
    # A chip objects to the other one's commands.
    board.violations()
    board.usable = False
