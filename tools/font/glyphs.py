# SPDX-License-Identifier: GPL-2.0-only
"""Compiles the text core's font as a host library, and reads its glyphs.

The console font and the tests get their glyphs from here, so that the C
source is the only copy of the font.
"""

import ctypes
import functools
import itertools
import subprocess
import tempfile
from pathlib import Path

from monolcd.errors import Failure
from monolcd.testing.building import CORE, FLAGS

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ("font.c", "rom.c", "stand_ins.c", "unicode.c", "accents.c",
           "expand.c", "look_alikes.c", "width.c")

HEIGHT = 8
BASIC_MULTILINGUAL_PLANE = range(0x10000)
EMOJI_AND_SYMBOLS = range(0x1f000, 0x1fc00)


@functools.cache
def library() -> ctypes.CDLL:
    """Compile the font, the ROM charts and the Unicode tables; load them."""
    # Not in /tmp, which may be mounted noexec
    build = ROOT / "build"
    build.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=build) as folder:
        output = f"{folder}/core.so"
        compiler = subprocess.run(
            ["cc", "-O1", "-shared", "-fPIC", *FLAGS, "-o", output, *SOURCES],
            cwd=CORE, stderr=subprocess.PIPE, text=True)
        if compiler.returncode:
            raise Failure(f"the font does not compile:\n{compiler.stderr}")
        loaded = ctypes.CDLL(output)

    # The other functions return 32 bits, as ctypes assumes.
    loaded.lcdtext_font_glyph.restype = ctypes.c_bool
    loaded.lcdtext_is_zero_width.restype = ctypes.c_bool
    loaded.lcdtext_rom_stand_in.restype = ctypes.c_uint8
    return loaded


def glyph(char: str) -> bytes | None:
    """Return a character's eight rows, with the left dot in bit 4.

    Return None if the font has no glyph for it.
    """
    rows = ctypes.create_string_buffer(HEIGHT)
    if not library().lcdtext_font_glyph(ord(char), rows):
        return None
    return rows.raw


@functools.cache
def glyphs() -> dict[str, bytes]:
    """Return the glyph of every character that has one and takes a cell.

    Characters that look like another one come last. So the first character
    with a given glyph is the one that the glyph was drawn for.
    """
    originals = {}
    look_alikes = {}
    for point in itertools.chain(BASIC_MULTILINGUAL_PLANE, EMOJI_AND_SYMBOLS):
        rows = glyph(chr(point))
        if rows is None or library().lcdtext_is_zero_width(point):
            continue
        if library().lcdtext_look_alike(point):
            look_alikes[chr(point)] = rows
        else:
            originals[chr(point)] = rows
    return originals | look_alikes
