# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's console on the panel."""

from dataclasses import replace

import pytest

from board import programs
from board.fbdev import NO_MONITOR, Console
from board.machine import Setup
from font import psf
from panel.rig import DEPTHS, PLAIN, attach, everything

ROWS = [f"{row}: " + "The quick brown fox jumps over"[row:row + 12]
        for row in range(12)]


@pytest.mark.parametrize("depth", DEPTHS)
def test_text_scrolls(display, fb, depth):
    with display.console() as console:
        fb.change(bits_per_pixel=depth)
        console.write("\n".join(ROWS[:8]))
        assert display.after().lit == console.dots(*ROWS[:8])
        console.write("\n" + "\n".join(ROWS[8:]))
        assert display.after().lit == console.dots(*ROWS[4:])
        assert fb.var().bits_per_pixel == depth


@pytest.mark.parametrize("depth", DEPTHS)
def test_every_colour_is_legible_on_black(display, fb, depth):
    # On a monochrome frame buffer, fbcon draws the bright ones in bold.
    colours = [*range(31, 38), *(range(90, 98) if depth > 1 else ())]
    with display.console() as console:
        fb.change(bits_per_pixel=depth)
        console.write("".join(f"\033[0;{colour}mA" for colour in colours))
        assert display.after().lit == console.dots("A" * len(colours))


@pytest.mark.parametrize("depth", [8, 16, 32])
def test_every_pair_of_colours_is_legible(display, fb, depth):
    with display.console() as console:
        fb.change(bits_per_pixel=depth)
        for back in range(8):
            console.write(f"\033[{back + 1}H" + "".join(
                f"\033[3{fore};4{back}mA" for fore in range(8)
                if fore != back))
        lit, letter = display.after().lit, console.dots("A")
    for left, top in everything(7, 8):
        cell = {(x, y) for x, y in everything(8, 8)
                if (8 * left + x, 8 * top + y) in lit}
        assert cell in (letter, everything(8, 8) - letter)


@pytest.mark.parametrize("depth", DEPTHS)
def test_reverse_video_and_erasing(display, fb, depth):
    with display.console() as console:
        fb.change(bits_per_pixel=depth)
        console.write("\033[7mab\033[m\nsoon gone\r\033[K")
        assert display.after().lit == everything(16, 8) - console.dots("ab")


def test_the_cursor_blinks(display):
    with display.console() as console:
        console.write("\033[?25h")
        seen = {frozenset(display.after(0.1).lit) for _ in range(6)}
    dark, cursor = sorted(seen, key=len)
    assert not dark and cursor <= everything(8, 8)


@pytest.mark.buses("spi")
@pytest.mark.parametrize("picture", [set(), everything(8, 64)],
                         ids=["no picture", "picture"])
def test_a_console_that_leaves_erases_only_its_own_screen(display, picture):
    with display.console() as console:
        console.write("login: ")
        if picture:
            display.show(picture)
    assert display.after().lit == picture


def test_a_flood_of_text_ends_right(display):
    with display.console() as console:
        display.board.sh("seq 300 >/dev/tty1")
        assert display.after().lit == console.dots(*map(str, range(294, 301)))


KERNEL_CONSOLE = Setup(config=("dtoverlay=st7565-fb",), parts=(PLAIN,),
                       cmdline="console=tty0 printk.time=0 fbcon=map:1 "
                               "fbcon=font:VGA8x8")


@pytest.mark.parametrize("setup, number", [
    (KERNEL_CONSOLE, 1),
    (replace(KERNEL_CONSOLE, cmdline="console=tty0 printk.time=0",
             source=NO_MONITOR), 0),
], ids=["fbcon=map:1", "without HDMI"])
def test_kernel_messages(boot, setup, number):
    display = attach(boot(setup), PLAIN)
    board = display.board
    assert display.number == number
    board.put("/dev/tty1", "\033c\033[?25l")
    board.put("/dev/kmsg", "<2>disk full\n")
    lit = display.after().lit
    assert lit == Console(board, number).dots("disk full")

    # Each complaint about the bus is more for the console to draw.
    display.bus("dead")
    board.put("/dev/kmsg", "<2>more\n")
    board.sleep(60)
    assert board.log().count("SPI transfer failed") < 30
    board.put("/dev/tty1", "\033c\033[?25lback")
    display.bus("well")
    assert display.after(5).lit == Console(board, number).dots("back")

    display.unbind()
    board.put("/dev/kmsg", "<2>gone\n")
    board.unload("st7565fb")
    board.usable = False


def test_our_font_erases_with_blanks_at_depth_1(display):
    board = display.board
    programs.install(board, "setfont")
    board.put("/tmp/6x8.psf", psf.font())
    with display.framebuffer() as fb:
        fb.change(bits_per_pixel=1)
    with display.console() as console:
        board.sh("/usr/bin/setfont -C /dev/tty1 /tmp/6x8.psf")
        console.write("text\033[2J")
        lit = display.after().lit
        board.sh("/usr/bin/setfont -C /dev/tty1 -R")
    assert lit == set()
