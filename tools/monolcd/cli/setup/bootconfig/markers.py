# SPDX-License-Identifier: GPL-2.0-only
"""The comments that setup writes into config.txt, to undo its edits later.

A new display gets a heading, and an [all] if a section is open:

    # Added by monolcd setup
    [all]
    dtoverlay=st7066-i2c-lcd,16x2

The lines of a stock overlay that ours replaces become comments. If such a line
also has settings for the Pi itself, those are repeated below it:

    # Replaced by monolcd setup: dtoverlay=hd44780-i2c-lcd
    dtoverlay=st7066-i2c-lcd,16x2
    # Replaced by monolcd setup: dtparam=display_height=2,audio=on
    dtparam=audio=on

A guess that could not be tested before a reboot has the earlier line below it:

    dtoverlay=st7066-i2c-lcd,16x2,mjkdz
    # Before monolcd setup's untested guess: dtoverlay=st7066-i2c-lcd,16x2

Released versions have written these forms, so they must stay readable.
"""

from __future__ import annotations

from ..devicetree.overlay_files import OURS
from .configtxt import Config
from .editable_file import EditableFile
from .lines import Directive, Line

ADDED = b"# Added by monolcd setup"
REPLACED = b"# Replaced by monolcd setup: "
BEFORE_GUESS = b"# Before monolcd setup's untested guess: "
ALL = b"[all]"
# Later dtparam= lines go only to the Pi's own device tree.
END_OVERLAY = b"dtoverlay="


def _parse(text: bytes) -> Line:
    return Line(text.decode(errors="replace").strip(), 0)


def _line_in(comment: Line, marker: bytes) -> Line | None:
    text = comment.text.encode()
    if not text.startswith(marker):
        return None
    return _parse(text.removeprefix(marker))


def replaced_line(comment: Line) -> Line | None:
    """Return the line that a REPLACED comment holds; None for other lines."""
    return _line_in(comment, REPLACED)


def line_before_guess(comment: Line) -> Line | None:
    """Return the line in a BEFORE_GUESS comment; None for other lines."""
    return _line_in(comment, BEFORE_GUESS)


def guess_comment(config: Config, line: Line) -> Line | None:
    """Return the BEFORE_GUESS comment of a dtoverlay= line, if it has one."""
    for comment in config.other_lines:
        if line.is_just_above(comment) and line_before_guess(comment):
            return comment
    return None


def restore(file: EditableFile, number: int) -> None:
    """Turn a REPLACED comment back into its line, once our lines are gone."""
    text = file.text(number).lstrip().removeprefix(REPLACED)
    file.replace(number, [text])

    below = [other for other in file.numbers() if other > number]
    if below and _repeats_settings(_parse(file.text(below[0])), _parse(text)):
        file.delete(below[0])


def _repeats_settings(line: Line, original: Line) -> bool:
    """Tell whether a line only repeats settings of the line above it."""
    if line.directive is not Directive.PARAMETER or not line.settings:
        return False
    return all(setting in original.settings for setting in line.settings)


def remove_unused_headings(file: EditableFile, is_read_last: bool) -> None:
    """Delete each ADDED heading that no longer has our line below it.

    Its [all] stays if any line comes later, since that may depend on it.
    is_read_last says that no line of another file comes later.
    """
    headings = [number for number in file.numbers()
                if file.text(number).strip() == ADDED]
    for heading in reversed(headings):
        below = [number for number in file.numbers()
                 if number > heading and file.text(number).strip()]
        texts = [file.text(number).strip() for number in below]
        first = next((text for text in texts if text != ALL), b"")
        if _parse(first).overlay_name in OURS:
            continue
        file.delete(heading)
        if texts == [ALL] and is_read_last:
            file.delete(below[0])
