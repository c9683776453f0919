# SPDX-License-Identifier: GPL-2.0-only
"""Replay recordings of real HD44780 modules through the character model.

The recordings are those in display/hd44780/ of sigrok's sigrok-dumps. They
hold only what was sent to the modules, so the expected screens come from their
authors' descriptions. The model runs on the host, in replay.c.
"""

import itertools
import json
import os
from typing import NamedTuple

import pytest

from board.host import run
from model import host_model, sigrok

CAPTURES = os.environ.get("HD44780_CAPTURES")
pytestmark = pytest.mark.skipif(not CAPTURES,
                                reason="HD44780_CAPTURES names no folder")

# A screen that lasts for less is only a step on the way to the next one.
SEEN_NS = 50_000_000
GREETING = b"hello, world!"


class Screen(NamedTuple):
    first_line: bytes
    second_line: bytes
    cgram: bytes
    underline: bool
    blink: bool

    def rows(self, columns=16):
        return (self.first_line[:columns].rstrip(b" "),
                self.second_line[:columns].rstrip(b" "))


@pytest.fixture(scope="module")
def program():
    with host_model.compiled("st7066u.c", "replay.c") as path:
        yield path


def replay(program, name, violations=(), seen_ns=SEEN_NS):
    """Return the screens that last, after the blank one at the start."""
    times, lines = [], []
    for ns, level in sigrok.changes(f"{CAPTURES}/hd44780-{name}.sr"):
        nibble = sum(level[f"d{4 + bit}"] << bit for bit in range(4))
        times.append(ns)
        lines.append(f"{ns} {level['rs']} {level['e']} {nibble}\n")
    output = run(program, stdin="".join(lines))
    states = [json.loads(line) for line in output.splitlines()]

    assert states[-1]["lost_strobes"] == 0
    assert tuple(state["violation"] for state in states
                 if state["violation"]) == violations
    screens = []
    for state, start, end in zip(states, times, [*times[1:], float("inf")]):
        if end - start >= seen_ns:
            screens.append(Screen(
                bytes.fromhex(state["first_line"]),
                bytes.fromhex(state["second_line"]),
                bytes.fromhex(state["cgram"]),
                bool(state["underline"]), bool(state["blink"])))
    return list(itertools.dropwhile(lambda screen: not any(screen.rows()),
                                    screens))


def alternates(values, first, second):
    return (len(values) >= 4 and set(values[0::2]) == {first}
            and set(values[1::2]) == {second})


@pytest.mark.parametrize("name, toggled, other", [
    ("blink", "blink", "underline"), ("cursor", "underline", "blink")])
def test_a_cursor_comes_and_goes(program, name, toggled, other):
    screens = replay(program, name)
    assert {screen.rows() for screen in screens} == {(GREETING, b"")}
    assert alternates([getattr(screen, toggled) for screen in screens],
                      False, True)
    assert not any(getattr(screen, other) for screen in screens)


def test_the_display_goes_off_and_on(program):
    rows = [screen.rows() for screen in replay(program, "power")]
    assert alternates(rows, (GREETING, b""), (b"", b""))


def test_text_scrolls_out_to_the_left_and_to_the_right(program):
    rows = [screen.rows()[0] for screen in replay(program, "scroll")]
    to_the_left = [GREETING[cut:] for cut in range(len(GREETING) + 1)]
    to_the_right = [(b" " * indent + GREETING)[:16].rstrip()
                    for indent in range(17)]
    one_round = (to_the_left + to_the_left[::-1][1:]
                 + to_the_right[1:] + to_the_right[::-1][1:])
    assert rows[:len(one_round)] == one_round


def test_the_cursor_moves_back_to_replace_letters(program):
    assert [screen.rows()[0] for screen in replay(program, "shiftcursor")] == [
        b"hello, world?", b"hello, World?", b"Hello, World?"]


def test_text_runs_in_both_directions(program):
    rows = [screen.rows()[0] for screen in replay(program, "textdirection")]
    # After "m", after "s" on the way to the left, and after "z"
    assert (rows[12], rows[18], rows[25]) == (
        b"abcdefghijklm", b"abcdefsrqponm", b"abcdefstuvwxyz")


def test_custom_characters(program):
    screens = replay(program, "customcharacter")
    heart, smile, arms_down, arms_up = b"\0", b"\1", b"\3", b"\4"
    assert {screen.rows()[0] for screen in screens} == {
        b"I " + heart + b" Arduino! " + smile}
    assert alternates([screen.rows()[1] for screen in screens],
                      b"    " + arms_down, b"    " + arms_up)
    assert [f"{row:05b}" for row in screens[0].cgram[:8]] == [
        "00000",
        "01010",
        "11111",
        "11111",
        "11111",
        "01110",
        "00100",
        "00000"]


def test_every_character_code(program):
    first, *others = replay(program, "font")
    codes = first.first_line[:16] + b"".join(
        screen.first_line[:16] + screen.second_line[:16] for screen in others)
    assert codes[:512] == bytes(range(256)) * 2


def test_four_rows_of_twenty(program):
    """No description comes with it, but its characters are in order."""
    screen, = replay(program, "test_204")
    rows = (screen.first_line[:20], screen.second_line[:20],
            screen.first_line[20:], screen.second_line[20:])
    assert rows == (b"0123456789!'\"$%&/()=", b"abcdefghijklmnopqrst",
                    b"uvwxyzABCDEFGHIJKLMN", b"OPQRSTUVWXYZ,;.:-_+*")


def test_text_at_address_0x28_shows_on_the_second_line(program):
    # The sender changes RS while E is high, as it first sets up its pins.
    screens = replay(program, "reset-init-hello", seen_ns=0, violations=(
        "RS or R/W hold too short, in ns",
        "DDRAM access outside the lines, at address",
        "DDRAM access outside the lines, at address"))
    assert (b"Hello LCD", b"counter") in {screen.rows() for screen in screens}
