# SPDX-License-Identifier: GPL-2.0-only
"""Waiting for the devices that a new overlay brings."""

from __future__ import annotations

import contextlib
import subprocess
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

UDEV_TIMEOUT_SECONDS = 60
ATTEMPTS = 30
PAUSE_SECONDS = 0.5


def _run_quietly(*command: str) -> None:
    with contextlib.suppress(FileNotFoundError):
        subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)


def load_module(name: str) -> None:
    """Try to load a kernel module."""
    _run_quietly("modprobe", name)


def wait_for(look: Callable[[], T | None]) -> T | None:
    """Return the first result of look() that is not None, or give up.

    The drivers of a Pi's buses are modules, which udev loads after dtoverlay
    has returned. Then the kernel may still have to probe a device again that
    was waiting for another. The attempts are counted and not timed, so that a
    slow or busy machine gets as many as a fast one.
    """
    _run_quietly("udevadm", "settle", f"--timeout={UDEV_TIMEOUT_SECONDS}")
    for _ in range(ATTEMPTS):
        if (result := look()) is not None:
            return result
        time.sleep(PAUSE_SECONDS)
    return look()
