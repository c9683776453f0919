# SPDX-License-Identifier: GPL-2.0-only
"""Applying an overlay to a device tree, as a Pi's firmware does.

It takes two steps. link() fills in the overlay's references to nodes, which
are numbers called phandles. merge() then copies each fragment of the overlay
into the node that is its target. Parameters are set between the two.
"""

from __future__ import annotations

from collections.abc import Sequence

from ....errors import Failure
from .fdt import CELL_SIZE, Node, cell, string


def labels_needed(overlay: Node) -> list[str]:
    """Return the labels of the base tree that an overlay refers to."""
    fixups = overlay.find("__fixups__")
    return list(fixups.properties) if fixups else []


def tree_of_labels(labels: Sequence[str], first_phandle: int = 1) -> Node:
    """Return a base tree in which each label is an empty node of that name."""
    symbols = Node("__symbols__")
    root = Node("", children=[Node("aliases"), symbols])
    for phandle, label in enumerate(labels, first_phandle):
        symbols.properties[label] = string(f"/{label}")
        root.children.append(Node(label, {"phandle": cell(phandle)}))
    return root


def link(overlay: Node, base: Node) -> None:
    """Make the overlay's phandles fit the base tree."""
    # The overlay's own nodes get phandles above those of the base tree.
    increase = max(node.number("phandle") for node in base.walk())
    for node in overlay.walk():
        for phandle in node.cells("phandle"):
            node.properties["phandle"] = cell(phandle + increase)
    if local_fixups := overlay.find("__local_fixups__"):
        _increase_references(overlay, local_fixups, increase)

    # __fixups__ lists where the overlay refers to labels of the base tree.
    for label in labels_needed(overlay):
        paths = base["__symbols__"].strings(label)
        if not paths:
            raise Failure(f"the board has no label '{label}'")
        labelled = base[paths[0]]
        for place in overlay["__fixups__"].strings(label):
            path, name, offset = place.split(":")
            overlay[path].patch(name, int(offset),
                                labelled.properties["phandle"])


def _increase_references(node: Node, fixups: Node, increase: int) -> None:
    """Increase each phandle that a node of __local_fixups__ points to."""
    for name in fixups.properties:
        for offset in fixups.cells(name):
            data = node.properties[name][offset:offset + CELL_SIZE]
            phandle = int.from_bytes(data, "big")
            node.patch(name, offset, cell(phandle + increase))
    for child in fixups.children:
        _increase_references(node[child.name], child, increase)


def merge(overlay: Node, base: Node) -> None:
    """Copy the enabled fragments of a linked overlay into the base tree."""
    for fragment in merge_internal_fragments(overlay):
        target = _target(fragment, base)
        if not target:
            wanted = fragment.strings("target-path") or [fragment.name]
            raise Failure(f"the board has no target for {wanted[0]}")
        _apply_fragment(fragment, target)


def merge_internal_fragments(overlay: Node) -> list[Node]:
    """Apply the fragments whose target is in the overlay itself.

    Return the other enabled fragments, which are for the base tree.
    """
    for_base_tree = []
    for fragment in overlay.children:
        if not fragment.find("__overlay__"):
            continue
        has_path = "target-path" in fragment.properties
        target = None if has_path else _target(fragment, overlay)
        if target:
            _apply_fragment(fragment, target)
        else:
            for_base_tree.append(fragment)
    return for_base_tree


def _target(fragment: Node, root: Node) -> Node | None:
    """Find a fragment's target, by its path or else by its phandle."""
    paths = fragment.strings("target-path")
    if not paths:
        return root.by_phandle(fragment.number("target"))
    # A path that does not start with "/" starts with an alias.
    alias, _, rest = paths[0].partition("/")
    if not alias:
        return root.find(rest)
    aliased = root["aliases"].strings(alias)
    return root.find(f"{aliased[0]}/{rest}") if aliased else None


def _apply_fragment(fragment: Node, target: Node) -> None:
    contents = fragment["__overlay__"]
    # The target keeps its own phandle.
    properties = {name: value for name, value in contents.properties.items()
                  if name != "phandle"}
    _copy(Node(contents.name, properties, contents.children), target)


def _copy(source: Node, target: Node) -> None:
    target.properties.update(source.properties)
    for child in source.children:
        # A new node goes first, which decides the order of probing.
        if not target.find(child.name):
            target.children.insert(0, Node(child.name))
        _copy(child, target[child.name])
