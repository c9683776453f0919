# SPDX-License-Identifier: GPL-2.0-only
"""Finding lines for a display that the firmware will never read."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..devicetree.overlay_files import OUR_DIRECTIVE, OURS, STOCK
from ..hardware.models import Model
from .configtxt import Config
from .findings import Finding, Problem
from .lines import Directive, Line
from .overlays import ConfiguredOverlay, Setting
from .spelling import NEEDS_OWN_LINE


def _names_under_sections(displays: Sequence[ConfiguredOverlay]) -> set[str]:
    """Return the overlays and parameters that are set under some section."""
    names = set()
    for display in displays:
        if display.line.sections:
            names.add(display.name)
        names.update(setting.name for setting in display.settings
                     if setting.line.sections)
    return names


def in_other_sections(lines: Sequence[Line], model: Model,
                      displays: Sequence[ConfiguredOverlay]
                      ) -> Iterator[Finding]:
    """Yield the display lines that a section hides from this Pi.

    It is no mistake if this Pi has a section of its own that sets a display,
    or the same parameter: such a file is meant for several Pis.
    """
    parameters = {name for display in displays for name in display.parameters}
    set_for_this_pi = _names_under_sections(displays)
    own_sections = [section for display in displays
                    for section in display.line.sections]
    current_overlay = ""
    for line in lines:
        if line.directive is Directive.OVERLAY:
            current_overlay = line.overlay_name
            names = {current_overlay}
        else:
            names = {Setting(line, text).name for text in line.settings}
            names &= parameters
        section = line.hidden_by(model)
        if not section or current_overlay not in OURS + STOCK:
            continue
        has_own_display = any(own.replaces(section) for own in own_sections)
        if not has_own_display and not names <= set_for_this_pi:
            yield Finding(line, Problem.NOT_READ,
                          f"[{section.name}] hides this line from this Pi "
                          f"({model.name}); put [all] above it")


def in_comments(config: Config, has_display: bool) -> Iterator[Finding]:
    """Yield the comments and section lines that hold one of our overlays."""
    for line in config.other_lines:
        follows_section = re.match(rf"\[.*{OUR_DIRECTIVE}", line.text)
        # As when "echo >>" appends to a file that does not end in a newline
        is_joined_to_comment = re.search(rf"[^#\s]{OUR_DIRECTIVE}", line.text)
        if follows_section or is_joined_to_comment:
            yield Finding(line, Problem.SYNTAX, NEEDS_OWN_LINE)
        elif re.match(f"#+ ?{OUR_DIRECTIVE}", line.text) and not has_display:
            yield Finding(line, Problem.NOT_READ,
                          "the # makes this line a comment")


def in_obsolete_file(path: Path) -> Iterator[Finding]:
    """Yield our lines in /boot/config.txt, which Debian 12 stopped using.

    path is either that file, or the real one in the folder "firmware".
    """
    if path.parent.name == "firmware":
        obsolete = path.parent.with_name("config.txt")
    elif os.path.exists(path.parent / "firmware/config.txt"):
        obsolete = path
    else:
        return
    if not os.path.isfile(obsolete) or os.path.islink(obsolete):
        return
    for line in Config(obsolete).lines:
        if re.match(OUR_DIRECTIVE, line.text):
            yield Finding(line, Problem.NOT_READ,
                          "the firmware does not read this file; move the "
                          "line to firmware/config.txt")
