# SPDX-License-Identifier: GPL-2.0-only
"""Asking what a character module shows, and choosing the line to try next."""

from __future__ import annotations

import enum

from ....screens import Screen
from ..bootconfig.editing import Editor
from ..bootconfig.overlays import ConfiguredOverlay
from ..hardware import controllers
from ..hardware.modules import SIZES
from . import ask, catalogue, fixes, overlay_line, pattern

QUESTION = ('Does it show that? Is each "]" in its last column, and one in '
            "its last row?")
POTENTIOMETER = """\
  Turn the potentiometer until the text shows. VO should be near 0.6 V.
  No light? Check pins 15 and 16. A blue module shows nothing without it."""
SLOW_CLONE = "clock_frequency=100000"
# What each guess supposes about the module
REASONS = {
    "mjkdz": "the backpack connects its pins in another order",
    "mcp23008": "the backpack is Adafruit's",
    "bl_active_low": "its backlight is switched the other way round",
    SLOW_CLONE: "its controller is a slow one",
    "ws0010": "it needs another start-up, as OLEDs and LCDs differ in that",
}
# An MCP23008 that reads like a PCF8574 is expected only here.
MCP23008_ADDRESS = 0x20


class Symptom(enum.Enum):
    """What a character module shows."""

    NONE = "Yes: the same as above, and it fills the display"
    BLANK = "Nothing shows, or the backlight is off"
    BLOCKS = "Blocks show in place of the text"
    GARBAGE = "Random characters show"
    WRONG_SIZE = 'The text shows, but a "]" is missing or not at the edge'
    WRONG_ROM = "Only the two letters after the first 1 are different"


def _ask_symptom(screen: Screen) -> Symptom:
    columns, rows = pattern.size(screen)
    signs = pattern.ROM_SIGNS[screen.get("rom")].replace(" ", "?")
    print("\nThe display should show this, with no empty column or row:")
    for row in pattern.text_rows(columns, rows, signs):
        print(f"  |{row}|")
    return ask.choice(QUESTION, {it.value: it for it in Symptom})


def _with_new_size(old: list[str]) -> list[str]:
    size = catalogue.ask_size()
    words = overlay_line.without(old, *SIZES, "display_width",
                                 "display_height", "split_line")
    words.append(size)
    # Most 16x1 modules are wired as 8x2. If that was wrong, this one is not.
    if size == "16x1" and size in old and "split_line=off" not in old:
        words.append("split_line=off")
    return words


def _guesses(original: ConfiguredOverlay) -> list[str]:
    """Return the settings to turn on or off, one at a time and in order."""
    expander = original.node.strings("sitronix,expander")
    guesses = []
    if expander == ["pcf8574"]:
        guesses.append("mjkdz")
        if (original.node.number("reg") == MCP23008_ADDRESS
                and "mjkdz" not in original.words):
            guesses.append("mcp23008")
    if expander:
        guesses.append("bl_active_low")
    if not overlay_line.has(original.words, "clock_frequency"):
        guesses.append(SLOW_CLONE)
    if not controllers.is_compatible(original.node, controllers.AIP31068,
                                     controllers.ST7032):
        guesses.append("ws0010")
    return guesses


class TextFixes:
    """Chooses one fix after another for a character module.

    original is the line before any fix. How the present line differs from it
    tells which guess is being tried, so the guesses go on after a reboot.
    """

    def __init__(self, editor: Editor, original: ConfiguredOverlay) -> None:
        self._editor = editor
        self._original = original.words
        self._guesses = _guesses(original)
        self._has_advised_contrast = False

    def next_line(self, overlay: ConfiguredOverlay,
                  screen: Screen) -> list[str] | None:
        """Ask what the display shows. Return None if that is right.

        Otherwise return the line to try next. It is the same line if the user
        has to adjust something by hand.
        """
        words = overlay.words
        symptom = _ask_symptom(screen)
        if symptom is Symptom.NONE:
            return None
        if symptom is Symptom.WRONG_SIZE:
            return _with_new_size(words)
        if symptom is Symptom.WRONG_ROM:
            rom = ask.choice("Which two letters follow the first 1?", {
                signs: rom for rom, signs in pattern.ROM_SIGNS.items()})
            return overlay_line.with_value(words, "rom", rom)
        if symptom is Symptom.GARBAGE:
            return self._with_next_guess(words)

        if controllers.is_compatible(overlay.node, controllers.ST7032):
            return fixes.with_contrast_step(
                words, screen, int(screen.get("contrast")),
                higher=symptom is Symptom.BLANK)
        if self._has_advised_contrast or self._guess_in(words):
            return self._with_next_guess(words)
        self._has_advised_contrast = True
        is_backpack = "sitronix,expander" in overlay.node.properties
        print(pattern.SCREW if is_backpack else POTENTIOMETER)
        return words

    def _guess_in(self, words: list[str]) -> str | None:
        """Return the guess that a line is trying."""
        for guess in self._guesses:
            if (guess in words) != (guess in self._original):
                return guess
        return None

    def _with_next_guess(self, words: list[str]) -> list[str]:
        untried = self._guesses
        if failed := self._guess_in(words):
            words = overlay_line.toggled(words, failed)
            if sorted(words) == sorted(self._original):
                # A later setting can undo an earlier one, so keep their order.
                words = self._original
            untried = untried[untried.index(failed) + 1:]
        for guess in untried:
            guessed = overlay_line.toggled(words, guess)
            if self._editor.accepts(guessed):
                print(f"A guess: perhaps {REASONS[guess]}.")
                return guessed
        raise fixes.NoFixLeft("there is no other setting to try")
