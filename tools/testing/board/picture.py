# SPDX-License-Identifier: GPL-2.0-only
"""Draw a picture of a module, with what its screen shows.

Lengths are millimetres, from the data sheets where the figures give them. A
ROM's characters are drawn in the project's font, not in the ROM's own.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from PIL import Image, ImageChops, ImageDraw, ImageFilter

from . import tables
from .character import REPLACEMENT, Frame
from .panel import PanelGlass

Colour = tuple[int, int, int]
Size = tuple[float, float]
Box = tuple[float, float, float, float]
# A dot's top left corner, and whether it is driven
Dot = tuple[float, float, bool]

# Pixels to the millimetre. Drawing is done larger, to smooth the edges.
SCALE = 10
DRAWN = 20
MARGIN = 4
NO_GLYPH = bytes((31, 17, 17, 17, 17, 17, 31, 0))
FULL_ROW = b"\x1f"

TABLE = (238, 236, 231)
BOARD = (22, 101, 58)
BEZEL = (27, 28, 31)
GOLD = (211, 178, 101)
FLEX = (186, 116, 32)
PLASTIC = (250, 250, 247)


@dataclass(frozen=True)
class Tint:
    """The colours of the background and of a dot, lit and unlit."""

    ground: Colour
    ink: Colour
    unlit_ground: Colour
    unlit_ink: Colour

    def at(self, backlight: float) -> tuple[Colour, Colour]:
        """Return the background's and a dot's colour, at a light of 0 to 1."""
        return (mix(self.unlit_ground, self.ground, backlight),
                mix(self.unlit_ink, self.ink, backlight))


BLUE = Tint((24, 62, 228), (232, 241, 255), (10, 14, 52), (34, 42, 84))
YELLOW_GREEN = Tint((166, 204, 34), (24, 46, 26), (112, 128, 62), (22, 34, 30))
GREY = Tint((176, 206, 92), (22, 34, 66), (140, 150, 136), (26, 32, 62))
# An OLED's dots shine by themselves.
OLED = Tint((6, 6, 10), (224, 240, 255), (6, 6, 10), (224, 240, 255))


@dataclass(frozen=True)
class Look:
    """The name, colours and dimensions of a module."""

    title: str
    tint: Tint
    outline: Size
    window: Size
    dot: Size
    pitch: Size
    # The pitch of the characters, which a graphic module lacks
    cell: Size = (0, 0)
    pins: int = 16


_20X4 = Look("", BLUE, (98, 60), (77, 25.2), (.55, .55), (.6, .6),
             (3.55, 5.35))
LOOKS = {
    "vishay,lcd-020n004b": replace(_20X4, title="Vishay LCD-020N004B"),
    "aplus,ah2004a": replace(_20X4, title="APLUS AH2004A"),
    "powertip,pc2004lrs": replace(_20X4, title="Powertip PC2004LRS",
                                  tint=GREY, window=(76, 25.2)),
    "vishay,lcd-012n002a": Look("Vishay LCD-012N002A", YELLOW_GREEN,
                                (55.7, 32), (46, 14.5), (.45, .6), (.55, .7),
                                (3.2, 6.2), pins=15),
    "gleichmann,ge-o12864a1": Look("Gleichmann GE-O12864A1", BLUE,
                                   (60.1, 44.5), (54.6, 32), (.36, .4),
                                   (.39, .43), pins=29),
}


def character_look(columns: int, rows: int) -> Look:
    """Return a look for any character module of this size."""
    width, height = columns * _20X4.cell[0] + 6, rows * _20X4.cell[1] + 6
    return replace(_20X4, title=f"{columns}x{rows}", window=(width, height),
                   outline=(max(width + 20, 58), height + 24))


def panel_look(width: int, height: int) -> Look:
    """Return a look for any panel of this size."""
    look = LOOKS["gleichmann,ge-o12864a1"]
    window = (width * look.pitch[0] + 4.7, height * look.pitch[1] + 4.5)
    return replace(look, title=f"{width}x{height}", window=window,
                   outline=(window[0] + 5.5, window[1] + 12.5))


def mix(first: Colour, second: Colour, share: float) -> Colour:
    """Blend two colours; share is that of the second, from 0 to 1."""
    red, green, blue = (round(a + (b - a) * share)
                        for a, b in zip(first, second))
    return red, green, blue


def _glyph(screen: Frame, column: int, row: int) -> bytes:
    if rows := screen.glyph(column, row):
        return rows
    char = screen.character(column, row)
    if char == REPLACEMENT:
        return bytes(8)
    return tables.glyph(char) or NO_GLYPH


def _cell_rows(screen: Frame, column: int, row: int) -> bytes:
    """Return a cell's dots. A blinking cursor is drawn as a full block."""
    height = 11 if screen.font == 10 else 8
    rows = _glyph(screen, column, row).ljust(height, b"\0")
    for cursor in screen.cursors:
        if (cursor.column, cursor.row) == (column, row):
            return FULL_ROW * height if cursor.blink else rows[:-1] + FULL_ROW
    return rows


def _panel_dots(look: Look, screen: PanelGlass) -> Iterator[Dot]:
    across, down = look.pitch
    for y, dots in enumerate(screen.dots):
        for x, driven in enumerate(dots):
            yield x * across, y * down, driven


def _character_dots(look: Look, screen: Frame) -> Iterator[Dot]:
    across, down = look.pitch
    height = 11 if len(screen.codes) == 1 and screen.font == 10 else 8
    for row, codes in enumerate(screen.codes):
        for column in range(len(codes)):
            left, top = column * look.cell[0], row * look.cell[1]
            for y, bits in enumerate(_cell_rows(screen, column, row)[:height]):
                for x, bit in enumerate(f"{bits:05b}"):
                    yield left + x * across, top + y * down, bit == "1"


def _pixels(*lengths: float) -> tuple[int, ...]:
    return tuple(round(length * DRAWN) for length in lengths)


def _window(look: Look, screen: Frame | PanelGlass) -> Image.Image:
    """Draw the viewing area, with the dots in its middle."""
    size = round(look.window[0] * DRAWN), round(look.window[1] * DRAWN)
    if isinstance(screen, PanelGlass):
        dots = list(_panel_dots(look, screen))
    else:
        dots = list(_character_dots(look, screen))
    last_x, last_y, _ = dots[-1]
    left = (look.window[0] - last_x - look.dot[0]) / 2
    top = (look.window[1] - last_y - look.dot[1]) / 2
    width, height = _pixels(*look.dot)

    # Even a dot that is not driven shows a little.
    mask = Image.new("L", size)
    for x, y, driven in dots:
        x, y = _pixels(left + x, top + y)
        mask.paste(255 if driven else 20, (x, y, x + width, y + height))

    ground, ink = look.tint.at(screen.backlight)
    window = Image.new("RGB", size, ground)
    # The backlight is dimmer towards the edges, and each dot has a glow.
    falloff = Image.radial_gradient("L").resize(size).point(
        lambda level: level * level // 900)
    window.paste((0, 0, 0), mask=falloff)
    halo = mask.filter(ImageFilter.GaussianBlur(DRAWN / 3))
    window.paste(ink, mask=ImageChops.lighter(
        mask, halo.point(lambda level: level // 3)))
    return window


class _Canvas:
    """A picture in which places are millimetres from the module's middle."""

    def __init__(self, width: float, height: float) -> None:
        self.middle = width / 2 + MARGIN, height / 2 + MARGIN
        across, down = _pixels(2 * self.middle[0], 2 * self.middle[1] + 2)
        self.image = Image.new("RGB", (across, down), TABLE)
        self.draw = ImageDraw.Draw(self.image)

    def box(self, x: float, y: float, width: float, height: float) -> Box:
        x, y = x + self.middle[0], y + self.middle[1]
        left, top, right, bottom = _pixels(x - width / 2, y - height / 2,
                                           x + width / 2, y + height / 2)
        return left, top, right, bottom

    def plate(self, x: float, y: float, width: float, height: float,
              colour: Colour, radius: float = 0.6) -> None:
        self.draw.rounded_rectangle(
            self.box(x, y, width, height), radius * DRAWN, colour,
            mix(colour, (0, 0, 0), 0.25), DRAWN // 6)

    def hole(self, x: float, y: float, ring: float, bore: float) -> None:
        self.draw.ellipse(self.box(x, y, ring, ring), GOLD)
        self.draw.ellipse(self.box(x, y, bore, bore), TABLE)

    def caption(self, y: float, text: str) -> None:
        dot = 0.35
        for across, down in tables.dots(text):
            self.draw.rectangle(self.box((across - 3 * len(text)) * dot,
                                         y + down * dot, dot, dot), BEZEL)


def _circuit_board(canvas: _Canvas, look: Look) -> None:
    """Draw a character module's board, its holes and its bezel."""
    width, height = look.outline
    canvas.plate(0, 0, width, height, BOARD, 1)
    if look.pins == 16:
        for x in 2.5 - width / 2, width / 2 - 2.5:
            canvas.hole(x, 2.5 - height / 2, 4.4, 2.5)
            canvas.hole(x, height / 2 - 2.5, 4.4, 2.5)
    pitch = 2.54 if look.pins == 16 else 1.27
    for pin in range(look.pins):
        canvas.hole(8 - width / 2 + pin * pitch, 2.2 - height / 2,
                    pitch * 0.75, pitch * 0.4)

    across = min(look.window[0] + 20, width - 1.5)
    down = min(look.window[1] + 14.5, height - 10)
    canvas.plate(0, 0, across, down, BEZEL, 0.8)
    for side in -1, 1:
        canvas.plate(0, side * (down + look.window[1]) / 4, look.window[0],
                     0.9, mix(BEZEL, PLASTIC, 0.14), 0.4)


def _panel_frame(canvas: _Canvas, look: Look) -> float:
    """Draw a panel's frame and flexible lead; return the window's offset."""
    width, height = look.outline
    rise = (look.window[1] + 5.5 - height) / 2
    ledge = rise + look.window[1] / 2 + 1.2
    canvas.plate(0, 0, width, height, PLASTIC)
    canvas.plate(0, 0, width - 2, height - 2, (172, 184, 190), 0.2)
    canvas.plate(0, rise, width - 2.4, look.window[1] + 2.6, (14, 20, 60), 0.2)
    canvas.plate(0, ledge + 2, 12, 1.6, BEZEL, 0.2)
    canvas.plate(0, height / 2 - 1.2, look.pins * 0.7 + 1.5, 5.6, FLEX, 0.2)
    for pin in range(look.pins):
        canvas.draw.rectangle(canvas.box((pin - (look.pins - 1) / 2) * 0.7,
                                         height / 2 - 1.2, 0.3, 5.2), GOLD)
    return rise


def module(look: Look, screen: Frame | PanelGlass) -> Image.Image:
    """Draw a module, with its name below it."""
    canvas = _Canvas(*look.outline)
    rise = 0.0
    if isinstance(screen, PanelGlass):
        rise = _panel_frame(canvas, look)
    else:
        _circuit_board(canvas, look)
    left, top, _, _ = canvas.box(0, rise, *look.window)
    canvas.image.paste(_window(look, screen), (int(left), int(top)))
    canvas.caption(look.outline[1] / 2 + 2.7, look.title)
    return canvas.image.reduce(DRAWN // SCALE)


def sheet(pictures: Sequence[Image.Image], columns: int) -> Image.Image:
    """Arrange pictures in a grid, each in the middle of its place."""
    rows = [pictures[start:start + columns]
            for start in range(0, len(pictures), columns)]
    width = max(picture.width for picture in pictures)
    heights = [max(picture.height for picture in row) for row in rows]
    image = Image.new("RGB", (width * columns, sum(heights)), TABLE)
    top = 0
    for row, height in zip(rows, heights):
        for column, picture in enumerate(row):
            x = column * width + (width - picture.width) // 2
            y = top + (height - picture.height) // 2
            image.paste(picture, (x, y))
        top += height
    return image
