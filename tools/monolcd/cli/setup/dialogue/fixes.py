# SPDX-License-Identifier: GPL-2.0-only
"""What the fixes for character modules and for panels have in common.

A fix is a change to the overlay line. It never changes the address or the
GPIOs, since the user has agreed only to those.
"""

from __future__ import annotations

from ....screens import Screen
from .. import contrast
from . import overlay_line

CONTRAST_STEP = 6


class NoFixLeft(Exception):
    """The display is not right, and setup has nothing more to try."""


def with_contrast_step(words: list[str], screen: Screen, level: int,
                       higher: bool) -> list[str]:
    """Return the line with more or less contrast than level."""
    highest = contrast.highest(screen)
    assert highest is not None
    if higher and level < highest:
        wanted = min(level + CONTRAST_STEP, highest)
    elif not higher and level > 0:
        wanted = max(level - CONTRAST_STEP, 0)
    else:
        raise NoFixLeft("the contrast is at its limit")
    return overlay_line.with_value(words, "contrast", wanted)
