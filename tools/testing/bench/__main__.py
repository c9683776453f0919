# SPDX-License-Identifier: GPL-2.0-only
"""make bench: print a table for each driver, and fail if a goal is missed."""

import argparse

from board import kernels
from board.host import main, say

from . import character, command, compat, oled, panel, pictures, text

BENCHMARKS = {"character": character.run, "panel": panel.run,
              "text": text.run, "command": command.run,
              "pictures": pictures.run, "compat": compat.run,
              "oled": oled.run}
HEADINGS = ("", "ours", "stock", "floor", "goal", "")
VERDICTS = {True: "met", False: "MISSED", None: ""}


def bench() -> int:
    """Run the benchmarks, print their tables, and return the exit status."""
    parser = argparse.ArgumentParser(prog="make bench ARGS=")
    parser.add_argument("--only", choices=BENCHMARKS)
    parser.add_argument("--kernel", choices=("6.12", "6.12-16k"),
                        default="6.12")
    options = parser.parse_args()

    missed = 0
    for name in [options.only] if options.only else BENCHMARKS:
        say(f"Running the {name} benchmark")
        results = list(BENCHMARKS[name](kernels.get(options.kernel)))
        missed += sum(result.met is False for result in results)
        table = [HEADINGS] + [
            (result.what, result.ours, result.stock, result.floor,
             result.goal, VERDICTS[result.met])
            for result in results]
        widths = [max(map(len, column)) for column in zip(*table)]
        for row in table:
            print("  ".join(map(str.ljust, row, widths)).rstrip())
    return bool(missed)


main(bench)
