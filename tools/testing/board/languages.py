# SPDX-License-Identifier: GPL-2.0-only
"""How well a module shows real text: the messages of Debian's basic tools."""

import collections
import gettext
import random
import re
import textwrap
import unicodedata

from . import programs, tables
from .character import Character
from .machine import Board

NAMES = {"ru": "Russian", "uk": "Ukrainian", "el": "Greek", "pl": "Polish",
         "cs": "Czech", "tr": "Turkish", "vi": "Vietnamese"}
CATALOGUES = ("coreutils", "findutils", "grep", "sed")
SLOTS = 8


def screens(language: str, count: int, columns: int,
            rows: int) -> list[list[str]]:
    """Full screens, cut from all messages run together without their code."""
    folder = programs.root() / f"share/locale/{language}/LC_MESSAGES"
    messages = []
    for path in (folder / f"{name}.mo" for name in CATALOGUES):
        with open(path, "rb") as file:
            catalogue = vars(gettext.GNUTranslations(file))["_catalog"]
        messages += [message for key, message in catalogue.items()
                     if key and not message.isascii()]
    text = unicodedata.normalize("NFC", " ".join(messages))
    lines = textwrap.wrap(" ".join(
        word for word in text.split()
        if not re.search(r"^-|[%=\\\x00-\x1f]", word)), columns)
    starts = range(0, len(lines) - rows, rows)
    return [lines[start:start + rows]
            for start in random.Random(language).sample(starts, count)]


def shares(board: Board, part: Character, language: str,
           count: int) -> tuple[float, float]:
    """The share of letters on /dev/lcd that are exact or have a true twin.

    And the same if each screen's slots went to its commonest other letters.
    """
    letters = right = possible = 0
    with board.open("/dev/lcd") as file:
        for screen in screens(language, count, part.columns, part.rows):
            file.write(("\f" + "\n".join(screen)).encode())
            glass = part.glass(board)
            missing: collections.Counter[str] = collections.Counter()
            for y, row in enumerate(screen):
                for x, char in enumerate(row):
                    if not char.isalpha():
                        continue
                    code = tables.rom_code(part.rom, char)
                    letters += 1
                    if code is None:
                        missing[char] += 1
                        dots = glass.glyph(x, y)
                        right += bool(dots) and dots == tables.glyph(char)
                    else:
                        possible += 1
                        right += glass.codes[y][x] == code
            possible += sum(cells for _, cells in missing.most_common(SLOTS))
    return right / letters, possible / letters
