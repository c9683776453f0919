# SPDX-License-Identifier: GPL-2.0-only
"""Where the overlays and the Pi's own parameters for a config.txt are."""

from __future__ import annotations

import os
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from ....errors import Failure
from ..devicetree import overlay_files
from ..hardware.models import Model
from .configtxt import Config
from .lines import Line
from .target import Target


class SearchPath(NamedTuple):
    """The folders in which overlays are looked for."""

    folders: Sequence[Path]
    # The os_prefix= or overlay_prefix= line that chose the folder, if any
    prefix_line: Line | None = None


def _boot_folder(config: Config, target: Target) -> Path | None:
    """Return the nearest folder that has a folder "overlays"."""
    for folder in config.path.parent, target.boot_folder:
        if os.path.isdir(folder / "overlays"):
            return folder
    return None


def _prefixed(config: Config, model: Model) -> SearchPath | None:
    """Return the folder that os_prefix= or overlay_prefix= chooses."""
    last_lines = {line.key: line for line in config.lines
                  if not line.hidden_by(model)}
    overlay_prefix = last_lines.get("overlay_prefix")
    os_prefix = last_lines.get("os_prefix")
    name = overlay_prefix.value if overlay_prefix else "overlays"

    if os_prefix and not name.startswith("/"):
        folder = config.path.parent / (os_prefix.value + name).lstrip("/")
        # The firmware uses this folder only if it has a README.
        if os.path.exists(folder / "README"):
            return SearchPath([folder], os_prefix)
    if overlay_prefix:
        return SearchPath([config.path.parent / name.lstrip("/")],
                          overlay_prefix)
    return None


def for_config(config: Config, target: Target) -> SearchPath:
    """Return the firmware's folder of overlays, or else monolcd's own."""
    if prefixed := _prefixed(config, target.model):
        search_path = prefixed
    elif boot_folder := _boot_folder(config, target):
        search_path = SearchPath([boot_folder / "overlays"])
    else:
        search_path = SearchPath([target.installed_overlays])

    folder = search_path.folders[0]
    if folder.is_dir() and not os.access(folder, os.R_OK | os.X_OK):
        raise Failure(f"{folder}: Permission denied")
    return search_path


def base_parameters(config: Config, target: Target) -> Collection[str]:
    """Return the parameters of the Pi's own tree; none if they are unknown."""
    # The running tree is quicker to read than the .dtb files.
    if target.base_parameters:
        return target.base_parameters
    return overlay_files.base_parameters(
        _boot_folder(config, target) or config.path.parent)
