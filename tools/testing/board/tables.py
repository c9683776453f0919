# SPDX-License-Identifier: GPL-2.0-only
"""The text core's font and ROM tables, compiled for the host."""

import ctypes
import functools

from font.glyphs import CORE, compile_core, glyph, glyphs

__all__ = ["CORE", "ROMS", "dots", "glyph", "glyphs", "library", "rom_char",
           "rom_code", "stand_in"]

ROMS = ("a00", "a02", "0b", "0t", "0d")  # in the order of enum lcdtext_rom


@functools.cache
def library() -> ctypes.CDLL:
    loaded = compile_core("rom.c", "stand_ins.c", "unicode.c")
    loaded.lcdtext_is_zero_width.restype = ctypes.c_bool
    loaded.lcdtext_rom_stand_in.restype = ctypes.c_uint8
    return loaded


def dots(text: str) -> list[tuple[int, int]]:
    """Return the x and y of each dot of a line, with six to a character."""
    return [(6 * place + x, y) for place, char in enumerate(text)
            for y, row in enumerate(glyph(char) or b"")
            for x in range(5) if row & 16 >> x]


def rom_char(rom: str, code: int) -> str:
    return chr(library().lcdtext_rom_char(ROMS.index(rom), code))


def rom_code(rom: str, char: str) -> int | None:
    """Return the code that shows a character or its twin."""
    code: int = library().lcdtext_rom_code(ROMS.index(rom), ord(char))
    return code if code >= 0 else None


def stand_in(rom: str, char: str) -> str:
    return rom_char(rom, library().lcdtext_rom_stand_in(
        ROMS.index(rom), ord(char), ctypes.byref(ctypes.c_int())))
