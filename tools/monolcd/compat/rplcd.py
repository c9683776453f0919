# SPDX-License-Identifier: GPL-2.0-only
"""The interface of RPLCD 1.4, on a display that monolcd's drivers run.

    from monolcd.compat.rplcd import CharLCD

    lcd = CharLCD("PCF8574", 0x27, cols=16, rows=2)
    lcd.write_string("Hello")
"""

from __future__ import annotations

import contextlib
import math
import operator
import re
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..text import GLYPH_COUNT, GLYPH_ROWS
from ..cell_widths import one_per_cell
from . import cells, finding, typed_text
from .cells import BLANK, Cell
from .connection import connect, display_call
from .window import FOLDED_ROWS, Size

__all__ = ["CharLCD", "cleared", "cursor"]

# The parameters of RPLCD's three classes, each in its own order
I2C_PARAMETERS = (
    "i2c_expander", "address", "expander_params", "port", "cols", "rows",
    "dotsize", "charmap", "auto_linebreaks", "backlight_enabled")
GPIO_PARAMETERS = (
    "numbering_mode", "pin_rs", "pin_rw", "pin_e", "pins_data",
    "pin_backlight", "backlight_mode", "backlight_enabled", "cols", "rows",
    "dotsize", "charmap", "auto_linebreaks", "compat_mode")
PIGPIO_PARAMETERS = (
    "pi", "pin_rs", "pin_rw", "pin_e", "pin_e2", "pins_data", "pin_backlight",
    "backlight_mode", "backlight_pwm", "backlight_enabled", "pin_contrast",
    "contrast_mode", "contrast_pwm", "contrast", "cols", "rows", "dotsize",
    "charmap", "auto_linebreaks")
ALL_PARAMETERS = {*I2C_PARAMETERS, *GPIO_PARAMETERS, *PIGPIO_PARAMETERS}
DEFAULTS = {"port": 1, "cols": 20, "rows": 4, "dotsize": 8, "charmap": "A02",
            "auto_linebreaks": True, "backlight_enabled": True}

MOST_COLUMNS, MOST_ROWS = 80, 16
LINE_ENDS = ("\r\n", "\n\r")
LINE_END_OR_CHARACTER = re.compile(r"\r\n|\n\r|.", re.DOTALL)
# How long a thread keeps its own cursor after it has last written with it
OWN_CURSOR_SECONDS = 1.0
NO_CONTRAST = ("contrast has no equivalent in monolcd: use the display's own, "
               "in /sys/class/misc/lcd/device/")


class LCDConfig(NamedTuple):
    """The size that the program has given."""

    rows: int
    cols: int
    dotsize: int


class _Cursor:
    """A position at which text is written.

    Each thread that sets the position gets a cursor of its own, so that no
    other thread can move it before the text is written. A thread that has no
    cursor, or has not used it for a while, continues at the latest one.
    """

    def __init__(self, after_line_break: bool = False) -> None:
        self.row = 0
        self.column = 0
        # The controller's address, saved while another cursor is in use
        self.address = 0
        # Whether the last character filled its row, and so began the next
        self.after_line_break = after_line_break
        self.expires = math.inf


def _name_arguments(positional: tuple[Any, ...],
                    named: dict[str, Any]) -> dict[str, Any]:
    """Return all arguments by name. The first one tells which form is used."""
    first = positional[0] if positional else None
    names: tuple[str, ...]
    if isinstance(first, str):
        names = I2C_PARAMETERS
    elif first is None or isinstance(first, int):
        names = GPIO_PARAMETERS
    else:
        names = PIGPIO_PARAMETERS
    if len(positional) > len(names):
        raise TypeError(f"CharLCD() takes at most {len(names)} arguments")
    arguments = dict(zip(names, positional))
    for name in named:
        if name not in ALL_PARAMETERS:
            raise TypeError(f"CharLCD() has no parameter {name!r}")
        if name in arguments:
            raise TypeError(f"CharLCD() got two values for {name!r}")
    return {**DEFAULTS, **arguments, **named}


def _check_choice(name: str, value: object, *choices: object) -> None:
    if value not in choices:
        listed = " or ".join(repr(choice) for choice in choices)
        raise ValueError(f"{name} is {value!r}, must be {listed}")


class CharLCD:
    """RPLCD's CharLCD. It takes the arguments of all three of its forms.

    The driver knows the wiring, so pins and the expander's type are ignored.
    With several displays, the I2C address picks one. The extra argument
    device, such as "/dev/lcd1", overrides that.

    Calls return at once, and the display follows within 50 ms. A failing bus
    raises no error. A display that has gone raises monolcd.DisplayGone.

    Attributes:
        lcd: rows, cols and dotsize, as given
        auto_linebreaks: whether text continues in the next row
    """

    def __init__(self, *positional: Any, device: finding.Device | None = None,
                 **named: Any) -> None:
        arguments = _name_arguments(positional, named)
        self.lcd = LCDConfig(arguments["rows"], arguments["cols"],
                             arguments["dotsize"])
        if self.lcd.dotsize not in (8, 10):
            raise AssertionError("dotsize must be 8 or 10")
        _check_choice("charmap", arguments["charmap"], "A00", "A02", "ST0B")
        if not (1 <= self.lcd.cols <= MOST_COLUMNS
                and 1 <= self.lcd.rows <= MOST_ROWS):
            raise ValueError(f"no display has cols={self.lcd.cols} and "
                             f"rows={self.lcd.rows}")
        self.auto_linebreaks = arguments["auto_linebreaks"]

        # Programs subclass CharLCD, so these names must not clash with theirs.
        self.__size = Size(self.lcd.cols, self.lcd.rows)
        self.__has_old_rom_codes = arguments["charmap"] == "A02"
        self.__pigpio = arguments.get("pi")
        self.__backlight_enabled = bool(arguments["backlight_enabled"])
        self.__text_align_mode = "left"
        self.__write_shift_mode = "cursor"
        self.__cursor_mode = "hide"
        self.__display_enabled = True
        self.__cursor = _Cursor()
        self.__thread = threading.local()
        # RPLCD skips a cell that it has already written with this character.
        # That can be seen: a skipped cell does not shift the display.
        self.__written: dict[tuple[int, int], Cell] = {}

        place = None
        if arguments.get("address") is not None:
            place = finding.I2cPlace(arguments["port"], arguments["address"])
        self._monolcd = connect(finding.find(device, place))
        self.__controller = self._monolcd.controller
        self.__start()

        # RPLCD sets this, and programs rely on it for their other pins.
        gpio = sys.modules.get("RPi.GPIO")
        if gpio and arguments.get("numbering_mode") is not None:
            gpio.setmode(arguments["numbering_mode"])

    @display_call
    def __start(self) -> None:
        self._monolcd.set_size(self.__size)
        self.__controller.start()
        self.__controller.tall_font = self.lcd.dotsize == 10
        self.__controller.backlight = self.__backlight_enabled

    def close(self, clear: bool = False) -> None:
        """Wait until the display shows the screen, or clear it first."""
        if clear:
            self.clear()
        self._monolcd.flush()
        if self.__pigpio is not None:
            self.__pigpio.stop()

    # The cursor

    def __own_cursor(self) -> _Cursor:
        own: _Cursor | None = getattr(self.__thread, "cursor", None)
        if own and time.monotonic() < own.expires:
            return own
        return self.__cursor

    def __switch_cursor(self, new: _Cursor) -> None:
        if new is not self.__cursor:
            self.__cursor.address = self.__controller.address
            self.__controller.move_to(new.address)
            self.__cursor = new

    def __new_cursor(self) -> None:
        """Give this thread a cursor of its own, at the top left."""
        new = _Cursor(self.__own_cursor().after_line_break)
        self.__switch_cursor(new)
        self.__thread.cursor = new

    def __use_own_cursor(self) -> None:
        """Move to this thread's cursor, before writing."""
        self.__switch_cursor(self.__own_cursor())
        self.__cursor.expires = time.monotonic() + OWN_CURSOR_SECONDS

    def __move(self, row: int, column: int) -> None:
        self.__cursor.row = row
        self.__cursor.column = column
        self.__controller.move_to(self.__size.address(row, column))

    def __next_row(self) -> int:
        row = self.__cursor.row + 1
        return row if row < self.lcd.rows else 0

    def __first_column(self) -> int:
        return 0 if self.__text_align_mode == "left" else self.lcd.cols - 1

    def __is_on_screen(self, row: int, column: int) -> bool:
        return 0 <= row < self.lcd.rows and 0 <= column < self.lcd.cols

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The row and the column of the cursor, counted from 0."""
        own = self.__own_cursor()
        return own.row, own.column

    @cursor_pos.setter
    @display_call
    def cursor_pos(self, position: Sequence[int]) -> None:
        if not hasattr(position, "__getitem__") or len(position) != 2:
            raise ValueError("cursor_pos must be a pair: (row, column)")
        row, column = operator.index(position[0]), operator.index(position[1])
        if self.auto_linebreaks:
            valid = self.__is_on_screen(row, column)
        else:
            valid = 0 <= row < max(self.lcd.rows, FOLDED_ROWS)
        if not valid:
            raise ValueError(f"cursor_pos {position!r} is outside "
                             f"{self.lcd.rows} rows of {self.lcd.cols}")
        self.__new_cursor()
        self.__move(row, column)

    @display_call
    def home(self) -> None:
        """Move the cursor to the top left, and undo any shift."""
        self.__new_cursor()
        self.__controller.home()

    @display_call
    def clear(self) -> None:
        """Blank the screen, move to the top left, and undo any shift."""
        self.__controller.clear()
        # Every thread continues at the top left.
        self.__thread = threading.local()
        self.__new_cursor()
        self.__written.clear()

    # Text

    def __put(self, cell: Cell) -> None:
        """Write one cell, and move the cursor on."""
        cursor = self.__cursor
        position = cursor.row, cursor.column
        skipped = False
        if self.__is_on_screen(*position):
            skipped = self.__written.get(position, BLANK) == cell
            self.__written[position] = cell
        if skipped:
            # Another process may have replaced it on the display.
            self.__controller.changed_addresses.add(self.__controller.address)
        else:
            self.__controller.write_cell(cell)

        cursor.column += 1 if self.__text_align_mode == "left" else -1
        row_is_full = not 0 <= cursor.column < self.lcd.cols
        cursor.after_line_break = row_is_full and bool(self.auto_linebreaks)
        if cursor.after_line_break:
            self.__move(self.__next_row(), self.__first_column())
        elif skipped:
            self.__move(cursor.row, cursor.column)

    def __put_character(self, character: str) -> None:
        if character == "\n":
            self.__move(self.__next_row(), self.__cursor.column)
        elif character == "\r":
            self.__move(self.__cursor.row, self.__first_column())
        elif ord(character) < GLYPH_COUNT:
            self.__put(ord(character))
        elif cells.is_control(character):
            self.__put(BLANK)
        elif self.__has_old_rom_codes and typed_text.is_rom_code(character):
            self.__put(ord(character))
        else:
            self.__put(character)

    @display_call
    def write_string(self, value: str) -> None:
        r"""Write text at the cursor.

        "\n" moves down one row, and "\r" to the start of the row. The two
        together do nothing after a character that has filled its row.
        """
        text = "".join(value)
        self.__use_own_cursor()
        if self.__has_old_rom_codes:
            text = typed_text.with_old_signs(text, self.__controller)
        for piece in LINE_END_OR_CHARACTER.findall(one_per_cell(text)):
            if piece in LINE_ENDS and self.__cursor.after_line_break:
                continue
            for character in piece:
                self.__put_character(character)

    @display_call
    def write(self, value: int) -> None:
        """Write the character that has this code in the display's ROM."""
        self.__use_own_cursor()
        self.__put(self.__controller.cell_for(value))

    def cr(self) -> None:
        """Move to the start of the row."""
        self.write_string("\r")

    def lf(self) -> None:
        """Move down one row."""
        self.write_string("\n")

    def crlf(self) -> None:
        """Move to the start of the next row."""
        self.write_string("\r\n")

    @display_call
    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Define character 0 to 7, from eight rows of five bits each."""
        if not 0 <= location < GLYPH_COUNT:
            raise AssertionError(f"location is {location}, must be 0 to 7")
        if len(bitmap) != GLYPH_ROWS:
            raise AssertionError(f"bitmap has {len(bitmap)} rows, must have 8")
        rows = [operator.index(row) for row in bitmap]
        self.__use_own_cursor()
        self.__controller.define_glyph(location, rows)
        self.__move(self.__cursor.row, self.__cursor.column)

    @display_call
    def shift_display(self, amount: int) -> None:
        """Shift all rows to the right, or if negative to the left."""
        self.__controller.shift_left(-operator.index(amount))

    @display_call
    def command(self, value: int) -> None:
        """Obey an HD44780 instruction, or raise NotImplementedError."""
        self.__use_own_cursor()
        self.__controller.instruct(value)

    # Settings

    @display_call
    def __set_entry_mode(self) -> None:
        self.__controller.increment = self.__text_align_mode == "left"
        self.__controller.shift_on_write = self.__write_shift_mode == "display"

    @display_call
    def __set_display_control(self) -> None:
        self.__controller.display_on = self.__display_enabled
        self.__controller.underline = self.__cursor_mode == "line"
        self.__controller.blink = self.__cursor_mode == "blink"

    @property
    def text_align_mode(self) -> str:
        """Where a row's text begins: "left" or "right"."""
        return self.__text_align_mode

    @text_align_mode.setter
    def text_align_mode(self, mode: str) -> None:
        _check_choice("text_align_mode", mode, "left", "right")
        self.__text_align_mode = mode
        self.__set_entry_mode()

    @property
    def write_shift_mode(self) -> str:
        """What moves after each character: the "cursor" or the "display"."""
        return self.__write_shift_mode

    @write_shift_mode.setter
    def write_shift_mode(self, mode: str) -> None:
        _check_choice("write_shift_mode", mode, "cursor", "display")
        self.__write_shift_mode = mode
        self.__set_entry_mode()

    @property
    def cursor_mode(self) -> str:
        """How the cursor looks: "hide", "line" or "blink"."""
        return self.__cursor_mode

    @cursor_mode.setter
    def cursor_mode(self, mode: str) -> None:
        _check_choice("cursor_mode", mode, "hide", "line", "blink")
        self.__cursor_mode = mode
        self.__set_display_control()

    @property
    def display_enabled(self) -> bool:
        """Whether the text is shown. It is kept while it is not."""
        return self.__display_enabled

    @display_enabled.setter
    def display_enabled(self, enabled: bool) -> None:
        self.__display_enabled = bool(enabled)
        self.__set_display_control()

    @property
    def backlight_enabled(self) -> bool:
        """Whether the backlight is on. It cannot be dimmed from here."""
        return self.__backlight_enabled

    @backlight_enabled.setter
    @display_call
    def backlight_enabled(self, level: float) -> None:
        if isinstance(level, float) and 0 < level < 1:
            raise NotImplementedError(
                "backlight_enabled cannot dim in monolcd: write to the "
                "display's brightness in /sys/class/backlight/")
        self.__controller.backlight = self.__backlight_enabled = bool(level)

    @property
    def contrast(self) -> float:
        """Raises NotImplementedError, because the driver owns the contrast."""
        raise NotImplementedError(NO_CONTRAST)

    @contrast.setter
    def contrast(self, level: float) -> None:
        raise NotImplementedError(NO_CONTRAST)


@contextlib.contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    """Move the cursor at the start of a "with" block."""
    lcd.cursor_pos = (row, col)
    yield


@contextlib.contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    """Clear the screen at the start of a "with" block."""
    lcd.clear()
    yield
