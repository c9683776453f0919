# SPDX-License-Identifier: GPL-2.0-only
"""Typing mistakes: lines and values that were clearly meant differently."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..devicetree.overlay_files import OUR_DIRECTIVE, OURS, STOCK, STOCK_OLEDS
from . import suggestions
from .findings import Finding, Problem
from .lines import LINE_LIMIT, Directive, Line
from .overlays import ConfiguredOverlay, Setting
from .search_path import SearchPath

NEEDS_OWN_LINE = "the dtoverlay= needs a line of its own"
# The addresses that the expander on an I2C backpack can have
_USUAL_ADDRESSES = (*range(0x20, 0x28), *range(0x38, 0x40))


def check_line(line: Line, overlay: ConfiguredOverlay | None,
               search_path: SearchPath) -> Iterator[Finding]:
    """Yield the typing mistakes in a line.

    overlay is that of the nearest dtoverlay= line, at or above this one.
    """
    if line.length > LINE_LIMIT:
        yield _too_long(line)
    display = overlay if overlay and overlay.is_display else None

    if line.directive is Directive.OTHER:
        yield from _misspelt_directive(line, display)
    elif re.search(f".{OUR_DIRECTIVE}", line.text):
        yield Finding(line, Problem.SYNTAX, NEEDS_OWN_LINE)
    elif line.directive is Directive.OVERLAY and overlay and not overlay.file:
        if text := _why_not_found(overlay.name, search_path):
            yield Finding(line, Problem.UNKNOWN_OVERLAY, text)
    elif display:
        yield from _stray_characters(line)


def _too_long(line: Line) -> Finding:
    text = (f"the line has {line.length} characters, and the firmware reads "
            f"{LINE_LIMIT}")
    if line.directive is not Directive.OTHER:
        text += "; go on in a dtparam= line"
    return Finding(line, Problem.SYNTAX, text)


def _misspelt_directive(line: Line, display: ConfiguredOverlay | None
                        ) -> Iterator[Finding]:
    """Check a line that is neither dtoverlay= nor dtparam=."""
    if re.search(f"=.*{OUR_DIRECTIVE}", line.text):
        yield Finding(line, Problem.SYNTAX, NEEDS_OWN_LINE)
    elif any(name in line.text.lower() for name in OURS):
        yield Finding(line, Problem.SYNTAX,
                      "the line must start with exactly 'dtoverlay='")
    elif display:
        first_word = re.split(r"[=,\s]", line.text.lstrip(","))[0].lower()
        if (first_word in display.parameters
                or suggestions.is_typo(first_word, ["dtparam"])):
            yield Finding(line, Problem.SYNTAX,
                          "the line must start with exactly 'dtparam='")


def _why_not_found(name: str, search_path: SearchPath) -> str | None:
    """Explain a missing overlay, unless it has nothing to do with ours."""
    folder = search_path.folders[0]
    if name in OURS and search_path.prefix_line:
        return (f"{search_path.prefix_line.text} sends the firmware to "
                f"{folder}, which lacks {name}.dtbo; install monolcd again, "
                "which copies it there")
    if name in OURS:
        return (f"{name}.dtbo is missing from {folder}, or damaged: install "
                "monolcd again")
    if name.partition(" ")[0] in OURS:
        return "parameters must be separated by commas, not by spaces"
    meant = suggestions.closest(name, OURS, likeness=0.7)
    if meant and name not in STOCK + STOCK_OLEDS:
        return f"no overlay {name!r}; did you mean '{meant}'?"
    return None


def _stray_characters(line: Line) -> Iterator[Finding]:
    """Check a display's line for a comment, and for a wrong encoding."""
    if "#" in line.text and "#" not in "".join(line.settings):
        yield Finding(line, Problem.SYNTAX,
                      "a comment needs a line of its own")
    if ("\N{REPLACEMENT CHARACTER}" in line.text
            and "latin1" not in line.settings):
        yield Finding(line, Problem.SYNTAX,
                      "the line is not UTF-8; convert the file, for example "
                      "with iconv -f WINDOWS-1252 -t UTF-8")


def check_value(setting: Setting, overlays: Sequence[ConfiguredOverlay]
                ) -> Finding | None:
    """Return the typing mistake in a display's setting, if it has one.

    overlays are those that have been loaded so far.
    """
    text = None
    if setting.name == "addr":
        text = _misspelt_address(setting.value)
    elif setting.name == "i2c-path":
        text = _misspelt_bus(setting.value, overlays)
    if not text:
        return None
    return Finding(setting.line, Problem.BAD_VALUE, text, setting.text)


def _misspelt_address(value: str) -> str | None:
    """Recognise an address without its "0x", or with the R/W bit in it.

    i2cdetect prints the first form, and some data sheets the second.
    """
    if not re.fullmatch("(0x)?[0-9a-f]{2}", value, re.IGNORECASE):
        return None
    as_hexadecimal = int(value, 16)
    if value.lower().startswith("0x") and as_hexadecimal in _USUAL_ADDRESSES:
        return None
    if value.isdigit() and int(value) in _USUAL_ADDRESSES:
        return None
    without_rw_bit = as_hexadecimal >> 1
    for meant in as_hexadecimal, without_rw_bit:
        if meant in _USUAL_ADDRESSES:
            return f"addr={value}: did you mean {meant:#x}?"
    return None


def _misspelt_bus(value: str, overlays: Sequence[ConfiguredOverlay]
                  ) -> str | None:
    """Recognise "3", "i2c-3" or "/dev/i2c-3" in place of a node's path."""
    match = re.fullmatch(r"(?:/dev/)?(?:i2c-?)?(\d{1,3})", value)
    if not match:
        return None
    number = match[1]
    is_on_gpios = any(overlay.name == "i2c-gpio"
                      and f"bus={number}" in overlay.line.settings
                      for overlay in overlays)
    right = f"/i2c@{int(number):x}" if is_on_gpios else f"i2c{number}"
    if value == right:
        return None
    return (f"i2c-path={value} does not lead to bus {number}; write "
            f"i2c-path={right}")
