# SPDX-License-Identifier: GPL-2.0-only
"""The formats that are read, and how large a picture of each may be.

The limits keep the whole process under 200 MiB, which a Pi Zero can afford.
They differ because Pillow's decoders hold different numbers of copies of a
picture. "make bench" measures the largest picture of each format.
"""

from __future__ import annotations

import contextlib
import struct
from collections.abc import Iterator
from typing import BinaryIO

from PIL import Image

from . import PictureError

# Pillow's names. Left out are EPS, for which it starts Ghostscript, formats
# that it only recognises, and BLP, ICNS and IPTC, which can hide a picture of
# another format and size.
COMMON_FORMATS = ("BMP", "DIB", "GIF", "JPEG", "PPM", "PNG")
OTHER_FORMATS = ("AVIF", "CUR", "PCX", "DCX", "DDS", "FITS", "FLI", "FTEX",
                 "GBR", "JPEG2000", "ICO", "IM", "IMT", "TIFF", "MCIDAS",
                 "MSP", "PCD", "PIXAR", "PSD", "QOI", "SGI", "SPIDER", "SUN",
                 "TGA", "WEBP", "XBM", "XPM", "XVTHUMB")

MAX_MEBIBYTES = 32
MAX_SIDE = 20_000
MAX_MEGAPIXELS = 25
MEGAPIXELS_BY_FORMAT = {"BMP": MAX_MEGAPIXELS, "GIF": MAX_MEGAPIXELS,
                        "PNG": MAX_MEGAPIXELS, "JPEG": MAX_MEGAPIXELS,
                        "MPO": MAX_MEGAPIXELS, "PPM": 9, "TIFF": 9,
                        "JPEG2000": 2}
# For every other format, and for each frame of an animation
DEFAULT_MEGAPIXELS = 4
# This is where Pillow refuses any file.
JPEG_MEGAPIXELS = 178
# A JPEG can be decoded at a fraction of its size, down to this.
JPEG_DRAFT_SIZE = (512, 512)
# The memory that decoding a JPEG may take, in millions of bytes
JPEG_MEGABYTES = 120
JPEG_START_OF_SCAN = b"\xff\xda"

HEADER_BYTES = 4096
PNG_MAGIC = b"\x89PNG\r\n\x1a\n"
GIF_MAGIC = b"GIF8"
ICO_MAGIC = b"\0\0\1\0"
# The count of an ICO's pictures, and then the place of each in the file
ICO_HEADER, ICO_ENTRY = struct.Struct("<4xH"), struct.Struct("<12xI")
# The width and the height, from the start of a PNG and of a bitmap
PNG_SIZE, DIB_SIZE = struct.Struct(">16x2I"), struct.Struct("<4x2i")
# The numbers of a TIFF's tags
TILE_WIDTH, TILE_LENGTH = 322, 323


def _too_many_pixels(name: str, megapixels: int, kind: str) -> PictureError:
    return PictureError(f"{name} has over {megapixels} million pixels, which "
                        f"is the limit for {kind}")


def _check(name: str, size: tuple[int, ...], megapixels: int,
           kind: str) -> None:
    width, height = size
    if width * height > megapixels * 10 ** 6:
        raise _too_many_pixels(name, megapixels, kind)
    if not (0 < width <= MAX_SIDE and 0 < height <= MAX_SIDE):
        raise PictureError(f"{name} is {width}x{height} pixels; each side "
                           f"must be 1 to {MAX_SIDE}")


def check_image(name: str, image: Image.Image) -> None:
    """Refuse an image that is too large to convert, whatever its origin."""
    _check(name, image.size, MAX_MEGAPIXELS, "an image")


def check_frame(name: str, image: Image.Image, is_animated: bool) -> None:
    """Refuse a file's current frame, before it is decoded."""
    if is_animated:
        _check(name, image.size, DEFAULT_MEGAPIXELS, "an animation")
    else:
        limit = MEGAPIXELS_BY_FORMAT.get(image.format, DEFAULT_MEGAPIXELS)
        _check(name, image.size, limit, image.format)
    if image.format == "TIFF":
        # The decoder holds a whole tile, which may be larger than the picture.
        tile = tuple(image.tag_v2.get(tag, 1)
                     for tag in (TILE_WIDTH, TILE_LENGTH))
        _check(name, tile, DEFAULT_MEGAPIXELS, "a tile of a TIFF")


@contextlib.contextmanager
def checked_by_pillow(name: str, megapixels: int, kind: str) -> Iterator[None]:
    """Lower Pillow's own limit, for sizes that we cannot see beforehand.

    A GIF's frame may be larger than the file's header says, and takes its
    memory as soon as Pillow goes to it.
    """
    usual = Image.MAX_IMAGE_PIXELS
    # Pillow refuses at twice this number.
    Image.MAX_IMAGE_PIXELS = megapixels * 10 ** 6 // 2
    try:
        yield
    except Image.DecompressionBombError:
        raise _too_many_pixels(name, megapixels, kind) from None
    finally:
        Image.MAX_IMAGE_PIXELS = usual


def _check_icon(name: str, file: BinaryIO) -> None:
    """The sizes in an ICO's list of pictures may be false."""
    file.seek(0)
    count, = ICO_HEADER.unpack(file.read(ICO_HEADER.size))
    for offset, in ICO_ENTRY.iter_unpack(file.read(count * ICO_ENTRY.size)):
        file.seek(offset)
        header = file.read(PNG_SIZE.size)
        layout = PNG_SIZE if header.startswith(PNG_MAGIC) else DIB_SIZE
        width, height = layout.unpack_from(header)
        _check(name, (width, abs(height)), DEFAULT_MEGAPIXELS, "ICO")


def check_header(name: str, file: BinaryIO) -> None:
    """Refuse the files that take their memory as soon as Pillow opens them."""
    header = file.read(HEADER_BYTES)
    if header.startswith(PNG_MAGIC):
        size = PNG_SIZE.unpack_from(header)
        if b"acTL" in header.partition(b"IDAT")[0]:
            _check(name, size, DEFAULT_MEGAPIXELS, "an animation")
        _check(name, size, MAX_MEGAPIXELS, "PNG")
    elif header.startswith(ICO_MAGIC):
        _check_icon(name, file)
    elif header.startswith(GIF_MAGIC):
        with checked_by_pillow(name, MAX_MEGAPIXELS, "GIF"):
            Image.open(file, formats=["GIF"])
    file.seek(0)


def _has_one_scan(image: Image.Image, file: BinaryIO) -> bool:
    """Pillow has just read the header of the JPEG's first scan."""
    if image.info.get("progressive"):
        return False
    # That header has this length only if the scan has all the components.
    file.seek(file.tell() - (8 + 2 * image.layers))
    return file.read(2) == JPEG_START_OF_SCAN


def draft_jpeg(name: str, image: Image.Image, file: BinaryIO) -> None:
    """Make a JPEG that was just opened decode at a smaller size.

    With several scans, the decoder still holds two bytes for each sample of
    the full size. Such a file is refused if that takes too much memory.
    """
    full_size = image.size
    has_one_scan = _has_one_scan(image, file)
    image.draft("RGB", JPEG_DRAFT_SIZE)
    if has_one_scan:
        return
    sampling = [across * down for _, across, down, _ in image.layer]
    samples_per_pixel = sum(sampling) / max(sampling)
    draft_share = (image.width / full_size[0]) ** 2
    bytes_per_pixel = 2 * samples_per_pixel + 4 * draft_share
    _check(name, full_size, int(JPEG_MEGABYTES / bytes_per_pixel),
           "a progressive JPEG with these colours")
