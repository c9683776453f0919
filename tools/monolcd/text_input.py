# SPDX-License-Identifier: GPL-2.0-only
"""Turning the bytes of a user's file or pipe into text."""

from __future__ import annotations

import codecs

from .errors import Failure

NOT_UTF8 = ("the text is not UTF-8: convert it, for example with "
            "iconv -f UTF-16 -t UTF-8, or with -f WINDOWS-1252")


class Decoder:
    """Decodes UTF-8 with an optional byte-order mark, piece by piece."""

    def __init__(self) -> None:
        self._decoder = codecs.getincrementaldecoder("utf-8-sig")()

    def decode(self, data: bytes, final: bool = False) -> str:
        """Return the text of the next piece, or raise Failure.

        Unless final is true, the piece may end inside a character.
        """
        # UTF-16 without a byte-order mark can be valid UTF-8, full of NULs.
        if b"\0" in data:
            raise Failure(NOT_UTF8)
        try:
            return self._decoder.decode(data, final)
        except UnicodeDecodeError:
            raise Failure(NOT_UTF8) from None
