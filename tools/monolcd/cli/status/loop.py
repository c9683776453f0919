# SPDX-License-Identifier: GPL-2.0-only
"""The status screen over time: pages, alerts, sleep and the night.

Durations are measured with time.monotonic(), so setting the clock does not
disturb them. Only the night follows the local time.
"""

from __future__ import annotations

import contextlib
import time

from ...errors import RowsTaken
from .area import Area
from .button import Button
from .instances import Instance
from .item_list import ItemList
from .light import LightSchedule
from .pages import Pages

REFRESH_SECONDS = 2
# How long to wait for slow items: for the first page, and for later ones
FIRST_READ_SECONDS = 1
READ_SECONDS = 0.05
# A program that draws without a pause must not keep us busy too.
ALERT_POLL_SECONDS = 0.25
# poll() takes no timeout of more than 24 days.
MAX_WAIT_SECONDS = 3600


class StatusLoop:
    """Shows items in an area. return_after is the value of that option."""

    def __init__(self, area: Area, items: ItemList, pages: Pages,
                 light: LightSchedule, button: Button, instance: Instance,
                 return_after: float | None) -> None:
        self._area = area
        self._items = items
        self._pages = pages
        self._light = light
        self._button = button
        self._instance = instance
        self._return_after = return_after
        self._light_is_on: bool | None = None  # None if we do not know

    def _set_light(self, on: bool) -> None:
        if self._light.is_used and on != self._light_is_on:
            self._light_is_on = on
            self._area.set_backlight(on)

    def _wait(self, seconds: float) -> None:
        """Wait so long, or for the button. Raise RowsTaken at an alert."""
        if self._button.unless_pressed(
                lambda: self._area.wait_for_others(max(seconds, 0))):
            raise RowsTaken("another program has drawn")

    def _start_again(self) -> None:
        """Prepare the first page, with items that are all up to date."""
        self._pages.update(self._items.read(FIRST_READ_SECONDS))
        self._pages.turn_to_first()
        self._light.stay_awake()

    def _show_until_sleep(self) -> None:
        pages, light = self._pages, self._light
        refresh_at = time.monotonic() + REFRESH_SECONDS
        while light.seconds_until_sleep > 0:
            self._area.show(pages.current())
            self._set_light(light.is_on)
            self._wait(min(min(refresh_at, pages.turn_at) - time.monotonic(),
                           light.seconds_until_sleep))

            now = time.monotonic()
            if self._button.was_pressed():
                if self._light_is_on is False:
                    pages.turn_to_first()
                else:
                    pages.turn()
                light.press_button()
            elif now >= pages.turn_at:
                pages.turn()
            if now >= refresh_at:
                refresh_at = now + REFRESH_SECONDS
                pages.update(self._items.read(READ_SECONDS))

    def _sleep_until_pressed(self) -> None:
        self._set_light(False)
        # Many displays can be read without light, and the figures would age.
        self._area.show([""] * self._pages.rows)
        while not self._button.was_pressed():
            self._wait(MAX_WAIT_SECONDS)
        self._light.press_button()

    def _show_until_alert(self) -> None:
        with contextlib.suppress(RowsTaken):
            while True:
                self._show_until_sleep()
                self._sleep_until_pressed()
                self._start_again()

    def _wait_until_quiet(self, seconds: float) -> None:
        """Wait until no program has used our rows for so long."""
        quiet_at = time.monotonic() + seconds
        while (remaining := quiet_at - time.monotonic()) > 0:
            if self._area.wait_for_others(min(remaining, MAX_WAIT_SECONDS)):
                self._area.forget_others()
                quiet_at = time.monotonic() + seconds
                time.sleep(ALERT_POLL_SECONDS)

    def _take_the_display(self) -> None:
        """Show the first page, even if another program is drawing now."""
        while True:
            self._area.forget_others()
            with contextlib.suppress(RowsTaken):
                self._area.show(self._pages.current())
                return

    def run(self) -> None:
        """Return when the screen has given way for good."""
        self._start_again()
        self._take_the_display()
        try:
            while True:
                self._show_until_alert()
                self._set_light(True)
                self._area.give_way()
                if self._return_after is None:
                    return
                self._wait_until_quiet(self._return_after)
                while self._instance.newer_one_is_running():
                    self._wait_until_quiet(self._return_after)
                # The alert's writer may have switched the light.
                self._light_is_on = None
                self._button.was_pressed()
                self._start_again()
        finally:
            # Nobody else would turn it on again.
            if self._light_is_on is False:
                self._set_light(True)
