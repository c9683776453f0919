# SPDX-License-Identifier: GPL-2.0-only
"""Makes the picture in Documentation/panel.md."""

from dataclasses import replace

from board import host, picture

from .desk import FONT, Desk
from .show import LINK, frame

CONFIG = ("dtoverlay=st7565-fb",)
SET = "cd /sys/bus/spi/devices/spi0.0; echo"
TEXT = r"""printf '$ stty size\n%s\n$ cat /proc/fb\n%s\n$ uname -sm\n%s\n$ ' \
    "$(stty size </dev/tty2)" "$(cat /proc/fb)" "$(uname -sm)" >/dev/tty2"""
VIEWS = {
    "threshold 128": "cat /planet >/dev/fb-st7565",
    "dither ordered": f"{SET} ordered >dither",
    "invert 1": f"{SET} 1 >invert",
    "setfont monolcd-6x8": f"{SET} 0 >invert; chvt 2; setfont {FONT}; {TEXT}",
}


def main() -> None:
    pictures = []
    with Desk(CONFIG) as desk:
        desk.sh(LINK.format("spi0.0", "fb-st7565"))
        desk.put("/planet", frame())
        for title, command in VIEWS.items():
            desk.sh(command)
            desk.sleep(0.1)
            (display, glass), = desk.look()
            pictures.append(
                picture.module(replace(display.look, title=title), glass))
        desk.check()
    sheet = picture.sheet(pictures, 2).reduce(2).quantize(64)
    sheet.save(host.ROOT / "Documentation/images/panel.png", optimize=True)


if __name__ == "__main__":
    host.main(main)
