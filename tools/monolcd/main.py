# SPDX-License-Identifier: GPL-2.0-only
"""The options of monolcd-test that its shell script hands on."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from . import detect, models, pi
from .diagnose import Diagnosis
from .failure import Failure

NAME = "monolcd-test"


def _check(path: Path, name: str | None) -> bool:
    model = models.named(name) if name else pi.model()
    if not model:
        model = models.named("pi4")
        print("This is no Raspberry Pi that I know, so the check is for a "
              "Pi 4; --model names another.", file=sys.stderr)
    check, findings = pi.check(path, model)
    for finding in findings + check.warnings:
        print(finding)
    if not findings and not check.displays:
        raise Failure(f"{path} has no line for a display, such as "
                      "dtoverlay=st7066-lcd")
    if not findings:
        count = len(check.displays)
        print(f"{path}: {count} display{'s' * (count > 1)}, nothing wrong")
    return not findings


def _detect(number: int) -> bool:
    lines = list(detect.report(detect.Bus(number)))
    for line in lines:
        print(line)
    if not any("dtoverlay=" in line for line in lines):
        raise Failure(f"no {'other ' * bool(lines)}module answers on I2C bus "
                      f"{number}: check its supply, and that SDA and SCL are "
                      "not swapped")
    print("Add display_width and display_height if it is not a 20x4 on a "
          "backpack, or else a 16x2.")
    return True


def _diagnose(silent: list[str]) -> bool:
    diagnosis = Diagnosis()
    faults = list(diagnosis.faults(silent))
    for text in faults + [note for note in diagnosis.notes()
                          if not any(note in fault for fault in faults)]:
        print(f"{NAME}: {text}", file=sys.stderr)
    return not faults


def main() -> int:
    parser = argparse.ArgumentParser(prog=NAME, allow_abbrev=False)
    job = parser.add_mutually_exclusive_group(required=True)
    job.add_argument("--check", nargs="?", type=Path, const=pi.config_txt(),
                     metavar="FILE")
    job.add_argument("--detect", nargs="?", type=int, const=1, metavar="BUS")
    # After the patterns, with the devices that did not take theirs
    job.add_argument("--diagnose", nargs="*", help=argparse.SUPPRESS)
    parser.add_argument("--model", choices=models.NAMES, metavar="MODEL")
    arguments = parser.parse_args()
    try:
        if arguments.check:
            return not _check(arguments.check, arguments.model)
        if arguments.detect is not None:
            return not _detect(arguments.detect)
        return not _diagnose(arguments.diagnose)
    except Failure as failure:
        print(f"{NAME}: {failure}", file=sys.stderr)
        return 1
