# SPDX-License-Identifier: GPL-2.0-only
"""Large digits for any text display, made of block characters."""

from __future__ import annotations

import re
import textwrap

from ..cell_widths import one_per_cell
from ..escapes import ERASE_TO_END_OF_ROW, go_to_row
from ..plain_text import plain_text
from .input_lines import check_length

# T is the upper quarter of a cell, _ the lower one, and = both.
TWO_ROWS: dict[str, tuple[str, ...]] = {
    "0": ("#T#", "#_#"), "1": ("T# ", "_#_"), "2": ("==#", "#__"),
    "3": ("T=#", "__#"), "4": ("#_#", "  #"), "5": ("#==", "__#"),
    "6": ("#==", "#_#"), "7": ("TT#", "  #"), "8": ("#=#", "#_#"),
    "9": ("#=#", "__#"), "C": ("#TT", "#__"), "F": ("#==", "#  "),
    "%": ("o /", "/ o"), "-": ("__", "  "), "°": ("o", " "),
    ":": ("●", "●"), ".": (" ", "●"),
}
# ^ is the upper half of a cell, and v the lower one.
FOUR_ROWS: dict[str, tuple[str, ...]] = {
    "0": ("v^^v", "#  #", "#  #", "^vv^"),
    "1": ("v## ", "  # ", "  # ", " v#v"),
    "2": ("v^^v", "  v^", "v^  ", "#vvv"),
    "3": ("^^^v", " vv^", "   #", "vvv^"),
    "4": ("#  #", "#vv#", "   #", "   #"),
    "5": ("#^^^", "#vv ", "   #", "vvv^"),
    "6": ("v^^ ", "#vv ", "#  #", "^vv^"),
    "7": ("^^^#", "  v^", " #  ", " #  "),
    "8": ("v^^v", "^vv^", "#  #", "^vv^"),
    "9": ("v^^v", "^vv#", "   #", " vv^"),
    "C": ("v^^v", "#   ", "#   ", "^vv^"),
    "F": ("#^^^", "#vv ", "#   ", "#   "),
    "%": ("#  v", "  v^", "v^  ", "^  #"),
    "-": ("   ", "vvv", "   ", "   "),
    "°": ("v^v", " ^ ", "   ", "   "),
    ":": (" ", "•", "•", " "), ".": (" ", " ", " ", "•"),
}
FONTS = {2: TWO_ROWS, 4: FOUR_ROWS}
BLOCKS = str.maketrans("#T_=^v", "█\U0001fb82▂〓▀▄")
# These stand between digits without a gap.
SEPARATORS = (":", ".")
# These become small before the digits do.
UNIT_SIGNS = ("°", "C", "F", "%")
OTHER_SPELLINGS = str.maketrans({"℃": "°C", "℉": "°F", "\u2212": "-"})

LETTER = r"[^\W\d_]"
# A word with its punctuation, such as "Wi-Fi" or "Feb.", or any one character
PIECE = re.compile(rf"{LETTER}(?:[-.]?{LETTER})*[.:]?|.")


def _normalized(text: str) -> str:
    """Return text with plain spaces, and one character for each cell."""
    check_length(text)
    text = one_per_cell(plain_text(text).translate(OTHER_SPELLINGS))
    return re.sub(r"\s", " ", text).rstrip()


def render(text: str, height: int, small_unit: bool = False) -> list[str]:
    """Return 2 or 4 rows of equal width that show text.

    Words, and signs that have no large form, stay small in the last row. A
    space at the start is as wide as a digit, so that " 9" lines up with "10".
    """
    font = FONTS[height]
    text = _normalized(text)
    indent = len(text) - len(text.lstrip())
    digit_and_gap = len(font["0"][0]) + 1
    rows = [" " * (indent * digit_and_gap)] * height

    previous_wants_gap = False
    for piece in PIECE.findall(text.lstrip()):
        is_large = piece in font and not (small_unit and piece in UNIT_SIGNS)
        if is_large:
            parts = [part.translate(BLOCKS) for part in font[piece]]
        else:
            parts = [" " * len(piece)] * (height - 1) + [piece]
        wants_gap = is_large and piece not in SEPARATORS
        gap = " " if wants_gap and previous_wants_gap else ""
        rows = [row + gap + part for row, part in zip(rows, parts)]
        previous_wants_gap = wants_gap
    return rows


def _largest_that_fits(text: str, columns: int, rows: int) -> list[str]:
    """Return up to so many rows. The last resort is plain text."""
    heights = [height for height in FONTS if height <= rows]
    for height in sorted(heights, reverse=True):
        for form in text, text.lstrip():
            for small_unit in False, True:
                lines = render(form, height, small_unit)
                if len(lines[0]) <= columns:
                    return lines
    # A number that is cut off without a sign would read as another number.
    return textwrap.wrap(_normalized(text).lstrip(), columns, max_lines=rows,
                         placeholder="…", break_on_hyphens=False)


def sequences(text: str, size: tuple[int, int] | None, row: int = 0,
              height: int = 2) -> str:
    """Return what to write to a display, to replace some rows with text.

    size is the display's columns and rows. If it is known, the text is made
    small enough to fit. row counts from 0.
    """
    if height not in FONTS:
        raise ValueError(f"height is {height!r}, must be 2 or 4")
    if size:
        columns, rows = size
        height = min(height, rows - row)
        lines = _largest_that_fits(text, columns, height)
        lines += [""] * (height - len(lines))
    else:
        lines = render(text, height)
    return "".join(go_to_row(number) + ERASE_TO_END_OF_ROW + line
                   for number, line in enumerate(lines, row))
