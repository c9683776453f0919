# SPDX-License-Identifier: GPL-2.0-only
"""Choosing other pins for a display whose usual pins are in use."""

from __future__ import annotations

from collections.abc import Sequence

from ....errors import Failure
from ..bootconfig.claims import Claim, Resource
from ..bootconfig.overlays import ConfiguredOverlay
from ..hardware.wiring import CE0, Gpio, Wire, Wires

# The GPIOs that I2C, SPI0 and the serial port leave. Last are those that PWM,
# 1-Wire and sound cards often need.
SPARE_GPIOS = (17, 27, 22, 23, 24, 25, 5, 6, 16, 26, 12, 13, 4, 18, 19, 20, 21)
CE1 = Gpio(7)
_FIRST_CHIP_SELECT = Claim(Resource.CHIP_SELECT, 0, "SPI0")


def _gpios(claims: Sequence[Claim]) -> set[int]:
    return {claim.number for claim in claims
            if claim.resource is Resource.GPIO}


def move(display: ConfiguredOverlay, wires: Wires,
         taken: Sequence[Claim]) -> tuple[list[str], Wires]:
    """Return a display's line and its wires, with each taken pin replaced."""
    words = display.words
    wired = [wire.to for wire in wires]
    moves: dict[object, Gpio] = {}
    if CE0 in wired and _FIRST_CHIP_SELECT in taken:
        words.append("spi0-1")
        moves[CE0] = CE1

    in_use = _gpios([*taken, *display.claims])
    free = [number for number in SPARE_GPIOS if number not in in_use]
    for claim in display.claims:
        # Only these have a parameter, whose name is the claim's user.
        can_move = (claim.resource is Resource.GPIO
                    and isinstance(claim.user, str)
                    and Gpio(claim.number) in wired)
        if not can_move or claim.number not in _gpios(taken):
            continue
        if not free:
            raise Failure("too few GPIOs are free for this display")
        number = free.pop(0)
        words.append(f"{claim.user}={number}")
        moves[Gpio(claim.number)] = Gpio(number)
    return words, tuple(Wire(wire.pin, moves.get(wire.to, wire.to))
                        for wire in wires)
