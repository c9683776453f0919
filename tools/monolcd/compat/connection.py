# SPDX-License-Identifier: GPL-2.0-only
"""Writes the software controller's screen to a display, at the right moment.

A program draws a screen with many calls, and never says when it is complete.
So the calls only change the controller, and a thread writes the whole screen
when they pause. The driver then sends the cells that have changed.

After a clear, a row that is still blank is held: it keeps its old text a
little longer, because the program is probably about to write it again.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import select
import sys
import threading
import time
from collections.abc import Iterator

from ..bus_failures import BusFailures
from ..errors import DisplayError, DisplayGone
from ..escapes import CLEAR, LIGHT_OFF, LIGHT_ON, go_to_row
from ..screens import Screen
from ..text import TextDisplay
from . import cells
from .cells import Cell
from .controller import CLEAR_DISPLAY, Controller
from .window import Shape, Size, Window

# Times are in seconds. The screen is written after a pause of this length.
# The manual promises a right display within 50 ms of the last call, and
# sending a whole 20x4 over I2C takes 30 ms.
PAUSE = 0.010
# Held rows are blanked after a pause of this length.
HOLD_PAUSE = 0.030
# A program that never pauses has its screen written after this time.
LONGEST_DELAY = 0.030
# The same, if it has cleared the screen and may still be redrawing it
LONGEST_HOLD = 0.250

# A loop without sleep() relied on the bus to slow it down, and would now use
# a whole processor. So calls are limited to a rate that no HD44780 library
# reaches. This is a token bucket, so short bursts are not slowed.
CALLS_PER_SECOND = 4000
BURST_CALLS = 1000
SLOW_DOWN_SLEEP = 0.002

NO_REVERSE_VIDEO = "\x1b[0m"


def _switch(letter: str, on: bool) -> str:
    """Return one of the escape sequences whose capital letter means "on"."""
    return "\x1b[L" + (letter.upper() if on else letter)


def _is_in_atexit() -> bool:
    """Return whether we are called from an atexit handler.

    Those run in the main thread, after Python has marked it as stopped.
    """
    main = threading.main_thread()
    return threading.current_thread() is main and not main.is_alive()


class Connection:
    """One display, with its software controller. Use connect() to get one.

    One lock guards the controller and all attributes. It is reentrant, since
    a signal handler may draw too.

    Attributes:
        shape: what the real display is like
    """

    def __init__(self, screen: Screen) -> None:
        self._display = TextDisplay(screen, blocking=False)
        self._path = screen.path
        self._bus_failures = BusFailures()
        self.shape = Shape(
            Size(self._display.columns, self._display.rows), screen.is_panel,
            is_split=(screen.folder / "of_node/sitronix,split-line").exists())
        self._controller = Controller()
        self._window = Window(self.shape.size, self.shape)
        # A blank row is an empty list.
        self._written_rows: list[list[Cell]] = []

        # When the oldest call was made that the display does not show in full.
        # A write with held rows leaves this set.
        self._waiting_since: float | None = None
        self._last_call = time.monotonic()
        self._has_unwritten_calls = False
        self._holding_rows = False
        self._calls_left: float = BURST_CALLS
        self._exiting = _is_in_atexit()

        self._reset_threading()
        os.register_at_fork(after_in_child=self._reset_threading)
        atexit.register(self._exit)

    def _reset_threading(self) -> None:
        """Make a new lock, and have no thread: at first, and after fork()."""
        self._lock = threading.RLock()
        self._wake_up = threading.Condition(self._lock)
        self._has_thread = False

    @property
    def is_gone(self) -> bool:
        """Whether the display has been removed from its driver."""
        poll = select.poll()
        poll.register(self._display.fileno(), select.POLLHUP)
        return any(events & select.POLLHUP for _, events in poll.poll(0))

    # What a program's calls do

    @contextlib.contextmanager
    def editing(self) -> Iterator[Controller]:
        """Give the controller to one thread, and then schedule a write.

        Raise DisplayGone if the display has gone.
        """
        if self._calls_left < 0:
            time.sleep(SLOW_DOWN_SLEEP)
        with self._lock:
            if self.is_gone:
                raise DisplayGone(f"{self._path} has gone")
            try:
                yield self._controller
            finally:
                self._schedule()

    def start(self, size: Size) -> None:
        """Initialise the controller for a program's size. Use in editing()."""
        self.clear()
        self._window = Window(size, self.shape)
        self._controller.start(self._window.lines)

    def clear(self) -> None:
        """Clear the controller, and hold the rows. Use in editing()."""
        # A program that never pauses has finished a screen when it clears it.
        if (self._waiting_since is not None
                and time.monotonic() - self._waiting_since >= LONGEST_DELAY
                and any(self._window.rows(self._controller))):
            self._write_all()
        self._controller.clear()
        self._holding_rows = True

    def instruct(self, byte: int) -> None:
        """Have the controller obey an instruction. Use in editing()."""
        if byte == CLEAR_DISPLAY:
            self.clear()
        else:
            self._controller.instruct(byte)

    def flush(self) -> None:
        """Write the screen now, and wait until the display shows it."""
        with self._lock:
            if self._waiting_since is not None:
                self._write_all()
        with self._bus_failures.tolerated():
            self._display.flush()

    # When the screen is written

    def _schedule(self) -> None:
        now = time.monotonic()
        earned = (now - self._last_call) * CALLS_PER_SECOND
        self._calls_left = min(self._calls_left + earned, BURST_CALLS) - 1
        self._last_call = now
        if self._waiting_since is None:
            self._waiting_since = now
        if not self._has_unwritten_calls:
            self._has_unwritten_calls = True
            self._wake_up.notify()
        if not self._has_thread and not self._exiting:
            self._start_thread()
        if self._exiting:
            self.flush()

    def _start_thread(self) -> None:
        self._has_thread = True
        try:
            threading.Thread(target=self._write_when_due, name="monolcd",
                             daemon=True).start()
        except RuntimeError:
            # From version 3.12, Python starts no thread while it exits.
            self._exiting = True
        # A child process of multiprocessing ends without calling atexit.
        if utilities := sys.modules.get("multiprocessing.util"):
            utilities.Finalize(None, self._exit, exitpriority=0)

    def _exit(self) -> None:
        """Write the last screen. Calls after this one write at once."""
        self._exiting = True
        with contextlib.suppress(DisplayError):
            self.flush()

    def _write_when_due(self) -> None:
        with self._lock:
            while True:
                # If the display has gone, the program's next call raises that.
                with contextlib.suppress(DisplayError):
                    timeout = self._write_if_due()
                    self._wake_up.wait(timeout)

    def _write_if_due(self) -> float | None:
        """Write the screen if that is due, and return how long to wait next.

        None means to wait for the program's next call.
        """
        if self._waiting_since is None:
            return None
        now = time.monotonic()
        pause_deadline = self._last_call + PAUSE
        if self._holding_rows:
            due = min(self._last_call + HOLD_PAUSE,
                      self._waiting_since + LONGEST_HOLD)
        else:
            due = min(pause_deadline, self._waiting_since + LONGEST_DELAY)

        if now >= due:
            self._write_all()
            return None
        if self._has_unwritten_calls:
            if now < pause_deadline:
                return min(pause_deadline, due) - now
            self._write_with_held_rows()
        return due - time.monotonic()

    # What is written

    def _write_all(self) -> None:
        self._waiting_since = None
        self._holding_rows = False
        self._write(self._window.rows(self._controller))

    def _write_with_held_rows(self) -> None:
        self._has_unwritten_calls = False
        rows = self._window.rows(self._controller)
        if not any(rows):
            return
        for number, old_row in enumerate(self._written_rows[:len(rows)]):
            rows[number] = rows[number] or old_row
        self._write(rows)

    def _write(self, rows: list[list[Cell]]) -> None:
        """Write rows and all settings in one piece, which cannot flicker."""
        self._has_unwritten_calls = False
        self._written_rows = rows
        data = (CLEAR + NO_REVERSE_VIDEO).encode()
        for number, row in enumerate(rows):
            data += go_to_row(number).encode() + cells.encode(row)
        data += self._settings().encode()
        with self._bus_failures.tolerated():
            self._display.write(data)

    def _settings(self) -> str:
        """Return the escape sequences for everything but the text."""
        controller = self._controller
        sequences = LIGHT_ON if controller.backlight else LIGHT_OFF
        sequences += _switch("d", controller.display_on)
        sequences += _switch("f", controller.tall_font)
        for number, dots in controller.glyphs.items():
            sequences += f"\x1b[LG{number}{dots.hex()};"
        cursor = self._window.cursor(controller)
        row, column = cursor or (0, 0)
        sequences += f"\x1b[Lx{column}y{row};"
        sequences += _switch("c", bool(cursor) and controller.underline)
        sequences += _switch("b", bool(cursor) and controller.blink)
        return sequences


# By the display's folder in /sys
_connections: dict[os.PathLike[str], Connection] = {}
# It is reentrant, since a signal handler may make a display object too.
_connections_lock = threading.RLock()


def connect(screen: Screen) -> Connection:
    """Return the display's connection, which stays open until Python exits.

    Many programs make a new object for each screen that they draw. As on a
    real display, all of those objects share one controller.
    """
    with _connections_lock:
        connection = _connections.get(screen.folder)
        if not connection or connection.is_gone:
            connection = _connections[screen.folder] = Connection(screen)
        return connection
