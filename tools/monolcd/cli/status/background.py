# SPDX-License-Identifier: GPL-2.0-only
"""Calling a function that may never return, such as a read from a dead disk.

Each function gets one thread for the life of the program. While a call hangs,
no further call is made, so threads do not pile up.
"""

from __future__ import annotations

import contextlib
import math
import queue
import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

# A result is dropped when the next one is so late.
MAX_DELAY_SECONDS = 10

Result = TypeVar("Result")


class BackgroundCall(Generic[Result]):
    """Calls a function in a thread of its own, at most once an interval."""

    def __init__(self, function: Callable[[], Result],
                 interval: float = 0) -> None:
        self._function = function
        self._interval = interval
        self._requests: queue.SimpleQueue[None] = queue.SimpleQueue()
        # Each result comes with the time at which its call ended.
        self._results: queue.SimpleQueue[tuple[float, Result]]
        self._results = queue.SimpleQueue()
        # Only the caller's thread uses these three.
        self._is_running = False
        self._latest: Result | None = None
        self._latest_at = -math.inf
        threading.Thread(target=self._serve, daemon=True).start()

    def _serve(self) -> None:
        while True:
            self._requests.get()
            result = self._function()
            self._results.put((time.monotonic(), result))

    def _collect(self, seconds: float) -> None:
        """Wait so long for the call that is running, and keep its result."""
        if self._is_running:
            with contextlib.suppress(queue.Empty):
                self._latest_at, self._latest = self._results.get(
                    timeout=seconds)
                self._is_running = False

    def start(self) -> None:
        """Start a call, if one is due and the last one has ended."""
        self._collect(0)
        is_due = time.monotonic() - self._latest_at >= self._interval
        if is_due and not self._is_running:
            self._is_running = True
            self._requests.put(None)

    def result(self, deadline: float) -> Result | None:
        """Wait for the call until a time of time.monotonic() at most.

        If it is still running then, return the result of the call before it.
        Return None if there is none, or if that one is too old.
        """
        self._collect(max(deadline - time.monotonic(), 0))
        delay = time.monotonic() - self._latest_at - self._interval
        return self._latest if delay <= MAX_DELAY_SECONDS else None
