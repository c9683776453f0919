# SPDX-License-Identifier: GPL-2.0-only
"""One board for the text tests: a 20x4 with each ROM, and a 16x2."""

from dataclasses import dataclass

import pytest

from board.character import Character
from board.machine import Board, Setup


def wired(name, first, **changes):
    return Character(name, data=tuple(range(first, first + 4)),
                     enable=(first + 4,), rs=first + 5, **changes)


PARTS = (wired("a00", 0), wired("a02", 6, rom="a02"),
         wired("ob", 12, rom="0b"), wired("small", 18, columns=16, rows=2))
SETUP = Setup(parts=PARTS, source="".join(
    part.device(properties=f'sitronix,character-rom = "{part.rom}";')
    for part in PARTS))


@dataclass
class Display:
    board: Board
    part: Character
    path: str

    def write(self, text):
        self.board.put(self.path, text)
        return self.glass()

    def glass(self):
        return self.part.glass(self.board)

    def rows(self):
        return [row.rstrip() for row in self.glass().text]

    def film(self, *writes):
        self.board.control(self.part, "film")
        for text in writes:
            self.board.put(self.path, text)
        return self.part.film(self.board)


@pytest.fixture
def display(boot):
    """display(name) is a blank one; the ROM 0b is another name for "ob"."""
    board = boot(SETUP)
    board.load("st7066")

    def display(name):
        part = next(part for part in PARTS if name in (part.name, part.rom))
        node = board.sh(
            f"ls /sys/bus/platform/devices/{part.name}-display/misc").strip()
        board.put(f"/dev/{node}", "\x1bc")
        return Display(board, part, f"/dev/{node}")

    return display


@pytest.fixture
def lcd(display):
    return display("a00")
