# SPDX-License-Identifier: GPL-2.0-only
"""What checking a config.txt needs to know besides the file itself."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from ..hardware.models import Model


class Target(NamedTuple):
    """The Pi that a config.txt is meant for, and what this computer offers.

    The folders are used if there are no overlays beside the config.txt.
    """

    model: Model
    # This computer's boot partition, which a PC does not have
    boot_folder: Path
    # Where monolcd keeps its own copies of its overlays
    installed_overlays: Path
    # The parameters of the running device tree, if this computer is that Pi
    base_parameters: Collection[str] = ()
