# SPDX-License-Identifier: GPL-2.0-only
"""Text at the left, the centre and the right; fields that stand still."""

import pytest

LEFT, CENTRE, RIGHT = "\x1b[0 H", "\x1b[2 H", "\x1b[4 H"
TITLE = "Shine On You Crazy Diamond"


@pytest.mark.parametrize("text, row", [
    (f"Küche 21°C{RIGHT}", "          Küche 21°C"),
    (f"abc{CENTRE}", "        abc"),
    (f"a{LEFT}bc{CENTRE}d{RIGHT}", "a        bc        d"),
    (f"a\x1b[ Hb{RIGHT}", "a                  b"),
    (f"e\u0301㎏{RIGHT}", "                 ékg"),
    (f"ab\x1b[Gx{RIGHT}", " b                 x"),
    (f"ab\x1b[K{RIGHT}", "                  ab"),
    (f"twelve cells{LEFT}abcd{CENTRE}", "twelve cellsabcd"),
    (f"{TITLE}{RIGHT}", TITLE[:20]),
    (f"\x1b[Lx60;{RIGHT}\rok", "ok"),
    *((f"a\x1b[{wrong} Hb", "ab") for wrong in (
        "1", "6", "4;4", "65540", "9" * 50, "?4", "4 ", " 4", "4!"))])
def test_row(lcd, text, row):
    assert lcd.write("\f" + text) == [row]


@pytest.mark.parametrize("overflow", ["clip", "scroll"])
@pytest.mark.parametrize("text, row", [
    (f"Freezer drawer{LEFT}-18°C", "Freezer dr -18°C"),
    (f"Freezer drawer{LEFT} -18°C", "Freezer dr -18°C"),
    (f"Freezer dra{LEFT}-18°C", "Freezer dra-18°C"),
    (f"{TITLE}{LEFT}cafe\u0301", "Shine On Yo café"),
    (f"{TITLE}{LEFT}192.168.178.123", " 192.168.178.123"),
    (f"{TITLE}{LEFT}192.168.178.1/24", "192.168.178.1/24"),
    (f"a{LEFT}Freezer{CENTRE}-18.5°", "a Freezer -18.5°")])
def test_a_value_shows_whole(bind, overflow, text, row):
    lcd = bind("small")
    lcd.set("overflow", overflow)
    lcd.write(f"{TITLE[:16]}\nbelow")
    for _ in range(2):
        assert lcd.write(f"\x1b[H\x1b[K{text}{RIGHT}") == [row, "below"]


def test_a_value_wraps_as_a_whole(bind):
    lcd = bind("small")
    assert lcd.write(f"\x1b[?7hFreezer drawer{LEFT}-18°C{RIGHT}") == [
        "Freezer drawer", "           -18°C"]


@pytest.mark.parametrize("overflow", ["clip", "scroll"])
@pytest.mark.parametrize("fields, row", [
    (f"a{LEFT}bc{CENTRE}d{RIGHT}", "a        bc        d"),
    (f"{TITLE}{LEFT}3:07{RIGHT}", "Shine On You Cr 3:07")])
def test_a_row_in_reverse_video_gets_no_holes(panel, overflow, fields, row):
    panel.set("overflow", overflow)
    panel.write(f"\x1b[7m{row}")
    wanted = panel.glass.lit
    panel.write(f"\f{' ' * 20}\r{fields}")
    assert panel.glass.lit == wanted


def looks(lcd, seconds, texts):
    """The different first rows that show, with a write every 0.4 s."""
    seen = []
    for step in range(int(seconds / 0.4)):
        lcd.write("\f" + texts(step))
        seen.append(lcd.after(0.39).text[0])
    return seen


def test_a_menus_marker_stands_still(lcd):
    lcd.set("overflow", "scroll")
    seen = looks(lcd, 6, lambda _: f"> {LEFT}{TITLE}\n  {LEFT}short")
    assert set(seen) == {"> " + TITLE[at:at + 18] for at in range(9)}


def test_a_menus_other_long_entries_stand_still(lcd):
    lcd.set("overflow", "scroll")
    lcd.write(f"\f▶ {LEFT}Radio Paradise Mellow Mix\n"
              f"  BBC Radio 4 Extra Long Wave{LEFT}")
    seen = [lcd.after(0.4).text for _ in range(12)]
    assert len({rows[0] for rows in seen}) == 8
    assert {rows[1] for rows in seen} == {"  BBC Radio 4 Extra "}


@pytest.mark.parametrize("text, first, later", [
    (f"{TITLE}{LEFT} 3:07{RIGHT}", "Shine On You Cr 3:07", None),
    (f"{TITLE[:20]}{LEFT} and more", TITLE[:20], None),
    (f"{TITLE[:21]}      {LEFT}", TITLE[:20], None),
    (f"> {LEFT}{TITLE}{RIGHT}", "> " + TITLE[:18], "> " + TITLE[2:20]),
    (f"{TITLE}{RIGHT}", TITLE[:20], TITLE[2:22])])
def test_fields_that_do_not_fit(lcd, text, first, later):
    """A left field never scrolls. A right field does if it is too wide."""
    lcd.set("overflow", "scroll")
    assert lcd.write("\f" + text) == [first]
    assert lcd.after(1.8).text[0] == (later or first)


def test_a_players_time_stands_still_while_it_changes(lcd):
    lcd.set("overflow", "scroll")
    seen = looks(lcd, 8, lambda step: f"{TITLE}{CENTRE} {'-+'[step % 2]}:07"
                 + RIGHT)
    assert [row[15:] for row in seen] == [" -:07", " +:07"] * 10
    assert {row[:15] for row in seen} == {TITLE[at:at + 15]
                                          for at in range(12)}
    assert lcd.read() == [f"{TITLE} +:07"]


@pytest.mark.parametrize("title, row", [
    ("Time", "        Time    3:07"),
    ("fourteen cells", " fourteen cells 3:07"),
    ("seventeen of them", "seventeen of th 3:07")])
def test_a_centred_title_makes_way_for_the_time(lcd, title, row):
    lcd.set("overflow", "scroll")
    assert lcd.write(f"\f{title}{CENTRE} 3:07{RIGHT}") == [row]


def test_fields_go_with_the_text_that_had_them(lcd):
    lcd.set("overflow", "scroll")
    lcd.write(f"\f> {LEFT}{TITLE}{CENTRE} 3:07{RIGHT}")
    lcd.write(f"\r{TITLE} and more")
    assert lcd.after(1.4).text[0] == TITLE[1:21]


def test_a_rising_number_does_not_hold_a_row_back(lcd):
    lcd.set("overflow", "scroll")
    seen = looks(lcd, 7, lambda step: f"benchy_0.2mm_PLA_1h43m.gcode {step}%")
    assert any(row.endswith("%") for row in seen)
    assert lcd.write("\fcalibration-cube-PLA-20m.gcode 0%") == [
        "calibration-cube-PLA"]
