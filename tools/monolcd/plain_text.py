# SPDX-License-Identifier: GPL-2.0-only
"""Making other people's text safe to write to a display."""

from __future__ import annotations

import re
from collections.abc import Container

LINE_END = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
# Control characters, line separators, and surrogates, which UTF-8 lacks
NOT_TEXT = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def plain_text(text: str, glyphs: Container[int] = ()) -> str:
    """Return text that cannot control a display.

    A tab becomes a space, and any other control character becomes "?". The
    characters whose numbers are in glyphs stay.
    """
    def replacement(match: re.Match[str]) -> str:
        if ord(match[0]) in glyphs:
            return match[0]
        return " " if match[0] == "\t" else "?"

    return NOT_TEXT.sub(replacement, text)
