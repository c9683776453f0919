# SPDX-License-Identifier: GPL-2.0-only
"""The cells of a screen, and the bytes that show a cell on /dev/lcd.

A cell is a str, for a character that the driver shows in exactly one cell, or
an int, for a code of the display's ROM. Codes 0 to 7 are the user's glyphs.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Union

from ..escapes import RAW_MODE, TEXT_MODE
from ..text import GLYPH_COUNT

Cell = Union[str, int]

BLANK = " "
ESCAPE = 0x1b


def is_control(character: str) -> bool:
    """Return whether a character is one of Unicode's control characters."""
    return character < " " or "\x7f" <= character <= "\x9f"


def from_code(code: int) -> Cell:
    """Return the cell for a byte that a program writes to the controller."""
    # Every ROM has these characters at their ASCII codes.
    if ord(" ") <= code <= ord("z") and code != ord("\\"):
        return chr(code)
    # Codes 8 to 15 show the user's glyphs too.
    if code < 2 * GLYPH_COUNT:
        return code % GLYPH_COUNT
    # /dev/lcd cannot show this code. It is blank in the commonest ROM.
    if code == ESCAPE:
        return BLANK
    return code


def encode(cells: Iterable[Cell]) -> bytes:
    """Return the bytes that show these cells. They end in text mode."""
    parts = []
    for cell in cells:
        if isinstance(cell, str):
            parts.append(cell.encode())
        else:
            parts += RAW_MODE.encode(), bytes([cell]), TEXT_MODE.encode()
    return b"".join(parts)
