# SPDX-License-Identifier: GPL-2.0-only
"""Glass as a picture of the module that it belongs to.

Lengths are millimetres, from the data sheets where the figures give them. A
ROM's characters are drawn in the project's font, not in the ROM's own.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from PIL import Image, ImageChops, ImageDraw, ImageFilter

from . import tables
from .character import Frame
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
        return (mix(self.unlit_ground, self.ground, backlight),
                mix(self.unlit_ink, self.ink, backlight))


BLUE = Tint((24, 62, 228), (232, 241, 255), (10, 14, 52), (34, 42, 84))
YELLOW_GREEN = Tint((166, 204, 34), (24, 46, 26), (112, 128, 62), (22, 34, 30))
GREY = Tint((176, 206, 92), (22, 34, 66), (140, 150, 136), (26, 32, 62))


@dataclass(frozen=True)
class Look:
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
    """For a module of which only the size is known."""
    width, height = columns * _20X4.cell[0] + 6, rows * _20X4.cell[1] + 6
    return replace(_20X4, title=f"{columns}x{rows}", window=(width, height),
                   outline=(max(width + 20, 58), height + 24))


def panel_look(width: int, height: int) -> Look:
    look = LOOKS["gleichmann,ge-o12864a1"]
    window = (width * look.pitch[0] + 4.7, height * look.pitch[1] + 4.5)
    return replace(look, title=f"{width}x{height}", window=window,
                   outline=(window[0] + 5.5, window[1] + 12.5))


def mix(first: Colour, second: Colour, share: float) -> Colour:
    red, green, blue = (round(a + (b - a) * share)
                        for a, b in zip(first, second))
    return red, green, blue


def cell_rows(glass: Frame, column: int, row: int) -> bytes:
    """A cell's dots, with the cursor; one that blinks is caught dark."""
    height = 11 if glass.font == 10 else 8
    char = glass.character(column, row)
    rows = (glass.glyph(column, row)
            or (bytes(8) if char == "\ufffd" else tables.glyph(char))
            or NO_GLYPH).ljust(height, b"\0")
    for cursor in glass.cursors:
        if (cursor.column, cursor.row) == (column, row):
            return b"\x1f" * height if cursor.blink else rows[:-1] + b"\x1f"
    return rows


def _dots(look: Look, glass: Frame | PanelGlass) -> Iterator[Dot]:
    across, down = look.pitch
    if isinstance(glass, PanelGlass):
        for y, dots in enumerate(glass.dots):
            yield from ((x * across, y * down, driven)
                        for x, driven in enumerate(dots))
        return
    height = 11 if len(glass.codes) == 1 and glass.font == 10 else 8
    for row, codes in enumerate(glass.codes):
        for column in range(len(codes)):
            for y, bits in enumerate(cell_rows(glass, column, row)[:height]):
                yield from ((column * look.cell[0] + x * across,
                             row * look.cell[1] + y * down,
                             bool(bits & 16 >> x)) for x in range(5))


def _pixels(*lengths: float) -> tuple[int, ...]:
    return tuple(round(length * DRAWN) for length in lengths)


def _window(look: Look, glass: Frame | PanelGlass) -> Image.Image:
    size = round(look.window[0] * DRAWN), round(look.window[1] * DRAWN)
    dots = list(_dots(look, glass))
    left = (look.window[0] - dots[-1][0] - look.dot[0]) / 2
    top = (look.window[1] - dots[-1][1] - look.dot[1]) / 2
    width, height = _pixels(*look.dot)

    # Even a dot that is not driven shows a little.
    mask = Image.new("L", size)
    for x, y, driven in dots:
        x, y = _pixels(left + x, top + y)
        mask.paste(255 if driven else 20, (x, y, x + width, y + height))

    ground, ink = look.tint.at(glass.backlight)
    window = Image.new("RGB", size, ground)
    falloff = Image.radial_gradient("L").resize(size).point(
        lambda level: level * level // 900)
    window.paste((0, 0, 0), mask=falloff)
    halo = mask.filter(ImageFilter.GaussianBlur(DRAWN / 3))
    window.paste(ink, mask=ImageChops.lighter(
        mask, halo.point(lambda level: level // 3)))
    return window


class _Canvas:
    """Millimetres from the middle of a module, which lies on a table."""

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


def _bare_glass(canvas: _Canvas, look: Look) -> float:
    """A backlight's frame and a flexible lead; return the window's offset."""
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


def module(look: Look, glass: Frame | PanelGlass) -> Image.Image:
    canvas = _Canvas(*look.outline)
    rise = 0.0
    if isinstance(glass, PanelGlass):
        rise = _bare_glass(canvas, look)
    else:
        _circuit_board(canvas, look)
    left, top, _, _ = canvas.box(0, rise, *look.window)
    canvas.image.paste(_window(look, glass), (int(left), int(top)))
    canvas.caption(look.outline[1] / 2 + 2.7, look.title)
    return canvas.image.reduce(DRAWN // SCALE)


def sheet(pictures: Sequence[Image.Image], columns: int) -> Image.Image:
    """Pictures side by side, each in the middle of its place."""
    rows = [pictures[start:start + columns]
            for start in range(0, len(pictures), columns)]
    width = max(picture.width for picture in pictures)
    heights = [max(picture.height for picture in row) for row in rows]
    image = Image.new("RGB", (width * columns, sum(heights)), TABLE)
    for number, (row, height) in enumerate(zip(rows, heights)):
        for place, picture in enumerate(row):
            image.paste(picture, (
                place * width + (width - picture.width) // 2,
                sum(heights[:number]) + (height - picture.height) // 2))
    return image
