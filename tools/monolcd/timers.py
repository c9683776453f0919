# SPDX-License-Identifier: GPL-2.0-only
"""Calling a function at intervals, while the program goes on."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Protocol


class Timer(Protocol):
    """It calls a function at intervals, until that returns False."""

    def cancel(self) -> None:
        """Make no further call. Wait for one that is running."""

    def wait(self) -> None:
        """Wait until the last call has returned."""


class ThreadTimer:
    """A Timer in real time. The program's exit waits for it."""

    def __init__(self, seconds: float, function: Callable[[], bool]) -> None:
        self._cancelled = threading.Event()
        self._thread = threading.Thread(target=self._run, daemon=False,
                                        args=(seconds, function))
        self._thread.start()

    def _run(self, seconds: float, function: Callable[[], bool]) -> None:
        while not self._cancelled.wait(seconds):
            if not function():
                return

    def cancel(self) -> None:
        """See Timer."""
        self._cancelled.set()
        self.wait()

    def wait(self) -> None:
        """See Timer."""
        self._thread.join()
