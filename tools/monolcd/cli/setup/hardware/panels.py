# SPDX-License-Identifier: GPL-2.0-only
"""The settings of a graphic panel's node, and the voltage that they make.

A panel's controller makes its own LCD voltage, V0. A higher contrast setting
means a higher V0, and too high a V0 damages the controller.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..devicetree.fdt import Node
from . import controllers
from .panel_table import LCDS, OLEDS, Panel, Settings

MAX_CONTRAST = 63
MAX_OLED_CONTRAST = 255
# The bit of power_control that turns on the controller's voltage regulator
_REGULATOR_ON = 0b010
_DEFAULTS = {panel.compatible: panel.settings for panel in LCDS + OLEDS}


class _Regulator(NamedTuple):
    """A controller's voltage regulator. All values are in hundredths."""

    # The gain for each value of regulator_ratio
    gains: tuple[int, ...]
    reference_voltage: int
    highest_v0: int

    def v0(self, regulator_ratio: int, contrast: int) -> int:
        """Return V0 in hundredths of a volt, by the data sheets' formula."""
        full_scale = self.gains[regulator_ratio] * self.reference_voltage
        # Each step below the highest contrast lowers V0 by 1/162.
        steps = 162 - (MAX_CONTRAST - contrast)
        return round(full_scale * steps / (162 * 100))


_ST7565_REGULATOR = _Regulator(gains=(300, 350, 400, 450, 500, 550, 600, 650),
                               reference_voltage=210, highest_v0=1200)
_UC1701_REGULATOR = _Regulator(gains=(377, 440, 502, 564, 627, 689, 752, 814),
                               reference_voltage=168, highest_v0=1150)


def _regulator(compatibles: Sequence[str]) -> _Regulator:
    if controllers.UC1701 in compatibles:
        return _UC1701_REGULATOR
    return _ST7565_REGULATOR


def default_v0(panel: Panel) -> float:
    """Return the V0 that an LCD module's own settings make, in volts."""
    return _regulator(panel.compatibles).v0(panel.settings.regulator_ratio,
                                            panel.settings.contrast) / 100


def settings(node: Node) -> Settings:
    """Return a panel's settings: the node's, or else its module's defaults."""
    defaults = next(_DEFAULTS[name] for name in node.strings("compatible")
                    if name in _DEFAULTS)
    values = {}
    for parameter, default in defaults._asdict().items():
        name = "sitronix," + parameter.replace("_", "-")
        values[parameter] = node.number(name, default)
    return Settings(**values)


def knows_dot_colour(node: Node) -> bool:
    """Tell whether the node, or its module, says if the dots are dark."""
    return ("sitronix,dark-dots" in node.properties
            or settings(node).dark_dots == 1 or controllers.is_oled(node))


def highest_contrast(node: Node) -> int:
    """Return the highest contrast that keeps V0 within the chip's limit."""
    if controllers.is_oled(node):
        return MAX_OLED_CONTRAST
    panel = settings(node)
    if not panel.power_control & _REGULATOR_ON:
        return MAX_CONTRAST
    regulator = _regulator(node.strings("compatible"))
    return max(contrast for contrast in range(MAX_CONTRAST + 1)
               if regulator.v0(panel.regulator_ratio, contrast)
               <= regulator.highest_v0)


def overvoltage(node: Node, contrast: int | None = None) -> str:
    """Return a message if a contrast is too high for a panel, or else "".

    By default, the contrast is the node's own.
    """
    panel = settings(node)
    if contrast is None:
        contrast = panel.contrast
    highest = highest_contrast(node)
    if contrast <= highest:
        return ""
    regulator = _regulator(node.strings("compatible"))
    volts = regulator.v0(panel.regulator_ratio, contrast) / 100
    return (f"contrast={contrast} makes V0 {volts:.1f} V, over the chip's "
            f"limit of {regulator.highest_v0 / 100:g} V; with "
            f"regulator_ratio={panel.regulator_ratio} the highest is "
            f"{highest}")
