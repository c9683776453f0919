# SPDX-License-Identifier: GPL-2.0-only
"""An I2C bus, reached through /dev/i2c-N."""

from __future__ import annotations

import enum
import errno
import fcntl
import os
from pathlib import Path

from ...errors import Failure
from . import pi

# From <linux/i2c-dev.h>
I2C_SLAVE, I2C_SLAVE_FORCE = 0x0703, 0x0706
DEVICES = Path("/sys/bus/i2c/devices")


class Reply(enum.Enum):
    """The result of a write."""

    ACKNOWLEDGED = enum.auto()
    NO_ANSWER = enum.auto()
    # The adapter cannot send it. Some cannot send an empty write.
    NOT_SENT = enum.auto()


def is_on(number: int) -> bool:
    """Tell whether the kernel has this bus."""
    return (DEVICES / f"i2c-{number}").exists()


def node_of(number: int) -> Path | None:
    """Return a bus's node in /dev, if it has one."""
    node = Path(f"/dev/i2c-{number}")
    return node if node.exists() else None


def _how_to_get(number: int) -> str:
    """Return what to do when /dev/i2c-N is missing."""
    if is_on(number):
        return "to get it, run: sudo modprobe i2c-dev"
    if number == 1:
        return ("I2C is off. To turn it on, run: sudo dtparam i2c_arm=on; "
                "sudo modprobe i2c-dev")
    return f"'ls {DEVICES}' lists the buses"


class Bus:
    """An open bus. Reads and writes go to the address that was selected."""

    def __init__(self, number: int) -> None:
        self.number = number
        name = f"/dev/i2c-{number}"
        try:
            self._fd = os.open(name, os.O_RDWR)
        except PermissionError:
            raise Failure(f"cannot open {name}: run this with sudo") from None
        except OSError as error:
            raise Failure(
                f"{name}: {error.strerror}: {_how_to_get(number)}") from None

    def __enter__(self) -> Bus:
        return self

    def __exit__(self, *exception: object) -> None:
        os.close(self._fd)

    def select(self, address: int) -> bool:
        """Select an address. Return False if a driver holds it."""
        try:
            fcntl.ioctl(self._fd, I2C_SLAVE, address)
        except OSError as error:
            if error.errno != errno.EBUSY:
                raise
            return False
        return True

    def select_by_force(self, address: int) -> None:
        """Select an address although a driver holds it."""
        fcntl.ioctl(self._fd, I2C_SLAVE_FORCE, address)

    def read(self, count: int) -> bytes:
        """Read so many bytes. Return none if nothing answers."""
        try:
            return os.read(self._fd, count)
        except OSError:
            return b""

    def write(self, data: bytes) -> Reply:
        """Write the bytes, or with none, only send the address."""
        try:
            os.write(self._fd, data)
        except OSError as error:
            if error.errno == errno.EOPNOTSUPP:
                return Reply.NOT_SENT
            return Reply.NO_ANSWER
        return Reply.ACKNOWLEDGED

    def device_folder(self, address: int) -> Path:
        """Return the folder in /sys of the kernel's device at an address."""
        return (DEVICES / f"{self.number}-{address:04x}").resolve()

    def overlay_parameters(self) -> list[str]:
        """Return what an overlay line needs in order to use this bus."""
        if self.number == 1:
            return []
        alias = f"i2c{self.number}"
        node = DEVICES / f"i2c-{self.number}/of_node"
        if not node.exists():
            return [f"i2c-path={alias}"]
        # The alias with this number may belong to another bus, or be missing.
        path = str(node.resolve()).removeprefix(str(pi.TREE))
        if pi.text_of(pi.TREE / "aliases" / alias) == path:
            return [f"i2c-path={alias}"]
        return [f"i2c-path={path}"]
