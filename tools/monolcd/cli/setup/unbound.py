# SPDX-License-Identifier: GPL-2.0-only
"""Finding out why a node of the running device tree has no driver.

The causes here hold for any device, so they also explain a missing backlight
or I2C expander that a display is waiting for.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from . import live_tree
from .devicetree import references
from .live_tree import Device

CHECK_AND_DETECT = "check its wires and supply, then run: monolcd detect"
# How the kernel prints the error for a wrong setting
_EINVAL = ("-EINVAL", "-22")


class Pin(NamedTuple):
    """A GPIO or PWM channel that a device's node refers to."""

    property_name: str
    controller: Device
    number: int


def probe_command(device: Device) -> str:
    """Return the command that makes the kernel try a device again."""
    name = device.folder.name if device.folder else ""
    return f"echo {name} | sudo tee /sys/bus/{device.bus}/drivers_probe"


class Causes:
    """The whole device tree and the kernel's log, as they are now."""

    def __init__(self) -> None:
        self._devices = live_tree.scan()
        self._log = live_tree.kernel_log()

    def explain(self, device: Device) -> str | None:
        """Return why a device has no driver, and the fix, if that is known."""
        if not device.enabled:
            return "it is disabled in the device tree; turn it on"
        if not device.folder and device.parent:
            # The driver of a bus makes the devices on it.
            if device.parent.folder and not device.parent.driver:
                return self._waits_for(device.parent)
            return ("something else has its address or chip select: "
                    "monolcd check")
        return (self._pin_in_use(device) or self._missing_supplier(device)
                or self._logged_error(device))

    def pins(self, device: Device) -> list[Pin]:
        """Return the GPIOs and PWM channels that a device uses."""
        root = self._devices[0].node
        pins = []
        for name in device.node.properties:
            for node, number in references.of(root, device.node, name):
                controller = next(other for other in self._devices
                                  if other.node is node)
                pins.append(Pin(name, controller, number))
        return pins

    def _user_of(self, pin: Pin) -> str | None:
        """Return the node, or else the program, that is using a pin."""
        for device in self._devices:
            if device.driver and any(
                    other.controller is pin.controller
                    and other.number == pin.number
                    for other in self.pins(device)):
                return device.path
        consumer = pin.controller.gpio_consumer(pin.number)
        return None if consumer is None else repr(consumer)

    def _pin_in_use(self, device: Device) -> str | None:
        for pin in self.pins(device):
            if user := self._user_of(pin):
                kind = "PWM channel" if pin.property_name == "pwms" else "GPIO"
                return (f"{kind} {pin.number} ({pin.property_name}) is held "
                        f"by {user}: give one of them another pin, or stop "
                        f"that and run: {probe_command(device)}")
        return None

    def _suppliers(self, device: Device) -> list[Device]:
        """Return the devices whose drivers a device's driver waits for."""
        suppliers = [pin.controller for pin in self.pins(device)]
        for name in "backlight", "power-supply":
            if phandle := device.node.number(name):
                suppliers += [other for other in self._devices
                              if other.node.number("phandle") == phandle]
        return [other for other in suppliers if other.path != device.path]

    def _missing_supplier(self, device: Device) -> str | None:
        for supplier in self._suppliers(device):
            # An enabled node without a device never gets a driver of its own.
            needs_driver = supplier.folder or not supplier.enabled
            if needs_driver and not supplier.driver:
                return self._waits_for(supplier)
        return None

    def _waits_for(self, supplier: Device) -> str:
        cause = self.explain(supplier)
        if not cause and supplier.bus == "i2c":
            cause = f"it does not answer, or has no driver: {CHECK_AND_DETECT}"
        elif not cause:
            cause = ("it has no driver: sudo modprobe "
                     f'"$(cat {supplier.folder}/modalias)"')
        return f"it waits for {supplier.path}: {cause}"

    def _logged_error(self, device: Device) -> str | None:
        """Return the latest error that dev_err_probe() logged for a device."""
        name = re.escape(device.folder.name if device.folder else device.path)
        for message in reversed(self._log):
            match = re.match(rf"\S+ {name}: error (-\w+): (.*)", message)
            if not match:
                continue
            error, text = match.groups()
            if error in _EINVAL:
                return f"the driver refuses it: {text}"
            if device.bus == "i2c":
                return f"{text} ({error}). Then {CHECK_AND_DETECT}"
            return f"{text} ({error}). To try again: {probe_command(device)}"
        return None
