# SPDX-License-Identifier: GPL-2.0-only
"""Glass as text for a terminal."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

from .character import Frame
from .panel import PanelGlass
from .picture import Colour, Tint

# The bit of a braille pattern for each dot, row by row
BRAILLE = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
GAP = 2


class Block(NamedTuple):
    """Lines that each take the same number of columns."""

    width: int
    lines: list[str]


def _braille(dots: Sequence[Sequence[bool]]) -> list[str]:
    return ["".join(
        chr(0x2800 + sum(bit for row, bits in zip(dots[y:y + 4], BRAILLE)
                         for dot, bit in zip(row[x:x + 2], bits) if dot))
        for x in range(0, len(dots[0]), 2)) for y in range(0, len(dots), 4)]


def _palette(colour: Colour) -> int:
    """The nearest of the 256 colours that every terminal has."""
    red, green, blue = (0 if level < 48 else max(1, (level - 35) // 40)
                        for level in colour)
    return 16 + 36 * red + 6 * green + blue


def _with_cursors(glass: Frame, rows: list[str]) -> None:
    for column, row, _, blink in glass.cursors:
        on, off = ("7", "27") if blink else ("4", "24")
        rows[row] = (f"{rows[row][:column]}\x1b[{on}m{rows[row][column]}"
                     f"\x1b[{off}m{rows[row][column + 1:]}")


def block(title: str, glass: Frame | PanelGlass, tint: Tint | None) -> Block:
    """The glass in a box; without a tint, free of escape sequences."""
    rows = (_braille(glass.dots) if isinstance(glass, PanelGlass)
            else glass.text)
    inner = len(rows[0])
    if tint:
        if isinstance(glass, Frame):
            _with_cursors(glass, rows)
        ground, ink = map(_palette, tint.at(glass.backlight))
        rows = [f"\x1b[48;5;{ground};38;5;{ink}m{row}\x1b[m" for row in rows]
    width = max(inner + 2, len(title))
    pad = " " * (width - inner - 2)
    return Block(width, [title.ljust(width), f"┌{'─' * inner}┐{pad}",
                         *(f"│{row}│{pad}" for row in rows),
                         f"└{'─' * inner}┘{pad}"])


def arrange(blocks: Sequence[Block], columns: int) -> str:
    """Put blocks side by side, as far as there is room."""
    shelves: list[list[Block]] = []
    room = 0
    for item in blocks:
        if item.width > room:
            shelves.append([])
            room = columns
        shelves[-1].append(item)
        room -= item.width + GAP
    return "".join(
        (" " * GAP).join(line.ljust(item.width) for line, item
                         in zip(lines, shelf)).rstrip() + "\n"
        for shelf in shelves for lines in itertools.zip_longest(
            *(item.lines for item in shelf), fillvalue=""))
