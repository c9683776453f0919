# SPDX-License-Identifier: GPL-2.0-only
"""The rows that the status screen uses, and giving them up to others.

The driver tells us in which rows other programs have drawn. While there is
such a row that we have not asked about, it refuses our writes with RowsTaken.
So we never erase what another program has just drawn.
"""

from __future__ import annotations

import contextlib
from collections.abc import Iterable

from ... import escapes
from ...bus_failures import BusFailures
from ...errors import BusError, RowsTaken
from ...text import TextDisplay

# Undoes what an alert may have left: a cursor, or a display that is off
NORMAL_MODES = escapes.HIDE_CURSOR + escapes.DISPLAY_ON


class Area:
    """Some or all rows of a display.

    Its methods raise DisplayGone. A failing bus is only reported, because the
    driver keeps what we write and shows it when the bus works again.
    """

    def __init__(self, display: TextDisplay, rows: range,
                 is_panel: bool) -> None:
        """The display must be opened not to block."""
        self._display = display
        self._row_numbers = rows
        self._is_panel = is_panel
        self._is_whole_display = len(rows) == display.rows
        self._bus_failures = BusFailures()
        # What we have written, by row number
        self._written: dict[int, str] = {}
        # Our rows in which others have drawn
        self._taken: set[int] = set()

    def _watch(self, rows: Iterable[int]) -> None:
        drawn = self._display.watch_rows(rows)
        self._taken |= drawn.intersection(self._row_numbers)

    def _write_rows(self, texts: dict[int, str], before: str = "",
                    keep_cursor: bool = False) -> None:
        sequences = "".join(
            escapes.go_to_row(number) + escapes.ERASE_TO_END_OF_ROW + text
            for number, text in texts.items())
        if keep_cursor or not self._is_whole_display:
            sequences = (escapes.SAVE_CURSOR + sequences
                         + escapes.RESTORE_CURSOR)
        else:
            # Another program's "echo" then lands in the first row.
            sequences += escapes.go_to_row(0)
        with self._bus_failures.tolerated():
            if texts:
                self._display.write(before + sequences)
            # Our writes do not wait for the bus, so only this finds a failure.
            self._display.flush()

    def _take(self, texts: dict[int, str]) -> None:
        """Replace all that other programs have left in our rows."""
        before = escapes.REVERSE_OFF
        if self._is_whole_display:
            before += NORMAL_MODES + escapes.CLEAR
        elif self._is_panel:
            # A picture goes only from those cells whose text changes.
            self._write_rows(dict.fromkeys(texts, "█" * self._display.columns))
        self._write_rows(texts, before)

    def forget_others(self) -> None:
        """Let the next show() replace what others have drawn so far."""
        self._watch(self._row_numbers)
        self._taken.clear()

    def show(self, rows: list[str]) -> None:
        """Draw a page. Raise RowsTaken if another program uses our rows."""
        if self._taken:
            raise RowsTaken("another program has drawn")
        texts = dict(zip(self._row_numbers, rows))
        if self._written:
            self._write_rows({number: text for number, text in texts.items()
                              if text != self._written[number]})
        else:
            self._take(texts)
        self._written = texts

    def wait_for_others(self, seconds: float) -> bool:
        """Wait so long for another program to draw in our rows."""
        return bool(self._taken) or self._display.wait_for_others(seconds)

    def give_way(self) -> None:
        """Erase those of our rows that other programs have not used."""
        while self._written:
            self._watch(self._row_numbers)
            with contextlib.suppress(RowsTaken):
                self._write_rows(
                    {number: "" for number in self._written
                     if number not in self._taken}, keep_cursor=True)
                self._written = {}
        self.forget_others()

    def set_backlight(self, on: bool) -> None:
        """Switch the light of the whole display, whoever has drawn on it."""
        self._watch(())
        with contextlib.suppress(BusError):
            self._display.backlight = on
        self._watch(self._row_numbers)
