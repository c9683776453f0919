# SPDX-License-Identifier: GPL-2.0-only
"""Lifetime and repair on two processors, under KASAN, lockdep and kmemleak."""

import contextlib
import os
import random
import time
from dataclasses import replace
from pathlib import Path

import pytest

from board import devicetree
from board.fbdev import FBIOBLANK
from board.host import Failure
from board.machine import KERNEL_WARNING
from board.panel import Panel
from panel import test_removal
from panel.rig import BENCH, PLAIN, SWITCHED, attach, border, noise, wall
from panel.test_repair import looks, random_fault

pytestmark = pytest.mark.kernel("debug")

LATE = Panel("late", chip_select=2, dc=30, reset=31, power=32, led=33)
SPARE = wall([(Panel(), ""), (Panel(), "sitronix,text-device;")], first=20)
TEXT = SPARE.parts[1]
PARTS = (*BENCH.parts, *SPARE.parts)
# Without device links, a missing supplier is left to the driver's own probe.
SETUP = replace(BENCH, parts=(*PARTS, LATE), source=SPARE.source,
                cmdline="fw_devlink=off suspend.pm_test_delay=0")
OVERLAY = """
    /dts-v1/;
    /plugin/;
    &{/} {
        light: late-light {
            compatible = "gpio-backlight";
            gpios = <&gpio 33 0>;
        };
        supply: late-supply {
            compatible = "regulator-fixed";
            regulator-name = "late";
            gpio = <&gpio 32 0>;
            enable-active-high;
        };
    };
    &spi0 {
        display@2 {
            compatible = "sitronix,st7565p";
            reg = <2>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 30 0>;
            reset-gpios = <&gpio 31 1>;
            backlight = <&light>;
            power-supply = <&supply>;
        };
    };"""


@pytest.fixture
def board(boot):
    return boot(SETUP)


def alone(board, part):
    """With no other panel, it is /dev/fb1."""
    for other in (attach(board, each) for each in PARTS):
        if other.bound:
            other.unbind()
    return attach(board, part).restart()


@pytest.fixture
def display(board):
    return alone(board, PLAIN)


@pytest.fixture
def switched(board):
    return attach(board, SWITCHED).restart()


def eventually(board, condition):
    """Time is real on this kernel, and the host may be busy."""
    deadline = time.monotonic() + 20
    while not condition():
        if time.monotonic() > deadline:
            return False
        board.sleep(0.03)
    return True


@pytest.mark.parametrize("removal", [
    test_removal.test_unbind_while_open,
    test_removal.test_unbind_with_an_update_pending,
    test_removal.test_unbind_in_mid_transfer])
def test_removal_while_open(display, fb, removal):
    removal(display, fb)


@pytest.mark.parametrize("part, arguments, users", [
    (PLAIN, "200", 8), (TEXT, "40 text", 10)], ids=["200", "40 with text"])
def test_bind_cycles_under_load(board, part, arguments, users):
    display = alone(board, part)
    board.compile(Path(__file__).with_name("stress.c"), "/tmp/stress")
    report = board.sh(f"/tmp/stress {display.name} {arguments}")
    counts = [int(line.split()[1]) for line in report.splitlines()]
    assert len(counts) == users and min(counts) >= 10, report
    assert display.restart().show(border()) == display.glass.lit
    board.unload("st7565fb")


def test_text_outlives_the_device_and_holds_the_module(board):
    display = alone(board, TEXT)
    with display.open(os.O_NONBLOCK) as file:
        file.write(b"\033[LB\033[L*pending")
        display.unbind()
        with pytest.raises(Failure):
            board.unload("st7565fb")
        with pytest.raises(OSError):
            file.read()
    board.unload("st7565fb", "lcdtext")


def test_overlay_removal_while_in_use(board):
    display = attach(board, LATE)
    with board.overlay(devicetree.compile_source(OVERLAY)) as overlay:
        assert eventually(board, lambda: display.ready)
        with (display.framebuffer() as fb, fb.mmap(16384) as memory,
              display.console() as console):
            console.write("hello")
            text = console.dots("hello")
            assert eventually(board, lambda: display.glass.lit == text)
            memory.store(0, fb.encode(noise(1)))
            overlay.close()
            down = display.glass
            memory.store(0, bytes(16384))
            console.write("more")
            fb.fsync()
    assert (down.phase, down.backlight) == ("unpowered", 0)
    assert display.after() == down


def suspend(board):
    board.put("/sys/power/pm_test", "devices")
    board.put("/sys/power/state", "freeze")


def test_suspend_cuts_the_supply_and_resume_restores(switched):
    switched.set("contrast", 20)
    switched.show(noise(2))
    before = switched.glass
    suspend(switched.board)
    after = switched.glass
    assert [step.phase for step in after.history
            if step.ns > before.history[-1].ns] == [
        "off", "asleep", "reset", "unpowered", "reset", "off", "on"]
    assert (looks(after), after.backlight) == (looks(before), 1)


def test_suspend_under_the_console_and_a_mapping(board, display, switched, fb):
    for each in display, switched:
        each.set("refresh_ms", 100)
    with switched.console() as console, fb.mmap(16384) as memory:
        console.write("text")
        memory.store(0, fb.encode(noise(3)))
        suspend(board)
        text = console.dots("text")
        assert eventually(board, lambda: switched.glass.lit == text)
        assert eventually(board, lambda: display.glass.lit == noise(3))


def test_text_comes_back_after_suspend(board):
    display = attach(board, TEXT).restart()
    display.write("awake")
    suspend(board)
    assert display.rows == ["awake"]


def test_a_blanked_panel_resumes_blanked(switched):
    switched.show(border())
    with switched.framebuffer() as fb:
        fb.ioctl(FBIOBLANK, 1)
        suspend(switched.board)
        assert (switched.glass.phase, switched.glass.backlight) == (
            "asleep", 0)
        fb.ioctl(FBIOBLANK, 0)
    assert (switched.glass.lit, switched.glass.backlight) == (border(), 1)


@pytest.mark.parametrize("driver", ["gpio-backlight", "reg-fixed-voltage"])
def test_probe_waits_for_a_supplier(switched, driver):
    board, folder = switched.board, f"/sys/bus/platform/drivers/{driver}"
    supplier, = [name for name in board.sh(f"ls {folder}").split()
                 if "st7565" in name]
    switched.unbind()
    board.put(f"{folder}/unbind", supplier)
    board.put("/sys/bus/spi/drivers_probe", switched.name)
    assert not switched.bound
    assert f"{switched.name}\tst7565fb: cannot get" in board.get(
        "/sys/kernel/debug/devices_deferred").decode()
    board.put(f"{folder}/bind", supplier)
    assert eventually(board, lambda: switched.ready)
    assert switched.show(border()) == switched.glass.lit


def bind_without_memory(display, n):
    """Fail the nth allocation of a probe; return whether it makes so many."""
    with (display.board.open("/proc/self/fail-nth") as nth,
          display.board.open(f"{display.driver}/bind", os.O_WRONLY) as bind):
        nth.write(b"%d" % n)
        with contextlib.suppress(OSError):
            bind.write(display.name.encode())
        left = int(nth.read())
        nth.write(b"0")
    return not left


def test_each_allocation_in_probe_may_fail(board):
    display = alone(board, TEXT)
    board.put("/sys/kernel/debug/failslab/ignore-gfp-wait", "N")
    board.put("/sys/kernel/debug/failslab/verbose", "0")
    display.unbind()
    board.check()

    n, failures = 1, 0
    while bind_without_memory(display, n):
        n += 1
        if display.bound:
            display.unbind()
        else:
            failures += 1
            assert display.glass.phase == "reset"
    assert failures >= 20
    assert display.show(border()) == display.glass.lit

    # vmalloc() reports its failure with a trace; nothing else may.
    log = board.sh("dmesg -c")
    assert len(KERNEL_WARNING.findall(log)) == log.count("vmalloc error"), log


def test_1000_faults_are_repaired(board):
    """Several panels take turns, so that none is waited for long."""
    displays = [attach(board, part).restart() for part in PARTS]
    chance = random.Random(7565)
    right, faults = {}, {}
    for seed, display in enumerate(displays):
        assert display.show(noise(seed)) == display.glass.lit
        right[display.part] = looks(display.glass)
        display.set("refresh_ms", 100)

    for _ in range(1000 // len(displays)):
        for display in displays:
            faults[display.part] = random_fault(chance)
            display.control(faults[display.part])
        board.sleep(0.05)
        for display in displays:
            assert eventually(board, lambda: looks(display.glass)
                              == right[display.part]), faults[display.part]


def test_nothing_has_leaked(switched):
    """Covers the tests above, which ran on the same board."""
    switched.show(border())
    switched.board.unload("st7565fb")
    assert switched.board.leaks() == ""
