# SPDX-License-Identifier: GPL-2.0-only
"""Wiring advice in words, from the table in hardware/modules.py."""

from __future__ import annotations

import textwrap

from ..hardware import wiring
from ..hardware.modules import Kind, Module
from ..hardware.wiring import Rail, Wires

WIDTH = 79

SHIFTER_CHOICES = """\
This module runs at 5 V, and a Pi's pins take at most 3.3 V. Its pull-up
resistors to 5 V would raise SDA and SCL above that. You have three choices:
  1. Use a bidirectional level shifter, as below. This is the safe way.
  2. Remove the module's two pull-up resistors, and wire SDA and SCL directly.
     This is safe for the Pi, but 3.3 V is slightly too low for the module.
  3. Wire SDA and SCL directly, and leave the resistors. Many people do, but
     the pins then get about 3.8 V. That is over the Pi's limit, and at your
     own risk."""
FOUND_BACKPACK = (
    "A backpack at 5 V puts more than 3.3 V on the Pi's pins unless it has a "
    'level shifter or its pull-up resistors are removed: see "I2C modules at '
    '5 V" in wiring.md.')
WEAK_ACKNOWLEDGMENT = (
    "Only if your module has an ST7032 or ST7567S, and no backpack: that chip "
    "may be too weak to pull SDA low against the Pi's pull-up resistors. It "
    "then never answers, although it is wired correctly. Put a PCA9515 buffer "
    "between them, or use i2c-gpio on two other pins with 4.7 to 10 kΩ "
    'pull-ups: see "Nothing answers on I2C" in troubleshooting.md.')
ONLY_3_3_VOLTS = ("WARNING: This module runs at 3.3 V. 5 V on its supply pin "
                  "can destroy it, and the Pi.")
GROUND_READ_WRITE = (
    "WARNING: This module runs at 5 V, and 5 V destroys a Pi's pins. R/W must "
    "be connected to ground, so that the module never drives them.")


def paragraph(text: str) -> str:
    """Break a text into lines that fit a terminal."""
    return textwrap.fill(text, WIDTH, break_on_hyphens=False)


def _table(wires: Wires) -> list[str]:
    width = max(len(wire.pin) for wire in wires)
    return [f"  {wire.pin:{width}}  {wire.destination}" for wire in wires]


def _sentences(module: Module) -> list[str]:
    sentences = []
    if module.backlight:
        supply, resistor = module.backlight
        sentences.append(f"The backlight takes {supply}, through a resistor "
                         f"of {resistor}.")
    sentences += module.notes
    sentences.append(f'See "{module.section}" in wiring.md, in the manual.')
    return sentences


def how_to_wire(module: Module) -> str:
    """Return all that a user must connect for this module."""
    if not module.wires:
        return "Turn the Pi's power off, and plug the board onto its header."
    lines = []
    for caution in module.cautions:
        lines += [paragraph(f"WARNING: {caution}"), ""]
    if module.needs_level_shifter:
        lines += [SHIFTER_CHOICES, ""]
    lines.append("Turn the Pi's power off. Then connect the module's pins:")
    lines += _table(module.wires)
    if module.ties:
        lines.append("Also connect each of these pins that it has, or it may "
                     "stay blank:")
        lines += _table(module.ties)
    if module.needs_level_shifter:
        lines.append("Connect the level shifter's pins:")
        lines += _table(wiring.LEVEL_SHIFTER)
    lines += map(paragraph, _sentences(module))
    if module.supply is Rail.VOLTS_3_3:
        lines.append(paragraph(ONLY_3_3_VOLTS))
    elif module.kind is Kind.CHARACTER_GPIO:
        lines.append(paragraph(GROUND_READ_WRITE))
    return "\n".join(lines)
