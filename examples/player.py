# SPDX-License-Identifier: GPL-2.0-only
"""A music player's screen: a scrolling title, a progress bar and the volume.

It plays no sound. Call draw() and show_volume() from your own player.
"""

import contextlib
import time

import monolcd

TITLE = "Nocturne in E-flat major, Op. 9 No. 2"
ARTIST = "Frédéric Chopin"
LENGTH = 45


def as_time(seconds: int) -> str:
    return f"{seconds // 60}:{seconds % 60:02}"


def draw(lcd: monolcd.TextDisplay, elapsed: int) -> None:
    played = elapsed / LENGTH
    if lcd.rows < 4:
        lcd.set_row(0, centre=TITLE)
        lcd.set_row(1, left=monolcd.bar(played, lcd.columns - 5),
                    right=as_time(elapsed))
        return
    title_row, bar_row = 0, 2
    if lcd.rows >= 8:
        lcd.set_row(0, centre="♫ Now playing", highlight=True)
        title_row, bar_row = 2, 5
    lcd.set_row(title_row, centre=TITLE)
    lcd.set_row(title_row + 1, centre=ARTIST)
    lcd.set_row(bar_row, left=monolcd.bar(played, lcd.columns))
    lcd.set_row(lcd.rows - 1, as_time(elapsed), "▶", as_time(LENGTH))


def show_volume(lcd: monolcd.TextDisplay, percent: int) -> None:
    bar = monolcd.bar(percent / 100, 10).replace(" ", "·")
    lcd.message(f"Volume {percent}%\n{bar}", seconds=2)


def main() -> None:
    with contextlib.suppress(KeyboardInterrupt), monolcd.TextDisplay() as lcd:
        lcd.overflow = "scroll"
        lcd.clear()
        for elapsed in range(LENGTH + 1):
            draw(lcd, elapsed)
            if elapsed in (12, 13, 14):
                show_volume(lcd, 10 * (elapsed - 7))
            time.sleep(1)


if __name__ == "__main__":
    main()
