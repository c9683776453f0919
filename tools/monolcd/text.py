# SPDX-License-Identifier: GPL-2.0-only
"""TextDisplay: a character module, or a panel that takes text."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING

from . import escapes, screens
from .arguments import check_number, check_seconds, check_switch, check_text
from .errors import DisplayError
from .escapes import (ALIGN_CENTRE, ALIGN_LEFT, ALIGN_RIGHT,
                      ERASE_TO_END_OF_ROW, go_to, go_to_row)
from .plain_text import LINE_END, plain_text

if TYPE_CHECKING:
    from .message import Message

GLYPH_COUNT = 8
GLYPH_ROWS = 8
GLYPH_ROW_MAX = 0b11111
# A row holds 256 cells at most. The rest is room for accents.
MAX_ROW_CHARACTERS = 1024
MAX_SCREEN_BYTES = 1 << 16
OVERFLOW_MODES = ("clip", "wrap", "scroll")
# Stands before a highlighted row where there is no reverse video
MARKER = "▶"


class TextDisplay:
    """A character module, or a panel whose overlay line has "text".

        with monolcd.TextDisplay() as lcd:
            lcd.show("Hello")
            lcd.set_row(1, left="Küche", right="21.5°C")

    Rows and columns count from 0. The text stays on the display after it is
    closed. Draw as often as you like, because the driver sends only what has
    changed. Only write() obeys control characters. Elsewhere they show as "?".

    Args:
        device: the path of the display's device, under any name
        blocking: if true, each call returns when the display shows its result.
            If false, calls return at once, and flush() waits.

    Attributes:
        columns, rows: the size of the display, in characters

    Every method raises BusError while the display does not answer, and
    DisplayGone after the display was removed from its driver.
    """

    # With these, assigning to a misspelt attribute is an error.
    __slots__ = ("columns", "rows", "_screen", "_file", "_defined_glyphs",
                 "_has_written", "_has_drawn", "_message", "__weakref__")

    def __init__(self,
                 device: str | os.PathLike[str] | screens.Screen = "/dev/lcd",
                 *, blocking: bool = True) -> None:
        self._screen = screens.text_device(device)
        self._file = self._screen.open(blocking)
        self.columns, self.rows = self._file.text_size()
        self._defined_glyphs: set[int] = set()
        self._has_written = False
        self._has_drawn = False
        self._message: Message | None = None

    def __repr__(self) -> str:
        closed = ", closed" if self._file.closed else ""
        return (f"<{type(self).__name__} {self.columns}x{self.rows} at "
                f"{self._screen}{closed}>")

    def __enter__(self) -> TextDisplay:
        return self

    def __exit__(self, error_type: object, *details: object) -> None:
        # After Ctrl-C, the program's exit must not wait for a message.
        if error_type and self._message:
            self._message.end()
        self.close()

    def _send(self, sequences: str) -> None:
        """Write as UTF-8, whatever mode the device was opened in."""
        self._has_written = True
        self._file.write((escapes.TEXT_MODE + sequences).encode())

    def _wake_panel(self) -> None:
        frame_buffer = self._screen.sibling(text=False)
        if frame_buffer:
            # A container may have been given only the text device.
            with contextlib.suppress(DisplayError), \
                    contextlib.closing(frame_buffer.open()) as file:
                file.set_blanked(False)

    def _draw(self, sequences: str) -> None:
        """Write text that must not wrap from one row into the next."""
        if self.overflow == "wrap":
            sequences = escapes.WRAP_OFF + sequences + escapes.WRAP_ON
        if not self._has_drawn:
            # An earlier program may have left the display off.
            sequences = escapes.DISPLAY_ON + sequences
            self._wake_panel()
            self._has_drawn = True
        self._send(sequences)

    def _draw_in_place(self, sequences: str) -> None:
        """Like _draw(), but leave the cursor where it is."""
        self._draw(escapes.SAVE_CURSOR + sequences + escapes.RESTORE_CURSOR)

    def _plain(self, text: str) -> str:
        return plain_text(text[:MAX_ROW_CHARACTERS], self._defined_glyphs)

    def show(self, text: str) -> None:
        """Replace the whole screen. Each line of text is a row.

        What does not fit is cut off, or scrolls if overflow is "scroll".
        """
        check_text("text", text)
        lines = LINE_END.split(text, maxsplit=self.rows)
        sequences = escapes.DISPLAY_ON + escapes.CLEAR
        # Erasing each row tells the driver that the screen is complete.
        for row in range(self.rows):
            sequences += go_to_row(row) + ERASE_TO_END_OF_ROW
            if row < len(lines):
                sequences += self._plain(lines[row])
        self._draw(sequences + go_to_row(0))

    def clear(self) -> None:
        """Make the whole screen blank."""
        self.show("")

    def set_row(self, row: int, left: str = "", centre: str = "",
                right: str = "", *, highlight: bool = False) -> None:
        """Replace one row with up to three texts, and leave the others alone.

        If they do not fit, right stays whole and the others give way. With
        highlight, a panel shows the row in reverse video, and a character
        module puts a marker before it.
        """
        check_number("row", row, self.rows - 1)
        check_text("left", left)
        check_text("centre", centre)
        check_text("right", right)
        check_switch("highlight", highlight)
        fields = self._plain(left)
        # A text that is alone in its row is not aligned, so it can scroll.
        if centre or right:
            fields += ALIGN_LEFT
        if centre:
            fields += self._plain(centre) + ALIGN_CENTRE
        if right:
            fields += self._plain(right) + ALIGN_RIGHT
        if highlight and self._screen.is_panel:
            fields = (escapes.REVERSE_ON + " " * self.columns + go_to_row(row)
                      + fields + escapes.REVERSE_OFF)
        elif highlight:
            fields = MARKER + ALIGN_LEFT + fields
        self._draw_in_place(go_to_row(row) + ERASE_TO_END_OF_ROW + fields)

    def write_at(self, row: int, column: int, text: str) -> None:
        """Write text from one cell on, and leave the other cells alone."""
        check_number("row", row, self.rows - 1)
        check_number("column", column, self.columns - 1)
        check_text("text", text)
        self._draw_in_place(go_to(row, column) + self._plain(text))

    def show_big(self, text: str, row: int = 0, height: int = 2) -> None:
        """Replace height rows, 2 or 4, with what "monolcd big" shows.

        Text that does not fit is made smaller.
        """
        from .pictures import block_digits

        check_text("text", text)
        check_number("row", row, self.rows - 1)
        self._draw_in_place(block_digits.sequences(
            text, (self.columns, self.rows), row, height))

    def message(self, text: str, seconds: float = 5) -> None:
        """Cover the display with a message for a time, and return at once.

        All programs, this one too, go on drawing behind it. The text is
        wrapped at spaces and centred. If it needs several pages, each shows
        for at least two seconds. A new message replaces this object's last.

        The message outlasts close(), and the program's exit waits for it.
        """
        # Few programs need this, and it takes time to import.
        from .message import Message

        check_text("text", text)
        check_seconds("seconds", seconds)
        self._file.check_open()
        # The new one comes first, so the shared screen does not show between.
        previous = self._message
        self._message = Message(self._screen, text, seconds)
        if previous:
            previous.end()

    @property
    def overflow(self) -> str:
        """What happens to text past the last column: clip, wrap or scroll.

        It is a setting of the display, so it stays for the next program.
        """
        self._file.check_open()
        return self._screen.get("overflow")

    @overflow.setter
    def overflow(self, mode: str) -> None:
        if mode not in OVERFLOW_MODES:
            raise ValueError(f'overflow is {mode!r}, must be "clip", "wrap" '
                             'or "scroll"')
        # A container cannot write to the attribute, even the same value.
        if mode != self.overflow:
            self._screen.set("overflow", mode)

    @property
    def backlight(self) -> bool:
        """Whether the backlight is on. Set it to turn the light on or off."""
        self._file.check_open()
        return self._screen.get("light") == "1"

    @backlight.setter
    def backlight(self, on: bool) -> None:
        check_switch("backlight", on)
        self._send(escapes.LIGHT_ON if on else escapes.LIGHT_OFF)

    def light_for(self, seconds: float) -> None:
        """Turn the backlight on now, and off after a time.

        The driver keeps the time, so the program may end meanwhile. Another
        call starts the time again, and setting backlight cancels it.
        """
        check_seconds("seconds", seconds)
        self._send(escapes.light_for(seconds))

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

        Use the other methods for text that comes from other people.
        """
        if isinstance(text, (bytes, bytearray)):
            data = bytes(text)
        else:
            check_text("text", text)
            data = text.encode(errors="replace")
        # Only once, so that a sequence may be split across two writes.
        if not self._has_written:
            data = escapes.TEXT_MODE.encode() + data
            self._has_written = True
        self._file.write(data)

    def watch_rows(self, rows: Iterable[int]) -> set[int]:
        """Return the rows in which others have drawn since the last call.

        From now on, once another program has drawn in one of these rows, our
        own writes raise RowsTaken until this is called again.
        """
        drawn = self._file.watch_rows(sum({1 << row for row in rows}))
        return {row for row in range(self.rows) if drawn & (1 << row)}

    def wait_for_others(self, timeout: float) -> bool:
        """Return whether another program draws in a watched row in time."""
        return self._file.wait_for_others(timeout)

    def flush(self) -> None:
        """Wait until the display shows all that was written."""
        self._file.sync()

    def fileno(self) -> int:
        """Return the device's file descriptor, for select.poll()."""
        return self._file.fileno()

    def close(self) -> None:
        """Close the device. The text stays on the display."""
        self._file.close()
