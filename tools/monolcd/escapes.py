# SPDX-License-Identifier: GPL-2.0-only
"""The escape sequences that this package sends to a text device.

Documentation/character-device.md describes them. Rows and columns count from
0 here.
"""

TEXT_MODE, RAW_MODE = "\x1b%G", "\x1b%@"

CLEAR = "\f"
# The same, except for the rows that another program watches
CLEAR_UNWATCHED = "\x1b[?2J"
ERASE_TO_END_OF_ROW = "\x1b[K"

SAVE_CURSOR, RESTORE_CURSOR = "\x1b7", "\x1b8"
HIDE_CURSOR = "\x1b[?25l"

# Each of these follows the text that it aligns.
ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT = "\x1b[0 H", "\x1b[2 H", "\x1b[4 H"
WRAP_ON, WRAP_OFF = "\x1b[?7h", "\x1b[?7l"
REVERSE_ON, REVERSE_OFF = "\x1b[7m", "\x1b[0m"

DISPLAY_ON, DISPLAY_OFF = "\x1b[LD", "\x1b[Ld"
LIGHT_ON, LIGHT_OFF = "\x1b[L+", "\x1b[L-"
UNDERLINE_ON, UNDERLINE_OFF = "\x1b[LC", "\x1b[Lc"
BLINK_ON, BLINK_OFF = "\x1b[LB", "\x1b[Lb"
TALL_FONT_ON, TALL_FONT_OFF = "\x1b[LF", "\x1b[Lf"

# The driver shows the screen when the writes pause.
MORE_FOLLOWS = "\x1b[?2026h"

FRONT_SCREEN_ON, FRONT_SCREEN_OFF = "\x1b[?1049h", "\x1b[?1049l"


def go_to_row(row: int) -> str:
    """Return the sequence that moves the cursor to the start of a row."""
    return f"\x1b[{row + 1}H"


def go_to(row: int, column: int) -> str:
    """Return the sequence that moves the cursor to a cell.

    The cell may be past the last visible column.
    """
    return f"\x1b[Lx{column}y{row};"


def define_glyph(number: int, rows: bytes) -> str:
    """Return the sequence that defines a glyph, from a byte for each row."""
    return f"\x1b[LG{number}{rows.hex()};"


def light_for(seconds: float) -> str:
    """Return the sequence that turns the backlight on for a time."""
    whole_seconds, milliseconds = divmod(round(seconds * 1000), 1000)
    return f"\x1b[?{whole_seconds};{milliseconds}z"
