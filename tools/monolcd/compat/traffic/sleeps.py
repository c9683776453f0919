# SPDX-License-Identifier: GPL-2.0-only
"""Skipping the short sleeps with which driver code waits for a module.

A sensor's sleeps must stay. So a sleep is skipped only in a function that has
made a pulse on E, and only just after its thread has written to the display.
"""

from __future__ import annotations

import sys
import threading
import time
from types import CodeType, FrameType

LONGEST_SKIPPED = 0.005
# Driver files sleep in the function that writes, and again in its caller.
SKIPS_PER_WRITE = 2


class _Thread(threading.local):
    skips_left = 0
    stack_at_rise: tuple[FrameType, ...] = ()


_thread = _Thread()
_driver_functions: set[CodeType] = set()


def _program_stack() -> tuple[FrameType, ...]:
    """Return the frames that have called this package, innermost first."""
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    frames = []
    while frame:
        frames.append(frame)
        frame = frame.f_back
    return tuple(frames)


def note_traffic(is_for_display: bool) -> None:
    """Note that this thread has used a bus or a pin."""
    _thread.skips_left = SKIPS_PER_WRITE if is_for_display else 0


def begin_pulse() -> None:
    """Note that E has risen."""
    _thread.stack_at_rise = _program_stack()


def end_pulse() -> None:
    """Note the function that has made both edges, and those that it called."""
    at_rise, _thread.stack_at_rise = _thread.stack_at_rise, ()
    for frame in _program_stack():
        _driver_functions.add(frame.f_code)
        if frame in at_rise or not at_rise:
            break


class _Sleep:
    """time.sleep(). A function would become a method if put in a class."""

    def __init__(self) -> None:
        self._sleep = time.sleep

    def __call__(self, seconds: float) -> None:
        if (_thread.skips_left and 0 <= seconds <= LONGEST_SKIPPED
                and sys._getframe(1).f_code in _driver_functions):
            _thread.skips_left -= 1
        else:
            self._sleep(seconds)


def install() -> None:
    """Replace time.sleep(), before the program can import it."""
    setattr(time, "sleep", _Sleep())
