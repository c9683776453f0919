# SPDX-License-Identifier: GPL-2.0-only
"""Guessing which name was meant by one that is not known."""

from __future__ import annotations

import difflib
import re
from collections.abc import Sequence

# What other libraries, or our other overlays, call a parameter
_SYNONYMS = {
    "cols": "display_width",
    "columns": "display_width",
    "width": "display_width",
    "rows": "display_height",
    "lines": "display_height",
    "height": "display_height",
    "address": "addr",
    "display_width": "width",
    "display_height": "height",
    "rotation": "rotate",
}
_MOST_NAMES_TO_LIST = 10


def closest(name: str, known: Sequence[str], likeness: float) -> str | None:
    """Return the most similar known name. A likeness of 1 means equal."""
    matches = difflib.get_close_matches(name.lower(), known, 1, likeness)
    return matches[0] if matches else None


def is_typo(name: str, known: Sequence[str]) -> bool:
    """Tell whether a name is very nearly one of the known names."""
    return closest(name, known, likeness=0.8) is not None


def hint(name: str, known: Sequence[str]) -> str:
    """Return the end of a message that says that a name is not known."""
    meant = _SYNONYMS.get(name.lower())
    if size := re.fullmatch(r"(\d+)x(\d+)", name):
        # Some shops write the rows first, as in 2x16.
        meant = f"{size[2]}x{size[1]}"
    if meant not in known:
        meant = closest(name, known, likeness=0.6)
    if meant:
        return f"; did you mean '{meant}'?"
    if len(known) > _MOST_NAMES_TO_LIST:
        return "; dts/README, in the manual, lists them"
    if known:
        return f"; choose from {', '.join(sorted(known))}"
    return ""
