# SPDX-License-Identifier: GPL-2.0-only
"""The second step of setup: load the overlay line, and test the display."""

from __future__ import annotations

from typing import NamedTuple

from ....errors import Failure
from ....screens import Screen
from ..bootconfig.editing import Editor
from ..bootconfig.overlays import ConfiguredOverlay
from ..dtoverlay import NeedsReboot, Overlays
from . import advice, ask, overlay_line, panel_fixes, starting
from .fixes import NoFixLeft
from .text_fixes import TextFixes

CHECK_THE_WIRES = "Check the wires, and see troubleshooting.md"


class Result(NamedTuple):
    """What is to be written to config.txt.

    Attributes:
        screen: None if the line takes effect only after a reboot
        original: if the line is an untested guess, the line before all guesses
        failure: the error to end with once the line is written
    """

    words: list[str]
    screen: Screen | None = None
    original: list[str] | None = None
    failure: Failure | None = None


class Trial:
    """Shows the test pattern, and changes a line until the pattern is right.

    An overlay that was loaded at boot cannot be replaced, so each fix for it
    takes a reboot. config.txt then remembers the original line, which comes
    back if no fix helps.
    """

    def __init__(self, editor: Editor, overlays: Overlays,
                 words: list[str]) -> None:
        editor.with_display(words)  # fails if config.txt cannot have the line
        self._editor = editor
        self._overlays = overlays
        self._first = words
        self._remembered = editor.line_before_guess(words)
        self._original = self._remembered or words
        self._text_fixes = TextFixes(editor,
                                     editor.overlay_for(self._original))

    def without_questions(self) -> Result:
        """Only see that the display starts and answers."""
        return Result(self._first, self._try(self._first))

    def with_questions(self) -> Result:
        """Ask what the display shows, until it is right or nothing helps."""
        words = self._first
        while screen := self._try(words):
            overlay = self._editor.overlay_for(words)
            try:
                better = self._ask_for_fix(overlay, screen)
            except NoFixLeft as reason:
                return self._give_up(f"{reason}. {CHECK_THE_WIRES}")
            if not better:
                return self._confirmed(overlay, screen)
            words = better
        return self._untested(words)

    def _try(self, words: list[str]) -> Screen | None:
        """Show the pattern with this line. Return None if that must wait."""
        print(f"Trying {overlay_line.text(words)}")
        try:
            return starting.start(self._editor, self._overlays, words)
        except NeedsReboot as reason:
            print(advice.paragraph(f"This line needs a reboot: {reason}."))
            self._overlays.undo()
            return None

    def _ask_for_fix(self, overlay: ConfiguredOverlay,
                     screen: Screen) -> list[str] | None:
        """Ask until the pattern is right (None), or there is a line to try."""
        fixes = (panel_fixes.next_line if screen.is_panel
                 else self._text_fixes.next_line)
        while words := fixes(overlay, screen):
            if words != overlay.words:
                try:
                    self._editor.with_display(words)
                    return words
                except Failure as failure:
                    print(f"That change is not possible: {failure}")
            # The user may have moved a wire meanwhile.
            starting.show_pattern(screen)
        return None

    def _confirmed(self, overlay: ConfiguredOverlay, screen: Screen) -> Result:
        """Complete a line whose pattern is right."""
        if screen.is_panel:
            words = panel_fixes.with_dot_colour(overlay, screen)
            if words != overlay.words:
                # This changes nothing that is sent, so it needs no new test.
                return Result(words, self._try(words))
        return Result(overlay.words, screen)

    def _untested(self, words: list[str]) -> Result:
        """Ask whether to save a line that cannot be tried before a reboot."""
        if self._editor.has_display(words):
            remembered = self._editor.line_before_guess(words)
            return Result(words, original=remembered)
        if words in (self._first, self._original):
            if ask.yes("Save it without a test?"):
                return Result(words)
        elif ask.yes("If no guess helps, setup will put the old line back.\n"
                     "Save this untested guess?", default=False):
            return Result(words, original=self._original)
        return self._give_up("the untested line is not saved")

    def _give_up(self, reason: str) -> Result:
        """End with an error, and with no failed guess in config.txt."""
        if not self._remembered:
            raise Failure(f"{reason}. Nothing is changed")
        self._overlays.undo()
        return Result(self._remembered, failure=Failure(
            f"{reason}. The line from before the guesses is back, and takes "
            "effect after a reboot"))
