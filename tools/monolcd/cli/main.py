# SPDX-License-Identifier: GPL-2.0-only
"""The command line: choose a subcommand, run it, and report its errors.

Only the chosen subcommand is imported, since a Pi Zero is slow to start.
"""

from __future__ import annotations

import argparse
import importlib
import io
import os
import sys

from .. import VERSION
from ..errors import Failure, complain
from . import text_arguments

# Each is the module of that name in commands/.
SUBCOMMANDS = {
    "setup": "find a display, test it, and add it to config.txt",
    "test": "show a test pattern, or say why it does not show",
    "check": "list the mistakes in config.txt",
    "detect": "look for modules on I2C",
    "status": "show the Pi's name, address and health",
    "message": "cover the display with a message for a while",
    "big": "print large digits",
    "show": "put a picture or large text on the panel",
}
# These are about real hardware, so they ignore MONOLCD_SIMULATE.
NEVER_SIMULATED = ("setup", "test", "check", "detect")
EXIT_INTERRUPTED = 130


def _parse(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="monolcd", allow_abbrev=False,
        description="Set up, test and use a monochrome LCD module.")
    parser.add_argument("--version", action="version",
                        version=f"monolcd {VERSION}")
    subparsers = parser.add_subparsers(required=True, metavar="SUBCOMMAND")
    for name, summary in SUBCOMMANDS.items():
        sentence = summary[0].upper() + summary[1:] + "."
        subparser = subparsers.add_parser(
            name, help=summary, description=sentence, allow_abbrev=False)
        if words and words[0] == name:
            module = importlib.import_module(f".commands.{name}", __package__)
            module.add_arguments(subparser)
            text_arguments.allow_leading_dashes(subparser)
            subparser.set_defaults(subcommand=name, run=module.run)
    return parser.parse_args(text_arguments.protect_values(words, "--text"))


def main() -> int:
    """Run the command, and return its exit status."""
    for stream in sys.stdin, sys.stdout:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace", line_buffering=True)
    try:
        options = _parse(sys.argv[1:])
        if options.subcommand in NEVER_SIMULATED:
            os.environ.pop("MONOLCD_SIMULATE", None)
        return 0 if options.run(options) else 1
    except Failure as failure:
        complain(failure)
    except BrokenPipeError:
        # Python would report the same error again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        if error.filename:
            complain(f"{error.filename}: {error.strerror}")
        else:
            complain(error.strerror or error)
    except KeyboardInterrupt:
        complain("interrupted")
        return EXIT_INTERRUPTED
    return 1
