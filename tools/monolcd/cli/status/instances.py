# SPDX-License-Identifier: GPL-2.0-only
"""Letting the newest of several status screens keep the display.

To an older one with --return-after, a newer one is an alert. If its items do
not change, that alert would seem to be over. So for each of its rows, every
status screen locks one byte of the device's file, at an offset that grows with
its starting time. The locks hinder no read or write, and end with the program.
"""

from __future__ import annotations

import contextlib
import fcntl
import os
import struct
import time

from ...screens import Screen

# Room for any starting time, in milliseconds
BYTES_PER_ROW = 1 << 48
# struct flock: type, whence, start, length, pid
FLOCK = struct.Struct("hhqqi0q")


class Instance:
    """This program, among the status screens that use the same rows."""

    def __init__(self, screen: Screen, rows: range) -> None:
        started_at = time.monotonic_ns() // 1_000_000
        self._offsets = [row * BYTES_PER_ROW + started_at for row in rows]
        self._descriptor: int | None = None
        # Each program has its own simulated display.
        if not screen.is_simulated:
            self._descriptor = os.open(screen.path, os.O_RDONLY)
            # A user's script may have locked the whole file.
            with contextlib.suppress(BlockingIOError):
                for offset in self._offsets:
                    fcntl.lockf(self._descriptor,
                                fcntl.LOCK_SH | fcntl.LOCK_NB, 1, offset)

    def newer_one_is_running(self) -> bool:
        """Return whether a later status screen wants one of our rows."""
        if self._descriptor is None:
            return False
        for offset in self._offsets:
            rest_of_row = BYTES_PER_ROW - offset % BYTES_PER_ROW
            answer = fcntl.fcntl(self._descriptor, fcntl.F_GETLK, FLOCK.pack(
                fcntl.F_WRLCK, os.SEEK_SET, offset, rest_of_row, 0))
            if FLOCK.unpack(answer)[0] != fcntl.F_UNLCK:
                return True
        return False
