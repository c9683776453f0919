# SPDX-License-Identifier: GPL-2.0-only
"""An open device of a display, which reports the library's own errors."""

from __future__ import annotations

import errno
import fcntl
import io
import os
import select
import struct
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from .errors import (BusError, DisplayError, DisplayGone, DisplayNotFound,
                     DisplayPermissionError, RowsTaken)

Result = TypeVar("Result")

# The drivers' own errors. They pass any other on from the bus's driver.
NOT_FROM_THE_BUS = (errno.ENOMEM, errno.EFAULT, errno.EBADF, errno.ENOSPC,
                    errno.EFBIG)
# What open() reports while the display's driver is being bound or unbound
NO_DEVICE = (errno.ENOENT, errno.ENODEV, errno.ENXIO)

# The text device's ioctl, and the bits for rows that it takes and returns
LCDTEXT_WATCH_ROWS = 0xc0044c60
ROW_BITS = struct.Struct("I")

# From <linux/fb.h>
FBIOGET_VSCREENINFO, FBIOGET_FSCREENINFO, FBIOBLANK = 0x4600, 0x4602, 0x4611
FB_BLANK_UNBLANK, FB_BLANK_POWERDOWN = 0, 4
# Of struct fb_var_screeninfo: xres, yres, yoffset and bits_per_pixel
VAR_SCREENINFO = struct.Struct("=2I12x2I132x")
# Of struct fb_fix_screeninfo: line_length, after smem_start, which is a long
FIX_SCREENINFO = struct.Struct("16xL22xI32x")


class Layout(NamedTuple):
    """How a frame buffer holds the visible picture."""

    size: tuple[int, int]  # in dots
    first_line: int
    bits_per_pixel: int
    line_length: int  # in bytes


def explain(path: Path, error: OSError) -> DisplayError:
    """Return the library's error for one that the driver of path gave."""
    explained: DisplayError
    if error.errno == errno.ENODEV:
        explained = DisplayGone(f"{path} has gone")
    elif error.errno == errno.ESTALE:
        explained = RowsTaken(f"another program has drawn on {path}")
    elif error.errno == errno.EUSERS:
        explained = DisplayError(f"{path} has 8 screens in front already")
    elif error.errno in NOT_FROM_THE_BUS:
        explained = DisplayError(f"{path}: {error.strerror}")
    else:
        explained = BusError(f"{path} does not answer: {error.strerror}")
    explained.errno = error.errno
    return explained


class DeviceFile:
    """The system calls that TextDisplay and Panel make."""

    def __init__(self, path: Path, blocking: bool = True) -> None:
        self._path = path
        flags = os.O_RDWR if blocking else os.O_RDWR | os.O_NONBLOCK
        try:
            descriptor = os.open(path, flags)
        except PermissionError as error:
            raise DisplayPermissionError(
                f"cannot open {path}: {error.strerror}") from None
        except OSError as error:
            if error.errno in NO_DEVICE:
                raise DisplayNotFound(f"there is no {path}") from None
            cause = error.strerror
            if error.errno == errno.EBUSY:
                cause = "another program has opened it with O_EXCL"
            raise DisplayError(f"cannot open {path}: {cause}") from None
        # This object closes the descriptor even if nobody calls close().
        self._file = io.FileIO(descriptor, "r+")

    @property
    def closed(self) -> bool:
        """Whether close() has been called."""
        return self._file.closed

    def check_open(self) -> None:
        """Raise ValueError after close()."""
        if self.closed:
            raise ValueError(f"{self._path} has been closed")

    def fileno(self) -> int:
        """Return the descriptor."""
        self.check_open()
        return self._file.fileno()

    def _call(self, function: Callable[..., Result], *rest: Any) -> Result:
        """Make a system call whose first argument is the descriptor."""
        try:
            return function(self.fileno(), *rest)
        except OSError as error:
            raise explain(self._path, error) from None

    def _ask(self, request: int, answer: struct.Struct) -> tuple[int, ...]:
        """Call an ioctl that fills in a structure, and return its members."""
        data = bytearray(answer.size)
        self._call(fcntl.ioctl, request, data)
        return answer.unpack(data)

    def write(self, data: bytes, offset: int = 0) -> None:
        """Write all of data. A text device ignores the offset."""
        written = self._call(os.pwrite, data, offset)
        while written < len(data):
            written += self._call(os.pwrite, data[written:], offset + written)

    def read(self, size: int, offset: int = 0) -> bytes:
        """Read up to size bytes."""
        return self._call(os.pread, size, offset)

    def sync(self) -> None:
        """Wait until the display shows all that was written."""
        self._call(os.fsync)

    def close(self) -> None:
        """Close the device. Closing it again does nothing."""
        self._file.close()

    def text_size(self) -> tuple[int, int]:
        """Return the columns and rows of a text device, by TIOCGWINSZ."""
        columns, rows = self._call(os.get_terminal_size)
        return columns, rows

    def watch_rows(self, rows: int) -> int:
        """Do what TextDisplay.watch_rows() does, with a bit for each row."""
        data = bytearray(ROW_BITS.pack(rows))
        self._call(fcntl.ioctl, LCDTEXT_WATCH_ROWS, data)
        return int(ROW_BITS.unpack(data)[0])

    def wait_for_others(self, timeout: float) -> bool:
        """Do what TextDisplay.wait_for_others() does."""
        poll = select.poll()
        poll.register(self.fileno(), select.POLLPRI)
        events = dict(poll.poll(max(timeout, 0) * 1000)).get(self.fileno(), 0)
        if events & select.POLLHUP:
            raise DisplayGone(f"{self._path} has gone")
        return bool(events & select.POLLPRI)

    def layout(self) -> Layout:
        """Return a frame buffer's layout, which any program may change."""
        width, height, first_line, bits_per_pixel = self._ask(
            FBIOGET_VSCREENINFO, VAR_SCREENINFO)
        _, line_length = self._ask(FBIOGET_FSCREENINFO, FIX_SCREENINFO)
        return Layout((width, height), first_line, bits_per_pixel, line_length)

    def set_blanked(self, blanked: bool) -> None:
        """Put a frame buffer's panel to sleep, or wake it."""
        self._call(fcntl.ioctl, FBIOBLANK,
                   FB_BLANK_POWERDOWN if blanked else FB_BLANK_UNBLANK)
