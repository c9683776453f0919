# SPDX-License-Identifier: GPL-2.0-only
"""The models of Raspberry Pi, as far as they change what config.txt means."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

_HEADER_GPIOS = 28
# Compute Modules in the shape of a SODIMM bring out more GPIOs.
_SODIMM_GPIOS = 46
# config.txt compares only the end of a serial number.
_SERIAL_DIGITS = 8


class _Facts(NamedTuple):
    # A regular expression for what follows "Raspberry Pi " in the device tree
    description: str
    # The sections of config.txt that the model reads, besides its own
    other_sections: tuple[str, ...] = ()
    gpios: int = _HEADER_GPIOS


# By the name of each model's own section in config.txt. The order matters:
# the first description that matches counts.
_MODELS = {
    "pi500": _Facts("500", ("pi5",)),
    "pi400": _Facts("400", ("pi4",)),
    "pi5": _Facts("5"),
    "pi4": _Facts("4"),
    "pi3+": _Facts("3 Model . Plus", ("pi3",)),
    "pi3": _Facts("3"),
    "pi2": _Facts("2"),
    "pi02": _Facts("Zero 2", ("pi0w", "pi0")),
    "pi0w": _Facts("Zero W", ("pi0",)),
    "pi0": _Facts("Zero"),
    "cm5": _Facts("Compute Module 5", ("pi5",)),
    "cm4s": _Facts("Compute Module 4S", ("pi4",), _SODIMM_GPIOS),
    "cm4": _Facts("Compute Module 4", ("pi4",)),
    "cm3+": _Facts("Compute Module 3 Plus", ("pi3+", "pi3"), _SODIMM_GPIOS),
    "cm3": _Facts("Compute Module 3", ("pi3",), _SODIMM_GPIOS),
    "cm0": _Facts("Compute Module 0", ("pi02", "pi0w", "pi0")),
    "cm1": _Facts("Compute Module", ("pi1",), _SODIMM_GPIOS),
    "pi1": _Facts("Model"),
}
NAMES = sorted(_MODELS)


@dataclass(frozen=True)
class Model:
    """One model of Pi, or one single Pi if the serial number is known."""

    name: str
    # The [model] sections of config.txt that it reads
    sections: frozenset[str]
    # How many GPIOs can be wired to
    gpios: int
    # The last digits of the serial number, or "" if it is not known
    serial: str = ""
    # True if the real model is not known, and this one stands in for it
    is_assumed: bool = False

    @property
    def is_pi(self) -> bool:
        """False only for the virtual board."""
        return self.name in _MODELS

    @property
    def has_rp1(self) -> bool:
        """Whether the GPIOs belong to the RP1 chip, as on a Pi 5."""
        return "pi5" in self.sections

    @property
    def audio_uses_pwm(self) -> bool:
        """Whether the headphone socket takes the header's two PWM channels."""
        return self.name in ("pi1", "pi2", "pi3", "pi3+")


# The board of the tests. It reads the sections of every model, and its buses
# use no GPIOs.
VIRTUAL_BOARD = Model("virtual board", frozenset(_MODELS), gpios=64)


def named(name: str, serial: str = "") -> Model:
    """Return the model that has one of NAMES."""
    facts = _MODELS[name]
    return Model(name, frozenset((name, *facts.other_sections)), facts.gpios,
                 serial[-_SERIAL_DIGITS:])


def described(description: str, serial: str = "") -> Model | None:
    """Return the model with this name in the device tree, if it is known."""
    for name, facts in _MODELS.items():
        if re.match(f"Raspberry Pi {facts.description}", description):
            return named(name, serial)
    return None
