# SPDX-License-Identifier: GPL-2.0-only
"""The options of monolcd-test, which is another name for three subcommands."""

from __future__ import annotations

import argparse
from typing import NoReturn

USAGE = """\
usage: monolcd-test [-c] [DEVICE]
       monolcd-test --check [FILE] [--model MODEL]
       monolcd-test --detect [BUS]
Show a test pattern on DEVICE (/dev/lcd*, /dev/fb*), or on every display.
  -c  then adjust the contrast
  --check   name the mistakes in config.txt, for this Pi or for MODEL \
(pi5, pi02...)
  --detect  look for modules on I2C bus 1, or BUS, and print their \
dtoverlay lines
"""


class _Parser(argparse.ArgumentParser):
    """Prints USAGE both as its help and for any mistake."""

    def error(self, message: str) -> NoReturn:
        self.exit(2, USAGE)

    def format_help(self) -> str:
        return USAGE


def translate(words: list[str]) -> list[str]:
    """Turn the arguments of monolcd-test into those of monolcd."""
    parser = _Parser(allow_abbrev=False)
    if not words or not words[0].startswith(("--check", "--detect", "--mod")):
        parser.add_argument("-c", action="store_true")
        parser.add_argument("device", nargs="?")
        parser.parse_args(words)
        return ["test", *words]

    subcommand = parser.add_mutually_exclusive_group(required=True)
    subcommand.add_argument("--check", nargs="?", const="")
    subcommand.add_argument("--detect", nargs="?", const="1")
    parser.add_argument("--model")
    options = parser.parse_args(words)
    if options.detect:
        return ["detect", options.detect]
    translated = ["check"]
    if options.model:
        translated += ["--model", options.model]
    if options.check:
        translated += ["--", options.check]
    return translated
