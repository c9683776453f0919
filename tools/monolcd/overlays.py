# SPDX-License-Identifier: GPL-2.0-only
"""One overlay at a time, on a tree that has nothing but what it refers to."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from pathlib import Path

from . import dtoverlay, fdt, overrides
from .fdt import Node, string

OURS = ("st7066-adafruit-plate", "st7066-i2c-lcd", "st7066-lcd", "st7565-fb")
# Raspberry Pi's own, whose nodes st7066 binds too
STOCK = ("hd44780-i2c-lcd", "hd44780-lcd")


class Overlay:
    def __init__(self, path: Path) -> None:
        self._blob = path.read_bytes()
        self.parameters = overrides.names(fdt.load(self._blob))

    @functools.lru_cache(maxsize=None)
    def alone(self, *settings: str) -> Node:
        """The tree, which is not to be changed."""
        overlay = fdt.load(self._blob)
        labels = (overlay.find("__fixups__") or Node("")).properties
        root = dtoverlay.only_labels(list(labels))
        dtoverlay.link(overlay, root)
        for setting in settings:
            dtoverlay.assign(setting, [overlay], setting.endswith("-pi5"))
        for fragment in overlay.children:
            for path in fragment.strings("target-path"):
                if path != "/":
                    name = path.rstrip("/").rpartition("/")[2]
                    fragment.properties["target-path"] = string(f"/{name}")
                    if not root.find(name):
                        root.children.append(Node(name))
        dtoverlay.merge(overlay, root)
        return root


def find(name: str, folders: Sequence[Path]) -> Path | None:
    return next((path for folder in folders for path in folder.glob("*.dtbo")
                 if path.stem == name), None)


def base_parameters(folder: Path) -> set[str]:
    """What dtparam takes beside an overlay's parameters, on any Pi."""
    return {name for path in folder.glob("bcm27*.dtb")
            for name in overrides.names(fdt.load(path.read_bytes()))}
