# SPDX-License-Identifier: GPL-2.0-only
"""The display that MONOLCD_SIMULATE asks for, drawn on standard output.

In a terminal it stands at the top, and the program's own output goes on below
it. The terminal is put into no special mode, so a program that is killed
leaves it usable.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import sys
import threading
import time
import unicodedata

from ..errors import DisplayNotFound
from ..screens import Screen
from .braille import braille
from .clocks import RealClock
from .devices import SimulatedScreen
from .hardware import Appearance, Hardware

STANDARD_OUTPUT = 1
POLL_SECONDS = 0.04
# The program's own output may have scrolled the display away meanwhile.
REDRAW_SECONDS = 1
# Indexed by the upper dot, plus twice the lower one
HALF_BLOCKS = " ▀▄█"
# For two parts of large digits: one is too wide, and few fonts have the other.
LOOK_ALIKES = {"〓": "═", "\U0001fb82": "▔"}

# These are for the terminal. escapes.py has those for displays.
SAVE_CURSOR, RESTORE_CURSOR = "\x1b7", "\x1b8"
HOME, ERASE_TO_END_OF_LINE = "\x1b[H", "\x1b[K"
LIT_COLOURS, DARK_COLOURS = "\x1b[48;5;20;97m", "\x1b[48;5;234;38;5;243m"
USUAL_COLOURS = "\x1b[m"


def _half_blocks(dots: list[bytes]) -> list[str]:
    return ["".join(HALF_BLOCKS[upper + 2 * lower]
                    for upper, lower in zip(dots[y], dots[y + 1]))
            for y in range(0, len(dots), 2)]


def _one_column(character: str) -> str:
    """A terminal gives an emoji two columns, where the display has one."""
    character = LOOK_ALIKES.get(character, character)
    is_wide = unicodedata.east_asian_width(character) in "WF"
    return "▒" if is_wide else character


def _framed(rows: list[str], backlight: bool, in_colour: bool) -> list[str]:
    width = len(rows[0])
    if in_colour:
        colours = LIT_COLOURS if backlight else DARK_COLOURS
        rows = [colours + row + USUAL_COLOURS for row in rows]
    return [f"┌{'─' * width}┐", *(f"│{row}│" for row in rows),
            f"└{'─' * width}┘" + ("" if backlight else " light off")]


class _Terminal:
    """Draws a display until the program ends."""

    def __init__(self, hardware: Hardware) -> None:
        self._hardware = hardware
        self._process = os.getpid()
        self._is_terminal = os.isatty(STANDARD_OUTPUT)
        self._drawing = threading.Lock()
        atexit.register(self._finish)
        os.register_at_fork(before=hardware.lock.acquire,
                            after_in_parent=hardware.lock.release,
                            after_in_child=self._renew_lock)
        if self._is_terminal:
            self._make_room()
            threading.Thread(target=self._follow, daemon=True).start()

    def _renew_lock(self) -> None:
        self._hardware.lock = threading.Condition()

    def _lines(self, appearance: Appearance) -> list[str]:
        rows = ["".join(map(_one_column, row)) for row in appearance.text]
        if self._hardware.frame_buffer:
            rows = braille(appearance.dots)
        if not self._is_terminal:
            return _framed(rows, appearance.backlight, in_colour=False)

        if self._hardware.frame_buffer:
            larger = _half_blocks(appearance.dots)
            columns, lines = os.get_terminal_size(STANDARD_OUTPUT)
            if len(larger[0]) + 2 <= columns and len(larger) + 2 < lines:
                rows = larger
        return _framed(rows, appearance.backlight,
                       in_colour=not os.environ.get("NO_COLOR"))

    def _print(self, text: str) -> None:
        # The pipe or the terminal may have been closed.
        with contextlib.suppress(OSError), \
                open(STANDARD_OUTPUT, "wb", closefd=False) as output:
            output.write(text.encode())

    def _make_room(self) -> None:
        """Scroll what the terminal shows away, and go below the display."""
        height = len(self._lines(self._hardware.appearance()))
        self._print("\n" * os.get_terminal_size(STANDARD_OUTPUT).lines
                    + HOME + "\n" * height)

    def _draw(self, appearance: Appearance) -> None:
        lines = [line + ERASE_TO_END_OF_LINE
                 for line in self._lines(appearance)]
        self._print(SAVE_CURSOR + HOME + "\r\n".join(lines) + RESTORE_CURSOR)

    def _follow(self) -> None:
        shown, redraw_time = None, 0.0
        with contextlib.suppress(OSError):
            while True:
                time.sleep(POLL_SECONDS)
                with self._drawing:
                    with self._hardware.lock:
                        appearance = self._hardware.appearance()
                        if self._hardware.is_between_screens:
                            continue
                    if appearance != shown or time.monotonic() > redraw_time:
                        self._draw(appearance)
                        shown = appearance
                        redraw_time = time.monotonic() + REDRAW_SECONDS

    def _finish(self) -> None:
        if os.getpid() != self._process:
            return
        # Never released, so that the thread stops drawing.
        self._drawing.acquire()
        SimulatedScreen(self._hardware).open().sync()
        appearance = self._hardware.appearance()
        with contextlib.suppress(OSError, ValueError):
            sys.stdout.flush()
            if self._is_terminal:
                self._draw(appearance)
        if not self._is_terminal:
            if not any(map(any, appearance.dots)):
                appearance = self._hardware.last_message or appearance
            self._print("\n".join(self._lines(appearance)) + "\n")


def start(size: str) -> Screen:
    """Make a display, begin to draw it, and return its text device."""
    try:
        hardware = Hardware(size, RealClock())
    except ValueError as error:
        raise DisplayNotFound(f"MONOLCD_SIMULATE: {error}") from None
    _Terminal(hardware)
    return SimulatedScreen(hardware)
