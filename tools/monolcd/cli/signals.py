# SPDX-License-Identifier: GPL-2.0-only
"""Stopping a command only at moments when it can clean up."""

from __future__ import annotations

import contextlib
import signal
from collections.abc import Callable, Iterator

# Ctrl-C, kill, and the loss of the terminal
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def _ignore_all() -> None:
    # SIG_IGN would be inherited by the programs that are started later.
    for number in STOP_SIGNALS:
        signal.signal(number, lambda *_: None)


def _interrupt_once(*_: object) -> None:
    _ignore_all()
    raise KeyboardInterrupt


def run_then_clean_up(work: Callable[[], None],
                      clean_up: Callable[[], None]) -> None:
    """Call work(), and then clean_up(), which no signal can cut short.

    The first of the signals raises KeyboardInterrupt, and later ones are
    ignored. A terminal that closes makes reads fail and sends SIGHUP, in
    either order and perhaps twice. So the signal may come just as work() ends,
    which is the reason for the inner try statement.
    """
    handlers = {number: signal.signal(number, _interrupt_once)
                for number in STOP_SIGNALS}
    try:
        try:
            work()
        finally:
            _ignore_all()
    finally:
        clean_up()
        for number, handler in handlers.items():
            signal.signal(number, handler)


@contextlib.contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold the signals back until the with statement ends.

    This replaces their handlers and does not block them, since programs that
    are started meanwhile would inherit that.
    """
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda got, _: received.append(got))
        for number in STOP_SIGNALS}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])
