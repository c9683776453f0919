# SPDX-License-Identifier: GPL-2.0-only
"""/dev/fbN: its modes, and pixels through write(), read() and mmap."""

import errno
import os

import pytest

from board.agent import Call
from board.fbdev import FBIOPAN_DISPLAY
from panel.rig import DEPTHS, FRAME, at_once, border, everything, noise

MONO10, TRUECOLOR, PSEUDOCOLOR = 1, 2, 3
ACTIVATE_TEST, ACTIVATE_FORCE = 2, 128


def test_it_starts_as_fbtft_does(display, fb):
    var, fix = fb.var(), fb.fix()
    assert display.board.get("/sys/class/graphics/fb0/name") == b"hdmi\n"
    assert fix.id == b"st7565fb"
    assert (var.xres, var.yres, var.bits_per_pixel) == (128, 64, 16)
    assert (fix.visual, fix.line_length) == (TRUECOLOR, 256)
    assert fb.read() == bytes(16384)
    assert display.glass.lit == set()


@pytest.mark.parametrize("depth, visual, grey, colours", [
    (1, MONO10, 0, [(0, 1), (0, 1), (0, 1)]),
    (8, PSEUDOCOLOR, 1, [(0, 8), (0, 8), (0, 8)]),
    (16, TRUECOLOR, 0, [(11, 5), (5, 6), (0, 5)]),
    (32, TRUECOLOR, 0, [(16, 8), (8, 8), (0, 8)]),
])
def test_formats(fb, depth, visual, grey, colours):
    var = fb.change(bits_per_pixel=depth)
    assert bytes(var) == bytes(fb.var())
    assert [tuple(c[:2]) for c in (var.red, var.green, var.blue)] == colours
    assert var.grayscale == grey
    assert (fb.fix().visual, fb.fix().line_length) == (visual, 16 * depth)


@pytest.mark.parametrize("depth", DEPTHS)
def test_write_and_read(display, fb, depth):
    fb.change(bits_per_pixel=depth)
    frame = fb.encode(noise(depth))
    fb.show(frame)
    assert display.glass.lit == noise(depth)
    fb.seek(0)
    assert fb.read() == frame
    assert fb.read() == b""


@pytest.mark.parametrize("depth", DEPTHS)
def test_mmap(display, fb, depth):
    fb.change(bits_per_pixel=depth)
    with fb.mmap(fb.fix().smem_len) as memory:
        for seed in range(2):
            frame = fb.encode(noise(seed))
            memory.store(0, frame)
            assert display.after().lit == noise(seed)
        assert fb.read() == frame
        fb.show(fb.encode(border()))
        assert memory.load(0, len(frame)) == fb.encode(border())


@pytest.mark.parametrize("data, dots", [
    (b"\x01", {(0, 0)}),
    (b"\xff" * 16, {(x, 0) for x in range(128)}),
])
def test_bit_order_at_depth_1(display, fb, data, dots):
    fb.change(bits_per_pixel=1)
    fb.show(data)
    assert display.glass.lit == dots


@pytest.mark.parametrize("asked, granted", [
    (0, 1), (2, 8), (4, 8), (12, 16), (15, 16), (24, 32), (64, 32)])
def test_the_nearest_depth(fb, asked, granted):
    assert fb.change(bits_per_pixel=asked).bits_per_pixel == granted


def test_a_smaller_mode_rounds_up(fb):
    before = bytes(fb.var())
    assert bytes(fb.change(xres=96, yres=16, xres_virtual=0, yoffset=5,
                           nonstd=1, grayscale=1)) == before


@pytest.mark.parametrize("fields", [
    {"xres": 129}, {"yres": 65}, {"xres_virtual": 2 ** 20}, {"xoffset": 3},
    {"xres": 640, "xres_virtual": 640, "yres": 480, "yres_virtual": 480},
], ids=str)
def test_a_larger_mode_gets_ours(display, fb, fields):
    before = bytes(fb.var())
    display.show(border())
    assert bytes(fb.change(**fields)) == bytes(fb.var()) == before
    assert display.after().lit == border()


def test_a_mode_can_be_tried(display, fb):
    display.show(border())
    tried = fb.change(bits_per_pixel=24, activate=ACTIVATE_TEST)
    assert (tried.bits_per_pixel, fb.var().bits_per_pixel) == (32, 16)
    assert display.after().lit == border()


def test_a_new_depth_starts_black_and_keeps_mappings(display, fb):
    with fb.mmap(fb.fix().smem_len) as memory:
        memory.store(0, fb.encode(noise(1)))
        fb.change(bits_per_pixel=32)
        assert display.after().lit == set()
        memory.store(0, fb.encode(border()))
        assert display.after().lit == border()


def test_forcing_the_same_mode_costs_nothing(display, fb):
    start = display.glass
    with fb.mmap(16384) as memory:
        for x in range(10):
            memory.store(2 * x, b"\xff\xff")
            fb.change(activate=ACTIVATE_FORCE)
            display.board.sleep(2 * FRAME)
    end = display.glass
    assert end.lit == {(x, 0) for x in range(10)}
    assert end.received - start.received == 10 * 4
    assert end.history == start.history


@pytest.mark.parametrize("depth", DEPTHS)
@pytest.mark.parametrize("beyond", [0, 1, 1 << 20, 1 << 32])
def test_a_write_past_the_end_damages_nothing(display, fb, depth, beyond):
    fb.change(bits_per_pixel=depth)
    frame = fb.encode(border())
    fb.show(frame)
    fb.seek(len(frame) + beyond)
    with pytest.raises(OSError) as error:
        fb.write(b"\xff" * 64)
    assert error.value.errno == (errno.EFBIG if beyond else errno.ENOSPC)
    assert display.after().lit == border()


def test_after_a_bad_pointer_the_glass_still_agrees_with_read(display, fb):
    display.show(border())
    with pytest.raises(OSError) as error:
        display.board.agent.call(Call.WRITE, fb.fd, 8, 256)
    assert error.value.errno == errno.EFAULT
    assert fb.encode(display.after().lit) == fb.read()


def test_an_endless_stream_fills_the_frame_and_stops(display):
    output = display.board.sh(
        f"tr '\\0' '\\377' </dev/zero | cat >/dev/fb{display.number}",
        check=False)
    assert "No space left" in output or "File too large" in output
    assert display.glass.lit == everything()


def test_a_frame_written_line_by_line_is_whole_at_close(display):
    with display.framebuffer() as fb:
        frame = fb.encode(noise(2))
        for at in range(0, len(frame), 256):
            fb.write(frame[at:at + 256])
    assert display.glass.lit == noise(2)


@at_once
def test_a_write_is_on_the_glass_when_it_returns(display, fb):
    fb.write(fb.encode(noise(3)))
    returned = display.board.agent.ended
    assert display.glass.lit == noise(3)
    assert display.glass.changed_ns < returned


def test_a_store_just_before_exit_appears(display):
    with display.framebuffer() as fb, fb.mmap(16384) as memory:
        memory.store(0, b"\xff\xff")
        assert display.after().lit == {(0, 0)}
        memory.store(2, b"\xff\xff")
    assert display.glass.lit == {(0, 0), (1, 0)}


def test_a_mapping_outlives_its_file(display):
    with display.framebuffer() as fb:
        memory = fb.mmap(16384)
    with memory:
        for x in range(3):
            memory.store(2 * x, b"\xff\xff")
            assert len(display.after().lit) == x + 1


@pytest.mark.parametrize("second_maps", [False, True])
def test_stores_are_on_time_beside_a_container(display, fb, second_maps):
    """A container has its own device node, on a file system that goes away."""
    board = display.board
    display.set("refresh_ms", 0)
    board.sh("mkdir -p /container; mount -t tmpfs dev /container; "
             f"mknod /container/fb c 29 {display.number}")
    with fb.mmap(16384) as memory:
        memory.store(0, fb.encode(border()))
        with board.open("/container/fb") as file, file.mmap(16384) as other:
            for seed in range(4):
                writer = other if second_maps and seed % 2 else memory
                writer.store(0, fb.encode(noise(seed)))
                assert display.after().lit == noise(seed)
        board.sh("umount /container")
        memory.store(0, fb.encode(border()))
        assert display.after().lit == border()


@pytest.mark.parametrize("depth", DEPTHS)
def test_writes_of_a_few_bytes_anywhere(display, fb, depth):
    """Only the lines that they touch are rendered, so none may be missed."""
    fb.change(bits_per_pixel=depth)
    line = fb.fix().line_length
    for start, length in ((8 * line - 4, 8), (24 * line, 4),
                          (64 * line - 4, 99), (33 * line + 4, 15 * line)):
        fb.seek(start)
        fb.write(b"\xff" * length)
        lit = display.after().lit
        fb.seek(0)
        assert fb.encode(lit) == fb.read()


def test_fsync_waits_for_stores(display, fb):
    with fb.mmap(16384) as memory:
        for seed in range(3):
            memory.store(0, fb.encode(noise(seed)))
            fb.fsync()
            assert display.glass.lit == noise(seed)


def test_panning_sends_stores_at_once(display, fb):
    with fb.mmap(16384) as memory:
        memory.store(0, b"\xff\xff")
        fb.ioctl(FBIOPAN_DISPLAY, bytes(fb.var()))
        assert display.after(0.001).lit == {(0, 0)}


@pytest.mark.parametrize("way", ["write", "mmap"])
def test_drawing_during_a_slow_transfer_is_not_lost(display, fb, way):
    frames = [fb.encode(noise(seed)) for seed in range(8)]
    display.bus("slow 2000")
    with fb.mmap(16384) as memory:
        for frame in frames:
            if way == "mmap":
                memory.store(0, frame)
            else:
                fb.seek(0, os.SEEK_SET)
                fb.write(frame)
            display.board.sleep(0.009)
        assert display.after(0.2).lit == noise(7)
