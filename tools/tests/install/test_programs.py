# SPDX-License-Identifier: GPL-2.0-only
"""The test pattern and the examples, run on the board."""

import re
from dataclasses import replace

import pytest

from board import guest
from board.character import Character
from board.host import ROOT
from board.machine import Setup
from board.panel import Panel
from install.displays import framebuffer, start

# Whatever their ROMs are, the driver takes them for A00.
A00 = Character(contrast_pwm=0)
A02 = Character.on_backpack(0x27, name="a02", columns=16, rows=2, rom="a02")
ROM_0B = Character.on_backpack(0x26, name="0b", columns=8, rows=1, rom="0b")

GOOD = Panel("good")
SHIFTED_LEFT = Panel("left", chip_select=1, dc=2, reset=3, left_segment=4)
SHIFTED_RIGHT = Panel("right", bus=1, dc=4, reset=5)
MIRRORED = Panel("mirrored", bus=1, chip_select=1, dc=7, reset=8,
                 left_segment=127, segments_fall=True)
MENDED = replace(SHIFTED_LEFT, name="mended", bus=1, chip_select=2, dc=9,
                 reset=10)

SETUP = Setup(
    parts=(A00, A02, ROM_0B, GOOD, SHIFTED_LEFT, SHIFTED_RIGHT, MIRRORED,
           MENDED),
    config=(
        "dtoverlay=st7066-lcd,contrast=30",
        "dtoverlay=st7066-i2c-lcd,lcd1,display_width=16,display_height=2,raw",
        "dtoverlay=st7066-i2c-lcd,lcd2,addr=0x26",
        "dtparam=display_width=8,display_height=1",
        "dtoverlay=st7565-fb",
        "dtoverlay=st7565-fb,spi0-1,dc_pin=2,reset_pin=3,bits_per_pixel=8",
        "dtoverlay=st7565-fb,spi1-0,dc_pin=4,reset_pin=5,column_offset=3",
        "dtoverlay=st7565-fb,spi1-1,dc_pin=7,reset_pin=8,bits_per_pixel=32",
        "dtoverlay=st7565-fb,spi1-2,dc_pin=9,reset_pin=10,column_offset=4",
        "dtparam=bits_per_pixel=1"))

BORDER = {(x, y) for x in range(128) for y in range(64)
          if x in (0, 127) or y in (0, 63)}


@pytest.fixture
def board(boot):
    board = start(boot, SETUP)
    board.put("/bin/monolcd-test", (ROOT / "tools/monolcd-test").read_bytes())
    return board


def install_example(board, name):
    board.put(f"/bin/{name}", guest.program(ROOT / f"examples/{name}.c"))


def dashes(lit):
    """How many dashes of the staircase are on the left and on the right."""
    columns = {x for x, y in lit if 20 <= y < 44}
    return sum(x < 64 for x in columns), sum(x >= 64 for x in columns)


def test_pattern_on_every_display(board):
    advice = board.sh("monolcd-test")
    assert len(re.findall("^/dev/", advice, re.M)) == 8

    assert A00.glass(board).text == [
        "1μΩ-5----0----5----]", "2---5----0----5----]",
        "3---5----0----5----]", "4---5----0----5----]"]
    assert A02.glass(board).text == ["1äô-5----0----5]", "2---5----0----5]"]
    for part in A00, A02, ROM_0B:
        assert f"{part.glass(board).text[0][1:3]}  rom={part.rom}" in advice

    good = GOOD.glass(board).lit
    assert {(x, y) for x, y in BORDER if not 19 <= y < 44} < good
    assert {(10, 4), (19, 4), (16, 10), (10, 19)} < good
    assert dashes(good) == (8, 8)
    assert MIRRORED.glass(board).lit == {(127 - x, y) for x, y in good}
    assert dashes(SHIFTED_RIGHT.glass(board).lit) == (8, 5)
    assert dashes(SHIFTED_LEFT.glass(board).lit) == (4, 8)
    assert "missing on the left     raise column_offset" in advice
    assert MENDED.glass(board).lit == good


def test_pattern_adjusts_contrast(board):
    text = board.sh(r"printf '+\n20\n64\nx\n-\n' | monolcd-test -c "
                    + framebuffer(board, GOOD))
    assert re.findall(r"contrast=(\d+)", text) == ["34", "35", "20", "20",
                                                   "20", "19", "19"]
    assert "does not take 64" in text
    assert GOOD.glass(board).volts == pytest.approx(8.41, abs=0.01)

    board.sh("echo 51 | monolcd-test -c /dev/lcd")
    assert A00.glass(board).contrast == pytest.approx(0.2, abs=0.002)


@pytest.mark.parametrize("arguments, message", (
    ("/dev/fb0", "/dev/fb0 is not driven by"),
    ("/dev/lcd9", "there is no /dev/lcd9"),
    ("-c /dev/lcd1", "has no contrast setting"),
    ("-x", "usage:"),
    ("/dev/lcd /dev/lcd1", "usage:"),
))
def test_pattern_refuses(board, arguments, message):
    assert message in board.sh(f"! monolcd-test {arguments}")


def test_status(board):
    install_example(board, "status")
    board.sh("""date -s '2026-03-01 12:00:00'; hostname lcdpi
                timeout 3 status &
                timeout 3 status /dev/lcd1 &""")
    board.sleep(1.5)
    before = A00.glass(board)
    assert before.text[0] == "12:00:01 Sun 01 Mar "
    assert re.fullmatch(r"load \d\.\d\d up 0h *", before.text[1])
    assert before.text[2].startswith("mem  ") and before.text[2][5] != " "
    assert before.text[3].rstrip() == "lcdpi"
    small = A02.glass(board).text
    assert small[0] == "12:00:01 Sun 01 " and small[1].startswith("load")

    board.sleep(1)
    assert A00.glass(board).text[0].startswith("12:00:02")
    board.sleep(2)


@pytest.mark.parametrize("panel", (GOOD, MENDED), ids=("16bpp", "1bpp"))
def test_animation(board, panel):
    install_example(board, "animation")
    board.sh(f"timeout 3 animation {framebuffer(board, panel)} &")
    centres = set()
    for _ in range(5):
        board.sleep(0.5)
        lit = panel.glass(board).lit
        ball = lit - BORDER
        assert BORDER < lit and len(ball) == 97
        centres.add(tuple(sum(axis) // 97 for axis in zip(*ball)))
    assert len(centres) == 5
    board.sleep(2)
