# SPDX-License-Identifier: GPL-2.0-only
"""A mistake that was found in config.txt."""

from __future__ import annotations

from collections.abc import Hashable
from enum import Enum, auto
from typing import NamedTuple

from .lines import Line


class Problem(Enum):
    """The kinds of mistake."""

    # The firmware cannot read the file in the encoding that it has.
    ENCODING = auto()
    # An included file is missing, or includes itself.
    INCLUDE = auto()
    # The firmware reads the line differently from how it was meant.
    SYNTAX = auto()
    # A section, a "#" or the wrong file keeps the firmware from the line.
    NOT_READ = auto()
    UNKNOWN_OVERLAY = auto()
    UNKNOWN_PARAMETER = auto()
    # A parameter is not below the dtoverlay= line that it is meant for.
    MISPLACED_PARAMETER = auto()
    # A parameter does not do what it says.
    INEFFECTIVE_PARAMETER = auto()
    BAD_VALUE = auto()
    # This model of Pi does not have the GPIO, PWM channel or SPI mode.
    WRONG_FOR_MODEL = auto()
    # The display's bus is turned off, or lacks the chip select.
    BUS_UNAVAILABLE = auto()
    # Two things use one GPIO, PWM channel, address or device name.
    CONFLICT = auto()
    # Older versions of the command dtoverlay refuse the spelling.
    NOT_PORTABLE = auto()
    # The display that is running has other settings than the line.
    NEEDS_REBOOT = auto()
    # No module answers at the line's I2C address.
    NO_ANSWER = auto()


class Finding(NamedTuple):
    """A mistake, and the line that it is in."""

    line: Line
    problem: Problem
    # The message for the user
    text: str
    # The Claim, Fault or setting that is wrong, if it is not the whole line
    subject: Hashable = None

    def __str__(self) -> str:
        return f"{self.line}: {self.text}"
