# SPDX-License-Identifier: GPL-2.0-only
"""Each thing that a panel can do, on each kind of OLED."""

import errno

import pytest

from board.fbdev import FBIOBLANK
from board.machine import Setup
from board.panel import Chip
from display import Display
from oled.rig import FRAME, picture, switchings, wired
from panel.rig import border, everything


def test_text(display):
    rows = display.part.height // 8
    assert display.rows[0].startswith("Linux-")
    assert (display.get("columns"), display.get("rows")) == ("21\n",
                                                             f"{rows}\n")
    lines = [f"{row} Grüße, 21°C and more than fits" for row in range(rows)]
    assert display.write("\f" + "\n".join(lines)) == [
        line[:21].rstrip() for line in lines]

    before = display.glass.received
    assert display.write("\033[HX")[0].startswith("X Grüße")
    assert display.glass.received - before == 3 + 5


def test_text_scrolls_by_the_start_line_through_all_of_ram(display):
    rows = display.part.height // 8
    lines = [chr(ord("A") + number) * 20 for number in range(rows + 10)]
    display.write("\f\033[?7h" + "\n".join(lines[:rows]))
    for end in range(rows, len(lines)):
        before = display.glass.received
        assert display.write("\n" + lines[end]) == lines[:end + 1][-rows:]
        assert display.glass.received - before <= 1 + 3 + 128


def test_pictures(display):
    height = display.part.height
    for dots in picture(display, 1), border(128, height), set():
        assert display.show(dots) == display.glass.lit
    display.set("invert", 1)
    assert display.glass.lit == everything(128, height)


def test_contrast_runs_to_255(display):
    assert display.get("technology") == "oled\n"
    assert display.get("max_contrast") == "255\n"
    before = display.glass
    for level in 0, 255:
        display.set("contrast", level)
        assert display.glass.contrast == level
    with pytest.raises(OSError) as error:
        display.set("contrast", 256)
    assert error.value.errno == errno.EINVAL
    assert (display.glass.dots, display.glass.history) == (before.dots,
                                                           before.history)


def test_the_light_switches_the_dots(display):
    display.write("\fDay\033[L-")
    dark = display.glass
    assert (dark.phase, dark.lit) == ("off", set())

    # Neither text, a setting, a repair nor a start-up lights it.
    display.write("\fNight")
    display.set("contrast", 9)
    display.board.sleep(10)
    display.write("\033[LI\033[Lc\033[Lb\fMorning\033[L-")
    with display.framebuffer() as fb:
        for level in 1, 0:
            fb.ioctl(FBIOBLANK, level)
            display.board.sleep(FRAME)
    assert switchings(dark, display.glass) == []

    assert display.write("\033[L+") == ["Morning"]


def test_a_screen_in_front_lights_a_dark_display(display):
    display.write("\f")
    dots = display.show(picture(display, 1))
    display.write("\033[L-")
    with display.open() as front:
        front.write(b"\033[?1049hDoor open")
        assert display.rows == ["Door open"]
    assert display.after(FRAME).phase == "off"
    display.write("\033[L+")
    assert display.glass.lit == dots


def test_blanking(display):
    with display.framebuffer() as fb:
        fb.ioctl(FBIOBLANK, 1)
        dark = display.after(FRAME)
        assert (dark.phase, dark.volts) == ("off", 0)
        dots = display.show(picture(display, 2))
        assert display.after(20) == dark
        display.control("brown-out")
        fb.ioctl(FBIOBLANK, 0)
        assert display.after(FRAME).lit == dots


def test_unbinding_switches_it_off(display):
    display.unbind()
    assert display.glass.volts == 0


OTHERS = (
    wired("console", Chip.SSD1306, "i2c", 64, "power_pin=7", power=7),
    wired("kept", Chip.SSD1306, "i2c", 32,
          "addr=0x3d,text,rotate=180,shutdown=keep", address=0x3d),
    # The model would object to this clock, so the driver must lower it.
    wired("turned", Chip.SH1106, "spi", 64,
          "lcd1,rotate=90,speed=8000000,power_pin=4", power=4),
)
CONSOLE, KEPT, TURNED = (part for _, part in OTHERS)
SECOND_BOARD = Setup(("dtparam=i2c_arm_baudrate=400000",
                      *(line for line, _ in OTHERS)), (CONSOLE, KEPT, TURNED))


@pytest.fixture
def others(boot):
    board = boot(SECOND_BOARD)
    displays = [Display(board, part) for part in SECOND_BOARD.parts]
    board.load("fixed", "st7565fb")
    return displays


def test_rotation(others):
    _, kept, turned = others
    for display, rotation in (kept, 180), (turned, 90):
        display.write("\fTurned\nround")
        text = display.glass.turned_back(rotation).text
        assert [row.rstrip() for row in text[:2]] == ["Turned", "round"]


def test_the_console(others):
    display = others[0]
    rows = [f"Row {number}" for number in range(12)]
    with display.console() as console:
        console.write("\n".join(rows))
        assert display.after(FRAME).lit == console.dots(*rows[4:])


def test_a_picture_scrolls_by_single_lines(others):
    """With text, the start line moves only by whole rows."""
    display = others[0].restart()
    dots = display.show(picture(display, 1))
    before = display.glass.received
    moved = {(x, y - 3) for x, y in dots if y >= 3} | {(9, 63)}
    assert display.show(moved) == display.glass.lit
    assert display.glass.received - before <= 1 + 3 + 128


def test_the_light_of_a_panel_without_text(others):
    display = others[0].restart()
    display.set("light", 0)
    dots = display.show(picture(display, 1))
    assert (display.get("light"), display.glass.lit) == ("0\n", set())
    display.set("light", 1)
    assert (display.get("light"), display.glass.lit) == ("1\n", dots)


def test_shutdown(others):
    switched, kept, turned = others
    kept.write("\fStill here")
    dots = kept.glass.dots
    kept.board.shut_down()
    assert kept.glass.dots == dots
    assert [step.phase for step in switched.glass.history[-3:]] == [
        "on", "off", "unpowered"]
    assert [step.phase for step in turned.glass.history[-4:]] == [
        "on", "off", "reset", "unpowered"]
