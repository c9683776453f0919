# SPDX-License-Identifier: GPL-2.0-only
"""A node that cannot work fails its probe with one message that says why."""

import pytest

from board.panel import Panel
from panel.rig import attach, wall

CASES = {
    "sitronix,width = <133>;": "sitronix,width is 133, must be 8 to 132",
    "sitronix,width = <0>;": "sitronix,width is 0, must be 8 to 132",
    "sitronix,height = <65>;": "sitronix,height is 65, must be 8 to 64",
    "sitronix,height = <7>;": "sitronix,height is 7, must be 8 to 64",
    "sitronix,column-offset = <5>;":
        "sitronix,column-offset is 5, must be 0 to 4 when sitronix,width is",
    "sitronix,column-offset = <0xffffffff>;":
        "sitronix,column-offset is 4294967295, must be 0 to 124",
    "sitronix,start-line = <64>;": "start-line is 64, must be 0 to 63",
    "sitronix,segment-reverse = <2>;": "segment-reverse is 2, must be 0 to 1",
    "sitronix,common-reverse = <8>;": "common-reverse is 8, must be 0 to 1",
    "sitronix,bias = <8>;": "sitronix,bias is 8, must be 7 or 9",
    "sitronix,regulator-ratio = <8>;": "regulator-ratio is 8, must be 0 to 7",
    "sitronix,booster-ratio = <7>;": "booster-ratio is 7, must be 2 to 6",
    "sitronix,power-control = <8>;": "power-control is 8, must be 0 to 7",
    "sitronix,contrast = <64>;": "sitronix,contrast is 64, must be 0 to 63",
    "sitronix,contrast = <1 2>;": "contrast must be one cell, 0 to 63",
    "sitronix,inverted;": "sitronix,inverted must be one cell, 0 to 1",
    "sitronix,bits-per-pixel = <24>;": "is 24, must be 1, 8, 16 or 32",
    "sitronix,refresh-ms = <5>;": "refresh-ms is 5, must be 0, or 100 to",
    "rotation = <45>;": "rotation is 45, must be 0, 90, 180 or 270",
    "rotation = <360>;": "rotation is 360, must be 0, 90, 180 or 270",
    'compatible = "sitronix,st7567"; sitronix,booster-ratio = <6>;':
        "sitronix,booster-ratio is 6, must be 2 to 5 on an ST7567",
    "spi-cpha;": "spi-cpol and spi-cpha must be both present or both absent",
    "spi-lsb-first;": "spi-lsb-first must be absent",
    "/delete-property/ dc-gpios;": "dc-gpios must name one free GPIO",
    "reset-gpios = <&gpio>;": "reset-gpios must name one free GPIO",
}
WALL = wall((Panel(), properties) for properties in CASES)


def complaints(display):
    """What the driver says, less the driver core's own line."""
    before = len(display.board.log())
    with pytest.raises(OSError):
        display.bind()
    return [line for line in display.board.log()[before:].splitlines()
            if f" {display.name}: " in line and "failed with" not in line]


@pytest.mark.parametrize("part, wanted", zip(WALL.parts, CASES.values()),
                         ids=CASES)
def test_refused(boot, part, wanted):
    display = attach(boot(WALL), part)
    message, = complaints(display)
    assert wanted in message
    assert not display.bound
    assert not display.board.exists("/dev/fb1")
    assert display.glass.received == 0
