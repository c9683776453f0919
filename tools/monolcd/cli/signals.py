# SPDX-License-Identifier: GPL-2.0-only
"""Stopping a command only at moments when it can clean up."""

from __future__ import annotations

import contextlib
import signal
from collections.abc import Iterator

# Ctrl-C, kill, and the loss of the terminal
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def treat_all_as_ctrl_c() -> None:
    """Make each of the signals raise KeyboardInterrupt."""
    for number in STOP_SIGNALS:
        signal.signal(number, signal.default_int_handler)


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
