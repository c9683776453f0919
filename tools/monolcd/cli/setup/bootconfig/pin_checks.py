# SPDX-License-Identifier: GPL-2.0-only
"""Checking that the Pi has the GPIOs, PWM channels and bus of a display."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..hardware.models import Model
from . import claims
from .claims import Claim, Resource
from .findings import Finding, Problem
from .interpreter import BUS_SWITCHES
from .overlays import ConfiguredOverlay, Setting

_PWM_PARAMETERS = ("pin_contrast", "pin_bl_pwm", "led_pwm_pin")
# These GPIOs have other PWM channels on a Pi 5 than on earlier models.
_GPIOS_WITH_MOVED_PWM = ("18", "19")


def _is_on_spi1(claim: Claim) -> bool:
    return claim.resource is Resource.CHIP_SELECT and claim.place == "SPI1"


def missing_gpios(display: ConfiguredOverlay, model: Model
                  ) -> Iterator[Finding]:
    """Yield the GPIO numbers that are too high for this model."""
    for line, claim in display.find_with_lines(claims.of_overlay):
        if claim.resource is Resource.GPIO and claim.number >= model.gpios:
            yield Finding(line, Problem.WRONG_FOR_MODEL,
                          f"{claim.user} is {claim.number}, must be 0 to "
                          f"{model.gpios - 1}: a GPIO's number, not its "
                          "place on the header", claim)


def missing_spi1(display: ConfiguredOverlay,
                 overlays: Sequence[ConfiguredOverlay]) -> Iterator[Finding]:
    """Yield a finding if no earlier overlay provides SPI1's chip select."""
    earlier = overlays[:overlays.index(display)]
    for line, claim in display.find_with_lines(claims.of_overlay):
        if not _is_on_spi1(claim):
            continue
        # spi1-1cs, spi1-2cs and spi1-3cs provide that many chip selects.
        needed = claim.number + 1
        enough = [f"spi1-{count}cs" for count in range(needed, 4)]
        if not any(overlay.name in enough for overlay in earlier):
            yield Finding(line, Problem.BUS_UNAVAILABLE,
                          f"put dtoverlay=spi1-{needed}cs above the panel's "
                          "line", claim)


def missing_spi_mode(display: ConfiguredOverlay, model: Model
                     ) -> Iterator[Finding]:
    """Yield a finding if the display needs a mode that SPI1 does not have."""
    if ("spi-cpha" in display.node.properties and not model.has_rp1
            and any(_is_on_spi1(claim) for claim in display.claims)):
        yield Finding(display.line, Problem.WRONG_FOR_MODEL,
                      "SPI1 cannot do cpha before the Pi 5; remove cpol and "
                      "cpha")


def pwm_spelling(display: ConfiguredOverlay, model: Model
                 ) -> Iterator[Finding]:
    """Yield the PWM pins that are not written in the form for this model.

    For a Pi 5 that is pin_bl_pwm_pi5=18, or the older pin_bl_pwm=18-pi5.
    """
    last_settings = {setting.name.removesuffix("_pi5"): setting
                     for setting in display.settings}
    for name, setting in last_settings.items():
        gpio = setting.value.removesuffix("-pi5")
        if name not in _PWM_PARAMETERS or gpio not in _GPIOS_WITH_MOVED_PWM:
            continue
        right = f"{name}_pi5={gpio}" if model.has_rp1 else f"{name}={gpio}"
        is_for_pi5 = setting.text != f"{name}={gpio}"
        if is_for_pi5 != model.has_rp1:
            yield Finding(setting.line, Problem.WRONG_FOR_MODEL,
                          f"{setting.text} is the wrong PWM channel on this "
                          f"Pi ({model.name}); write {right}", setting.text)
        elif setting.text != right:
            yield Finding(setting.line, Problem.NOT_PORTABLE,
                          "warning: dtmerge and dtoverlay from before May "
                          f"2026 refuse {setting.text}; write {right}",
                          setting.text)


def bus_turned_off(display: ConfiguredOverlay,
                   later_settings: Iterable[Setting]) -> Iterator[Finding]:
    """Yield the settings below a display's line that turn its bus off."""
    users = [claim.user for claim in display.claims]
    for setting in later_settings:
        if setting.is_off and BUS_SWITCHES.get(setting.name) in users:
            yield Finding(setting.line, Problem.BUS_UNAVAILABLE,
                          f"{setting.text} turns off the bus of "
                          f"{display.name}; remove it", setting.text)
