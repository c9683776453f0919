# SPDX-License-Identifier: GPL-2.0-only
"""monolcd big: large digits, as ordinary text that is made of blocks."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from ... import screens
from ...bus_failures import BusFailures
from ...errors import DisplayError
from ...escapes import ERASE_TO_END_OF_ROW, go_to_row
from ...pictures.block_digits import render, render_to_fit
from ...pictures.input_lines import read_lines
from ...text import TextDisplay

STANDARD_INPUT, STANDARD_OUTPUT = 0, 1


class Output:
    """Standard output, which may lead to a display."""

    def __init__(self) -> None:
        self._display = None
        screen = screens.of_file(STANDARD_OUTPUT)
        if screen and screen.takes_text:
            try:
                self._display = TextDisplay(screen)
            except DisplayError:
                # Another user opened it for us. Treat it like any file.
                pass

    def rows_for(self, text: str, height: int) -> list[str]:
        """Return the rows that show text. On a display, they fit."""
        if not self._display:
            return render(text, height)
        return render_to_fit(text, min(height, self._display.rows),
                             self._display.columns)

    def write(self, text: str) -> None:
        """Write all of text at once, in UTF-8 whatever the locale is."""
        if self._display:
            self._display.write(text)
        else:
            sys.stdout.buffer.write(text.encode())
            sys.stdout.buffer.flush()


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options and operands of this subcommand."""
    parser.add_argument(
        "--height", type=int, choices=(2, 4), default=2, metavar="N",
        help="2 rows (the default) or 4; on a display, text that does not fit "
             "is made smaller")
    parser.add_argument(
        "text", nargs="?", metavar="TEXT",
        help="without TEXT, each line of standard input replaces the last")


def run(options: Namespace) -> bool:
    """Print the text, or each line of standard input, in large digits."""
    output = Output()
    if options.text is not None:
        rows = output.rows_for(options.text, options.height)
        output.write("\n".join(rows) + "\n")
        return True

    bus_failures = BusFailures()
    for line in read_lines(STANDARD_INPUT):
        rows = output.rows_for(line, options.height)
        with bus_failures.tolerated():
            output.write("".join(go_to_row(number) + ERASE_TO_END_OF_ROW + row
                                 for number, row in enumerate(rows)))
    return not bus_failures.ongoing
