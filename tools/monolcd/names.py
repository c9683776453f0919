# SPDX-License-Identifier: GPL-2.0-only
"""The command's two names: monolcd, and monolcd-test for three of its jobs."""

from __future__ import annotations

import os
import sys

OLD = os.path.basename(sys.argv[0]) == "monolcd-test"
NAME = "monolcd-test" if OLD else "monolcd"


def job(word: str) -> str:
    """How to ask for "check" or "detect" under the name that was typed."""
    return f"{NAME} {'--' * OLD}{word}"


def complain(text: object) -> None:
    print(f"{NAME}: {text}", file=sys.stderr)
