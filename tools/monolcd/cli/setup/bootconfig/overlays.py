# SPDX-License-Identifier: GPL-2.0-only
"""An overlay that config.txt loads, together with its parameters."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from ..devicetree.fdt import Node
from ..devicetree.overlay_files import OURS, STOCK, OverlayFile
from ..hardware import controllers
from . import claims
from .claims import Claim, Resource
from .lines import Line

T = TypeVar("T")


class Setting(NamedTuple):
    """A "name=value" or a bare "name", and the line that has it."""

    line: Line
    text: str

    @property
    def name(self) -> str:
        """What stands before the "="."""
        return self.text.partition("=")[0]

    @property
    def value(self) -> str:
        """What follows the "=", or "" for a bare name."""
        return self.text.partition("=")[2]

    @property
    def is_off(self) -> bool:
        """Whether the value is one of the ways to write "off"."""
        return self.value in ("0", "n", "no", "off", "false")


@dataclass
class ConfiguredOverlay:
    """A dtoverlay= line, and the settings that its overlay has accepted.

    The settings come from that line and from the dtparam= lines below it.
    """

    line: Line
    name: str
    # None if the overlay's file is missing or damaged
    file: OverlayFile | None
    settings: list[Setting] = field(default_factory=list)

    @property
    def is_display(self) -> bool:
        """Whether it is one of our overlays, or a stock HD44780 overlay."""
        return self.name in OURS or self.name in STOCK

    @property
    def is_ours(self) -> bool:
        """Whether it is one of monolcd's overlays."""
        return self.name in OURS

    @property
    def parameters(self) -> list[str]:
        """The names of all parameters that the overlay has."""
        return self.file.parameters if self.file else []

    @property
    def words(self) -> list[str]:
        """Its name and then its settings, as the command dtoverlay takes."""
        return [self.name, *(setting.text for setting in self.settings)]

    @property
    def tree(self) -> Node:
        """The device tree that the overlay makes by itself."""
        return self.tree_with(self.settings)

    @property
    def node(self) -> Node:
        """The display's node in that tree."""
        return next(filter(controllers.is_display, self.tree.walk()))

    @property
    def claims(self) -> list[Claim]:
        """The GPIOs, addresses and so on that the display uses."""
        return claims.of_overlay(self.tree)

    @property
    def device_name(self) -> str:
        """Such as "/dev/lcd1", or "" for a panel without a text device."""
        for claim in self.claims:
            if claim.resource is Resource.DEVICE_NAME:
                return claim.place
        return ""

    def tree_with(self, settings: Iterable[Setting]) -> Node:
        """Return the tree for other settings, or fail if one is refused."""
        assert self.file
        return self.file.tree(*(setting.text for setting in settings))

    def is_same_display(self, other: ConfiguredOverlay) -> bool:
        """Tell whether two overlays are meant for one display.

        They are if they have the same place on a bus. So are two character
        modules, or two panels, with the same name in /dev.
        """
        resources = [Resource.I2C_ADDRESS, Resource.CHIP_SELECT,
                     Resource.PARALLEL_BUS]
        if controllers.is_panel(self.node) == controllers.is_panel(other.node):
            resources.append(Resource.DEVICE_NAME)
        theirs = other.claims
        return any(claim in theirs for claim in self.claims
                   if claim.resource in resources)

    def find_with_lines(self, find: Callable[[Node], list[T]]
                        ) -> list[tuple[Line, T]]:
        """Return what find(tree) returns, each item with the line to blame.

        The settings are applied one by one. The line to blame is that of the
        setting with which the item last appeared.
        """
        blamed = {item: self.line for item in find(self.tree_with([]))}
        for count, setting in enumerate(self.settings, 1):
            items = find(self.tree_with(self.settings[:count]))
            blamed = {item: blamed.get(item, setting.line) for item in items}
        return [(blamed[item], item) for item in find(self.tree)]
