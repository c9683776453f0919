# SPDX-License-Identifier: GPL-2.0-only
"""Reading the lines of a "file:" item, from a file that may hold anything."""

from __future__ import annotations

import codecs
import os
import re
import stat

from ...errors import Failure
from ...text import LINE_END, plain_text

# Limits that keep a huge file from crowding out the other items
MAX_BYTES = 4096
MAX_LINES = 16
MAX_LINE_LENGTH = 80

COLOUR_SEQUENCE = re.compile("\x1b\\[[0-9;]*m")


def _first_bytes(path: str) -> bytes:
    # Only opening a device can have an effect, and a FIFO may never end.
    if not stat.S_ISREG(os.stat(path).st_mode):
        raise Failure("not a regular file")
    descriptor = os.open(path, os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY)
    try:
        return os.read(descriptor, MAX_BYTES)
    finally:
        os.close(descriptor)


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    if b"\0" in data:
        raise Failure("not a text file")
    is_whole_file = len(data) < MAX_BYTES
    try:
        # Where we stopped reading, there may be half of a character.
        return codecs.getincrementaldecoder("utf-8-sig")().decode(
            data, final=is_whole_file)
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def read_lines(path: str) -> list[str]:
    """Return the first lines that are not blank, without control characters.

    This may wait for ever on a disk that does not answer. It raises OSError or
    Failure if the file cannot be shown.
    """
    text = COLOUR_SEQUENCE.sub("", _decode(_first_bytes(path)))
    lines = [plain_text(line[:MAX_LINE_LENGTH]).rstrip()
             for line in LINE_END.split(text)]
    return [line for line in lines if line][:MAX_LINES]
