# SPDX-License-Identifier: GPL-2.0-only
"""Which frame buffer has the Linux console.

Linux gives the console to fb0, and a panel is fb0 if it appears before the
monitor. So udev runs this module whenever a frame buffer appears, and it
moves the console to where it belongs.
"""

from __future__ import annotations

import fcntl
import os
import struct
from pathlib import Path
from typing import BinaryIO

from .. import screens
from ..screens import Screen

# From <linux/fb.h>. The fields are the console and its frame buffer.
FBIOGET_CON2FBMAP = 0x460f
FBIOPUT_CON2FBMAP = 0x4610
FB_CON2FBMAP = struct.Struct("=Ii")
NO_FRAMEBUFFER = -1
CONSOLES = range(1, 64)
GRAPHICS = Path("/sys/class/graphics")

HOW_TO_KEEP_IT_OFF = ("the console draws on this panel; to keep it off, add "
                      "this to the dtoverlay line: ,no_console")


def _framebuffer_of(file: BinaryIO, console: int) -> int:
    """Return a console's frame buffer. file may be any frame buffer."""
    reply = fcntl.ioctl(file, FBIOGET_CON2FBMAP, FB_CON2FBMAP.pack(console, 0))
    return int(FB_CON2FBMAP.unpack(reply)[1])


def _fbcon_switch() -> Path | None:
    """Return the file that says whether frame buffers have the consoles."""
    for driver in Path("/sys/class/vtconsole").glob("*"):
        if "frame buffer" in (driver / "name").read_text():
            return driver / "bind"
    return None


def _number(panel: Screen) -> int:
    return os.minor(panel.number)


def _has_property(panel: Screen, name: str) -> bool:
    return (panel.folder / "of_node" / f"sitronix,{name}").exists()


def _refuses_console(panel: Screen) -> bool:
    return bool(panel.sibling(text=True)) or _has_property(panel, "no-console")


def draws_on(panel: Screen) -> bool:
    """Tell whether the console that is in front is on this frame buffer."""
    if _refuses_console(panel):
        return False
    switch = _fbcon_switch()
    if not switch or switch.read_text() != "1\n":
        return False
    active = Path("/sys/class/tty/tty0/active").read_text()
    try:
        with open(panel.path, "rb") as file:
            number = _framebuffer_of(file, int(active[len("tty"):]))
    except OSError:
        return False
    return number == _number(panel)


def _move_consoles(target: int, only_from: tuple[int, ...] = ()) -> None:
    """Move the consoles that the user has not put somewhere with con2fbmap.

    Those are the ones that are where the last is, which nobody uses.
    """
    with open(f"/dev/fb{target}", "rb") as file:
        source = _framebuffer_of(file, CONSOLES[-1])
        if only_from and source not in only_from:
            return
        for console in CONSOLES:
            if _framebuffer_of(file, console) == source:
                fcntl.ioctl(file, FBIOPUT_CON2FBMAP,
                            FB_CON2FBMAP.pack(console, target))


def _give_to_panel(panel: Screen) -> None:
    _move_consoles(_number(panel))
    # When the firmware's frame buffer goes, Linux assigns the consoles to the
    # panel, but stops drawing them.
    if switch := _fbcon_switch():
        switch.write_text("1")


def place() -> None:
    """Give the console to a panel that asks for it, or else to a monitor."""
    if any(word.startswith(b"fbcon=") and b"map:" in word
           for word in Path("/proc/cmdline").read_bytes().split()):
        return
    panels = [screen for screen in screens.every() if screen.is_panel]
    for panel in panels:
        if _has_property(panel, "console") and not _refuses_console(panel):
            _give_to_panel(panel)
            return

    ours = {_number(panel) for panel in panels}
    others = {int(folder.name[len("fb"):])
              for folder in GRAPHICS.glob("fb[0-9]*")} - ours
    # Only the user puts a console on a panel with another number than 0.
    if 0 in ours and others:
        _move_consoles(min(others), only_from=(0, NO_FRAMEBUFFER))


if __name__ == "__main__":
    place()
