# SPDX-License-Identifier: GPL-2.0-only
"""Which display is which /dev/lcdN, whoever probes first."""

import pytest

from board.character import Character
from board.machine import Setup
from character import rig
from display import Display

PARTS = {name: Character(name, data=tuple(range(pin, pin + 4)),
                         enable=(pin + 4,), rs=pin + 5)
         for name, pin in zip(("plain", "aliased", "two", "twin", "huge"),
                              range(0, 64, 6))}
NUMBERS = {"two": 2, "twin": 2, "huge": 256}
NODES = "".join(
    part.device(properties=f"sitronix,device-number = <{NUMBERS[name]}>;"
                if name in NUMBERS else "") for name, part in PARTS.items())
SETUP = Setup(parts=tuple(PARTS.values()), source=NODES
              + '/ { aliases { lcd0 = "/aliased-display"; }; };')


def test_numbers_are_kept_for_their_displays(boot):
    board = boot(SETUP, fresh=True)
    rig.load(board, "st7066")
    for name, path in (("plain", "/dev/lcd3"), ("two", "/dev/lcd2"),
                       ("aliased", "/dev/lcd")):
        lcd = Display(board, PARTS[name], path)
        lcd.bind()
        assert lcd.write(name) == [name]

    for name, complaint in (
            ("twin", "another display has the number 2"),
            ("huge", "sitronix,device-number is 256, must be 0 to 255")):
        with pytest.raises(OSError):
            Display(board, PARTS[name]).bind()
        assert complaint in board.log()
