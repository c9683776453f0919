# SPDX-License-Identifier: GPL-2.0-only
"""monolcd big: large digits, as ordinary text that is made of blocks."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, Namespace

from ... import screens
from ...bus_failures import BusFailures
from ...errors import DisplayError, Failure
from ...escapes import DISPLAY_ON, TEXT_MODE, go_to_row
from ...pictures import block_digits
from ...pictures.input_lines import read_lines
from ...text import TextDisplay
from .. import text_arguments

STANDARD_INPUT, STANDARD_OUTPUT = 0, 1


def _print(text: str) -> None:
    """Write all of text at once, in UTF-8 whatever the locale is."""
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()


class Output:
    """Standard output, which may lead to a display.

    Attributes:
        size: the display's columns and rows, or None for any other file
    """

    def __init__(self) -> None:
        self._display = None
        self.size: tuple[int, int] | None = None
        screen = screens.of_file(STANDARD_OUTPUT)
        if screen and screen.takes_text:
            try:
                self._display = TextDisplay(screen)
                self.size = self._display.columns, self._display.rows
            except DisplayError:
                # Another user opened it for us, so use that open file.
                columns, rows = os.get_terminal_size(STANDARD_OUTPUT)
                self.size = columns, rows
                _print(TEXT_MODE + DISPLAY_ON)

    def replace_rows(self, text: str, row: int, height: int) -> None:
        """Show text from a row on, and leave the cursor below it."""
        below = row + height
        if self.size and below >= self.size[1]:
            below = 0
        if self._display:
            self._display.show_big(text, row, height)
            self._display.write(go_to_row(below))
        else:
            _print(block_digits.sequences(text, self.size, row, height)
                   + go_to_row(below))


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options and operands of this subcommand."""
    parser.add_argument(
        "--height", type=int, choices=(2, 4), default=2, metavar="N",
        help="2 rows (the default) or 4; on a display, text that does not fit "
             "is made smaller")
    parser.add_argument(
        "--row", type=int, metavar="N",
        help="start at this row of the display, counted from 1; by default, "
             "at the top")
    parser.add_argument(
        "text", nargs="?", type=text_arguments.utf8, metavar="TEXT",
        help="without TEXT, each line of standard input replaces the last")


def _first_row(option: int | None, output: Output) -> int:
    """Return the row to start at, counted from 0."""
    if option is None:
        return 0
    if output.size and not 1 <= option <= output.size[1]:
        raise Failure(f"--row is {option}, must be 1 to {output.size[1]}")
    if option < 1:
        raise Failure(f"--row is {option}, must be at least 1")
    return option - 1


def run(options: Namespace) -> bool:
    """Print the text, or each line of standard input, in large digits."""
    output = Output()
    row = _first_row(options.row, output)
    if options.text is None:
        bus_failures = BusFailures()
        for line in read_lines(STANDARD_INPUT):
            with bus_failures.tolerated():
                output.replace_rows(line, row, options.height)
        return not bus_failures.ongoing

    if output.size or options.row:
        output.replace_rows(options.text, row, options.height)
    else:
        lines = block_digits.render(options.text, options.height)
        _print("\n".join(lines) + "\n")
    return True
