# SPDX-License-Identifier: GPL-2.0-only
"""The settings that a new overlay line takes over from the one it replaces.

Without them the driver would use its default pins, to which the user may have
connected something else.
"""

from __future__ import annotations

import re

from ..bootconfig.overlays import ConfiguredOverlay
from . import overlay_line
from .overlay_line import parameter_of

# Our overlay for each of Raspberry Pi's. It has all of their parameters.
OURS_FOR_STOCK = {"hd44780-lcd": "st7066-lcd",
                  "hd44780-i2c-lcd": "st7066-i2c-lcd"}
# The stock overlays are 16x2 by default, and ours 20x4.
STOCK_SIZE = ("display_width=16", "display_height=2")

_CHIP_SELECT = re.compile(r"spi\d-\d")
_WIRING = re.compile(
    r"pin_\w+ | \w+_pin(_pi5)? | \w+_active_low | no_bl | no_reset"
    f" | {_CHIP_SELECT.pattern}", re.VERBOSE)
_ADDRESS = ("addr", "i2c-path")
# These parameters describe the same wire as another one.
_SAME_WIRE = {"no_bl": "pin_bl", "pin_bl_pwm": "pin_bl",
              "led_pwm_pin": "led_pin", "no_reset": "reset_pin",
              "enable_pin": "wr_pin"}
# Each of these is for a board with pins of its own.
_BOARDS = {"mjkdz", "mcp23008", "aip31068", "st7032", "gfx-hat"}


def _wire_of(setting: str) -> str:
    """Return a name that all parameters for one wire have in common."""
    parameter = parameter_of(setting).removesuffix("_pi5")
    if _CHIP_SELECT.fullmatch(parameter):
        return "chip select"
    return _SAME_WIRE.get(parameter, parameter)


def _is_wiring(setting: str, old: ConfiguredOverlay) -> bool:
    # In a line of ours, another address means another display.
    parameter = parameter_of(setting)
    return (bool(_WIRING.fullmatch(parameter))
            or (parameter in _ADDRESS and not old.is_ours))


def with_wiring_of(old: ConfiguredOverlay, words: list[str]) -> list[str]:
    """Return a line with the old line's pins, unless it names others."""
    name, *settings = old.words
    if (OURS_FOR_STOCK.get(name, name) != words[0]
            or _BOARDS.intersection(settings) != _BOARDS.intersection(words)):
        return words
    named = [_wire_of(setting) for setting in words[1:]]
    return words + [setting for setting in settings
                    if _is_wiring(setting, old)
                    and _wire_of(setting) not in named]


def as_our_line(overlay: ConfiguredOverlay) -> list[str]:
    """Return the line that drives the same display with our overlay."""
    if overlay.is_ours:
        return overlay.words
    name, *settings = overlay.words
    size = [default for default in STOCK_SIZE
            if not overlay_line.has(settings, parameter_of(default))]
    return [OURS_FOR_STOCK[name], *settings, *size]
