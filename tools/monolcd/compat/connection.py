# SPDX-License-Identifier: GPL-2.0-only
"""Sends what each call has changed in the software controller to a display.

A program draws a screen with many calls, and never says when it is complete.
So every write says that more follows, and the driver chooses when to show it.
Only the cells that the program has written are sent. Other programs, and this
program's other processes, can therefore use the rest of the screen.
"""

from __future__ import annotations

import contextlib
import functools
import os
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar, cast

from .. import escapes, screens
from ..bus_failures import BusFailures
from ..errors import DisplayGone, DisplayNotFound
from ..screens import Screen
from ..text import TextDisplay
from . import cells
from .controller import Controller
from .window import Shape, Size, Window

Result = TypeVar("Result")
Method = TypeVar("Method", bound=Callable[..., Any])

# A loop without sleep() relied on the bus to slow it down, and would now use
# a whole processor. So calls are limited to a rate that no HD44780 library
# reaches. This is a token bucket, so short bursts are not slowed.
CALLS_PER_SECOND = 2000
BURST_CALLS = 1000
SLOW_DOWN_SLEEP = 0.002


def _is_repeating_the_parent() -> bool:
    """Return whether a child of multiprocessing is importing the program.

    Unless it was forked, it runs the program's top level again. What that
    draws is already on the display, or has been replaced since.
    """
    process = sys.modules.get("multiprocessing.process")
    return bool(process and hasattr(process.current_process(), "_inheriting"))


class Connection:
    """One display, with its software controller. Use connect() to get one.

    Attributes:
        shape: what the real display is like
        controller: use it only inside call()
    """

    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._display = TextDisplay(screen, blocking=False)
        self._bus_failures = BusFailures()
        self.shape = Shape(
            Size(self._display.columns, self._display.rows), screen.is_panel,
            is_split=(screen.folder / "of_node/sitronix,split-line").exists())
        self.controller = Controller()
        self.set_size(self.shape.usual_size)
        # By process, since a child must not inherit a lock that is held. They
        # are reentrant, since a signal handler may draw too.
        self._locks: dict[int, threading.RLock] = {}
        self._last_call = time.monotonic()
        self._calls_left: float = BURST_CALLS

    def call(self, edit: Callable[[], Result], cost: int = 1) -> Result:
        """Let one thread at a time edit the controller, and send the changes.

        For the limit on the rate, this counts as cost calls. It raises
        DisplayGone while the display has no driver.
        """
        self._limit_rate(cost)
        with self._locks.setdefault(os.getpid(), threading.RLock()):
            result = edit()
            if not _is_repeating_the_parent():
                self._send()
            self.controller.forget_changes()
            return result

    def set_size(self, size: Size) -> None:
        """Note the size that the program draws for. Use inside call()."""
        self._window = Window(size, self.shape)
        self.controller.set_lines(self._window.lines)

    def flush(self) -> None:
        """Wait until the display shows the screen."""
        with self._bus_failures.tolerated():
            self._display.flush()

    def _limit_rate(self, cost: int) -> None:
        if self._calls_left < 0:
            time.sleep(SLOW_DOWN_SLEEP)
        now = time.monotonic()
        earned = (now - self._last_call) * CALLS_PER_SECOND
        self._calls_left = min(self._calls_left + earned, BURST_CALLS) - cost
        self._last_call = now

    def _send(self) -> None:
        with self._bus_failures.tolerated():
            try:
                self._display.write(self._changes())
            except DisplayGone:
                if not self._reopen():
                    raise
                self.controller.mark_all_changed()
                self._display.write(self._changes())

    def _reopen(self) -> bool:
        """Open the display again, if its driver has been bound again."""
        with contextlib.suppress(DisplayNotFound):
            screen = screens.named(self._screen.path)
            if screen.folder == self._screen.folder:
                gone = self._display
                self._display = TextDisplay(screen, blocking=False)
                gone.close()
                return True
        return False

    def _changes(self) -> bytes:
        """Return the bytes for the changes, and for all settings."""
        controller = self.controller
        start = escapes.MORE_FOLLOWS
        if controller.was_cleared:
            start += escapes.CLEAR_UNWATCHED + escapes.REVERSE_OFF
        for number in sorted(controller.changed_glyphs):
            start += escapes.define_glyph(number, controller.glyphs[number])
        data = start.encode()
        for place, text in self._window.changed_runs(controller):
            data += escapes.go_to(*place).encode() + cells.encode(text)
        return data + self._settings().encode()

    def _settings(self) -> str:
        controller = self.controller
        cursor = self._window.cursor(controller)
        return "".join((
            escapes.go_to(*cursor) if cursor else "",
            escapes.UNDERLINE_ON if cursor and controller.underline
            else escapes.UNDERLINE_OFF,
            escapes.BLINK_ON if cursor and controller.blink
            else escapes.BLINK_OFF,
            escapes.DISPLAY_ON if controller.display_on
            else escapes.DISPLAY_OFF,
            escapes.TALL_FONT_ON if controller.tall_font
            else escapes.TALL_FONT_OFF,
            escapes.LIGHT_ON if controller.backlight else escapes.LIGHT_OFF))


def display_call(method: Method) -> Method:
    """Make a method run inside call() of its object's attribute _monolcd."""
    @functools.wraps(method)
    def wrapper(self: Any, *positional: Any, **named: Any) -> Any:
        return self._monolcd.call(lambda: method(self, *positional, **named))

    return cast(Method, wrapper)


# By the display's folder in /sys, which all simulated displays share
_connections: dict[tuple[os.PathLike[str], Screen | None], Connection] = {}


def connect(screen: Screen) -> Connection:
    """Return the display's connection, which stays open until Python exits.

    Many programs make a new object for each screen that they draw. As on a
    real display, all of those objects share one controller.
    """
    key = screen.folder, screens.simulation()
    return (_connections.get(key)
            or _connections.setdefault(key, Connection(screen)))
