# SPDX-License-Identifier: GPL-2.0-only
"""Raw mode beside mainline's hd44780: the same streams, the same glass.

The streams steer round the faults of mainline's that the manual lists.
"""

import os
import random

import pytest

from board.character import Character
from board.machine import Setup
from character import rig
from display import glyph

STREAMS = 400
SIZES = ((20, 4), (16, 2), (16, 1), (40, 2), (16, 4))
CODES = bytes(set(range(256)) - set(b"\b\t\n\f\r\x1b"))
# Mainline's, then ours with the controller's shift, and with its own
DEVICES = (("hd44780", "hit,hd44780", ""), ("st7066", "hit,hd44780", ""),
           ("st7066", rig.GENERIC,
            "sitronix,raw; sitronix,refresh-ms = <3600000>;"))


def parts(columns, rows):
    number = SIZES.index((columns, rows))
    return [Character(f"lcd{columns}x{rows}-{n}", columns, rows,
                      data=tuple(range(8 * n, 8 * n + 4)), rs=8 * n + 4,
                      light=8 * n + 5, enable=(24 + 3 * number + n,))
            for n in range(3)]


SETUP = Setup(
    parts=tuple(part for size in SIZES for part in parts(*size)), slowness=6,
    source="".join(part.device(*node) for size in SIZES
                   for part, (_, *node) in zip(parts(*size), DEVICES))
    + "/ { aliases {" + "".join(
        f'lcd{3 * number + n} = "/{part.name}-display";'
        for number, size in enumerate(SIZES)
        for n, part in enumerate(parts(*size)) if n) + "}; };")


class Streams:
    """Follows the cursor's column, to know where mainline would go wrong."""

    def __init__(self, columns, rows):
        self.dice = random.Random(f"{columns}x{rows}")
        self.columns, self.rows, self.x = columns, rows, 0

    def text(self):
        text = bytes(self.dice.choices(
            self.dice.choice((CODES, b"ab \t\0\7")),
            k=self.dice.choice((1, 2, 5, self.columns))))
        self.x = max(self.x, min(self.x + len(text), self.columns))
        return text

    def home(self):
        self.x = 0
        return self.dice.choices(
            (b"\n", b"\r", b"\x1b[H", b"\f", b"\x1b[2J", b"\x1b[LI\x1b[H",
             b"\x1b[Lx3\n"), (30, 20, 20, 4, 2, 1, 2))[0]

    def left(self):
        if self.x >= self.columns + (self.rows > 2):
            return b""
        self.x = max(self.x - 1, 0)
        return self.dice.choice((b"\b", b"\x1b[Ll"))

    def right(self):
        self.x += self.x < self.columns
        return b"\x1b[Lr"

    def goto(self):
        x = self.dice.randrange(self.dice.choice((self.columns, 70)))
        y = self.dice.choice(range(9) if self.rows > 2 else (0, 1, 4, 5))
        if self.rows == 1 and x >= self.columns - 1:
            x, y = x % self.columns, 0
        form = self.dice.choice(("x{x}y{y}", "y{y}x{x}", "x{x}", "x1y1x0{x}",
                                 "y{y}", "x", "xy{y}"))
        if "{x}" in form:
            self.x = x
        return f"\x1b[L{form.format(x=x, y=y)};".encode()

    def switch(self):
        return b"\x1b[L%c" % self.dice.choice(b"DDDDdCCcBBb+-kkLLRRfF")

    def glyph(self):
        digits = self.dice.randbytes(8).hex()[:self.dice.choice((16, 16, 7))]
        case = self.dice.choice((str.lower, str.upper))
        return f"\x1b[LG{self.dice.randrange(9)}{case(digits)};".encode()

    def next(self):
        """A stream. Some end in the other line mode, which the next undoes."""
        usual, other = (b"n", b"N") if self.rows == 1 else (b"N", b"n")
        makers = self.dice.choices(
            (self.text, self.home, self.left, self.right, self.goto,
             self.switch, self.glyph), (8, 3, 3, 2, 3, 6, 1),
            k=self.dice.randint(1, 10))
        stream = b"\x1b[L" + usual + b"".join(make() for make in makers)
        if self.dice.random() < 0.05:
            self.x = 0
            stream += b"\x1b[H\x1b[L" + other
        return stream + b"\x1b[L*" * (self.dice.random() < 0.02)

    def cut(self, stream):
        cuts = sorted(self.dice.choices(range(len(stream)),
                                        k=self.dice.randrange(3)))
        return [stream[start:end] for start, end
                in zip([0, *cuts], [*cuts, None])]


@pytest.mark.kernel("6.12")
@pytest.mark.parametrize("size", SIZES, ids=lambda size: "%dx%d" % size)
def test_same_glass_as_mainline(boot, size):
    board = boot(SETUP)
    rig.load(board, "hd44780", "st7066")
    modules, streams = parts(*size), Streams(*size)

    def tell(verb):
        for part, (driver, _, _) in zip(modules, DEVICES):
            board.put(f"/sys/bus/platform/drivers/{driver}/{verb}",
                      f"{part.name}-display")

    def compare(stream):
        theirs, *ours = (part.glass(board) for part in modules)
        for glass in ours:
            assert glass == theirs, stream
            assert glass.cgram == theirs.cgram, stream

    def play(stream):
        for file in files:
            for piece in streams.cut(stream):
                file.write(piece)

    tell("bind")
    files = [board.open(f"/dev/lcd{n and 3 * SIZES.index(size) + n or ''}",
                        os.O_WRONLY) for n in range(3)]
    play("".join(glyph(n, [n] * 8) for n in range(8)).encode()
         + b"\x1b[L-")
    board.sleep(5)
    for _ in range(STREAMS):
        play(stream := streams.next())
        compare(stream)
        if stream.endswith(b"\x1b[L*"):
            board.sleep(5)
            compare(stream)
    for file in files:
        file.close()
    tell("unbind")
