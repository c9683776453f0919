# SPDX-License-Identifier: GPL-2.0-only
"""Finding what a display uses although something else uses it too."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..hardware import header
from ..hardware.header import Bus
from ..hardware.models import Model
from . import claims
from .claims import Claim, Resource
from .findings import Finding, Problem
from .interpreter import BUS_SWITCHES, Interpreter
from .lines import Line

# The parameter that turns the headphone socket on
_AUDIO = "audio"
# These give SPI0 other GPIOs than its usual five.
_SPI0_OVERLAYS = ("spi0-0cs", "spi0-1cs", "spi0-2cs")
_FIXES = {
    Resource.GPIO: "move one to a free GPIO",
    Resource.PWM_CHANNEL:
        "GPIO 12 and 18 are one channel, 13 and 19 the other",
    Resource.I2C_ADDRESS: "give each module an address of its own, with addr",
    Resource.CHIP_SELECT: "add spi0-1, or another free one",
    Resource.DEVICE_NAME: "add lcd1, lcd2 or lcd3 to one of them",
    Resource.PARALLEL_BUS: "only one panel can be on GPIOs",
    Resource.NODE: "put addr after the switch for the module",
}


class _LineClaim(NamedTuple):
    """A claim, and the line of config.txt that makes it."""

    line: Line
    claim: Claim

    def conflicts_with(self, other: _LineClaim) -> bool:
        return (self.claim.conflicts_with(other.claim)
                and not self.line.excludes(other.line))


def find(config: Interpreter, model: Model) -> Iterator[Finding]:
    """Yield each conflict in which a display takes part."""
    ignored_buses = _buses_without_usual_gpios(config, model)
    others = [*_of_base_settings(config, model),
              *_of_other_overlays(config, model)]
    taken = [other for other in others
             if other.claim.user not in ignored_buses]

    for display in config.displays:
        has_conflict = False
        for line, claim in display.find_with_lines(claims.of_overlay):
            if claim.user in ignored_buses:
                continue
            new = _LineClaim(line, claim)
            rival = next(filter(new.conflicts_with, taken), None)
            taken.append(new)
            # A node is named after its address, which has been reported.
            if claim.resource is Resource.NODE and has_conflict:
                continue
            if rival:
                has_conflict = True
                yield _describe(new, rival)


def _buses_without_usual_gpios(config: Interpreter, model: Model) -> list[Bus]:
    if not model.is_pi:
        return list(Bus)
    if any(overlay.name in _SPI0_OVERLAYS for overlay in config.overlays):
        return [Bus.SPI0]
    return []


def _of_base_settings(config: Interpreter, model: Model
                      ) -> Iterator[_LineClaim]:
    """Yield what lines such as dtparam=spi=on use."""
    for name, setting in config.base_settings.items():
        bus = BUS_SWITCHES.get(name)
        # On a Pi 5, only a sound card's overlay gives I2S its GPIOs.
        if setting.is_off or (bus is Bus.I2S and model.has_rp1):
            continue
        if bus:
            for claim in claims.of_bus(bus):
                yield _LineClaim(setting.line, claim)
        elif name == _AUDIO and model.audio_uses_pwm:
            for channel in 0, 1:
                claim = Claim(Resource.PWM_CHANNEL, channel, user=_AUDIO)
                yield _LineClaim(setting.line, claim)


def _of_other_overlays(config: Interpreter, model: Model
                       ) -> Iterator[_LineClaim]:
    """Yield what the overlays use that are not for displays."""
    for overlay in config.overlays:
        # A serial port's GPIOs are in the base tree, not in its overlay.
        port = overlay.name.removesuffix("-pi5")
        used = [Claim(Resource.GPIO, gpio, user=overlay.name)
                for gpio in header.uart_gpios(port, model)]
        if overlay.file and not overlay.is_display:
            used += claims.of_overlay(overlay.tree, overlay.name)
        for claim in used:
            yield _LineClaim(overlay.line, claim)


def _describe(later: _LineClaim, earlier: _LineClaim) -> Finding:
    """Report a conflict. Within one file, the lower line gets the blame."""
    in_one_file = later.line.file == earlier.line.file
    if in_one_file and later.line.number < earlier.line.number:
        later, earlier = earlier, later
    where = f"line {earlier.line.number}" if in_one_file else str(earlier.line)
    claim = later.claim

    fix = _FIXES[claim.resource]
    if _AUDIO in (claim.user, earlier.claim.user):
        fix = "set dtparam=audio=off"
    elif claim.resource is Resource.DEVICE_NAME:
        fix = f"replace {where} if it is the same display, or else {fix}"

    if claim.resource in (Resource.GPIO, Resource.PWM_CHANNEL):
        text = (f"{claim} is used twice: by {claim.user}, and by "
                f"{earlier.claim.user}")
        if earlier.line != later.line:
            text += f" on {where}"
    else:
        text = f"{claim} is taken by {where}"
    return Finding(later.line, Problem.CONFLICT, f"{text}; {fix}", claim)
