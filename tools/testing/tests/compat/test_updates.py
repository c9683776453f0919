# SPDX-License-Identifier: GPL-2.0-only
"""When a program's screen reaches the display, and what can go wrong."""

import pytest

from board.i2c import I2cBus
from compat.server import Raised
from display import trimmed

ROWS = ["Time 12:34:56", "Load 0.41 0.38 0.35", "Mem  412M of 924M", "Up 3 d"]
DRAW = """
def draw(rows, pause=0):
    lcd.clear()
    for number, row in enumerate(rows):
        if pause:
            time.sleep(pause)
        lcd.cursor_pos = (number, 0)
        lcd.write_string(row)
"""


@pytest.fixture
def display(rig):
    """The backpack with ROWS on it. A film is running."""
    rig.start(rig.backpack)
    rig.run(DRAW, f"draw({ROWS})")
    assert rig.backpack.rows == ROWS
    rig.backpack.control("film")
    return rig.backpack


def screens_seen(display):
    return [trimmed(frame) for frame in display.part.film(display.board)]


@pytest.mark.parametrize("program", [
    f"draw({ROWS})",
    f"draw({ROWS}, pause=0.02)",
    f"for _ in range(300): draw({ROWS})",
    f"for _ in range(30): draw({ROWS}, pause=0.004)",
    f"lcd = CharLCD('PCF8574', 0x27); draw({ROWS})"],
    ids=["once", "slowly", "no pause", "short pauses", "a new object"])
def test_the_same_text_after_clear_sends_nothing(rig, display, program):
    rig.run(program)
    assert screens_seen(display) == [ROWS]
    assert display.glass.counts.strobes == 0


def test_only_what_changed_is_sent(rig, display):
    changed = ["Time 12:35:07", *ROWS[1:]]
    rig.run(f"draw({changed})")
    assert display.rows == changed
    assert display.glass.counts.writes <= len("5:07")
    assert display.glass.counts.clears == 0


@pytest.mark.parametrize("rows", [
    [letter * 20 for letter in "wxyz"], [""], ["w" * 20], ["w" * 20] * 2,
    ["w" * 20] * 3])
def test_the_display_is_right_within_50_ms(rig, display, rows):
    last_call = rig.run(f"draw({rows})", "result = time.monotonic_ns()",
                        wait=0.1)
    assert display.rows == rows
    assert display.glass.time - last_call <= 50_000_000


@pytest.mark.parametrize("redraw", ["lcd.clear()", "lcd.home()"])
def test_a_program_that_never_pauses_is_shown_and_slowed(rig, redraw):
    display = rig.start(rig.backpack)
    rig.run("lcd.write_string('0')")
    display.control("film")
    seconds, busy = rig.run(
        "began, used = time.monotonic(), time.process_time()",
        "for count in range(1500):",
        f"    {redraw}; lcd.write_string(str(count))",
        "result = time.monotonic() - began, time.process_time() - used")
    assert display.rows[0].startswith("1499")
    seen = screens_seen(display)
    assert len({rows[0] for rows in seen}) > 10
    assert [""] not in seen
    assert busy < seconds / 2


def test_a_row_is_not_held_for_ever(rig, display):
    last_call = rig.run(
        "lcd.clear()",
        "for _ in range(40):",
        "    lcd.home(); lcd.write_string('Hi'); time.sleep(0.02)",
        "result = time.monotonic_ns()")
    assert display.rows == ["Hi"]
    assert display.glass.time < last_call


def test_a_failing_bus_raises_nothing_and_loses_nothing(rig, display):
    display.control("forgive")
    rig.board.control(I2cBus(), "dead")
    rig.run("draw(['one'])", "time.sleep(0.2)", "draw(['two'])", "lcd.close()")
    assert display.rows == ROWS
    rig.board.control(I2cBus(), "alive")
    rig.board.sleep(5)
    assert display.rows == ["two"]
    display.control("strict")
    warning, = rig.server.log.splitlines()
    assert "/dev/lcd does not answer" in warning


def test_a_failure_of_the_last_screen_is_reported(rig, display):
    log = rig.server.log
    display.control("forgive")
    rig.board.control(I2cBus(), "dead")
    rig.run("draw(['last'])", "lcd.close()")
    rig.board.control(I2cBus(), "alive")
    rig.board.sleep(5)
    display.control("strict")
    warning, = rig.server.log.removeprefix(log).splitlines()
    assert "/dev/lcd does not answer" in warning


def test_a_display_that_has_gone_raises_and_comes_back(rig):
    display = rig.start(rig.small)
    log = rig.server.log
    count = ("import os; result = len(os.listdir('/proc/self/fd')), "
             "len(os.listdir('/proc/self/task'))")
    files_and_threads = rig.run("lcd.write_string('kept ')", count, wait=0)
    display.unbind()
    with pytest.raises(Raised, match="DisplayGone: /dev/lcd1 has gone"):
        rig.run("lcd.write_string('too ')")
    display.bind()
    rig.run("lcd.write_string('now')", wait=0.5)
    assert display.rows == ["kept too now"]
    for _ in range(20):
        display.restart()
        rig.run("CharLCD('PCF8574', 0x3f).write_string('back')", wait=0.3)
    assert display.rows == ["back"]
    assert rig.run(count) == files_and_threads
    assert rig.server.log == log
