# SPDX-License-Identifier: GPL-2.0-only
"""Seeded calls of the library leave the simulated display as the board's."""

import random

import pytest

import monolcd
from board import tables
from monolcd.device_file import (FB_BLANK_POWERDOWN, FB_BLANK_UNBLANK,
                                 FBIOBLANK)
from monolcd.testing.devices import SimulatedScreen
from pictures.material import lit

CALLS = 60
# Calls come at this interval, and are compared after SETTLING_SECONDS. None of
# the drivers' timers is then due so close to either that the order could vary.
CALL_SECONDS = 0.405
SETTLING_SECONDS = 0.1
WORDS = ("Hello", "-18°C", "Grüße", "Łódź", "Москва", "▁▃▅▇", "さくら", "🔔", "漢",
         "e\u0301", "\0\1", "a long text that does not fit", "\n", " ", "")
SEQUENCES = ("\f", "\n", "\r", "\b", "\x1b[7m", "\x1b[0m", "\x1b[LC",
             "\x1b[Lc", "\x1b[LL", "\x1b[LR", "\x1b[Ld", "\x1b[LD",
             "\x1b[2;5H", "\x1b[K", "\x1b[Ln", "\x1b[LN", "\x1b[?7h", "\x1bc")


class BothFiles:
    """A simulated file, whose every change is made on the board too."""

    def __init__(self, simulated, real):
        self._simulated, self._real = simulated, real

    def __getattr__(self, name):
        return getattr(self._simulated, name)

    def write(self, data, offset=0):
        self._simulated.write(data, offset)
        self._real.seek(offset)
        self._real.write(data)

    def set_blanked(self, blanked):
        self._simulated.set_blanked(blanked)
        self._real.ioctl(FBIOBLANK,
                         FB_BLANK_POWERDOWN if blanked else FB_BLANK_UNBLANK)

    def close(self):
        if not self.closed:
            self._simulated.close()
            self._real.close()


@pytest.fixture
def connect(monkeypatch):
    """connect(display) repeats all that is simulated on the board."""
    open_simulated, set_simulated = SimulatedScreen.open, SimulatedScreen.set
    files = []

    def connect(real):
        def open_both(screen, blocking=True):
            files.append(BothFiles(
                open_simulated(screen, blocking),
                real.open() if screen.takes_text else real.framebuffer()))
            return files[-1]

        def set_both(screen, attribute, value):
            set_simulated(screen, attribute, value)
            real.set(attribute, value)

        monkeypatch.setattr(SimulatedScreen, "open", open_both)
        monkeypatch.setattr(SimulatedScreen, "set", set_both)

    yield connect
    for file in files:
        file.close()


def random_call(rng, lcd, panel):
    """Return a function, and arguments for it."""
    def text():
        return "".join(rng.choices(WORDS, k=rng.randrange(4)))

    row = rng.randrange(lcd.rows)
    calls = [
        (lcd.show, text() + "\n" + text()),
        (lcd.set_row, row, text()),
        (lcd.set_row, row, text(), text(), text()),
        (lambda *texts: lcd.set_row(row, *texts, highlight=True), text(), "",
         text()),
        (lcd.write_at, row, rng.randrange(lcd.columns), text()),
        (lcd.show_big, f"{rng.uniform(-20, 99):.1f}°C", row),
        (lcd.write, text() + rng.choice(SEQUENCES) + text()),
        (lcd.write, rng.choice(SEQUENCES)),
        (lcd.define_glyph, rng.randrange(2), rng.choices(range(32), k=8)),
        (lcd.message, text(), rng.choice((0.3, 0.7))),
        (lcd.light_for, rng.choice((0.25, 1))),
        (setattr, lcd, "backlight", rng.random() < 0.7),
        (setattr, lcd, "overflow", rng.choice(("wrap", "scroll", "scroll")))]
    if panel:
        top = rng.randrange(64)
        lines = [bytes(rng.choices((0, 1), k=128)) for _ in range(top, 64)]
        calls += [(panel.display_dots, lines, top), (panel.clear, top),
                  (rng.choice((panel.hide, panel.show, panel.show)),)]
    return rng.choice(calls)


def dots_of_module(glass):
    dots = set()
    for row, text in enumerate(glass.text):
        for column, character in enumerate(text):
            lines = bytearray(glass.glyph(column, row)
                              or tables.glyph(character) or bytes(8))
            if glass.cursor and glass.cursor[:2] == (column, row):
                lines[7] = 0x1f
            dots |= {(6 * column + x, 9 * row + y) for x in range(5)
                     for y in range(8) if lines[y] & (0x10 >> x)}
    return dots


def characters_that_differ(simulated, glass):
    """The model knows a character only by its dots, and no user's glyph."""
    return [(ours, theirs)
            for rows in zip(simulated.text, glass.text, strict=True)
            for ours, theirs in zip(*rows, strict=True)
            if ours not in (theirs, "\ufffd")
            and tables.glyph(ours) != tables.glyph(theirs)]


@pytest.mark.parametrize("name, size, seed", (
    ("module", "20x4", 1), ("module", "20x4", 2), ("small", "16x2", 3),
    ("large", "128x64", 4), ("large", "128x64", 5)))
def test_the_same_calls_leave_the_same_screen(bind, simulate, connect, name,
                                              size, seed):
    real, simulated = bind(name), simulate(size)
    real.set("refresh_ms", 0)
    connect(real)
    lcd = monolcd.TextDisplay()
    panel = monolcd.Panel() if size == "128x64" else None
    rng, looks = random.Random(seed), set()
    start, _ = real.board.clock()

    def run_until(seconds):
        real.board.sleep(seconds - (real.board.clock()[0] - start) / 1e9)

    for number in range(CALLS):
        function, *arguments = call = random_call(rng, lcd, panel)
        function(*arguments)
        simulated.advance(SETTLING_SECONDS)
        run_until(number * CALL_SECONDS + SETTLING_SECONDS)

        glass, dots = real.glass, lit(simulated.image())
        assert dots == (glass.lit if panel else dots_of_module(glass)), call
        if not panel:
            assert characters_that_differ(simulated, glass) == [], call
            assert simulated.backlight == glass.backlight, call
        assert lcd.read() == real.board.get(real.path).decode(), call
        assert f"{lcd.backlight:d}\n" == real.get("light"), call
        looks.add(frozenset(dots))

        rest = CALL_SECONDS - SETTLING_SECONDS
        for step in range(1, 6):
            simulated.advance(rest / 5)
            run_until((number + 1) * CALL_SECONDS - rest * (1 - step / 5))
    assert len(looks) > CALLS / 4
