# SPDX-License-Identifier: GPL-2.0-only
"""The device tree that the board boots with."""

import functools
import tempfile
from collections.abc import Sequence
from pathlib import Path

from monolcd.cli.setup.devicetree import fdt, merging
from monolcd.cli.setup.devicetree.fdt import Node

from . import firmware
from .host import BUILD, ROOT, locked, run

# No text or setting has a cell just above this.
MARK = 0xfefe0000


def compile_source(source: str) -> bytes:
    """Compile a tree or an overlay, keeping its labels."""
    with tempfile.NamedTemporaryFile() as blob:
        run("dtc", "-q", "-@", "-O", "dtb", "-o", blob.name, stdin=source)
        return blob.read()


@functools.cache
def overlays() -> Path:
    """The folder of the overlays that we ship."""
    with locked(BUILD / "overlays"):
        run("make", "overlays", cwd=ROOT)
    return BUILD / "overlays"


@functools.cache
def _base(machine: tuple[str, ...]) -> str:
    if "raspi0" in machine:
        source = Path(__file__).with_name("bcm2835.dts").read_text()
    else:
        with tempfile.NamedTemporaryFile() as blob:
            run(*machine, "-machine", f"dumpdtb={blob.name}")
            source = run("dtc", "-q", "-I", "dtb", "-O", "dts", blob.name)
    return source + Path(__file__).with_name("board.dts").read_text()


def _without_pin_groups(root: Node, groups: Sequence[Node]) -> None:
    """The board has no pin multiplexer, for which a device would wait."""
    for node in root.walk():
        if any(node.cells("pinctrl-0") == group.cells("phandle")
               for group in groups if "brcm,pins" in group.properties):
            node.properties.pop("pinctrl-0", None)
            node.properties.pop("pinctrl-names", None)


def build(machine: Sequence[str], source: str, config: Sequence[str],
          folders: Sequence[Path], words: bool = False) -> bytes:
    """QEMU's tree with our buses, more source, and config.txt's lines."""
    root = fdt.load(firmware.apply(
        compile_source(_base(tuple(machine)) + source), config,
        [*folders, overlays()], words))
    _without_pin_groups(root, root["gpio"].children)
    return firmware.flatten(root)


def _references(node: Node, path: str, labels: Sequence[str],
                fixups: Node) -> Node:
    """List the marked cells for the kernel; return the local ones."""
    local = Node(node.name, children=[
        _references(child, f"{path}/{child.name}", labels, fixups)
        for child in node.children])
    for name in node.properties:
        for at, value in enumerate(node.cells(name)):
            if not 0 < value - MARK < 0x1000:
                continue
            node.patch(name, 4 * at, fdt.cell(value - MARK))
            if value - MARK <= len(labels):
                table, key = fixups, labels[value - MARK - 1]
                entry = fdt.string(f"{path}:{name}:{4 * at}")
            elif name != "phandle":
                table, key, entry = local, name, fdt.cell(4 * at)
            else:
                continue
            table.properties[key] = table.properties.get(key, b"") + entry
    return local


def at_run_time(name: str, *settings: str) -> bytes:
    """What the command dtoverlay hands the kernel, for Board.overlay().

    The kernel resolves phandles itself. So that parameters and fragments can
    move them about first, they are given marked values, and then found again.
    """
    overlay = fdt.load((overlays() / f"{name}.dtbo").read_bytes())
    labels = list(overlay["__fixups__"].properties)
    merging.link(overlay, merging.tree_of_labels(labels, MARK + 1))
    for setting in settings:
        firmware.assign(setting, [overlay])
    root = Node("", children=merging.merge_internal_fragments(overlay))
    _without_pin_groups(root, list(root.walk()))
    fixups = Node("__fixups__")
    local = _references(root, "", labels, fixups)
    root.children += [fixups, Node("__local_fixups__", {}, local.children)]
    return firmware.flatten(root)
