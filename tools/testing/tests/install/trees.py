# SPDX-License-Identifier: GPL-2.0-only
"""Device trees as flat tables that read alike on every Raspberry Pi."""

import functools
import os
import re
from pathlib import Path

import pytest

from board import firmware
from board.devicetree import compile_source, overlays
from monolcd.cli.setup.devicetree import fdt

PI_FOLDER = Path(os.environ.get("PI_FIRMWARE") or "/boot/firmware")
# The stock overlays may also lie beside the trees.
PI_OVERLAYS = next(PI_FOLDER.glob("overlays"), PI_FOLDER)
PI_TREES = ("bcm2710-rpi-3-b-plus", "bcm2710-rpi-zero-2-w", "bcm2711-rpi-4-b",
            "bcm2712-rpi-5-b")
HAVE_PI = all((PI_FOLDER / f"{name}.dtb").exists() for name in PI_TREES)
needs_pi = pytest.mark.skipif(not HAVE_PI, reason=(
    f"no Raspberry Pi trees in {PI_FOLDER}: set PI_FIRMWARE"))

LABELS = ("spidev0", "spidev1", "spi0", "spi1", "gpio", "i2c_arm", "i2c0",
          "pwm")
# Properties that hold phandles, and the cells from one to the next
STRIDES = {"gpio": 3, "gpios": 3, "pwms": 4, "backlight": 1, "supply": 1,
           "controller": 1, "0": 1}
# The Pi 5's I2C buses get their cell counts from the overlay alone.
UNSEEN = ("phandle", "#address-cells", "#size-cells")

PLAIN = """/dts-v1/;
/ {
    compatible = "brcm,bcm2835";
    model = "A board with the labels of a Raspberry Pi";
    #address-cells = <1>;
    #size-cells = <1>;
    aliases { i2c0 = &i2c0; };
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    pwm: pwm { #pwm-cells = <3>; status = "disabled"; };
    i2c0: i2c-0 { status = "disabled"; };
    i2c_arm: i2c-1 { status = "disabled"; };
    spi0: spi-0 {
        #address-cells = <1>; #size-cells = <0>; status = "disabled";
        spidev0: spidev@0 { compatible = "spidev"; reg = <0>; };
        spidev1: spidev@1 { compatible = "spidev"; reg = <1>; };
    };
    spi1: spi-1 { #address-cells = <1>; #size-cells = <0>;
                  status = "disabled"; };
};"""


@functools.cache
def base(name="plain"):
    if name == "plain":
        return compile_source(PLAIN)
    return (PI_FOLDER / f"{name}.dtb").read_bytes()


def apply(*config, tree="plain", words=False):
    return firmware.apply(base(tree), config, (overlays(), PI_OVERLAYS),
                          words)


def _paths(node, path, labels):
    path = labels.get(path, path)
    yield path or "/", node
    for child in node.children:
        yield from _paths(child, f"{path}/{child.name}", labels)


def table(blob):
    """Return {node: {property: text}}, with paths in place of phandles."""
    def text(node, name, value):
        if re.fullmatch(rb"([ -~]+\0)+", value):
            return " ".join(value.decode("latin1").split("\0")[:-1])
        stride = STRIDES.get(name.rpartition("-")[2])
        return " ".join(targets.get(cell, "?") if stride and not at % stride
                        else str(cell)
                        for at, cell in enumerate(node.cells(name)))

    root = fdt.load(blob)
    labels = {root["__symbols__"].strings(label)[0]: label for label in LABELS}
    for label in ("spidev0", "spidev1"):
        labels[f"spi0/spidev@{label[-1]}"] = label
    nodes = dict(_paths(root, "", labels))
    targets = {phandle: path for path, node in nodes.items()
               for phandle in node.cells("phandle")}
    return {path: {name: text(node, name, value)
                   for name, value in node.properties.items()
                   if name not in UNSEEN} for path, node in nodes.items()}


def difference(old, new):
    """What changed from one table to another; what has gone is None."""
    changes = {}
    for path in old.keys() | new.keys():
        before, after = old.get(path, {}), new.get(path, {})
        if before != after:
            changes[path] = {name: after.get(name) for name in before | after
                             if before.get(name) != after.get(name)
                             } if path in new else None
    return changes
