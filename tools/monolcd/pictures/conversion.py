# SPDX-License-Identifier: GPL-2.0-only
"""Turning any picture into dots: as a QR code, line art or a photograph.

Until the last step, white stands for what looks bright on the panel.
"""

from __future__ import annotations

from PIL import Image

from . import line_art, photographs, qr_codes, working_copy
from .ground import (BLACK, WHITE, Colour, Ground, find_ground, is_shaded,
                     sample_of)
from .masks import intersection, inverted, union, without

Size = tuple[int, int]


def _fitted(size: Size, area: Size) -> Size:
    """Return the largest size of the same shape that fits in the area."""
    scale = min(area[0] / size[0], area[1] / size[1])
    return max(round(size[0] * scale), 1), max(round(size[1] * scale), 1)


def _centred(dots: Image.Image, area: Size,
             bright_margins: bool) -> Image.Image:
    frame = Image.new("1", area, 255 if bright_margins else 0)
    frame.paste(dots, ((area[0] - dots.width) // 2,
                       (area[1] - dots.height) // 2))
    return frame


def _photograph(image: Image.Image, blank: Colour, area: Size) -> Image.Image:
    dots = photographs.to_dots(Ground(blank).behind(image),
                               _fitted(image.size, area))
    return _centred(dots, area, bright_margins=blank == WHITE)


def _photograph_on_ground(image: Image.Image, ground: Ground,
                          difference: Image.Image, area: Size) -> Image.Image:
    """An outline keeps what dithering would lose, such as thin lines."""
    size = _fitted(image.size, area)
    ink = line_art.strong_ink_of(difference)
    ground_is_bright = ground.is_bright(image, ink)
    dots = photographs.to_dots(ground.behind(image), size)
    outline = line_art.rim(line_art.shapes(ink, difference, size))
    dots.paste(0 if ground_is_bright else 255, mask=outline)
    return _centred(dots, area, ground_is_bright)


def _on_ground(ink: Image.Image, steps: int, area: Size,
               ground_is_bright: bool) -> Image.Image:
    """Enlarge a mask of ink so many times, and fill the rest of the area."""
    ink = ink.resize((ink.width * steps, ink.height * steps), Image.NEAREST)
    dots = inverted(ink) if ground_is_bright else ink
    return _centred(dots, area, ground_is_bright)


def _qr_code(difference: Image.Image, area: Size) -> Image.Image | None:
    ink = line_art.strong_ink_of(difference)
    # In a code without a margin, the dark squares pass for the ground.
    squares = qr_codes.find(ink) or qr_codes.find(inverted(ink))
    if not squares:
        return None
    # Many scanners read only dark squares on a bright ground.
    steps = qr_codes.dots_per_square(squares, area)
    return _on_ground(squares, steps, area, ground_is_bright=True)


def _line_art(image: Image.Image, ground: Ground, difference: Image.Image,
              blank: Colour, area: Size) -> Image.Image:
    # Line art grows only in whole steps, which keep its strokes even.
    steps = min(area[0] // image.width, area[1] // image.height)
    size = image.size
    if steps == 0:
        steps, size = 1, _fitted(image.size, area)
    ink = line_art.ink_of(difference)
    if not ink.getbbox():
        # A picture of one colour is a rectangle, and has no ground.
        rectangle = Image.new("1", (size[0] * steps, size[1] * steps),
                              255 if ground.brightness > 127 else 0)
        return _centred(rectangle, area, bright_margins=blank == WHITE)

    ground_is_bright = ground.is_bright(image, ink)
    dots = line_art.with_details(line_art.shapes(ink, difference, size),
                                 ground.behind(image).resize(size, Image.BOX),
                                 ground_is_bright)
    # Ink that is darker than a dark ground must not turn white, nor ink that
    # is brighter than a bright ground black. It gets only an outline.
    beyond = intersection(ink, ground.beyond(image, ground_is_bright))
    if beyond.getbbox():
        filled = line_art.shapes(without(ink, beyond), difference, size)
        outline = line_art.rim(line_art.shapes(ink, difference, size))
        dots = union(intersection(dots, filled), outline)
    return _on_ground(dots, steps, area, ground_is_bright)


def _black_and_white(image: Image.Image, blank: Colour,
                     area: Size) -> Image.Image:
    image = working_copy.make(image)
    sample = sample_of(image)
    ground = find_ground(sample, blank)
    if not ground:
        return _photograph(image, blank, area)
    difference = ground.difference(image)
    if code := _qr_code(difference, area):
        return code
    if is_shaded(sample, ground):
        return _photograph_on_ground(image, ground, difference, area)
    return _line_art(image, ground, difference, blank, area)


def to_dots(image: Image.Image, area: Size, dark_dots: bool = False,
            invert: bool = False) -> Image.Image:
    """Return a picture in mode "1", as large as fits, in the area's middle.

    White in the result turns a dot on. invert exchanges black and white, which
    is what a picture needs on a panel with dark dots. So with dark_dots that
    is done in any case, and invert changes only what would be blank.
    """
    if (image.mode == "1" and image.size == area
            and "transparency" not in image.info):
        return inverted(image) if invert else image
    blank = WHITE if dark_dots and not invert else BLACK
    dots = _black_and_white(image, blank, area)
    return inverted(dots) if dark_dots or invert else dots
