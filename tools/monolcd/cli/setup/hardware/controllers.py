# SPDX-License-Identifier: GPL-2.0-only
"""Which controller chip a device-tree node describes."""

from __future__ import annotations

from ..devicetree.fdt import Node

# The "compatible" strings that the drivers accept
AIP31068 = "icore,aip31068"
HD44780 = "hit,hd44780"
ST7032 = "sitronix,st7032"
ST7066U = "sitronix,st7066u"
WS0010 = "winstar,ws0010"

ST7565P = "sitronix,st7565p"
ST7565R = "sitronix,st7565r"
ST7567 = "sitronix,st7567"
ST7567S = "sitronix,st7567s"
UC1701 = "ultrachip,uc1701"

SH1106 = "monolcd,oled-sh1106"
SSD1306 = "monolcd,oled-ssd1306"

_CHARACTER_CONTROLLERS = (AIP31068, HD44780, ST7032, ST7066U, WS0010)
_PANEL_CONTROLLERS = (ST7565P, ST7565R, ST7567, ST7567S, UC1701,
                      SH1106, SSD1306)
ALL = _CHARACTER_CONTROLLERS + _PANEL_CONTROLLERS


def is_compatible(node: Node, *controllers: str) -> bool:
    """Tell whether a node names one of these controllers."""
    return any(name in controllers for name in node.strings("compatible"))


def is_character(node: Node) -> bool:
    """Tell whether a node is a character module, which st7066 drives."""
    return is_compatible(node, *_CHARACTER_CONTROLLERS)


def is_panel(node: Node) -> bool:
    """Tell whether a node is a graphic panel, which st7565fb drives."""
    return is_compatible(node, *_PANEL_CONTROLLERS)


def is_oled(node: Node) -> bool:
    """Tell whether a node is a graphic panel whose dots give light."""
    return is_compatible(node, SH1106, SSD1306)


def is_display(node: Node) -> bool:
    """Tell whether a node is a character module or a graphic panel."""
    return is_compatible(node, *ALL)
