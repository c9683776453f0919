# SPDX-License-Identifier: GPL-2.0-only
"""What goes over the wires, counted exactly."""

import pytest

from board.i2c import I2cBus

STATUS = "\fTime 12:34:{}\nLoad 0.4{}\nUp 3 days\nDisk 71% full"


def traffic(lcd, before, after):
    lcd.write(before)
    lcd.control("film")
    lcd.write(after)
    counts = lcd.glass.counts
    return counts.writes, counts.instructions, counts.clears


def full(letter):
    return "\f" + (letter * 20 + "\n") * 4


@pytest.mark.parametrize("name, strobes", [("lcd20x4", 160), ("eight", 80)])
def test_every_cell_is_one_run(bind, name, strobes):
    lcd = bind(name)
    assert traffic(lcd, full("a"), full("b")) == (80, 0, 0)
    assert lcd.glass.counts.strobes == strobes


def test_unchanged_screen_sends_nothing(lcd):
    screen = STATUS.format(59, "é") + "\x1b[LC"
    traffic(lcd, screen, screen)
    assert lcd.glass.counts.strobes == 0


def test_redraw_sends_the_changes_and_blanks_nothing(lcd):
    assert traffic(lcd, STATUS.format(39, 1), STATUS.format(40, 2)) == (
        3, 2, 0)
    film = lcd.part.film(lcd.board)
    assert len(film) == 4
    assert len({b"".join(frame.codes).count(b" ") for frame in film}) == 1


@pytest.mark.parametrize("name, expected", [
    ("lcd20x4", (2, 2, 0)), ("backpack", (3, 1, 0))])
def test_gap_is_addressed_or_rewritten_by_cost(bind, name, expected):
    assert traffic(bind(name), "a-a", "\rb-b") == expected


@pytest.mark.parametrize("name, cells, clears", [
    ("lcd20x4", 20, 0), ("lcd20x4", 80, 1),
    ("backpack", 1, 0), ("backpack", 20, 1)])
def test_clear_is_chosen_by_cost(bind, name, cells, clears):
    lcd = bind(name)
    assert traffic(lcd, "\x1b[?7h" + "a" * cells, "\f\r")[2] == clears
    assert lcd.rows == [""]


def test_one_kept_cell_forbids_clear(lcd):
    assert traffic(lcd, full("a"), "\fa")[2] == 0
    assert all(frame.text[0][0] == "a" for frame in lcd.part.film(lcd.board))


def test_shift_is_one_instruction_without_repair(bind):
    assert traffic(bind("stock"), full("a"), "\x1b[LL") == (0, 1, 0)


def test_long_write_shows_only_its_last_screen(lcd):
    writes, _, _ = traffic(lcd, "\f\r", (full("a") + full("b")) * 6000)
    assert (writes, lcd.rows) == (80, ["b" * 20] * 4)


@pytest.mark.parametrize("hz", [400_000, 1_000_000, 3_400_000])
@pytest.mark.parametrize("name", ["gpiolib", "gpiolib-readback"])
def test_expander_that_was_slow_at_probe(bind, name, hz):
    """On a faster bus, a write no longer outlasts the controller's work."""
    lcd = bind(name)
    lcd.board.control(I2cBus(), f"clock {hz}")
    assert lcd.write(full("a")) == ["a" * 20] * 4
    assert lcd.glass.counts.dropped == 0
