# SPDX-License-Identifier: GPL-2.0-only
"""The text core's font and ROM tables, compiled for the host."""

import ctypes

from font.glyphs import glyph, glyphs, library
from monolcd.testing.building import CORE

__all__ = ["CORE", "ROMS", "dots", "glyph", "glyphs", "library", "rom_char",
           "rom_code", "stand_in"]

ROMS = ("a00", "a02", "0b", "0t", "0d")  # in the order of enum lcdtext_rom
GLYPH_WIDTH = 5
CELL_WIDTH = 6


def dots(text: str) -> list[tuple[int, int]]:
    """Return the x and y of each dot of a line, with six to a character."""
    found = []
    for column, char in enumerate(text):
        for y, row in enumerate(glyph(char) or b""):
            for x, bit in enumerate(f"{row:0{GLYPH_WIDTH}b}"):
                if bit == "1":
                    found.append((column * CELL_WIDTH + x, y))
    return found


def rom_char(rom: str, code: int) -> str:
    """Return the character that a ROM code shows, or U+FFFD."""
    return chr(library().lcdtext_rom_char(ROMS.index(rom), code))


def rom_code(rom: str, char: str) -> int | None:
    """Return the code of a character, or of one that looks the same."""
    code: int = library().lcdtext_rom_code(ROMS.index(rom), ord(char))
    return code if code >= 0 else None


def stand_in(rom: str, char: str) -> str:
    """Return what a module shows for a character that gets no glyph slot."""
    loss = ctypes.c_int()
    code = library().lcdtext_rom_stand_in(ROMS.index(rom), ord(char),
                                          ctypes.byref(loss))
    return rom_char(rom, code)
