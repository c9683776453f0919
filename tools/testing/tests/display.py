# SPDX-License-Identifier: GPL-2.0-only
"""A display of either kind on a running board, and its driver's files."""

import os
from dataclasses import dataclass

import pytest

from board.character import Character
from board.fbdev import Console, Framebuffer
from board.machine import Board
from board.panel import Panel

# Seconds: enough for any update that is pending
SETTLE = 0.05


def glyph(number, rows):
    """The sequence that defines a glyph of the user's."""
    return f"\x1b[LG{number}{bytes(rows).hex()};"


def trimmed(frame):
    """A frame's text, without blanks at the right or bottom."""
    return "\n".join(row.rstrip() for row in frame.text).rstrip().split("\n")


def need_regulators(kernel):
    if not kernel.has("REGULATOR"):
        pytest.skip(f"Linux {kernel.name} has no regulators")


@dataclass
class Display:
    board: Board
    part: Character | Panel
    # The /dev/lcdN that it must be. By default, whichever it is.
    node: str | None = None
    # The module is itself the I2C device.
    i2c: bool = False

    def __post_init__(self):
        switch = (self.part.power if isinstance(self.part, Panel)
                  else self.part.supply)
        if switch is not None:
            need_regulators(self.board.kernel)

    @property
    def _place(self):
        if isinstance(self.part, Panel):
            return self.part.kind, "st7565fb", {
                "spi": f"spi{self.part.bus}.{self.part.chip_select}",
                "i2c": f"1-{self.part.address or 0:04x}",
                "platform": "st7565-display"}[self.part.kind]
        if self.i2c:
            return "i2c", "st7066", self.part.client
        return "platform", "st7066", f"{self.part.name}-display"

    @property
    def name(self):
        return self._place[2]

    @property
    def driver(self):
        return "/sys/bus/{}/drivers/{}".format(*self._place)

    @property
    def folder(self):
        return f"/sys/bus/{self._place[0]}/devices/{self.name}"

    @property
    def bound(self):
        return self.board.exists(f"{self.driver}/{self.name}")

    @property
    def ready(self):
        """Whether a probe that runs in the background has succeeded."""
        return self.board.exists(f"{self.folder}/refresh_ms")

    def bind(self):
        self.board.put(f"{self.driver}/bind", self.name)

    def unbind(self):
        self.board.put(f"{self.driver}/unbind", self.name)

    def restart(self):
        """Undo whatever an earlier test did to the driver, or to SPI."""
        if isinstance(self.part, Panel):
            self.bus("well")
        if self.bound:
            self.unbind()
        self.bind()
        return self

    def get(self, attribute):
        return self.board.get(f"{self.folder}/{attribute}").decode()

    def set(self, attribute, value):
        self.board.put(f"{self.folder}/{attribute}", f"{value}\n")

    # The model

    def control(self, *lines):
        for line in lines:
            self.board.control(self.part, line)

    def bus(self, line):
        self.part.control_bus(self.board, line)

    @property
    def bus_failures(self):
        return self.part.bus_failures(self.board)

    @property
    def glass(self):
        return self.part.glass(self.board)

    @property
    def rows(self):
        return trimmed(self.glass)

    def after(self, seconds=SETTLE):
        self.board.sleep(seconds)
        return self.glass

    def film(self, *writes):
        """Each look that the glass has during some writes."""
        self.control("film")
        for data in writes:
            self.board.put(self.path, data)
        return self.part.film(self.board)

    # /dev/lcdN

    @property
    def path(self):
        return self.node or "/dev/" + next(
            name for name in ("lcd", *(f"lcd{n}" for n in range(1, 256)))
            if self.board.exists(f"{self.folder}/misc/{name}"))

    def open(self, flags=0):
        return self.board.open(self.path, os.O_RDWR | flags)

    def write(self, data):
        """Write through a file of its own, and return the rows then shown."""
        with self.open() as file:
            data = data.encode() if isinstance(data, str) else data
            assert file.write(data) == len(data)
        return self.rows

    def read(self):
        """What read() gives, without blanks at the right or bottom."""
        text = self.board.get(self.path).decode()
        return [row.rstrip(" ") for row in text.rstrip(" \n").split("\n")]

    # /dev/fbN

    @property
    def number(self):
        return next(n for n in range(32)
                    if self.board.exists(f"{self.folder}/graphics/fb{n}"))

    def framebuffer(self):
        return Framebuffer(self.board, f"/dev/fb{self.number}")

    def console(self):
        return Console(self.board, self.number)

    def show(self, dots):
        with self.framebuffer() as fb:
            fb.show(fb.encode(dots))
        return dots
