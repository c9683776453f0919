# SPDX-License-Identifier: GPL-2.0-only
"""Reading the lines of a "file:" item, from a file that may hold anything."""

from __future__ import annotations

import os
import re
import stat
import time

from ...errors import Failure
from ...plain_text import LINE_END, plain_text
from ...text_input import Decoder

# Limits that keep a huge file from crowding out the other items
MAX_BYTES = 4096
MAX_LINES = 16
MAX_LINE_LENGTH = 80
# For how long the old text stays, after a file has become shorter
REWRITE_SECONDS = 8

COLOUR_SEQUENCE = re.compile("\x1b\\[[0-9;]*m")


def _first_bytes(path: str) -> bytes:
    descriptor = os.open(path, os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY)
    try:
        return os.read(descriptor, MAX_BYTES)
    finally:
        os.close(descriptor)


def _lines(data: bytes) -> list[str]:
    """Return the first lines, with one empty line between paragraphs."""
    # Where we stopped reading, there may be half of a character.
    text = Decoder().decode(data, final=len(data) < MAX_BYTES)
    lines = [plain_text(line[:MAX_LINE_LENGTH]).rstrip()
             for line in LINE_END.split(COLOUR_SEQUENCE.sub("", text))]
    numbers = [number for number, line in enumerate(lines) if line]
    kept: list[str] = []
    for number in numbers[:MAX_LINES]:
        if kept and not lines[number - 1]:
            kept.append("")
        kept.append(lines[number])
    return kept


class TextFile:
    """A file that another program keeps up to date."""

    def __init__(self, path: str, max_age: float | None) -> None:
        self._path = path
        self._max_age = max_age
        self._lines: list[str] = []
        self._read_at = 0.0

    def _current_lines(self) -> list[str]:
        status = os.stat(self._path)
        # Only opening a device can have an effect, and a FIFO may never end.
        if not stat.S_ISREG(status.st_mode):
            raise Failure("not a regular file")
        # After a boot, the clock may be behind. The age is then unknown.
        age = abs(time.time() - status.st_mtime)
        if self._max_age is not None and age > self._max_age:
            raise Failure("it has not been written within --max-age")
        return _lines(_first_bytes(self._path))

    def read(self) -> list[str]:
        """Return the file's first lines, without control characters.

        This may wait for ever on a disk that does not answer. It raises
        OSError or Failure if the file cannot be shown.
        """
        lines, now = self._current_lines(), time.monotonic()
        # "command > file" empties the file, and then fills it bit by bit.
        is_being_rewritten = (len(lines) < len(self._lines)
                              and now - self._read_at < REWRITE_SECONDS)
        if not is_being_rewritten:
            self._lines, self._read_at = lines, now
        return self._lines
