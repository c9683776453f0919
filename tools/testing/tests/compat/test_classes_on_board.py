# SPDX-License-Identifier: GPL-2.0-only
"""Our classes on each kind of display, and which display they pick."""

import pytest

from board.character import Cursor
from compat.server import Raised

ARROW = [4, 14, 21, 4, 4, 4, 4, 0]


@pytest.mark.parametrize("kind", ["backpack", "gpio", "panel"])
def test_every_kind_of_display(rig, kind):
    display = rig.start(getattr(rig, kind))
    rig.run(r"lcd.write_string('Küche 21°C, ' + chr(223) + chr(255) + '\\~')",
            "lcd.write_string(' and more')",
            "lcd.cursor_pos = (3, 1); lcd.write_string('end')")
    assert display.rows == ["Küche 21°C, °█\\~ and", " more", "", " end"]
    rig.run("lcd.shift_display(1)")
    assert display.rows == [" Küche 21°C, °█\\~ an", "  more", "d", "  end"]


@pytest.mark.parametrize("overflow", ["wrap", "scroll"])
def test_the_displays_settings_do_not_matter(rig, overflow):
    rig.small.set("overflow", overflow)
    rig.small.write("\x1b[LL\x1b[LB\x1b[Ld" + "old" * 20)
    display = rig.start(rig.small)
    rig.run("lcd.write_string('a' * 16 + 'b' * 16)")
    assert (display.rows, display.glass.cursor) == (["a" * 16, "b" * 16], None)
    rig.small.set("overflow", "clip")


def test_a_16x1_that_is_an_8x2_inside(rig):
    rig.run("CharLCD('PCF8574', 0x26, cols=8, rows=2)"
            ".write_string('Both halves show')")
    assert rig.split.rows == ["Both halves show"]
    rig.run("lcd = lcddriver.lcd(0x26); lcd.lcd_display_string('left', 1)",
            "lcd.lcd_display_string('right', 2)")
    assert rig.split.rows == ["left    right"]
    rig.run("CharLCD('PCF8574', 0x26, cols=16, rows=1)"
            ".write_string('Also as one row')")
    assert rig.split.rows == ["Also as one row"]


def test_one_row_has_80_cells_and_a_tall_font(rig):
    rig.run("lcd = CharLCD('PCF8574', 0x25, cols=40, rows=1, dotsize=10)",
            "lcd.write_string('Hello'); lcd.shift_display(40)")
    assert (rig.one_row.rows, rig.one_row.glass.font) == ([""], 10)
    rig.run("lcd.shift_display(41)")
    assert rig.one_row.rows == [" Hello"]


def test_a_40x4(rig):
    rig.run("lcd = CharLCD('PCF8574', 0x24, cols=40, rows=4)",
            "lcd.write_string('-' * 80 + 'three')",
            "lcd.cursor_pos = (3, 1); lcd.write_string('four')", "lcd.close()")
    assert rig.large.rows == ["-" * 40, "-" * 40, "three", " four"]


def test_cursor_display_and_backlight(rig):
    display = rig.start(rig.backpack, "backlight_enabled=False")
    assert (display.glass.backlight, display.glass.cursor) == (0, None)
    rig.run("lcd.cursor_pos = (2, 5); lcd.cursor_mode = 'line'",
            "lcd.backlight_enabled = True")
    assert display.glass.cursor == Cursor(5, 2, underline=True, blink=False)
    assert display.glass.backlight == 1
    rig.run("lcd.cursor_mode = 'blink'; lcd.write_string('a')",
            "lcd.shift_display(2)")
    assert display.glass.cursor == Cursor(8, 2, underline=False, blink=True)
    rig.run("lcd.display_enabled = False")
    assert not display.glass.on
    rig.run("lcd.display_enabled = True")
    assert display.rows == ["", "", "       a"]
    rig.run("lcd.close(clear=True)", wait=0)
    assert display.rows == [""]


@pytest.mark.parametrize("arguments, kind", [
    ("'PCF8574', 0x27", "backpack"),
    ("'MCP23017', 0x3f, {'gpio_bank': 'A'}, 1, 16, 2", "small"),
    ("i2c_expander='PCF8574', address=0x3f, port=0", "small"),
    ("'PCF8574', 0x27, device='/dev/lcd3'", "panel"),
    ("11, 20, None, 21, [6, 13, 19, 26], compat_mode=True", "gpio"),
    ("object(), pin_rs=20, pin_e=21, pins_data=[6, 13, 19, 26]", "gpio")])
def test_the_arguments_pick_a_display(rig, arguments, kind):
    rig.start(getattr(rig, kind))
    rig.run(f"CharLCD({arguments}).write_string('picked')")
    assert getattr(rig, kind).rows == ["picked"]


def test_an_address_that_no_display_has(rig):
    """As in a container, only the displays that have a node count."""
    program = "CharLCD('PCF8574', 0x20).write_string('the only one')"
    rig.board.sh("mkdir /dev/away; mv /dev/lcd[2-6] /dev/fb* /dev/away")
    with pytest.raises(Raised, match="no display is at the I2C address 0x20: "
                       "/dev/lcd is at 0x27, /dev/lcd1 is at 0x3f"):
        rig.run(program)
    rig.board.sh("mv /dev/lcd /dev/away")
    rig.run(program)
    assert rig.small.rows == ["the only one"]
    rig.board.sh("mv /dev/lcd1 /dev/away")
    with pytest.raises(Raised, match="no display takes text"):
        rig.run(program)
    rig.board.sh("mv /dev/away/* /dev; rmdir /dev/away")


@pytest.mark.parametrize("kind", ["backpack", "gpio", "panel"])
def test_lines_and_positions(rig, kind):
    display = getattr(rig, kind)
    rig.run(f"lcd = lcddriver.lcd(device={display.path!r})",
            "lcd.lcd_display_string('Grün 21' + chr(223) + chr(255))",
            r"lcd.lcd_display_string('two\n', 2, 3)",
            "lcd.lcd_display_string_pos('three', 3, 1)",
            "lcd.lcd_write(0xd4 + 2); lcd.lcd_write_char(ord('4'))",
            "lcd.lcd_write(ord('!'), lcddriver.Rs)")
    assert display.rows == ["Grün 21°█", "   two", " three", "  4!"]
    rig.run("lcd.lcd_clear()")
    assert display.rows == [""]


def test_long_text_goes_where_the_controller_puts_it(rig):
    rig.run("lcddriver.lcd().lcd_display_string('a' * 20 + 'bb', 1)",
            "lcd = lcddriver.Lcd(0x3f)",
            "lcd.lcd_display_string('c' * 20, 1)",
            "lcd.lcd_display_string('hidden', 4)")
    assert rig.backpack.rows == ["a" * 20, "", "bb"]
    assert rig.small.rows == ["c" * 16]


def test_the_names_of_liquidcrystal(rig):
    rig.run("lcd = lcddriver.lcd(0x3f, 16, 2)", f"lcd.createChar(3, {ARROW})",
            "lcd.setCursor(2, 1); lcd.print(42, 0.01); lcd.write(3)",
            "lcd.home(); lcd.write('ab'); lcd.rightToLeft(); lcd.print('cd')",
            "lcd.scrollDisplayRight(); lcd.cursor(); lcd.blink()")
    glass = rig.small.glass
    assert (glass.text[0].rstrip(), glass.text[1][:5]) == (" adc", "   42")
    assert glass.glyph(5, 1) == bytes(ARROW)
    assert glass.cursor == Cursor(1, 0, underline=True, blink=True)
    rig.run("lcd.clear(); lcd.noCursor(); lcd.noBlink(); lcd.autoscroll()",
            "lcd.setCursor(16, 0); lcd.print('123')")
    assert rig.small.rows == [" " * 13 + "123"]
    assert rig.small.glass.cursor is None
    rig.run("lcd.noDisplay()")
    assert not rig.small.glass.on
