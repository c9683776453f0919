# SPDX-License-Identifier: GPL-2.0-only
"""A board with several displays, and one Python on it that the tests share."""

from board import userland
from board.character import Character
from board.machine import Setup
from board.panel import Panel
from compat.server import Server
from display import Display

BACKPACK = Character.on_backpack(name="backpack")
SMALL = Character.on_backpack(0x3f, name="small", columns=16, rows=2)
GPIO = Character("gpio", rom="a02")
PANEL = Panel()
SPLIT = Character.on_backpack(0x26, name="split", columns=16, rows=1,
                              split=True)
ONE_ROW = Character.on_backpack(0x25, name="one-row", columns=40, rows=1)
LARGE = Character.on_backpack(0x24, name="large", columns=40, enable=(2, 1),
                              rw=None)
PARTS = BACKPACK, SMALL, GPIO, PANEL, SPLIT, ONE_ROW, LARGE
# The overlays have numbers for only four displays.
SOURCE = "".join(
    part.device(properties=f"sitronix,device-number = <{number}>; {more}",
                i2c=True)
    for part, number, more in ((SPLIT, 4, "sitronix,split-line;"),
                               (ONE_ROW, 5, ""), (LARGE, 6, "")))
CONFIG = ("dtoverlay=st7066-i2c-lcd",
          "dtoverlay=st7066-i2c-lcd,lcd1,addr=0x3f,16x2",
          "dtoverlay=st7066-lcd,lcd2,rom=a02",
          "dtoverlay=st7565-fb,lcd3,text")
# The display must be right so many seconds after a program's last call.
PROMISE = 0.05
IMPORTS = """
import threading, time
from monolcd.compat import lcddriver
from monolcd.compat.rplcd import CharLCD
"""


class Rig:
    def __init__(self, boot):
        self.board = boot(Setup(CONFIG, PARTS, SOURCE,
                                share=userland.share("python3-luma.core")))
        self.backpack = Display(self.board, BACKPACK, "/dev/lcd", i2c=True)
        self.small = Display(self.board, SMALL, "/dev/lcd1", i2c=True)
        self.gpio = Display(self.board, GPIO, "/dev/lcd2")
        self.panel = Display(self.board, PANEL, "/dev/lcd3")
        self.split = Display(self.board, SPLIT, "/dev/lcd4", i2c=True)
        self.one_row = Display(self.board, ONE_ROW, "/dev/lcd5", i2c=True)
        self.large = Display(self.board, LARGE, "/dev/lcd6", i2c=True)
        self.server = Server(self.board, "runner")
        if not self.server.is_running:
            userland.furnish(self.board).load("st7066", "st7565fb")
            self.board.sleep(3)
            # Repairs would add to the bytes that tests count.
            self.board.sh("echo 0 | tee /sys/class/misc/*/device/refresh_ms")
            self.server.start("python3 -m monolcd.compat", IMPORTS)

    def run(self, *lines, wait=PROMISE):
        """Run Python code, wait, and return what it has put in "result"."""
        return self.server.run(*lines, wait=wait)

    def start(self, display, arguments=""):
        """Make "lcd" a CharLCD for a display, and wait until that is blank."""
        columns, rows = (16, 2) if display is self.small else (20, 4)
        self.run(f"lcd = CharLCD(device={display.path!r}, cols={columns}, "
                 f"rows={rows}, {arguments})", "lcd.close()", wait=0)
        return display
