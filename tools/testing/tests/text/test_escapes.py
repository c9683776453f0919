# SPDX-License-Identifier: GPL-2.0-only
"""Each control and escape of the charlcd language, and the ANSI subset."""

import pytest

from board.character import Cursor

FULL = "abcdefghijklmnopqrst"
FILLED = "aaa\nbbb\nccc\x1b[2;2H"
ARROW = (4, 14, 21, 4, 4, 4, 4, 0)


@pytest.mark.parametrize("stream, rows", [
    ("Hello\n", ["Hello"]),
    ("abc\b", ["ab"]),
    ("abc\r\bX", ["Xbc"]),
    (FULL + "\bX", [FULL[:-1] + "X"]),
    ("abc\fX", ["X"]),
    ("abcdef\rxy\nz", ["xy", "z"]),
    ("1\n2\n3\n4\n5", ["5", "2", "3", "4"]),
    ("abc\r\tX", [" Xc"]),
    (FULL + "uvwxy", [FULL]),
    ("\x1b[H" + (FULL + "\n") * 4, [FULL] * 4),
    ("abc\x1b[2JX", ["X"]),
    ("abc\n\x1b[HX", ["Xbc"]),
    ("abc\x1b[Ll\x1b[LlX", ["aXc"]),
    ("a\x1b[LrX", ["a X"]),
    ("abcd\x1b[Lx1;\x1b[LkX", ["aX"]),
    ("\x1b[Lx3y2;X\x1b[Ly0;Y\x1b[Ly3x0;Z", ["    Y", "", "   X", "Z"]),
    ("\x1b[Lx99;hidden\rX", ["X"]),
    ("ab\x1b[Lx;\x1b[Lxy1;X", ["abX"]),
    ("\x1b[L;X", ["X"]),
    (" abc\x1b[LL", ["abc"]),
    ("abc\x1b[LR\x1b[LR", ["  abc"]),
    ("abc\x1b[LR\fX", ["X"]),
    ("abc\x1b[Ld", [""]),
    ("abc\x1b[LdX\x1b[LD", ["abcX"]),
    ("a\nb\x1b[Ln", ["a"]),
    ("a\nb\x1b[Ln\x1b[LN", ["a", "b"]),
    ("a\nb\x1b[LIX\x1b[Lb\x1b[Lc", ["X"]),
    ("\x1b[3;4HX\x1b[2;1fY", ["", "Y", "   X"]),
    ("\x1b[99;99HX", ["", "", "", " " * 19 + "X"]),
    ("\x1b[2B\x1b[5CX\x1b[A\x1b[3DY\x1b[1GZ", ["", "Z  Y", "     X"]),
    (FILLED + "\x1b[J", ["aaa", "b"]),
    (FILLED + "\x1b[1J", ["", "  b", "ccc"]),
    (FILLED + "\x1b[3J", ["aaa", "bbb", "ccc"]),
    (FILLED + "\x1b[K", ["aaa", "b", "ccc"]),
    (FILLED + "\x1b[1K", ["aaa", "  b", "ccc"]),
    (FILLED + "\x1b[2KX", ["aaa", " X", "ccc"]),
    ("a\x1b7\nb\x1b8c\x1b[s\n\x1b[ud", ["acd", "b"]),
    ("\x1b[1;31mred\x1b[0m \x1b(Bok\x1b]0;title\x07!", ["red ok!"]),
    ("\x1b[?7h" + FULL + "u\n3\n4\n5\n", ["u", "3", "4", "5"]),
    ("\x1b[?7h\x1b[?7l" + FULL + "u", [FULL]),
    ("\x1b[?7h\x1b[Ldabc\x1bc" + FULL + "u", [FULL]),
])
def test_text(lcd, stream, rows):
    assert lcd.write(stream) == rows
    assert lcd.write(f"\x1bc\x1b%@{stream}") == rows


def test_shift_follows_the_controllers_lines(module):
    assert module.write("abc\n\n123\x1b[LL") == [
        "bc                 1", "", "23                 a"]


@pytest.mark.parametrize("stream, columns", [
    ("a\x1b[7mbc\x1b[27md", {1, 2}),
    ("\x1b[7ma\x1b[0mb\x1b[1;7m \x1b[md", {0, 2}),
    ("\x1b[38;5;7ma\x1b[7;48;2;0;0;0mb\x1b[7;0mc", {1}),
    ("\x1b[7me\u0301\x1b[Kb\x1b%@c", {0, 1, 2}),
    ("\x1b[7m\x1bca", set()),
])
def test_reverse_video(panel, stream, columns):
    assert panel.write(stream) == panel.read()
    assert panel.glass.reversed == {(column, 0) for column in columns}


def test_a_module_ignores_reverse_video(module):
    assert module.write("a\x1b[7mé\\b") == module.read() == ["aé\\b"]


def test_raw_sequence_may_span_two_opens(bind):
    lcd = bind("stock")
    lcd.write("\x1b[L")
    assert lcd.write("x5y1;here") == ["", "     here"]


def test_text_sequence_ends_with_its_file(lcd):
    lcd.write("\x1b[L")
    assert lcd.write("x5y1;here") == ["x5y1;here"]


@pytest.mark.parametrize("stream, cursor", [
    ("ab", None),
    ("\x1b[LCab", Cursor(2, 0, True, False)),
    ("\x1b[LB\n\na", Cursor(1, 2, False, True)),
    ("\x1b[LC\x1b[LB\x1b[Lc", Cursor(0, 0, False, True)),
    ("\x1b[LC\x1b[LB\x1b[Lb", Cursor(0, 0, True, False)),
    ("\x1b[LC" + FULL + "u", Cursor(19, 0, True, False)),
    ("ab\x1b[LI", Cursor(0, 0, True, True)),
    ("\x1b[?25h", Cursor(0, 0, True, False)),
    ("\x1b[LC\x1b[LB\x1b[?25l", None),
])
def test_cursor(module, stream, cursor):
    module.write(stream)
    assert module.glass.cursor == cursor


def test_backlight(module):
    for stream, level in ("", 1), ("\x1b[L-", 0), ("\x1b[L+", 1):
        module.write(stream)
        assert module.glass.backlight == level


def test_flash_lasts_four_seconds_from_the_latest(module):
    module.write("\x1b[L-\x1b[L*")
    module.board.sleep(3)
    module.write("\x1b[L*\x1b[L-")
    module.board.sleep(3.9)
    assert module.glass.backlight == 1
    module.board.sleep(0.6)
    assert module.glass.backlight == 0


def test_definition_amid_text(lcd):
    assert lcd.write("A\x1b[LG0e4eEF504040404E0;B") == ["AB"]
    lcd.write("\0")
    assert lcd.glass.glyph(2, 0) == bytes(ARROW)


@pytest.mark.parametrize("garbage", [
    b"\x1b[" + b"9" * 100000 + b"m",
    b"\x1b[" + b"1;" * 100000 + b"m",
    b"\x1b[Lx" + b"9" * 100000 + b";\r",
    b"\x1b[LG9" + b"f" * 100000 + b";",
    b"\x1b]" + b"endless" * 100000 + b"\r",
    b"\x1b" * 100000 + b"\r",
    b"\x1b[Lx5",
    b"\x1b[LG0ff",
    b"\x1b[L",
], ids=range(9))
def test_parser_outlives_garbage(lcd, garbage):
    assert lcd.write(garbage + b"OK") == ["OK"]
