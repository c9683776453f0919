# SPDX-License-Identifier: GPL-2.0-only
"""No console font, on no size of panel, is drawn outside the frame."""

import itertools
import os

import pytest

from board import devicetree
from board.fbdev import move_console, set_font
from board.machine import Setup
from board.panel import Panel
from panel.rig import DEPTHS, attach, everything, wall
from panel.test_modules import ROTATIONS, sitronix

SMALL = wall([(Panel(width=width, height=height, top_common=height - 1),
               sitronix(width=width, height=height))
              for width, height in ((128, 16), (128, 8), (12, 20))])


def open_console(board, number, width, height, glyph):
    """A font that is too large can only be brought along from HDMI."""
    tty = board.open(f"/dev/tty{number}", os.O_RDWR | os.O_NOCTTY)
    move_console(board, 0, number)
    set_font(tty, width, height, glyph)
    return tty


@pytest.mark.parametrize("depth", DEPTHS)
@pytest.mark.parametrize("part, height", zip(SMALL.parts, (32, 16, 32)),
                         ids=["128x16", "128x8", "12x20"])
def test_what_fits_of_a_character_is_shown(boot, part, height, depth):
    display = attach(boot(SMALL), part).restart()
    board = display.board
    # A diagonal, so that a wrong pitch shows
    glyph = b"".join((0x8000 >> y % 16).to_bytes(2) for y in range(height))
    with (display.framebuffer() as fb,
          open_console(board, 1, 16, height, glyph) as tty):
        fb.change(bits_per_pixel=depth)
        move_console(board, display.number)
        board.sh("seq 40 >/dev/tty1")
        # Some kernels leave out what is too wide, except under the cursor.
        tty.write(b"\033cx\r")
        assert display.after(0.5).lit == {
            (y % 16, y) for y in range(height)} & everything(part.width,
                                                             part.height)
        frame = fb.read()
        with fb.mmap(fb.fix().smem_len) as memory:
            assert not any(memory.load(0, memory.size)[len(frame):])
        move_console(board, 0)


OVERLAY = """
    /dts-v1/;
    /plugin/;
    &spi1 {
        display@0 {
            compatible = "sitronix,st7565p";
            reg = <0>;
            spi-max-frequency = <20000000>;
            dc-gpios = <&gpio 24 0>;
            sitronix,bits-per-pixel = <%d>;
            sitronix,width = <%d>;
            sitronix,height = <%d>;
            rotation = <%d>;
        };
    };"""
BARE = Setup(source='&spi1 { status = "okay"; };',
             cmdline="fw_devlink=off kmemleak=off rcupdate.rcu_expedited=1")
# The smallest that Linux comes with, and the largest that it takes
FONTS = {1: (4, 6, b"\xf0" * 6), 2: (64, 128, b"\xff" * 1024)}
VT_ACTIVATE, VT_WAITACTIVE = 0x5606, 0x5607
# The last cell, scrolling both ways, erasing, and the cursor on the first cell
SCRIBBLE = b"\033[99;99Hx\nx\033[H\033[L\033[2Jx\r"


@pytest.mark.kernel("debug")
def test_every_height_and_rotation(boot):
    board = boot(BARE)
    board.load("st7565fb")
    ttys = [(number, open_console(board, number, *font))
            for number, font in FONTS.items()]
    for height, turn in itertools.product(range(8, 65), range(4)):
        case = DEPTHS[(height + turn) % 4], 13, height, ROTATIONS[turn]
        with board.overlay(devicetree.compile_source(OVERLAY % case)):
            for number in FONTS:
                move_console(board, 1, number)
            with board.open("/dev/fb1") as fb, fb.mmap(4096) as memory:
                for number, tty in ttys:
                    tty.ioctl(VT_ACTIVATE, number)
                    tty.ioctl(VT_WAITACTIVE, number)
                    tty.write(SCRIBBLE)
                    if number == 1:
                        frame = fb.read()
                        assert any(frame), case
                # The rest of the page is ours too, so KASAN would not object.
                assert not any(memory.load(0, 4096)[len(frame):]), case
