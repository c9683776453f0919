# SPDX-License-Identifier: GPL-2.0-only
"""The GPIOs, PWM channels, addresses and device names that an overlay uses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from ..devicetree import references
from ..devicetree.fdt import Node
from ..hardware import controllers, limits
from ..hardware.header import BUS_GPIOS, Bus

# The labels that the Pi's device tree gives to the buses
_BUS_OF_LABEL = {
    "i2c_arm": Bus.I2C,
    "i2c1": Bus.I2C,
    "spi0": Bus.SPI0,
    "i2s": Bus.I2S,
    "i2s_clk_producer": Bus.I2S,
    "i2s_clk_consumer": Bus.I2S,
}
# The property of a pin multiplexer's node that lists GPIOs
_PIN_GROUP = "brcm,pins"


class Resource(Enum):
    """What only one device can use. The value is its form in messages."""

    GPIO = "GPIO {number}"
    PWM_CHANNEL = "PWM channel {number}"
    I2C_ADDRESS = "address {number:#04x} on {place}"
    CHIP_SELECT = "chip select {number} of {place}"
    PARALLEL_BUS = "the bus of the parallel panel"
    DEVICE_NAME = "the name {place}"
    NODE = "node {place}"


class Claim(NamedTuple):
    """The use of one resource."""

    resource: Resource
    number: int = 0
    # The name of the bus, the device or the node
    place: str = ""
    # For a GPIO or PWM channel: the parameter, overlay or bus that uses it
    user: str | Bus = ""

    def __str__(self) -> str:
        return self.resource.value.format(number=self.number, place=self.place)

    def conflicts_with(self, other: Claim) -> bool:
        """Tell whether both use one resource that they cannot share."""
        if isinstance(self.user, Bus) and self.user is other.user:
            return False
        return (self.resource is other.resource and self.place == other.place
                and self.number == other.number)


def of_bus(bus: Bus) -> list[Claim]:
    """Return the GPIOs that a bus uses when it is on."""
    return [Claim(Resource.GPIO, gpio, user=bus) for gpio in BUS_GPIOS[bus]]


def of_overlay(root: Node, user: str = "") -> list[Claim]:
    """Return what an overlay uses, given the tree that it makes by itself.

    The user of each GPIO and PWM channel is the one given. Without one, the
    overlay must be a display's, and the user is the parameter for that pin.
    """
    is_panel = any(controllers.is_panel(node) for node in root.walk())
    claims = []
    for node in root.walk():
        status = node.strings("status")
        if status == ["disabled"]:
            continue
        if node.name in _BUS_OF_LABEL and status == ["okay"]:
            claims += of_bus(_BUS_OF_LABEL[node.name])
        for name in node.properties:
            claims += _of_property(root, node, name, user, is_panel)
        claims += _of_bus_devices(node)
        claims += _of_display(node)
    return claims


def _of_property(root: Node, node: Node, name: str, user: str,
                 is_panel: bool) -> list[Claim]:
    """Return the Pi's own GPIOs or PWM channels that a property names."""
    if name == _PIN_GROUP:
        numbers = node.cells(name)
    else:
        numbers = [entry.number for entry in references.of(root, node, name)
                   if entry.controller.name in ("gpio", "pwm")]
    resource = Resource.PWM_CHANNEL if name == "pwms" else Resource.GPIO
    if user:
        return [Claim(resource, number, user=user) for number in numbers]
    parameters = (_panel_parameters(name) if is_panel
                  else _character_parameters(node, name))
    return [Claim(resource, number, user=parameter)
            for number, parameter in zip(numbers, parameters)]


def _panel_parameters(name: str) -> Sequence[str]:
    """Return the panel overlays' parameter for each entry of a property."""
    if name in ("pwms", _PIN_GROUP):
        return ["led_pwm_pin"]
    if name == "data-gpios":
        return [f"d{bit}_pin" for bit in range(8)]
    if name == "gpio":
        return ["power_pin"]
    if name == "gpios":
        return ["led_pin"]
    signal = name.partition("-")[0]
    return [f"{signal}_pin"]


def _character_parameters(node: Node, name: str) -> Sequence[str]:
    """Return the character overlays' parameter for each entry."""
    if name in ("pwms", _PIN_GROUP):
        return ["pin_bl_pwm" if "backlight" in node.name else "pin_contrast"]
    if name == "data-gpios" and len(references.numbers(node, name)) > 4:
        return [f"pin_d{bit}" for bit in range(8)]
    if name == "gpio":
        return ["pin_power"]
    if name == "gpios":
        return ["led_pin"]
    signal = name.partition("-")[0]
    return limits.PIN_PARAMETERS.get(signal, [f"{signal}_pin"])


def _of_bus_devices(bus: Node) -> Iterator[Claim]:
    """Yield the addresses or chip selects in use, if the node is a bus."""
    bus_name = str(_BUS_OF_LABEL.get(bus.name, bus.name.upper()))
    for device in bus.children:
        # spidev does not count, since our overlay takes its place.
        has_driver = device.strings("compatible") not in ([], ["spidev"])
        if not has_driver or not device.cells("reg"):
            continue
        if bus_name.startswith("SPI"):
            yield Claim(Resource.CHIP_SELECT, device.number("reg"), bus_name)
        elif bus_name.startswith("I2C"):
            yield Claim(Resource.I2C_ADDRESS, device.number("reg"), bus_name)
            if controllers.is_character(device):
                yield Claim(Resource.NODE, place=f"{bus.name}/{device.name}")


def device_name(node: Node) -> str:
    """Return such as "/dev/lcd1", or "" if the node has no text device."""
    if not (controllers.is_character(node)
            or "sitronix,text-device" in node.properties):
        return ""
    number = node.number("sitronix,device-number")
    return f"/dev/lcd{number}" if number else "/dev/lcd"


def _of_display(node: Node) -> Iterator[Claim]:
    """Yield the parallel bus and the name in /dev, if the node uses them."""
    if controllers.is_panel(node) and "data-gpios" in node.properties:
        yield Claim(Resource.PARALLEL_BUS)
    if name := device_name(node):
        yield Claim(Resource.DEVICE_NAME, place=name)
