# SPDX-License-Identifier: GPL-2.0-only
"""Running programs on the host: in this Python, or under the runner."""

import os
import subprocess
import sys
import traceback

from board.host import ROOT
from compat.rig import IMPORTS
from compat.server import Raised
from display import trimmed


class Host:
    """Runs code as Rig does, but here, on a simulated display."""

    def __init__(self, simulate):
        self._simulate = simulate
        self._names = {}
        self.run(IMPORTS)

    def connect(self, size):
        self.display = self._simulate(size)

    def start(self, size, arguments=""):
        """Connect a new display, and make "lcd" a CharLCD for it."""
        self.connect(size)
        columns, rows = size.split("x")
        self.run(f"lcd = CharLCD(cols={columns}, rows={rows}, {arguments})")

    def run(self, *lines):
        """Run Python code, and return what it has put in "result"."""
        try:
            exec("\n".join(lines), self._names)
        except Exception as error:
            raise Raised(traceback.format_exception_only(error)[-1]) from error
        return self._names.get("result")

    @property
    def rows(self):
        return trimmed(self.display)

    def glyph(self, column, row):
        """The rows of a cell's dots. A gap of one dot is between cells."""
        image = self.display.image()
        return bytes(
            sum(16 >> x for x in range(5)
                if image.getpixel((6 * column + x, 9 * row + y)))
            for y in range(8))


def python(folder, *arguments, **variables):
    """Return the exit status, the output and the error messages."""
    process = subprocess.run(
        [sys.executable, "-B", *arguments], cwd=folder, text=True,
        input="typed\n", capture_output=True,
        env={**os.environ, "PYTHONPATH": str(ROOT / "tools"), **variables})
    return process.returncode, process.stdout, process.stderr


def run_with(folder, program, files, **variables):
    for name, text in {**files, "program.py": program}.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    return python(folder, "-m", "monolcd.compat", "program.py", **variables)
