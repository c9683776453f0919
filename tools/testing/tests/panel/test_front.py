# SPDX-License-Identifier: GPL-2.0-only
"""Pictures beside other programs: behind a screen in front, and watched."""

import errno
import struct

import pytest

from panel import test_text
from panel.rig import DEPTHS, everything, noise
from panel.test_text import GRAPH, cost, dots

pytestmark = pytest.mark.buses("spi")
panel, display = test_text.panel, test_text.display

FRONT, BACK = b"\033[?1049h", b"\033[?1049l"
WATCH_ROWS = 0xc0044c60


@pytest.mark.parametrize("depth", DEPTHS)
def test_pictures_are_hidden_and_return_as_drawn_meanwhile(display, fb, depth):
    fb.change(bits_per_pixel=depth)
    display.show(noise(2))
    with display.open() as message, fb.mmap(32768) as memory:
        message.write(FRONT + b"Door open")
        shown = display.glass
        assert shown.lit == dots("Door open")
        display.write("\fold")
        display.show(noise(3))
        memory.store(0, fb.encode(GRAPH))
        display.write("\rlater")
        assert display.after().changes == shown.changes
        second_row = 8 * fb.fix().line_length
        fb.seek(second_row)
        assert fb.read() == fb.encode(GRAPH)[second_row:]
    assert display.after().lit == GRAPH | dots("later")


@pytest.mark.parametrize("rotation", [90, 180, 270])
def test_it_is_rotated_and_repaired(panel, rotation):
    display = panel(rotation)
    display.show(noise(1, 64, 64))
    with display.open() as message:
        message.write(FRONT + b"Door\nopen")
        shown = display.glass
        assert "".join(shown.turned_back(rotation).text).split() == [
            "Door", "open"]
        display.control("brown-out")
        assert display.after(5).lit == shown.lit


@pytest.mark.parametrize("data", [FRONT + b"Door open", b"\033[L-"])
def test_a_logo_over_the_boot_message_stays_whole(panel, data):
    display = panel(0)
    logo = display.show(noise(1))
    display.write(data)
    assert display.after().lit == logo


def test_only_differences_are_sent_there_and_back(display):
    display.set("refresh_ms", 0)
    display.write("Volume 1\n" + "unchanged\n" * 6)
    screen = FRONT + b"Volume 2\n" + b"unchanged\n" * 6
    before = display.glass.received
    with display.open() as message:
        message.write(screen)
        assert 0 < display.glass.received - before <= 8
        assert cost(display, "\033[Hhidden") == 0
        display.write("\033[HVolume")
        message.write(BACK)
    assert display.rows[0] == "Volume 1"
    assert display.glass.received - before <= 16


def test_it_has_its_own_light_and_cursor(display):
    display.write("\033[L-")
    with display.open() as message:
        message.write(FRONT + b"\033[LB")
        assert {frozenset(display.after(0.25).lit) for _ in range(6)} == {
            frozenset(), frozenset(everything(5, 8))}
        assert display.glass.backlight == 1
    assert (display.after().backlight, display.glass.lit) == (0, set())


def drawn_rows(watcher):
    """Watch every row, and return those that others have drawn in."""
    rows, = struct.unpack("I", watcher.ioctl(WATCH_ROWS, b"\xff\0\0\0"))
    return [row for row in range(32) if rows >> row & 1]


@pytest.mark.parametrize("depth", DEPTHS)
def test_a_watcher_learns_which_rows_a_program_draws_in(display, fb, depth):
    fb.change(bits_per_pixel=depth)
    line = fb.fix().line_length
    with display.open() as watcher, fb.mmap(32768) as memory:
        watcher.write(b"\f" + b"\n".join([b"its own text"] * 8))
        assert drawn_rows(watcher) == []

        fb.seek(15 * line)
        fb.write(bytes(2 * line))
        with pytest.raises(OSError) as error:
            watcher.write(b"\f")
        assert error.value.errno == errno.ESTALE
        assert drawn_rows(watcher) == [1, 2]

        watcher.write(b"\f" + b"\n".join([b"its own text"] * 8))
        memory.store(41 * line - line // 4, b"\xff\xff")
        display.board.sleep(0.02)
        assert drawn_rows(watcher) == [5]


def test_a_hidden_page_counts_as_drawn_when_it_is_shown(display, fb):
    fb.change(yres_virtual=128)
    with display.open() as watcher:
        fb.seek(64 * 256)
        fb.write(fb.encode(noise(1)))
        assert drawn_rows(watcher) == []
        fb.pan(64)
        assert drawn_rows(watcher) == list(range(8))
        fb.seek(72 * 256)
        fb.write(b"\xff\xff")
        assert drawn_rows(watcher) == [1]
