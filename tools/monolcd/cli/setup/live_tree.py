# SPDX-License-Identifier: GPL-2.0-only
"""The running kernel's device tree, and the devices that it has made of it."""

from __future__ import annotations

import contextlib
import fcntl
import os
import struct
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from .devicetree.fdt import Node
from .pi import TREE, text_of

# From <linux/gpio.h>. The fields are the name, consumer, offset and flags.
GPIO_V2_GET_LINEINFO_IOCTL = 0xc100b405
GPIO_V2_LINE_INFO = struct.Struct("=32s32sI4xQ176x")
GPIO_V2_LINE_FLAG_USED = 1


@dataclass
class Device:
    """A node of the running device tree, and its device if it has one."""

    # The node's path in the tree
    path: str
    node: Node
    parent: Device | None
    # The device's folder in /sys/devices
    folder: Path | None

    @property
    def enabled(self) -> bool:
        """Whether neither the node nor one above it is disabled."""
        if self.parent and not self.parent.enabled:
            return False
        return self.node.strings("status") in ([], ["okay"], ["ok"])

    @property
    def driver(self) -> str:
        """The name of the driver that has the device, or ""."""
        if not self.folder or not (self.folder / "driver").exists():
            return ""
        return (self.folder / "driver").resolve().name

    @property
    def bus(self) -> str:
        """One of "i2c", "spi" and "platform", or "" without a device."""
        if not self.folder:
            return ""
        return (self.folder / "subsystem").resolve().name

    def gpio_consumer(self, number: int) -> str | None:
        """For a GPIO controller, return who uses one of its GPIOs."""
        if not self.folder:
            return None
        request = GPIO_V2_LINE_INFO.pack(b"", b"", number, 0)
        for chip in self.folder.glob("gpiochip*"):
            try:
                with open(f"/dev/{chip.name}", "rb") as file:
                    reply = fcntl.ioctl(file, GPIO_V2_GET_LINEINFO_IOCTL,
                                        request)
            except OSError:
                continue
            _, consumer, _, flags = GPIO_V2_LINE_INFO.unpack(reply)
            if flags & GPIO_V2_LINE_FLAG_USED:
                return str(consumer.rstrip(b"\0").decode(errors="replace"))
        return None


def is_visible() -> bool:
    """Tell whether there is a tree. A PC has none; a container hides it."""
    return os.path.isdir(TREE)


def scan() -> list[Device]:
    """Return every node, with the root first. That takes seconds on a Zero."""
    return _read_devices(folder for folder, _ in _walk())


def find(compatibles: Collection[str]) -> list[Device]:
    """Return the nodes that have one of these compatible strings."""
    wanted = []
    for folder, names in _walk():
        if "compatible" in names:
            strings = text_of(Path(folder, "compatible")).split("\0")
            if any(string in compatibles for string in strings):
                wanted.append(folder)
    return _read_devices(wanted)


def read_node(folder: str | Path) -> Node:
    """Return a node of the running tree, without its children."""
    node = Node(os.path.basename(folder))
    for entry in _entries(folder):
        if entry.is_file():
            with contextlib.suppress(OSError), open(entry, "rb") as file:
                node.properties[entry.name] = file.read()
    return node


def _entries(folder: str | Path) -> list[os.DirEntry[str]]:
    """Return a folder's entries by name; none if it cannot be read."""
    try:
        with os.scandir(folder) as entries:
            return sorted(entries, key=lambda entry: entry.name)
    except OSError:
        return []


def _walk() -> Iterator[tuple[str, list[str]]]:
    """Yield each node's folder, and the names of its properties."""
    for folder, subfolders, names in os.walk(TREE):
        subfolders.sort()
        yield folder, names


def _link_target(link: str) -> str:
    """Follow one link. This is much faster than os.path.realpath()."""
    return os.path.normpath(
        os.path.join(os.path.dirname(link), os.readlink(link)))


def _device_folders() -> dict[str, Path]:
    """Return the folder of each device, by the folder of its node."""
    folders = {}
    # An I2C adapter shares its node with its controller, a platform device.
    # The controller comes last, and so replaces it.
    for bus in "i2c", "spi", "platform":
        for entry in _entries(f"/sys/bus/{bus}/devices"):
            with contextlib.suppress(OSError):
                device = _link_target(entry.path)
                folders[_link_target(f"{device}/of_node")] = Path(device)
    return folders


def _read_devices(node_folders: Iterable[str]) -> list[Device]:
    """Read the nodes in these folders, and those above them."""
    device_folders = _device_folders()
    devices: dict[str, Device] = {}

    def read(folder: str) -> Device:
        if folder not in devices:
            path = folder.removeprefix(str(TREE))
            parent = read(os.path.dirname(folder)) if path else None
            node = read_node(folder)
            if parent:
                parent.node.children.append(node)
            devices[folder] = Device(path or "/", node, parent,
                                     device_folders.get(folder))
        return devices[folder]

    return [read(folder) for folder in node_folders]


def kernel_log() -> list[str]:
    """Return the kernel's messages; none if this user may not read them."""
    messages = []
    with contextlib.suppress(OSError):
        descriptor = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        with open(descriptor, "rb", buffering=0) as file:
            # Each read gives "level,number,time,flags;message\n" and details.
            while record := file.read(8192):
                text = record.decode(errors="replace").partition(";")[2]
                messages.append(text.partition("\n")[0])
    return messages
