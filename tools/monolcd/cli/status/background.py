# SPDX-License-Identifier: GPL-2.0-only
"""Calling a function that may never return, such as a read from a dead disk.

Each function gets one thread for the life of the program. While a call hangs,
no further call is made, so threads do not pile up.
"""

from __future__ import annotations

import queue
import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

# For how long a call may run before the result of the one before is dropped
MAX_CALL_SECONDS = 10

Result = TypeVar("Result")


class BackgroundCall(Generic[Result]):
    """Calls a function in a thread of its own, whenever it is asked to."""

    def __init__(self, function: Callable[[], Result]) -> None:
        self._function = function
        self._requests: queue.SimpleQueue[None] = queue.SimpleQueue()
        self._results: queue.SimpleQueue[Result] = queue.SimpleQueue()
        # Only the caller's thread uses these two.
        self._started_at: float | None = None
        self._latest: Result | None = None
        threading.Thread(target=self._serve, daemon=True).start()

    def _serve(self) -> None:
        while True:
            self._requests.get()
            self._results.put(self._function())

    def _collect(self, seconds: float) -> None:
        """Wait so long for the call that is running, and keep its result."""
        if self._started_at is None:
            return
        try:
            self._latest = self._results.get(timeout=seconds)
        except queue.Empty:
            if time.monotonic() - self._started_at > MAX_CALL_SECONDS:
                self._latest = None
        else:
            self._started_at = None

    def start(self) -> None:
        """Start a call, unless the last one is still running."""
        self._collect(0)
        if self._started_at is None:
            self._started_at = time.monotonic()
            self._requests.put(None)

    def result(self, deadline: float) -> Result | None:
        """Wait for the call until a time of time.monotonic() at most.

        If it is still running then, return the result of the call before it.
        Return None if there is none, or if the call seems to hang.
        """
        self._collect(max(deadline - time.monotonic(), 0))
        return self._latest
