# SPDX-License-Identifier: GPL-2.0-only
"""Test patterns that show which overlay parameters a module needs."""

from __future__ import annotations

import contextlib

from .... import escapes
from ....errors import BusError, DisplayError
from ....panel import Panel
from ....screens import Screen
from ....text import TextDisplay

# Two character codes that look different in every ROM
_TELLING_CODES = "\xe4\xf4"
# What those two show in each ROM. For 0t, only the first is certain.
ROM_SIGNS = {"a00": "μΩ", "a02": "äô", "0b": "ζω", "0d": "¢´", "0t": "ф "}

# The dashes on each side of a panel, and the rows of dots for each
DASHES = 8
_DASH_PITCH = 3
# The strokes of the letter F: left, top, width and height
_LETTER_F = ((10, 4, 3, 16), (10, 4, 10, 3), (10, 10, 7, 3))

SCREW = """\
  Nothing, or only blocks? Turn the screw on the back until the text shows.
  No light? Put the jumper on the two pins at the backpack's end."""
_ROWS_ADVICE = 'Each row should start with its number and end with "]"'
_CHARACTER_ADVICE = f"""\
  {_ROWS_ADVICE} in the last column,
  and the last row should not be empty.
    If not, correct display_width and display_height on the overlay line.
    If half of a 16x1 is blank, add split_line.
  The two letters after the first "1" show which font (ROM) the module has. If
  it is not the one named above, add its parameter to the overlay line:"""
_NO_BACKPACK = """\
  Nothing? If your display has a backpack with four wires, check that its
  overlay line has st7066-i2c-lcd, and not st7066-lcd."""
_PANEL_ADVICE = """\
  You should see a border, an F at the top left, and a staircase of eight
  dashes on each side. Judge it without a rotate parameter:
    the F is at the right            change segment_reverse (0 or 1)
    the F is upside down             change common_reverse (0 or 1)"""
_OLED_ADVICE = """\
    nothing shows                    remove sh1106
    one side has fewer dashes        add sh1106, or remove it
    no top or bottom border          add 128x32
    dark stripes cross the F         remove 128x32"""
_LCD_ADVICE = """\
    the halves have changed places   change start_line (0 or 32)
    N dashes missing on the left     raise column_offset by N
    N dashes missing on the right    lower column_offset by N"""


def text_rows(columns: int, rows: int, signs: str) -> list[str]:
    """Return rows like "2---5----0----5]", with signs after the first "1"."""
    ruler = "---5----0----5----0-" * 4
    texts = []
    for number in range(1, rows + 1):
        if number == 1:
            text = f"1{signs}{ruler[len(signs):]}"
        else:
            text = f"{number}{ruler}"
        texts.append(text[:columns - 1] + "]")
    return texts


def _dots(width: int, height: int) -> list[bytes]:
    """Draw a border, an F, and on each side a staircase of dashes.

    There is a dash in each of the outermost columns, so the dashes that are
    missing count the columns that the panel does not show.
    """
    lines = [bytearray(width) for _ in range(height)]

    def fill(left: int, top: int, across: int, down: int) -> None:
        for y in range(max(top, 0), min(top + down, height)):
            for x in range(left, min(left + across, width)):
                lines[y][x] = 255

    stairs_top = height // 2 - DASHES * _DASH_PITCH // 2
    stairs_bottom = stairs_top + DASHES * _DASH_PITCH
    fill(0, 0, width, 1)
    fill(0, height - 1, width, 1)
    # The border's sides have a gap for the stairs.
    for x in 0, width - 1:
        fill(x, 0, 1, stairs_top - 1)
        fill(x, stairs_bottom, 1, height)
    for dash in range(DASHES):
        for x in dash, width - 1 - dash:
            fill(x, stairs_top + dash * _DASH_PITCH, 1, _DASH_PITCH - 1)
    for stroke in _LETTER_F:
        fill(*stroke)
    return [bytes(line) for line in lines]


def show(screen: Screen) -> None:
    """Show the pattern. Raise OSError if the display does not answer.

    The display is cleared first. The drivers send only what has changed, so
    the same pattern twice would not use the bus. If clearing fails, the
    pattern is still written, and appears once the display answers.
    """
    if not screen.takes_text:
        with Panel(screen) as panel:
            with contextlib.suppress(BusError):
                panel.clear()
            # Without its light an OLED shows nothing. A container may be
            # unable to switch it, and can still show the pattern.
            with contextlib.suppress(DisplayError):
                panel.backlight(True)
            panel.display_dots(_dots(*panel.size))
        return
    # No row is too long, so wrapping and scrolling can stay as they are.
    text = (escapes.RAW_MODE + escapes.DISPLAY_ON + escapes.LIGHT_ON
            + escapes.CLEAR)
    with TextDisplay(screen) as display:
        rows = text_rows(display.columns, display.rows, _TELLING_CODES)
        for number, row in enumerate(rows):
            text += escapes.go_to_row(number) + row
        with contextlib.suppress(BusError):
            display.write(escapes.CLEAR)
            display.flush()
        display.write(text.encode("latin1"))
        display.flush()


def clear(screen: Screen) -> None:
    """Take the pattern off a display."""
    if screen.takes_text:
        with TextDisplay(screen) as display:
            display.show("")
    else:
        with Panel(screen) as panel:
            panel.clear()


def size(screen: Screen) -> tuple[int, int]:
    """Return the pattern's width and height, in characters or else in dots."""
    if screen.takes_text:
        with TextDisplay(screen) as display:
            return display.columns, display.rows
    with Panel(screen) as panel:
        return panel.size


def advise(screen: Screen) -> None:
    """Print what the pattern should look like, and what to do if not."""
    width, height = size(screen)
    heading = f"{screen}: {width}x{height}"
    if not screen.takes_text:
        print(heading)
        print(_PANEL_ADVICE)
        is_oled = screen.get("technology") == "oled"
        print(_OLED_ADVICE if is_oled else _LCD_ADVICE)
    elif screen.is_panel:
        print(heading)
        print(f"  {_ROWS_ADVICE}.")
    else:
        print(f"{heading}, rom={screen.get('rom')}")
        if (screen.folder / "of_node/sitronix,expander").exists():
            print(SCREW)
        elif screen.folder.name.startswith("auxdisplay"):
            print(_NO_BACKPACK)
        print(_CHARACTER_ADVICE)
        for rom, signs in ROM_SIGNS.items():
            remark = ", whatever follows it" if rom == "0t" else ""
            print(f"    {signs}  rom={rom}{remark}")
