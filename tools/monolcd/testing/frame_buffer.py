# SPDX-License-Identifier: GPL-2.0-only
"""A simulated panel's frame buffer, into which its text is drawn too."""

from __future__ import annotations

from ..device_file import Layout
from .core import CELL_HEIGHT, CELL_WIDTH, Cell

# The driver's default depth is 16 bits.
BYTES_PER_PIXEL = 2
BLANK = Cell(bytes(CELL_HEIGHT), " ")
# Tables for bytes.translate()
DOTS_TO_PIXELS = b"\x00" + b"\xff" * 255
PIXELS_TO_DOTS = b"\x00" + b"\x01" * 255


class FrameBuffer:
    """As in the driver, only cells that change are drawn, so pictures stay.

    Attributes:
        pixels: the memory that programs read and write
    """

    def __init__(self, width: int, height: int) -> None:
        self.layout = Layout((width, height), 0, 8 * BYTES_PER_PIXEL,
                             width * BYTES_PER_PIXEL)
        self.pixels = bytearray(height * self.layout.line_length)
        self._drawn: dict[tuple[int, int], bytes] = {}

    def clear(self) -> None:
        """Erase all text and pictures."""
        self.pixels[:] = bytes(len(self.pixels))
        self._drawn.clear()

    def draw_row(self, row: int, cells: list[Cell]) -> None:
        """Draw those cells of a row of text that have changed."""
        for column, cell in enumerate(cells):
            if cell.lines != self._drawn.get((row, column), BLANK.lines):
                self._drawn[row, column] = cell.lines
                self._draw_cell(row, column, cell)

    def _draw_cell(self, row: int, column: int, cell: Cell) -> None:
        for line in range(CELL_HEIGHT):
            start = ((row * CELL_HEIGHT + line) * self.layout.line_length
                     + column * CELL_WIDTH * BYTES_PER_PIXEL)
            end = start + CELL_WIDTH * BYTES_PER_PIXEL
            pixels = cell.dots(line).translate(DOTS_TO_PIXELS)
            for byte in range(BYTES_PER_PIXEL):
                self.pixels[start + byte:end:BYTES_PER_PIXEL] = pixels

    def dots(self) -> list[bytes]:
        """Return the lines, each with a byte for each dot."""
        length = self.layout.line_length
        pixels = bytes(self.pixels).translate(PIXELS_TO_DOTS)
        return [pixels[start:start + length:BYTES_PER_PIXEL]
                for start in range(0, len(pixels), length)]
