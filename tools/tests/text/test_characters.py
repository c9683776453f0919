# SPDX-License-Identifier: GPL-2.0-only
"""UTF-8 onto the ROMs, and onto glyphs that are loaded on demand."""

import random
import unicodedata

import pytest

from font import tables

# Twelve letters that A00 lacks, and the plain ones that stand in for them
ACCENTED = "éàçčłőșžîğęù"
PLAIN = "eaccloszigeu"
USER_GLYPH = bytes((1, 2, 4, 8, 16, 8, 4, 2))

ALPHABETS = "".join(
    chr(point) for first, last in (
        (0x20, 0x7e), (0xa1, 0x17f), (0x386, 0x3ce), (0x410, 0x44f),
        (0x2190, 0x2199), (0x2580, 0x259f))
    for point in range(first, last + 1)
    if unicodedata.category(chr(point)) not in ("Cn", "Cf")) + "ЁёЄєІіЇїҐґ€"


def look(text):
    return [tables.glyph(char) or char for char in text]


def define(slot):
    return f"\x1b[LG{slot}{USER_GLYPH.hex()};"


def loaded(codes):
    return {code & 7 for code in codes if code < 16}


@pytest.mark.parametrize("rom, text, codes", [
    ("a00", "°ä", "df e1"), ("a02", "°ä", "b0 e4"), ("0b", "°ä", "b2 84"),
    ("0b", "æøå", "91 af 86"),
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
    ("a00", "中😀x", "3f 3f 78"),
    # What is not UTF-8 is a ROM code.
    ("a00", b"21\xdfC", "32 31 df 43"), ("a00", b"\xff\xb1", "ff b1"),
    ("a00", b"\xc0\xaf", "c0 af"), ("a00", b"\xed\xa0\xb1", "ed a0 b1"),
    ("a00", b"\xe4\xb1\xc3\xa4", "e4 b1 e1"), ("a00", b"21\xdf", "32 31 df"),
    ("a00", "\x1b%@°\x1b%G°", "c2 b0 df"),
])
def test_rom_codes(display, rom, text, codes):
    assert display(rom).write(text).codes[0] == bytes.fromhex(codes).ljust(20)


@pytest.mark.parametrize("text, slots", [
    ("æøå", 3), ("C:\\dir ~", 2), ("éééé", 1), ("▁▂▃▄▅▆▇█", 7),
    ("Привет", 4), ("Ελλάδα", 3), ("5 €", 1)])
def test_loaded_glyphs(lcd, text, slots):
    glass = lcd.write(text)
    assert look(glass.text[0]) == look(text.ljust(20))
    assert len(loaded(glass.codes[0])) == slots


def test_dots_of_loaded_glyphs(lcd):
    glass = lcd.write("▂▌\\")
    assert list(glass.glyph(0, 0)) == [0] * 6 + [31] * 2
    assert list(glass.glyph(1, 0)) == [0b11100] * 8
    assert glass.glyph(2, 0)[0:7:3] == bytes((16, 4, 1))


@pytest.mark.parametrize("rom", tables.ROMS)
def test_every_character_of_the_alphabets(display, rom):
    lcd = display(rom)
    # The ROM's own drawing of one may serve for the other.
    twins = {"a02": {"Φ": "Ø", "Ф": "Ø"}, "a00": {"·": "･"}}.get(rom, {})
    for start in range(0, len(ALPHABETS), 8):
        text = ALPHABETS[start:start + 8]
        shown = lcd.write(f"\f{text}").text[0][:len(text)]
        assert look(shown) == look(twins.get(char, char) for char in text), \
            (text, shown)


def test_past_eight_glyphs_the_rest_are_plain(lcd):
    lcd.write(ACCENTED[:8])
    assert lcd.write(ACCENTED[8:]).text[0].rstrip() == ACCENTED[:8] + PLAIN[8:]


def test_a_free_slot_restores_the_proper_glyph(lcd):
    lcd.write(ACCENTED[:8])
    lcd.write(ACCENTED[8:10])
    assert lcd.write("\r-").text[0][:10] == "-" + ACCENTED[1:9] + PLAIN[9]
    assert lcd.write("-").text[0][:10] == "--" + ACCENTED[2:10]


def test_glyphs_on_the_glass_keep_their_slots(lcd):
    before = lcd.write(f"\n{ACCENTED[:8]}")
    after = lcd.write(f"\x1b[H{ACCENTED[8:]}")
    assert after.text[1] == before.text[1]
    assert after.text[0].rstrip() == PLAIN[8:]


def test_a_redraw_loads_nothing(lcd):
    lcd.write(ACCENTED)
    assert len(lcd.film(f"\f{ACCENTED}")) == 1
    assert lcd.glass().counts.strobes == 0


def test_the_users_glyphs_are_kept(lcd):
    glass = lcd.write(f"{define(0)}{define(5)}\0{ACCENTED}")
    shown = list(zip(glass.text[0][1:], ACCENTED, PLAIN))
    assert sum(char == proper for char, proper, _ in shown) == 6
    assert sum(char == plain for char, _, plain in shown) == 6
    assert glass.cgram[0:8] == glass.cgram[40:48] == USER_GLYPH


def test_the_user_takes_a_slot_that_is_in_use(lcd):
    slot = lcd.write("é").codes[0][0] & 7
    film = lcd.film(f"{define(slot)}{slot:c}")
    assert {frame.character(0, 0) for frame in film} <= set("ée ")
    assert film[-1].character(0, 0) == "é"
    assert film[-1].glyph(1, 0) == USER_GLYPH


def test_no_wrong_glyph_while_slots_are_reloaded(display):
    lcd = display("small")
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


@pytest.mark.parametrize("text", ["Crème brûlée", "йёΐ", "Šťastný"])
def test_decomposed_accents(lcd, text):
    composed = lcd.write(text).text
    decomposed = unicodedata.normalize("NFD", text)
    assert lcd.write(f"\f{decomposed}").text == composed
    assert look(composed[0]) == look(text.ljust(20))


def test_accent_in_the_last_column_and_beyond(lcd):
    assert lcd.write("x" * 19 + "e\u0301").text[0] == "x" * 19 + "é"
    assert lcd.write("\f" + "e" * 21 + "\u0301").text[0] == "e" * 20
    assert lcd.write("\fe\n\u0301q\u0301x").text[:2] == ["e".ljust(20),
                                                         "qx".ljust(20)]


def test_text_cut_at_every_byte(lcd):
    text = "\ufeff21°C e\u0301 €\r\n\x1b[1;31m😀ガ\x1b[m."
    whole = lcd.write(text).text
    with lcd.board.open(lcd.path) as file:
        for byte in f"\f{text}".encode():
            file.write(bytes([byte]))
    assert lcd.glass().text == whole
    assert lcd.rows() == ["21°C é €", "?ｶﾞ.", "", ""]


def test_read_gives_the_characters_not_their_stand_ins(lcd):
    lcd.write(f"{ACCENTED}\nПривет")
    assert [row.rstrip() for row in lcd.board.get(lcd.path).decode()
            .splitlines()] == [ACCENTED, "Привет", "", ""]
