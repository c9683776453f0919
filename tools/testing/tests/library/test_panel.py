# SPDX-License-Identifier: GPL-2.0-only
"""monolcd.Panel, on the simulated display."""

import textwrap

import pytest
from PIL import Image, ImageDraw

import monolcd
from display import trimmed
from library.rig import example
from pictures.material import lit

BORDER = {(x, y) for x in range(128) for y in range(64)
          if x in (0, 127) or y in (0, 63)}


@pytest.fixture
def display(simulate):
    return simulate("128x64")


def with_dots(*dots, size=(128, 64)):
    image = Image.new("1", size)
    ImageDraw.Draw(image).point(dots, fill="white")
    return image


def test_the_examples(display):
    exec(textwrap.dedent(monolcd.Panel.__doc__.split("\n\n")[1]),
         {"monolcd": monolcd, "Image": Image, "ImageDraw": ImageDraw})
    assert {(0, 32), (127, 32), (64, 0), (64, 63)} < lit(display.image())
    for heading in "Pictures", "luma.core":
        monolcd.TextDisplay().clear()
        exec(example(heading), {})
        dots = lit(display.image())
        assert BORDER < dots and len(dots - BORDER) > 40
        assert all(8 <= x < 40 and 26 <= y < 40 for x, y in dots - BORDER)


def test_hide_lasts_until_show(display):
    panel = monolcd.Panel()
    panel.hide()
    panel.display(with_dots((3, 4)))
    assert lit(display.image()) == set() and not display.backlight
    panel.show()
    assert lit(display.image()) == {(3, 4)} and display.backlight


def test_lumas_backlight_rotate_and_persist(display):
    device = monolcd.Panel()
    assert (device.rotate, device.persist) == (0, True)
    device.backlight(False)
    device.rotate = 2
    device.display(with_dots((3, 4)))
    assert lit(display.image()) == {(124, 59)} and not display.backlight
    device.backlight(True)
    device.rotate = 1
    device.display(with_dots((3, 4), size=(64, 128)))
    assert lit(display.image()) == {(123, 3)} and display.backlight
    device.persist = False
    device.cleanup()
    assert lit(display.image()) == set()


def test_a_message_hides_a_picture_that_returns_as_it_is_by_then(display):
    panel = monolcd.Panel()
    panel.display(with_dots((0, 0)))
    monolcd.TextDisplay().message("Hello", seconds=1)
    panel.display(with_dots((1, 1)))
    assert trimmed(display) == ["", "", "", "        Hello"]
    assert all(24 <= y < 32 for x, y in lit(display.image()))
    display.advance(1)
    assert lit(display.image()) == {(1, 1)}


def test_errors_name_their_cause(display, simulate):
    panel = monolcd.Panel()
    with pytest.raises(ValueError, match="is 64x128, must be 128x64"):
        panel.display(Image.new("1", (64, 128)))
    with pytest.raises(TypeError, match="an image of Pillow, not str"):
        panel.display("logo.png")
    with pytest.raises(ValueError, match="level is 256, must be 0 to 255"):
        panel.contrast(256)
    simulate("16x2")
    with pytest.raises(monolcd.DisplayNotFound,
                       match=r"/dev/lcd \(simulated\) is no graphic panel"):
        monolcd.Panel()


def test_repr(display):
    assert repr(monolcd.Panel()) == (
        "<Panel 128x64 at /dev/fb-st7565 (simulated)>")
