# SPDX-License-Identifier: GPL-2.0-only
"""Compiled overlay files (.dtbo), and the nodes that each one adds."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from ....errors import Failure
from . import fdt, merging, parameters
from .fdt import Node

# monolcd's overlays
OURS = ("ssd1306-fb", "ssd1306-i2c-fb", "st7066-adafruit-plate",
        "st7066-i2c-lcd", "st7066-lcd", "st7565-fb", "st7565-gpio-fb",
        "st7567-i2c-fb")
# Raspberry Pi's own overlays, whose displays st7066 drives too
STOCK = ("hd44780-i2c-lcd", "hd44780-lcd")
# Raspberry Pi's own overlays for OLEDs, which keep the kernel's drivers
STOCK_OLEDS = ("sh1106-spi", "ssd1306", "ssd1306-spi")
# A regular expression for the start of a line that loads one of OURS
OUR_DIRECTIVE = f"dtoverlay=(?:{'|'.join(OURS)})"


class OverlayFile:
    """An overlay that can be tried without the device tree of a Pi."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._blob = path.read_bytes()
        self._trees: dict[tuple[str, ...], Node] = {}
        self.parameters = parameters.names(fdt.load(self._blob))

    def tree(self, *settings: str) -> Node:
        """Apply the overlay to a tree that has only the nodes that it needs.

        The result is kept for the next call, so it must not be changed.
        """
        if settings not in self._trees:
            self._trees[settings] = self._apply(settings)
        return self._trees[settings]

    def _apply(self, settings: Sequence[str]) -> Node:
        overlay = fdt.load(self._blob)
        root = merging.tree_of_labels(merging.labels_needed(overlay))
        merging.link(overlay, root)
        for setting in settings:
            # The checker accepts values like "18-pi5", and warns of them.
            parameters.assign(overlay, setting,
                              any_word_is_on=setting.endswith("-pi5"))
        _add_path_targets(overlay, root)
        merging.merge(overlay, root)
        return root


def _add_path_targets(overlay: Node, root: Node) -> None:
    """Give root a node for each fragment that names its target by a path.

    The node gets the path's last name, and the fragment is pointed at it.
    """
    for fragment in overlay.children:
        for path in fragment.strings("target-path"):
            if path == "/":
                continue
            name = path.rstrip("/").rpartition("/")[2]
            fragment.properties["target-path"] = fdt.string(f"/{name}")
            if not root.find(name):
                root.children.append(Node(name))


def load(name: str, folders: Sequence[Path]) -> OverlayFile | None:
    """Read an overlay from the first folder that has it.

    Return None if it is missing, unreadable or damaged.
    """
    paths = [folder / f"{name}.dtbo" for folder in folders]
    path = next(filter(os.path.lexists, paths), None)
    if not path or "/" in name:
        return None
    try:
        file = OverlayFile(path)
        file.tree()
    except (Failure, OSError):
        return None
    return file


def base_parameters(folder: Path) -> set[str]:
    """Return the parameters of all the Pi device trees in a folder."""
    names = set()
    for path in folder.glob("bcm27*.dtb"):
        try:
            names.update(parameters.names(fdt.load(path.read_bytes())))
        except OSError as error:
            raise Failure(f"{path}: {error.strerror}") from None
        except Failure as failure:
            raise Failure(f"{path}: {failure}") from None
    return names
