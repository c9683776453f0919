# SPDX-License-Identifier: GPL-2.0-only
"""Replay recordings of real OLEDs through their model.

The recordings are those of the SSD1306 in sigrok's sigrok-dumps. In both, one
program shows "Testing..." in dark on light, above the letters A to K, which
rotate. The module on I2C gets 130 bytes for each page, so it is an SH1106. The
model runs on the host, in replay_oled.c.
"""

import itertools
import os

import pytest
from PIL import Image

from board.host import run
from model import host_model, sigrok

CAPTURES = os.environ.get("SSD1306_CAPTURES")
pytestmark = pytest.mark.skipif(not CAPTURES,
                                reason="SSD1306_CAPTURES names no folder")

# Enough changes of the lines for the first seven frames
CHANGES = 150_000
# The I2C recording's clock has spikes of one sample.
SPIKE_NS = 500
FIRST_PAGE = 0xb0
# The size of a character
WIDTH, HEIGHT = 11, 18


def changes(bus):
    return list(itertools.islice(
        sigrok.changes(f"{CAPTURES}/ssd1306-{bus}.sr"), CHANGES))


def spi_bytes():
    """Yield whether each byte is data, and its value."""
    bits = ""
    for (_, before), (_, level) in itertools.pairwise(changes("spi")):
        if level["cs"]:
            bits = ""
        elif level["clk"] > before["clk"]:
            bits += str(level["mosi"])
            if len(bits) == 8:
                yield level["dc"], int(bits, 2)
                bits = ""


def i2c_messages():
    """Return the bits after each START."""
    recorded = changes("i2c")
    messages, before = [""], recorded[0][1]
    for (ns, level), (end, after) in itertools.pairwise(recorded):
        if before["scl"] and after["scl"] and end - ns <= SPIKE_NS:
            level = level | {"scl": 1}
        if before["scl"] and level["scl"] and level["sda"] < before["sda"]:
            messages.append("")
        elif level["scl"] > before["scl"]:
            messages[-1] += str(level["sda"])
        before = level
    return messages


def i2c_bytes():
    for bits in i2c_messages():
        # The ninth bit is the acknowledgment.
        message = [int(bits[at:at + 8], 2)
                   for at in range(0, len(bits) - 8, 9)]
        # An address scan comes first.
        if len(message) > 2:
            address, control, *values = message
            assert address == 0x3c << 1 and control in (0x00, 0x40)
            yield from ((control, value) for value in values)


def replay(program, chip, sent):
    """Return the picture after each whole frame, and the broken rules."""
    lines = "".join(
        "p 0\n" * (not data and value == FIRST_PAGE)
        + f"{'d' if data else 'c'} {value}\n" for data, value in sent)
    output = run(program, chip, stdin=lines).splitlines()
    pictures = [Image.frombytes("L", (128, 64), bytes(
        255 * (dot == "#") for dot in line))
        for line in output if not line.startswith("!")]
    # The first two come before any frame.
    return pictures[2:], {line[1:].partition(",")[0] for line in output
                          if line.startswith("!")}


@pytest.fixture(scope="module")
def replayed():
    with host_model.compiled("ssd1306.c", "replay_oled.c") as program:
        return {"sh1106": replay(program, "sh1106", i2c_bytes()),
                "ssd1306": replay(program, "ssd1306", spi_bytes())}


def cells(picture, row):
    return [picture.crop((WIDTH * column, HEIGHT * row, WIDTH * (column + 1),
                          HEIGHT * (row + 1))).tobytes()
            for column in range(11)]


def test_the_sh1106_shows_the_text(replayed):
    blank, *frames = replayed["sh1106"][0]
    assert blank.getbbox() is None
    assert len(frames) >= 5

    heading, letters = cells(frames[0], 0), cells(frames[0], 1)
    t_rows = [heading[0][at:at + WIDTH].count(0)
              for at in range(0, WIDTH * HEIGHT, WIDTH)]
    assert [dots for dots, _ in itertools.groupby(t_rows)] == [0, 10, 2, 0]
    assert heading[7] == heading[8] == heading[9] != heading[10]
    assert set(heading[10]) == {255}
    assert len(set(letters)) == 11
    for step, frame in enumerate(frames):
        step %= len(letters)
        assert cells(frame, 0) == heading
        assert cells(frame, 1) == letters[step:] + letters[:step]


def test_the_ssd1306_shows_the_same_turned_over(replayed):
    """Its recording has the other direction for both segments and commons.

    The program draws in the same columns of RAM on both chips, and an SH1106
    does not show the first two.
    """
    pairs = list(zip(replayed["ssd1306"][0], replayed["sh1106"][0]))
    assert len(pairs) >= 6
    for turned, upright in pairs:
        assert (turned.rotate(180).crop((2, 0, 128, 64)).tobytes()
                == upright.crop((0, 0, 126, 64)).tobytes())


def test_the_rules_that_the_program_breaks(replayed):
    """It sends an SSD1306's start-up to both, with horizontal addressing."""
    early = "display on with undefined RAM"
    assert replayed["sh1106"][1] == {early, "undefined command"}
    assert replayed["ssd1306"][1] == {
        early, "address command of another addressing mode"}
