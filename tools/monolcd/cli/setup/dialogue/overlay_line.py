# SPDX-License-Identifier: GPL-2.0-only
"""Changing an overlay line.

A line is handled as its words: the overlay's name, and then each setting, as
in ["st7066-i2c-lcd", "addr=0x3f", "16x2"].
"""

from __future__ import annotations

from collections.abc import Sequence


def text(words: Sequence[str]) -> str:
    """Return the line as config.txt has it."""
    return f"dtoverlay={','.join(words)}"


def parameter_of(setting: str) -> str:
    """Return the name in a setting such as "addr=0x3f"."""
    return setting.partition("=")[0]


def has(words: Sequence[str], parameter: str) -> bool:
    """Tell whether the line sets a parameter, to any value."""
    return parameter in map(parameter_of, words)


def without(words: Sequence[str], *parameters: str) -> list[str]:
    """Return the line without any setting of these parameters."""
    return [word for word in words if parameter_of(word) not in parameters]


def with_value(words: Sequence[str], parameter: str,
               value: object) -> list[str]:
    """Return the line with this value for one parameter."""
    setting = f"{parameter}={value}"
    present = [word for word in words if parameter_of(word) == parameter]
    if present == [setting]:
        return list(words)
    return [*without(words, parameter), setting]


def toggled(words: Sequence[str], setting: str) -> list[str]:
    """Return the line without a setting if it has it, and otherwise with."""
    if setting in words:
        return [word for word in words if word != setting]
    return [*words, setting]
