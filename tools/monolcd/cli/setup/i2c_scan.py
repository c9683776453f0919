# SPDX-License-Identifier: GPL-2.0-only
"""Looking for modules on an I2C bus.

What answers at a display's address may be a relay board, on which any byte
that is written switches the relays. So the scan only reads, and sends writes
that have no data.

Address 0x3e is never read, because that can hang an AiP31068 until its power
is cut. If the adapter cannot send a write without data, the scan leaves 0x3e
out, unless the user allows it to write one zero byte.
"""

from __future__ import annotations

import enum
import time
from collections.abc import Sequence
from typing import NamedTuple

from ...errors import Failure
from . import pi, running_displays
from .hardware.modules import Chip
from .i2c_bus import Bus, Reply

LOW_ADDRESSES = range(0x20, 0x28)  # PCF8574, MCP23008, MCP23017
HIGH_ADDRESSES = range(0x38, 0x40)  # PCF8574A, and all of the following
PANEL_ADDRESSES = range(0x3c, 0x40)
OLED_ADDRESSES = (0x3c, 0x3d)
# An OLED answers a read with its status byte. These low bits usually mean an
# SH1106, but each chip has been seen giving the other's.
STATUS_LOW_BITS = 0x0f
SH1106_LOW_BITS = (0x0, 0x8)
WRITE_ONLY_ADDRESS = 0x3e
# The RGB backlights of AiP31068 modules, with their overlay parameters
RGB_LIGHTS = {0x62: "rgb-grove-v4", 0x30: "rgb-grove-v5",
              0x60: "rgb-waveshare", 0x6b: "rgb-dfrobot"}

# In a long read, a PCF8574 repeats one byte. These repeat all their registers.
MCP23008_REGISTERS = 11
MCP23017_REGISTERS = 22
READ_LENGTH = 2 * MCP23017_REGISTERS
# After an update, an MCP23008 can read like a PCF8574 until the driver's next
# repair. With the default refresh_ms, that takes up to about 2.5 seconds. So
# the reads are spread over three seconds.
READ_ATTEMPTS = 60
READ_PAUSE_SECONDS = 0.05

RISK_OF_WRITING = (
    "This I2C adapter can only find a module there by writing a zero byte. If "
    "one answers, that byte also goes to the addresses of RGB lights: "
    f"{', '.join(map(hex, RGB_LIGHTS))}. A display ignores it, but a relay "
    "board at 0x3e would switch all its relays.")

# Each chip's overlay, its parameters, and the address that they select
LINES = {
    Chip.PCF8574: (["st7066-i2c-lcd"], 0x27),
    Chip.MJKDZ: (["st7066-i2c-lcd", "mjkdz"], 0x27),
    Chip.MCP23008: (["st7066-i2c-lcd", "mcp23008"], 0x20),
    Chip.MCP23017: (["st7066-adafruit-plate"], 0x20),
    Chip.AIP31068: (["st7066-i2c-lcd", "aip31068"], 0x3e),
    Chip.ST7032: (["st7066-i2c-lcd", "st7032"], 0x3e),
    Chip.ST7567S: (["st7567-i2c-fb", "text"], 0x3f),
    Chip.SSD1306: (["ssd1306-i2c-fb", "text"], 0x3c),
    Chip.SH1106: (["ssd1306-i2c-fb", "text", "sh1106"], 0x3c),
}


class Status(enum.Enum):
    """What the scan has learnt about an address."""

    MAY_BE_DISPLAY = enum.auto()
    NOT_A_DISPLAY = enum.auto()
    NOT_TRIED = enum.auto()
    OTHER_DRIVER = enum.auto()
    # Our driver holds the address, and the display...
    RUNNING = enum.auto()
    SILENT = enum.auto()
    WRONG_CHIP = enum.auto()


class Guess(NamedTuple):
    """A chip that may be at an address, and the words of its overlay line."""

    chip: Chip
    description: str
    words: list[str]
    # The address of another chip that the line takes for its RGB light
    light: int | None = None


class Found(NamedTuple):
    """An address that is worth reporting. The likeliest guess is the first."""

    address: int
    status: Status
    guesses: Sequence[Guess] = ()
    note: str = ""


def _guess(chip: Chip, address: int, description: str,
           light: int | None = None) -> Guess:
    start, usual_address = LINES[chip]
    words = list(start)
    if light:
        words.append(RGB_LIGHTS[light])
    if address != usual_address:
        words.append(f"addr={address:#x}")
    return Guess(chip, description, words, light)


def _repeats_after(data: bytes, period: int) -> bool:
    return data[period:] == data[:-period]


def _backpack_guesses(address: int) -> list[Guess]:
    """Return the guesses for a chip that repeats one byte."""
    guesses = [_guess(Chip.PCF8574, address, "probably a PCF8574 backpack")]
    if address == 0x20:
        # An MCP23008 stays on one register once a driver has told it to.
        guesses += [_guess(Chip.MJKDZ, address, "or, if it is marked mjkdz"),
                    _guess(Chip.MCP23008, address, "or, if it is Adafruit's")]
    if address in PANEL_ADDRESSES:
        guesses.append(_guess(Chip.ST7567S, address,
                              "or, if it is a graphic panel, an ST7567S"))
    return guesses


def _oled_guesses(address: int, status: int | None) -> list[Guess]:
    """Return the guesses for an OLED's address, given its status byte."""
    chips = [Chip.SSD1306, Chip.SH1106]
    if status is not None and status & STATUS_LOW_BITS in SH1106_LOW_BITS:
        chips.reverse()
    likelier, other = chips
    return [
        _guess(likelier, address,
               f"probably an OLED, perhaps with an {likelier.name}"),
        _guess(other, address, f"or an OLED with an {other.name}"),
        _guess(Chip.ST7567S, address, "or an ST7567S panel")]


def _from_data(address: int, data: bytes) -> Found:
    """Tell a chip by what a long read has returned."""
    if _repeats_after(data, 1) and address in OLED_ADDRESSES:
        guesses = _oled_guesses(address, status=data[0])
        guesses.append(_guess(Chip.PCF8574, address,
                              "or, less likely, a PCF8574A backpack"))
    elif _repeats_after(data, 1):
        guesses = _backpack_guesses(address)
    elif address in PANEL_ADDRESSES:
        # It answers with its RAM, which holds anything after power-on.
        guesses = [_guess(Chip.ST7567S, address, "probably an ST7567S panel")]
        if address in OLED_ADDRESSES:
            # So does an SH1106, if a picture was the last that it received.
            guesses.append(_guess(Chip.SH1106, address,
                                  "or an OLED with an SH1106"))
    elif address in LOW_ADDRESSES and _repeats_after(data, MCP23008_REGISTERS):
        guesses = [_guess(Chip.MCP23008, address,
                          "probably an MCP23008, as on Adafruit's backpack")]
    elif address in LOW_ADDRESSES and _repeats_after(data, MCP23017_REGISTERS):
        guesses = [_guess(Chip.MCP23017, address,
                          "probably an MCP23017, as on Adafruit's plate")]
    else:
        return Found(address, Status.NOT_A_DISPLAY,
                     note="a chip that is not a known display")
    return Found(address, Status.MAY_BE_DISPLAY, guesses)


def _look_by_reading(bus: Bus, address: int) -> Found | None:
    if data := bus.read(READ_LENGTH):
        return _from_data(address, data)
    if address not in PANEL_ADDRESSES or bus.write(b"") != Reply.ACKNOWLEDGED:
        return None
    if address in OLED_ADDRESSES:
        guesses = _oled_guesses(address, status=None)
    else:
        guesses = [_guess(Chip.ST7567S, address, "probably an ST7567S panel, "
                                                 "since it cannot be read")]
    return Found(address, Status.MAY_BE_DISPLAY, guesses)


def _probe(bus: Bus, may_write: bool) -> Reply:
    """Send an empty write, or else, if that is allowed, one zero byte."""
    reply = bus.write(b"")
    if reply is Reply.NOT_SENT and may_write:
        return bus.write(b"\0")
    return reply


def _write_only_guesses(bus: Bus, may_write: bool) -> list[Guess]:
    address = WRITE_ONLY_ADDRESS
    with_light = [
        _guess(Chip.AIP31068, address,
               f"perhaps an AiP31068, with an RGB light at {light:#x}", light)
        for light in RGB_LIGHTS
        if bus.select(light) and _probe(bus, may_write) is Reply.ACKNOWLEDGED]
    return [
        *with_light,
        _guess(Chip.AIP31068, address,
               "perhaps an AiP31068 (Grove, Waveshare, DFRobot)"),
        _guess(Chip.ST7032, address, "or an ST7032 (AQM, Midas, Newhaven)"),
        _guess(Chip.PCF8574, address, "or a PCF8574A backpack"),
        _guess(Chip.ST7567S, address, "or an ST7567S panel")]


def _look_by_writing(bus: Bus, may_write: bool) -> Found | None:
    reply = _probe(bus, may_write)
    if reply is Reply.NO_ANSWER:
        return None
    if reply is Reply.NOT_SENT:
        return Found(WRITE_ONLY_ADDRESS, Status.NOT_TRIED,
                     note=f"not tried. {RISK_OF_WRITING}")
    return Found(WRITE_ONLY_ADDRESS, Status.MAY_BE_DISPLAY,
                 _write_only_guesses(bus, may_write),
                 "it cannot be read, so its kind is not known")


def _read_until_bytes_differ(bus: Bus, address: int) -> bytes | None:
    """Read a chip that our driver holds, to see if it is not a PCF8574.

    Return the first read whose bytes are not all the same. Return None if
    every read repeats one byte, as a PCF8574's do.

    A read does not disturb the driver. But an MCP23008 takes the first byte of
    each of the driver's transfers as a register's number. If it has no such
    register, it repeats one byte like a PCF8574, until the next transfer.
    """
    bus.select_by_force(address)
    for _ in range(READ_ATTEMPTS):
        data = bus.read(READ_LENGTH)
        if not _repeats_after(data, 1):
            return data
        time.sleep(READ_PAUSE_SECONDS)
    return None


def _look_at_held(bus: Bus, address: int) -> Found:
    """Describe an address that a driver holds."""
    folder = bus.device_folder(address)
    screen = running_displays.screen_of(folder)
    if not screen:
        driver = (folder / "driver").resolve().name
        return Found(address, Status.OTHER_DRIVER,
                     note=f"left alone, since the driver {driver} has it")
    if not running_displays.answers(screen):
        return Found(address, Status.SILENT, note=(
            f"nothing answers, though {screen} is set up for this address"))

    note = f"{screen} has it, and it answers"
    expander = pi.text_of(folder / "of_node/sitronix,expander")
    if expander == "pcf8574" and address in LOW_ADDRESSES:
        if data := _read_until_bytes_differ(bus, address):
            return Found(address, Status.WRONG_CHIP,
                         _from_data(address, data).guesses,
                         f"{screen} takes this for a PCF8574, which it is not")
        if address == 0x20:
            note += "; if it stays blank and is Adafruit's, add mcp23008"
    return Found(address, Status.RUNNING, note=note)


def look_at(bus: Bus, address: int, may_write: bool = False) -> Found | None:
    """Return what is at one address, or None if nothing answers.

    With may_write, a zero byte may go to 0x3e and, if that answers, to the
    addresses of the RGB lights.
    """
    if not bus.select(address):
        return _look_at_held(bus, address)
    if address == WRITE_ONLY_ADDRESS:
        return _look_by_writing(bus, may_write)
    return _look_by_reading(bus, address)


def scan(bus: Bus, may_write: bool = False) -> list[Found]:
    """Look at every address that a display may have."""
    results = [look_at(bus, address, may_write)
               for address in (*LOW_ADDRESSES, *HIGH_ADDRESSES)]
    if all(results):
        raise Failure(f"every address answers on I2C bus {bus.number}, so SDA "
                      "is stuck low: look for a short circuit, or for a "
                      "module that has no power")
    return [found for found in results if found]
