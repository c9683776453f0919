# SPDX-License-Identifier: GPL-2.0-only
"""Running monolcd status on the host, in a time that passes only in waits."""

import contextlib
import signal
import sys
import time
from collections.abc import Callable, Iterator
from unittest import mock

from monolcd import TextDisplay
from monolcd.cli import main, signals
from monolcd.cli.status import loop
from monolcd.testing import SimulatedDisplay

# What a script yields: seconds to let pass, or a signal to send
Script = Iterator[float | signal.Signals]
# Of the host's real time, for an item that is read in the background
PATIENCE_SECONDS = 300


class Clock(contextlib.ExitStack):
    """Replaces the time module's clocks. It starts at midnight."""

    def __init__(self) -> None:
        super().__init__()
        self.now = 0.0

    def __enter__(self) -> "Clock":
        self.enter_context(mock.patch.multiple(
            time, monotonic=lambda: self.now, sleep=self.sleep,
            localtime=lambda: time.gmtime(self.now)))
        return self

    def sleep(self, seconds: float) -> None:
        """Let time pass."""
        self.now += seconds


class ScriptIsOver(Exception):
    """Ends the command."""


class ScriptedClock(Clock):
    """A clock that runs the steps of a script when their time has come."""

    def __init__(self, script: Script,
                 advance: Callable[[float], None]) -> None:
        super().__init__()
        self._script = script
        self._advance = advance
        self._next_step_at = 0.0

    def _move_to(self, moment: float) -> None:
        self._advance(moment - self.now)
        self.now = moment

    def wait(self, seconds: float, condition: Callable[[], bool]) -> bool:
        """Let time pass, until a step makes the condition true."""
        end = self.now + seconds
        while not condition():
            if self._next_step_at > end:
                self._move_to(end)
                return False
            self._move_to(self._next_step_at)
            step = next(self._script, None)
            if step is None:
                raise ScriptIsOver
            if isinstance(step, signal.Signals):
                signal.raise_signal(step)
            else:
                self._next_step_at += step
        return True

    def sleep(self, seconds: float) -> None:
        """Let time pass."""
        self.wait(seconds, lambda: False)


def run_status(display: SimulatedDisplay, options: str,
               script: Script) -> int | None:
    """Run the command on a simulated display, until it or the script ends.

    In the first case, return its exit status, and then finish the script.
    """
    clock = ScriptedClock(script, display.advance)
    wait_for_others = TextDisplay.wait_for_others

    def wait(self: TextDisplay, timeout: float) -> bool:
        return clock.wait(timeout, lambda: wait_for_others(self, 0))

    result = None
    with clock, contextlib.suppress(ScriptIsOver):
        for number in (*signals.STOP_SIGNALS, signal.SIGUSR1):
            # The tests may run in the background, or under nohup.
            clock.callback(signal.signal, number,
                           signal.signal(number, signal.SIG_DFL))
        clock.enter_context(mock.patch.object(
            TextDisplay, "wait_for_others", wait))
        clock.enter_context(mock.patch.object(
            sys, "argv", ["monolcd", "status", *options.split()]))
        clock.enter_context(mock.patch.multiple(
            loop, FIRST_READ_SECONDS=PATIENCE_SECONDS,
            READ_SECONDS=PATIENCE_SECONDS))
        try:
            result = main.main()
        except SystemExit as stop:
            result = int(stop.code or 0)
        clock.sleep(float("inf"))
    return result
