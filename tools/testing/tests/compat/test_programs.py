# SPDX-License-Identifier: GPL-2.0-only
"""Whole programs up to their exit, and the examples in porting.md."""

import re

import pytest

from board import userland
from install import manual
from monolcd.compat import lcddriver


def run(rig, program):
    rig.board.put("/tmp/whole.py", program)
    return rig.board.sh("python3 -m monolcd.compat /tmp/whole.py; echo $?")


def test_processes_share_the_screen_until_the_program_ends(rig):
    output = run(rig, """
import atexit, multiprocessing, os, sys
from RPLCD.i2c import CharLCD

lcd = CharLCD("PCF8574", 0x27)

def show(row, text):
    lcd.cursor_pos = (row, 0)
    lcd.write_string(text)

if __name__ == "__main__":
    atexit.register(lambda: CharLCD(device="/dev/lcd3").write_string("exit"))
    show(0, "old")
    go_on, tell = os.pipe()
    if not (child := os.fork()):
        os.read(go_on, 1)
        sys.exit()
    show(0, "parent")
    for row, method in enumerate(["fork", "spawn"], 1):
        worker = multiprocessing.get_context(method).Process(
            target=show, args=(row, method))
        worker.start()
        worker.join()
    show(3, "last")
    os.write(tell, b"!")
    os.waitpid(child, 0)
    sys.exit(3)
""")
    assert output == "3\n"
    assert rig.backpack.rows == ["parent", "fork", "spawn", "last"]
    assert rig.panel.rows == ["exit"]


@pytest.mark.parametrize("end", [
    "os._exit(0)", "os.execv('/bin/true', ['true'])",
    "signal.signal(number, signal.SIG_DFL); signal.raise_signal(number)"])
def test_the_last_text_shows_however_the_program_ends(rig, end):
    display = rig.start(rig.backpack)
    rig.run(f"""
import os, signal

def stop(number, frame):
    lcd.clear()
    lcd.write_string("Stopped")
    {end}

lcd.write_string("Running for now")
if not (child := os.fork()):
    signal.signal(signal.SIGTERM, stop)
    signal.raise_signal(signal.SIGTERM)
os.waitpid(child, 0)
""")
    assert display.rows == ["Stopped"]


def test_text_shows_during_a_call_that_holds_the_interpreters_lock(rig):
    display = rig.start(rig.backpack)
    ended = rig.run("import ctypes; libc = ctypes.PyDLL(None)",
                    "lcd.write_string('Measuring...'); libc.sleep(3)",
                    "result = time.monotonic_ns()")
    assert display.rows == ["Measuring..."]
    assert ended - display.glass.time > 2_900_000_000


def test_a_program_for_the_first_row_beside_the_status_screen(rig):
    board, display = rig.board, rig.backpack
    display.write("\fstale text\nstale too")
    board.put("/tmp/note", "three\nfour\n")
    status = board.sh("monolcd status --rows 3-4 --items file:/tmp/note "
                      "/dev/lcd >/dev/null 2>&1 & echo $!").strip()
    userland.wait_until(board, lambda: display.rows[2:] == ["three", "four"])
    rig.run("lcd = CharLCD('PCF8574', 0x27); lcd.write_string('first')",
            "time.sleep(0.1); lcd.clear(); lcd.write_string('one')", wait=3)
    assert display.rows == ["one", "", "three", "four"]
    board.sh(f"kill {status}")
    userland.wait_until(board, lambda: not board.exists(f"/proc/{status}/cwd"))


def example(heading):
    return manual.recipe(heading, "porting.md")


def test_the_manuals_programs(rig):
    rig.board.put("/tmp/weather.py", example("A program for RPLCD"))
    rig.board.sh("cd /tmp; " + example("Run a program unchanged"))
    assert rig.backpack.rows == ["Küche", "21.5°C"]
    assert run(rig, example("A program for a driver file")) == "0\n"
    assert rig.backpack.rows == ["Kitchen", "21.5°C"]
    rig.run(example("Or change one import"))
    assert rig.small.rows == ["Second display"]
    rig.run(example("From Adafruit's CharLCD"), "lcd.close()")
    assert rig.backpack.rows == ["Hello", "world"]


def test_the_manuals_equivalent_calls_are_equivalent(rig):
    """Each line of the table gives the same screen with all that we offer."""
    def screen_after(start, calls):
        rig.backpack.write("\x1bc\x1b[L+")
        rig.run("import monolcd; rows, block = [4] * 8, [31] * 8",
                *start, *calls)
        return rig.backpack.glass

    def calls_in(cell):
        calls = re.findall("`(.*?)`", cell)
        assert calls, cell
        return [f"lcd.{call.removeprefix('lcd.')}" for call in calls]

    rplcd = ("lcd = CharLCD('PCF8574', 0x27); lcd.create_char(0, block)",
             r"lcd.write_string('\0 old')")
    pasted = ("lcd = lcddriver.lcd(); lcd.lcd_load_custom_chars([block])",
              r"lcd.lcd_display_string('\0 old', 1)")
    library = ("lcd = monolcd.TextDisplay(); lcd.define_glyph(0, block)",
               r"lcd.write('\0 old')")
    unchanged = screen_after(library, [])
    table = manual.table("porting.md", "Equivalent calls")
    assert table
    for action, *cells in table:
        expected = screen_after(library, calls_in(cells[-1]))
        assert expected != unchanged, action
        assert screen_after(rplcd, calls_in(cells[0])) == expected, action
        assert screen_after(pasted, calls_in(cells[1])) == expected, action
    rig.backpack.write("\x1bc")


def test_the_manuals_names_exist():
    table = manual.table("porting.md", "The calls of driver files")
    assert table
    for variant, cell in table:
        names = re.findall(r"`(\w+)`", cell)
        assert names, variant
        for name in names:
            assert hasattr(lcddriver, name) or hasattr(lcddriver.lcd, name)


def test_the_manuals_program_for_luma(rig):
    rig.board.sh(f"ln -sf fb{rig.panel.number} /dev/fb-st7565")
    rig.run(example("From luma.lcd"), "device.cleanup()")
    assert rig.panel.glass.lit == {
        (x, y) for x in range(128) for y in range(64)
        if x in (0, 127) or y in (0, 63)}
