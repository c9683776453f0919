# SPDX-License-Identifier: GPL-2.0-only
"""SimulatedDisplay: a display for tests."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .. import screens
from ..pictures import require_pillow
from .clocks import SECOND, ManualClock
from .devices import SimulatedScreen
from .hardware import Appearance, Hardware

if TYPE_CHECKING:
    from PIL.Image import Image


class SimulatedDisplay:
    """A display that exists only in this process, and prints nothing.

        with monolcd.testing.SimulatedDisplay("16x2") as display:
            monolcd.TextDisplay().message("Door open", seconds=5)
            assert "Door open" in display.text[0]
            display.advance(5)
            assert display.text[0].isspace()

    Inside the with block, TextDisplay and Panel open it, whichever device they
    name. It starts blank, with its light on. Its clock stands still, except in
    advance().

    Args:
        size: the columns and rows of a character module, such as "20x4"; or
            "128x64" or "128x32" for a panel that takes text
    """

    def __init__(self, size: str = "16x2") -> None:
        self._clock = ManualClock()
        self._hardware = Hardware(size, self._clock)
        self._screen = SimulatedScreen(self._hardware)
        self._file = self._screen.open()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._hardware.size}: {self.text}>"

    def __enter__(self) -> SimulatedDisplay:
        screens.simulated.append(self._screen)
        return self

    def __exit__(self, *exception: object) -> None:
        screens.simulated.remove(self._screen)

    def _appearance(self) -> Appearance:
        # The driver may be waiting a few milliseconds for more text. A person
        # would see only what it shows after that.
        self._file.sync()
        return self._hardware.appearance()

    @property
    def text(self) -> list[str]:
        """The visible characters of each row, filled up with spaces.

        Your own glyphs read as U+FFFD, and a picture reads as spaces.
        """
        return self._appearance().text

    @property
    def backlight(self) -> bool:
        """Whether the light is on."""
        return self._appearance().backlight

    def image(self) -> Image:
        """Return the dots, as an image of Pillow in which white is on."""
        require_pillow()
        from PIL import Image

        lines = self._appearance().dots
        return Image.frombytes("1", (len(lines[0]), len(lines)),
                               b"".join(lines), "raw", "1;8")

    def advance(self, seconds: float) -> None:
        """Move the clock on, for scrolling rows, messages and the light."""
        if not 0 <= seconds < float("inf"):
            raise ValueError(f"seconds is {seconds}, must be 0 or more")
        self._clock.move_to(self._clock.now() + round(seconds * SECOND))
