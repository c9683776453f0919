# SPDX-License-Identifier: GPL-2.0-only
"""Cells onto the ROMs' codes, and onto the slots of CGRAM."""

import random
import unicodedata
from dataclasses import replace

import pytest

from board import languages, tables
from display import Display, glyph

# Twelve letters that A00 lacks, and the plain ones that stand in for them
ACCENTED = "éàçčńőșžîğęù"
PLAIN = "eaccnoszigeu"
USER_GLYPH = bytes((1, 2, 4, 8, 16, 8, 4, 2))
ARROW = (4, 14, 21, 4, 4, 4, 4, 0)

ALPHABETS = "".join(
    chr(point) for first, last in (
        (0x20, 0x7e), (0xa1, 0x17f), (0x386, 0x3ce), (0x410, 0x44f),
        (0x2190, 0x2199), (0x2580, 0x259f))
    for point in range(first, last + 1)
    if unicodedata.category(chr(point)) not in ("Cn", "Cf")) + "ЁёЄєІіЇїҐґ€"


@pytest.fixture
def with_rom(bind):
    def with_rom(rom, name="lcd20x4"):
        lcd = bind(name)
        lcd.set("rom", rom)
        lcd.write("\f")
        return Display(lcd.board, replace(lcd.part, rom=rom), lcd.path)

    return with_rom


@pytest.fixture
def lcd(with_rom):
    return with_rom("a00")


def show(lcd, text):
    lcd.write(text)
    return lcd.glass


def look(text):
    return [tables.glyph(char) or char for char in text]


def define(slot):
    return glyph(slot, USER_GLYPH)


def loaded(codes):
    return {code & 7 for code in codes if code < 16}


@pytest.mark.parametrize("rom, text, codes", [
    ("a00", "°ä", "df e1"), ("a02", "°ä", "b0 e4"), ("0b", "°ä", "b2 84"),
    ("0b", "æøå", "91 af 86"),
    ("0t", "Привет, №", "a8 70 b8 b3 65 bf 2c 20 cc"),
    ("0d", "éÖñｱΩ½", "82 99 9b b1 1e f5"),
    ("a00", "¥→µΩ█", "5c 7e e4 f4 ff"),
    ("a02", "C:\\~", "43 3a 5c 7e"),
    ("a02", "ЖЩЯ≤", "82 8c ad 1c"),
    # Their code is that of ESC.
    ("a02", "←[H", "1b 5b 48"), ("0b", "∫[H", "1b 5b 48"),
    # Look-alikes cost no slot.
    ("a00", "МОСКВА", "4d 4f 43 4b 42 41"), ("a00", "ΚΑΤΙ", "4b 41 54 49"),
    ("a00", "“a”‘b’–—\u00a0x", "22 61 22 27 62 27 2d 2d 20 78"),
    ("a00", "カガパ", "b6 b6 de ca df"), ("a00", "カ\u3099", "b6 de"),
    ("a00", "a\u200bb\u00adc\ufeffd\ufe0f", "61 62 63 64"),
    ("a00", "中🦊x", "3f 3f 78"),
    # What is not UTF-8 is a ROM code.
    ("a00", b"21\xdfC", "32 31 df 43"), ("a00", b"\xff\xb1", "ff b1"),
    ("a00", b"\xc0\xaf", "c0 af"), ("a00", b"\xed\xa0\xb1", "ed a0 b1"),
    ("a00", b"\xe4\xb1\xc3\xa4", "e4 b1 e1"), ("a00", b"21\xdf", "32 31 df"),
    ("a00", "\x1b%@°\x1b%G°", "c2 b0 df"),
])
def test_rom_codes(with_rom, rom, text, codes):
    assert show(with_rom(rom), text).codes[0] == \
        bytes.fromhex(codes).ljust(20)


@pytest.mark.parametrize("text, slots", [
    ("æøå", 3), ("C:\\dir ~", 2), ("éééé", 1), ("▁▂▃▄▅▆▇█", 7),
    ("Привет", 4), ("Ελλάδα", 3), ("5 €", 1)])
def test_loaded_glyphs(lcd, text, slots):
    glass = show(lcd, text)
    assert look(glass.text[0]) == look(text.ljust(20))
    assert len(loaded(glass.codes[0])) == slots


def test_dots_of_loaded_glyphs(lcd):
    glass = show(lcd, "▂▌\\")
    assert list(glass.glyph(0, 0)) == [0] * 6 + [31] * 2
    assert list(glass.glyph(1, 0)) == [0b11100] * 8
    assert glass.glyph(2, 0)[0:7:3] == bytes((16, 4, 1))


@pytest.mark.parametrize("rom", tables.ROMS)
def test_every_character_of_the_alphabets(with_rom, rom):
    lcd = with_rom(rom)
    # The ROM's own drawing of one may serve for the other.
    twins = {"a02": {"Φ": "Ø", "Ф": "Ø"}, "a00": {"·": "･"},
             "0d": {"·": "･"}, "0t": {"Ь": "b"}}.get(rom, {})
    for start in range(0, len(ALPHABETS), 8):
        text = ALPHABETS[start:start + 8]
        shown = show(lcd, f"\f{text}").text[0][:len(text)]
        assert look(shown) == look(twins.get(char, char) for char in text), \
            (text, shown)


def test_past_eight_glyphs_the_rest_are_plain(lcd):
    lcd.write(ACCENTED[:8])
    assert lcd.write(ACCENTED[8:]) == [ACCENTED[:8] + PLAIN[8:]]


def test_a_free_slot_restores_the_proper_glyph(lcd):
    lcd.write(ACCENTED[:8])
    lcd.write(ACCENTED[8:10])
    assert show(lcd, "\r-").text[0][:10] == "-" + ACCENTED[1:9] + PLAIN[9]
    assert show(lcd, "-").text[0][:10] == "--" + ACCENTED[2:10]


def test_glyphs_on_the_glass_keep_their_slots(lcd):
    before = show(lcd, f"\n{ACCENTED[:8]}")
    after = show(lcd, f"\x1b[H{ACCENTED[8:]}")
    assert after.text[1] == before.text[1]
    assert after.text[0].rstrip() == PLAIN[8:]


def test_a_redraw_loads_nothing(lcd):
    lcd.write(ACCENTED)
    assert len(lcd.film(f"\f{ACCENTED}")) == 1
    assert lcd.glass.counts.strobes == 0


def test_the_users_glyphs_are_kept(lcd):
    glass = show(lcd, f"{define(0)}{define(5)}\0\5{ACCENTED}")
    shown = list(zip(glass.text[0][2:], ACCENTED, PLAIN))
    assert sum(char == proper for char, proper, _ in shown) == 6
    assert sum(char == plain for char, _, plain in shown) == 6
    assert glass.cgram[0:8] == glass.cgram[40:48] == USER_GLYPH


def test_glyphs_that_no_cell_shows_hold_no_slot(lcd):
    shapes = [bytes([n + 1] * 8) for n in range(8)]
    lcd.write("".join(map(glyph, range(8), shapes)) + "\0\1\2\3\4\5\6\7")
    assert lcd.write("\fCafé 5€") == ["Café 5€"]
    assert lcd.write(f"\f{ACCENTED[:8]}") == [ACCENTED[:8]]
    glass = show(lcd, "\f\7\1é")
    assert [glass.glyph(0, 0), glass.glyph(1, 0)] == [shapes[7], shapes[1]]
    assert glass.character(2, 0) == "é"
    glass = show(lcd, "\f\0\1\2\3\4\5\6\7é")
    assert [glass.glyph(n, 0) for n in range(8)] == shapes


def test_slots_go_to_those_that_need_them_most(lcd):
    rows = lcd.write("Виктор Цой\nЗвезда по имени\nСолнце")
    assert list(map(look, rows)) == list(map(look, (
        "ВикTор Цой", "3Bе3да πо иMени", "Солнце")))
    assert lcd.write(f"\f{ACCENTED[:8]}ùù€") == [f"{ACCENTED[:6]}szùù€"]


@pytest.mark.parametrize("language", languages.NAMES)
def test_slots_are_spent_almost_as_well_as_can_be(lcd, language):
    ours, best = languages.shares(lcd.board, lcd.part, language, 10)
    assert best - 0.01 <= ours <= best


def test_the_user_takes_a_slot_that_is_in_use(lcd):
    slot = show(lcd, "é").codes[0][0] & 7
    film = lcd.film(f"{define(slot)}{slot:c}")
    assert {frame.character(0, 0) for frame in film} <= set("ée ")
    assert film[-1].character(0, 0) == "é"
    assert film[-1].glyph(1, 0) == USER_GLYPH


def test_no_wrong_glyph_while_slots_are_reloaded(with_rom):
    lcd = with_rom("a00", "lcd16x2")
    plain = dict(zip(ACCENTED, PLAIN))
    chance = random.Random(1)
    old = " " * 16
    for _ in range(60):
        letters = chance.sample(ACCENTED, chance.randint(5, 12))
        new = "".join(char if chance.random() < 0.3 else chance.choice(letters)
                      for char in old)
        film = lcd.film(f"\r{new}")
        for frame in film:
            for was, shown, wanted in zip(old, frame.text[0], new):
                allowed = {was, wanted, plain.get(was), plain.get(wanted)}
                assert shown in allowed or shown == " " and was != wanted, \
                    (old, frame.text[0], new)
        assert len(loaded(film[-1].codes[0])) == min(8, len(set(new) - {" "}))
        old = new


def test_nul_prints_glyph_0(lcd):
    lcd.write("A\0B")
    assert lcd.glass.codes[0][:3] == b"A\0B"


def test_eight_definitions_back_to_back(lcd):
    rows = bytes(7 * n % 32 for n in range(64))
    lcd.write("".join(glyph(n, rows[8 * n:][:8]) for n in range(8)))
    assert lcd.glass.cgram == rows


def test_definition_changes_the_cells_already_shown(lcd):
    lcd.write("\3 \3")
    lcd.control("film")
    lcd.write(glyph(3, ARROW))
    assert lcd.glass.glyph(0, 0) == lcd.glass.glyph(2, 0) == bytes(ARROW)
    assert {frame.codes[0][:3] for frame in lcd.part.film(lcd.board)} == {
        b"\3 \3"}


def test_tall_font_on_one_line(bind):
    lcd = bind("lcd16x1")
    assert lcd.write("\x1b[LFgé€") == ["gé€"]
    assert (lcd.glass.lines, lcd.glass.font) == (1, 10)
    assert lcd.write("\x1b[Lf") == ["gé€"]
    assert lcd.glass.font == 8
