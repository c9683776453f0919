# SPDX-License-Identifier: GPL-2.0-only
"""The check on the character model: mainline's hd44780 must work on it."""

import pytest

from board.character import Character, Cursor
from board.i2c import I2cBus
from board.machine import Setup

MODULES = {part.name: part for part in (
    Character("narrow", rw=5, light=4),
    Character("wide", 16, 2, data=tuple(range(30, 38)), enable=(38,), rs=39,
              light=40, light_active_low=True, oscillator=270000),
    Character.on_backpack(name="backpack"),
    Character("slow", data=(41, 42, 43, 44), enable=(45,), rs=46,
              oscillator=100000),
)}
SETUP = Setup(parts=tuple(MODULES.values()), source="".join(
    part.device("hit,hd44780") for part in MODULES.values()))
DRIVER = "/sys/bus/platform/drivers/hd44780"


@pytest.fixture
def bind(boot):
    """Mainline drives one display at a time."""
    board = boot(SETUP)
    board.put("/sys/bus/platform/drivers_autoprobe", "0")
    board.load("gpio_pcf857x", "hd44780")

    def bind(name):
        board.put(f"{DRIVER}/bind", f"{name}-display")
        return board, MODULES[name]

    yield bind
    board.sh(f"cd {DRIVER}; for d in *-display; do echo $d >unbind; done")
    for part in MODULES.values():
        board.control(part, "strict")


def rows(frame):
    return [row.rstrip() for row in frame.text]


@pytest.mark.parametrize("name", ["narrow", "wide", "backpack"])
def test_mainline_shows_text(bind, name):
    board, part = bind(name)
    assert part.glass(board).text[0].startswith("Linux-")

    board.put("/dev/lcd", b"\x1b[LG10102030405060708;\x1b[L+\x1b[LC"
              b"Hello\n21\xdfC \x01")
    glass = part.glass(board)
    assert rows(glass)[:2] == ["Hello", "21°C \ufffd"]
    assert glass.glyph(5, 1) == glass.cgram[8:16] == bytes(range(1, 9))
    assert glass.cursor == Cursor(6, 1, underline=True, blink=False)
    assert (glass.on, glass.lines, glass.backlight) == (True, 2, 1)
    assert not glass.rw_was_high

    board.sleep(5)
    board.put("/dev/lcd", "\x1b[L-")
    assert part.glass(board).backlight == 0


def test_mainline_is_too_fast_for_a_slow_oscillator(bind):
    board, part = bind("slow")
    board.put("/dev/lcd", "Hello")
    assert rows(part.glass(board))[0] != "Hello"
    board.control(part, "forgive")
    assert "dropped while busy" in board.violations()[0]


def test_rows_and_shift(bind):
    board, part = bind("narrow")
    board.put("/dev/lcd", "one\ntwo\nthree\nfour")
    assert rows(part.glass(board)) == ["one", "two", "three", "four"]
    board.put("/dev/lcd", "\x1b[LL")
    assert part.glass(board).text[::2] == ["ne".ljust(19) + "t",
                                           "hree".ljust(19) + "o"]
    board.put("/dev/lcd", "\x1b[Ld")
    assert rows(part.glass(board)) == [""] * 4


def test_film_and_counts(bind):
    board, part = bind("narrow")
    board.put("/dev/lcd", "a")
    board.control(part, "film")
    board.put("/dev/lcd", "\x1b[Ln\x1b[LN\fab")
    glass, film = part.glass(board), part.film(board)
    assert [rows(frame)[0] for frame in film] == ["a", "", "a", "ab"]
    assert (film[-1], film[-1].time) == (glass, glass.time)
    assert glass.counts == (12, 4, 2, 0, 1, 0, 0)
    assert glass.one_line_ns == pytest.approx(240000, rel=0.2)


def test_time_of_the_last_change(bind):
    board, part = bind("wide")
    board.put("/dev/lcd", "ab\r")
    start, _ = board.clock()
    board.put("/dev/lcd", "xb\r")
    board.sleep(1)
    # Mainline holds E for 60 us, and the next byte changes nothing.
    assert part.glass(board).time - start == pytest.approx(100000, abs=40000)


@pytest.mark.parametrize("name, faults", [
    ("narrow", ["pulse 1 4"]), ("narrow", ["lose 3"]),
    ("narrow", ["instruction 0x08"]), ("narrow", ["bus 17 0"]),
    ("narrow", ["ddram 2 0x21"]), ("narrow", ["stick"]),
    ("narrow", ["power-loss"]), ("backpack", ["unplug", "plug"])])
def test_fault_spoils_the_text_until_a_new_start(bind, name, faults):
    board, part = bind(name)
    board.put("/dev/lcd", "\f")
    for fault in faults:
        board.control(part, fault)
    board.put("/dev/lcd", "ok")
    assert rows(part.glass(board)) != ["ok", "", "", ""]

    board.control(part, "unstick")
    board.sleep(0.05)
    board.control(part, "strict")
    board.put("/dev/lcd", "\x1b[LI\fok")
    assert rows(part.glass(board)) == ["ok", "", "", ""]


def test_i2c_takes_time_and_can_die(bind):
    board, part = bind("backpack")
    board.put("/dev/lcd", "\f")
    start, busy = board.clock()
    board.put("/dev/lcd", "a" * 10)
    end, still_busy = board.clock()
    # A nibble is three writes of 200 us, and mainline spins for 60 us.
    assert end - start == pytest.approx(10 * (2 * 660 + 45) * 1000, rel=0.1)
    assert still_busy - busy < (end - start) / 4

    board.control(I2cBus(), "dead 6")
    board.put("/dev/lcd", "bc")
    board.control(I2cBus(), "alive")
    board.put("/dev/lcd", "d")
    assert rows(part.glass(board))[0] == "a" * 10 + "bd"
