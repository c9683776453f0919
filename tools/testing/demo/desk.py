# SPDX-License-Identifier: GPL-2.0-only
"""A board with its drivers loaded, and displays that can be looked at."""

import os
import re
import shutil
import sys
from collections.abc import Sequence
from typing import NamedTuple

from PIL import Image

from board import kernels, modules, picture, programs, terminal
from board.character import Frame
from board.host import Failure, say
from board.lights import Pca9633, Plate
from board.machine import Board, Setup
from board.panel import PanelGlass
from font import psf

from . import wiring

FONT = "/monolcd-6x8.psf"
# The first console is on HDMI and the second on the panel.
CMDLINE = "fbcon=map:01"
REFUSAL = re.compile(r"(?:st7066|st7565fb) \S+: error -.*")


class Sight(NamedTuple):
    """A display at one moment."""

    display: wiring.Display
    glass: Frame | PanelGlass

    @property
    def title(self) -> str:
        light = self.glass.backlight
        return self.display.look.title + (
            "" if light == 1 else f", light {light:.0%}" if light
            else ", light off")

    def picture(self) -> Image.Image:
        return picture.module(self.display.look, self.glass)


class Desk(Board):
    def __init__(self, config: Sequence[str], kernel: str = "6.12",
                 interactive: bool = False) -> None:
        self.displays = wiring.displays(config)
        self.lights = wiring.lights(config)
        parts = (*(display.part for display in self.displays), *self.lights)
        linux = kernels.get(kernel)
        names = [*wiring.drivers(config), "gpio_backlight", "pwm_bl", "fixed",
                 "st7066", "st7565fb"]
        names = [name for name in names if modules.find(linux, name)]
        # Ctrl-C does not reach us once an interactive board has the terminal.
        modules.find(linux, "lcdsim")
        programs.root(linux.architecture)

        say(f"Booting Debian's Linux {kernel} for {linux.architecture.name}")
        super().__init__(linux, Setup(tuple(config), parts, cmdline=CMDLINE,
                                      new_firmware=True), interactive)
        try:
            self.load(*names)
            if refusals := REFUSAL.findall(self.log()):
                raise Failure("\n".join(refusals))
            # As udev would
            self.sh("[ ! -e /dev/fb1 ] || ln -s fb1 /dev/fb-st7565")
            self.install_bash()
            self.put(FONT, psf.font())
            programs.install(self, "setfont", "con2fbmap", "tput")
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> "Desk":
        return self

    def look(self) -> list[Sight]:
        return [Sight(display, display.part.glass(self))
                for display in self.displays]

    def colours(self) -> dict[str, str]:
        """Each RGB light's, as #rrggbb."""
        parts: list[Pca9633 | Plate] = [*self.lights]
        parts += [display.part for display in self.displays
                  if isinstance(display.part, Plate)]
        return {part.name: f"#{bytes(part.colour(self)).hex()}"
                for part in parts}


def as_text(sights: Sequence[Sight]) -> str:
    colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    return terminal.arrange(
        [terminal.block(sight.title, sight.glass,
                        sight.display.look.tint if colour else None)
         for sight in sights], shutil.get_terminal_size().columns)
