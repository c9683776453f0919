# SPDX-License-Identifier: GPL-2.0-only
"""On the board, this file is the module RPi.GPIO, which runs only on a Pi.

It has inputs and outputs, on the board's GPIOs, but no PWM and no events.
"""

import fcntl
import glob
import os
import struct

from monolcd.compat.traffic.gpio import GPIO_OF_PIN

BOARD, BCM = 10, 11
OUT, IN = 0, 1
LOW, HIGH = 0, 1
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RPI_REVISION = 3

# From <linux/gpio.h>
_GET_LINE, _GET_VALUES, _SET_VALUES = 0xc250b407, 0xc010b40e, 0xc010b40f
_FLAGS = {IN: 4, OUT: 8}
# Of struct gpio_v2_line_request: the line, flags, num_lines and fd
_REQUEST = struct.Struct("=I284xQ264xI24xi")
_VALUES = struct.Struct("QQ")

_mode = BCM
# The file descriptor of each channel
_lines: dict[int, int] = {}


def setmode(mode: int) -> None:
    """Choose how the channels are numbered."""
    global _mode
    _mode = mode


def setwarnings(enabled: bool) -> None:
    """Do nothing, since there are no warnings."""


def setup(channel: int, direction: int, pull_up_down: int = PUD_OFF,
          initial: int = LOW) -> None:
    """Make a channel an input or an output. The board has no pull-ups."""
    if channel in _lines:
        os.close(_lines.pop(channel))
    line = GPIO_OF_PIN[channel] if _mode == BOARD else channel
    request = bytearray(_REQUEST.pack(line, _FLAGS[direction], 1, 0))
    folder, = glob.glob("/sys/bus/platform/devices/gpio/gpiochip*")
    with open(f"/dev/{os.path.basename(folder)}", "rb") as chip:
        fcntl.ioctl(chip, _GET_LINE, request)
    _lines[channel] = _REQUEST.unpack(request)[-1]
    if initial:
        output(channel, initial)


def output(channel: int, level: object) -> None:
    """Set a channel's level."""
    fcntl.ioctl(_lines[channel], _SET_VALUES, _VALUES.pack(bool(level), 1))


def input(channel: int) -> int:
    """Return a channel's level."""
    return fcntl.ioctl(_lines[channel], _GET_VALUES, _VALUES.pack(0, 1))[0]


def cleanup() -> None:
    """Release all channels."""
    while _lines:
        os.close(_lines.popitem()[1])
