# SPDX-License-Identifier: GPL-2.0-only
"""What programs find a panel's light by, in /sys/class/backlight."""

from dataclasses import replace

import pytest

from board.machine import Setup
from panel.rig import BENCH, PLAIN, SWITCHED, attach

LIT = replace(PLAIN, led=9)
BOTH = Setup(config=("dtoverlay=st7565-fb,led_pin=9", BENCH.config[1]),
             parts=(LIT, SWITCHED))


@pytest.mark.parametrize("setup, names", [
    (BENCH, {SWITCHED: "st7565-backlight"}),
    (BOTH, {LIT: "st7565-backlight", SWITCHED: "st7565-spi1.0-backlight"})],
    ids=["the only one", "one of two"])
def test_light_is_found(boot, setup, names):
    board = boot(setup)
    for part, name in names.items():
        display = attach(board, part).restart()
        for level in 0, 1:
            board.put(f"/sys/class/backlight/{name}/brightness", str(level))
            assert display.glass.backlight == level
