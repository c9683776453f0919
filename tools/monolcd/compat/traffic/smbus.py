# SPDX-License-Identifier: GPL-2.0-only
"""smbus, smbus2 and Adafruit's PureIO, without the display's traffic."""

from __future__ import annotations

import errno
import importlib
import os
from collections.abc import Callable, Iterable
from types import ModuleType
from typing import Any

from .. import driver_files, finding
from ..finding import I2cPlace
from . import advice, expanders, i2cdetect, sleeps, wiring
from .expanders import Chip
from .wiring import Wiring

# Those of the PCF8574, the MCP230xx, the PCF8574A and the I2C controllers
MODULE_ADDRESSES = (*range(0x20, 0x28), *range(0x38, 0x40))
# A module here takes single bytes. Longer writes are for a sensor or an OLED.
PCF8574A_ONLY = range(0x38, 0x3e)
RGB_LIGHT_ADDRESSES = (0x30, 0x60, 0x62, 0x6b)
I2C_M_RD = 1
BLOCK_MAX = 32
# The libraries' names for the arguments, in the order in which they come
ARGUMENTS = ("i2c_addr", "addr", "register", "cmd", "value", "val", "data",
             "vals", "buf", "length", "number")


def _bytes(*values: int) -> bytes:
    return bytes([value & 0xff for value in values])


def _first(data: bytes) -> int:
    return data[0]


def _word(data: bytes) -> int:
    return int.from_bytes(data, "little")


# For each method: from its arguments after the address, the bytes that it
# writes, how many it then reads, and what makes its result from those
METHODS: dict[str, Callable[..., tuple[bytes, int, Any]]] = {
    "write_quick": lambda: (b"", 0, None),
    "write_byte": lambda value: (_bytes(value), 0, None),
    "write_bytes": lambda data: (_bytes(*data), 0, None),
    "write_byte_data": lambda first, value: (_bytes(first, value), 0, None),
    "write_word_data":
        lambda first, word: (_bytes(first, word, word >> 8), 0, None),
    "write_block_data":
        lambda first, data: (_bytes(first, len(data), *data), 0, None),
    "write_i2c_block_data":
        lambda first, data: (_bytes(first, *data), 0, None),
    "read_byte": lambda: (b"", 1, _first),
    "read_bytes": lambda count: (b"", count, bytes),
    "read_byte_data": lambda first: (_bytes(first), 1, _first),
    "read_word_data": lambda first: (_bytes(first), 2, _word),
    # PureIO also takes several bytes as the first argument.
    "read_i2c_block_data": lambda first, count=BLOCK_MAX: (
        _bytes(first) if isinstance(first, int) else bytes(first), count,
        list),
}

_chips: dict[I2cPlace, Chip] = {}
_other_chips: set[I2cPlace] = set()
# The class SMBus of each library that is installed, by the library's name
_real_classes: dict[str, Callable[..., Any]] = {}


def _display_at(place: I2cPlace, data: bytes) -> Wiring | None:
    """Return the display at an address, or None for another chip."""
    for display in wiring.of_all_displays():
        if display.place == place:
            if display.screen.is_panel:
                advice.drives_panel(display, str(place))
                raise OSError(errno.EBUSY, os.strerror(errno.EBUSY))
            return display
    if wiring.is_simulated() and place.address in MODULE_ADDRESSES and (
            len(data) <= 1 or place.address not in PCF8574A_ONLY):
        return Wiring(finding.find(None, None))
    return None


def _transfer(place: I2cPlace, data: bytes, count: int) -> bytes | None:
    """Write and then read, or return None if this is another chip."""
    if place not in _chips and place not in _other_chips:
        display = _display_at(place, data)
        if not display and driver_files.is_calling() and (
                len(data) == 1 or place.address in MODULE_ADDRESSES):
            display = Wiring(finding.find(None, place))
        if not display:
            _other_chips.add(place)
        elif data or display.chip:
            _chips.setdefault(
                place, expanders.make_chip(display, place.address, data))
        else:
            # A probe does not tell which chip the program expects.
            return bytes(count)
    chip = _chips.get(place)
    sleeps.note_traffic(is_for_display=bool(chip))
    if not chip:
        return None
    chip.write(data)
    return chip.read(count) if count else b""


def _may_have_display(port: int) -> bool:
    return (any(place.port == port for place in (*_chips, *_other_chips))
            or driver_files.is_calling() or wiring.is_simulated()
            or any(place.port == port for place in _places_of_modules()))


def _places_of_modules() -> list[I2cPlace]:
    if wiring.is_simulated():
        return [I2cPlace(1, 0x27)]
    return [display.place for display in wiring.of_all_displays()
            if display.place and not display.screen.is_panel]


def _explain(error: OSError, place: I2cPlace, is_write: bool) -> None:
    """Say why a transfer to another chip has failed, if we may know."""
    # The display's driver may be about to load.
    _other_chips.discard(place)
    if error.errno == errno.EBUSY and place.address in RGB_LIGHT_ADDRESSES:
        advice.say(f"a kernel driver has {place}: if that is the display's "
                   "light, remove the parameter rgb-... from the overlay line")
    elif is_write and place.address in MODULE_ADDRESSES:
        advice.other_wiring(str(place))


class SMBus:
    """A bus, whose real library is opened only for traffic to other chips."""

    _library = "smbus"

    def __init__(self, bus: int | str | None = None, **options: Any) -> None:
        # Programs subclass this, so these names must not clash with theirs.
        self.__options = options
        self.__real: Any = None
        self.__bus: Any = None
        self.__port = -1
        if bus not in (None, -1):
            self.open(bus)

    def open(self, bus: Any) -> None:
        """Choose the bus, by its number or its path."""
        self.close()
        self.__bus = bus
        number = str(bus).removeprefix("/dev/i2c-")
        self.__port = int(number) if number.isdigit() else -1
        # Some programs try each bus, and rely on an error here.
        if not _may_have_display(self.__port):
            try:
                self.__real_bus()
            except FileNotFoundError:
                advice.other_wiring(f"I2C bus {bus}")
                raise

    def close(self) -> None:
        """Close the real bus."""
        real, self.__real = self.__real, None
        if real is not None:
            real.close()

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.__real_bus(), name)

    def __setattr__(self, name: str, value: Any) -> None:
        target = self.__real_bus() if name == "pec" else super()
        target.__setattr__(name, value)

    def __real_bus(self) -> Any:
        if self.__real is None:
            # A program may fall back on whichever of these is installed.
            for library in (self._library, "smbus2", "smbus"):
                importlib.import_module(library)
                if library in _real_classes:
                    self.__real = _real_classes[library](self.__bus,
                                                         **self.__options)
                    break
            else:
                raise OSError(errno.ENODEV, "other chips than the display "
                              f"need {self._library}, which is not installed")
        return self.__real

    def __pass_on(self, place: I2cPlace, is_write: bool,
                  call: Callable[[Any], Any]) -> Any:
        try:
            return call(self.__real_bus())
        except OSError as error:
            _explain(error, place, is_write)
            raise

    def _call(self, method: str, positional: tuple[Any, ...],
              named: dict[str, Any]) -> Any:
        """Carry out one of METHODS."""
        try:
            address, *arguments = positional + tuple(
                named[name] for name in ARGUMENTS if name in named)
            data, count, result = METHODS[method](*arguments)
        except (TypeError, ValueError):
            # The real library may take such arguments, or says what is wrong.
            return getattr(self.__real_bus(), method)(*positional, **named)
        place = I2cPlace(self.__port, address)
        answer = _transfer(place, data, count)
        if answer is not None:
            return result and result(answer)
        # A scan of the bus uses write_quick().
        return self.__pass_on(
            place, not count and method != "write_quick",
            lambda bus: getattr(bus, method)(*positional, **named))

    def i2c_rdwr(self, *messages: Any) -> None:
        """Carry out messages of smbus2."""
        others = []
        for message in messages:
            is_read = message.flags & I2C_M_RD
            answer = _transfer(I2cPlace(self.__port, message.addr),
                               b"" if is_read else bytes(message),
                               message.len if is_read else 0)
            if answer is None:
                others.append(message)
            for index, byte in enumerate(answer or b""):
                message.buf[index] = bytes([byte])
        if others:
            self.__pass_on(I2cPlace(self.__port, others[0].addr),
                           not others[0].flags & I2C_M_RD,
                           lambda bus: bus.i2c_rdwr(*others))


def _method(name: str) -> Callable[..., Any]:
    def method(self: SMBus, *positional: Any, **named: Any) -> Any:
        return self._call(name, positional, named)

    return method


for _name in METHODS:
    setattr(SMBus, _name, _method(_name))


class Message:
    """smbus2's i2c_msg, for when that library is not installed."""

    def __init__(self, address: int, flags: int, data: Iterable[int]) -> None:
        self.addr, self.flags = address, flags
        self.buf = [_bytes(byte) for byte in data]
        self.len = len(self.buf)

    def __iter__(self) -> Iterable[int]:
        return iter(b"".join(self.buf))

    @classmethod
    def write(cls, address: int, buf: Iterable[int]) -> Message:
        """Return a message that writes these bytes."""
        return cls(address, 0, buf)

    @classmethod
    def read(cls, address: int, length: int) -> Message:
        """Return a message that reads so many bytes."""
        return cls(address, I2C_M_RD, bytes(length))


def patch(library: ModuleType) -> None:
    """Put our class in a library, which is empty if it is not installed."""
    names = vars(library)
    if "SMBus" in names:
        _real_classes[library.__name__] = names["SMBus"]
    names["SMBus"] = type("SMBus", (SMBus,), {"_library": library.__name__})
    if library.__name__ == "smbus2":
        names.setdefault("i2c_msg", Message)
    i2cdetect.install(_places_of_modules)
