# SPDX-License-Identifier: GPL-2.0-only
"""Reading the lines of a pipe or a file, each of which replaces the last."""

from __future__ import annotations

import os
import select
from collections.abc import Iterator

from ..plain_text import LINE_END
from ..text_input import Decoder
from . import PictureError

MAX_CHARACTERS = 1000
READ_BYTES = 1 << 16
# A blank line counts only if the input has not ended so soon after it.
BLANK_LINE_WAIT_SECONDS = 0.3
DOS_END_OF_FILE = "\x1a"


def check_length(text: str) -> None:
    """Refuse a text that is far too long for any display."""
    if len(text) > MAX_CHARACTERS:
        raise PictureError(f"the text has over {MAX_CHARACTERS} characters")


def _decoded_pieces(descriptor: int) -> Iterator[str]:
    """Yield text as it arrives."""
    decoder = Decoder()
    while data := os.read(descriptor, READ_BYTES):
        yield decoder.decode(data).replace(DOS_END_OF_FILE, "")
    decoder.decode(b"", final=True)


def _groups_of_lines(descriptor: int) -> Iterator[list[str]]:
    """Yield the lines that have arrived together, without their ends."""
    unfinished = ""
    after_carriage_return = False
    for text in _decoded_pieces(descriptor):
        if after_carriage_return:
            text = text.removeprefix("\n")
        after_carriage_return = text.endswith("\r")
        *lines, unfinished = LINE_END.split(unfinished + text)
        for line in (*lines, unfinished):
            check_length(line)
        if lines:
            yield lines
    if unfinished:
        yield [unfinished]


def read_lines(descriptor: int, skip_old: bool = False) -> Iterator[str]:
    """Yield each line as it arrives.

    With skip_old, yield only the last of the lines that are waiting, so that
    a slow display does not fall behind.

    A blank line clears a display, but one at the end of a file must not. So it
    is yielded only if it is the first line, or if the input pauses after it.
    """
    is_first = True
    for group in _groups_of_lines(descriptor):
        lines = [line for line in group if line.strip()]
        yield from lines[-1:] if skip_old else lines
        if is_first and not lines:
            yield ""
        elif not group[-1].strip():
            has_more_or_ended, _, _ = select.select(
                [descriptor], [], [], BLANK_LINE_WAIT_SECONDS)
            if not has_more_or_ended:
                yield ""
        is_first = False
