# SPDX-License-Identifier: GPL-2.0-only
"""Choosing the display that a program means."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import NamedTuple, Union

from .. import screens
from ..errors import DisplayNotFound
from ..screens import Screen

Device = Union[str, "os.PathLike[str]"]

# The kernel's name for an I2C device, such as 1-0027
I2C_NAME = re.compile(r"(\d+)-([0-9a-f]{4})")


class I2cPlace(NamedTuple):
    """An address on one of the I2C buses."""

    port: int
    address: int

    def __str__(self) -> str:
        return f"address {self.address:#04x} of I2C bus {self.port}"


def i2c_place(folder: Path) -> I2cPlace | None:
    """Return where a device is, given its folder in /sys, if it is on I2C."""
    match = I2C_NAME.fullmatch(folder.name)
    return I2cPlace(int(match[1]), int(match[2], 16)) if match else None


def _text_devices() -> list[Screen]:
    """Return the text devices: those of modules first, and then by name."""
    found = [screen.sibling(text=True) for screen in screens.reachable()]
    return sorted((screen for screen in found if screen),
                  key=lambda screen: (screen.is_panel, screen.path))


def find(device: Device | None, wanted: I2cPlace | None) -> Screen:
    """Return the display to use, or raise DisplayNotFound.

    device names it. Otherwise a display that is the only one is taken as it
    is. Of several, the I2C address picks one, and the port decides between
    equal addresses. Without such a match, a display that is not on I2C is
    preferred.
    """
    if device is not None:
        return screens.named(device)
    found = _text_devices()
    if not found:
        raise DisplayNotFound(
            "no display takes text: run sudo monolcd setup, or add ,text to "
            "the overlay line of a panel")
    if len(found) == 1:
        return found[0]

    on_i2c = {place: screen for screen in found
              if (place := i2c_place(screen.folder))}
    if wanted in on_i2c:
        return on_i2c[wanted]
    for place, screen in on_i2c.items():
        if wanted and place.address == wanted.address:
            return screen
    for screen in found:
        if not i2c_place(screen.folder):
            return screen
    if not wanted:
        return found[0]
    listed = ", ".join(f"{screen} is at {place.address:#04x}"
                       for place, screen in on_i2c.items())
    raise DisplayNotFound(
        f"no display is at the I2C address {wanted.address:#04x}: {listed}")
