# SPDX-License-Identifier: GPL-2.0-only
"""Output that was meant for a terminal."""

import pytest

from board import programs
from board.character import Cursor

FULL = "abcdefghijklmnopqrst"
WRAP = "\x1b[?7h"

only_module = pytest.mark.parametrize("lcd", ["module"], indirect=True)


@pytest.fixture
def sh(lcd):
    """Run Debian's programs, with their output on the display."""
    if not lcd.board.exists("/usr/bin/clear"):
        programs.install(lcd.board, "tput", "clear", "ls", "tail")

    def sh(command, term="monolcd"):
        lcd.board.sh(f"export TERM={term}; ({command}) > {lcd.path}")
        return (lcd.rows + [""] * 3)[:4]

    return sh


@pytest.mark.parametrize("text, rows", [
    ("\x1b[2;3Hx\x1b[3;1fy\x1b[;5Hz", ["    z", "  x", "y"]),
    ("\x1b[99;99Hx\x1b[0;0Hy", ["y", "", "", "x".rjust(20)]),
    ("\x1b[2Bx\x1b[Ay\x1b[3Cz\x1b[4Dw", ["", " yw  z", "x"]),
    ("\x1b[9A\x1b[9Dx\x1b[5Gy", ["x   y"]),
    ("abcde\x1b[3G\x1b[K", ["ab"]),
    ("abcde\x1b[3G\x1b[1K", ["   de"]),
    ("abcde\x1b[3G\x1b[2Kx", ["  x"]),
    ("abc\ndef\nghi\x1b[2;2H\x1b[J", ["abc", "d"]),
    ("abc\ndef\nghi\x1b[2;2H\x1b[1J", ["", "  f", "ghi"]),
    ("a\x1b7\nb\x1b8c", ["ac", "b"]),
    ("a\x1b[s\nb\x1b[uc", ["ac", "b"]),
    ("\x1b[1;38;5;196ma\x1b[38:2::1:2:3mb\x1b(B\x1b[mc", ["abc"]),
    ("\x1b]0;title\x07a\x1b]8;;file:///x\x1b\\b\x1b[?2004hc", ["abc"]),
    ("10%\r20%\r100%", ["100%"]),
    (f"{FULL}uvwxy", [FULL]),
    (f"{FULL}\r\n{FULL}\r\nx", [FULL, FULL, "x"]),
    ("1\n2\n3\n4\n5", ["5", "2", "3", "4"]),
    (f"{WRAP}{FULL}uvwxy", [FULL, "uvwxy"]),
    (f"{WRAP}{FULL}\n{FULL}\r\nx", [FULL, FULL, "x"]),
    (f"{WRAP}1\n2\n3\n4\n5", ["2", "3", "4", "5"]),
    (f"{WRAP}{FULL * 4}", [FULL] * 4),
    (f"{WRAP}1\n2\n3\n{FULL}é", ["2", "3", FULL, "é"]),
    (f"{WRAP}{FULL[:19]}e\u0301x", [f"{FULL[:19]}é", "x"]),
    (f"{WRAP}\x1b[?7l{FULL}uvwxy", [FULL]),
    # Broken sequences swallow nothing after them.
    ("\x1b[1;\x1b[2Ca", ["  a"]),
    ("\x1b[12\x18a", ["a"]),
    (f"\x1b[{'9' * 5000}Ca", ["a".rjust(20)]),
    (f"\x1b[{'1;' * 5000}ma", ["a"]),
], ids=lambda value: ascii(value)[:40])
def test_sequence(lcd, text, rows):
    assert lcd.write(text) == rows


@pytest.mark.parametrize("term", ["monolcd", "linux", "xterm-256color",
                                  "vt100", "screen"])
def test_clear(lcd, sh, term):
    lcd.write("old\ntext")
    assert sh("/usr/bin/clear; echo new words", term=term) == [
        "new words", "", "", ""]


def test_tput_moves_and_erases(sh):
    assert sh("""
        echo abcdef; echo ghijkl; echo mnopqr; printf stuvwx
        tput cup 0 2; tput el; tput sc
        tput cud1; tput el1; tput cuf 2; printf K
        tput cud 1; tput cub1; tput ed; tput hpa 9; printf 9
        tput rc; printf C; tput home; printf A
    """) == ["AbC", "   jKl", "mnop     9", ""]


@only_module
def test_tput_cursor(lcd, sh):
    sh("tput cup 3 19; tput cnorm")
    assert lcd.glass.cursor == Cursor(19, 3, underline=True, blink=False)
    sh("tput cvvis")
    assert lcd.glass.cursor.blink
    sh("tput civis")
    assert lcd.glass.cursor is None


@only_module
def test_tput_vpa_and_reset(lcd, sh):
    assert sh("printf a; tput vpa 2; printf b") == ["a", "", " b", ""]
    sh("tput cnorm; tput smam")
    assert sh(f"tput rs1; printf {FULL}uvw") == [FULL, "", "", ""]
    assert lcd.glass.cursor is None


def test_tput_knows_the_size(sh):
    corner = "$(($(tput lines) - 1)) $(($(tput cols) - 2))"
    assert sh(f"tput cup {corner}; printf ok",
              "monolcd-16x2") == ["", "ok".rjust(16), "", ""]


@pytest.mark.parametrize("lcd", ["large"], indirect=True)
def test_tput_on_the_panel(lcd, sh):
    sh("""tput cup $(($(tput lines) - 1)) $(($(tput cols) - 3))
          printf a; tput rev; printf b; tput sgr0; printf c""",
       "monolcd-21x8")
    assert lcd.rows == [""] * 7 + ["abc".rjust(21)]
    assert lcd.glass.reversed == {(19, 7)}


def test_tput_with_another_terminals_colours(sh):
    assert sh("tput bold; tput setaf 200; printf hot; tput sgr0; echo ' day'",
              term="xterm-256color")[0] == "hot day"


def test_coloured_ls(lcd, sh):
    lcd.board.sh("mkdir -p /tmp/ls/dir; cd /tmp/ls; >café; ln -sf dir link")
    command = "/usr/bin/ls --color=always --show-control-chars /tmp/ls"
    assert "\x1b[01;34m" in lcd.board.sh(f"TERM=xterm {command}")
    assert sh(command, term="xterm") == ["café", "dir", "link", ""]


def test_tail_follows_a_log(lcd, sh):
    sh("tput smam; >/tmp/log; /usr/bin/tail -f /tmp/log & echo $! >/tmp/pid")
    seen = []
    for line in "one", "two", "three", "four", "a line that is longer: 21°C":
        lcd.board.sh(f"echo {line} >> /tmp/log")
        lcd.board.sleep(1.1)
        seen.append([row for row in lcd.rows if row])
    lcd.board.sh("kill $(cat /tmp/pid)")
    assert seen[1] == ["one", "two"]
    assert seen[4][-3:] == ["four", "a line that is longe", "r: 21°C"]
