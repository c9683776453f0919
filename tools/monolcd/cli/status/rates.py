# SPDX-License-Identifier: GPL-2.0-only
"""How fast a pair of the kernel's counters grows."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

# A rate is measured over a time between these two.
MIN_SECONDS, MAX_SECONDS = 0.25, 10
PREFIXES = "BkMGT"


class Rates:
    """Compares two counters with their values at the last reading."""

    def __init__(self, read: Callable[[], tuple[int, int] | None]) -> None:
        self._read = read
        self._counts: tuple[int, int] | None = None
        self._read_at = -math.inf

    def _sample(self) -> None:
        self._counts, self._read_at = self._read(), time.monotonic()

    def start(self) -> None:
        """Take a reading to compare with, unless there is a recent one."""
        if not self._counts or time.monotonic() - self._read_at > MAX_SECONDS:
            self._sample()

    def per_second(self) -> tuple[float, float] | None:
        """Return both rates, or None if there are no such counters.

        Call start() first. If that took a reading, this waits for a moment.
        """
        while before := self._counts:
            since = self._read_at
            time.sleep(max(since + MIN_SECONDS - time.monotonic(), 0))
            self._sample()
            if not self._counts:
                break
            first, second = (new - old
                             for new, old in zip(self._counts, before))
            # Otherwise a counter has wrapped, or its interface is a new one.
            if first >= 0 and second >= 0:
                seconds = self._read_at - since
                return first / seconds, second / seconds
        return None


def amount(count: float) -> str:
    """Return a number of bytes in four cells at most, as in 0B, 12k, 3.4M."""
    for prefix in PREFIXES:
        if round(count) < 1000:
            break
        count /= 1000
    decimals = 1 if prefix != "B" and round(count, 1) < 10 else 0
    return f"{count:.{decimals}f}{prefix}"
