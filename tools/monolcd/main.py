# SPDX-License-Identifier: GPL-2.0-only
"""The command line. Each job is the function run() of a module."""

from __future__ import annotations

import argparse
import importlib
import io
import os
import sys
from typing import NoReturn

from . import VERSION, names
from .failure import Failure

OLD_USAGE = """\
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


def _model(name: str) -> str:
    from .models import NAMES
    if name not in NAMES:
        raise argparse.ArgumentTypeError(f"choose from {', '.join(NAMES)}")
    return name


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="monolcd", allow_abbrev=False,
        description="Set up, test and use a monochrome LCD module.")
    parser.add_argument("--version", action="version",
                        version=f"monolcd {VERSION}")
    jobs = parser.add_subparsers(required=True, metavar="JOB")

    def job(name: str, module: str, text: str) -> argparse.ArgumentParser:
        sub = jobs.add_parser(name, help=text, allow_abbrev=False,
                              description=f"{text[0].upper()}{text[1:]}.")
        sub.set_defaults(module=module)
        return sub

    def operand(sub: argparse.ArgumentParser, name: str, text: str) -> None:
        sub.add_argument(name, nargs="?", metavar=name.upper(), help=text)

    model = "for another Pi than this one: pi5, pi4, pi02..."
    sub = job("setup", "setup", "go from a wired module to text on its glass")
    sub.add_argument("--yes", action="store_true",
                     help="with LINE or --remove, ask nothing")
    sub.add_argument("--config", metavar="FILE",
                     help="only edit this file, which needs no Pi")
    sub.add_argument("--model", type=_model, help=model)
    sub.add_argument("--remove", action="store_true",
                     help="take our lines out of config.txt")
    operand(sub, "line", "as in dtoverlay=st7066-i2c-lcd,16x2")

    sub = job("test", "pattern", "show a test pattern, or say why none shows")
    sub.add_argument("-c", dest="contrast", action="store_true",
                     help="then adjust the contrast")
    operand(sub, "device", "/dev/lcd* or /dev/fb*; by default, every display")

    sub = job("check", "review", "name the mistakes in config.txt")
    sub.add_argument("--model", type=_model, help=model)
    operand(sub, "file", "by default, this Pi's")

    sub = job("detect", "detect", "look for modules on I2C")
    sub.add_argument("bus", nargs="?", type=int, default=1, metavar="BUS",
                     help="its number; by default 1")

    sub = job("status", "status", "show the Pi's name, address and health")
    sub.add_argument("--rows", metavar="FIRST-LAST",
                     help="use only these, counted from 1")
    operand(sub, "device", "by default /dev/lcd")

    sub = job("big", "big", "print large digits")
    sub.add_argument("--height", type=int, choices=(2, 4), default=2,
                     metavar="N", help="2 rows, the default, or 4")
    operand(sub, "text", "without it, each line of input replaces the last")

    sub = job("show", "show", "put a picture on the panel")
    sub.add_argument("--row", type=int, default=1, metavar="N",
                     help="start at this row of text, counted from 1")
    sub.add_argument("file", metavar="FILE", help="or - for standard input")
    operand(sub, "device", "by default, the first panel")
    return parser


class _OldParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, OLD_USAGE)

    def format_help(self) -> str:
        return OLD_USAGE


def _translated(words: list[str]) -> list[str]:
    """monolcd-test's options as a job's."""
    parser = _OldParser(allow_abbrev=False)
    if not words or not words[0].startswith(("--check", "--detect", "--mod")):
        parser.add_argument("-c", action="store_true")
        parser.add_argument("device", nargs="?")
        parser.parse_args(words)
        return ["test", *words]
    job = parser.add_mutually_exclusive_group(required=True)
    job.add_argument("--check", nargs="?", const="")
    job.add_argument("--detect", nargs="?", const="1")
    parser.add_argument("--model")
    old = parser.parse_args(words)
    if old.detect:
        return ["detect", old.detect]
    return ["check", *(["--model", old.model] if old.model else []),
            *(["--", old.check] if old.check else [])]


def main() -> int:
    for stream in sys.stdin, sys.stdout:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace", line_buffering=True)
    words = sys.argv[1:]
    if words[:1] == ["big"] and len(words) > 1 and words[-1][:2].strip(
            "0123456789.") == "-" and words[-2] != "--":
        words.insert(-1, "--")  # as in -5°C, which is no option
    options = _parser().parse_args(_translated(words) if names.OLD else words)
    try:
        module = importlib.import_module(f".{options.module}", __package__)
        return 0 if module.run(options) else 1
    except Failure as failure:
        names.complain(failure)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        names.complain(f"{error.filename}: {error.strerror}" if error.filename
                       else error.strerror or error)
    except KeyboardInterrupt:
        names.complain("interrupted")
        return 130
    return 1
