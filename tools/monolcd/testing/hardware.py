# SPDX-License-Identifier: GPL-2.0-only
"""The state of a simulated module or panel, and how it looks."""

from __future__ import annotations

import contextlib
import re
import threading
from collections.abc import Iterator
from typing import NamedTuple

from ..arguments import check_text
from .clocks import Clock
from .core import CELL_HEIGHT, CELL_WIDTH, Cell, Core, library
from .frame_buffer import FrameBuffer

PANEL_SIZES = ((128, 64), (128, 32))
# The most columns that a character module can have, by its rows
MAX_COLUMNS = {1: 80, 2: 40, 3: 40, 4: 40}
SIZE = re.compile(r"\s*([0-9]{1,3})\s*[xX×]\s*([0-9]{1,3})\s*")


class Appearance(NamedTuple):
    """What a person sees on a display."""

    text: list[str]
    dots: list[bytes]  # lines, each with a byte for each dot
    backlight: bool


def _parse_size(size: str) -> tuple[int, int]:
    check_text("size", size)
    if match := SIZE.fullmatch(size):
        width, height = int(match[1]), int(match[2])
        if ((width, height) in PANEL_SIZES
                or 1 <= width <= MAX_COLUMNS.get(height, 0)):
            return width, height
    raise ValueError(f"cannot simulate {size!r}: give the columns and rows of "
                     "a character module, such as 16x2 or 20x4, or 128x64 "
                     "for a panel")


def _dots_of(cells: list[Cell]) -> list[bytes]:
    """Return the lines of a row of cells."""
    return [b"".join(cell.dots(line) for cell in cells)
            for line in range(CELL_HEIGHT)]


def _module_dots(rows: list[list[Cell]]) -> list[bytes]:
    """Lay out a character module, which has a gap of a dot between cells."""
    lines = []
    for cells in rows:
        lines += _dots_of(cells) + [bytes(len(cells) * CELL_WIDTH)]
    return [line[:-1] for line in lines[:-1]]


def _panel_text(rows: list[list[Cell]], dots: list[bytes]) -> list[str]:
    """Return a panel's text, with spaces where a picture covers it."""
    def is_visible(row: int, column: int) -> bool:
        left, top = column * CELL_WIDTH, row * CELL_HEIGHT
        return _dots_of([rows[row][column]]) == [
            line[left:left + CELL_WIDTH]
            for line in dots[top:top + CELL_HEIGHT]]

    return ["".join(cell.character if is_visible(row, column) else " "
                    for column, cell in enumerate(cells))
            for row, cells in enumerate(rows)]


class Hardware:
    """A display and its driver.

    Attributes:
        lock: guards all other members, and is notified after each change
        frame_buffer: a panel's, or None on a character module
        blanked: the panel is asleep
        last_message: how the latest screen in front looked, if there was one
    """

    def __init__(self, size: str, clock: Clock) -> None:
        width, height = _parse_size(size)
        self.size = f"{width}x{height}"
        self.clock = clock
        self.frame_buffer = None
        if (width, height) in PANEL_SIZES:
            self.frame_buffer = FrameBuffer(width, height)
            width, height = width // CELL_WIDTH, height // CELL_HEIGHT
        self.core = Core(width, height, bool(self.frame_buffer))
        self.lock = threading.Condition()
        self.blanked = False
        self.last_message: Appearance | None = None
        self._wipes = 0
        self._update(self._now())

    def _now(self) -> int:
        # To the text core, the time 0 means "never".
        return self.clock.now() + 1

    @contextlib.contextmanager
    def in_use(self) -> Iterator[int]:
        """Put this around each use of the display. It gives the core's time.

        Before, it runs the timers that have become due. Afterwards, it shows
        what has changed.
        """
        with self.lock:
            now = self._now()
            self._run_timers(now)
            yield now
            self._update(now)
            self.lock.notify_all()

    def _run_timers(self, now: int) -> None:
        while True:
            due = library().lcdtext_stack_next_timer(self.core.stack)
            if not 0 < due <= now:
                return
            self._update(due)

    def _update(self, now: int) -> None:
        library().monolcd_update(self.core.display, now)
        if self.frame_buffer:
            self._draw_text(self.frame_buffer, now)
        if library().monolcd_has_front_screen(self.core.display):
            self.last_message = self._appearance(self.core.cells(now))

    def _draw_text(self, frame_buffer: FrameBuffer, now: int) -> None:
        wipes = library().monolcd_wipes(self.core.display)
        if wipes != self._wipes:
            self._wipes = wipes
            frame_buffer.clear()
        held = library().monolcd_held(self.core.display)
        for row, cells in enumerate(self.core.cells(now, shared=True)):
            if not held & (1 << row):
                frame_buffer.draw_row(row, cells)

    @property
    def is_between_screens(self) -> bool:
        """Whether a panel has been cleared, and its new text may follow."""
        return bool(library().monolcd_held(self.core.display))

    def appearance(self) -> Appearance:
        """Return what the display shows now."""
        with self.in_use() as now:
            return self._appearance(self.core.cells(now))

    def _appearance(self, rows: list[list[Cell]]) -> Appearance:
        backlight = library().monolcd_light_is_on(self.core.display)
        if not self.frame_buffer:
            text = ["".join(cell.character for cell in row) for row in rows]
            return Appearance(text, _module_dots(rows), backlight)

        width, height = self.frame_buffer.layout.size
        if self.blanked:
            dots, backlight = [bytes(width)] * height, False
        elif library().monolcd_has_front_screen(self.core.display):
            dots = [line.ljust(width, b"\0")
                    for cells in rows for line in _dots_of(cells)]
        else:
            dots = self.frame_buffer.dots()
        return Appearance(_panel_text(rows, dots), dots, backlight)
