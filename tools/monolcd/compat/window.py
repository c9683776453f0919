# SPDX-License-Identifier: GPL-2.0-only
"""Which of the controller's cells a display shows, and where. No I/O."""

from __future__ import annotations

from typing import NamedTuple

from .cells import Cell
from .controller import LINE_LENGTH, LINE_PITCH, Controller

# One HD44780 drives up to four rows, as two halves of each of its two lines.
FOLDED_ROWS = 4

# A row and a column
Place = tuple[int, int]


class Size(NamedTuple):
    """The size of a display, which decides where its rows are in memory."""

    columns: int
    rows: int

    @property
    def lines(self) -> int:
        """How many lines of memory the rows take."""
        if self.rows <= FOLDED_ROWS and 2 * self.columns <= LINE_LENGTH:
            return min(self.rows, 2)
        return self.rows

    def address(self, row: int, column: int) -> int:
        """Return the address of a cell."""
        half, line = divmod(row, max(self.lines, 2))
        return line * LINE_PITCH + half * self.columns + column


# Driver files have the addresses of a 20x4's rows.
USUAL_SIZE = Size(columns=20, rows=4)


class Shape(NamedTuple):
    """What the real display is like."""

    size: Size
    is_panel: bool
    # One row that is two half rows inside, as most 16x1 modules are
    is_split: bool

    @property
    def usual_size(self) -> Size:
        """The size of a program that does not state one."""
        if self.is_panel or self.size.rows == 1:
            return USUAL_SIZE
        return self.size


class Window:
    """The address that shows in each cell of a display, before any shift.

    A module shows what it would show if the program drove it directly, even
    if the program is wrong about its size. A panel shows the program's screen
    in its top left corner.

    Attributes:
        lines: how many lines of memory the controller needs
    """

    def __init__(self, program: Size, display: Shape) -> None:
        layout = program if display.is_panel else display.size
        rows = min(layout.rows, display.size.rows)
        columns = min(layout.columns, display.size.columns)
        self.lines = max(program.lines, layout.lines)
        if program.rows == 1:
            self.lines = rows = 1

        if display.is_split and program.rows > 1:
            left_half = list(range(columns // 2))
            right_half = [LINE_PITCH + column for column in left_half]
            layout_rows = [left_half + right_half]
        else:
            layout_rows = [
                [layout.address(row, column) for column in range(columns)]
                for row in range(rows)]
        self._unshifted = {
            address: (row, column) for row, addresses in enumerate(layout_rows)
            for column, address in enumerate(addresses)}

    def _places(self, controller: Controller, shift: int) -> dict[int, Place]:
        """Return the place of each address that shows, after a shift."""
        if not shift:
            return self._unshifted
        return {controller.shifted(address, shift): place
                for address, place in self._unshifted.items()}

    def changed_runs(self,
                     controller: Controller) -> list[tuple[Place, list[Cell]]]:
        """Return each run of neighbouring cells that the display must get."""
        places = self._places(controller, controller.shift)
        changed = controller.changed_addresses & places.keys()
        if controller.shift != controller.previous_shift:
            old_places = self._places(controller, controller.previous_shift)
            changed.update(
                new for new, old in zip(places, old_places)
                if old in controller.changed_addresses
                or controller.cell_at(new) != controller.cell_at(old))

        runs: list[tuple[Place, list[Cell]]] = []
        following = None
        for address in sorted(changed, key=places.__getitem__):
            row, column = place = places[address]
            if place != following:
                runs.append((place, []))
            runs[-1][1].append(controller.cell_at(address))
            following = row, column + 1
        return runs

    def cursor(self, controller: Controller) -> Place | None:
        """Return the cursor's place, if the cursor is to be seen."""
        if controller.in_cgram:
            return None
        if not controller.underline and not controller.blink:
            return None
        places = self._places(controller, controller.shift)
        return places.get(controller.address)
