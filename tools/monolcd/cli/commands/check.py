# SPDX-License-Identifier: GPL-2.0-only
"""monolcd check: list the mistakes in config.txt."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ...errors import Failure
from ..setup import pi, running_displays
from ..setup.bootconfig import checker
from ..setup.model_option import add_model_option, chosen_model


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options and operands of this subcommand."""
    add_model_option(parser)
    parser.add_argument("file", nargs="?", metavar="FILE",
                        help="the config.txt to check; by default, the one "
                        "of this Pi")


def run(options: Namespace) -> bool:
    """Print the mistakes and warnings. Return True if there is no mistake."""
    path = Path(options.file or pi.config_txt())
    report = checker.check_file(path, pi.target(chosen_model(options.model)))
    mistakes = list(report.findings)
    warnings = list(report.warnings)
    if path == pi.config_txt() and not options.model:
        running = running_displays.displays()
        mistakes += running_displays.unanswered_lines(report.displays, running)
        warnings += running_displays.differences(report.displays, running)

    for finding in mistakes + warnings:
        print(finding)
    if mistakes:
        return False
    count = len(report.displays)
    if count == 0:
        raise Failure(f"{path} has no line for a display: 'sudo monolcd "
                      "setup' adds one, such as dtoverlay=st7066-lcd")
    noun = "display" if count == 1 else "displays"
    print(f"{path}: {count} {noun}, nothing wrong")
    return True
