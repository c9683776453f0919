# SPDX-License-Identifier: GPL-2.0-only
"""Drawing text in the middle of an area, as large as it fits."""

from __future__ import annotations

import functools
from typing import NamedTuple

from PIL import Image

from . import LARGEST_FONT_SIZE, PictureError, fonts, pixel_fonts, words
from .input_lines import check_length
from .layout import Layout, estimated_box
from .words import Word

# Font sizes, in dots
SMALLEST_SIZE = 8
# A small letter is about half as tall as its font's size.
LARGEST_SIZE_PER_HEIGHT = 2
# The part of the height that a caption gets
CAPTION_HEIGHT = 1 / 4
BYTE_ORDER_MARK = "\ufeff"


class IncompleteText(PictureError):
    """The text does not fit, or no font has one of its characters.

    Attributes:
        image: as much of the text as could be drawn
    """

    def __init__(self, message: str, image: Image.Image) -> None:
        super().__init__(message)
        self.image = image


class Drawing(NamedTuple):
    """An image of mode "1", and what is wrong with it, if anything is."""

    image: Image.Image
    problem: str | None


def _estimated_size(paragraphs: list[list[Word]], area: tuple[int, int],
                    largest: int) -> int:
    """Return about the largest size that fits, by bisection."""
    smallest = SMALLEST_SIZE
    while smallest < largest:
        size = (smallest + largest + 1) // 2
        if Layout(paragraphs, area, size, measure=estimated_box).fits:
            smallest = size
        else:
            largest = size - 1
    return smallest


def _largest_layout(paragraphs: list[list[Word]],
                    area: tuple[int, int]) -> Layout:
    """Estimate the largest size that fits, and correct it by measuring."""
    largest = min(LARGEST_SIZE_PER_HEIGHT * area[1], LARGEST_FONT_SIZE)
    size = _estimated_size(paragraphs, area, largest)
    layout = Layout(paragraphs, area, size)
    if layout.fits:
        while size < largest:
            size += 1
            larger = Layout(paragraphs, area, size)
            if not larger.fits:
                break
            layout = larger
    else:
        while size > SMALLEST_SIZE and not layout.fits:
            size -= 1
            layout = Layout(paragraphs, area, size)
    return layout


def _sharp_layout(text: str, area: tuple[int, int],
                  sizes: list[pixel_fonts.SharpSize]) -> Layout:
    """Return the first of the sizes that fits, or else the last."""
    paragraphs_in = functools.cache(functools.partial(words.paragraphs, text))
    for sharp in sizes:
        is_last = sharp is sizes[-1]
        if sharp.size > LARGEST_SIZE_PER_HEIGHT * area[1] and not is_last:
            continue
        layout = Layout(paragraphs_in(sharp.choices), area, sharp.own_size,
                        size_is_fixed=is_last, scale=sharp.scale)
        if layout.fits:
            break
    return layout


def _bitmap_sizes(choices: tuple[fonts.Font, ...],
                  size: int | None) -> list[pixel_fonts.SharpSize]:
    """Return the sizes that a bitmap font may be drawn in."""
    sizes = pixel_fonts.sharp_sizes(choices)
    wanted = [sharp for sharp in sizes if not size or sharp.size == size]
    if not wanted:
        own = sorted({own for font in choices for own in font.sizes})
        raise PictureError(
            f"{choices[0].families[0]} is a bitmap font: its size must be "
            f"{', '.join(map(str, own))}, or a whole multiple up to "
            f"{LARGEST_FONT_SIZE}")
    return wanted


def _layout(text: str, area: tuple[int, int], font: str | None,
            size: int | None) -> Layout:
    choices = fonts.find(font)
    if not choices[0].has_outlines:
        return _sharp_layout(text, area, _bitmap_sizes(choices, size))
    paragraphs = words.paragraphs(text, choices)
    if size:
        return Layout(paragraphs, area, size, size_is_fixed=True)
    # Looking for a grid takes time, which the default font is spared.
    if not fonts.is_generic(font):
        if sizes := pixel_fonts.sharp_sizes(choices):
            layout = _sharp_layout(text, area, sizes)
            if layout.fits:
                return layout
    return _largest_layout(paragraphs, area)


def _draw_in_one_size(text: str, area: tuple[int, int], font: str | None,
                      size: int | None) -> Drawing:
    layout = _layout(text, area, font, size)
    problem = None
    if char := words.without_font(text, fonts.find(font)):
        problem = fonts.how_to_install(char)
    elif not layout.fits:
        how = f"at size {size}" if size else "even at the smallest size"
        problem = f"the text does not fit in {area[0]}x{area[1]} dots {how}"
    return Drawing(layout.draw(), problem)


def _draw_with_caption(text: str, area: tuple[int, int], font: str | None,
                       size: int | None) -> Drawing:
    width, height = area
    title, _, caption = text.strip().partition("\t")
    caption_height = round(height * CAPTION_HEIGHT)
    if not caption or caption_height < SMALLEST_SIZE:
        return _draw_in_one_size(text, area, font, size)

    title_height = height - caption_height
    above = _draw_in_one_size(title, (width, title_height), font, size)
    below = _draw_in_one_size(caption, (width, caption_height), font, None)
    image = Image.new("1", area)
    image.paste(above.image, (0, 0))
    image.paste(below.image, (0, title_height))
    return Drawing(image, above.problem or below.problem)


def draw(text: str, area: tuple[int, int], font: str | None = None,
         size: int | None = None) -> Image.Image:
    """Return text in white on black, in mode "1" and of the area's size.

    font is a name or a file, and size is the font's size in dots. What follows
    a tab is a caption: a smaller line at the bottom.
    """
    check_length(text)
    text = text.replace(BYTE_ORDER_MARK, "")
    image, problem = _draw_with_caption(text, area, font, size)
    if problem:
        raise IncompleteText(problem, image)
    return image
