# SPDX-License-Identifier: GPL-2.0-only
"""The manual's lists of modules."""

from __future__ import annotations

import re
import textwrap

from monolcd.cli.setup.hardware import controllers, panels
from monolcd.cli.setup.hardware.modules import MODULES, SIZES
from monolcd.cli.setup.hardware.panel_table import (DEFAULT, LCDS, SELECTABLE,
                                                    Panel)

# The columns of dts/README, which has the layout of Raspberry Pi's own
_NAME_COLUMN, _TEXT_COLUMN, _WIDTH = 8, 32, 80
# The bias that each setting gives on a panel with 32 lines
_BIAS_WITH_32_LINES = {7: 5, 9: 6}
_DIRECTIONS = ("normal", "reverse")


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |\n"


def _dots(panel: Panel) -> str:
    return f"{panel.settings.width}x{panel.settings.height}"


def overlay_parameters() -> str:
    """Return the entries in dts/README for the parameters of modules."""
    entries = ""
    for panel in SELECTABLE:
        chip = panel.controller.partition(",")[2].upper()
        text = f"{panel.name}: {chip}, {_dots(panel)}"
        if panel is DEFAULT:
            text += " (default)"
        if panel.remark:
            text += f". {panel.remark}"
        name = " " * _NAME_COLUMN + panel.parameter
        entries += textwrap.fill(
            text, _WIDTH, initial_indent=name.ljust(_TEXT_COLUMN),
            subsequent_indent=" " * _TEXT_COLUMN) + "\n"
    # The first follows the word "Params:".
    return entries.lstrip()


def _how_to_select(panel: Panel) -> str:
    if panel is DEFAULT:
        return f"`{panel.parameter}`, the default"
    if panel.controller == controllers.ST7567S:
        return "the overlay `st7567-i2c-fb`"
    return f"`{panel.parameter}`" if panel.parameter else "none"


def settings_rows() -> str:
    """Return the rows of panel.md's table of settings."""
    rows = ""
    for panel in LCDS:
        settings = panel.settings
        bias = settings.bias
        if settings.height == 32:
            bias = _BIAS_WITH_32_LINES[bias]
        rows += _row(
            _how_to_select(panel), f"`{panel.compatible}`", _dots(panel),
            f"{_DIRECTIONS[settings.segment_reverse]}, "
            f"{_DIRECTIONS[settings.common_reverse]}",
            settings.column_offset, f"1/{bias}", settings.regulator_ratio,
            settings.contrast, f"{panels.default_v0(panel):.2f} V")
    return rows


def wiring_rows() -> str:
    """Return the rows of wiring.md's table of all modules."""
    rows = ""
    for module in MODULES:
        size = f",{SIZES[0]}" if module.needs_size else ""
        anchor = re.sub(r"[^\w -]", "", module.section).replace(" ", "-")
        rows += _row(module.name, module.supply,
                     f"`dtoverlay={module.line}{size}`",
                     f"[{module.section}](#{anchor.lower()})")
    return rows
