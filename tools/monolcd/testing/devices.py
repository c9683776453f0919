# SPDX-License-Identifier: GPL-2.0-only
"""A simulated display's devices, in the place of those in /dev and /sys."""

from __future__ import annotations

import ctypes
import errno
import io
import os
import sys
from collections.abc import Callable
from pathlib import Path

from ..device_file import DeviceFile, Layout, explain
from ..errors import DisplayError
from ..screens import ROW_HEIGHT, Screen
from ..text import OVERFLOW_MODES
from ..timers import Timer
from .core import library
from .frame_buffer import FrameBuffer
from .hardware import Hardware

# This system's number for each error in include/linux/errno.h
WRITE_ERRORS = {12: errno.ENOMEM, 87: errno.EUSERS, 116: errno.ESTALE}
# The attributes of a panel that change nothing in the simulation
PANEL_ATTRIBUTES = {"contrast": "34", "max_contrast": "63", "invert": "0",
                    "dark_dots": "0", "technology": "lcd"}


class _SimulatedFile(DeviceFile):
    """What the two kinds of device have in common"""

    def __init__(self, path: Path, hardware: Hardware) -> None:
        self._path = path
        self._hardware = hardware
        self._is_closed = False

    @property
    def closed(self) -> bool:
        return self._is_closed

    def _error(self, number: int) -> DisplayError:
        return explain(self._path, OSError(number, os.strerror(number)))

    def fileno(self) -> int:
        raise io.UnsupportedOperation(
            "a simulated display has no file descriptor")

    def sync(self) -> None:
        self.check_open()

    def close(self) -> None:
        self._is_closed = True


class TextFile(_SimulatedFile):
    """The text device, opened. It has the methods of DeviceFile."""

    def __init__(self, path: Path, hardware: Hardware) -> None:
        super().__init__(path, hardware)
        with hardware.in_use():
            self._client = library().monolcd_open(hardware.core.display)
            if not self._client:
                self._is_closed = True
                raise MemoryError
            hardware.core.add_user()

    def __del__(self) -> None:
        # At the interpreter's exit, a drawing thread may have kept the lock.
        if not sys.is_finalizing():
            self.close()

    def write(self, data: bytes, offset: int = 0) -> None:
        with self._hardware.in_use() as now:
            self.check_open()
            if not data:
                return
            error = -library().monolcd_write(self._client, data, len(data),
                                             now)
        if error:
            raise self._error(WRITE_ERRORS[error])

    def read(self, size: int, offset: int = 0) -> bytes:
        with self._hardware.in_use():
            self.check_open()
            text = ctypes.create_string_buffer(
                library().lcdtext_client_read_size(self._client))
            length = library().lcdtext_client_read(self._client, text)
        return text.raw[:length][offset:offset + size]

    def sync(self) -> None:
        with self._hardware.in_use():
            self.check_open()
            library().lcdtext_client_sync(self._client)

    def close(self) -> None:
        with self._hardware.lock:
            if self._is_closed:
                return
            self._is_closed = True
            with self._hardware.in_use():
                library().monolcd_close(self._client)
            self._hardware.core.remove_user()

    def text_size(self) -> tuple[int, int]:
        return self._hardware.core.columns, self._hardware.core.rows

    def watch_rows(self, rows: int) -> int:
        with self._hardware.in_use():
            self.check_open()
            return int(library().lcdtext_client_watch(self._client, rows))

    def wait_for_others(self, timeout: float) -> bool:
        def is_stale() -> bool:
            self.check_open()
            return bool(library().lcdtext_client_is_stale(self._client))

        with self._hardware.lock:
            return self._hardware.lock.wait_for(is_stale, timeout)


class FrameBufferFile(_SimulatedFile):
    """A panel's frame buffer, opened. It has the methods of DeviceFile."""

    def __init__(self, path: Path, hardware: Hardware,
                 frame_buffer: FrameBuffer) -> None:
        super().__init__(path, hardware)
        self._frame_buffer = frame_buffer

    def write(self, data: bytes, offset: int = 0) -> None:
        row_size = self.layout().line_length * ROW_HEIGHT
        end = offset + len(data)
        if end > len(self._frame_buffer.pixels):
            raise self._error(errno.ENOSPC)
        rows = {place // row_size for place in range(offset, end)[::row_size]}
        if data:
            rows.add((end - 1) // row_size)
        with self._hardware.in_use():
            self._frame_buffer.pixels[offset:end] = data
            library().lcdtext_stack_mark_drawn(
                self._hardware.core.stack, sum(1 << row for row in rows))

    def read(self, size: int, offset: int = 0) -> bytes:
        with self._hardware.in_use():
            self.check_open()
            return bytes(self._frame_buffer.pixels[offset:offset + size])

    def layout(self) -> Layout:
        self.check_open()
        return self._frame_buffer.layout

    def set_blanked(self, blanked: bool) -> None:
        with self._hardware.in_use():
            self.check_open()
            self._hardware.blanked = blanked


class SimulatedScreen(Screen):
    """One device of a simulated display. It has the methods of Screen."""

    is_simulated = True

    def __init__(self, hardware: Hardware, takes_text: bool = True) -> None:
        self._hardware = hardware
        self.takes_text = takes_text
        self.driver = "st7565fb" if hardware.frame_buffer else "st7066"
        self.path = Path("/dev/lcd" if takes_text else "/dev/fb-st7565")
        self.folder = Path("/sys/simulated")

    def __str__(self) -> str:
        return f"{self.path} (simulated)"

    @property
    def has_node(self) -> bool:
        return True

    def check_node(self) -> None:
        """Any user may use a simulated display."""

    def _no_attribute(self, attribute: str) -> DisplayError:
        return DisplayError(f"{self} has no attribute {attribute}")

    def get(self, attribute: str) -> str:
        core = self._hardware.core
        with self._hardware.in_use():
            light = library().monolcd_shared_light_is_on(core.display)
            overflow = library().lcdtext_stack_overflow(core.stack)
            attributes = {
                "columns": str(core.columns), "rows": str(core.rows),
                "mode": "text", "overflow": OVERFLOW_MODES[overflow],
                "light": str(int(light)),
                **(PANEL_ATTRIBUTES if self.is_panel else {"rom": "a00"})}
        if attribute not in attributes:
            raise self._no_attribute(attribute)
        return attributes[attribute]

    def set(self, attribute: str, value: str) -> None:
        if attribute == "overflow":
            with self._hardware.in_use():
                if library().lcdtext_stack_set_overflow(
                        self._hardware.core.stack,
                        OVERFLOW_MODES.index(value)):
                    raise MemoryError
        elif not (attribute == "contrast" and self.is_panel):
            raise self._no_attribute(attribute)

    def sibling(self, text: bool) -> Screen | None:
        if text or self.is_panel:
            return SimulatedScreen(self._hardware, text)
        return None

    def open(self, blocking: bool = True) -> DeviceFile:
        frame_buffer = self._hardware.frame_buffer
        if frame_buffer and not self.takes_text:
            return FrameBufferFile(self.path, self._hardware, frame_buffer)
        return TextFile(self.path, self._hardware)

    def start_timer(self, seconds: float,
                    function: Callable[[], bool]) -> Timer:
        return self._hardware.clock.start_timer(seconds, function)
