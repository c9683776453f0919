# SPDX-License-Identifier: GPL-2.0-only
"""Asking what a panel shows, and choosing the line to try next."""

from __future__ import annotations

import enum

from ....screens import Screen
from ..bootconfig.overlays import ConfiguredOverlay
from ..hardware import controllers, panels
from . import ask, fixes, pattern
from .overlay_line import toggled, with_value

EXPECTED = """
The display should show a border, an F at the top left, and a staircase of
eight dashes on each side. Look closely at all four edges."""
QUESTION = "Does it show that?"
HALF_HEIGHT = 32


class Symptom(enum.Enum):
    """What a panel shows."""

    NONE = "Yes: the whole border, the F and all the dashes"
    FAINT = "Nothing shows, or it is faint"
    DARK = "All dots are on"
    MIRRORED = "The F is at the right"
    UPSIDE_DOWN = "The F is upside down"
    HALVES_SWAPPED = "The upper and lower halves have changed places"
    CUT_LEFT = "Dashes are missing on the left"
    CUT_RIGHT = "Dashes are missing on the right"


class OledSymptom(enum.Enum):
    """What an OLED shows if its line has the wrong chip or height."""

    BLANK = "Nothing shows"
    SHIFTED = "One side has fewer dashes, or stray dots at the edge"
    WRONG_HEIGHT = ("The top or bottom border is missing, or dark stripes "
                    "cross the F")


def _ask_symptom(is_oled: bool) -> Symptom | OledSymptom:
    symptoms: list[Symptom | OledSymptom] = list(Symptom)
    if is_oled:
        symptoms = [Symptom.NONE, *OledSymptom, Symptom.MIRRORED,
                    Symptom.UPSIDE_DOWN]
    print(EXPECTED)
    return ask.choice(QUESTION, {it.value: it for it in symptoms})


def _fix_oled(words: list[str], symptom: OledSymptom) -> list[str]:
    if symptom is OledSymptom.WRONG_HEIGHT:
        return toggled(words, "128x32")
    # Only an SSD1306 stays dark with the wrong chip's start-up.
    if symptom is OledSymptom.BLANK and "sh1106" not in words:
        raise fixes.NoFixLeft("there is no other setting to try")
    other_chip = "SSD1306" if "sh1106" in words else "SH1106"
    print(f"Then its chip is probably an {other_chip}.")
    return toggled(words, "sh1106")


def next_line(overlay: ConfiguredOverlay, screen: Screen) -> list[str] | None:
    """Ask what the panel shows. Return the line to try, or None if right."""
    symptom = _ask_symptom(controllers.is_oled(overlay.node))
    words, now = overlay.words, panels.settings(overlay.node)
    if symptom is Symptom.NONE:
        return None
    if isinstance(symptom, OledSymptom):
        return _fix_oled(words, symptom)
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
