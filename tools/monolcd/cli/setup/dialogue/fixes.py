# SPDX-License-Identifier: GPL-2.0-only
"""Asking what the display shows, and choosing the next setting to try."""

from __future__ import annotations

import enum

from ....errors import Failure
from ....screens import Screen
from ..bootconfig.overlays import ConfiguredOverlay
from ..hardware import panels
from ..hardware.modules import SIZES
from . import ask, catalogue, pattern

QUESTION = "What does it show?"
POTENTIOMETER = """\
  Turn the potentiometer until the text shows. VO should be near 0.6 V.
  No light? Check pins 15 and 16. A blue module shows nothing without it."""
GIVE_UP = ("there is no other setting to try. Check the wires, and see "
           "troubleshooting.md. Nothing is changed")
CONTRAST_STEP = 6
# An ST7032 whose booster is off may run at 5 V. More contrast would then make
# V0 pass its limit of 7 V.
ST7032_HIGHEST = 63
ST7032_HIGHEST_WITHOUT_BOOSTER = 34
HALF_HEIGHT = 32
DASHES = 8


class TextSymptom(enum.Enum):
    """What a character module shows in place of the test pattern."""

    NONE = "That"
    BLANK = "Nothing, or the backlight is off"
    BLOCKS = "Blocks"
    GARBAGE = "Garbage"
    WRONG_SIZE = "Such rows, but they do not fit the display"
    WRONG_ROM = "Other letters after the first 1"


class PanelSymptom(enum.Enum):
    """What a panel shows in place of the test pattern."""

    NONE = "That"
    FAINT = "Nothing, or it is faint"
    DARK = "Dark all over"
    MIRRORED = "The F is at the right"
    UPSIDE_DOWN = "The F is upside down"
    HALVES_SWAPPED = "The upper and lower halves have changed places"
    CUT_LEFT = "Dashes are missing on the left"
    CUT_RIGHT = "Dashes are missing on the right"


def _with_value(overlay: ConfiguredOverlay, name: str,
                value: object) -> list[str]:
    """Return the line, with this value for one parameter."""
    others = [word for word in overlay.words
              if word.partition("=")[0] != name]
    return [*others, f"{name}={value}"]


def _with_contrast_step(overlay: ConfiguredOverlay, level: int, highest: int,
                        darker: bool) -> list[str]:
    if darker and level < highest:
        wanted = min(level + CONTRAST_STEP, highest)
    elif not darker and level > 0:
        wanted = max(level - CONTRAST_STEP, 0)
    else:
        raise Failure(f"the contrast is at its limit, and {GIVE_UP}")
    return _with_value(overlay, "contrast", wanted)


def _with_new_size(overlay: ConfiguredOverlay) -> list[str]:
    old = overlay.words
    size = catalogue.ask_size()
    words = [word for word in old if word not in SIZES
             and not word.startswith(("display_", "split_line"))]
    words.append(size)
    # Most 16x1 modules are wired as 8x2. If that was wrong, this one is not.
    if size == "16x1" and size in old:
        words.append("split_line=off")
    return words


def _fix_panel(overlay: ConfiguredOverlay,
               screen: Screen) -> list[str] | None:
    print("\nThe panel should show a border, an F at the top left, and a "
          "staircase of eight\ndashes on each side.")
    symptom = ask.choice(QUESTION, {it.value: it for it in PanelSymptom})
    now = panels.settings(overlay.node)
    if symptom is PanelSymptom.NONE:
        return None
    if symptom in (PanelSymptom.FAINT, PanelSymptom.DARK):
        highest = int(screen.get("max_contrast"))
        return _with_contrast_step(overlay, now.contrast, highest,
                                   darker=symptom is PanelSymptom.FAINT)
    if symptom is PanelSymptom.MIRRORED:
        return _with_value(overlay, "segment_reverse", 1 - now.segment_reverse)
    if symptom is PanelSymptom.UPSIDE_DOWN:
        return _with_value(overlay, "common_reverse", 1 - now.common_reverse)
    if symptom is PanelSymptom.HALVES_SWAPPED:
        start_line = (now.start_line + HALF_HEIGHT) % (2 * HALF_HEIGHT)
        return _with_value(overlay, "start_line", start_line)

    missing = ask.choice("How many?", {
        f"{count} missing": count for count in range(1, DASHES + 1)})
    if symptom is PanelSymptom.CUT_LEFT:
        offset = now.column_offset + missing
    else:
        offset = now.column_offset - missing
    return _with_value(overlay, "column_offset", offset)


def _ask_text_symptom(screen: Screen) -> TextSymptom:
    columns, rows = pattern.size(screen)
    signs = pattern.ROM_SIGNS[screen.get("rom")].replace(" ", "?")
    print("\nThe display should show this:")
    for row in pattern.text_rows(columns, rows, signs):
        print(f"  |{row}|")
    return ask.choice(QUESTION, {it.value: it for it in TextSymptom})


def _alternatives(overlay: ConfiguredOverlay) -> list[str]:
    """Return the parameters that may help a module that shows no text."""
    slow_clone, oled = "clock_frequency=100000", "ws0010"
    address = overlay.node.cells("reg")
    if not address:
        return [slow_clone, oled]
    if not overlay.node.strings("sitronix,expander"):
        return [slow_clone]
    if address == [0x20]:
        return ["mjkdz", "mcp23008", "bl_active_low", slow_clone, oled]
    return ["mjkdz", "bl_active_low", slow_clone, oled]


class Fixes:
    """Chooses one fix after another, and remembers which have been tried."""

    def __init__(self) -> None:
        self._has_advised_contrast = False
        self._alternatives_tried = 0

    def next_line(self, overlay: ConfiguredOverlay,
                  screen: Screen) -> list[str] | None:
        """Ask what the display shows. Return None if that is right.

        Otherwise return the line to try next. It is the same line if the user
        has to adjust something by hand.
        """
        if screen.is_panel:
            return _fix_panel(overlay, screen)
        symptom = _ask_text_symptom(screen)
        if symptom is TextSymptom.NONE:
            return None
        if symptom is TextSymptom.WRONG_SIZE:
            return _with_new_size(overlay)
        if symptom is TextSymptom.WRONG_ROM:
            return _with_value(overlay, "rom", ask.choice("Which letters?", {
                signs: rom for rom, signs in pattern.ROM_SIGNS.items()}))
        if symptom is TextSymptom.GARBAGE:
            return self._with_next_alternative(overlay)
        return self._fix_contrast(overlay, screen, symptom)

    def _fix_contrast(self, overlay: ConfiguredOverlay, screen: Screen,
                      symptom: TextSymptom) -> list[str]:
        """Handle a module that is blank, or shows only blocks."""
        if "sitronix,st7032" in overlay.node.strings("compatible"):
            highest = ST7032_HIGHEST
            if overlay.node.cells("sitronix,booster") == [0]:
                highest = ST7032_HIGHEST_WITHOUT_BOOSTER
            level = int(screen.get("contrast"))
            return _with_contrast_step(overlay, level, highest,
                                       darker=symptom is TextSymptom.BLANK)
        if self._has_advised_contrast:
            return self._with_next_alternative(overlay)
        self._has_advised_contrast = True
        is_backpack = "sitronix,expander" in overlay.node.properties
        print(pattern.SCREW if is_backpack else POTENTIOMETER)
        return overlay.words

    def _with_next_alternative(self, overlay: ConfiguredOverlay) -> list[str]:
        alternatives = _alternatives(overlay)
        if self._alternatives_tried == len(alternatives):
            raise Failure(GIVE_UP)
        words = [word for word in overlay.words if word not in alternatives]
        words.append(alternatives[self._alternatives_tried])
        self._alternatives_tried += 1
        return words
