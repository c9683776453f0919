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

USUAL_FOLDER = "overlays"


class SearchPath(NamedTuple):
    """The folders in which overlays are looked for."""

    folders: Sequence[Path]
    # The os_prefix= or overlay_prefix= line that chose the folder, if any
    prefix_line: Line | None = None


def _boot_folder(config: Config, target: Target) -> Path | None:
    """Return the nearest folder that has a folder "overlays"."""
    for folder in config.path.parent, target.boot_folder:
        if os.path.isdir(folder / USUAL_FOLDER):
            return folder
    return None


def _chosen_by(config: Config, os_prefix: Line | None,
               overlay_prefix: Line | None) -> SearchPath | None:
    """Return the folder that these two lines choose, if they choose one."""
    def on_boot_partition(path: str) -> Path:
        # ".." cannot lead out of the partition.
        return config.path.parent / os.path.normpath(f"/{path}").lstrip("/")

    name = overlay_prefix.value if overlay_prefix else USUAL_FOLDER
    if os_prefix and not name.startswith("/"):
        folder = on_boot_partition(os_prefix.value + name)
        # The firmware uses this folder only if it has a README.
        if os.path.exists(folder / "README"):
            return SearchPath([folder], os_prefix)
    if overlay_prefix:
        return SearchPath([on_boot_partition(name)], overlay_prefix)
    return None


def _prefixed(config: Config, model: Model) -> SearchPath | None:
    """Return the folder that os_prefix= or overlay_prefix= chooses."""
    last_lines = {line.key: line for line in config.lines
                  if not line.hidden_by(model)}
    return _chosen_by(config, last_lines.get("os_prefix"),
                      last_lines.get("overlay_prefix"))


def _possible_lines(config: Config, key: str) -> list[Line | None]:
    """Return each line that may be the last to set key. None is no line."""
    possible: list[Line | None] = [None]
    for line in config.lines:
        if line.key == key:
            possible = [*possible, line] if line.sections else [line]
    return possible


def possible_folders(config: Config) -> list[Path]:
    """Return each folder of overlays that some boot of some Pi may read.

    The first is that of a boot for which no section applies. Others are for
    sections such as [pi5] and [tryboot].
    """
    folders = []
    for os_prefix in _possible_lines(config, "os_prefix"):
        for overlay_prefix in _possible_lines(config, "overlay_prefix"):
            chosen = _chosen_by(config, os_prefix, overlay_prefix)
            folders.append(chosen.folders[0] if chosen
                           else config.path.parent / USUAL_FOLDER)
    return folders


def for_config(config: Config, target: Target) -> SearchPath:
    """Return the firmware's folder of overlays, or else monolcd's own."""
    if prefixed := _prefixed(config, target.model):
        search_path = prefixed
    elif boot_folder := _boot_folder(config, target):
        search_path = SearchPath([boot_folder / USUAL_FOLDER])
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
