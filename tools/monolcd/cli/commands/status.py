# SPDX-License-Identifier: GPL-2.0-only
"""monolcd status: the Pi's name, address and health, or other items."""

from __future__ import annotations

import signal
import sys
from argparse import ArgumentParser, Namespace

from ... import screens
from ...text import TextDisplay, plain_text
from ..status.area import Area
from ..status.items import DEFAULT_ITEMS, KNOWN_ITEMS, Items
from ..status.loop import StatusLoop
from ..status.options import parse_night, parse_rows, parse_seconds

# How long --print waits for files and disks
PRINT_READ_SECONDS = 3


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options and operands of this subcommand."""
    parser.add_argument(
        "--items", metavar="LIST", default=DEFAULT_ITEMS,
        help=f"what to show, in order, with commas between: {KNOWN_ITEMS} "
             "(default: %(default)s)")
    parser.add_argument(
        "--page-time", metavar="SECONDS", default="4",
        help="how long each page stays, if the items do not fit on one "
             "(default: %(default)s)")
    parser.add_argument(
        "--return-after", metavar="SECONDS",
        help="when another program writes to the display, do not end, but "
             "come back once it has been quiet for so long")
    parser.add_argument(
        "--night", metavar="HH:MM-HH:MM",
        help="turn the backlight off in this time, except while another "
             "program's message shows")
    parser.add_argument(
        "--rows", metavar="FIRST-LAST",
        help="use only these rows, counted from 1")
    parser.add_argument(
        "--print", action="store_true",
        help="print the items once, one to a line; this needs no display")
    parser.add_argument(
        "device", nargs="?", metavar="DEVICE", default="/dev/lcd",
        help="the display (default: %(default)s)")


def run(options: Namespace) -> bool:
    """Show the items until another program takes over, or print them once."""
    page_seconds = parse_seconds("--page-time", options.page_time)
    return_after = night = None
    if options.return_after is not None:
        return_after = parse_seconds("--return-after", options.return_after)
    if options.night is not None:
        night = parse_night(options.night)
    items = Items(options.items)

    if options.print:
        for entry in items.read(PRINT_READ_SECONDS):
            print(plain_text(entry.text))
        return True

    if night:
        # When systemd stops us, the light must not be left off.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    screen = screens.named(options.device)
    with TextDisplay(screen, blocking=False) as display:
        area = Area(screen, display, parse_rows(options.rows, display.rows))
        StatusLoop(area, items, page_seconds, return_after, night).run()
    return True
