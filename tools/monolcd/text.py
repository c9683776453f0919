# SPDX-License-Identifier: GPL-2.0-only
"""TextDisplay: a character module, or a panel that takes text."""

from __future__ import annotations

import os
import re
from collections.abc import Container, Iterable

from . import escapes, screens
from .device_file import DeviceFile
from .errors import DisplayNotFound
from .escapes import (ALIGN_CENTRE, ALIGN_LEFT, ALIGN_RIGHT, CLEAR,
                      ERASE_TO_END_OF_ROW, LIGHT_OFF, LIGHT_ON, RESTORE_CURSOR,
                      SAVE_CURSOR, TEXT_MODE, WRAP_OFF, WRAP_ON, go_to_row)

GLYPH_COUNT = 8
GLYPH_ROWS = 8
GLYPH_ROW_MAX = 0b11111
# A row holds 256 cells at most. The rest is room for accents.
MAX_ROW_CHARACTERS = 1024
MAX_SCREEN_BYTES = 1 << 16

LINE_END = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
# Control characters, line separators, and surrogates, which UTF-8 lacks
NOT_TEXT = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def plain_text(text: str, glyphs: Container[int] = ()) -> str:
    """Return text that cannot control a display.

    A tab becomes a space, and any other control character becomes "?". The
    characters whose numbers are in glyphs stay.
    """
    def replacement(match: re.Match[str]) -> str:
        if ord(match[0]) in glyphs:
            return match[0]
        return " " if match[0] == "\t" else "?"

    return NOT_TEXT.sub(replacement, text)


def check_number(name: str, value: int, highest: int) -> None:
    """Raise an error unless an argument is an int from 0 to highest."""
    if not isinstance(value, int):
        raise TypeError(f"{name} must be an int, not {type(value).__name__}")
    if not 0 <= value <= highest:
        raise ValueError(f"{name} is {value}, must be 0 to {highest}")


def _check_text(name: str, value: str) -> None:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")


class TextDisplay:
    """A character module, or a panel whose overlay line has "text".

        with monolcd.TextDisplay() as lcd:
            lcd.show("Hello")
            lcd.set_row(1, left="Küche", right="21.5°C")

    Rows count from 0. The text stays on the display after it is closed. Draw
    as often as you like, because the driver sends only what has changed.

    Args:
        device: the path of the display's device, under any name
        blocking: if true, each call returns when the display shows its result.
            If false, calls return at once, and flush() waits.

    Attributes:
        columns, rows: the size of the display, in characters

    Every method raises BusError while the display does not answer, and
    DisplayGone after the display was removed from its driver.
    """

    def __init__(self,
                 device: str | os.PathLike[str] | screens.Screen = "/dev/lcd",
                 *, blocking: bool = True) -> None:
        found = screens.named(device)
        screen = found.sibling(text=True)
        if not screen:
            raise DisplayNotFound(f"{found} takes no text: add ,text to its "
                                  "overlay line")
        self._screen = screen
        self._file = DeviceFile(screen, blocking)
        self.columns, self.rows = screen.size
        self._backlight = True
        self._defined_glyphs: set[int] = set()
        self._has_written = False

    def __enter__(self) -> TextDisplay:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _send(self, sequences: str) -> None:
        """Write as UTF-8, whatever mode the device was opened in."""
        self._has_written = True
        self._file.write((TEXT_MODE + sequences).encode())

    def _send_rows(self, sequences: str) -> None:
        """Write text that must not wrap from one row into the next."""
        try:
            wraps = self._screen.get("overflow") == "wrap"
        except OSError:
            # The display has gone, which the write will report.
            wraps = False
        self._send(WRAP_OFF + sequences + WRAP_ON if wraps else sequences)

    def _plain(self, text: str) -> str:
        return plain_text(text[:MAX_ROW_CHARACTERS], self._defined_glyphs)

    def show(self, text: str) -> None:
        """Replace the whole screen. Each line of text is a row.

        What does not fit is cut off. If the display's overflow setting is
        "scroll", long rows scroll instead. Control characters show as "?".
        """
        _check_text("text", text)
        lines = LINE_END.split(text, maxsplit=self.rows)
        sequences = CLEAR
        # Erasing each row tells the driver that the screen is complete.
        for row in range(self.rows):
            sequences += go_to_row(row) + ERASE_TO_END_OF_ROW
            if row < len(lines):
                sequences += self._plain(lines[row])
        self._send_rows(sequences + go_to_row(0))

    def set_row(self, row: int, left: str = "", centre: str = "",
                right: str = "") -> None:
        """Replace one row with up to three texts, and leave the others alone.

        Control characters, also line ends, show as "?".
        """
        check_number("row", row, self.rows - 1)
        _check_text("left", left)
        _check_text("centre", centre)
        _check_text("right", right)
        sequences = go_to_row(row) + ERASE_TO_END_OF_ROW + self._plain(left)
        # A text that is alone in its row is not aligned, so it can scroll.
        if centre or right:
            sequences += ALIGN_LEFT
        if centre:
            sequences += self._plain(centre) + ALIGN_CENTRE
        if right:
            sequences += self._plain(right) + ALIGN_RIGHT
        self._send_rows(SAVE_CURSOR + sequences + RESTORE_CURSOR)

    @property
    def backlight(self) -> bool:
        """Set this to turn the backlight on or off.

        Reading it gives what this object has last set, and True before that.
        """
        return self._backlight

    @backlight.setter
    def backlight(self, on: bool) -> None:
        if not isinstance(on, int):
            raise TypeError(f"backlight must be True or False, not {on!r}")
        self._backlight = bool(on)
        self._send(LIGHT_ON if on else LIGHT_OFF)

    def define_glyph(self, number: int, rows: Iterable[int]) -> None:
        """Define your own character. chr(number) then shows it in any text.

        number is 0 to 7. rows are eight numbers, from the top, with one bit
        for each of five dots: 0b10000 is the dot on the left. Rows that are
        left out are blank.
        """
        check_number("number", number, GLYPH_COUNT - 1)
        dots = list(rows)
        if not 1 <= len(dots) <= GLYPH_ROWS:
            raise ValueError(f"a glyph has {GLYPH_ROWS} rows, not {len(dots)}")
        for row in dots:
            check_number("a row of the glyph", row, GLYPH_ROW_MAX)
        self._defined_glyphs.add(number)
        self._send(escapes.define_glyph(number,
                                        bytes(dots).ljust(GLYPH_ROWS, b"\0")))

    def read(self) -> str:
        """Return what the screen holds, whichever program wrote it.

        Each row is a line that is filled up with spaces and ends in a newline.
        Your own glyphs read as U+FFFD.
        """
        return self._file.read(MAX_SCREEN_BYTES).decode()

    def write(self, text: str | bytes) -> None:
        """Write at the cursor, as to /dev/lcd: escape sequences are obeyed.

        Use show() or set_row() for text that comes from other people.
        """
        if isinstance(text, (bytes, bytearray)):
            data = bytes(text)
        else:
            _check_text("text", text)
            data = text.encode(errors="replace")
        # Only once, so that a sequence may be split across two writes.
        if not self._has_written:
            data = TEXT_MODE.encode() + data
            self._has_written = True
        self._file.write(data)

    def flush(self) -> None:
        """Wait until the display shows all that was written."""
        self._file.sync()

    def fileno(self) -> int:
        """Return the device's file descriptor, for select.poll()."""
        return self._file.fileno()

    def close(self) -> None:
        """Close the device. The text stays on the display."""
        self._file.close()
