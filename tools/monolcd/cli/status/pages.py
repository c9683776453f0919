# SPDX-License-Identifier: GPL-2.0-only
"""The pages that take turns, in the look that suits the kind of display."""

from __future__ import annotations

import contextlib
import enum
import time

from ... import escapes
from ...screens import Screen
from .entries import LOW_VOLTAGE, Entry
from .layout import Page, lay_out

# An OLED's dots wear out while they are lit. So its picture moves through
# these positions, which are in cells to the right and down.
POSITIONS = ((0, 0), (1, 1), (1, 0), (0, 1))
MOVE_SECONDS = 180


class DisplayKind(enum.Enum):
    """What decides the look of the status screen."""

    CHARACTER_MODULE = enum.auto()
    LCD_PANEL = enum.auto()
    OLED_PANEL = enum.auto()


def kind_of(screen: Screen) -> DisplayKind:
    """Return the kind of display that a device belongs to."""
    if not screen.is_panel:
        return DisplayKind.CHARACTER_MODULE
    # A simulated panel lacks this attribute.
    with contextlib.suppress(OSError):
        if screen.get("technology") == "oled":
            return DisplayKind.OLED_PANEL
    return DisplayKind.LCD_PANEL


class Pages:
    """The pages for an area of this size, and which of them has its turn."""

    def __init__(self, kind: DisplayKind, columns: int, rows: int,
                 page_seconds: float) -> None:
        self._kind = kind
        self._columns, self.rows = columns, rows
        self._page_seconds = page_seconds
        self._entries: list[Entry] = []
        self._pages = self._lay_out()
        self._number = 0
        self._started_at = time.monotonic()
        self.turn_at = self._started_at + page_seconds

    def _lay_out(self) -> list[Page]:
        if self._kind is DisplayKind.OLED_PANEL:
            # One column stays free for the picture to move into.
            return lay_out(self._entries, max(self._columns - 1, 1), self.rows,
                           is_panel=True, reverse_heading=False)
        return lay_out(self._entries, self._columns, self.rows,
                       is_panel=self._kind is DisplayKind.LCD_PANEL)

    def _turn_to(self, number: int) -> None:
        self._number = number % len(self._pages)
        self.turn_at = time.monotonic() + self._page_seconds

    def turn_to_first(self) -> None:
        """Give the first page its turn."""
        self._turn_to(0)

    def turn(self) -> None:
        """Give the next page its turn."""
        self._turn_to(self._number + 1)

    def update(self, entries: list[Entry]) -> None:
        """Put new entries on the pages."""
        if entries == self._entries:
            return
        # The alarm may be over before the turn of its page has come.
        is_new_alarm = (LOW_VOLTAGE in entries
                        and LOW_VOLTAGE not in self._entries)
        self._entries = entries
        self._pages = self._lay_out()
        if is_new_alarm or self._number >= len(self._pages):
            self.turn_to_first()

    def _moved(self, rows: list[str]) -> list[str]:
        moves = int(time.monotonic() - self._started_at) // MOVE_SECONDS
        right, down = POSITIONS[moves % len(POSITIONS)]
        if down and not any(page.rows[-1] for page in self._pages):
            rows = ["", *rows[:-1]]
        return [" " * right + row for row in rows]

    def current(self) -> list[str]:
        """Return the rows to write now, with their escape sequences."""
        rows, first_row_is_reversed = self._pages[self._number]
        if self._kind is DisplayKind.OLED_PANEL:
            return self._moved(rows)
        if first_row_is_reversed:
            return [escapes.REVERSE_ON + rows[0] + escapes.REVERSE_OFF,
                    *rows[1:]]
        return rows
