# SPDX-License-Identifier: GPL-2.0-only
"""The models of the ST7066U's relatives, worked through i2c-dev."""

import pytest

from board.character import Character
from board.i2c import I2cBus
from board.machine import Setup
from model.wire import burst, strobes

BUS = I2cBus()
AIP = Character.on_i2c("aip31068", name="aip")
ST7032 = Character.on_i2c("st7032", 0x3d, name="st7032", rom="a00")
OLED = Character.on_backpack(name="oled", controller="ws0010")
SETUP = Setup(config=("dtparam=i2c_arm=on",), parts=(AIP, ST7032, OLED))
FOLLOWER_ON = b"\x00\x38\x39\x14\x79\x56\x6c"
SYNC = 0, 0, 0, 0, 0, 2, 2, 8


@pytest.fixture
def board(boot):
    board = boot(SETUP)
    BUS.configure(board)
    return board


@pytest.fixture
def play(board):
    """Give a part power, then transfers and waits. Return the violations."""
    def play(part, *steps):
        with BUS.open(board, part.address) as file:
            board.control(part, "power-loss")
            board.control(part, "strict")
            for step in steps:
                if isinstance(step, bytes):
                    file.write(step)
                elif isinstance(step, str):
                    board.control(part, step)
                else:
                    board.sleep(step)
        return "\n".join(board.violations())

    return play


def rows(board, part):
    return [row.rstrip() for row in part.glass(board).text]


def oled(*instructions):
    return burst(OLED, bytes(instructions), rs=0)


AIP_START = 0.015, b"\x80\x38\x80\x0c\x80\x01", 0.0022
ST7032_START = 0.04, FOLLOWER_ON, 0.2, b"\x00\x0c\x01", 0.0016
OLED_START = 0.5, strobes(OLED, SYNC), oled(0x17, 0x0c, 0x01), 0.0062


@pytest.mark.parametrize("part, steps, complaint", [
    (AIP, (0.014, b"\x00\x38"), "too soon after power-on"),
    (AIP, (0.015, b"\x00\x0c"), "before the start-up"),
    (AIP, (0.015, b"\x00\x38\x01\x0c"), "while busy"),
    (AIP, (*AIP_START, b"\x41"), "no control byte"),
    (ST7032, (0.039, b"\x00\x38"), "too soon after power-on"),
    (ST7032, (0.04, FOLLOWER_ON, 0.199, b"\x00\x0c"), "after the follower"),
    (ST7032, (*ST7032_START, b"\x00\x38\x70", b"\x40\x1f"), "beyond the gly"),
    (ST7032, (*ST7032_START, b"\x00\x3c"), "function set"),
    (OLED, (0.49, strobes(OLED, [0])), "too soon after power-on"),
    (OLED, (*OLED_START, oled(1), 0.0057, oled(0x80)), "while busy"),
    (OLED, (*OLED_START, oled(0x2a)), "function set"),
    (OLED, (*OLED_START, oled(0x08, 0x2a)), "function set"),
    (OLED, (*OLED_START, strobes(OLED, [3, 3, 3, 2])), "function set"),
], ids=lambda value: getattr(value, "name", ""))
def test_violation(play, part, steps, complaint):
    assert complaint in play(part, *steps)


def test_control_bytes(board, play):
    assert not play(AIP, *AIP_START, b"\xc0a\x80\xc1\x40b\x80c")
    assert AIP.glass(board).codes[1][:4] == b" b\x80c"
    assert rows(board, AIP)[0] == "a"


@pytest.mark.parametrize("part, start", [(AIP, AIP_START),
                                         (ST7032, ST7032_START)],
                         ids=["aip31068", "st7032"])
def test_bursts_are_too_fast_at_400_khz(play, board, part, start):
    assert not play(part, *start, b"\x40ab")
    BUS.configure(board, 400_000)
    with BUS.open(board, part.address) as file:
        file.write(b"\x40cd")
    assert "while busy" in board.violations()[0]
    assert rows(board, part)[0] == "abc"


def test_a_read_hangs_the_aip31068_until_power_is_cycled(board, play):
    play(AIP, *AIP_START)
    with BUS.open(board, AIP.address) as file:
        for transfer in lambda: file.read(1), lambda: file.write(b"\x40a"):
            with pytest.raises(OSError, match="Remote I/O"):
                transfer()
    assert "can only be written" in board.violations()[0]
    assert not play(AIP, *AIP_START, b"\x40a")


def test_st7032_second_table_hides_cgram(board, play):
    glyph = b"\x00\x48", b"\x40" + bytes(range(8)), b"\x00\x80"
    for table, loaded in (b"\x00\x39", False), (b"\x00\x38", True):
        assert not play(ST7032, *ST7032_START, table, *glyph, b"\x40\1\6\x09")
        glass = ST7032.glass(board)
        assert (glass.glyph(0, 0) == bytes(range(8))) == loaded
        assert glass.glyph(1, 0) is glass.glyph(2, 0) is None
    assert glass.controllers[0].st7032 == (0, 41, 1, 1, 4, 5, 4, 0)


def test_st7032_is_dark_until_its_follower_has_risen(board, play):
    assert not play(ST7032, 0.04, b"\x00\x38\x0c", 0.3, FOLLOWER_ON, 0.19)
    assert not ST7032.glass(board).on
    board.sleep(0.01)
    assert ST7032.glass(board).on


@pytest.mark.parametrize("state", range(18))
def test_five_zeros_bring_a_lit_ws0010_into_step(board, play, state):
    assert not play(
        OLED, *OLED_START, oled(0x80), burst(OLED, b"ab"), f"bus {state} 0",
        "strict", strobes(OLED, [*SYNC[:-1], 0xa]), oled(0xc0),
        burst(OLED, b"c"))
    glass = OLED.glass(board)
    assert [row[:2] for row in glass.codes[:2]] == [b"ab", b"c "]
    assert (glass.font_table, glass.one_line_ns) == (2, 0)


def test_ws0010_has_long_lines_and_a_clear_that_stays_put(board, play):
    assert not play(OLED, *OLED_START, oled(0xa7), burst(OLED, b"ab"),
                    oled(0x01), 0.0062, burst(OLED, b"c"))
    assert OLED.glass(board).ddram[0x27:0x2a] == b"  c"


@pytest.mark.parametrize("mode, lit", [(0x17, 1), (0x13, 0), (0x1f, 0)])
def test_ws0010_mode_and_power(board, play, mode, lit):
    assert not play(OLED, *OLED_START, oled(mode))
    assert OLED.glass(board).on == lit
