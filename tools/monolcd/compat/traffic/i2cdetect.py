# SPDX-License-Identifier: GPL-2.0-only
"""Letting a program find its display with the command i2cdetect.

That command prints UU for an address that a driver has, and the modules of
several kits then refuse to start. So the program's command runs this file
instead, which puts the displays' addresses into the table:

    python3 i2cdetect.py PORT:ADDRESS,... i2cdetect [ARG...]
"""

from __future__ import annotations

import functools
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from typing import Any

COMMAND = re.compile(r"(?<![\w./-])(?=([\w./-]*/)?i2cdetect +-)")
EMPTY_TABLE = "   " + "".join(f"{digit:3x}" for digit in range(16)) + "".join(
    f"\n{row:x}0:" + " --" * 16 + " " for row in range(8)) + "\n"


@functools.cache
def install(places: Callable[[], Iterable[tuple[int, int]]]) -> None:
    """Have subprocess run this file for i2cdetect. places() says where."""
    start = subprocess.Popen.__init__

    def prefix() -> list[str]:
        listed = ",".join(f"{port}:{address}" for port, address in places())
        return [sys.executable, "-I", "-S", __file__, listed]

    def start_ours(self: Any, args: Any, *rest: Any, **named: Any) -> None:
        if isinstance(args, str):
            args = COMMAND.sub(lambda _: shlex.join(prefix()) + " ", args)
        elif isinstance(args, (list, tuple)):
            first = 1 if args and args[0] == "sudo" else 0
            if COMMAND.match(" ".join(map(str, args[first:]))):
                args = [*args[:first], *prefix(), *args[first:]]
        start(self, args, *rest, **named)

    setattr(subprocess.Popen, "__init__", start_ours)


def main(listed: str, *command: str) -> int:
    """Print the command's table, with the addresses that are on its bus."""
    table, status = "", 127
    if shutil.which(command[0]):
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
        table, status = done.stdout, done.returncode
    bus = next((word for word in command if word.isdigit()), None)
    for port, address in re.findall(r"(\d+):(\d+)", listed):
        if port == bus:
            row, column = divmod(int(address), 16)
            table = re.sub(rf"^({row:x}0:.{{{3 * column + 1}}})(UU|--)",
                           rf"\g<1>{int(address):02x}", table or EMPTY_TABLE,
                           flags=re.MULTILINE)
            status = 0
    print(table, end="")
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
