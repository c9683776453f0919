# SPDX-License-Identifier: GPL-2.0-only
"""One board for the text core's tests, of which a test binds what it needs."""

import pytest

from board.character import Character
from board.machine import Setup
from board.panel import Panel
from display import Display

GENERIC = "sitronix,st7066u"
# A 20x4 for each
PROPERTIES = {
    "raw": 'sitronix,raw; sitronix,boot-message = "A\\nB";',
    "latin1": "sitronix,latin1;",
    "wrap": 'sitronix,overflow = "wrap";',
    "scroll": 'sitronix,overflow = "scroll"; sitronix,scroll-step-ms = <50>;',
    "both-modes": "sitronix,raw; sitronix,latin1;",
    "bad-overflow": 'sitronix,overflow = "marquee";',
    "bad-step": "sitronix,scroll-step-ms = <49>;",
}


def wired(name, enable, **changes):
    return Character(name, data=(0, 1, 2, 3), rs=4, light=5, enable=(enable,),
                     **changes)


# Those on GPIO share lines, so only one of them can be bound at a time.
MODULES = (
    (wired("module", 8), GENERIC, ""),
    (wired("small", 9, columns=16, rows=2), GENERIC, ""),
    (wired("stock", 10), "hit,hd44780", ""),
    *((wired(name, pin), GENERIC, PROPERTIES[name])
      for pin, name in enumerate(PROPERTIES, 32)),
    (Character.on_backpack(name="backpack"), GENERIC, ""),
    (Character.on_backpack(0x26, name="second"), GENERIC, ""),
)
PANELS = (Panel(width=120, height=32, top_common=31),
          Panel("large", chip_select=1, dc=26, reset=27))
PARTS = {part.name: part for part in (*(row[0] for row in MODULES), *PANELS)}
SETUP = Setup(
    config=("dtoverlay=st7565-fb,text,width=120,height=32",
            "dtoverlay=st7565-fb,text,spi0-1,dc_pin=26,reset_pin=27"),
    parts=tuple(PARTS.values()),
    source="".join(part.device(*node) for part, *node in MODULES))


@pytest.fixture
def bind(boot):
    """bind(name) gives a display that has just been probed."""
    board = boot(SETUP)
    board.load("gpio_pcf857x")
    for bus in "platform", "spi":
        board.put(f"/sys/bus/{bus}/drivers_autoprobe", "0")
    board.load("st7066", "st7565fb")
    displays = []

    def bind(name, node="/dev/lcd"):
        display = Display(board, PARTS[name], node)
        if isinstance(display.part, Character):
            display.control("power-loss", "reset")
        display.bind()
        displays.append(display)
        return display

    yield bind
    for display in displays:
        if board.usable and display.bound:
            display.unbind()


@pytest.fixture
def module(bind):
    """A 20x4 character module with ROM A00."""
    return bind("module")


@pytest.fixture
def panel(bind):
    """A panel of 20x4 cells."""
    return bind("panel")


@pytest.fixture(params=["module", "panel"])
def lcd(request, bind):
    """Each of those two."""
    return bind(request.param)
