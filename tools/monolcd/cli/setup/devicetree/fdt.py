# SPDX-License-Identifier: GPL-2.0-only
"""Reading a flattened device tree (.dtb or .dtbo) into a tree of nodes."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from ....errors import Failure

# The file format is in chapter 5 of the Devicetree Specification.
MAGIC = 0xd00dfeed
BEGIN_NODE = 1
END_NODE = 2
PROPERTY = 3
END = 9
# A cell is a big-endian number of this many bytes.
CELL_SIZE = 4


def cell(value: int) -> bytes:
    """Encode a number as the value of a property."""
    return value.to_bytes(CELL_SIZE, "big")


def string(text: str) -> bytes:
    """Encode a string as the value of a property."""
    return text.encode() + b"\0"


@dataclass
class Node:
    """A node of a device tree. It can be edited freely."""

    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)

    def cells(self, name: str) -> list[int]:
        """Return a property as numbers; none if it is missing."""
        value = self.properties.get(name, b"")
        return [int.from_bytes(value[start:start + CELL_SIZE], "big")
                for start in range(0, len(value), CELL_SIZE)]

    def number(self, name: str, default: int = 0) -> int:
        """Return the first number of a property, or else the default."""
        cells = self.cells(name)
        return cells[0] if cells else default

    def strings(self, name: str) -> list[str]:
        """Return a property as strings; none if it is missing."""
        value = self.properties.get(name, b"")
        return value.decode(errors="replace").split("\0")[:-1]

    def patch(self, name: str, offset: int, data: bytes) -> None:
        """Overwrite part of a property, which grows with zeros to fit."""
        old = self.properties.get(name, b"").ljust(offset, b"\0")
        self.properties[name] = old[:offset] + data + old[offset + len(data):]

    def find(self, path: str) -> Node | None:
        """Return the node at a path below this one, if there is one."""
        name, _, rest = path.strip("/").partition("/")
        if not name:
            return self
        for child in self.children:
            if child.name == name:
                return child.find(rest)
        return None

    def __getitem__(self, path: str) -> Node:
        """Return the node at a path below this one, which must exist."""
        node = self.find(path)
        if not node:
            raise Failure(f"the device tree has no node {path}")
        return node

    def walk(self) -> Iterator[Node]:
        """Yield this node and all nodes below it."""
        yield self
        for child in self.children:
            yield from child.walk()

    def by_phandle(self, phandle: int) -> Node | None:
        """Return the node that other nodes refer to by this number."""
        wanted = cell(phandle)
        for node in self.walk():
            if node.properties.get("phandle") == wanted:
                return node
        return None


def load(blob: bytes) -> Node:
    """Return the root node of a .dtb or .dtbo."""
    try:
        return _parse(blob)
    except (struct.error, IndexError, ValueError):
        raise Failure("not a device tree") from None


def _name_at(blob: bytes, offset: int) -> str:
    return blob[offset:blob.index(b"\0", offset)].decode("latin1")


def _parse(blob: bytes) -> Node:
    magic, _size, offset, names_offset = struct.unpack_from(">4I", blob)
    if magic != MAGIC:
        raise ValueError("wrong magic number")

    above_root = Node("")
    # The nodes that have begun and not yet ended
    open_nodes = [above_root]
    while True:
        token, = struct.unpack_from(">I", blob, offset)
        offset += CELL_SIZE
        if token == BEGIN_NODE:
            node = Node(_name_at(blob, offset))
            open_nodes[-1].children.append(node)
            open_nodes.append(node)
            offset += len(node.name) + 1
        elif token == PROPERTY:
            size, name_offset = struct.unpack_from(">2I", blob, offset)
            offset += 2 * CELL_SIZE
            name = _name_at(blob, names_offset + name_offset)
            open_nodes[-1].properties[name] = blob[offset:offset + size]
            offset += size
        elif token == END_NODE:
            open_nodes.pop()
        elif token == END:
            return above_root.children[0]
        # The next token starts at a multiple of CELL_SIZE.
        offset += -offset % CELL_SIZE
