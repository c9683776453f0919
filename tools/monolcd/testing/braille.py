# SPDX-License-Identifier: GPL-2.0-only
"""Drawing dots as text. A braille character has two across and four down."""

from __future__ import annotations

from collections.abc import Sequence

BLANK_BRAILLE = 0x2800
BRAILLE_BITS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))


def _character(dots: Sequence[Sequence[int]], x: int, y: int) -> str:
    code = BLANK_BRAILLE
    for line, bits in zip(dots[y:y + 4], BRAILLE_BITS):
        for dot, bit in zip(line[x:x + 2], bits):
            if dot:
                code |= bit
    return chr(code)


def braille(dots: Sequence[Sequence[int]]) -> list[str]:
    """Return the rows of text that show these lines of dots."""
    return ["".join(_character(dots, x, y) for x in range(0, len(dots[0]), 2))
            for y in range(0, len(dots), 4)]
