# SPDX-License-Identifier: GPL-2.0-only
"""The signal USR1, which stands for the press of a button."""

from __future__ import annotations

import contextlib
import signal
from collections.abc import Callable


class _Pressed(Exception):
    """Ends a wait. Python would otherwise resume it after the signal."""


class Button:
    """Receives the signal, from the moment at which it is created."""

    def __init__(self) -> None:
        self._is_pressed = False
        self._is_waiting = False
        signal.signal(signal.SIGUSR1, self._on_signal)

    def _on_signal(self, *_: object) -> None:
        self._is_pressed = True
        if self._is_waiting:
            self._is_waiting = False
            raise _Pressed

    def unless_pressed(self, wait: Callable[[], bool]) -> bool:
        """Return the result of a function that waits, or False at a press."""
        with contextlib.suppress(_Pressed):
            try:
                self._is_waiting = True
                return not self._is_pressed and wait()
            finally:
                self._is_waiting = False
        return False

    def was_pressed(self) -> bool:
        """Return whether the signal has come since the last call."""
        if not self._is_pressed:
            return False
        self._is_pressed = False
        return True
