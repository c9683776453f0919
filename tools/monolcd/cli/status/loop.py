# SPDX-License-Identifier: GPL-2.0-only
"""The status screen over time: pages, alerts and the backlight at night.

Durations are measured with time.monotonic(), so setting the clock does not
disturb them. Only the night follows the local time.
"""

from __future__ import annotations

import time

from .area import Area
from .items import LOW_VOLTAGE, Items
from .layout import Entry, lay_out
from .options import Night

REFRESH_SECONDS = 2
# How long to wait for files and disks: for the first page, and for later ones
FIRST_READ_SECONDS = 1
READ_SECONDS = 0.05
# How often to look whether an alert's writer is still active
ALERT_POLL_SECONDS = 0.5
# A program that writes without a pause must not keep us busy too.
MIN_WAIT_SECONDS = 0.1


class StatusLoop:
    """Shows items in an area. The other arguments are the options' values."""

    def __init__(self, area: Area, items: Items, page_seconds: float,
                 return_after: float | None, night: Night | None) -> None:
        self._area = area
        self._items = items
        self._page_seconds = page_seconds
        self._return_after = return_after
        self._night = night
        self._light_is_on: bool | None = None  # None if we do not know

    def _set_light(self, on: bool) -> None:
        if on != self._light_is_on:
            self._light_is_on = on
            self._area.set_backlight(on)

    def _show_pages(self, entries: list[Entry]) -> None:
        """Keep the screen up to date until another program uses it."""
        area = self._area
        pages = lay_out(entries, area.columns, area.rows)
        area.take()
        page_number = 0
        now = time.monotonic()
        refresh_at, turn_at = now + REFRESH_SECONDS, now + self._page_seconds

        while area.show(pages[page_number]):
            if self._night:
                self._set_light(not self._night.includes(time.localtime()))
            time.sleep(MIN_WAIT_SECONDS)
            area.wait(max(min(refresh_at, turn_at) - time.monotonic(), 0))

            now = time.monotonic()
            if now >= turn_at:
                turn_at = now + self._page_seconds
                page_number += 1
            if now >= refresh_at:
                refresh_at = now + REFRESH_SECONDS
                before, entries = entries, self._items.read(READ_SECONDS)
                if entries != before:
                    pages = lay_out(entries, area.columns, area.rows)
                # The alarm may be over before the turn of its page has come.
                if LOW_VOLTAGE in entries and LOW_VOLTAGE not in before:
                    turn_at = now + self._page_seconds
                    page_number = 0
            if page_number >= len(pages):
                page_number = 0

    def _wait_until_quiet(self, seconds: float) -> list[Entry]:
        """Wait until no program has used our rows for so long.

        Return the items to come back with. Reading them takes time, so it is
        done before the last look, or we might erase an alert that is new.
        """
        quiet_at = time.monotonic() + seconds
        while True:
            remaining = quiet_at - time.monotonic()
            entries = None
            if remaining > 0:
                time.sleep(min(remaining, ALERT_POLL_SECONDS))
            else:
                entries = self._items.read(FIRST_READ_SECONDS)
            if self._area.others_have_written():
                quiet_at = time.monotonic() + seconds
            elif entries is not None:
                return entries

    def run(self) -> None:
        """Return when the screen has given way for good."""
        entries = self._items.read(FIRST_READ_SECONDS)
        try:
            while True:
                self._show_pages(entries)
                if self._night:
                    self._set_light(True)
                self._area.give_way()
                if self._return_after is None:
                    return
                entries = self._wait_until_quiet(self._return_after)
                # The alert's writer may have switched the light.
                self._light_is_on = None
        finally:
            # Nobody else would turn it on again in the morning.
            if self._light_is_on is False:
                self._set_light(True)
