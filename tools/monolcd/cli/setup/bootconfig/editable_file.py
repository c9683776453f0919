# SPDX-License-Identifier: GPL-2.0-only
"""A text file whose lines can be replaced while all other bytes stay."""

from __future__ import annotations

import codecs
from collections.abc import Sequence

from .configtxt import END_OF_FILE_PADDING


class EditableFile:
    """Lines count from 1, and keep their numbers whatever is replaced."""

    def __init__(self, data: bytes) -> None:
        self._start = b""
        if data.startswith(codecs.BOM_UTF8):
            self._start = codecs.BOM_UTF8
        body = data.removeprefix(self._start).rstrip(END_OF_FILE_PADDING)
        self._end = data[len(self._start) + len(body):]
        self._newline = b"\r\n" if b"\r\n" in body else b"\n"
        # What stands in the place of each line, with its line end
        self._lines = body.splitlines(keepends=True)

    def __bytes__(self) -> bytes:
        return self._start + b"".join(self._lines) + self._end

    def numbers(self) -> list[int]:
        """Return the numbers of the lines that have not been deleted."""
        return [number for number, line in enumerate(self._lines, 1) if line]

    def text(self, number: int) -> bytes:
        """Return a line without its line end."""
        return self._lines[number - 1].rstrip(b"\r\n")

    def replace(self, number: int, texts: Sequence[bytes]) -> None:
        """Put any number of lines in the place of one."""
        line_end = self._lines[number - 1].removeprefix(self.text(number))
        new = b""
        if texts:
            new = (line_end or self._newline).join(texts) + line_end
        self._lines[number - 1] = new

    def insert_above(self, number: int, text: bytes) -> None:
        """Add a line above another, or in its place if that is deleted."""
        self._lines[number - 1] = (text + self._newline
                                   + self._lines[number - 1])

    def delete(self, number: int) -> None:
        """Delete a line."""
        self.replace(number, [])

    def append(self, texts: Sequence[bytes]) -> None:
        """Add lines at the end."""
        body = b"".join(self._lines)
        if body and not body.endswith(b"\n"):
            self._lines.append(self._newline)
        self._lines += [text + self._newline for text in texts]
