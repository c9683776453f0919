# SPDX-License-Identifier: GPL-2.0-only
"""Files as people save them: encodings, line ends and last lines."""

import codecs
import re
import unicodedata

import pytest

from display import glyph

FOUR = ["1", "2", "3", "4"]


def advice(lcd):
    return re.findall(rf"{lcd.path}: (.*)", lcd.board.log())


def dribble(file, data):
    for byte in data:
        file.write(bytes([byte]))


MENU = "Menu du jour\nCrème brûlée 4 €\n\"Chef's\" pick - 21°C\n"
SAVED = {
    "plain": MENU.encode(),
    "byte-order mark": codecs.BOM_UTF8 + MENU.encode(),
    "CR LF": MENU.replace("\n", "\r\n").encode(),
    "Notepad": MENU.replace("\n", "\r\n").encode("utf-8-sig"),
    "converted twice": MENU.replace("\n", "\r\r\n").encode(),
    "two files joined": b"".join(line.encode("utf-8-sig")
                                 for line in MENU.splitlines(True)),
    "no last newline": MENU.rstrip().encode(),
    "decomposed": unicodedata.normalize("NFD", MENU).encode(),
    "typographic": "Menu\u00a0du\u2009jour\nCrème brûlée 4\u202f€\n"
                   "“Chef’s” pick – 21°C\n".encode(),
    "tabs": MENU.replace(" ", "\t").encode(),
    "trailing blanks": MENU.replace("\n", " " * 9 + "\n").encode(),
    "blank lines at the end": MENU.encode() + b"\n \n\t\r\n\n" * 5,
    "Unicode's line ends": MENU.replace("\n", "\u2028", 1)
    .replace("\n", "\x85", 1).encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_saved_file(lcd, form):
    lcd.board.put("/tmp/menu.txt", SAVED[form])
    lcd.board.sh(f"cat /tmp/menu.txt > {lcd.path}")
    assert lcd.rows == MENU.splitlines()
    assert not advice(lcd)


def test_a_bar_and_a_glyph_are_not_utf16(module):
    module.write(glyph(1, [1] * 8).encode())
    module.write(b"\f\377\376 \001 Vol 12")
    assert module.glass.codes[0] == b"\377\376 \001 Vol 12".ljust(20)


@pytest.mark.parametrize("bar", [
    b"\xff", b"\xff\xfe", b"\xfe\xff", b"\xff\xfe\xfe\xfe", b"\xff\xff\xfe",
    b"\xff\xfe 50%", b"\xff\xfe50% of the disk", b"\xfe\xff\xff\xfe",
    b"\xff\xfe\x1a"])
def test_a_bar_stays_a_bar(module, bar):
    with module.open() as file:
        file.write(bar)
        assert module.glass.codes[0] == bar.ljust(20)
    module.write("!")
    assert module.glass.codes[0] == (bar + b"!").ljust(20)


def test_a_long_screen_that_starts_as_a_mark_would(module):
    module.write(b"\xff\xfe" + b"\nsome words in a row" * 3)
    assert module.rows[1:] == ["some words in a row"] * 3


def test_raw_mode_knows_no_mark_or_ending(module):
    module.set("mode", "raw")
    module.write(b"\xff\xfeH\0\x1a")
    assert module.glass.codes[0][:5] == b"\xff\xfeH\0\x1a"
    assert module.write("\f1\n2\n3\n4\n\n") == ["", "2", "3", "4"]
    module.write("one\rtwo\r")
    assert not advice(module)


def test_bytes_that_are_not_utf8_are_named_once(lcd):
    for _ in range(2):
        assert lcd.write(b"\fK\374che 21\260C")[0] in (
            "K円che 21ｰC", "K円che 21-C")
    line, = advice(lcd)
    assert "UTF-8" in line and "latin1" in line


def test_latin1(lcd):
    lcd.set("mode", "latin1")
    assert lcd.get("mode") == "latin1\n"
    assert lcd.write(b"K\374che 21\260C\r\n5\x80 \x93a\x94") == [
        "Küche 21°C", '5€ "a"']
    assert lcd.write("\f\ufeffKüche") == ["Küche"]
    assert lcd.write(b"\f\xef\xbb!") == ["ï»!"]
    assert lcd.write(b"\fna\xef\xbb\xbf") == ["naï»¿"]
    assert not advice(lcd)


def test_latin1_is_windows_1252(lcd):
    lcd.set("mode", "latin1")
    text = bytes(range(0x80, 0x100)).decode("cp1252", "ignore")
    text = text.replace("\xad", "")
    for start in range(0, len(text), 20):
        row = text[start:start + 20]
        lcd.write(f"\f{row}".encode("cp1252"))
        assert lcd.read() == [row]


def test_latin1_property(bind):
    assert bind("latin1").write(b"K\374che") == ["Küche"]


def test_cr_alone_is_named_once(lcd):
    for percent in 10, 20:
        lcd.write(f"\r{percent}%")
    assert not advice(lcd)
    for _ in range(2):
        assert lcd.write("\fone\rtwo\rthree\r") == ["three"]
    line, = advice(lcd)
    assert "CR" in line


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be"])
def test_utf16_is_named(lcd, encoding):
    lcd.write(glyph(0, [1] * 8) + "\0")
    assert not advice(lcd)
    lcd.write(b"\x1bc" + "Hi".encode(encoding))
    assert "UTF-16, use iconv" in advice(lcd)[-1]


@pytest.mark.parametrize("text, rows", [
    ("1\n2\n3\n4\n\n", FOUR),
    ("1\n2\n3\n4\n" + "\n" * 5000, FOUR),
    ("1\r\n2\r\n3\r\n4\r\n  \r\n\r\n", FOUR),
    ("\x1b[?7h1\n2\n3\n4\n\n\n", FOUR),
    ("\x1b[?7h1\n" + "\n" * 9, ["1"]),
    # These do not end the write.
    ("1\n2\n3\n4\n\n5", ["", "5", "3", "4"]),
    ("1\n2\n3\n4\n 5", [" 5", "2", "3", "4"]),
    ("1\n2\n3\n4\n" + "\n" * 1002 + "5", ["", "", "5"]),
    ("\x1b[?7h1\n2\n3\n4\n\n5", ["3", "4", "", "5"]),
], ids=range(9))
def test_blank_lines_at_the_end(lcd, text, rows):
    assert lcd.write(text) == rows


def test_blank_lines_erase_what_other_writes_left(lcd):
    lcd.write("1\n2\n3\n4\n")
    assert lcd.write("a\n\n") == ["a", "", "3", "4"]
    assert lcd.write("\n\n\n\n") == [""]


def test_sub_is_lcdds_arrow(module):
    module.write(b"Clients:  0\r\032next")
    assert module.glass.codes[0].startswith(b"\032nextts:  0")
    with module.open() as file:
        dribble(file, b"\fa\032")
        assert module.glass.codes[0].startswith(b"a\032 ")
        dribble(file, b"\032b")
    assert module.glass.codes[0].startswith(b"a\032\032b ")


def test_sub_is_a_rom_code_at_the_end_of_a_file_too(lcd):
    lcd.write("ab\032")
    assert lcd.read() == ["ab\ufffd"]
