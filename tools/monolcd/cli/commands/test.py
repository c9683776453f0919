# SPDX-License-Identifier: GPL-2.0-only
"""monolcd test: show a test pattern, or say why it does not show."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ... import screens, text_input
from ...errors import Failure, complain
from ...screens import Screen
from ..setup import contrast
from ..setup.diagnose import Diagnosis
from ..setup.dialogue import pattern


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options and operands of this subcommand."""
    parser.add_argument("-c", dest="contrast", action="store_true",
                        help="adjust the contrast while the pattern shows")
    parser.add_argument("device", nargs="?", metavar="DEVICE",
                        help="the display to test, such as /dev/lcd or "
                        "/dev/fb1; by default, every display")


def run(options: Namespace) -> bool:
    """Test the displays. Return True if there are some, and all work."""
    found = _find_screens(options.device)
    silent = []
    for screen in found:
        screen.check_node()
        try:
            pattern.show(screen)
        except OSError:
            complain(f"{screen} does not answer")
            silent.append(screen)
            continue
        pattern.advise(screen)
        if options.contrast:
            _adjust_contrast(screen)

    diagnosis = Diagnosis()
    faults = list(diagnosis.faults(silent))
    for message in *faults, *diagnosis.notes():
        complain(message)
    return bool(found) and not silent and not faults


def _find_screens(device: str | None) -> list[Screen]:
    """Return the displays to test. If there is none, say so."""
    if device and Path(device).exists():
        return [screens.named(device)]
    if device:
        complain(f"there is no {device}")
        return []
    # If no display has a node in /dev, check_node() will say what to do.
    found = screens.reachable() or screens.every()
    if not found:
        complain("no display found: check the dtoverlay line, and dmesg")
    return found


def _adjust_contrast(screen: Screen) -> None:
    """Let the user try contrast values.

    There is no automatic sweep, since the highest values damage some panels.
    """
    attribute = screen.folder / "contrast"
    if not attribute.exists():
        raise Failure(f"{screen} has no contrast setting: turn the screw on "
                      "its back, or its potentiometer")
    screens.need_access(attribute)
    highest = contrast.highest(screen)
    decoder = text_input.Decoder()

    print("  Type +, - or a number, then Enter. Enter alone ends.")
    while True:
        level = int(screen.get("contrast"))
        print(f"  contrast={level} > ", end="", flush=True)
        answer = decoder.decode(sys.stdin.buffer.readline()).strip()
        if not answer:
            break
        if answer == "+":
            answer = str(level + 1)
        elif answer == "-":
            answer = str(level - 1)
        try:
            wanted = int(answer)
            if highest is not None and wanted > max(level, highest):
                print(f"  {screen} does not take {wanted}, which is over the "
                      f"chip's limit: the highest is {highest}")
            else:
                attribute.write_text(str(wanted))
        except (OSError, ValueError):
            print(f"  {screen} does not take {answer}")
    print(f"\n  To keep it, add this to the dtoverlay line: ,contrast={level}")
