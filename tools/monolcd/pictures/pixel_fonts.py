# SPDX-License-Identifier: GPL-2.0-only
"""The sizes at which a font that was drawn on a grid has sharp edges.

Such a font is a bitmap font, or has outlines that follow the grid. It is drawn
at a size of its own, and then enlarged by a whole number.
"""

from __future__ import annotations

import functools
import itertools
from typing import NamedTuple

from . import LARGEST_FONT_SIZE, fonts
from .fonts import Font

# The sizes at which the grid of a font with outlines is looked for
GRID_SIZES = range(5, 33)
# In any other font, their curves have grey edges at every size.
ROUND_CHARACTERS = "0258Sas"
# The levels that are neither black nor white
GREYS = slice(32, 224)


class SharpSize(NamedTuple):
    """A font's own size, how often it is enlarged, and the fonts to use."""

    own_size: int
    scale: int
    choices: tuple[Font, ...]

    @property
    def size(self) -> int:
        """The size of the result, in dots."""
        return self.own_size * self.scale


def _is_sharp(font: Font, size: int, text: str) -> bool:
    levels = fonts.load(font, size).getmask(text, "L").histogram()
    return not any(levels[GREYS]) and any(levels[GREYS.stop:])


def _grid_sizes(font: Font) -> list[int]:
    """Return the own sizes of a font with outlines. Most fonts have none."""
    text = "".join(char for char in ROUND_CHARACTERS if font.has(char))
    text = text or "".join(itertools.islice(font.characters(), 8))
    # Hinting can make one size sharp with uneven strokes, but not its double.
    return [size for size in GRID_SIZES
            if _is_sharp(font, size, text) and _is_sharp(font, 2 * size, text)]


@functools.lru_cache(maxsize=16)
def sharp_sizes(choices: tuple[Font, ...]) -> list[SharpSize]:
    """Return those of the first font, from the largest to the smallest.

    choices is what fonts.find() has returned.
    """
    outlines = tuple(font for font in choices if font.has_outlines)
    if choices[0].has_outlines:
        choices_at = dict.fromkeys(_grid_sizes(choices[0]), choices)
    else:
        choices_at = {size: (font, *outlines)
                      for font in reversed(choices) for size in font.sizes}

    # Of two ways to get a size, the one that is enlarged less has more detail.
    by_size = {}
    for own_size in sorted(filter(None, choices_at)):
        for scale in range(1, LARGEST_FONT_SIZE // own_size + 1):
            by_size[own_size * scale] = SharpSize(own_size, scale,
                                                  choices_at[own_size])
    return [by_size[size] for size in sorted(by_size, reverse=True)]
