# SPDX-License-Identifier: GPL-2.0-only
"""The calls of the pasted driver files."""

import pytest

from compat.server import Raised

ARROW = [4, 14, 21, 4, 4, 4, 4, 0]
# It has 0x20 and more in its rows, whose upper bits are ignored.
STRIPES = [0xff, 0x20, 0x5f, 0x40, 0x1b, 0x0a, 0x0d, 0]


def test_custom_characters(host):
    host.connect("20x4")
    host.run("lcd = lcddriver.lcd()",
             f"lcd.lcd_load_custom_chars([{ARROW}, {STRIPES}])",
             "lcd.lcd_write(0x80); lcd.lcd_write_char(1)",
             "lcd.lcd_display_string(chr(0) + chr(127), 2)")
    assert host.glyph(0, 0) == bytes(row & 0x1f for row in STRIPES)
    assert host.glyph(0, 1) == bytes(ARROW)
    assert host.rows[1][1] == "←"


def test_extended_strings(host):
    host.connect("20x4")
    host.run("lcd = lcddriver.Lcd()",
             "characters = lcddriver.CustomCharacters(lcd)",
             f"characters.char_2_data = {[f'{row:05b}' for row in ARROW]}",
             "characters.load_custom_characters_data()",
             "lcd.lcd_display_extended_string('{0x01}{0x00}', 1)",
             "lcd.lcd_display_extended_string('5{0xF4} {0xC3}{0xBC} {0x}', 2)")
    assert host.glyph(0, 0) == bytes(ARROW)
    assert host.glyph(1, 0) == bytes([31, 17, 17, 17, 17, 17, 17, 31])
    assert host.rows[1] == "5Ω ﾃｼ {0x}"


@pytest.mark.parametrize("name, turn_off, after_a_write", [
    ("lcd", "backlight(0)", 1),
    ("lcd", "lcd_backlight('Off')", 1),
    ("lcd", "backlight_off()", 1),
    ("lcd", "lcd_device.write_cmd(lcddriver.LCD_NOBACKLIGHT)", 1),
    ("Lcd", "lcd_backlight(0)", 0)])
def test_backlight(host, name, turn_off, after_a_write):
    host.connect("20x4")
    host.run(f"lcd = lcddriver.{name}()", f"lcd.{turn_off}")
    assert host.display.backlight == 0
    host.run("lcd.lcd_display_string('text', 1)")
    assert host.display.backlight == after_a_write
    host.run("lcd.lcd_backlight(True)")
    assert host.display.backlight == 1


@pytest.mark.parametrize("call, error", [
    ("lcd_strobe(0x30)", "NotImplementedError: setting the backpack's pins"),
    ("lcd_device.write_cmd(0x0c)", "NotImplementedError: setting the"),
    ("backlight('dim')", "ValueError: the backlight's state is 'dim'")])
def test_errors(host, call, error):
    host.connect("20x4")
    with pytest.raises(Raised, match=error):
        host.run(f"lcddriver.lcd().{call}")
