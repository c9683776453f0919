# SPDX-License-Identifier: GPL-2.0-only
"""Showing text as typed, although old programs use characters as ROM codes."""

from __future__ import annotations

import builtins
import functools
import re
import threading
from pathlib import Path

from ..cell_widths import one_per_cell
from . import cells
from .controller import BYTE, Controller

# In the ROM A00, the codes of "ß" and "ÿ" are a degree sign and a full block.
# In a word, "ß" follows a vowel, and no unit follows it.
DEGREE_SIGN = re.compile(r"(?<![aeiouäöü])ß|ß(?=(?-i:[CF]))", re.IGNORECASE)
# The codes between those two are Greek letters, umlauts and other signs.
SIGNS = range(0xe0, 0xff)
# As in chr(228), chr(0xe4) and "\xe4"
NUMBER_IN_SOURCE = re.compile(
    rb"chr\( *(2[0-9]{2}) *\)|(?:chr\( *0|\\)x([0-9a-f]{2})", re.IGNORECASE)

# The files of the program, and of its driver
source_files: list[str] = []


@functools.cache
def _numbers_in(path: str) -> set[int]:
    try:
        found = NUMBER_IN_SOURCE.findall(Path(path).read_bytes())
    except OSError:
        return set()
    return {int(decimal) if decimal else int(hexadecimal, 16)
            for decimal, hexadecimal in found}


def is_rom_code(character: str) -> bool:
    """Return whether the program has given this character by its ROM code."""
    code = ord(character)
    return code in SIGNS and any(code in _numbers_in(path)
                                 for path in source_files)


def with_old_signs(text: str, controller: Controller) -> str:
    """Replace "ß" and "ÿ" in text for the cursor, where they are signs."""
    if text.isascii():
        return text
    cell = controller.cell_at(controller.address - 1)
    before = cell if isinstance(cell, str) else cells.BLANK
    return DEGREE_SIGN.sub("°", before + text)[1:].replace("ÿ", "█")


def write(text: str, controller: Controller) -> None:
    """Write a driver file's text. Most control characters are ROM codes."""
    for character in one_per_cell(with_old_signs(text, controller)):
        if character in "\t\n\r":
            controller.write_cell(cells.BLANK)
        elif cells.is_control(character) or is_rom_code(character):
            controller.write_cell(cells.from_code(ord(character)))
        else:
            controller.write_cell(character)


class _Noted(threading.local):
    character = ""


_noted = _Noted()


def noting_ord(character: str) -> int:
    """Take the place of ord() in a driver file, and note the character."""
    code = builtins.ord(character)
    _noted.character = character if isinstance(character, str) else ""
    return code


def write_byte(byte: int, controller: Controller) -> None:
    """Write a byte as the character that it was made from, if that is known.

    Otherwise it is a ROM code, or a row of a glyph.
    """
    character, _noted.character = _noted.character, ""
    if character and ord(character) & BYTE == byte and not controller.in_cgram:
        write(character, controller)
    else:
        controller.write_cell(controller.cell_for(byte))
