# SPDX-License-Identifier: GPL-2.0-only
"""The GPIOs and PWM channels that a node's properties refer to.

Each entry of such a property is a controller's phandle, the number of a GPIO
or channel, and one or two further cells.
"""

from __future__ import annotations

from typing import NamedTuple

from .fdt import Node

_CELLS_PER_GPIO = 3
_CELLS_PER_PWM = 4


class Reference(NamedTuple):
    """One GPIO or PWM channel of one controller."""

    controller: Node
    number: int


def _entries(node: Node, name: str) -> list[tuple[int, int]]:
    """Return the phandle and the number in each entry of a property."""
    if name == "pwms":
        size = _CELLS_PER_PWM
    elif name in ("gpio", "gpios") or name.endswith(("-gpio", "-gpios")):
        size = _CELLS_PER_GPIO
    else:
        return []
    cells = node.cells(name)
    return [(cells[start], cells[start + 1])
            for start in range(0, len(cells) - 1, size)]


def numbers(node: Node, name: str) -> list[int]:
    """Return the numbers of the GPIOs or channels in a property."""
    return [number for _, number in _entries(node, name)]


def of(root: Node, node: Node, name: str) -> list[Reference]:
    """Return what a property refers to; nothing if it is of another kind."""
    return [Reference(controller, number)
            for phandle, number in _entries(node, name)
            if (controller := root.by_phandle(phandle))]
