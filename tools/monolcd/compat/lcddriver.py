# SPDX-License-Identifier: GPL-2.0-only
"""The interface of the driver files that tutorials have people paste.

    from monolcd.compat import lcddriver

    display = lcddriver.lcd()
    display.lcd_display_string("Hello", 1)

Those files are called I2C_LCD_driver.py, RPi_I2C_driver.py, lcddriver.py or
drivers/i2c_dev.py. Their variants differ in names, and this has the common
ones. Lines count from 1, and positions in a line from 0.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable
from time import sleep
from typing import Any, NoReturn

from ..text import GLYPH_COUNT, GLYPH_ROWS
from ..cell_widths import one_per_cell
from . import finding, typed_text
from .connection import Connection, connect, display_call
from .window import FOLDED_ROWS, USUAL_SIZE

# With several displays, these pick one.
ADDRESS = 0x27
I2CBUS = 1

# Instructions and their flags, for lcd_write()
LCD_CLEARDISPLAY, LCD_RETURNHOME = 0x01, 0x02
LCD_ENTRYMODESET, LCD_ENTRYLEFT, LCD_ENTRYRIGHT = 0x04, 0x02, 0x00
LCD_ENTRYSHIFTINCREMENT, LCD_ENTRYSHIFTDECREMENT = 0x01, 0x00
LCD_DISPLAYCONTROL, LCD_DISPLAYON, LCD_DISPLAYOFF = 0x08, 0x04, 0x00
LCD_CURSORON, LCD_CURSOROFF = 0x02, 0x00
LCD_BLINKON, LCD_BLINKOFF = 0x01, 0x00
LCD_CURSORSHIFT, LCD_DISPLAYMOVE, LCD_CURSORMOVE = 0x10, 0x08, 0x00
LCD_MOVERIGHT, LCD_MOVELEFT = 0x04, 0x00
LCD_FUNCTIONSET, LCD_8BITMODE, LCD_4BITMODE = 0x20, 0x10, 0x00
LCD_2LINE, LCD_1LINE = 0x08, 0x00
LCD_5x10DOTS, LCD_5x8DOTS = 0x04, 0x00
LCD_SETCGRAMADDR, LCD_SETDDRAMADDR = 0x40, 0x80
# The pins of a backpack
LCD_BACKLIGHT, LCD_NOBACKLIGHT = 0x08, 0x00
En, Rw, Rs = 0x04, 0x02, 0x01

# A ROM code in an extended string, such as {0x7E}
_PLACEHOLDER = re.compile(r"\{0[xX]([0-9a-fA-F]{2})\}")
_BACKLIGHT_STATES = {"on": True, "off": False, "1": True, "0": False,
                     "true": True, "false": False}


def _refuse_pins() -> NoReturn:
    raise NotImplementedError(
        "setting the backpack's pins has no equivalent in monolcd: use "
        "lcd_write() for an instruction, or lcd_write_char() for data")


class _Backpack:
    """The I2C expander, which programs reach to switch the backlight."""

    def __init__(self, connection: Connection) -> None:
        self._monolcd = connection

    @display_call
    def write_cmd(self, cmd: int) -> None:
        """Take LCD_BACKLIGHT or LCD_NOBACKLIGHT."""
        if cmd & En:
            _refuse_pins()
        self._monolcd.controller.backlight = bool(cmd & LCD_BACKLIGHT)


class lcd:
    """The class in I2C_LCD_driver.py, RPi_I2C_driver.py and lcddriver.py.

    As in those files, the next write after backlight(0) turns the backlight
    on again. The driver knows the display's size and wiring, so arguments
    other than the address are ignored. device, such as "/dev/lcd1", names the
    display directly.
    """

    _writing_turns_backlight_on = True

    def __init__(self, addr: int | None = None, *ignored: Any,
                 device: finding.Device | None = None, **named: Any) -> None:
        address = addr or named.get("address") or named.get("I2C_addr")
        place = finding.I2cPlace(named.get("port", I2CBUS), address or ADDRESS)
        # Programs subclass this, so these names must not clash with theirs.
        self._monolcd = connect(finding.find(device, place))
        self.__controller = self._monolcd.controller
        self.__size = self._monolcd.shape.usual_size
        self.lcd_device = self.lcd = _Backpack(self._monolcd)
        self.__start()

    @display_call
    def __start(self) -> None:
        self._monolcd.set_size(self.__size)
        self.__controller.start()
        self.__controller.backlight = True

    def __begin_write(self) -> None:
        if self._writing_turns_backlight_on:
            self.__controller.backlight = True

    @display_call
    def __write(self, parts: Iterable[str | int], line: int = 0,
                pos: int = 0) -> None:
        """Write texts and ROM codes in a line, or for line 0 at the cursor."""
        controller = self.__controller
        self.__begin_write()
        if line in range(1, self.__size.rows + 1):
            controller.move_to(self.__size.address(line - 1, pos))
        elif line in range(1, FOLDED_ROWS + 1):
            controller.move_to(USUAL_SIZE.address(line - 1, pos))
        for part in parts:
            if isinstance(part, str):
                typed_text.write(part, controller)
            else:
                controller.write_cell(controller.cell_for(part))

    # What all variants have

    def lcd_display_string(self, string: str, line: int = 1,
                           pos: int = 0) -> None:
        """Write text in a line. The rest of the line stays."""
        self.__write(["".join(string)], line, operator.index(pos))

    def lcd_display_extended_string(self, string: str, line: int) -> None:
        """Write text in which {0x7E} and the like stand for ROM codes."""
        parts: list[Any] = _PLACEHOLDER.split(string)
        # Every second part is a placeholder's digits.
        parts[1::2] = [int(digits, 16) for digits in parts[1::2]]
        self.__write(parts, line)

    def lcd_clear(self) -> None:
        """Blank the screen."""
        self.lcd_write(LCD_CLEARDISPLAY)

    @display_call
    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Obey an HD44780 instruction. With the mode Rs, write data."""
        self.__begin_write()
        if mode & Rs:
            self.__controller.write_cell(self.__controller.cell_for(cmd))
        else:
            self.__controller.instruct(cmd)

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        """Write the character that has this code in the display's ROM."""
        self.lcd_write(charvalue, mode)

    @display_call
    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        """Define characters 0, 1 and so on, each from eight rows."""
        rows = [operator.index(row) for glyph in fontdata for row in glyph]
        self.__begin_write()
        self.__controller.define_glyph(0, rows)

    def backlight(self, state: int | str) -> None:
        """Switch the backlight, with 1 or 0, or with "on" or "off"."""
        on = _BACKLIGHT_STATES.get(str(state).lower())
        if on is None:
            raise ValueError(f"the backlight's state is {state!r}, must be "
                             "1, 0, 'on' or 'off'")
        self.lcd_device.write_cmd(LCD_BACKLIGHT if on else LCD_NOBACKLIGHT)

    def lcd_strobe(self, data: int) -> None:
        """Raise NotImplementedError, because the driver owns the pins."""
        _refuse_pins()

    # Other variants' names for the same

    lcd_display_string_pos = display_string = lcd_display_string
    clear = lcd_clear
    command = lcd_write
    lcd_backlight = backlight
    lcd_write_four_bits = lcd_strobe

    def backlight_on(self) -> None:
        """Turn the backlight on."""
        self.lcd_device.write_cmd(LCD_BACKLIGHT)

    def backlight_off(self) -> None:
        """Turn the backlight off."""
        self.lcd_device.write_cmd(LCD_NOBACKLIGHT)

    def display_on(self) -> None:
        """Show the text again."""
        self.__set("display_on", True)

    def display_off(self) -> None:
        """Hide the text, and keep it."""
        self.__set("display_on", False)

    # The variant with the names of Arduino's LiquidCrystal

    display = display_on
    noDisplay = display_off

    @display_call
    def __set(self, register: str, value: bool) -> None:
        self.__begin_write()
        setattr(self.__controller, register, value)

    def print(self, string: object, delay: float = 0) -> None:
        """Write at the cursor, with a delay in seconds after each cell."""
        if not delay:
            self.__write([str(string)])
            return
        for character in one_per_cell(str(string)):
            self.__write([character])
            sleep(delay)

    def write(self, data: int | str, delay: float = 0) -> None:
        """Write a ROM code or a text at the cursor."""
        if isinstance(data, int):
            self.lcd_write_char(data)
            sleep(delay)
        else:
            self.print(data, delay)

    def setCursor(self, col: int, row: int) -> None:
        """Move the cursor. Both numbers count from 0."""
        self.__write([], row + 1, operator.index(col))

    def home(self) -> None:
        """Move the cursor to the top left, and undo any shift."""
        self.lcd_write(LCD_RETURNHOME)

    @display_call
    def createChar(self, location: int, charmap: Iterable[int]) -> None:
        """Define one character, from eight rows."""
        rows = [operator.index(row) for row in charmap]
        self.__begin_write()
        self.__controller.define_glyph(location % GLYPH_COUNT,
                                       rows[:GLYPH_ROWS])

    def scrollDisplayLeft(self) -> None:
        """Shift all lines to the left by one cell."""
        self.lcd_write(LCD_CURSORSHIFT | LCD_DISPLAYMOVE | LCD_MOVELEFT)

    def scrollDisplayRight(self) -> None:
        """Shift all lines to the right by one cell."""
        self.lcd_write(LCD_CURSORSHIFT | LCD_DISPLAYMOVE | LCD_MOVERIGHT)

    def cursor(self) -> None:
        """Show the cursor as an underline."""
        self.__set("underline", True)

    def noCursor(self) -> None:
        """Hide the underline."""
        self.__set("underline", False)

    def blink(self) -> None:
        """Show the cursor as a blinking block."""
        self.__set("blink", True)

    def noBlink(self) -> None:
        """Hide the blinking block."""
        self.__set("blink", False)

    def autoscroll(self) -> None:
        """Shift all lines after each character."""
        self.__set("shift_on_write", True)

    def noAutoscroll(self) -> None:
        """Move only the cursor after each character."""
        self.__set("shift_on_write", False)

    def leftToRight(self) -> None:
        """Write from left to right."""
        self.__set("increment", True)

    def rightToLeft(self) -> None:
        """Write from right to left."""
        self.__set("increment", False)


class Lcd(lcd):
    """The class in drivers/i2c_dev.py. Its backlight stays as it was set."""

    _writing_turns_backlight_on = False


class CustomCharacters:
    """The characters for an Lcd, in char_1_data to char_8_data.

    Each is eight strings such as "01110", from the top. It is an empty box
    until the program sets it.
    """

    def __init__(self, lcd: Lcd) -> None:
        self.lcd = lcd
        for name in self._names():
            setattr(self, name, ["11111", *["10001"] * 6, "11111"])

    @staticmethod
    def _names() -> list[str]:
        return [f"char_{number + 1}_data" for number in range(GLYPH_COUNT)]

    def load_custom_characters_data(self) -> None:
        """Define all eight, which {0x00} to {0x07} then show."""
        self.lcd.lcd_load_custom_chars(
            [int(row, 2) for row in getattr(self, name)[:GLYPH_ROWS]]
            for name in self._names())
