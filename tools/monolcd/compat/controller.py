# SPDX-License-Identifier: GPL-2.0-only
"""An HD44780 in software, whose memory holds cells instead of bytes.

Programs depend on the real controller's behaviour. For example, text past the
end of a 20x4's first row shows in its third row, and a shift brings hidden
text into view. This module does no I/O.
"""

from __future__ import annotations

from ..text import GLYPH_COUNT, GLYPH_ROW_MAX, GLYPH_ROWS
from . import cells
from .cells import BLANK, Cell

# The instructions. The highest bit that is set names the instruction, and the
# bits below it are its flags.
CLEAR_DISPLAY = 0x01
RETURN_HOME = 0x02
ENTRY_MODE_SET, INCREMENT, SHIFT_ON_WRITE = 0x04, 0x02, 0x01
DISPLAY_CONTROL, DISPLAY_ON, UNDERLINE, BLINK = 0x08, 0x04, 0x02, 0x01
SHIFT, WHOLE_DISPLAY, TO_THE_RIGHT = 0x10, 0x08, 0x04
FUNCTION_SET, EIGHT_BIT_BUS, TWO_LINES, TALL_FONT = 0x20, 0x10, 0x08, 0x04
SET_CGRAM_ADDRESS = 0x40
SET_DDRAM_ADDRESS = 0x80
# Programs send these function sets to start a controller.
START_UP = (0x30, 0x32, 0x33)

BYTE = 0xff
# The addresses of the display memory (DDRAM)
ADDRESSES = 0x80
LINE_PITCH = 0x40
LINE_LENGTH = 40
ONE_LINE_LENGTH = 80
CGRAM_SIZE = GLYPH_COUNT * GLYPH_ROWS


class Controller:
    """The memory and the registers of an HD44780, and the backlight.

    A real controller has one line of memory or two. This one may have more,
    for displays with more rows than one HD44780 can drive.

    Attributes:
        address: where the next write goes: in DDRAM, or in CGRAM if in_cgram
        shift: by how many cells the display is shifted to the left
        glyphs: the rows of each glyph that the program has defined
        was_cleared, changed_addresses, changed_glyphs, previous_shift: what
            has happened since forget_changes()
    """

    def __init__(self) -> None:
        self.glyphs: dict[int, bytearray] = {}
        self.backlight = True
        self.set_lines(2)
        self.start()
        self.forget_changes()

    def forget_changes(self) -> None:
        """Note that the display has been sent all changes."""
        self.was_cleared = False
        self.changed_addresses: set[int] = set()
        self.changed_glyphs: set[int] = set()
        self.previous_shift: int = self.shift

    def mark_all_changed(self) -> None:
        """Count all that the program has written as changed."""
        self.changed_addresses.update(self._ddram)
        self.changed_glyphs.update(self.glyphs)

    def set_lines(self, lines: int) -> None:
        """Divide the memory into so many lines."""
        self.lines = lines
        self.line_length = ONE_LINE_LENGTH if lines == 1 else LINE_LENGTH

    def start(self) -> None:
        """Initialise the controller. As on a real one, the glyphs stay."""
        self.display_on = True
        self.underline = False
        self.blink = False
        self.tall_font = False
        self.shift_on_write = False
        self.clear()

    def clear(self) -> None:
        """Blank the memory, go home, and write from left to right again."""
        self._ddram: dict[int, Cell] = {}
        self.was_cleared = True
        self.increment = True
        self.home()

    def home(self) -> None:
        """Go to the first address, and undo any shift."""
        self.move_to(0)
        self.shift = 0

    def move_to(self, address: int) -> None:
        """Go to an address in the display memory."""
        self.address = address % max(ADDRESSES, self.lines * LINE_PITCH)
        self.in_cgram = False

    def shift_left(self, count: int) -> None:
        """Shift the display. A negative count shifts it to the right."""
        self.shift = (self.shift + count) % self.line_length

    def _line_and_place(self, address: int) -> tuple[int, int]:
        if self.lines == 1:
            return 0, address
        return divmod(address, LINE_PITCH)

    def _step(self, step: int) -> None:
        """Move by one cell. The end of each line leads to the next line."""
        if self.in_cgram:
            self.address = (self.address + step) % CGRAM_SIZE
            return
        line, place = self._line_and_place(self.address)
        last = self.line_length - 1
        if step > 0 and place == last:
            self.move_to((line + 1) % self.lines * LINE_PITCH)
        elif step < 0 and place == 0:
            self.move_to((line - 1) % self.lines * LINE_PITCH + last)
        else:
            self.move_to(self.address + step)

    def write_cell(self, cell: Cell) -> None:
        """Write at the address, and move on."""
        step = 1 if self.increment else -1
        if self.in_cgram:
            number, row = divmod(self.address, GLYPH_ROWS)
            dots = ord(cell) if isinstance(cell, str) else cell
            glyph = self.glyphs.setdefault(number, bytearray(GLYPH_ROWS))
            glyph[row] = dots & GLYPH_ROW_MAX
            self.changed_glyphs.add(number)
        else:
            self._ddram[self.address] = cell
            self.changed_addresses.add(self.address)
            if self.shift_on_write:
                self.shift_left(step)
        self._step(step)

    def read_byte(self) -> int:
        """Return the byte at the address, and move on."""
        if self.in_cgram:
            number, row = divmod(self.address, GLYPH_ROWS)
            byte = self.glyphs.get(number, bytes(GLYPH_ROWS))[row]
        else:
            cell = self.cell_at(self.address)
            byte = ord(cell) & BYTE if isinstance(cell, str) else cell
        self._step(1 if self.increment else -1)
        return byte

    def cell_for(self, byte: int) -> Cell:
        """Return what write_cell() takes for a ROM code or a glyph's row."""
        byte &= BYTE
        return byte if self.in_cgram else cells.from_code(byte)

    def define_glyph(self, number: int, rows: list[int]) -> None:
        """Write a glyph's rows to CGRAM. The address stays in CGRAM."""
        self.instruct(SET_CGRAM_ADDRESS + number * GLYPH_ROWS)
        for row in rows:
            self.write_cell(row)

    def instruct(self, byte: int) -> None:
        """Obey an instruction, or raise NotImplementedError."""
        if not 0 <= byte <= BYTE:
            raise ValueError(f"an instruction is one byte, not {byte}")
        if byte == SET_DDRAM_ADDRESS + LINE_LENGTH and self.lines > 1:
            # The data sheets forbid this address, but most modules take it so.
            self.move_to(LINE_PITCH)
        elif byte & SET_DDRAM_ADDRESS:
            self.move_to(byte - SET_DDRAM_ADDRESS)
        elif byte & SET_CGRAM_ADDRESS:
            self.address = byte - SET_CGRAM_ADDRESS
            self.in_cgram = True
        elif byte & FUNCTION_SET:
            self._function_set(byte)
        elif byte & SHIFT:
            step = 1 if byte & TO_THE_RIGHT else -1
            if byte & WHOLE_DISPLAY:
                self.shift_left(-step)
            else:
                self._step(step)
        elif byte & DISPLAY_CONTROL:
            self.display_on = bool(byte & DISPLAY_ON)
            self.underline = bool(byte & UNDERLINE)
            self.blink = bool(byte & BLINK)
        elif byte & ENTRY_MODE_SET:
            self.increment = bool(byte & INCREMENT)
            self.shift_on_write = bool(byte & SHIFT_ON_WRITE)
        elif byte & RETURN_HOME:
            self.home()
        elif byte & CLEAR_DISPLAY:
            self.clear()

    def _function_set(self, byte: int) -> None:
        """Accept what changes nothing but the font or the bus's width."""
        if byte in START_UP:
            return
        present = FUNCTION_SET if self.lines == 1 else FUNCTION_SET | TWO_LINES
        if byte & ~(EIGHT_BIT_BUS | TALL_FONT) != present:
            raise NotImplementedError(
                f"the instruction {byte:#04x} has no equivalent in monolcd: "
                "the driver chooses the number of lines and the controller's "
                "own settings, from the overlay line in config.txt")
        self.tall_font = self.lines == 1 and bool(byte & TALL_FONT)

    def shifted(self, address: int, shift: int) -> int:
        """Return the address that shows in this one's place, after a shift."""
        line, place = self._line_and_place(address)
        return line * LINE_PITCH + (place + shift) % self.line_length

    def cell_at(self, address: int) -> Cell:
        """Return the cell at an address in the display memory."""
        return self._ddram.get(address, BLANK)
