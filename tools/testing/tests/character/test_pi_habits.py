# SPDX-License-Identifier: GPL-2.0-only
"""Buses that behave as a Pi's do."""

import errno

import pytest

from board import programs
from board.host import ROOT
from board.i2c import I2cBus
from character.rig import NEIGHBOUR

BUS = I2cBus()
ROWS = ["Temp 21.5 C", "second row 5€", "the third", "and the last is full"]
TEXT = "\f" + "\n".join(ROWS)


@pytest.mark.parametrize("ns", [400, 3000])
@pytest.mark.parametrize("name", ["lcd20x4", "eight", "lcd40x4", "readable"])
def test_gpio_writes_that_land_late(board, bind, name, ns):
    board.delay_gpio(ns)
    lcd = bind(name)
    assert lcd.write(TEXT) == ROWS
    lcd.control("ddram 0 0x23")
    board.sleep(5)
    assert lcd.rows == ROWS


@pytest.mark.parametrize("name", ["backpack", "mcp23008", "readback", "ti"])
def test_arbitration_lost_at_every_byte(board, bind, name):
    BUS.configure(board, retries=3)
    lcd = bind(name)
    lcd.set("refresh_ms", 0)
    for byte in range(1000):
        lcd.write("\fother words")
        board.control(BUS, f"lose {byte}")
        assert lcd.write("\fTemp 21.5 C") == ["Temp 21.5 C"], byte
        if BUS.cut_is_pending(board):
            break
    assert byte > 4 * len("Temp 21.5 C")
    # The adapter's other users still get theirs.
    assert board.state(BUS)["retries"] == 3


@pytest.mark.parametrize("name", ["backpack", "gpiolib"])
def test_arbitration_lost_for_good(board, bind, name):
    BUS.configure(board, retries=3)
    lcd = bind(name)
    lcd.write("\f")
    board.control(BUS, "jammed")
    for _ in range(3):
        with pytest.raises(OSError) as error:
            lcd.write("\rabc")
        assert error.value.errno == errno.EIO
    board.sleep(10)
    before = board.log().count("lost arbitration")
    board.sleep(60)
    # Each of up to 25 tries is one transfer, which the core may repeat.
    assert 0 < board.log().count("lost arbitration") - before <= 25 * 4
    board.control(BUS, "alive")
    board.sleep(5)
    assert lcd.rows == ["abc"]


@pytest.mark.parametrize("nag", [
    "printf '\\f%s' $i >/dev/lcd", "printf '\\e[LI' >/dev/lcd",
    "echo 5000 >$lcd/refresh_ms", "echo a02 >$lcd/rom", "echo text >$lcd/mode",
    "printf '\\f%080d' 7 >/dev/lcd; usleep 10000"])
def test_nothing_gets_round_the_back_off(board, bind, nag):
    lcd = bind("backpack")
    lcd.set("overflow", "scroll")
    lcd.set("scroll_step_ms", 50)
    board.control(BUS, "dead")
    with pytest.raises(OSError):
        lcd.write("x")
    board.sleep(10)
    board.control(BUS, "reset")
    board.sh(f"lcd={lcd.folder}; for i in $(seq 100); do {nag}; done", False)
    assert BUS.traffic(board, 0x27).transfers <= 1


def test_a_clock_slower_than_it_states(board, bind):
    """The turns are as much longer, as the manual warns."""
    BUS.configure(board, real_hz=40000)
    lcd = bind("backpack")
    NEIGHBOUR.poll(board, 0.001)
    assert lcd.write(TEXT) == ROWS
    assert 5e6 < NEIGHBOUR.rest(board).longest_ns < 12.5e6
    assert "core_freq_min" in (
        ROOT / "Documentation/controller.md").read_text()


@pytest.mark.parametrize("policy, number", [("-f", 1), ("-r", 2)])
def test_the_users_priority_is_kept(board, lcd, policy, number):
    programs.install(board, "chrt")
    board.sh(f"/usr/bin/chrt {policy} -p 50 $(pidof st7066)")
    lcd.control("reset")
    board.sleep(6)
    stat = board.sh("cat /proc/$(pidof st7066)/stat").split()
    assert lcd.glass.one_line_ns
    assert (stat[39], stat[40]) == ("50", str(number))
