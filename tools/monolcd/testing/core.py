# SPDX-License-Identifier: GPL-2.0-only
"""The drivers' text core, as display.c and cells.c offer it to Python."""

from __future__ import annotations

import ctypes
import functools
import struct
from ctypes import (c_bool, c_char_p, c_int, c_int64, c_size_t, c_uint32,
                    c_void_p)
from typing import Any, NamedTuple

from . import building

# For each function, the type of its result and those of its arguments
PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "monolcd_create": (c_void_p, c_int, c_int, c_bool),
    "monolcd_destroy": (None, c_void_p),
    "monolcd_stack": (c_void_p, c_void_p),
    "monolcd_update": (None, c_void_p, c_int64),
    "monolcd_light_is_on": (c_bool, c_void_p),
    "monolcd_shared_light_is_on": (c_bool, c_void_p),
    "monolcd_has_front_screen": (c_bool, c_void_p),
    "monolcd_wipes": (c_uint32, c_void_p),
    "monolcd_held": (c_uint32, c_void_p),
    "monolcd_get_cells": (None, c_void_p, c_bool, c_bool, c_char_p),
    "monolcd_open": (c_void_p, c_void_p),
    "monolcd_close": (None, c_void_p),
    "monolcd_write": (c_int, c_void_p, c_char_p, c_size_t, c_int64),
    "lcdtext_stack_next_timer": (c_int64, c_void_p),
    "lcdtext_stack_overflow": (c_int, c_void_p),
    "lcdtext_stack_set_overflow": (c_int, c_void_p, c_int),
    "lcdtext_stack_mark_drawn": (None, c_void_p, c_uint32),
    "lcdtext_client_sync": (None, c_void_p),
    "lcdtext_client_read_size": (c_size_t, c_void_p),
    "lcdtext_client_read": (c_size_t, c_void_p, c_char_p),
    "lcdtext_client_watch": (c_uint32, c_void_p, c_uint32),
    "lcdtext_client_is_stale": (c_bool, c_void_p),
}
# struct monolcd_cell
CELL = struct.Struct("8sI")
CELL_WIDTH, CELL_HEIGHT = 6, 8
# Each phase of a blinking cursor, in nanoseconds
BLINK_PHASE = 400_000_000


class Cell(NamedTuple):
    """What one cell shows."""

    lines: bytes  # from the top; the left dot is bit 5
    character: str

    def dots(self, line: int) -> bytes:
        """Return one line, with a byte for each dot."""
        return bytes(self.lines[line] >> bit & 1
                     for bit in reversed(range(CELL_WIDTH)))


@functools.cache
def library() -> ctypes.CDLL:
    """Return the compiled C code."""
    loaded = ctypes.CDLL(str(building.library_path()))
    for name, (result, *arguments) in PROTOTYPES.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, arguments
    return loaded


class Core:
    """One display's text core. Times are in nanoseconds.

    Attributes:
        display: its struct monolcd_display
        stack: its struct lcdtext_stack
    """

    def __init__(self, columns: int, rows: int, is_panel: bool) -> None:
        self.columns, self.rows = columns, rows
        self._users = 0
        self._destroy = library().monolcd_destroy
        self.display = library().monolcd_create(columns, rows, is_panel)
        if not self.display:
            raise MemoryError
        self.stack = library().monolcd_stack(self.display)
        self.add_user()

    def __del__(self) -> None:
        self.remove_user()

    def add_user(self) -> None:
        """Keep the C structures until remove_user().

        Each open file needs this, because the garbage collector may finalise
        this object before it closes the file.
        """
        self._users += 1

    def remove_user(self) -> None:
        """Undo add_user()."""
        self._users -= 1
        if self._users == 0:
            self._destroy(self.display)

    def cells(self, now: int, shared: bool = False) -> list[list[Cell]]:
        """Return the cells of each row, as monolcd_get_cells() does."""
        data = ctypes.create_string_buffer(
            CELL.size * self.columns * self.rows)
        library().monolcd_get_cells(self.display, shared,
                                    now // BLINK_PHASE % 2, data)
        cells = [Cell(lines, chr(character))
                 for lines, character in CELL.iter_unpack(data.raw)]
        return [cells[first:first + self.columns]
                for first in range(0, len(cells), self.columns)]
