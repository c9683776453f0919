# SPDX-License-Identifier: GPL-2.0-only
"""A message, on a screen in front of what other programs have written."""

from __future__ import annotations

import contextlib
import textwrap

from . import escapes
from .cell_widths import one_per_cell
from .errors import BusError, DisplayError
from .plain_text import LINE_END, plain_text
from .screens import Screen

MAX_CHARACTERS = 1000
# The least time for which each of several pages shows
PAGE_SECONDS = 2


def _pages(text: str, columns: int, rows: int) -> list[list[str]]:
    """Wrap text at its spaces, and divide the lines into pages."""
    lines = []
    for paragraph in LINE_END.split(text.strip()):
        cells = one_per_cell(plain_text(paragraph)).strip()
        lines += textwrap.wrap(cells, columns, break_on_hyphens=False) or [""]
    return [lines[first:first + rows] for first in range(0, len(lines), rows)]


def _centred(page: list[str], rows: int) -> bytes:
    """Return what to write to show a page in the middle of the display."""
    first_row = (rows - len(page)) // 2
    sequences = escapes.TEXT_MODE + escapes.FRONT_SCREEN_ON + escapes.CLEAR
    for row, line in enumerate(page, first_row):
        sequences += escapes.go_to_row(row) + line + escapes.ALIGN_CENTRE
    return sequences.encode()


class Message:
    """It shows from when it is made, until its time is over.

    It has a file of its own, so that its program can go on writing to the
    shared screen. Several pages take turns, and each shows at least once.
    """

    def __init__(self, screen: Screen, text: str, seconds: float) -> None:
        if len(text) > MAX_CHARACTERS:
            raise ValueError(f"the text has over {MAX_CHARACTERS} characters")
        self._file = screen.open(blocking=False)
        columns, rows = self._file.text_size()
        self._pages = [_centred(page, rows)
                       for page in _pages(text, columns, rows)]
        self._turn = 0
        self._turns = 1
        if len(self._pages) > 1:
            self._turns = max(len(self._pages), int(seconds // PAGE_SECONDS))
            seconds = max(PAGE_SECONDS, seconds / self._turns)
        try:
            self._show_page()
        except DisplayError:
            self._file.close()
            raise
        self._timer = screen.start_timer(seconds, self._next_turn)

    def _show_page(self) -> None:
        # The driver keeps the page, and shows it when the bus works again.
        with contextlib.suppress(BusError):
            self._file.write(self._pages[self._turn % len(self._pages)])

    def _next_turn(self) -> bool:
        self._turn += 1
        if self._turn < self._turns:
            with contextlib.suppress(DisplayError):
                self._show_page()
                return True
        self._close()
        return False

    def _close(self) -> None:
        if self._file.closed:
            return
        # Closing is not enough if a forked process shares the file.
        with contextlib.suppress(DisplayError):
            self._file.write(escapes.FRONT_SCREEN_OFF.encode())
        self._file.close()

    def flush(self) -> None:
        """Wait until the message shows. Raise BusError if it cannot."""
        self._file.sync()

    def wait(self) -> None:
        """Wait until the message's time is over."""
        self._timer.wait()

    def end(self) -> None:
        """Take the message away now, if it still shows."""
        self._timer.cancel()
        self._close()
