# SPDX-License-Identifier: GPL-2.0-only
"""monolcd.Panel, where it depends on the driver, with Debian's luma.core."""

import pytest

from display import Display, trimmed
from library.rig import PANEL, TURNED, python

pytestmark = pytest.mark.clients

LUMA = """
from luma.core.render import canvas
with monolcd.Panel("/dev/fb{}") as device, canvas(device) as draw:
    draw.rectangle(device.bounding_box, outline="white")
    draw.point([(2, 3), (9, 3), (40, 50)], fill="white")
device.size"""
BORDER = {(x, y) for x in range(128) for y in range(64)
          if x in (0, 127) or y in (0, 63)}


@pytest.mark.parametrize("depth", (1, 8, 32, 16))
@pytest.mark.parametrize("part, size, points", [
    (PANEL, (128, 64), {(2, 3), (9, 3), (40, 50)}),
    (TURNED, (64, 128), {(124, 2), (124, 9), (77, 40)})], ids=("0", "90"))
def test_luma_canvas(board, part, size, points, depth):
    display = Display(board, part)
    with display.framebuffer() as framebuffer:
        framebuffer.change(bits_per_pixel=depth)
    assert python(board, LUMA.format(display.number)) == size
    assert display.glass.lit == BORDER | points


def test_lumas_backlight_with_and_without_text(board):
    for part in PANEL, TURNED:
        display = Display(board, part)
        for on in False, True:
            python(board, f'monolcd.Panel("/dev/fb{display.number}")'
                          f".backlight({on})")
            assert display.get("light") == f"{on:d}\n"


def test_it_draws_on_the_page_that_shows(board):
    display = Display(board, PANEL)
    with display.framebuffer() as framebuffer:
        framebuffer.change(yres_virtual=128)
        framebuffer.pan(64)
        python(board, LUMA.format(display.number))
        assert BORDER < display.glass.lit


def test_text_above_a_picture_stays_and_text_under_it_can_return(board):
    python(board, """
from PIL import Image
text, panel = monolcd.TextDisplay("/dev/lcd2"), monolcd.Panel()
text.show("one\\ntwo")
panel.display(Image.new("RGB", (128, 56)), top=8)""")
    assert trimmed(PANEL.glass(board)) == ["one"]
    python(board, 'text.set_row(1, "two")')
    assert trimmed(PANEL.glass(board)) == ["one", "two"]
    python(board, "panel.clear()")
    assert PANEL.glass(board).lit == set()


def test_lines_above_top_stay_also_in_a_row_of_text(board):
    for draw in ("clear(top=12)", 'display(Image.new("1", (128, 52)), 12)'):
        board.put("/dev/lcd2", "\fone\nTWO\nthree")
        above = {(x, y) for x, y in PANEL.glass(board).lit if y < 12}
        assert any(y >= 8 for x, y in above)
        python(board, f"from PIL import Image; monolcd.Panel().{draw}")
        assert PANEL.glass(board).lit == above


@pytest.mark.parametrize("code, rows", (
    ('monolcd.TextDisplay("/dev/lcd2").show("new")', ["new"]),
    ('monolcd.TextDisplay("/dev/lcd2").set_row(1, "new")', ["old", "new"]),
    ("monolcd.Panel().clear(top=8)", ["old"])))
def test_a_panel_that_was_left_hidden_shows_what_is_new(board, code, rows):
    board.put("/dev/lcd2", "old")
    python(board, "panel = monolcd.Panel(); panel.hide(); panel.clear(top=8)")
    assert PANEL.glass(board).lit == set()
    python(board, f"panel.close(); {code}")
    assert trimmed(PANEL.glass(board)) == rows


def test_contrast_stops_at_the_voltage_limit(board):
    volts = []
    for level in 0, 80, 255:
        python(board, f"monolcd.Panel().contrast({level})")
        volts.append(round(PANEL.glass(board).volts, 2))
    assert volts == [8.34, 10.03, 11.96]
