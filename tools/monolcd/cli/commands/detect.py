# SPDX-License-Identifier: GPL-2.0-only
"""monolcd detect: look for modules on an I2C bus."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ...errors import Failure
from ..setup import i2c_scan, pi
from ..setup.bootconfig import checker
from ..setup.dialogue import advice
from ..setup.hardware.modules import Chip
from ..setup.i2c_bus import Bus
from ..setup.i2c_scan import Found, Status


def _next_step(results: list[Found]) -> str:
    """Name the overlay line that is wrong, if there is one."""
    otherwise = "'sudo monolcd setup' does it all."
    wrong = [found.address for found in results
             if found.status in (Status.SILENT, Status.WRONG_CHIP)]
    if not wrong:
        return otherwise
    try:
        report = checker.check_file(pi.config_txt(), pi.target())
    except Failure:
        return otherwise
    for overlay in report.displays:
        if any(address in wrong for address in overlay.node.cells("reg")):
            line = overlay.line
            return f"Replace line {line.number} of {line.file} with it."
    return otherwise


def _print(found: Found, bus: Bus) -> None:
    if found.note:
        print(f"{found.address:#x}: {found.note}")
    if found.status is Status.NOT_TRIED:
        print("    If you have no such board: monolcd detect --allow-write")
    for guess in found.guesses:
        words = guess.words + bus.overlay_parameters()
        print(f"{found.address:#x}: {guess.description}:")
        print(f"    dtoverlay={','.join(words)}")
        if guess.chip is Chip.SSD1306:
            print("    If it is a narrow strip of 128x32 dots, add ,128x32.")
        if guess.chip is Chip.ST7032:
            print("    If it runs at 5 V, you must turn its booster off: see "
                  "wiring.md.")


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options and operands of this subcommand."""
    parser.add_argument(
        "--allow-write", action="store_true",
        help="if the I2C adapter cannot send an empty write, try address 0x3e "
             "with a zero byte; a relay board there would switch its relays")
    parser.add_argument("bus", nargs="?", type=int, default=1, metavar="BUS",
                        help="the number of the I2C bus; by default 1")


def run(options: Namespace) -> bool:
    """Print what answers on the bus, with an overlay line for each module."""
    with Bus(options.bus) as bus:
        results = i2c_scan.scan(bus, options.allow_write)
        for found in results:
            _print(found, bus)

    if any(found.guesses for found in results):
        print("For a character module, add its size, as in ,16x2.",
              _next_step(results))
    elif not any(found.status is Status.RUNNING for found in results):
        has_others = any(found.status is not Status.NOT_TRIED
                         for found in results)
        nothing = "no other module" if has_others else "no module"
        raise Failure(f"{nothing} answers on I2C bus {bus.number}: check its "
                      "supply, and that SDA and SCL are not swapped\n"
                      + advice.paragraph(advice.WEAK_ACKNOWLEDGMENT))
    return True
