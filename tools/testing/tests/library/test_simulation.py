# SPDX-License-Identifier: GPL-2.0-only
"""The simulated display itself: compiling it, and MONOLCD_SIMULATE."""

import os
import pty
import re
import subprocess
import sys
import termios

import pytest

import monolcd
from board.host import ROOT, run
from library.rig import example
from monolcd.testing import SimulatedDisplay, building
from pictures.material import lit

HELLO = "import monolcd; lcd = monolcd.TextDisplay(); lcd.show('Grüße'); "


def environment(**variables):
    return {**os.environ, "PYTHONPATH": str(ROOT / "tools"),
            "MONOLCD_SIMULATE": "8x2", **variables}


def python(code, **variables):
    return subprocess.run([sys.executable, "-B", "-c", code], text=True,
                          env=environment(**variables), capture_output=True)


def test_the_manuals_test_passes_and_can_fail(tmp_path):
    test = example("Testing a screen")
    for text, status in (test, 0), (test.replace('"-18°C")', '"-1")', 1), 1):
        (tmp_path / "test_screen.py").write_text(text)
        done = subprocess.run(
            [sys.executable, "-B", "-m", "pytest", "-p", "no:xdist"],
            cwd=tmp_path, env=environment(MONOLCD_SIMULATE=""),
            capture_output=True, text=True)
        assert done.returncode == status, done.stdout


@pytest.mark.parametrize("size", ("1x1", "16x1", "80x1", "8x2", "40x2", "16x4",
                                  "20x4", "40x4", " 20X4", "24×3"))
def test_every_cell_of_a_module(simulate, size):
    display, lcd = simulate(size), monolcd.TextDisplay()
    columns, rows = map(int, re.findall(r"\d+", size))
    text = [("abcdefghijk"[row:] * 12)[:columns] for row in range(rows)]
    lcd.show("\n".join(text))
    assert display.text == text
    assert display.image().size == (6 * columns - 1, 9 * rows - 1)


@pytest.mark.parametrize("size", ("", "16", "0x2", "41x2", "20x5", "128x128"))
def test_sizes_that_no_display_has(size):
    with pytest.raises(ValueError, match="such as 16x2 or 20x4"):
        SimulatedDisplay(size)


def test_a_size_that_is_no_string():
    with pytest.raises(TypeError, match="size must be a str, not tuple"):
        SimulatedDisplay((16, 2))


def test_a_module_has_only_eight_glyph_slots(simulate):
    display = simulate("16x2")
    monolcd.TextDisplay().show("àáâãåèéêëì")
    assert display.text[0].rstrip() == "àáâãåèéêei"


def test_blocks_nest_and_print_nothing(capfd):
    with SimulatedDisplay("8x1") as outer:
        with SimulatedDisplay("128x32") as inner:
            monolcd.TextDisplay("/dev/lcd3").show("in")
        monolcd.TextDisplay().show("out")
    assert outer.text == ["out     "] and inner.text[0].rstrip() == "in"
    assert inner.image().size == (128, 32) and lit(inner.image())
    assert capfd.readouterr() == ("", "")
    with pytest.raises(monolcd.DisplayNotFound):
        monolcd.TextDisplay("/dev/no-such-lcd")


def test_without_a_terminal_the_last_screen_is_printed_once():
    done = python(HELLO + "import os; print('own', flush=True); "
                  "os.fork() or exit(); os.wait(); "
                  r"lcd.write('\f2nd\n\033[L-')")
    assert (done.stdout.splitlines(), done.stderr) == ([
        "own", "┌────────┐", "│2nd     │", "│        │",
        "└────────┘ light off"], "")


@pytest.mark.parametrize("arguments, status, output", (
    (("message", "--for", "0", "Hi"), 0, "│   Hi   │"),
    (("message", "Door", "open"), 1, "there is no open"),
    (("big", "3"), 0, "│▔═█     │")))
def test_the_command_through_a_pipe(arguments, status, output):
    done = subprocess.run(
        [sys.executable, "-B", ROOT / "tools/bin/monolcd", *arguments],
        env=environment(), capture_output=True, text=True)
    assert done.returncode == status and output in done.stdout + done.stderr


def test_a_panel_is_printed_as_braille():
    done = python("import monolcd; monolcd.Panel().display_dots("
                  "[b'1' + bytes(127)] * 64)", MONOLCD_SIMULATE="128x64")
    assert done.stdout.splitlines()[1:-1] == [f"│⡇{chr(0x2800) * 63}│"] * 16


def test_in_a_terminal_a_row_scrolls_while_the_program_waits():
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    code = HELLO + "lcd.overflow = 'scroll'; lcd.show('abcdefghi'); input()"
    with subprocess.Popen([sys.executable, "-B", "-c", code],
                          env=environment(NO_COLOR="1"), stdin=theirs,
                          stdout=theirs) as child:
        os.close(theirs)
        output = b""
        while "│bcdefghi│".encode() not in output:
            output += os.read(ours, 4096)
        os.write(ours, b"\n")
    os.close(ours)
    assert child.returncode == 0


def test_a_wrong_size_names_the_variable():
    done = python(HELLO, MONOLCD_SIMULATE="1602")
    assert "MONOLCD_SIMULATE: cannot simulate '1602'" in done.stderr


def test_without_a_compiler_one_line_says_what_to_install(tmp_path):
    done = subprocess.run(
        [sys.executable, "-B", ROOT / "tools/bin/monolcd", "message", "Hi"],
        env=environment(PATH="", CC="", XDG_CACHE_HOME=str(tmp_path)),
        capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (
        1, "", "monolcd: the simulated display needs a C compiler, and there "
        "is no cc: install gcc or clang\n")


@pytest.mark.parametrize("compiler", ("gcc", "clang"))
def test_it_compiles_once_and_without_warnings(tmp_path, compiler):
    variables = {"CC": f"{compiler} -Wall -Wno-pointer-sign -Werror",
                 "XDG_CACHE_HOME": str(tmp_path)}
    for path in os.environ["PATH"], "":
        done = python(HELLO, PATH=path, **variables)
        assert "│Grüße   │" in done.stdout, done.stderr


def test_it_needs_none_of_linuxs_headers():
    headers = run("gcc", "-M", *building.FLAGS, *building.sources()).split()
    of_linux = [name for name in headers if re.search("/(linux|asm)/", name)]
    assert of_linux
    assert [name for name in of_linux
            if not name.startswith(str(building.HEADERS))] == []
