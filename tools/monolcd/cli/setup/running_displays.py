# SPDX-License-Identifier: GPL-2.0-only
"""Comparing the displays that are running with their lines in config.txt."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ... import screens
from ...screens import Screen
from . import live_tree
from .bootconfig.findings import Finding, Problem
from .bootconfig.overlays import ConfiguredOverlay
from .devicetree import references
from .devicetree.fdt import Node
from .hardware import controllers
from .live_tree import Device

# How the names begin of the properties that overlay parameters set
_SETTING_PREFIXES = ("clock-frequency", "compatible", "display-", "rotation",
                     "internal-buffer-width", "sitronix,", "spi-", "winstar,")
# The properties that refer to other nodes
_REFERENCE_SUFFIXES = ("-gpios", "pwms", "backlight", "led-controller",
                       "power-supply")


class _Identity(NamedTuple):
    """What tells one display from another, in any device tree."""

    is_panel: bool
    is_on_spi: bool
    address_or_chip_select: list[int]
    device_number: list[int]


def _identity(node: Node) -> _Identity:
    return _Identity(controllers.is_panel(node),
                     "spi-max-frequency" in node.properties,
                     node.cells("reg"), node.cells("sitronix,device-number"))


def _settings(node: Node) -> dict[str, object]:
    """Return a display's settings, in a form that is the same in any tree."""
    settings: dict[str, object] = {}
    for name, value in node.properties.items():
        if name.endswith(_REFERENCE_SUFFIXES):
            # Not the whole value, since phandles differ from tree to tree
            settings[name] = references.numbers(node, name)
        elif name.startswith(_SETTING_PREFIXES):
            settings[name] = value
    return settings


def displays() -> list[Device]:
    """Return the displays that are enabled in the running device tree."""
    return [device for device in live_tree.find(controllers.ALL)
            if device.enabled]


def device_of(overlay: ConfiguredOverlay,
              among: Sequence[Device] | None = None) -> Device | None:
    """Return the running display that an overlay line is meant for.

    among is the result of displays(), if the caller already has it.
    """
    if among is None:
        among = displays()
    candidates = [device for device in among
                  if _identity(device.node) == _identity(overlay.node)]
    exact = [device for device in candidates if agrees(device, overlay)]
    best = exact or candidates
    return best[-1] if best else None


def device_in(folder: Path) -> Device | None:
    """Return the running display whose device has this folder."""
    return next((device for device in displays() if device.folder == folder),
                None)


def was_refused(device: Device) -> bool:
    """Whether a node has no device, although the driver of its bus runs."""
    return bool(not device.folder and device.parent and device.parent.driver)


def agrees(device: Device, overlay: ConfiguredOverlay) -> bool:
    """Tell whether a running display has the settings of an overlay line."""
    return _settings(device.node) == _settings(overlay.node)


def is_running_as(device: Device, overlay: ConfiguredOverlay) -> bool:
    """Tell whether a running display is exactly that of an overlay line."""
    return (_identity(device.node) == _identity(overlay.node)
            and agrees(device, overlay))


def _connections(node: Node) -> set[tuple[str, int]]:
    bus = "SPI" if _identity(node).is_on_spi else "I2C"
    used = {(bus, number) for number in node.cells("reg")}
    for name in node.properties:
        if name.endswith("-gpios"):
            used |= {("GPIO", gpio) for gpio in references.numbers(node, name)}
    return used


def may_overlap(device: Device, overlay: ConfiguredOverlay) -> bool:
    """Tell whether both have one address, chip select or GPIO number.

    The numbers may belong to different buses or GPIO controllers.
    """
    return bool(_connections(device.node) & _connections(overlay.node))


def screen_of(folder: Path | None) -> Screen | None:
    """Return the /dev/lcdN or /dev/fbN of the device with this folder."""
    for screen in screens.every():
        if screen.folder == folder:
            return screen
    return None


def answers(screen: Screen) -> bool:
    """Tell whether the driver's latest transfer to a display succeeded.

    What the display shows does not change. If this user cannot open the
    device, the result is True.
    """
    if not screen.has_node:
        return True
    try:
        descriptor = os.open(screen.path,
                             os.O_RDONLY if screen.takes_text else os.O_WRONLY)
    except (PermissionError, FileNotFoundError):
        return True
    try:
        if screen.takes_text:
            os.fsync(descriptor)
        else:
            os.write(descriptor, b"")
    except OSError:
        return False
    finally:
        os.close(descriptor)
    return True


def differences(configured: Sequence[ConfiguredOverlay],
                running: Sequence[Device]) -> Iterator[Finding]:
    """Yield the lines that have changed since their display was started."""
    for overlay in configured:
        device = device_of(overlay, running)
        if overlay.is_ours and device and not agrees(device, overlay):
            yield Finding(overlay.line, Problem.NEEDS_REBOOT,
                          "the running display differs from config.txt: "
                          "sudo reboot")


def unanswered_lines(configured: Sequence[ConfiguredOverlay],
                     running: Sequence[Device]) -> Iterator[Finding]:
    """Yield the lines at whose I2C address no module answers."""
    for overlay in configured:
        device = device_of(overlay, running)
        if not device or device.bus != "i2c":
            continue
        screen = screen_of(device.folder)
        if screen and not answers(screen):
            address = overlay.node.number("reg")
            yield Finding(overlay.line, Problem.NO_ANSWER,
                          f"nothing answers at {address:#04x}; replace line "
                          f"{overlay.line.number} with what 'monolcd detect' "
                          "prints")
