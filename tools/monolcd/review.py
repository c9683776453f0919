# SPDX-License-Identifier: GPL-2.0-only
"""monolcd check: the mistakes in config.txt."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from . import pi, running
from .failure import Failure


def run(options: Namespace) -> bool:
    path = Path(options.file or pi.config_txt())
    check, findings = pi.check(path, pi.model_or_guess(options.model))
    notes = list(check.warnings)
    if path == pi.config_txt() and not options.model:
        displays = running.displays()
        notes += running.differences(check, displays)
        findings += running.dead_lines(check, displays)
    for finding in findings + notes:
        print(finding)
    if not findings and not check.displays:
        raise Failure(f"{path} has no line for a display: 'sudo monolcd "
                      "setup' adds one, such as dtoverlay=st7066-lcd")
    if not findings:
        count = len(check.displays)
        print(f"{path}: {count} display{'s' * (count > 1)}, nothing wrong")
    return not findings
