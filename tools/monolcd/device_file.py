# SPDX-License-Identifier: GPL-2.0-only
"""An open device of a display, which reports the library's own errors."""

from __future__ import annotations

import errno
import fcntl
import io
import os
from collections.abc import Callable
from typing import Any, TypeVar

from .errors import BusError, DisplayError, DisplayGone, DisplayPermissionError
from .screens import Screen, need_access

Result = TypeVar("Result")

# The drivers' own errors. They pass any other on from the bus's driver.
NOT_FROM_THE_BUS = (errno.ENOMEM, errno.EFAULT, errno.EBADF, errno.ENOSPC,
                    errno.EFBIG)


class DeviceFile:
    """The system calls that TextDisplay and Panel make."""

    def __init__(self, screen: Screen, blocking: bool = True) -> None:
        self._screen = screen
        screen.check_node()
        flags = os.O_RDWR if blocking else os.O_RDWR | os.O_NONBLOCK
        try:
            descriptor = os.open(screen.path, flags)
        except PermissionError as error:
            raise DisplayPermissionError(
                f"cannot open {screen}: {error.strerror}") from None
        except OSError as error:
            cause = error.strerror
            if error.errno == errno.EBUSY:
                cause = "another program has opened it with O_EXCL"
            raise DisplayError(f"cannot open {screen}: {cause}") from None
        # This object closes the descriptor even if nobody calls close().
        self._file = io.FileIO(descriptor, "r+")

    def _explain(self, error: OSError) -> DisplayError:
        explained: DisplayError
        if error.errno == errno.ENODEV:
            explained = DisplayGone(f"{self._screen} has gone")
        elif error.errno in NOT_FROM_THE_BUS:
            explained = DisplayError(f"{self._screen}: {error.strerror}")
        else:
            explained = BusError(
                f"{self._screen} does not answer: {error.strerror}")
        explained.errno = error.errno
        return explained

    def _call(self, function: Callable[..., Result], *rest: Any) -> Result:
        """Make a system call whose first argument is the descriptor."""
        try:
            return function(self.fileno(), *rest)
        except OSError as error:
            raise self._explain(error) from None

    def fileno(self) -> int:
        """Return the descriptor. After close(), raise ValueError."""
        if self._file.closed:
            raise ValueError(f"{self._screen} has been closed")
        return self._file.fileno()

    def write(self, data: bytes, offset: int = 0) -> None:
        """Write all of data. A text device ignores the offset."""
        written = self._call(os.pwrite, data, offset)
        while written < len(data):
            written += self._call(os.pwrite, data[written:], offset + written)

    def read(self, size: int, offset: int = 0) -> bytes:
        """Read up to size bytes."""
        return self._call(os.pread, size, offset)

    def ioctl(self, request: int, argument: int | bytearray) -> None:
        """Call ioctl(). A bytearray receives the result."""
        self._call(fcntl.ioctl, request, argument)

    def set_attribute(self, name: str, value: str) -> None:
        """Write to one of the display's attributes in /sys."""
        path = self._screen.folder / name
        need_access(path)
        try:
            path.write_text(value)
        except OSError as error:
            raise self._explain(error) from None

    def sync(self) -> None:
        """Wait until the display shows all that was written."""
        self._call(os.fsync)

    def close(self) -> None:
        """Close the device. Closing it again does nothing."""
        self._file.close()
