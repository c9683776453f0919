# SPDX-License-Identifier: GPL-2.0-only
"""Messages that use the name that was typed: monolcd, or monolcd-test."""

from __future__ import annotations

import os
import sys

IS_MONOLCD_TEST = os.path.basename(sys.argv[0]) == "monolcd-test"
NAME = "monolcd-test" if IS_MONOLCD_TEST else "monolcd"


def command_for(subcommand: str) -> str:
    """Return what the user must type to run "check" or "detect"."""
    if IS_MONOLCD_TEST:
        return f"{NAME} --{subcommand}"
    return f"{NAME} {subcommand}"


def complain(text: object) -> None:
    """Print a message on standard error, after the program's name."""
    print(f"{NAME}: {text}", file=sys.stderr)
