# SPDX-License-Identifier: GPL-2.0-only
"""Unbinding, unloading, suspend and shutdown, at awkward moments."""

import errno
import os
from dataclasses import replace
from pathlib import Path
from select import POLLERR, POLLHUP

import pytest

from board import devicetree, programs
from board.character import Character
from board.host import Failure
from board.machine import Setup
from character import rig
from display import Display, glyph

debug = pytest.mark.kernel("debug")


def assert_dead(file):
    for call in lambda: file.write(b"x"), file.read, file.fsync:
        with pytest.raises(OSError) as error:
            call()
        assert error.value.errno == errno.ENODEV
    assert file.poll(0) == POLLERR | POLLHUP


def suspend(board):
    """Take every device down for a second."""
    board.sh("echo 1 >/sys/module/suspend/parameters/pm_test_delay;"
             "echo devices >/sys/power/pm_test; echo freeze >/sys/power/state")


@pytest.mark.kernel("6.12", "debug")
def test_unbind_while_open(bind):
    lcd = bind("backpack")
    with lcd.open(os.O_NONBLOCK) as old:
        old.write(b"\x1b[L*pending\xe2")
        lcd.unbind()
        assert lcd.rows == [""]
        assert lcd.glass.backlight == 0
        lcd.control("reset")
        assert_dead(old)
        lcd.board.sleep(0.1 if lcd.board.kernel.name == "debug" else 10)
        assert lcd.glass.counts.strobes == 0

        lcd.bind()
        assert_dead(old)
    assert lcd.write("new") == ["new"]


def test_unbind_wakes_a_writer(bind):
    lcd = bind("backpack")
    lcd.board.sh("(printf '%020d\\n' 1 2 3 4 >/tmp/screen;"
                 " dd if=/tmp/screen of=/dev/lcd 2>/tmp/error) &")
    lcd.board.sleep(0.03)
    lcd.unbind()
    assert b"No such device" in lcd.board.get("/tmp/error")


@debug
def test_module_removal(bind):
    lcd = bind("readable")
    with lcd.open() as file:
        with pytest.raises(Failure):
            lcd.board.unload("st7066")
        file.write(b"\x1b[L*still here")
        assert lcd.rows == ["still here"]
    lcd.board.unload("st7066")
    assert lcd.rows == [""]


@debug
def test_overlay_removal_while_open(plug):
    lcd = plug("readable")
    node = replace(lcd.part, name="late").device().replace("/ {", "&{/} {")
    blob = devicetree.compile_source(f"/dts-v1/; /plugin/; {node}")
    lcd.board.put("/sys/bus/platform/drivers_autoprobe", "1")
    with lcd.board.overlay(blob):
        file = lcd.open()
        file.write(b"live")
        assert lcd.rows == ["live"]
    assert_dead(file)
    file.close()


@debug
@pytest.mark.parametrize("name", ["backpack", "powered", "switched"])
def test_suspend_and_resume(bind, name):
    lcd = bind(name)
    lcd.set("refresh_ms", 60000)
    lcd.write(glyph(1, range(8)) + "\1 déjà vu")
    good = lcd.glass
    lcd.control("film")
    suspend(lcd.board)
    assert lcd.glass == good
    assert lcd.glass.contrast == good.contrast

    film = lcd.part.film(lcd.board)
    asleep, _ = max(zip(film, film[1:]),
                    key=lambda pair: pair[1].time - pair[0].time)
    assert (asleep.on, asleep.backlight) == (False, 0)


def test_no_repair_while_suspended(boot):
    board = boot(Setup(("dtoverlay=st7066-lcd,refresh_ms=1700",),
                       (Character(),), slowness=4))
    board.load("st7066")
    lcd = Display(board, Character(), "/dev/lcd")
    lcd.write("text")
    lcd.control("reset")
    suspend(lcd.board)
    # Nor at once afterwards, since resuming has sent everything.
    lcd.board.sleep(0.2)
    assert (lcd.rows, lcd.glass.counts.writes) == (["text"], len("text"))


@pytest.mark.parametrize("how, rows", [
    ("reboot", ["Reloading", "System..."]),
    ("halt", ["System Halted."]),
    ("poweroff", ["Power off."])])
def test_shutdown_message(bind, how, rows):
    displays = [bind(name, None)
                for name in ("lcd16x2", "gpiolib", "mjkdz", "switched")]
    for lcd in displays:
        lcd.write("\x1b[LC\x1b[L-\x1b[Ld\x1b[LLtext")
    # gpio-pcf857x's own shutdown raises every line at once.
    for name, part in rig.PARTS.items():
        if part.backpack and name not in rig.CLIENTS:
            lcd.board.control(part, "forgive")
    lcd.board.shut_down(how)
    for lcd in displays:
        assert (lcd.rows, lcd.glass.backlight) == (rows, 1)
        assert lcd.glass.cursor is None
        lcd.control("reset")
        lcd.board.sleep(10)
        assert lcd.glass.counts.strobes == 0


@debug
def test_failed_probes_leak_nothing(plug):
    """Each allocation fails in turn; then a supplier or the module is away."""
    lcd = plug("powered")
    board = lcd.board
    board.put("/sys/kernel/debug/kmemleak", "clear")
    board.put("/sys/kernel/debug/failslab/ignore-gfp-wait", "N")
    board.put("/sys/kernel/debug/failslab/verbose", "0")

    failures = 0
    with board.open("/proc/self/fail-nth") as nth:
        for number in range(1, 1000):
            with (board.open(f"{rig.DRIVER}/bind", os.O_WRONLY) as file,
                  board.open("/proc/self/fail-nth") as remaining):
                nth.write(b"%d" % number)
                try:
                    file.write(b"powered-display")
                except OSError:
                    failures += 1
                left = int(remaining.read())
                nth.write(b"0")
            if board.exists(f"{rig.DRIVER}/powered-display"):
                lcd.unbind()
            assert not lcd.glass.controllers[0].powered
            assert not board.exists("/sys/class/misc/lcd")
            if left:
                break
    assert failures > 10 and left

    supplier = "/sys/bus/platform/drivers/pwm-backlight"
    board.put(f"{supplier}/unbind", "backlight")
    with pytest.raises(OSError):
        lcd.bind()
    board.put(f"{supplier}/bind", "backlight")
    lcd.bind()
    assert lcd.write("back") == ["back"]
    lcd.unbind()

    absent = plug("readable")
    absent.control("unplug")
    with pytest.raises(OSError):
        absent.bind()
    absent.control("plug")
    assert board.leaks() == ""


@debug
@pytest.mark.parametrize("name, cycles", [("powered", 200), ("backpack", 40)])
def test_bind_cycles_under_load(plug, name, cycles):
    lcd = plug(name)
    board = lcd.board
    board.compile(Path(__file__).with_name("crowd.c"), "/bin/crowd")
    board.sh("rm -f /tmp/done; touch /tmp/go;"
             "(crowd >/tmp/tally; mv /tmp/tally /tmp/done) &")
    for cycle in range(cycles):
        lcd.bind()
        board.sleep(0.02 * (cycle % 4))
        lcd.unbind()
    board.sh("rm /tmp/go; until [ -e /tmp/done ]; do sleep 0.2; done")
    tally = [int(number) for number in board.get("/tmp/done").split()]
    assert len(tally) == 10 and min(tally) > 0

    lcd.bind()
    assert lcd.write("sound") == ["sound"]
    lcd.unbind()
    assert board.leaks() == ""


def test_a_notice_that_races_with_unbinding_has_the_nodes_name(boot):
    """The writer gets in after the node has gone, but before the display."""
    board = boot(replace(rig.setup("lcd20x4", "backpack"),
                         cmdline="slub_debug=P"), fresh=True)
    rig.load(board, "st7066")
    rig.display(board, "backpack").bind()
    lcd = rig.display(board, "lcd20x4", "/dev/lcd1")
    lcd.bind()
    programs.install(board, "chrt")
    board.stall("devm_unregister_reboot_notifier")
    board.bash(f"""mkfifo /tmp/idle; exec 3>/dev/lcd1 4<>/tmp/idle
        (/usr/bin/chrt -f -p 50 $BASHPID; read -t 0.15 <&4
         printf 'x\\377y' >&3) &
        sleep 0.05; echo {lcd.name} >{lcd.driver}/unbind; wait""")
    assert "/dev/lcd1: bytes that are not UTF-8" in board.log()
    board.usable = False


@pytest.mark.parametrize("how, text, light", [
    ("poweroff", "\fSafe to unplug\n", 1), ("halt", "\f\x1b[L-\x1b[Ld", 0),
    ("reboot", "\fBack soon", 1)])
def test_shutdown_keeps_the_glass(bind, how, text, light):
    displays = [bind(name, None) for name in ("lcd20x4", "backpack")]
    for lcd in displays:
        assert lcd.get("shutdown") == "message\n"
        with pytest.raises(OSError):
            lcd.set("shutdown", "blank")
        lcd.set("shutdown", "keep")
        lcd.write(text)
    before = [lcd.after(0.1) for lcd in displays]
    displays[0].board.shut_down(how)
    assert [lcd.glass for lcd in displays] == before
    assert [glass.backlight for glass in before] == [light] * 2
