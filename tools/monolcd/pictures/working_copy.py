# SPDX-License-Identifier: GPL-2.0-only
"""Any image as upright RGBA, small enough to make several copies of it."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterator

from PIL import Image

# A little more than 1920x1080
MAX_PIXELS = 2_100_000
# A large image is reduced in strips that give so many lines each.
STRIP_LINES = 16

EXIF_ORIENTATION = 0x0112
TURN_FOR_ORIENTATION = {
    2: Image.FLIP_LEFT_RIGHT, 3: Image.ROTATE_180, 4: Image.FLIP_TOP_BOTTOM,
    5: Image.TRANSPOSE, 6: Image.ROTATE_270, 7: Image.TRANSVERSE,
    8: Image.ROTATE_90,
}


def _exif_turn(image: Image.Image) -> int | None:
    """Return how the EXIF data say to turn it. Damaged data are ignored."""
    if image.format == "TIFF":
        # Pillow has turned it while loading.
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            turn: int = TURN_FOR_ORIENTATION[image.getexif()[EXIF_ORIENTATION]]
    except Exception:
        # Pillow's parser raises errors of many kinds.
        return None
    return turn


def _strips(image: Image.Image, lines: int) -> Iterator[Image.Image]:
    for top in range(0, image.height, lines):
        yield image.crop((0, top, image.width, min(top + lines, image.height)))


def _white_level(image: Image.Image) -> float | None:
    """Guess which number is white, if the image's mode does not say."""
    if image.mode[0] not in "IF":
        return None
    peak: float = max(strip.convert("F").getextrema()[1]
                      for strip in _strips(image, STRIP_LINES))
    return next((top for top in (1, 255, 65535) if top >= peak), peak)


def _rgba(strip: Image.Image, white: float | None) -> Image.Image:
    """Return a strip of any mode and depth as RGBA."""
    transparent = strip.info.get("transparency")
    if white:
        scale = 255 / white
        numbers = strip.convert("F")
        grey = numbers.point(lambda value: value * scale).convert("L")
        opacity = Image.new("L", strip.size, 255)
        if transparent is not None:
            opacities = [255] * 65536
            opacities[transparent] = 0
            opacity = strip.convert("I").point(opacities, "L")
        return Image.merge("RGBA", (grey, grey, grey, opacity))
    if isinstance(transparent, tuple) and max(transparent) > 255:
        # Pillow reduces 16-bit colours to 8 bits, but not the transparent one.
        strip.info["transparency"] = tuple(level >> 8 for level in transparent)
    if strip.mode == "LAB":
        strip = strip.getchannel("L")
    return strip.convert("RGBA")


def make(image: Image.Image) -> Image.Image:
    """Return the working copy. No other copy of the full size is made."""
    factor = math.ceil(math.sqrt(image.width * image.height / MAX_PIXELS))
    copy = Image.new("RGBA", (math.ceil(image.width / factor),
                              math.ceil(image.height / factor)))
    white = _white_level(image)
    for number, strip in enumerate(_strips(image, STRIP_LINES * factor)):
        copy.paste(_rgba(strip, white).reduce(factor),
                   (0, number * STRIP_LINES))
    turn = _exif_turn(image)
    return copy if turn is None else copy.transpose(turn)
