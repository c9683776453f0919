# SPDX-License-Identifier: GPL-2.0-only
"""A stand-in for the Pi's firmware: it makes the device tree for the kernel.

The real firmware logs a mistake and boots without the setting. This fails.
"""

import struct
from collections.abc import Sequence
from pathlib import Path

from monolcd.cli.setup.bootconfig.lines import LINE_LIMIT, Directive, Line
from monolcd.cli.setup.bootconfig.suggestions import hint
from monolcd.cli.setup.devicetree import fdt, merging, parameters
from monolcd.cli.setup.devicetree.fdt import Node
from monolcd.errors import Failure

HEADER = struct.Struct(">10I")
VERSION = 17
LAST_COMPATIBLE_VERSION = 16
NO_MEMORY_RESERVATIONS = bytes(16)


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % fdt.CELL_SIZE)


def _flatten_node(node: Node, name_offsets: dict[str, int]) -> bytes:
    data = fdt.cell(fdt.BEGIN_NODE) + _padded(fdt.string(node.name))
    for name, value in node.properties.items():
        data += struct.pack(">3I", fdt.PROPERTY, len(value),
                            name_offsets[name])
        data += _padded(value)
    for child in node.children:
        data += _flatten_node(child, name_offsets)
    return data + fdt.cell(fdt.END_NODE)


def flatten(root: Node) -> bytes:
    """Return a tree as the contents of a .dtb file."""
    names = b""
    name_offsets = {}
    for node in root.walk():
        for name in node.properties:
            if name not in name_offsets:
                name_offsets[name] = len(names)
                names += fdt.string(name)
    nodes = _flatten_node(root, name_offsets) + fdt.cell(fdt.END)

    nodes_offset = HEADER.size + len(NO_MEMORY_RESERVATIONS)
    names_offset = nodes_offset + len(nodes)
    boot_cpu = 0
    header = HEADER.pack(
        fdt.MAGIC, names_offset + len(names), nodes_offset, names_offset,
        HEADER.size, VERSION, LAST_COMPATIBLE_VERSION, boot_cpu, len(names),
        len(nodes))
    return header + NO_MEMORY_RESERVATIONS + nodes + names


def _load_overlay(name: str, base: Node, folders: Sequence[Path]) -> Node:
    """Read an overlay from the first folder that has it, and link it."""
    files = {path.stem: path for folder in reversed(folders)
             for path in folder.glob("*.dtbo")}
    if name not in files:
        raise Failure(f"no overlay '{name}'{hint(name, list(files))}")
    overlay = fdt.load(files[name].read_bytes())
    merging.link(overlay, base)
    return overlay


def assign(setting: str, trees: Sequence[Node], words: bool = False) -> None:
    """Give name=value to the first of the trees that has that parameter.

    words chooses the behaviour since May 2026; see parameters.assign().
    """
    name = setting.partition("=")[0]
    known = []
    for tree in trees:
        known += parameters.names(tree)
        if name in known:
            parameters.assign(tree, setting, any_word_is_on=words)
            return
    raise Failure(f"no parameter '{name}'{hint(name, known)}")


def apply(base: bytes, config: Sequence[str], folders: Sequence[Path],
          words: bool = False) -> bytes:
    """Apply lines of config.txt to a .dtb, with overlays from the folders."""
    root = fdt.load(base)
    # An overlay takes parameters until the next dtoverlay= line.
    overlay = Node("")
    for number, text in enumerate(config, 1):
        line = Line(text.strip(), number)
        if not line.text or line.text.startswith("#"):
            continue
        if len(line.text) > LINE_LIMIT:
            raise Failure(f"{line.text}: the firmware reads only {LINE_LIMIT} "
                          "characters; go on in a dtparam= line")
        if line.directive is Directive.OTHER:
            raise Failure(f"{line.text}: not a dtoverlay= or dtparam= line")
        if line.directive is Directive.OVERLAY:
            merging.merge(overlay, root)
            overlay = Node("")
            if line.overlay_name:
                overlay = _load_overlay(line.overlay_name, root, folders)
        for setting in line.settings:
            assign(setting, (overlay, root), words)
    merging.merge(overlay, root)
    return flatten(root)
