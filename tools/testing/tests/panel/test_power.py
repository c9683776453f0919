# SPDX-License-Identifier: GPL-2.0-only
"""Powering up and down in the data sheet's order, and blanking."""

from dataclasses import replace

import pytest

from board.fbdev import FBIOBLANK
from board.machine import Setup
from panel.rig import (BENCH, PLAIN, SWITCHED, after_blanking, attach, border,
                       everything, noise, volts)


def phases(glass, count):
    return [step.phase for step in glass.history[-count:]]


def test_power_up(switched):
    glass = switched.glass
    assert phases(glass, 4) == ["unpowered", "reset", "off", "on"]
    on = glass.history[-1]
    assert on.bias == 9
    assert on.millivolts == pytest.approx(9450, abs=100)
    assert (glass.lit, glass.backlight) == (set(), 1)


def test_power_down(switched):
    switched.show(border())
    switched.unbind()
    glass = switched.glass
    assert phases(glass, 5) == ["on", "off", "asleep", "reset", "unpowered"]
    assert glass.history[-1].ns - glass.history[-2].ns >= 100e6
    assert glass.backlight == 0


@pytest.mark.parametrize("level", [1, 2, 3, 4])
def test_blanking(switched, level):
    with switched.framebuffer() as fb:
        switched.show(border())
        fb.ioctl(FBIOBLANK, level)
        glass = switched.glass
        assert (glass.phase, glass.volts, glass.backlight) == ("asleep", 0, 0)
        fb.ioctl(FBIOBLANK, 0)
        glass = switched.glass
        assert (glass.lit, glass.backlight) == (border(), 1)


def test_a_blanked_panel_is_left_alone_and_catches_up(display, fb):
    fb.ioctl(FBIOBLANK, 1)
    asleep = after_blanking(display)
    display.show(noise(1))
    display.set("invert", 1)
    display.set("contrast", 0)
    fb.ioctl(FBIOBLANK, 4)
    assert display.after(20) == asleep

    display.control("brown-out")
    fb.ioctl(FBIOBLANK, 0)
    assert after_blanking(display).lit == everything() - noise(1)
    assert display.glass.volts == volts(display, 0)


def test_the_console_blanks_it(switched):
    with switched.console() as console:
        # After a minute without output
        console.write("awake\033[9;1]")
        assert switched.after(70).phase == "asleep"
        console.write("\033[9;0]\033[13]")
        assert switched.after().lit == console.dots("awake")
        assert switched.glass.backlight == 1


@pytest.mark.parametrize("how", ["poweroff", "reboot"])
def test_shutdown(boot, how):
    board = boot(BENCH)
    plain, switched = (attach(board, part).restart()
                       for part in (PLAIN, SWITCHED))
    with plain.framebuffer() as fb, switched.console() as console:
        memory = fb.mmap(16384)
        console.write("\033[?25h")
        board.shut_down(how)
        down = plain.glass, switched.glass
        memory.store(0, b"\xff\xff")
        console.write("late")
        assert (plain.after(10), switched.glass) == down
    assert phases(down[0], 3) == ["off", "asleep", "reset"]
    assert phases(down[1], 4) == ["off", "asleep", "reset", "unpowered"]
    assert down[1].backlight == 0


def test_without_a_reset_line(boot):
    part = replace(PLAIN, reset=None)
    setup = Setup(config=("dtoverlay=st7565-fb,no_reset",), parts=(part,))
    display = attach(boot(setup), part)
    assert display.number == 1
    for _ in range(5):
        assert display.glass.lit == set()
        assert display.show(noise(2)) == display.glass.lit
        display.unbind()
        assert display.glass.phase == "asleep"
        display.control("brown-out")
        display.bind()
