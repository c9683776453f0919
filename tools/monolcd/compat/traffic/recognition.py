# SPDX-License-Identifier: GPL-2.0-only
"""Finding a module's pins in what a program writes to GPIOs. No I/O.

When RS first rises, a driver has sent its start-up instructions. Drivers set
the data lines in the order of their bits, so few wirings need to be tried.
"""

from __future__ import annotations

import re
from collections import Counter, deque
from collections.abc import Iterator

from .wiring import Pins

# Both are enough for any start-up, and keep the search short.
CHANGES_KEPT = 2000
START_UP_PULSES = 40
# As hex digits, for each width of the bus: Function Set first, and later one
# for two lines and Display On. With eight, Clear tells D0 from its neighbour.
START_UP = {4: re.compile(r"0*(?=[23])(?=.*2[8c])(?=.*0[c-f])"),
            8: re.compile(r"(00)*(?=3)(?=(..)*3[8c])(?=(..)*0[c-f])"
                          r"(?=(..)*01)")}


class Recogniser:
    """Watches the writes to pins.

    Attributes:
        history: the levels of all pins after each change
    """

    def __init__(self) -> None:
        self.history: deque[int] = deque([0], CHANGES_KEPT)
        # In the order of each pin's first write
        self._writes: Counter[int] = Counter()
        self._has_been_high = 0

    def watch(self, pin: int, levels: int) -> Pins | None:
        """Note a write. Return a module's pins, if it has revealed them."""
        self._writes[pin] += 1
        if levels != self.history[-1]:
            self.history.append(levels)
        is_first_rise = levels & ~self._has_been_high & 1 << pin
        self._has_been_high |= levels
        # RS has been set low for several instructions, unlike a backlight.
        if is_first_rise and self._writes[pin] > 2:
            return next(self._wirings(rs=pin), None)
        return None

    def _wirings(self, rs: int) -> Iterator[Pins]:
        history = list(self.history)
        for enable in self._writes:
            pulses = [before for before, after in zip(history, history[1:])
                      if before & ~after & 1 << enable][:START_UP_PULSES]
            others = [pin for pin in self._writes if pin != enable]
            for width, start_up in START_UP.items():
                for first in range(len(others) - width + 1):
                    pins = tuple(others[first:first + width])
                    if rs in pins:
                        continue
                    for data in (pins, pins[::-1]):
                        if start_up.match(_digits(pulses, data)):
                            yield Pins(rs, (enable,), data)


def _digits(pulses: list[int], data: tuple[int, ...]) -> str:
    values = (sum((levels >> pin & 1) << bit for bit, pin in enumerate(data))
              for levels in pulses)
    return "".join(f"{value:0{len(data) // 4}x}" for value in values)
