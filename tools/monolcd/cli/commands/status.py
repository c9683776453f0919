# SPDX-License-Identifier: GPL-2.0-only
"""monolcd status: the Pi's name, address and health, or other items."""

from __future__ import annotations

import signal
import sys
from argparse import ArgumentParser, Namespace

from ... import screens
from ...plain_text import plain_text
from ...text import TextDisplay
from ..signals import STOP_SIGNALS
from ..status.area import Area
from ..status.button import Button
from ..status.instances import Instance
from ..status.item_list import KNOWN_ITEMS, ItemList, parse_items
from ..status.layout import MIN_PANEL_ROWS
from ..status.light import LightSchedule
from ..status.loop import StatusLoop
from ..status.options import (parse_night, parse_optional_seconds, parse_rows,
                              parse_seconds)
from ..status.pages import Pages, kind_of

DEFAULT_ITEMS = "host,address,temperature,load,memory,disk"
PANEL_ITEMS = "host,time,address,cpu,memory,disk,temperature,load"
# These fill two pages of a panel with four rows.
LOW_PANEL_ITEMS = "host,time,address,memory,disk,temperature,load"
# How long --print waits for files and disks
PRINT_READ_SECONDS = 3


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options and operands of this subcommand."""
    parser.add_argument(
        "--items", metavar="LIST",
        help=f"what to show, in order, with commas between: {KNOWN_ITEMS}; "
             f"LABEL=ITEM gives an item a label (default: {DEFAULT_ITEMS}; "
             "on a panel, also time and cpu)")
    parser.add_argument(
        "--max-age", metavar="SECONDS",
        help='show a file that is older than this as its name and "?"')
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
             "program's alert shows")
    parser.add_argument(
        "--sleep-after", metavar="SECONDS",
        help="turn the backlight off after this time, until an alert or the "
             "signal USR1 comes")
    parser.add_argument(
        "--rows", metavar="FIRST-LAST",
        help="use only these rows, counted from 1")
    parser.add_argument(
        "--print", action="store_true",
        help="print the items once, one to a line; this needs no display")
    parser.add_argument(
        "device", nargs="?", metavar="DEVICE", default="/dev/lcd",
        help="the display (default: %(default)s)")


def _print(items: ItemList) -> None:
    for entry in items.read(PRINT_READ_SECONDS):
        for line in filter(None, entry.text.split("\n")):
            print(plain_text(line))


def _default_items(screen: screens.Screen, rows: int) -> str:
    if not screen.is_panel or rows < MIN_PANEL_ROWS:
        return DEFAULT_ITEMS
    return PANEL_ITEMS if rows > MIN_PANEL_ROWS else LOW_PANEL_ITEMS


def _stop(number: int, _: object) -> None:
    # A second signal must not keep us from turning the light back on. When an
    # SSH connection closes, both the shell and the kernel send one.
    for other in STOP_SIGNALS:
        signal.signal(other, signal.SIG_IGN)
    if number == signal.SIGINT:
        raise KeyboardInterrupt
    sys.exit()


def run(options: Namespace) -> bool:
    """Show the items until another program takes over, or print them once."""
    page_seconds = parse_seconds("--page-time", options.page_time)
    return_after = parse_optional_seconds("--return-after",
                                          options.return_after)
    sleep_after = parse_optional_seconds("--sleep-after", options.sleep_after)
    max_age = parse_optional_seconds("--max-age", options.max_age)
    night = None if options.night is None else parse_night(options.night)
    specs = None if options.items is None else parse_items(options.items)

    def item_list(default: str) -> ItemList:
        return ItemList(specs or parse_items(default), max_age,
                        is_default=specs is None)

    if options.print:
        _print(item_list(DEFAULT_ITEMS))
        return True

    button = Button()
    for number in STOP_SIGNALS:
        # Under nohup, HUP must stay ignored.
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)
    screen = screens.named(options.device)
    with TextDisplay(screen, blocking=False) as display:
        rows = parse_rows(options.rows, display.rows)
        items = item_list(_default_items(screen, len(rows)))
        pages = Pages(kind_of(screen), display.columns, len(rows),
                      page_seconds)
        StatusLoop(Area(display, rows, screen.is_panel), items, pages,
                   LightSchedule(night, sleep_after), button,
                   Instance(screen.sibling(text=True) or screen, rows),
                   return_after).run()
    return True
