# SPDX-License-Identifier: GPL-2.0-only
"""monolcd status on an OLED, which has no backlight, and wears out."""

import pytest

from board import userland
from board.machine import Setup
from character.test_other_chips import MODULES
from display import Display
from oled.rig import BOARD, PARTS

# The board's Python is for arm64.
pytestmark = pytest.mark.kernel("6.12")


def test_it_moves_and_sleeps_on_an_ssd1306(boot):
    board = userland.furnish(boot(BOARD))
    board.load("st7565fb")
    oled = Display(board, PARTS["ssd1306-i2c"]).restart()
    board.sh("hostname pi; monolcd status --items host,address "
             "--sleep-after 200 &")
    userland.wait_until(board, lambda: "no network" in oled.glass.text[1])
    first = oled.after(1)
    assert first.text[0].startswith("pi ") and not first.reversed
    assert oled.after(183).lit == {(x + 6, y + 8) for x, y in first.lit}
    assert oled.after(20).phase == "off"
    board.sh("killall monolcd")
    assert oled.after(1).phase == "on"


def test_the_night_on_a_ws0010(boot):
    module = MODULES["ws0010"][1]
    board = userland.furnish(boot(Setup((MODULES["ws0010"][0],), (module,))))
    board.load("st7066")
    board.sh("monolcd status --night 00:00-24:00 /dev/lcd1 &")
    userland.wait_until(board, lambda: not module.glass(board).on)
    board.sleep(10)
    assert not module.glass(board).on
    board.sh("killall -HUP monolcd; sleep 1")
    assert "no network" in "".join(module.glass(board).text)
