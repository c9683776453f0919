# SPDX-License-Identifier: GPL-2.0-only
"""A picture's background colour, called its ground. All else is its ink."""

from __future__ import annotations

from typing import NamedTuple

from PIL import Image, ImageChops, ImageFilter, ImageStat

from .masks import above, intersection, inverted, union, without

# A picture is examined at this size at most.
SAMPLE_SIDE = 128
# The ground is looked for in this fraction of each side.
MARGIN = 1 / 10
# Colours that are so close count as one, since JPEG adds noise.
SAME_COLOUR = 6
# Two greys that differ by so much are clearly different.
CLEAR_DIFFERENCE = 24
# Exactly one colour must fill this fraction of the margin. A photograph's sky
# or wall has too much noise for that.
GROUND_SHARE = 0.25
# In a photograph, this fraction of the picture or more is shaded.
SHADED_SHARE = 0.2
# Line art has solid areas in few colours. Any further ones are shades.
FLAT_COLOURS = 8

Colour = tuple[int, int, int]
BLACK, WHITE = (0, 0, 0), (255, 255, 255)


class Ground(NamedTuple):
    """The colour behind a picture's subject.

    A transparent ground has the colour of the display where it is blank.
    """

    colour: Colour
    is_transparent: bool = False

    @property
    def brightness(self) -> int:
        """The ground's grey, from 0 to 255."""
        grey = Image.new("RGB", (1, 1), self.colour).convert("L")
        return int(grey.getpixel((0, 0)))

    def behind(self, image: Image.Image) -> Image.Image:
        """Return an RGBA image as RGB, on this ground."""
        result = Image.new("RGB", image.size, self.colour)
        result.paste(image, mask=image)
        return result

    def difference(self, image: Image.Image) -> Image.Image:
        """Return how much each pixel of an RGBA image differs, in mode "L".

        That is the largest difference in red, green or blue, so that yellow on
        white and blue on black count as much as black on white.
        """
        opacity = image.getchannel("A")
        if self.is_transparent:
            return opacity
        largest = Image.new("L", image.size)
        for band, level in enumerate(self.colour):
            distances = [abs(value - level) for value in range(256)]
            largest = ImageChops.lighter(
                largest, image.getchannel(band).point(distances))
        return ImageChops.multiply(largest, opacity)

    def is_bright(self, image: Image.Image, ink: Image.Image) -> bool:
        """Return whether the ground is nearer to the ink's brightest grey."""
        if self.is_transparent:
            return self.colour == WHITE
        darkest, brightest = ImageStat.Stat(image.convert("L"), ink).extrema[0]
        return bool(self.brightness > (darkest + brightest) / 2)

    def beyond(self, image: Image.Image, is_bright: bool) -> Image.Image:
        """Return a mask of what is even brighter than a bright ground.

        For a dark ground, it is what is even darker.
        """
        grey = self.behind(image).convert("L")
        if is_bright:
            return above(grey, self.brightness + CLEAR_DIFFERENCE)
        return inverted(above(grey, self.brightness - CLEAR_DIFFERENCE))


def _count(mask: Image.Image) -> int:
    return int(mask.histogram()[255])


def sample_of(image: Image.Image) -> Image.Image:
    """Return some of an image's pixels, evenly spread and not blended."""
    return image.resize((min(image.width, SAMPLE_SIDE),
                         min(image.height, SAMPLE_SIDE)), Image.NEAREST)


def _commonest_colours(sample: Image.Image, mask: Image.Image,
                       number: int) -> list[Colour]:
    """Return the commonest opaque colours where the mask is set."""
    masked = sample.copy()
    opaque = above(sample.getchannel("A"), 127)
    masked.putalpha(intersection(mask, opaque))
    counts = sorted(masked.getcolors(SAMPLE_SIDE ** 2), reverse=True)
    return [(red, green, blue) for _, (red, green, blue, opacity) in counts
            if opacity][:number]


def find_ground(sample: Image.Image, blank: Colour) -> Ground | None:
    """Return an RGBA sample's transparency, or what fills its margins."""
    width, height = sample.size
    left, top = max(round(width * MARGIN), 1), max(round(height * MARGIN), 1)
    sides = Image.new("L", sample.size, 255)
    top_and_bottom = sides.copy()
    sides.paste(0, (left, 0, width - left, height))
    top_and_bottom.paste(0, (0, top, width, height - top))

    # The rounded corners of a screenshot are not its background.
    transparent = inverted(above(sample.getchannel("A"), 127))
    if without(transparent, intersection(sides, top_and_bottom)).getbbox():
        return Ground(blank, is_transparent=True)

    margin = union(sides, top_and_bottom)
    for colour in _commonest_colours(sample, margin, 1):
        same = without(margin, above(Ground(colour).difference(sample), 0))
        if _count(same) >= GROUND_SHARE * _count(margin):
            return Ground(colour)
    return None


def is_shaded(sample: Image.Image, ground: Ground) -> bool:
    """Return whether much of an RGBA sample has the shades of a photograph."""
    ink = above(ground.difference(sample), SAME_COLOUR)
    # Thin lines and the edges of shapes have shades too, from antialiasing.
    shaded = ink.filter(ImageFilter.MinFilter(3))
    for colour in _commonest_colours(sample, shaded, FLAT_COLOURS):
        other = above(Ground(colour).difference(sample), SAME_COLOUR)
        shaded = intersection(shaded, other)
    share: float = _count(shaded) / (sample.width * sample.height)
    return share >= SHADED_SHARE
