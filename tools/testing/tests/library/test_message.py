# SPDX-License-Identifier: GPL-2.0-only
"""TextDisplay.message() and monolcd message, on the simulated display."""

import sys

import pytest

from display import trimmed
from library.rig import example
from monolcd import DisplayError, TextDisplay
from monolcd.cli.main import main
from monolcd.message import Message

LONG = "The backup of the photos has failed on the disk in the attic"
PAGES = [["The backup of", "the photos has"], ["failed on the", "disk in the"],
         ["attic", ""]]


@pytest.fixture
def display(simulate):
    display = simulate("16x2")
    TextDisplay().show("shared")
    return display


def words(display):
    return [row.strip() for row in display.text]


def test_the_example(display):
    exec(example("A message"), {})
    assert words(display)[0] == "Volume 60%"
    display.advance(2)
    assert trimmed(display) == ["Now playing"]


@pytest.mark.parametrize("size, text, rows", (
    ("16x2", "Door open", ["   Door open"]),
    ("20x4", "Door open", ["", "     Door open"]),
    ("16x2", "Freezer drawer at -18°C", [" Freezer drawer", "    at -18°C"]),
    ("16x2", "one\r\ntwo\n", ["      one", "      two"]),
    ("16x2", "Cafe\u0301 " * 3 + "ﬁn", [" Café Café Café", "      fin"]),
    ("16x2", "x" * 18, ["x" * 16, "       xx"]),
    ("16x2", "\x1b[?1049l\fa\0", ["  ?[?1049l?a?"]),
    ("16x2", "", [""])))
@pytest.mark.parametrize("overflow", ("clip", "wrap", "scroll"))
def test_it_is_wrapped_and_centred(simulate, size, text, rows, overflow):
    display, lcd = simulate(size), TextDisplay()
    lcd.overflow = overflow
    lcd.show("old\nold")
    lcd.message(text)
    assert trimmed(display) == rows


def test_its_own_program_draws_behind_it(display):
    lcd = TextDisplay()
    lcd.backlight = False
    lcd.message("front")
    lcd.set_row(1, "behind")
    display.advance(4.9)
    assert words(display) == ["front", ""] and display.backlight
    assert lcd.read().split() == ["shared", "behind"] and not lcd.backlight
    display.advance(0.1)
    assert words(display) == ["shared", "behind"] and not display.backlight


def test_a_new_message_replaces_the_last_of_the_same_object(display):
    lcd, other = TextDisplay(), TextDisplay()
    other.message("other", seconds=3)
    for number in range(20):
        lcd.message("earlier", seconds=60)
    lcd.message("last", seconds=1)
    for expected in "last", "other", "other", "shared":
        assert words(display)[0] == expected
        display.advance(1)


def test_one_message_too_many(display):
    for number in range(8):
        TextDisplay().message(f"number {number}")
    with pytest.raises(DisplayError, match="has 8 screens in front already"):
        TextDisplay().message("ninth")
    assert words(display)[0] == "number 7"
    display.advance(5)
    assert trimmed(display) == ["shared"]


@pytest.mark.parametrize("seconds, turns", ((1, 3), (10, 5)))
def test_pages_take_turns_and_each_shows(display, seconds, turns):
    TextDisplay().message(LONG, seconds)
    for turn in range(turns):
        assert words(display) == PAGES[turn % len(PAGES)]
        display.advance(2)
    assert trimmed(display) == ["shared"]


def test_it_outlasts_close_but_not_an_exception(display):
    with TextDisplay() as lcd:
        lcd.message("stays")
    with pytest.raises(KeyboardInterrupt), TextDisplay() as lcd:
        lcd.message("goes")
        raise KeyboardInterrupt
    assert words(display)[0] == "stays"


def command(monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", ["monolcd", "message", *arguments])
    return main()


def test_the_command_ends_when_its_message_does(display, monkeypatch):
    seen = []
    next_turn = Message._next_turn
    monkeypatch.setattr(Message, "_next_turn", lambda message: (
        seen.append(words(display)), next_turn(message))[1])
    assert command(monkeypatch, "--for", "6", LONG) == 0
    assert command(monkeypatch, "-5°C", "/dev/lcd1") == 0
    assert seen == [*PAGES, ["-5°C", ""]]
    assert trimmed(display) == ["shared"]


@pytest.mark.parametrize("arguments, message", (
    (("--for", "nan", "x"), "--for is nan, must be 0 to 65535"),
    (("x" * 1001,), "the text has over 1000 characters"),
    (("K\udcfcche",), "iconv")))
def test_the_command_refuses(display, monkeypatch, capsys, arguments, message):
    assert command(monkeypatch, *arguments) == 1
    assert message in capsys.readouterr().err
    assert trimmed(display) == ["shared"]
