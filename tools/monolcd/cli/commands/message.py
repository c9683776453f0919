# SPDX-License-Identifier: GPL-2.0-only
"""monolcd message: cover the display for a while, and leave it as it was."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ... import screens
from ...arguments import check_seconds
from ...errors import Failure
from ...message import Message
from .. import text_arguments


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options and operands of this subcommand."""
    parser.add_argument(
        "--for", dest="seconds", metavar="SECONDS", type=float, default=5,
        help="how long it shows (default: %(default)s); text that needs "
             "several pages may take longer")
    parser.add_argument(
        "text", metavar="TEXT", type=text_arguments.utf8,
        help="it is wrapped at spaces, and centred")
    parser.add_argument(
        "device", nargs="?", metavar="DEVICE", default="/dev/lcd",
        help="the display (default: %(default)s)")


def run(options: Namespace) -> bool:
    """Show the message, and return when it has gone."""
    screen = screens.text_device(options.device)
    try:
        check_seconds("--for", options.seconds)
        message = Message(screen, options.text, options.seconds)
    except ValueError as error:
        raise Failure(error) from None
    try:
        message.flush()
        message.wait()
    finally:
        message.end()
    return True
