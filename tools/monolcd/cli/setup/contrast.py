# SPDX-License-Identifier: GPL-2.0-only
"""How far the contrast of a running display may be raised."""

from __future__ import annotations

from ...screens import Screen
from . import live_tree
from .hardware import controllers

ST7032_HIGHEST = 63
# An ST7032 whose booster is off may run at 5 V. More contrast would then make
# V0 pass its limit of 7 V.
ST7032_HIGHEST_WITHOUT_BOOSTER = 34


def highest(screen: Screen) -> int | None:
    """Return the highest safe value, if the controller sets the contrast."""
    if screen.is_panel:
        return int(screen.get("max_contrast"))
    node = live_tree.read_node(screen.folder / "of_node")
    if not controllers.is_compatible(node, controllers.ST7032):
        return None
    if node.cells("sitronix,booster") == [0]:
        return ST7032_HIGHEST_WITHOUT_BOOSTER
    return ST7032_HIGHEST
