# SPDX-License-Identifier: GPL-2.0-only
"""Unbinding the device and unloading the driver while they are in use."""

import errno

import pytest

from board.host import Failure
from display import SETTLE
from panel.rig import border, fails, fallible, noise


def silent(display):
    before = display.glass
    # Without a reset line, it is left asleep.
    phase = "reset" if display.part.reset else "asleep"
    return before.phase == phase and display.after(0.3) == before


def test_unbind_while_open(display, fb):
    display.unbind()
    for call in fb.var, fb.read, lambda: fb.write(b"x"), lambda: fb.mmap(4096):
        with pytest.raises(OSError) as error:
            call()
        assert error.value.errno == errno.ENODEV
    fb.fsync()
    assert silent(display)


def test_unbind_with_an_update_pending(display, fb):
    display.set("refresh_ms", 100)
    fb.write(b"\xff\xff")
    fb.write(b"\xff\xff")
    display.unbind()
    assert silent(display)


def test_unbind_while_mapped(display):
    with display.framebuffer() as fb:
        memory, frame = fb.mmap(32768), fb.encode(noise(1))
    with memory:
        memory.store(0, frame)
        display.unbind()
        memory.store(16384, frame)
        assert silent(display)

        # The old mapping is not the new device's.
        display.bind()
        display.show(border())
        memory.store(0, frame)
        assert display.after().lit == border()
        assert memory.load(0, 32768) == frame * 2


def test_unbind_after_a_mapping_that_was_only_read(display):
    with display.framebuffer() as fb, fb.mmap(32768) as memory:
        assert memory.load(0, 32768) == bytes(32768)
    display.unbind()
    assert silent(display)


def test_unbind_in_mid_transfer(display, fb):
    display.bus("slow 20000")
    with fb.mmap(16384) as memory:
        memory.store(0, fb.encode(noise(2)))
        display.board.sleep(SETTLE)
        display.unbind()
    assert silent(display)


def test_unbind_under_the_console(display):
    with display.console() as console:
        console.write("\033[?25hbefore")
        display.unbind()
        console.write("after")
        assert silent(display)


@fallible
def test_unbind_on_a_dead_bus(display):
    display.bus("dead")
    assert fails(display, lambda: display.show(border()))
    display.unbind()
    display.bus("well")
    assert display.glass == display.after(6)
    assert display.glass.phase == "reset" or not display.part.reset


def test_the_module_stays_while_it_is_mapped(display):
    board = display.board
    with display.framebuffer() as fb:
        memory = fb.mmap(16384)
    with memory:
        display.unbind()
        with pytest.raises(Failure):
            board.unload("st7565fb")
        memory.store(0, b"\xff\xff")
    board.unload("st7565fb")
    assert silent(display)


def test_unload_and_load(display):
    display.show(noise(3))
    display.board.unload("st7565fb")
    assert silent(display)
    display.board.load("st7565fb")
    assert display.glass.lit == set()
    assert display.show(border()) == display.glass.lit
