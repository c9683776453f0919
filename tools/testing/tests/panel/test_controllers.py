# SPDX-License-Identifier: GPL-2.0-only
"""The ST7567 and the UC1701, and each controller's limits."""

import random

import pytest

from board.machine import Setup
from board.panel import MODULES, Chip, Panel
from panel.rig import attach, border, noise, wall
from panel.test_modules import sitronix, works_as_published
from panel.test_repair import PERIOD, looks, random_fault

# The compatible, and the V0 and bias that the published settings give
PUBLISHED = {
    "st7567": ('"sitronix,st7567"', 9.16, 7),
    "gfx-hat": ('"pimoroni,gfx-hat", "sitronix,st7567"', 9.16, 7),
    "uc1701": ('"ultrachip,uc1701"', 8.13, 9),
    "mini12864": ('"makerbase,mini12864", "ultrachip,uc1701"', 8.13, 9),
    "dogs102": ('"displayvisions,dogs102", "ultrachip,uc1701"', 9.54, 9),
}
PLAIN = MODULES["ge-o12864a1"]


def module(name, more=""):
    return MODULES[name], f"compatible = {PUBLISHED[name][0]}; {more}"


PANELS = {
    **{name: module(name) for name in PUBLISHED},
    "st7565p 7": (PLAIN, sitronix(regulator_ratio=7)),
    "st7567 6": module("st7567", sitronix(regulator_ratio=6, contrast=0)),
    **{f"uc1701 {ratio}": module("uc1701", sitronix(regulator_ratio=ratio,
                                                    contrast=0))
       for ratio in (5, 6, 7)},
    "too high": (PLAIN, sitronix(regulator_ratio=7, contrast=63)),
    "no regulator": (PLAIN, sitronix(regulator_ratio=7, contrast=63,
                                     power_control=1)),
    "too fast": (PLAIN, "spi-max-frequency = <32000000>;"),
    "fbtft's": (MODULES["dogs102"],
                'compatible = "UltraChip,uc1701"; buswidth = <8>;'),
    "st7571-spi's": module("st7567", "panel-timing { hactive = <128>; };"),
    "dark dots": module("st7567", sitronix(dark_dots=1)),
    "light gfx-hat": module("gfx-hat", sitronix(dark_dots=0)),
}
WALL = wall(PANELS.values())


def display_of(board, key):
    return attach(board, WALL.parts[list(PANELS).index(key)])


def started(board):
    """Load the driver, and take away the panel that breaks its data sheet."""
    if not board.exists("/sys/module/st7565fb"):
        display_of(board, "too high").unbind()
        violations = board.violations()
        assert violations
        for line in violations:
            assert "panel10" in line and "V0 above 12 V" in line
    return board


@pytest.fixture
def board(boot):
    return started(boot(WALL))


def test_what_a_probe_warns_of(boot):
    board = started(boot(WALL, fresh=True))
    lines = [line.partition("st7565fb ")[2]
             for line in board.log().splitlines() if "st7565fb " in line]
    assert sorted(lines) == [
        "spi0.10: V0 is 13.65 V, above the controller's limit of 12.00 V: "
        "lower the contrast or sitronix,regulator-ratio",
        "spi0.12: spi-max-frequency is 32000000, lowered to the controller's "
        "20000000"]


def test_too_high_a_speed_is_lowered(board):
    display = display_of(board, "too fast")
    assert display.show(noise(1)) == display.glass.lit


@pytest.mark.parametrize("key", ["fbtft's", "st7571-spi's"])
def test_a_node_for_another_driver_is_left_to_it(board, key):
    display = display_of(board, key)
    assert not display.bound and display.glass.received == 0


@pytest.mark.parametrize("name", PUBLISHED)
def test_module(board, name):
    works_as_published(display_of(board, name).restart(), *PUBLISHED[name][1:])


@pytest.mark.parametrize("name", ["gfx-hat", "dogs102"])
def test_repair_and_blanking(board, name):
    display, chance = display_of(board, name).restart(), random.Random(name)
    display.show(border(display.part.width))
    right = looks(display.glass)
    for fault in ("command fa", *(random_fault(chance) for _ in range(15))):
        display.control(fault)
        assert looks(display.after(PERIOD)) == right, fault
        assert board.state(display.part)["advanced"] == 0

    blank = f"/sys/class/graphics/fb{display.restart().number}/blank"
    board.put(blank, "1")
    assert display.glass.phase == "asleep"
    board.put(blank, "0")
    assert display.glass.phase == "on"


@pytest.mark.parametrize("key, most, limit", [
    ("st7565p 7", 43, 12), ("st7567 6", 55, 12),
    ("uc1701 5", 62, 11.5), ("uc1701 6", 48, 11.5), ("uc1701 7", 37, 11.5)])
def test_a_contrast_past_the_limit_is_obeyed_with_a_warning(board, key, most,
                                                            limit):
    display = display_of(board, key)
    assert display.get("max_contrast") == f"{most}\n"
    display.set("contrast", most)
    assert f"{display.name}: V0" not in board.log()
    board.check()

    display.set("contrast", most + 1)
    volts = display.glass.volts
    display.set("contrast", 0)
    assert volts > limit and "V0 above" in board.violations()[0]
    assert f"V, above the controller's limit of {limit:.2f} V" in board.log()


@pytest.mark.parametrize("key", ["st7567", "no regulator"])
def test_every_contrast_can_be_safe(board, key):
    assert display_of(board, key).get("max_contrast") == "63\n"


@pytest.mark.parametrize("key, is_dark", [
    ("st7567", 0), ("dark dots", 1),
    ("gfx-hat", 1), ("light gfx-hat", 0)])
def test_dark_dots_is_reported_and_changes_no_dot(board, key, is_dark):
    display = display_of(board, key).restart()
    assert display.get("dark_dots") == f"{is_dark}\n"
    assert display.show(noise(1)) == display.glass.lit


def test_a_mini12864_that_has_an_st7567(boot):
    """The UC1701's own command is a test command there, which a NOP ends."""
    part = Panel(chip=Chip.ST7567)
    display = attach(boot(Setup(("dtoverlay=st7565-fb,mini12864",), (part,))),
                     part)
    assert display.show(noise(1)) == display.glass.lit
    assert all("test command" in line for line in display.board.violations())
    display.board.usable = False
