# SPDX-License-Identifier: GPL-2.0-only
"""Draw a display's screen as text for a terminal."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

from monolcd.testing.braille import braille

from .character import Frame
from .panel import PanelGlass
from .picture import Colour, Tint

REVERSE = ("\x1b[7m", "\x1b[27m")
UNDERLINE = ("\x1b[4m", "\x1b[24m")
# Columns between two blocks
GAP = 2


class Block(NamedTuple):
    """Lines that each take the same number of columns."""

    width: int
    lines: list[str]


def _palette(colour: Colour) -> int:
    """Return the nearest of the 256 colours that every terminal has.

    From number 16 on they form a cube, with the levels 0, 95, 135 ... 255.
    """
    red, green, blue = (0 if level < 48 else max(1, (level - 35) // 40)
                        for level in colour)
    return 16 + 36 * red + 6 * green + blue


def _mark_cursors(screen: Frame, rows: list[str]) -> None:
    for cursor in screen.cursors:
        on, off = REVERSE if cursor.blink else UNDERLINE
        cells = list(rows[cursor.row])
        cells[cursor.column] = on + cells[cursor.column] + off
        rows[cursor.row] = "".join(cells)


def block(title: str, screen: Frame | PanelGlass, tint: Tint | None) -> Block:
    """Draw a screen in a box. Without a tint, it has no escape sequences."""
    rows = (braille(screen.dots) if isinstance(screen, PanelGlass)
            else screen.text)
    inner = len(rows[0])
    if tint:
        if isinstance(screen, Frame):
            _mark_cursors(screen, rows)
        ground, ink = map(_palette, tint.at(screen.backlight))
        rows = [f"\x1b[48;5;{ground};38;5;{ink}m{row}\x1b[m" for row in rows]
    width = max(inner + 2, len(title))
    pad = " " * (width - inner - 2)
    return Block(width, [title.ljust(width), f"┌{'─' * inner}┐{pad}",
                         *(f"│{row}│{pad}" for row in rows),
                         f"└{'─' * inner}┘{pad}"])


def _side_by_side(blocks: Sequence[Block]) -> str:
    text = ""
    for lines in itertools.zip_longest(*(item.lines for item in blocks),
                                       fillvalue=""):
        padded = [line.ljust(item.width) for line, item in zip(lines, blocks)]
        text += (" " * GAP).join(padded).rstrip() + "\n"
    return text


def arrange(blocks: Sequence[Block], columns: int) -> str:
    """Put blocks side by side, as far as the terminal's columns allow."""
    groups: list[list[Block]] = []
    room = 0
    for item in blocks:
        if item.width > room:
            groups.append([])
            room = columns
        groups[-1].append(item)
        room -= item.width + GAP
    return "".join(map(_side_by_side, groups))
