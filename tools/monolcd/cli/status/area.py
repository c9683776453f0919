# SPDX-License-Identifier: GPL-2.0-only
"""The rows that the status screen uses, and noticing others who use them.

The driver tells us of each write to the text device. It cannot tell us when a
program draws into a panel's frame buffer, so we look at that regularly, and
always just before we write.
"""

from __future__ import annotations

import contextlib
import math
import select
import time
from typing import NamedTuple

from ... import screens
from ...bus_failures import BusFailures
from ...errors import BusError, DisplayError
from ...escapes import (CLEAR, DISPLAY_ON, ERASE_TO_END_OF_ROW, HIDE_CURSOR,
                        RESTORE_CURSOR, REVERSE_OFF, SAVE_CURSOR, go_to_row)
from ...panel import Panel
from ...text import TextDisplay

# Undoes what an alert may have left on: reverse video, a visible cursor, or a
# display that is switched off
NORMAL_MODES = REVERSE_OFF + HIDE_CURSOR + DISPLAY_ON
# A shell writes a line at a time. Its text is complete after this pause.
PAUSE_SECONDS = 0.1
MAX_PAUSES = 10
BUS_ERROR_POLL_SECONDS = 0.5


class Row(NamedTuple):
    """What a row of the display holds."""

    text: str
    dots: bytes  # empty, unless it is a panel's


def _has_changed(before: Row, after: Row, columns: int) -> bool:
    """Return whether a program has changed a row of so many columns.

    On a panel, the driver changes dots by itself too: it scrolls a row that is
    too long, and draws the cursor in one cell.
    """
    if before.text != after.text:
        return True
    if before.dots == after.dots or len(after.text) > columns:
        return False
    if len(before.dots) != len(after.dots):
        return True
    line_size = len(after.dots) // screens.ROW_HEIGHT
    places = {index % line_size
              for index, (old, new) in enumerate(zip(before.dots, after.dots))
              if old != new}
    return max(places) - min(places) > math.ceil(line_size / columns)


def _frame_buffer(screen: screens.Screen) -> screens.Screen | None:
    """Return a panel's frame buffer, if there is one that we can open."""
    frame_buffer = screen.sibling(text=False)
    if frame_buffer:
        try:
            Panel(frame_buffer).close()
        except DisplayError:
            # A container may have been given only the text device.
            return None
    return frame_buffer


class Area:
    """Some or all rows of a display.

    Its methods raise DisplayGone. A failing bus is only reported, because the
    driver keeps what we write and shows it when the bus works again.
    """

    def __init__(self, screen: screens.Screen, display: TextDisplay,
                 rows: range) -> None:
        """display is the screen's text device, opened not to block."""
        self.columns, self.rows = display.columns, len(rows)
        self._display = display
        self._bus_failures = BusFailures()
        self._row_numbers = rows
        self._is_whole_display = len(rows) == display.rows
        self._frame_buffer = _frame_buffer(screen)
        self._poll = select.poll()
        self._poll.register(display.fileno(), select.POLLPRI)
        # By row number: the text that we have written, and how the row then
        # read. The two differ, for example, for hiragana.
        self._written: dict[int, str] = {}
        self._expected: dict[int, Row] = {}
        self._last_seen: dict[int, Row] = {}

    def _read(self) -> dict[int, Row]:
        lines = self._display.read().split("\n")
        frame, row_size = b"", 0
        if self._frame_buffer:
            # It must not stay open, because the driver tidies up after other
            # programs only when the last of them has closed it.
            with Panel(self._frame_buffer) as panel:
                frame = panel.read()
                row_size = len(frame) // panel.height * screens.ROW_HEIGHT
        self._last_seen = {
            number: Row(lines[number],
                        frame[number * row_size:(number + 1) * row_size])
            for number in self._row_numbers}
        return self._last_seen

    def _changed_rows(self, before: dict[int, Row]) -> list[int]:
        """Compare what we have last read with an earlier state."""
        return [number for number, row in self._last_seen.items()
                if _has_changed(before[number], row, self.columns)]

    def _write(self, sequences: str) -> None:
        with self._bus_failures.tolerated():
            self._display.write(sequences)
            if self._frame_buffer:
                # Only then has the driver drawn the text into the frame.
                self._display.flush()

    def _write_rows(self, texts: dict[int, str], keep_cursor: bool) -> None:
        sequences = "".join(go_to_row(number) + ERASE_TO_END_OF_ROW + text
                            for number, text in texts.items())
        if keep_cursor:
            self._write(SAVE_CURSOR + sequences + RESTORE_CURSOR)
        else:
            # Another program's "echo" then lands in the first row.
            self._write(sequences + go_to_row(0))

    def _wait_for_write(self, seconds: float) -> bool:
        """Return whether anyone has written text since our last read."""
        for _, events in self._poll.poll(1000 * seconds):
            if events & (select.POLLPRI | select.POLLHUP):
                return True
            # While the bus fails, poll() reports that instead of waiting.
            # Our writes do not wait for the bus, so this may be the only sign.
            with self._bus_failures.tolerated():
                self._display.flush()
            time.sleep(min(seconds, BUS_ERROR_POLL_SECONDS))
        return False

    def take(self) -> None:
        """Remove what other programs have put in our rows."""
        blank_rows = dict.fromkeys(self._row_numbers, "")
        if self._is_whole_display:
            self._write(NORMAL_MODES + CLEAR)
        self._write_rows(blank_rows, keep_cursor=not self._is_whole_display)
        self._written = blank_rows
        self._expected = dict(self._read())

    def show(self, page: list[str]) -> bool:
        """Draw a page, unless another program has changed our rows.

        Return whether they are still ours.
        """
        self._read()
        if self._changed_rows(self._expected):
            return False
        changed = {number: text
                   for number, text in zip(self._row_numbers, page)
                   if text != self._written[number]}
        if not changed:
            return True
        self._write_rows(changed, keep_cursor=not self._is_whole_display)
        self._written.update(changed)
        found = self._read()
        for number, text in changed.items():
            # Where we know how our text must read, we also notice a program
            # that has written in this very moment.
            if text.isascii():
                self._expected[number] = Row(text.ljust(self.columns),
                                             found[number].dots)
            else:
                self._expected[number] = found[number]
        return not self._changed_rows(self._expected)

    def give_way(self) -> None:
        """Erase those of our rows that the other program has not used."""
        for _ in range(MAX_PAUSES):
            self._read()
            if not self._wait_for_write(PAUSE_SECONDS):
                break
        self._read()
        taken = self._changed_rows(self._expected)
        self._write_rows({number: "" for number in self._row_numbers
                          if number not in taken}, keep_cursor=True)
        self._read()

    def wait(self, seconds: float) -> None:
        """Sleep so long, or until another program writes text."""
        self._wait_for_write(seconds)

    def others_have_written(self) -> bool:
        """Return whether our rows were used since we last looked at them."""
        # Writing the same text again counts, unless it may have been meant for
        # the rows of another program.
        has_written = self._is_whole_display and self._wait_for_write(0)
        before = self._last_seen
        self._read()
        return has_written or bool(self._changed_rows(before))

    def set_backlight(self, on: bool) -> None:
        """Switch the light of the whole display."""
        with contextlib.suppress(BusError):
            self._display.backlight = on
        # Our own write must not count as another program's.
        self._display.read()
