# SPDX-License-Identifier: GPL-2.0-only
"""A flattened device tree as nodes that can be edited freely."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import libfdt

from .host import Failure

# What an arm64 kernel accepts
MAX_SIZE = 2 << 20


def cell(value: int) -> bytes:
    return value.to_bytes(4, "big")


def string(text: str) -> bytes:
    return text.encode() + b"\0"


@dataclass
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return [int.from_bytes(value[at:at + 4], "big")
                for at in range(0, len(value), 4)]

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode().split("\0")[:-1]

    def patch(self, name: str, offset: int, data: bytes) -> None:
        """Overwrite part of a property, which grows with zeros to fit."""
        old = self.properties.get(name, b"").ljust(offset, b"\0")
        self.properties[name] = old[:offset] + data + old[offset + len(data):]

    def find(self, path: str) -> "Node | None":
        """The node at a path below this one."""
        name, _, rest = path.strip("/").partition("/")
        if not name:
            return self
        return next((child.find(rest) for child in self.children
                     if child.name == name), None)

    def __getitem__(self, path: str) -> "Node":
        node = self.find(path)
        if not node:
            raise Failure(f"the device tree has no node {path}")
        return node

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def by_phandle(self, phandle: int) -> "Node | None":
        return next((node for node in self.walk()
                     if node.properties.get("phandle") == cell(phandle)), None)


def load(blob: bytes) -> Node:
    """Return the root of a .dtb or .dtbo."""
    def read(offset: int) -> Node:
        node = Node(tree.get_name(offset))
        at = tree.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            value = tree.get_property_by_offset(at)
            node.properties[value.name] = bytes(value)
            at = tree.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = tree.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            node.children.append(read(at))
            at = tree.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    try:
        tree = libfdt.Fdt(blob)
        return read(0)
    except libfdt.FdtException as error:
        raise Failure(f"not a device tree: {error}") from None


def save(root: Node) -> bytes:
    """Flatten a tree, without memory reservations."""
    def write(node: Node) -> None:
        with writer.add_node(node.name):
            for name, value in node.properties.items():
                writer.property(name, value)
            for child in node.children:
                write(child)

    writer = libfdt.FdtSw(MAX_SIZE)
    writer.finish_reservemap()
    write(root)
    tree = writer.as_fdt()
    tree.pack()
    return bytes(tree.as_bytearray())
