# SPDX-License-Identifier: GPL-2.0-only
"""monolcd show: a picture, an animation or large text on the panel."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from typing import Any

from ...bus_failures import BusFailures
from ...errors import Failure, complain
from ...panel import DEFAULT_DEVICE, Panel, find
from ...pictures import LARGEST_FONT_SIZE, require_pillow
from ...pictures.input_lines import read_lines
from .. import console, text_arguments
from ..status.options import parse_rows

STANDARD_INPUT = 0


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options and operands of this subcommand."""
    parser.usage = ("%(prog)s [OPTION...] FILE [DEVICE]\n"
                    "       %(prog)s [OPTION...] --text TEXT [DEVICE]")
    place = parser.add_mutually_exclusive_group()
    place.add_argument(
        "--row", type=int, metavar="N",
        help="start at this row of text, counted from 1")
    place.add_argument(
        "--rows", metavar="FIRST-LAST",
        help="use only these rows of text, counted from 1")
    parser.add_argument(
        "--invert", action="store_true",
        help="exchange black and white; with dark_dots on the overlay line, "
             "a picture's own colours are right either way")
    parser.add_argument(
        "--play", action="store_true", help="play an animation")
    parser.add_argument(
        "--text", type=text_arguments.utf8, metavar="TEXT",
        help="show TEXT as large as it fits; with -, each line of standard "
             "input replaces the last")
    parser.add_argument(
        "--font", metavar="NAME-OR-FILE",
        help="the font for --text, such as serif or sans:bold")
    parser.add_argument(
        "--size", type=int, metavar="DOTS", help="the font size for --text")
    parser.add_argument(
        "file", nargs="?", metavar="FILE",
        help="the picture, or - for standard input")
    parser.add_argument(
        "device", nargs="?", metavar="DEVICE",
        help="the panel; by default, the first one")
    parser.set_defaults(usage_error=parser.error)


def _check_usage(options: Namespace) -> None:
    if options.text is None:
        if options.file is None:
            options.usage_error("give a FILE, or --text TEXT")
        if options.font is not None or options.size is not None:
            options.usage_error("--font and --size need --text")
    elif options.device or options.play:
        options.usage_error("--text takes neither a FILE nor --play; put "
                            "quotes around a TEXT that has spaces")
    elif options.size is not None and not (
            1 <= options.size <= LARGEST_FONT_SIZE):
        options.usage_error(f"--size must be 1 to {LARGEST_FONT_SIZE}")


def _open_panel(device: str | None) -> Panel:
    screen = find(device or DEFAULT_DEVICE)
    panel = Panel(screen)
    if console.draws_on(screen):
        complain(f"{screen}: {console.HOW_TO_KEEP_IT_OFF}")
    return panel


def _placement(options: Namespace, panel: Panel) -> dict[str, Any]:
    """Return the arguments that show_picture() and show_text() share."""
    if options.row is None:
        rows = parse_rows(options.rows, panel.rows)
    elif 1 <= options.row <= panel.rows:
        rows = range(options.row - 1, panel.rows)
    else:
        raise Failure(f"--row is {options.row}, must be 1 to {panel.rows}")
    return {"row": rows.start, "rows": len(rows), "invert": options.invert}


def _show_picture(options: Namespace) -> bool:
    from ...pictures import animation, reading

    is_piped = options.file == "-"
    with sys.stdin.buffer if is_piped else open(options.file, "rb") as file:
        picture = reading.read(file,
                               "standard input" if is_piped else options.file)
        first_frame = picture.load()
        panel = _open_panel(options.device)
        placement = _placement(options, panel)
        if picture.is_animated and options.play:
            bus_failures = BusFailures()
            for frame in animation.frames_on_time(picture):
                with bus_failures.tolerated():
                    panel.show_picture(frame, **placement)
            return not bus_failures.ongoing
        panel.show_picture(first_frame, **placement)
    if picture.is_animated:
        complain("this is the first frame of an animation; add "
                 "--play to see it all")
    return True


def _show_text(options: Namespace) -> bool:
    from ...pictures import fonts, large_text

    # Without FILE, the first operand is the device.
    panel = _open_panel(options.file)
    placement = _placement(options, panel)
    style = {"font": options.font, "size": options.size, **placement}
    if options.text != "-":
        panel.show_text(options.text, **style)
        return True

    fonts.find(options.font)  # reports a wrong name before any input comes
    bus_failures = BusFailures()
    last_problem = None
    for line in read_lines(STANDARD_INPUT, skip_old=True):
        with bus_failures.tolerated():
            try:
                panel.show_text(line, **style)
            except large_text.IncompleteText as problem:
                # Part of the new line is better than all of the old one.
                if str(problem) != last_problem:
                    complain(problem)
                last_problem = str(problem)
                panel.show_picture(problem.image, **placement)
    return not (bus_failures.ongoing or last_problem)


def run(options: Namespace) -> bool:
    """Show the picture or the text."""
    _check_usage(options)
    require_pillow()
    if options.text is None:
        return _show_picture(options)
    return _show_text(options)
