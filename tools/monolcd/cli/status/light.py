# SPDX-License-Identifier: GPL-2.0-only
"""When the light is on, with --night and --sleep-after."""

from __future__ import annotations

import math
import time

from .options import Night

# For how long the button lights the display at night
NIGHT_LIGHT_SECONDS = 30
# A status screen that we replace turns the light on as it gives way. We must
# not turn it off before that.
START_SECONDS = 1


class LightSchedule:
    """Its arguments are the values of the two options."""

    def __init__(self, night: Night | None, sleep_after: float | None) -> None:
        self.is_used = bool(night or sleep_after)
        self._night = night
        self._sleep_after = sleep_after or math.inf
        self._sleep_at = math.inf
        self._night_light_until = time.monotonic() + START_SECONDS

    def stay_awake(self) -> None:
        """Start the time of --sleep-after again."""
        self._sleep_at = time.monotonic() + self._sleep_after

    def press_button(self) -> None:
        """Have the light on for a while, even at night."""
        self.stay_awake()
        self._night_light_until = time.monotonic() + NIGHT_LIGHT_SECONDS

    @property
    def seconds_until_sleep(self) -> float:
        """What is left of --sleep-after. It is 0 or less during the sleep."""
        return self._sleep_at - time.monotonic()

    @property
    def is_on(self) -> bool:
        """Whether the light should be on now."""
        if self.seconds_until_sleep <= 0:
            return False
        return (not self._night or time.monotonic() < self._night_light_until
                or not self._night.includes(time.localtime()))
