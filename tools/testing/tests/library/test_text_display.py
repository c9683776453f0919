# SPDX-License-Identifier: GPL-2.0-only
"""monolcd.TextDisplay, on the simulated display."""

import textwrap

import pytest

import monolcd
from display import trimmed
from install import manual
from library.rig import example
from monolcd import TextDisplay
from pictures.material import lit


@pytest.fixture
def display(simulate):
    return simulate("20x4")


@pytest.fixture
def lcd(display):
    with TextDisplay() as lcd:
        yield lcd


def run(code):
    exec(textwrap.dedent(code), {"monolcd": monolcd})


def test_the_examples(display):
    run(TextDisplay.__doc__.split("\n\n")[1])
    assert trimmed(display) == ["Hello", "Küche         21.5°C"]
    run(manual.recipe("From Python", "README.md"))
    assert trimmed(display) == ["Küche", "21.5°C           45%"]
    run(example("Text"))
    assert trimmed(display) == ["Kitchen", "21.5°C           45%"]
    run(example("Bars"))
    assert trimmed(display)[1] == "██████▊          45%"
    run(example("Your own characters"))
    assert trimmed(display) == ["\ufffd Home"]
    assert {(x, y) for x, y in lit(display.image()) if x < 5 and y < 2} == {
        (2, 0), (1, 1), (2, 1), (3, 1)}


def test_text_stays_text_and_only_write_obeys_escapes(display, lcd):
    lcd.write("\x1b%@")
    lcd.show("a\x1b[L-\fb\x07\x9b\udcff\tü")
    lcd.set_row(1, "c\nd", right="\x1bc")
    lcd.write_at(2, 1, "\x1b[L-\n")
    assert trimmed(display) == ["a?[L-?b??? ü", "c?d               ?c",
                                " ?[L-?"]
    assert display.backlight
    lcd.write("\x1b[4")
    lcd.write(";3Hé\x1b[L-")
    assert trimmed(display)[3] == "  é" and not display.backlight


def test_long_rows_do_not_wrap_and_wrapping_stays_on(display, lcd):
    lcd.write("\x1b[?7h")
    lcd.show("1\n2\n3\n" + "x" * 100000 + "\n5")
    lcd.set_row(0, "y" * 30)
    lcd.write_at(1, 18, "zzzz")
    assert trimmed(display) == ["y" * 20, "2" + " " * 17 + "zz", "3", "x" * 20]
    assert lcd.overflow == "wrap"


def test_a_long_row_scrolls_if_the_display_is_set_so(display, lcd):
    lcd.overflow = "scroll"
    lcd.set_row(0, "abcdefghijklmnopqrstuv")
    assert display.text[0] == "abcdefghijklmnopqrst"
    display.advance(2.1)
    assert display.text[0] == "cdefghijklmnopqrstuv"


@pytest.mark.parametrize("overflow", ("clip", "wrap"))
def test_a_value_shows_whole_beside_a_long_label(simulate, overflow):
    display, lcd = simulate("16x2"), TextDisplay()
    lcd.overflow = overflow
    lcd.set_row(1, left="Freezer drawer", right="-18°C")
    assert trimmed(display) == ["", "Freezer dr -18°C"]


def test_clear_and_write_at_leave_the_cursor_and_other_cells(display, lcd):
    lcd.show("old\nold\nold")
    lcd.clear()
    lcd.write("abc")
    lcd.write_at(0, 1, "X")
    lcd.write_at(3, 19, "YZ")
    lcd.write("d")
    assert trimmed(display) == ["aXcd", "", "", " " * 19 + "Y"]


def test_highlight_is_a_marker_on_a_module(display, lcd):
    lcd.overflow = "scroll"
    lcd.set_row(0, "Radio", right="on", highlight=True)
    lcd.set_row(1, "abcdefghijklmnopqrstu", highlight=True)
    display.advance(2.1)
    assert trimmed(display) == ["▶Radio            on", "▶cdefghijklmnopqrstu"]
    lcd.set_row(0, "Radio")
    assert trimmed(display)[0] == "Radio"


@pytest.mark.parametrize("texts", (("a",), ("", "mid"), ("a", "mid", "z"),
                                   ("x" * 30, "", "-18°C")))
def test_highlight_reverses_the_whole_row_of_a_panel(simulate, texts):
    display, lcd = simulate("128x64"), TextDisplay()
    lcd.set_row(1, *texts)
    plain = lit(display.image())
    lcd.set_row(1, *texts, highlight=True)
    whole_row = {(x, y) for x in range(126) for y in range(8, 16)}
    assert plain and lit(display.image()) == whole_row - plain
    lcd.set_row(1, *texts)
    assert lit(display.image()) == plain


def test_show_big_replaces_only_its_rows(display, lcd):
    lcd.show("top\nold\nold\nbottom")
    lcd.show_big("7", row=1)
    top, upper, lower, bottom = trimmed(display)
    assert (top, bottom) == ("top", "bottom")
    assert "█" in upper and "█" in lower and "old" not in upper + lower


def test_the_light_times_out_also_after_close(display, lcd):
    lcd.light_for(2)
    display.advance(1.5)
    lcd.light_for(1.25)
    lcd.close()
    display.advance(1.2)
    assert display.backlight and TextDisplay().backlight
    display.advance(0.1)
    assert not display.backlight and not TextDisplay().backlight


def test_setting_the_light_cancels_its_timer(display, lcd):
    lcd.light_for(1)
    lcd.backlight = True
    display.advance(2)
    assert display.backlight


def test_a_display_that_was_left_off_shows_the_new_screen(display, lcd):
    lcd.show("old")
    for draw in (lambda: lcd.show("new"),
                 lambda: TextDisplay().set_row(0, "new")):
        TextDisplay().write("\x1b[Ld")
        assert trimmed(display) == [""]
        draw()
        assert trimmed(display) == ["new"]


def test_a_watched_row_is_never_overwritten(display, lcd):
    assert lcd.watch_rows([0, 1]) == set() and not lcd.wait_for_others(0)
    TextDisplay().set_row(1, "alert")
    assert lcd.wait_for_others(0)
    with pytest.raises(monolcd.errors.RowsTaken):
        lcd.set_row(1, "mine")
    assert trimmed(display) == ["", "alert"]
    assert lcd.watch_rows([]) == {1}


@pytest.mark.parametrize("code, error", {
    'lcd.set_row(4, "x")': "ValueError: row is 4, must be 0 to 3",
    'lcd.set_row("x")': "TypeError: row must be an int, not str",
    "lcd.set_row(0, right=21)": "TypeError: right must be a str, not int",
    'lcd.write_at(0, 20, "")': "ValueError: column is 20, must be 0 to 19",
    'lcd.show(b"x")': "TypeError: text must be a str, not bytes",
    'lcd.backlight = "off"':
        "TypeError: backlight must be True or False, not 'off'",
    'lcd.overflow = "marquee"':
        """ValueError: overflow is 'marquee', must be "clip", "wrap" or """
        '"scroll"',
    "lcd.backlite = False":
        "AttributeError: 'TextDisplay' object has no attribute 'backlite'",
    "lcd.light_for(-1)": "ValueError: seconds is -1, must be 0 to 65535",
    'lcd.message("x", "5")': "TypeError: seconds must be a number, not str",
    'lcd.message("x" * 1001)': "ValueError: the text has over 1000 characters",
    "lcd.define_glyph(8, [0])": "ValueError: number is 8, must be 0 to 7",
    "lcd.define_glyph(0, [32])":
        "ValueError: a row of the glyph is 32, must be 0 to 31",
    "lcd.define_glyph(0, [0] * 9)": "ValueError: a glyph has 8 rows, not 9",
    'lcd.close(); lcd.show("")': "ValueError: /dev/lcd has been closed",
}.items())
def test_errors_name_their_cause(display, lcd, code, error):
    lcd.show("kept")
    with pytest.raises(Exception) as raised:
        exec(code, {"lcd": lcd})
    assert f"{raised.typename}: {raised.value}".startswith(error)
    assert trimmed(display) == ["kept"]


def test_repr(lcd):
    assert repr(lcd) == "<TextDisplay 20x4 at /dev/lcd (simulated)>"
    lcd.close()
    assert repr(lcd) == "<TextDisplay 20x4 at /dev/lcd (simulated), closed>"
