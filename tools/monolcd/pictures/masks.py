# SPDX-License-Identifier: GPL-2.0-only
"""Masks: images of mode "L" that are 255 where something is true, else 0."""

from __future__ import annotations

import functools

from PIL import Image, ImageChops


def above(image: Image.Image, level: float) -> Image.Image:
    """Return a mask of where an image of mode "L" is above level."""
    return image.point([255 if value > level else 0 for value in range(256)])


def inverted(image: Image.Image) -> Image.Image:
    """Exchange black and white, in a mask or an image of mode "1"."""
    return image.point([255] + [0] * 255)


def exceeds(first: Image.Image, second: Image.Image) -> Image.Image:
    """Return a mask of where the first image has the higher value."""
    return above(ImageChops.subtract(first, second), 0)


def intersection(*masks: Image.Image) -> Image.Image:
    """Return a mask of where all of these masks are set."""
    return functools.reduce(ImageChops.darker, masks)


def union(*masks: Image.Image) -> Image.Image:
    """Return a mask of where any of these masks is set."""
    return functools.reduce(ImageChops.lighter, masks)


def without(mask: Image.Image, other: Image.Image) -> Image.Image:
    """Return a mask of where the first is set and the other is not."""
    return ImageChops.subtract(mask, other)


def neighbours_at(image: Image.Image, x: int, y: int) -> Image.Image:
    """Give each pixel the value of the one x to its right and y below it."""
    return image.crop((x, y, image.width + x, image.height + y))
