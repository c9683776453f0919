# SPDX-License-Identifier: GPL-2.0-only
"""Puts text, a console and a picture on the five modules, and shows them."""

import math
import os
import struct

from PIL import Image

from board import host, picture
from font import tables

from .desk import FONT, Desk, Sight, as_text

FOLDER = host.BUILD / "demo"
PINS = ("pin_d4", "pin_d5", "pin_d6", "pin_d7", "pin_en", "pin_rs")


def further_display(number: int, module: str) -> tuple[str, str]:
    pins = ",".join(f"{name}={24 + 6 * number + place}"
                    for place, name in enumerate(PINS))
    return f"dtoverlay=st7066-lcd,lcd{number},{module}", f"dtparam={pins}"


CONFIG = ("dtoverlay=st7066-lcd,lcd-020n004b",
          *further_display(1, "ah2004a"),
          *further_display(2, "pc2004lrs"),
          *further_display(3, "lcd-012n002a"),
          "dtoverlay=st7565-fb")

TEXT = r"""
echo 'Hello, world!' > /dev/lcd
echo "Linux $(uname -r | cut -d. -f1,2) $(uname -m)" > /dev/lcd
echo 'Crème brûlée  4,50 €' > /dev/lcd
echo '±0.5 µA → 10 kΩ' > /dev/lcd
printf 'Köln    21°C ███▌\nМосква  12°C ██\n' > /dev/lcd1
printf 'Αθήνα   33°C █████▌\nŁódź    18°C ███\n' > /dev/lcd1
printf 'CPU  ▁▁▃▅▇█▇▅▃▁▃ 42%%\nDisk ███████▌    68%%\n' > /dev/lcd2
printf 'Net  ↑ 1.2  ↓ 38 M/s\nC:\\logs:  3 errors' > /dev/lcd2
printf 'Año nuevo\n23:59:5\e[LC' > /dev/lcd3
"""
CONSOLE = rf"""
chvt 2; setfont {FONT}
(echo '$ cat /proc/fb'; cat /proc/fb; echo '$ ls /dev/lcd*') > /dev/tty2
(ls -C /dev/lcd* | xargs -n 2; printf '$ ') > /dev/tty2
"""
PICTURE = """
chvt 1; echo ordered > /sys/class/graphics/fb1/device/dither
cat /planet.rgb565 > /dev/fb1
"""
STARS = ((8, 22), (20, 33), (5, 45), (16, 58), (112, 52), (121, 41), (100, 59),
         (58, 4), (104, 3), (34, 19))


def planet(x: float, y: float) -> float:
    """The brightness of a ringed planet of radius 1, lit from the left."""
    along, across = x * .94 - y * .34, x * .34 + y * .94
    ring = math.hypot(along, across * 3.6)
    height = 1 - x * x - y * y
    if 1.3 < ring < 1.95 and (height < 0 or across > 0):
        return 0 if ring < 1.4 or 1.64 < ring < 1.72 else 1
    if height < 0:
        return 0
    return min(1, max(.2, .25 + .45 * math.sqrt(height) - .45 * (x + y)))


def frame() -> bytes:
    """128x64 greys in RGB565, for the driver to dither."""
    image = Image.new("L", (128, 64))
    image.putdata([round(255 * planet((x - 78) / 25, (y - 33) / 23))
                   for y in range(64) for x in range(128)])
    for dot in *STARS, *((3 + x, 3 + y) for x, y in tables.dots("monolcd")):
        image.putpixel(dot, 255)
    return b"".join(
        struct.pack("<H", grey >> 3 << 11 | grey >> 2 << 5 | grey >> 3)
        for grey in image.tobytes())


def run(desk: Desk, commands: str) -> list[Sight]:
    for command in commands.strip().splitlines():
        print(f"$ {command}", flush=True)
        desk.sh(command)
    desk.sleep(0.1)
    return desk.look()


def perform(desk: Desk) -> dict[str, Sight]:
    """Return each sight by the name of its picture."""
    sights = {sight.display.look.title.split()[1].lower(): sight
              for sight in run(desk, TEXT)[:-1]}
    print(as_text(list(sights.values())))

    desk.put("/planet.rgb565", frame())
    for name, commands in ("console", CONSOLE), ("picture", PICTURE):
        sight = sights[f"ge-o12864a1-{name}"] = run(desk, commands)[-1]
        print(as_text([sight]))
    return sights


def main() -> None:
    with Desk(CONFIG) as desk:
        sights = perform(desk)
        desk.check()

    FOLDER.mkdir(exist_ok=True)
    pictures = {name: sight.picture() for name, sight in sights.items()}
    whole = picture.sheet(list(pictures.values()), 3)
    pictures["modules"] = whole.reduce(2)
    for name, image in pictures.items():
        image.save(FOLDER / f"{name}.png")
    host.say(f"Pictures of the modules are in {os.path.relpath(FOLDER)}/; "
             "try your own text with make shell")


if __name__ == "__main__":
    host.main(main)
