# SPDX-License-Identifier: GPL-2.0-only
"""The two clocks of a simulated display. Times are in nanoseconds."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Protocol

from ..timers import ThreadTimer, Timer

SECOND = 1_000_000_000


class Clock(Protocol):
    """Where a simulated display gets its time from."""

    def now(self) -> int:
        """Return the time since the clock was made."""

    def start_timer(self, seconds: float,
                    function: Callable[[], bool]) -> Timer:
        """Call a function at intervals, until it returns False."""


class RealClock:
    """The Clock for watching a program in the terminal."""

    def __init__(self) -> None:
        self._start = time.monotonic_ns()

    def now(self) -> int:
        """See Clock."""
        return time.monotonic_ns() - self._start

    def start_timer(self, seconds: float,
                    function: Callable[[], bool]) -> Timer:
        """See Clock."""
        return ThreadTimer(seconds, function)


class _ManualTimer:
    """A Timer of a ManualClock. Waiting for it moves the clock."""

    def __init__(self, clock: ManualClock, seconds: float,
                 function: Callable[[], bool]) -> None:
        self._clock = clock
        self._interval = round(seconds * SECOND)
        self._function = function
        self.due = clock.now() + self._interval
        self.is_running = True

    def run(self) -> None:
        self.due += self._interval
        self.is_running = self._function()

    def cancel(self) -> None:
        self.is_running = False

    def wait(self) -> None:
        while self.is_running:
            self._clock.move_to(self.due)


class ManualClock:
    """The Clock for tests, which stands still until it is moved."""

    def __init__(self) -> None:
        self._now = 0
        self._timers: list[_ManualTimer] = []

    def now(self) -> int:
        """See Clock."""
        return self._now

    def start_timer(self, seconds: float,
                    function: Callable[[], bool]) -> Timer:
        """See Clock."""
        timer = _ManualTimer(self, seconds, function)
        self._timers = [other for other in self._timers if other.is_running]
        self._timers.append(timer)
        return timer

    def move_to(self, end: int) -> None:
        """Move the time on, and run each timer when it is due."""
        while due := [timer for timer in self._timers
                      if timer.is_running and timer.due <= end]:
            first = min(due, key=lambda timer: timer.due)
            self._now = first.due
            first.run()
        self._now = end
