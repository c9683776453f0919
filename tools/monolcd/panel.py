# SPDX-License-Identifier: GPL-2.0-only
"""Panel: a graphic display, which takes Pillow's images."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, BinaryIO

from . import screens
from .arguments import check_number, check_switch, check_text
from .errors import BusError, DisplayError, DisplayNotFound
from .escapes import (ERASE_TO_END_OF_ROW, RESTORE_CURSOR, SAVE_CURSOR,
                      go_to_row)
from .text import TextDisplay

if TYPE_CHECKING:
    from PIL.Image import Image

DEFAULT_DEVICE = "/dev/fb-st7565"

# Tables for bytes.translate(), in which any value but 0 is a dot that is on
DOTS_TO_DIGITS = b"0" + b"1" * 255
DOTS_TO_GREYS = b"\x00" + b"\xff" * 255
# luma.core's contrast has 256 levels, as an OLED has. An LCD has 64.
MAX_LEVEL, LEVELS_PER_STEP = 255, 4


def _first_panel() -> screens.Screen:
    """Choose by the place on the bus, which is the same after each boot."""
    panels = [screen for screen in screens.reachable() if screen.is_panel]
    if not panels:
        raise DisplayNotFound("there is no graphic panel: sudo monolcd setup")
    return min(panels, key=lambda screen: (screen.takes_text, screen.folder))


def find(device: str | os.PathLike[str] | screens.Screen) -> screens.Screen:
    """Return the frame buffer that Panel(device) opens."""
    if (device == DEFAULT_DEVICE and not os.path.exists(DEFAULT_DEVICE)
            and not screens.simulation()):
        device = _first_panel()
    found = screens.named(device)
    screen = found.sibling(text=False)
    if not screen:
        raise DisplayNotFound(f"{found} is no graphic panel")
    return screen


def _pixels(line: bytes, bits_per_pixel: int, line_length: int) -> bytes:
    """Convert a line with a byte for each dot to the frame buffer's format."""
    if bits_per_pixel == 1:
        # The leftmost dot is the lowest bit, which is the last binary digit.
        digits = line.translate(DOTS_TO_DIGITS)[::-1]
        return int(digits, 2).to_bytes(line_length, "little")
    size = bits_per_pixel // 8
    pixels = line.translate(DOTS_TO_GREYS)
    pixels = pixels.replace(b"\x00", b"\x00" * size)
    pixels = pixels.replace(b"\xff", b"\xff" * size)
    return pixels.ljust(line_length, b"\x00")


class Panel:
    """A graphic panel. It can stand in for a device of luma.core.

        with monolcd.Panel() as panel:
            image = Image.new(panel.mode, panel.size)
            ImageDraw.Draw(image).ellipse(panel.bounding_box, outline="white")
            panel.display(image)

    White turns a dot on. The picture stays after the panel is closed. Draw as
    often as you like, because the driver sends only what has changed.

    Args:
        device: the path of the panel's device, under any name. If the default
            does not exist, the first panel that has a node in /dev is used.

    Attributes:
        width, height, size: in dots, after the overlay's "rotate"
        rows: the height in rows of text, each of which is 8 dots tall
        bounding_box: (0, 0, width - 1, height - 1)
        mode: "1", Pillow's mode for black and white
        rotate: so many quarter turns clockwise, which display() gives to each
            image. It starts as 0, whatever the overlay's "rotate" is.
        persist: set it to False, and close() clears the panel

    Every method raises BusError while the panel does not answer, and
    DisplayGone after the panel was removed from its driver.
    """

    mode = "1"

    def __init__(
            self,
            device: str | os.PathLike[str] | screens.Screen = DEFAULT_DEVICE
    ) -> None:
        screen = find(device)
        self._screen = screen
        self._file = screen.open()
        self._text_screen = screen.sibling(text=True)
        self._text: TextDisplay | None = None
        self.size = self._file.layout().size
        self.width, self.height = self.size
        self.rows = len(range(0, self.height, screens.ROW_HEIGHT))
        self.bounding_box = (0, 0, self.width - 1, self.height - 1)
        self.rotate = 0
        self.persist = True
        self._wake_when_drawing = True

    def __repr__(self) -> str:
        closed = ", closed" if self._file.closed else ""
        return (f"<{type(self).__name__} {self.width}x{self.height} at "
                f"{self._screen}{closed}>")

    def __enter__(self) -> Panel:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _erase_text(self, top: int, bottom: int) -> None:
        """Tell the panel's text device that a picture replaces its text.

        The driver draws only characters that have changed, so the same text
        would otherwise not appear when it is written again. A row that lies
        partly outside the picture's lines stays, since it is erased whole.
        """
        if self._text_screen and not self._text:
            try:
                self._text = TextDisplay(self._text_screen)
            except DisplayError:
                # A container may have been given only the frame buffer.
                self._text_screen = None
        if not self._text:
            return
        rows = range(len(range(0, top, screens.ROW_HEIGHT)),
                     min(bottom // screens.ROW_HEIGHT, self._text.rows))
        erase = "".join(go_to_row(row) + ERASE_TO_END_OF_ROW for row in rows)
        # Writing the picture reports a failing bus, after storing it.
        with contextlib.suppress(BusError):
            self._text.write(SAVE_CURSOR + erase + RESTORE_CURSOR)

    def display(self, image: Image, top: int = 0) -> None:
        """Show an image of the panel's size, and wait until it is shown.

        An image whose mode is not "1" is dithered. With top, so many lines of
        dots stay as they are, and the image must be that much less tall.
        """
        if not hasattr(image, "convert"):
            raise TypeError("image must be an image of Pillow, not "
                            f"{type(image).__name__}")
        check_number("top", top, self.height - 1)
        check_number("rotate", self.rotate, 3)
        if self.rotate:
            image = image.rotate(-90 * self.rotate, expand=True)
        if image.size != (self.width, self.height - top):
            raise ValueError(f"the image is {image.width}x{image.height}, "
                             f"must be {self.width}x{self.height - top}")
        self._display(image, top)

    def _display(self, image: Image, top: int) -> None:
        dots = image.convert("1").convert("L").tobytes()
        self._erase_text(top, top + image.height)
        self._write_lines([dots[start:start + self.width]
                           for start in range(0, len(dots), self.width)], top)

    def display_dots(self, lines: Sequence[bytes], top: int = 0) -> None:
        """Like display(), but without Pillow.

        Each line has a byte for each dot, which is 0 if the dot is off.
        """
        check_number("top", top, self.height - 1)
        if (len(lines) != self.height - top
                or any(len(line) != self.width for line in lines)):
            raise ValueError(f"lines must be {self.height - top} lines of "
                             f"{self.width} bytes")
        self._erase_text(top, self.height)
        self._write_lines(lines, top)

    def _write_lines(self, lines: Sequence[bytes], top: int) -> None:
        _, first_line, bits_per_pixel, line_length = self._file.layout()
        frame = b"".join(_pixels(bytes(line), bits_per_pixel, line_length)
                         for line in lines)
        self._file.write(frame, (first_line + top) * line_length)
        if self._wake_when_drawing:
            # An earlier program may have ended after hide().
            self.show()
        self._file.sync()
        # On I2C, only a later write reports that a frame could not be sent.
        self._file.write(b"")

    def _area(self, row: int, rows: int | None) -> tuple[int, int]:
        """Return the size of some rows, or of all from a row on."""
        check_number("row", row, self.rows - 1)
        height = self.height - row * screens.ROW_HEIGHT
        if rows is not None:
            check_number("rows", rows, self.rows - row)
            if rows == 0:
                raise ValueError("rows must be at least 1")
            height = min(height, rows * screens.ROW_HEIGHT)
        return self.width, height

    def _white_looks_dark(self) -> bool:
        """The attribute "invert" already corrects a panel with dark dots."""
        return (self._screen.get("dark_dots") == "1"
                and self._screen.get("invert") == "0")

    def show_picture(self, picture: Image | str | os.PathLike[str] | BinaryIO,
                     *, row: int = 0, rows: int | None = None,
                     invert: bool = False) -> None:
        """Show a picture of any size and colours, as "monolcd show" does.

        Args:
            picture: an image of Pillow, a file's path, or an open binary file
            row: so many rows of text at the top stay as they are
            rows: use only so many rows; by default, all down to the bottom
            invert: exchange black and white. If the overlay line has
                "dark_dots", a picture's own colours are right either way.

        Raises ValueError if the picture is damaged or too large.
        """
        from .pictures import require_pillow
        require_pillow()
        from .pictures import conversion, reading

        area = self._area(row, rows)
        dots = conversion.to_dots(reading.image_of(picture), area,
                                  self._white_looks_dark(), invert)
        self._display(dots, row * screens.ROW_HEIGHT)

    def show_text(self, text: str, *,
                  font: str | os.PathLike[str] | None = None,
                  size: int | None = None, row: int = 0,
                  rows: int | None = None, invert: bool = False) -> None:
        """Show text in the middle, as "monolcd show --text" does.

        Args:
            text: what follows a tab is a smaller line at the bottom
            font: a font's name, such as "serif:bold", or its file
            size: the font's size in dots; by default, as large as fits
            row, rows: as for show_picture()
            invert: turn the dots around the letters on

        Raises ValueError if the text does not fit, or no font can draw it.
        """
        from .pictures import require_pillow
        require_pillow()
        from .pictures import LARGEST_FONT_SIZE, large_text, masks

        check_text("text", text)
        if size is not None:
            check_number("size", size, LARGEST_FONT_SIZE)
        font_name = None if font is None else os.fspath(font)
        dots = large_text.draw(text, self._area(row, rows), font_name, size)
        self._display(masks.inverted(dots) if invert else dots,
                      row * screens.ROW_HEIGHT)

    def read(self) -> bytes:
        """Return the visible part of the frame buffer, in its own format."""
        _, first_line, _, line_length = self._file.layout()
        return self._file.read(self.height * line_length,
                               first_line * line_length)

    def clear(self, top: int = 0, bottom: int | None = None) -> None:
        """Turn every dot off, from the line top on.

        With bottom, stop before that line, and do not erase the panel's text.
        """
        check_number("top", top, self.height - 1)
        blank_line = bytes(self.width)
        if bottom is None:
            self.display_dots([blank_line] * (self.height - top), top)
        else:
            check_number("bottom", bottom, self.height)
            self._write_lines([blank_line] * (bottom - top), top)

    def hide(self) -> None:
        """Put the panel to sleep and turn its backlight off."""
        self._wake_when_drawing = False
        self._file.set_blanked(True)

    def show(self) -> None:
        """Wake the panel after hide(). It shows the latest picture."""
        self._file.set_blanked(False)
        self._wake_when_drawing = False

    def backlight(self, on: bool) -> None:
        """Turn the backlight on or off. The picture stays."""
        check_switch("on", on)
        self._file.check_open()
        if not self._screen.sibling(text=True):
            self._screen.set("light", str(int(on)))
            return
        with TextDisplay(self._screen) as text:
            text.backlight = on

    def contrast(self, level: int) -> None:
        """Set the contrast, from 0 to 255.

        The contrast sets the voltage that drives the panel. A level that would
        pass the controller's limit gives the highest safe one instead.
        """
        check_number("level", level, MAX_LEVEL)
        self._file.check_open()
        highest_safe = int(self._screen.get("max_contrast"))
        if self._screen.get("technology") == "lcd":
            level //= LEVELS_PER_STEP
        self._screen.set("contrast", str(min(level, highest_safe)))

    def close(self) -> None:
        """Close the device. The picture stays, unless persist is false."""
        try:
            if not self.persist and not self._file.closed:
                self.clear()
        finally:
            if self._text:
                self._text.close()
            self._file.close()

    def cleanup(self) -> None:
        """luma.core's name for close()."""
        self.close()
