# SPDX-License-Identifier: GPL-2.0-only
"""Asking what a panel shows, and choosing the line to try next."""

from __future__ import annotations

import enum

from ....screens import Screen
from ..bootconfig.overlays import ConfiguredOverlay
from ..hardware import panels
from . import ask, fixes, pattern
from .overlay_line import with_value

EXPECTED = """
The panel should show a border, an F at the top left, and a staircase of eight
dashes on each side."""
QUESTION = "Does it show that?"
HALF_HEIGHT = 32


class Symptom(enum.Enum):
    """What a panel shows."""

    NONE = "Yes: the border, the F and all the dashes"
    FAINT = "Nothing shows, or it is faint"
    DARK = "All dots are on"
    MIRRORED = "The F is at the right"
    UPSIDE_DOWN = "The F is upside down"
    HALVES_SWAPPED = "The upper and lower halves have changed places"
    CUT_LEFT = "Dashes are missing on the left"
    CUT_RIGHT = "Dashes are missing on the right"


def next_line(overlay: ConfiguredOverlay, screen: Screen) -> list[str] | None:
    """Ask what the panel shows. Return the line to try, or None if right."""
    print(EXPECTED)
    symptom = ask.choice(QUESTION, {it.value: it for it in Symptom})
    words, now = overlay.words, panels.settings(overlay.node)
    if symptom is Symptom.NONE:
        return None
    if symptom in (Symptom.FAINT, Symptom.DARK):
        return fixes.with_contrast_step(words, screen, now.contrast,
                                        higher=symptom is Symptom.FAINT)
    if symptom is Symptom.MIRRORED:
        return with_value(words, "segment_reverse", 1 - now.segment_reverse)
    if symptom is Symptom.UPSIDE_DOWN:
        return with_value(words, "common_reverse", 1 - now.common_reverse)
    if symptom is Symptom.HALVES_SWAPPED:
        start_line = (now.start_line + HALF_HEIGHT) % (2 * HALF_HEIGHT)
        return with_value(words, "start_line", start_line)

    missing = ask.choice("How many of the eight dashes are missing?", {
        f"{count} missing": count for count in range(1, pattern.DASHES + 1)})
    if symptom is Symptom.CUT_LEFT:
        offset = now.column_offset + missing
    else:
        offset = now.column_offset - missing
    return with_value(words, "column_offset", offset)


def with_dot_colour(overlay: ConfiguredOverlay, screen: Screen) -> list[str]:
    """Return the line, with dark_dots if the user says that they are dark."""
    if panels.knows_dot_colour(overlay.node):
        return overlay.words
    looks_dark = ask.choice(
        "How does the F look? Photographs and QR codes depend on this.",
        {"Dark, on a lighter background": True,
         "Light, on a darker background": False}, has_default=False)
    # On an inverted panel, the dots that are driven are the background's.
    is_inverted = screen.get("invert") == "1"
    if looks_dark != is_inverted:
        return [*overlay.words, "dark_dots"]
    return overlay.words
