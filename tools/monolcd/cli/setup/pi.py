# SPDX-License-Identifier: GPL-2.0-only
"""The Pi that this program runs on: its model, and where its config.txt is."""

from __future__ import annotations

from pathlib import Path

from . import installation
from .bootconfig.target import Target
from .hardware import models
from .hardware.models import Model

# The running kernel's device tree
TREE = Path("/sys/firmware/devicetree/base")


def text_of(path: Path) -> str:
    """Return a file's text, or "" if it cannot be read."""
    try:
        return path.read_text(errors="replace").strip("\0\n")
    except OSError:
        return ""


def model() -> Model | None:
    """Return this computer's model, if it is a known Raspberry Pi."""
    return models.described(text_of(TREE / "model"),
                            text_of(TREE / "serial-number"))


def config_txt() -> Path:
    """Return the path of the config.txt that the firmware reads."""
    new = Path("/boot/firmware/config.txt")
    # Since Debian 12, this one only says that the file has moved.
    old = Path("/boot/config.txt")
    return old if old.exists() and not new.exists() else new


def target(wanted: Model | None = None) -> Target:
    """Return what is needed to check a config.txt for a model of Pi.

    By default the model is this Pi's, or else that of the virtual board.
    """
    own = model()
    wanted = wanted or own or models.VIRTUAL_BOARD
    base_parameters = []
    if wanted == own:
        base_parameters = [path.name for path in TREE.glob("__overrides__/*")]
    return Target(wanted, config_txt().parent, installation.overlay_folder(),
                  base_parameters)
