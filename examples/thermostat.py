# SPDX-License-Identifier: GPL-2.0-only
"""A thermostat's screen: large digits, and a light that times out.

The room is imaginary. Replace readings() with your own sensor.
"""

import contextlib
import time
from collections.abc import Iterator

import monolcd

TARGET = 21.5
LIGHT_SECONDS = 5


def readings() -> Iterator[float]:
    """Yield the temperature once a second, in a room that warms up."""
    for tenths in range(200, 226):
        yield tenths / 10
        time.sleep(1)


def draw(lcd: monolcd.TextDisplay, celsius: float, heating: bool) -> None:
    state = "Heating" if heating else "Idle"
    if lcd.rows >= 8:
        lcd.set_row(0, centre="Living room", highlight=True)
        lcd.show_big(f"{celsius:.1f}°C", row=2, height=4)
    else:
        lcd.show_big(f"{celsius:.1f}°C")
    if lcd.rows >= 4:
        lcd.set_row(lcd.rows - 1, left=f"Set {TARGET}°C", right=state)


def main() -> None:
    with contextlib.suppress(KeyboardInterrupt), monolcd.TextDisplay() as lcd:
        lcd.clear()
        was_heating = None
        for celsius in readings():
            heating = celsius < TARGET
            draw(lcd, celsius, heating)
            if heating != was_heating:
                lcd.light_for(LIGHT_SECONDS)
            was_heating = heating


if __name__ == "__main__":
    main()
