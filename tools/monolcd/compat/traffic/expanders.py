# SPDX-License-Identifier: GPL-2.0-only
"""The chips at a display's I2C address, in software."""

from __future__ import annotations

import array
import fcntl
import struct
import threading
import time
from pathlib import Path
from typing import Union

from ...screens import need_access
from ..finding import I2cPlace
from . import sleeps
from .module import Module, ParallelModule
from .wiring import (AIP31068, MCP23008, MCP23017, PCF8574, ST7032, USUAL_PINS,
                     Wiring)

# An MCP23008's registers. An MCP23017 has a pair of each, for ports A and B.
IODIR, IPOL, IOCON, GPPU, GPIO, OLAT = 0x00, 0x01, 0x05, 0x06, 0x09, 0x0a
REGISTERS = 11
IOCON_BANK, IOCON_SEQOP = 0x80, 0x20
BANK_PITCH = 0x10
LEDS = Path("/sys/class/leds")
# On Adafruit's plate, a low level lights these.
PLATE_LEDS = {6: "red:lcd", 7: "green:lcd", 8: "blue:lcd"}
# Libraries read the port before each write to a pin, which would fill the bus.
BUTTONS_KEPT_SECONDS = 0.02

# The control byte of a controller that speaks I2C
ANOTHER_CONTROL_BYTE, IS_DATA = 0x80, 0x40

# From <linux/i2c-dev.h> and <linux/i2c.h>
I2C_SLAVE_FORCE, I2C_SMBUS = 0x0706, 0x0720
I2C_SMBUS_READ, I2C_SMBUS_BYTE_DATA, SMBUS_DATA_SIZE = 1, 2, 34


class _Levels(threading.local):
    """Each write sets all pins, so each thread can have its own."""

    value = 0


class Pcf8574:
    """Every byte goes to the pins."""

    def __init__(self, module: ParallelModule) -> None:
        self._module = module
        self._levels = _Levels()

    def write(self, data: bytes) -> None:
        """Take the bytes of one transfer."""
        for levels in data:
            before, self._levels.value = self._levels.value, levels
            self._module.set_light(levels)
            self._module.change(before, levels)

    def read(self, count: int) -> bytes:
        """Return the levels. A pin that was set low stays low."""
        levels = self._levels.value
        return bytes([levels & self._module.read(levels)]) * count


class Plate:
    """The buttons and the LEDs of Adafruit's plate, on the real MCP23017."""

    def __init__(self, place: I2cPlace) -> None:
        self._place = place
        self._leds = {pin: LEDS / name / "brightness"
                      for pin, name in PLATE_LEDS.items()
                      if (LEDS / name).exists()}
        self._lit: dict[int, bool] = {}
        self._buttons = 0
        self._buttons_expire = 0.0

    def buttons(self) -> int:
        """Return the levels of port A. Reading it disturbs no driver."""
        if time.monotonic() >= self._buttons_expire:
            data = array.array("B", bytes(SMBUS_DATA_SIZE))
            with open(f"/dev/i2c-{self._place.port}", "rb", 0) as bus:
                fcntl.ioctl(bus, I2C_SLAVE_FORCE, self._place.address)
                fcntl.ioctl(bus, I2C_SMBUS, struct.pack(
                    "BBIP", I2C_SMBUS_READ, 2 * GPIO, I2C_SMBUS_BYTE_DATA,
                    data.buffer_info()[0]))
            self._buttons = data[0]
            self._buttons_expire = time.monotonic() + BUTTONS_KEPT_SECONDS
        return self._buttons

    def set_leds(self, outputs: int, levels: int) -> None:
        """Switch each LED whose pin the program drives."""
        for pin, brightness in self._leds.items():
            lit = not levels >> pin & 1
            if outputs >> pin & 1 and self._lit.get(pin) != lit:
                need_access(brightness)
                brightness.write_text("255" if lit else "0")
                self._lit[pin] = lit


class Mcp230xx:
    """A transfer begins with a register's number. There is one port or two."""

    def __init__(self, module: ParallelModule, ports: int,
                 plate: Plate | None = None) -> None:
        self._module = module
        self._ports = ports
        self._plate = plate
        # Each has a bit for each pin of all ports.
        self._registers = [0] * REGISTERS
        self._registers[IODIR] = (1 << 8 * ports) - 1
        self._pointer = 0

    def _next_register(self) -> tuple[int, int]:
        """Return the pointer's register and its port's first pin. Move on."""
        iocon = self._registers[IOCON]
        is_paired = self._ports == 2 and not iocon & IOCON_BANK
        if is_paired:
            register, port = divmod(self._pointer, 2)
        else:
            port, register = divmod(self._pointer, BANK_PITCH)
        if not iocon & IOCON_SEQOP:
            self._pointer = (self._pointer + 1) % (
                2 * REGISTERS if is_paired else BANK_PITCH * self._ports)
        elif is_paired:
            self._pointer ^= 1
        # Both ports share IOCON.
        return register, 0 if register == IOCON else 8 * port

    def _driven(self) -> int:
        return self._registers[OLAT] & ~self._registers[IODIR]

    def write(self, data: bytes) -> None:
        """Take the bytes of one transfer."""
        if data:
            self._pointer = data[0]
        for byte in data[1:]:
            register, first_pin = self._next_register()
            if register >= REGISTERS:
                continue
            register = OLAT if register == GPIO else register
            before = self._driven()
            self._registers[register] &= ~(0xff << first_pin)
            self._registers[register] |= byte << first_pin
            levels, outputs = self._driven(), ~self._registers[IODIR]
            light = self._module.pins.light
            if light is not None and outputs >> light & 1:
                self._module.set_light(levels)
            if self._plate:
                self._plate.set_leds(outputs, levels)
            self._module.change(before, levels)

    def _port_levels(self, first_pin: int) -> int:
        inputs = self._registers[IODIR]
        outside = self._registers[GPPU]
        if self._plate and first_pin == 0:
            outside = self._plate.buttons()
        outside = self._module.read(self._driven() | outside & inputs)
        return self._driven() | (outside ^ self._registers[IPOL]) & inputs

    def read(self, count: int) -> bytes:
        """Return registers, from the pointer on."""
        data = bytearray()
        for _ in range(count):
            register, first_pin = self._next_register()
            value = self._registers[register] if register < REGISTERS else 0
            if register == GPIO:
                value = self._port_levels(first_pin)
            data.append(value >> first_pin & 0xff)
        return bytes(data)


class I2cController:
    """An AiP31068 or an ST7032. A control byte says what follows it."""

    def __init__(self, module: Module) -> None:
        self._module = module

    def write(self, data: bytes) -> None:
        """Take the bytes of one transfer."""
        sleeps.end_pulse()
        while data:
            control, data = data[0], data[1:]
            count = 1 if control & ANOTHER_CONTROL_BYTE else len(data)
            for byte in data[:count]:
                self._module.write(byte, is_data=bool(control & IS_DATA))
            data = data[count:]

    def read(self, count: int) -> bytes:
        """These chips cannot be read. Programs read only to find them."""
        return bytes(count)


Chip = Union[Pcf8574, Mcp230xx, I2cController]


def _guess(address: int, data: bytes) -> str:
    """Return the chip that a program's first write is meant for."""
    if len(data) == 1 or address not in (0x20, 0x3e):
        return PCF8574
    if address == 0x3e:
        return ST7032
    # Libraries begin with IODIR, and write it for all ports at once.
    return MCP23017 if len(data) == 3 else MCP23008


def make_chip(display: Wiring, address: int, first_write: bytes) -> Chip:
    """Return the chip of the display's overlay line, or else a guess."""
    chip = display.chip or _guess(address, first_write)
    if chip in (AIP31068, ST7032):
        return I2cController(Module(display.screen, chip == ST7032))
    module = ParallelModule(display.screen, display.pins or USUAL_PINS[chip])
    if chip == PCF8574:
        return Pcf8574(module)
    if chip == MCP23008:
        return Mcp230xx(module, ports=1)
    return Mcp230xx(module, 2, Plate(display.place) if display.place else None)
