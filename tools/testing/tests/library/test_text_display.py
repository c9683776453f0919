# SPDX-License-Identifier: GPL-2.0-only
"""monolcd.TextDisplay, under Debian's Python."""

import textwrap

import pytest

import monolcd
from board.i2c import I2cBus
from display import Display, trimmed
from install import manual
from library.rig import LCD, PANEL, SMALL, error_of, example, python

pytestmark = pytest.mark.clients


def rows(board, part=LCD):
    return trimmed(part.glass(board))


def test_the_examples(board):
    code = monolcd.TextDisplay.__doc__.split("\n\n")[1]
    python(board, textwrap.dedent(code))
    assert rows(board) == ["Hello", "Küche         21.5°C"]
    python(board, manual.recipe("From Python", "README.md"))
    assert rows(board) == ["Küche", "21.5°C           45%"]
    python(board, example("Text"))
    assert rows(board) == ["Kitchen", "21.5°C           45%"]
    python(board, example("Your own characters"))
    glass = LCD.glass(board)
    assert glass.glyph(0, 0) == bytes((4, 14, 31, 17, 21, 21, 31, 0))
    assert glass.text[0][1:].rstrip() == " Home"


@pytest.mark.parametrize("device, part, size", [
    ("/dev/lcd", LCD, (20, 4)), ("/dev/lcd1", SMALL, (16, 2)),
    ("/dev/lcd2", PANEL, (21, 8)), ("/dev/fb-st7565", PANEL, (21, 8))])
def test_each_kind_of_display(board, device, part, size):
    assert python(board, f"""
lcd = monolcd.TextDisplay("{device}")
lcd.show("old\\nold\\nold")
lcd.show("Grüße\\r\\n")
lcd.set_row(1, "a", "mid", "z")
lcd.columns, lcd.rows""") == size
    columns = size[0]
    second = "a".ljust((columns - 3) // 2) + "mid"
    assert rows(board, part) == ["Grüße", second.ljust(columns - 1) + "z"]
    assert python(board, "lcd.read()").splitlines() == part.glass(board).text


def test_text_stays_text_and_only_write_obeys_escapes(board):
    python(board, r"""
lcd = monolcd.TextDisplay()
lcd.write("\x1b%@")
lcd.show("a\x1b[L-\fb\x07\x9b\udcff\tü")
lcd.set_row(1, "c\nd", right="\x1bc")""")
    assert rows(board) == ["a?[L-?b??? ü", "c?d               ?c"]
    assert LCD.glass(board).backlight == 1
    python(board, r'lcd.write("\x1b[4"); lcd.write(";3Hé\x1b[L-")')
    assert rows(board)[3] == "  é" and LCD.glass(board).backlight == 0


def test_long_rows_do_not_wrap_and_wrapping_stays_on(board):
    board.put("/dev/lcd", "\x1b[?7h")
    python(board, """
lcd = monolcd.TextDisplay()
lcd.show("1\\n2\\n3\\n" + "x" * 100000 + "\\n5")
lcd.set_row(0, "y" * 30)""")
    assert rows(board) == ["y" * 20, "2", "3", "x" * 20]
    assert board.get("/sys/class/misc/lcd/device/overflow") == b"wrap\n"


def test_a_long_row_scrolls_if_the_display_is_set_so(board):
    board.put("/sys/class/misc/lcd/device/overflow", "scroll")
    python(board, 'monolcd.TextDisplay().set_row(0, "abcdefghijklmnopqrstuv")')
    seen = set()
    for _ in range(12):
        board.sleep(0.3)
        seen.add(rows(board)[0])
    assert "cdefghijklmnopqrstuv" in seen


def test_showing_again_sends_only_the_change(board):
    python(board, 'lcd = monolcd.TextDisplay(); lcd.show("a\\nb 1")')
    board.control(LCD, "film")
    python(board, 'lcd.show("a\\nb 2")')
    assert [trimmed(frame) for frame in LCD.film(board)] == [["a", "b 1"],
                                                             ["a", "b 2"]]


def test_backlight(board):
    python(board, "lcd = monolcd.TextDisplay()")
    for wanted in False, True:
        assert python(board, "lcd.backlight = not lcd.backlight\n"
                             "lcd.backlight") is wanted
        assert LCD.glass(board).backlight == wanted


def test_a_display_that_was_left_off_shows_the_new_screen(board):
    python(board, 'lcd = monolcd.TextDisplay(); lcd.show("old")')
    for code in 'lcd.show("new")', 'monolcd.TextDisplay().set_row(0, "new")':
        board.put("/dev/lcd", "\x1b[Ld")
        assert rows(board) == [""]
        python(board, code)
        assert rows(board) == ["new"]


def test_opening_while_the_driver_is_bound_and_unbound(board):
    """Each of the files that opening uses may vanish at any moment."""
    errors = python(board, """
import os, pathlib
from unittest import mock
errors = []
for owner, name in (pathlib.Path, "read_text"), (os, "open"):
    with mock.patch.object(owner, name, side_effect=FileNotFoundError(2, "")):
        for kind in monolcd.TextDisplay, monolcd.Panel:
            try:
                kind()
            except OSError as error:
                errors.append(type(error).__name__)
errors""")
    assert errors == ["DisplayNotFound"] * 4


def test_errors_name_their_cause(board):
    python(board, 'lcd = monolcd.TextDisplay(); lcd.show("kept")')
    turned = board.sh("ls /sys/bus/spi/devices/spi0.1/graphics").strip()
    for code, error in {
        'monolcd.TextDisplay("/dev/lcd9")':
            "DisplayNotFound: there is no /dev/lcd9",
        'monolcd.TextDisplay("/dev/null")':
            "DisplayNotFound: /dev/null is not driven by st7066 or st7565fb",
        f'monolcd.TextDisplay("/dev/{turned}")':
            f"DisplayNotFound: /dev/{turned} takes no text: add ,text to its "
            "overlay line",
        'lcd.set_row(4, "x")': "ValueError: row is 4, must be 0 to 3",
        'lcd.set_row("x")': "TypeError: row must be an int, not str",
        "lcd.set_row(0, right=21)": "TypeError: right must be a str, not int",
        'lcd.show(b"x")': "TypeError: text must be a str, not bytes",
        'lcd.backlight = "off"':
            "TypeError: backlight must be True or False, not 'off'",
        "lcd.define_glyph(8, [0])": "ValueError: number is 8, must be 0 to 7",
        "lcd.define_glyph(0, [32])":
            "ValueError: a row of the glyph is 32, must be 0 to 31",
        "lcd.define_glyph(0, [0] * 9)":
            "ValueError: a glyph has 8 rows, not 9",
        'lcd.close(); lcd.show("")': "ValueError: /dev/lcd has been closed",
    }.items():
        assert error_of(board, code) == error
    assert rows(board) == ["kept"]


def test_a_user_without_permission(board):
    output = board.sh("""echo pi:x:1000:1000::/:/bin/sh >/etc/passwd
        echo video:x:44: >/etc/group
        ! python3 -c 'import monolcd, os
os.setgid(1000); os.setuid(1000); monolcd.TextDisplay()'""")
    assert output.endswith(
        "DisplayPermissionError: cannot write to /dev/lcd: join the group "
        "video: sudo adduser pi video, then log in again\n")


def test_a_failing_bus_and_a_display_that_has_gone(board):
    python(board, "lcd = monolcd.TextDisplay()")
    board.control(I2cBus(), "dead")
    assert error_of(board, 'lcd.show("kept")').startswith(
        "BusError: /dev/lcd does not answer")
    python(board, example("Errors"))
    board.control(I2cBus(), "alive")
    board.sleep(5)
    assert rows(board) == ["Door open"]

    python(board, "lcd = monolcd.TextDisplay()")
    display = Display(board, LCD, i2c=True)
    display.unbind()
    assert error_of(board, 'lcd.show("x")') == (
        "DisplayGone: /dev/lcd has gone")
    display.bind()
