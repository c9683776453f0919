# SPDX-License-Identifier: GPL-2.0-only
"""Progress bars, as text."""

import math

# A glyph is five dots wide. These fill 0 to 4 of them, from the left.
PARTLY_FILLED = " ▏▍▋▊"
FILLED = "█"
DOTS_PER_CELL = len(PARTLY_FILLED)


def bar(fraction: float, width: int) -> str:
    """Return a bar that fills a fraction of exactly width cells.

        lcd.set_row(1, left=monolcd.bar(0.45, 12), right="45%")

    The bar grows by one column of dots at a time, and the rest is spaces. A
    fraction below 0 gives an empty bar, and one above 1 a full bar.
    """
    if not isinstance(width, int):
        raise TypeError(f"width must be an int, not {type(width).__name__}")
    if width < 0:
        raise ValueError(f"width is {width}, must not be negative")
    if math.isnan(fraction):
        raise ValueError("fraction is nan, must be a number")
    dots = round(min(max(fraction, 0), 1) * width * DOTS_PER_CELL)
    filled_cells, further_dots = divmod(dots, DOTS_PER_CELL)
    text = FILLED * filled_cells + PARTLY_FILLED[further_dots]
    return text[:width].ljust(width)
