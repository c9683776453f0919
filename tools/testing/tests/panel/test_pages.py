# SPDX-License-Identifier: GPL-2.0-only
"""The second page: granting it, flipping to it, and waiting for the glass."""

import errno

import pytest

from panel.rig import FRAME, border, dead_bus_error, fallible, noise

ROOMY = (1, 8, 16)


@pytest.mark.parametrize("depth, asked, granted", [
    (16, 128, 128), (16, 100, 100), (16, 192, 128), (16, 10, 64),
    (1, 4096, 128), (8, 128, 128), (32, 128, 64)])
def test_as_many_lines_as_there_is_room_for(fb, depth, asked, granted):
    var = fb.change(bits_per_pixel=depth, yres_virtual=asked)
    assert (var.yres, var.yres_virtual) == (64, granted)
    assert len(fb.read()) == granted * 16 * depth


@pytest.mark.parametrize("depth", ROOMY)
def test_only_the_page_in_front_is_shown(display, fb, depth):
    fb.change(bits_per_pixel=depth, yres_virtual=128)
    size, front = 1024 * depth, set()
    with fb.mmap(2 * size) as memory:
        for seed in range(1, 5):
            before = display.glass.received
            memory.store(seed % 2 * size, fb.encode(noise(seed)))
            glass = display.after()
            assert (glass.lit, glass.received) == (front, before)
            fb.pan(seed % 2 * 64)
            front = noise(seed)
            assert display.after(0.003 if display.part.kind == "spi"
                                 else 0.01).lit == front


@pytest.mark.parametrize("top", [3, 8, 61, 64])
def test_writing_to_a_panned_frame(display, fb, top):
    fb.change(yres_virtual=128, yoffset=top)
    for y in 0, 5, 7, 8, 63:
        fb.seek(256 * (top + y))
        fb.write(b"\xff\xff")
        assert max(display.after().lit) == (0, y)


def test_panning_stays_within_the_buffer(display, fb):
    for lines, top in (64, 1), (128, 65), (128, 2 ** 32 - 1):
        fb.change(yres_virtual=lines)
        with pytest.raises(OSError) as error:
            fb.pan(top)
        assert error.value.errno == errno.EINVAL
    assert fb.change(yoffset=1000).yoffset == 64


@pytest.mark.parametrize("mode", [{"yres_virtual": 64},
                                  {"bits_per_pixel": 32}], ids=str)
def test_a_mode_with_one_page_shows_the_first(display, fb, mode):
    fb.change(yres_virtual=128, yoffset=64)
    fb.show(bytes(16384) + fb.encode(noise(1)))
    assert display.glass.lit == noise(1)
    assert fb.change(**mode).yoffset == 0
    assert display.after().lit == set()
    assert display.show(border()) == display.glass.lit


def test_the_console_comes_to_the_front(display, fb):
    fb.change(yres_virtual=128, yoffset=64)
    with display.console() as console:
        console.write("here")
        assert display.after().lit == console.dots("here")


@pytest.mark.parametrize("state", ["well", "slow 3000"])
def test_after_vsync_the_glass_shows_the_page(display, fb, state):
    fb.change(yres_virtual=128)
    display.bus(state)
    with fb.mmap(32768) as memory:
        for seed in range(1, 7):
            memory.store(seed % 2 * 16384, fb.encode(noise(seed)))
            fb.pan(seed % 2 * 64)
            fb.wait_for_vsync()
            assert display.glass.lit == noise(seed)


def test_vsync_paces_a_program_that_changes_nothing(display, fb):
    began = display.board.clock()[0]
    for _ in range(20):
        fb.wait_for_vsync()
    frames = (display.board.clock()[0] - began) / 1e9 / FRAME
    assert 18 < frames < 21


@fallible
def test_vsync_reports_a_dead_bus(display, fb):
    display.bus("dead")
    with fb.mmap(16384) as memory, pytest.raises(OSError) as error:
        memory.store(0, b"\xff\xff")
        fb.wait_for_vsync()
    assert error.value.errno == dead_bus_error(display)
