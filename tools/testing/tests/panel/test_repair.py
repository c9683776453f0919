# SPDX-License-Identifier: GPL-2.0-only
"""Glitches, lost power and a dead bus mend without the user's help."""

import contextlib
import errno
import random
import re

import pytest

from board.fbdev import FBIOBLANK
from panel.rig import (FRAME, border, dead_bus_error, fails, fallible, noise,
                       volts)

PERIOD = 5


def looks(glass):
    return glass.dots, glass.volts, glass.bias


def random_fault(chance):
    return chance.choice([
        *[f"command {chance.randrange(256):02x}"] * 4,
        f"data {chance.randrange(256):02x}",
        f"damage {chance.randrange(1, 200)}",
        "reset", "brown-out"])


@pytest.mark.parametrize("fault", [
    "command a1", "command c0", "command ae", "command a7", "command 55",
    "command a5", "command a3", "command 28", "command 22", "command e2",
    "command ff", "damage 50", "reset", "brown-out"])
def test_a_visible_fault(display, fault):
    display.show(noise(1))
    right = looks(display.glass)
    display.control(fault)
    assert looks(display.glass) != right
    assert looks(display.after(PERIOD)) == right


@pytest.mark.parametrize("command", ["81", "f8", "ad", "e0"])
@pytest.mark.parametrize("draw", [False, True])
def test_a_command_that_waits_for_more(display, command, draw):
    picture = display.show(noise(1))
    right = 8.691 if display.part.address else 9.482
    display.control(f"command {command}")
    if draw:
        picture = display.show(noise(2))
    glass = display.after(PERIOD)
    assert (glass.lit, glass.volts) == (picture, right)


def test_a_module_plugged_in_late(display):
    display.unbind()
    display.control("unplug")
    display.bind()
    # Only I2C can tell that it is away.
    with contextlib.suppress(OSError if display.part.address else ()):
        display.show(border())
    assert display.after(12).lit == set()
    display.control("plug")
    assert display.after(PERIOD).lit == border()


@pytest.mark.parametrize("period", [0.1, 1, 5])
def test_one_period_is_enough_whenever_the_fault_comes(display, period):
    chance = random.Random(period)
    display.set("refresh_ms", round(period * 1000))
    display.show(noise(3))
    right = looks(display.glass)
    for _ in range(40):
        display.board.sleep(chance.uniform(0, period))
        fault = random_fault(chance)
        display.control(fault)
        assert looks(display.after(period)) == right, fault


def test_a_busy_panel_is_repaired_too(display, fb):
    display.set("refresh_ms", 200)
    display.control("brown-out")
    for x in range(15):
        fb.write(b"\xff\xff")
        display.board.sleep(FRAME)
    assert display.glass.lit == {(x, 0) for x in range(15)}


def test_repair_is_invisible(display):
    display.set("invert", 1)
    picture = display.show(noise(4))
    display.show({(x, y - 3) for x, y in picture if y >= 3})
    before, after = display.glass, display.after(3 * PERIOD)
    assert after.received - before.received >= 3 * 8 * 132
    assert (after.changes, after.history) == (before.changes, before.history)


@pytest.mark.buses("spi")
def test_repair_yields_to_a_writer(display, fb):
    display.bus("slow 5000")
    display.set("refresh_ms", 1000)
    start = display.glass.received
    while display.after(0.01).received == start:
        pass
    fb.write(b"\xff\xff")
    glass = display.glass
    assert glass.lit == {(0, 0)}
    assert glass.received - start < 4 * 135


def test_repair_can_be_turned_off_and_on(display):
    display.show(border())
    display.set("refresh_ms", 0)
    display.control("reset")
    assert display.after(30).lit == set()
    display.set("refresh_ms", 100)
    assert display.after(0.1).lit == border()


@fallible
@pytest.mark.parametrize("refresh_ms", [0, 5000])
def test_a_dead_bus(display, fb, refresh_ms):
    display.set("refresh_ms", refresh_ms)
    display.bus("dead")
    for seed in range(5):
        assert fails(display, lambda: fb.show(fb.encode(noise(seed))))
        display.board.sleep(10)
    assert fails(display, lambda: display.set("contrast", 0))
    name = errno.errorcode[dead_bus_error(display)]
    assert re.findall("cannot write to the panel: -(E[A-Z]+)",
                      display.board.log()) == [name]
    display.bus("well")
    glass = display.after(PERIOD)
    assert (glass.lit, glass.volts) == (noise(4), volts(display, 0))


@fallible
def test_a_write_succeeds_soon_after_a_glitch(display, fb):
    display.bus("dead")
    assert fails(display, lambda: display.show(noise(1)))
    display.bus("well")
    display.board.sleep(0.05)
    assert display.show(noise(2)) == display.glass.lit


@fallible
@pytest.mark.parametrize("transfers", [0, 1, 2, 7, 15])
def test_a_bus_that_fails_in_mid_frame(display, fb, transfers):
    with fb.mmap(16384) as memory:
        display.bus(f"dead {transfers}")
        memory.store(0, fb.encode(noise(5)))
        assert display.after().lit != noise(5)
        assert fails(display, lambda: fb.write(fb.encode(noise(5))))
        display.bus("well")
        assert display.after(0.2).lit == noise(5)


@fallible
def test_a_bus_that_is_dead_at_probe(display):
    display.unbind()
    display.bus("dead")
    display.bind()
    assert fails(display, lambda: display.show(border()))
    display.board.sleep(1)
    # The chip waits longer for its settings than the data sheet likes.
    display.control("reset")
    display.bus("well")
    assert display.after(PERIOD).lit == border()


@fallible
def test_blanking_on_a_dead_bus(display, fb):
    display.show(border())
    display.bus("dead")
    assert fails(display, lambda: fb.ioctl(FBIOBLANK, 1))
    display.bus("well")
    assert display.after(PERIOD).phase == "asleep"
    display.bus("dead")
    assert fails(display, lambda: fb.ioctl(FBIOBLANK, 0))
    display.bus("well")
    assert display.after(PERIOD).lit == border()


@pytest.mark.parametrize("values", [(5000, 5000), (5000, 4900)])
def test_storing_the_period_puts_off_no_repair(display, values):
    picture = display.show(noise(1))
    display.control("damage 50")
    for value in values * 2:
        display.set("refresh_ms", value)
        display.board.sleep(1.25)
    assert display.glass.lit == picture


@fallible
@pytest.mark.parametrize("nag", [
    "echo $i >/dev/fb1", "echo 30 >$lcd/contrast", "echo 1 >$lcd/invert",
    "echo 5000 >$lcd/refresh_ms", "echo $((i % 2)) >$lcd/graphics/fb1/blank"])
def test_nothing_gets_round_the_back_off(display, nag):
    board = display.board
    display.bus("dead")
    assert fails(display, lambda: display.show(noise(1)))
    board.sleep(10)
    before = display.bus_failures
    assert display.number == 1
    errors = board.sh(
        f"lcd={display.folder}; for i in $(seq 100); do {nag}; done",
        check=False)
    assert all("write error" in line for line in errors.splitlines())
    assert display.bus_failures - before <= 1
