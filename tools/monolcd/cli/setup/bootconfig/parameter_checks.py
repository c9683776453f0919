# SPDX-License-Identifier: GPL-2.0-only
"""Checking a display's parameters: their values, and their order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....errors import Failure
from ..devicetree.fdt import Node
from ..hardware import controllers, limits
from .findings import Finding, Problem
from .overlays import ConfiguredOverlay, Setting


def _faults_in_tree(root: Node) -> list[limits.Fault]:
    return [fault for node in root.walk() if controllers.is_display(node)
            for fault in limits.faults(node)]


def bad_values(display: ConfiguredOverlay) -> Iterator[Finding]:
    """Yield the values that the driver would refuse or ignore."""
    for line, fault in display.find_with_lines(_faults_in_tree):
        yield Finding(line, Problem.BAD_VALUE, fault.text, fault)


def ineffective(display: ConfiguredOverlay) -> Iterator[Finding]:
    """Yield the settings that do not do what they say."""
    for index, setting in enumerate(display.settings):
        before = display.settings[:index]
        after = display.settings[index + 1:]
        if any(later.name == setting.name for later in after):
            # Setting a parameter again is taken to be deliberate.
            continue

        text = None
        if display.tree_with(before + after) == display.tree:
            # The setting has no effect. Would it have one if it came last?
            if display.tree_with([*before, *after, setting]) != display.tree:
                text = f"a later parameter undoes {setting.text}; put it last"
        elif setting.is_off:
            turned_on = Setting(setting.line, setting.name)
            if _gives_same_tree(display, [*before, turned_on, *after]):
                text = f"{setting.text} acts as {setting.name} does; remove it"
        if text:
            yield Finding(setting.line, Problem.INEFFECTIVE_PARAMETER, text,
                          setting.text)


def _gives_same_tree(display: ConfiguredOverlay,
                     settings: Sequence[Setting]) -> bool:
    try:
        return display.tree_with(settings) == display.tree
    except Failure:
        return False


def too_early(display: ConfiguredOverlay, early_settings: Sequence[Setting]
              ) -> Iterator[Finding]:
    """Yield the display's parameters that stand above its dtoverlay= line."""
    for setting in early_settings:
        if setting.name in display.parameters:
            yield Finding(setting.line, Problem.MISPLACED_PARAMETER,
                          f"{setting.name} does not reach {display.name}, "
                          "which comes later; move it down", setting.text)
