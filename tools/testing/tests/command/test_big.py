# SPDX-License-Identifier: GPL-2.0-only
"""monolcd big, run on the host, and its text on the glass."""

import subprocess

import pytest

from board.character import Character
from board.host import ROOT
from board.machine import Setup
from board.panel import Panel
from display import Display

ROMS = ("a00", "a02", "0b", "0d", "0t")
PARTS = [Character.on_backpack(0x20 + n, name=f"rom-{rom}", rom=rom)
         for n, rom in enumerate(ROMS)]
SETUP = Setup((*(f"dtoverlay=st7066-i2c-lcd,addr={part.backpack},"
                 f"rom={part.rom},glyph_slots=4" for part in PARTS),
               "dtoverlay=st7565-fb,text"), (*PARTS, Panel()))
SIGNS = "0123456789:.-°%CF"


def big(*words, lines=""):
    return subprocess.run([ROOT / "tools/bin/monolcd", "big", *words],
                          input=lines.encode(), stdout=subprocess.PIPE,
                          check=True).stdout


@pytest.fixture
def board(boot):
    board = boot(SETUP)
    board.load("st7066", "st7565fb")
    board.sleep(1)
    return board


@pytest.mark.parametrize("height, columns", [("2", 16), ("4", 20)])
def test_a_time_fits(height, columns):
    rows = big("--height", height, "20:48").decode().splitlines()
    assert len(rows) == int(height) and max(map(len, rows)) <= columns


def test_other_text_is_small_and_stays_text():
    top, bottom = big("-5km\x1b[L-").decode().splitlines()
    assert bottom.endswith("km?[L") and "k" not in top


@pytest.mark.parametrize("height", "24")
@pytest.mark.parametrize("part", PARTS, ids=ROMS)
def test_four_glyph_slots_are_enough(board, part, height):
    """A cell looks the same among all others as it does alone."""
    lcd = Display(board, part, i2c=True)
    cells = sorted(set(big("--height", height, SIGNS).decode()) - set(" \n"))
    lcd.write("\f" + "".join(cells))
    together = lcd.glass.text[0]
    assert len(set(together.rstrip())) == len(cells) and "?" not in together
    for at, cell in enumerate(cells):
        assert lcd.write(f"\f{cell}") == [together[at]]


@pytest.mark.parametrize("height", "24")
def test_each_sign_has_a_look_of_its_own_on_the_panel(board, height):
    panel, looks = Display(board, Panel()), set()
    frames = big("--height", height, lines="\n".join(SIGNS)).split(b"\x1b[1H")
    for frame in frames[1:]:
        board.put(panel.path, b"\f" + frame)
        looks.add(frozenset(panel.glass.lit))
    assert len(looks) == len(SIGNS)


def test_a_tick_sends_only_the_digit_that_changed(board):
    lcd = Display(board, PARTS[0], i2c=True)
    _, first, second = big(lines="12:45\n12:46\n").split(b"\x1b[1H")
    before = lcd.write(b"\f" + first)
    for frame in lcd.film(b"\x1b[1H" + second):
        assert [row[:12] for row in frame.text[:2]] == [
            row[:12] for row in before]
    assert lcd.rows != before
