# SPDX-License-Identifier: GPL-2.0-only
"""CharLCD shows what RPLCD 1.4 shows."""

import json
import math
import os
import sys
import threading
from types import SimpleNamespace

import pytest

import monolcd
from compat.server import Raised
from monolcd.compat import rplcd
from monolcd.compat.rplcd import CharLCD

BELL = (4, 14, 14, 14, 31, 0, 4, 0)

# Calls on a 20x4, and the rows that RPLCD leaves
SCREENS = {
    "a long text continues in the next row": (
        "lcd.write_string('The quick brown fox jumps over')",
        ["The quick brown fox", "jumps over"]),
    "the last row continues in the first": (
        "lcd.cursor_pos = (3, 18); lcd.write_string('abcd')",
        ["cd", "", "", "                  ab"]),
    "a line feed keeps the column": (
        r"lcd.write_string('ab\ncd\rX'); lcd.crlf(); lcd.write_string('e')",
        ["ab", "X cd", "e"]),
    "CR LF after a full row is skipped": (
        r"lcd.write_string('-' * 20 + '\r\na' + '=' * 19 + '\n\rb')",
        ["-" * 20, "a" + "=" * 19, "b"]),
    "LF alone after a full row is not skipped": (
        r"lcd.write_string('-' * 20 + '\na')",
        ["-" * 20, "", "a"]),
    "without line breaks, row 1 continues in row 3": (
        "lcd.auto_linebreaks = False; lcd.write_string('-' * 20 + 'more')",
        ["-" * 20, "", "more"]),
    "right to left": (
        "lcd.cursor_pos = (0, 2); lcd.text_align_mode = 'right'; "
        r"lcd.write_string('abcde\r\nf')",
        ["cba", " " * 18 + "ed", " " * 19 + "f"]),
    "a shift moves text from row 1 into row 3": (
        "lcd.write_string('Hello'); lcd.shift_display(-2)",
        ["llo", "", " " * 18 + "He"]),
    "home undoes a shift": (
        "lcd.write_string('Hello'); lcd.shift_display(3); lcd.home(); "
        "lcd.write_string('J')",
        ["Jello"]),
    "the display shifts for each character but a space": (
        "lcd.cursor_pos = (1, 10); lcd.write_shift_mode = 'display'; "
        "lcd.write_string('ab cd')",
        ["", "      ab cd"]),
    "ROM codes": (
        "lcd.write(0x7e); lcd.write(0xf4); lcd.write(0x41); lcd.write(0x5c)",
        ["→ΩA¥"]),
    "control characters are blank, and no escape is obeyed": (
        r"lcd.write_string('a\tb\x1b[2Jc\fd\x85e')",
        ["a b [2Jc d e"]),
    "instructions": (
        "lcd.command(0x28); lcd.command(0xc3); lcd.write_string('ab'); "
        "lcd.command(0x10); lcd.write_string('c'); lcd.command(0x18)",
        ["", "  ac"]),
}


@pytest.mark.parametrize("case", SCREENS)
def test_screen(host, case):
    calls, rows = SCREENS[case]
    host.start("20x4")
    host.run(calls)
    assert host.rows == rows


@pytest.mark.skipif("RPLCD_SCREENS" not in os.environ,
                    reason="RPLCD_SCREENS names no file of RPLCD's screens")
def test_screens_recorded_from_rplcd(host):
    with open(os.environ["RPLCD_SCREENS"], encoding="utf-8") as file:
        cases = [json.loads(line) for line in file]
    assert cases
    for case in cases:
        host.start(case["size"])
        host.run(*case["calls"])
        assert host.display.text == case["glass"], case["calls"]


@pytest.mark.parametrize("charmap", ["A00", "ST0B"])
def test_a_chosen_charmap_has_no_old_rom_codes(host, charmap):
    host.start("20x4", f"charmap={charmap!r}")
    host.run("lcd.write_string('Straße ÿ')")
    assert host.rows == ["Straße ÿ"]


def test_the_cursor_counts_cells_as_the_display_does(host):
    host.start("16x2")
    position = host.run(r"lcd.write_string('u\u0308 \u2600\ufe0f ガ ㎏ ﬁ end')",
                        "result = lcd.cursor_pos")
    assert host.rows == ["ü ☀ ｶﾞ kg fi end"]
    assert position == (1, 0)


def test_a_shift_brings_hidden_text_into_view(host):
    host.start("16x2", "auto_linebreaks=False")
    host.run("lcd.write_string('Shine On You Crazy Diamond')",
             "lcd.shift_display(-10)")
    assert host.rows == ["ou Crazy Diamond"]


def test_a_program_may_use_all_of_a_panel(host):
    host.connect("128x64")
    host.run("lcd = CharLCD(cols=21, rows=8)",
             "lcd.write_string(''.join(21 * str(row) for row in range(8)))")
    assert host.rows == [21 * str(row) for row in range(8)]


def test_a_program_that_leaves_the_size_out_has_a_20x4(host):
    host.connect("16x2")
    host.run("CharLCD().write_string('a' * 16 + 'lost' + 'b')")
    assert host.rows == ["a" * 16, "b"]


def test_custom_characters(host):
    host.start("20x4")
    host.run("lcd.write_string('a')", f"lcd.create_char(7, {BELL})",
             r"lcd.write_string('\x07b'); lcd.write(15)")
    assert host.glyph(1, 0) == host.glyph(3, 0) == bytes(BELL)
    assert host.rows[0][2] == "b"
    host.run("lcd.create_char(7, [0xff] * 7 + [0])")
    assert host.glyph(1, 0) == bytes([31] * 7 + [0])


def test_side_effects_that_programs_rely_on(host, monkeypatch):
    calls = []
    monkeypatch.setitem(sys.modules, "RPi.GPIO",
                        SimpleNamespace(setmode=calls.append))
    host.connect("16x2")
    CharLCD(numbering_mode=11, pin_rs=20)
    CharLCD(SimpleNamespace(stop=lambda: calls.append("stopped"))).close()
    assert calls == [11, "stopped"]


@pytest.mark.parametrize("call, error", [
    ("lcd.cursor_pos = (4, 0)", r"ValueError: cursor_pos \(4, 0\) is outside"),
    ("lcd.cursor_pos = 3", "ValueError: cursor_pos must be a pair"),
    ("lcd.cursor_mode = 'on'", "ValueError: cursor_mode is 'on', must be"),
    ("lcd.create_char(8, [0] * 8)", "AssertionError: location is 8"),
    ("lcd.create_char(0, [0] * 7)", "AssertionError: bitmap has 7 rows"),
    ("lcd.create_char(0, ['1'] * 8)", "TypeError"),
    ("lcd.write_string(5)", "TypeError"),
    ("lcd.shift_display(1.5)", "TypeError"),
    ("lcd.command(0x20)", "NotImplementedError: .*0x20 has no equivalent"),
    ("lcd.command(0x39)", "NotImplementedError: .*0x39 has no equivalent"),
    ("lcd.command(256)", "ValueError: an instruction is one byte"),
    ("lcd.contrast = 0.5", "NotImplementedError: contrast has no equivalent"),
    ("lcd.backlight_enabled = 0.5", "NotImplementedError: .* cannot dim"),
    ("CharLCD(colums=16)", "TypeError: .* no parameter 'colums'"),
    ("CharLCD(charmap='B')", "ValueError: charmap is 'B'"),
    ("CharLCD(rows=0)", "ValueError: no display has cols=20 and rows=0")])
def test_an_error_names_its_cause_and_loses_nothing(host, call, error):
    host.start("20x4")
    with pytest.raises(Raised, match=error):
        host.run("lcd.write_string('kept ')", call)
    host.run("lcd.write_string('and more')")
    assert host.rows == ["kept and more"]


def test_each_thread_writes_where_it_put_the_cursor(host, monkeypatch):
    monkeypatch.setattr(rplcd, "OWN_CURSOR_SECONDS", math.inf)
    host.start("20x4")
    host.run("""
def count(row):
    for number in range(20):
        lcd.cursor_pos = (row, row)
        time.sleep(0.001)
        lcd.write_string(f"thread {row}: ")
        time.sleep(0.001)
        lcd.write_string(str(number))

threads = [threading.Thread(target=count, args=[row]) for row in range(4)]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
""")
    assert host.rows == [" " * row + f"thread {row}: 19"
                         for row in range(4)]


def test_a_thread_may_continue_the_text_of_another(host, monkeypatch):
    monkeypatch.setattr(rplcd, "OWN_CURSOR_SECONDS", 0.01)
    host.start("20x4")
    host.run("""
from concurrent.futures import ThreadPoolExecutor

with ThreadPoolExecutor(1) as keypad:
    keypad.submit(lcd.home).result()
    keypad.submit(lcd.write_string, "Hello").result()
    time.sleep(0.02)
    lcd.cursor_pos = (1, 0)
    lcd.write_string("PIN ")
    keypad.submit(lcd.write_string, "**").result()
    lcd.write_string(" ok")
""")
    assert host.rows == ["Hello", "PIN ** ok"]


def test_a_thread_writes_at_the_top_left_after_anothers_clear(host):
    host.start("16x2")
    host.run("""
lcd.cursor_pos = (1, 12)
lcd.write_string("a")
thread = threading.Thread(target=lcd.clear)
thread.start()
thread.join()
lcd.write_string("Hello")
""")
    assert host.rows == ["Hello"]


def test_an_interrupted_call_leaves_the_display_to_other_threads(host):
    def interrupted():
        yield "lost"
        raise KeyboardInterrupt

    host.connect("16x2")
    lcd = CharLCD()
    with pytest.raises(KeyboardInterrupt):
        lcd.write_string(interrupted())
    thread = threading.Thread(target=lcd.write_string, args=["free"],
                              daemon=True)
    thread.start()
    thread.join(30)
    assert host.rows == ["free"]


@pytest.mark.parametrize("pieces, row", [
    (["Außen 21°C"], "Außen 21°C"), (["Fuß, GROßE"], "Fuß, GROßE"),
    (["Ma", "ß"], "Maß"), (["21\xdfC"], "21°C"), (["21", "\xdf"], "21°"),
    (["21 \xdf"], "21 °"), (["Temperature\xdfF"], "Temperature°F")])
def test_a_degree_sign_is_told_from_a_letter(host, pieces, row):
    host.start("16x2")
    host.run(*(f"lcd.write_string({piece!r})" for piece in pieces))
    assert host.rows == [row]


def test_a_shift_leaves_the_rows_of_others_alone(host):
    host.start("16x2")
    monolcd.TextDisplay().set_row(1, "another program")
    host.run("lcd.write_string('Hello'); lcd.shift_display(2)")
    assert host.rows == ["  Hello", "another program"]
