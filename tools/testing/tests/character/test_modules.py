# SPDX-License-Identifier: GPL-2.0-only
"""Geometries, wirings and controllers."""

import random
import string

import pytest

from board import tables
from board.character import Character, Cursor
from board.machine import Setup
from character import rig
from display import trimmed


def random_rows(part, seed):
    letters = random.Random(seed)
    return ["".join(letters.choices(string.ascii_letters, k=part.columns))
            for _ in range(part.rows)]


@pytest.mark.parametrize("name", rig.PARTS)
def test_every_cell(bind, name):
    lcd = bind(name)
    rows = random_rows(lcd.part, name)
    assert lcd.write("".join(f"{row}clipped\n" for row in rows)) == rows
    assert lcd.glass.counts.dropped == 0


@pytest.mark.parametrize("switch, part, codes", [
    ("lcd-020n004b", Character(rom="0b"), b"\xb2\x84"),
    ("lcd-012n002a", Character(columns=12, rows=2, rom="0b"), b"\xb2\x84"),
    ("ah2004a", Character(), b"\xdf\xe1"),
    ("pc2004lrs", Character(), b"\xdf\xe1"),
])
def test_known_module(boot, switch, part, codes):
    board = boot(Setup((f"dtoverlay=st7066-lcd,{switch}",), (part,)))
    board.load("st7066")
    board.sh("echo '°ä Hello' > /dev/lcd")
    assert trimmed(part.glass(board)) == ["°ä Hello"]
    assert part.glass(board).codes[0][:2] == codes

    # Letters of two alphabets may have the same dots.
    board.sh("echo 'Привет, 21°C' > /dev/lcd")
    assert (list(map(tables.glyph, trimmed(part.glass(board))[1]))
            == list(map(tables.glyph, "Привет, 21°C")))


def test_rows_of_a_16x4(bind):
    lcd = bind("lcd16x4")
    lcd.write("\n\n3\n4")
    assert (lcd.glass.ddram[0x10], lcd.glass.ddram[0x50]) == tuple(b"34")


def test_halves_of_a_split_line(bind):
    lcd = bind("split")
    lcd.write("abcdefghABCDEFGH")
    ddram = lcd.glass.ddram
    assert (ddram[:9], ddram[0x40:0x49]) == (b"abcdefgh ", b"ABCDEFGH ")


def test_two_controllers_share_glyphs_and_one_cursor(bind):
    lcd = bind("lcd40x4")
    lcd.control("film")
    for stream, row in ("\x1b[LC€\n\n€", 2), ("\x1b[H€", 0), ("\x1b[3;2H", 2):
        assert lcd.write(stream) == ["€", "", "€"]
        assert lcd.glass.cursors == (Cursor(1, row, True, False),)
    assert max(len(frame.cursors) for frame in lcd.part.film(lcd.board)) == 1


@pytest.mark.parametrize("name", ["lcd20x4", "eight"])
def test_probe_from_every_bus_state(bind, name):
    lcd = bind(name)
    cold = lcd.glass
    assert cold.text[0].startswith("Linux-")
    for state in range(18):
        for rs in 0, 1:
            lcd.unbind()
            lcd.control(f"bus {state} {rs}", "strict")
            lcd.bind()
            assert trimmed(lcd.glass) == trimmed(cold)
            assert (lcd.glass.lines, lcd.glass.cursor) == (2, None)


def test_slow_oscillator(bind):
    lcd = bind("slow")
    for seed in range(100):
        rows = random_rows(lcd.part, seed)
        assert lcd.write("\f" + "\n".join(rows)) == rows


def test_clear_that_leaves_the_address(bind):
    lcd = bind("clone")
    lcd.write("\n".join(["abc" * 6] * 4))
    lcd.control("reset")
    assert lcd.write("\fX") == ["X"]
    assert lcd.glass.counts.clears == 1


def test_backpack_with_its_light_active_low(bind):
    lcd = bind("mjkdz")
    assert lcd.glass.backlight == 1
    assert lcd.write("\x1b[L-dark") == ["dark"]
    assert lcd.glass.backlight == 0


@pytest.mark.parametrize("name", ["lcd20x4", "eight", "backpack", "gpiolib",
                                  "ti"])
def test_rw_stays_low_on_a_bus_that_is_not_readable(bind, name):
    lcd = bind(name)
    lcd.write("text")
    lcd.board.sleep(11)
    lcd.unbind()
    assert not lcd.glass.rw_was_high
    assert lcd.glass.counts.reads == 0


def test_stock_compatible_behaves_as_the_stock_driver(bind):
    lcd = bind("stock")
    assert (lcd.get("mode"), lcd.get("refresh_ms")) == ("raw\n", "0\n")
    assert lcd.glass.backlight == 1
    lcd.control("reset")
    lcd.board.sleep(20)
    assert (lcd.glass.backlight, lcd.glass.counts.strobes) == (0, 0)
    lcd.write("°")
    assert lcd.glass.codes[0][:3] == b"\xc2\xb0 "


def test_supply_contrast_and_dimmer(plug):
    lcd = plug("powered")
    assert not lcd.glass.controllers[0].powered
    lcd.bind()
    assert (lcd.glass.contrast, lcd.get("contrast")) == (0.2, "51\n")
    lcd.set("contrast", 255)
    assert lcd.glass.contrast == 1

    lcd.board.put("/sys/class/backlight/backlight/brightness", "25")
    for stream, level in ("a", 0.25), ("\x1b[L-", 0), ("\x1b[L+", 0.25):
        lcd.write(stream)
        assert lcd.glass.backlight == level

    lcd.unbind()
    assert not lcd.glass.controllers[0].powered
    assert (lcd.glass.contrast, lcd.glass.backlight) == (0, 0)


def test_contrast_stays_for_the_farewell(bind):
    lcd = bind("contrast")
    lcd.unbind()
    assert (lcd.rows, lcd.glass.contrast) == ([""], 0.2)
