# SPDX-License-Identifier: GPL-2.0-only
"""Reading a picture's file, within limits that a Pi Zero can afford."""

from __future__ import annotations

import contextlib
import io
import os
import shlex
import stat
import warnings
from collections.abc import Iterator
from typing import BinaryIO

from PIL import Image

from . import PictureError, limits

# Other formats with several images, such as TIFF, hold pages or previews.
ANIMATION_FORMATS = ("GIF", "PNG", "WEBP", "FLI", "AVIF")
# With its plain header, and with the binary one that has a preview
POSTSCRIPT_MAGICS = (b"%!PS", b"\xc5\xd0\xd3\xc6")


class Picture:
    """A picture or an animation, which is decoded one frame at a time.

    Attributes:
        image: the current frame
        name: what messages call the picture
        is_animated: whether more frames follow the first
    """

    def __init__(self, image: Image.Image, name: str) -> None:
        self.image = image
        self.name = name
        self.is_animated = False
        if image.format in ANIMATION_FORMATS:
            with contextlib.suppress(PictureError), _decoding(name):
                self.is_animated = getattr(image, "is_animated", False)

    def load(self) -> Image.Image:
        """Decode the current frame, and return it."""
        limits.check_frame(self.name, self.image, self.is_animated)
        with _decoding(self.name):
            self.image.load()
        return self.image

    def go_to_frame(self, number: int) -> bool:
        """Make a frame the current one. Return False if there is none."""
        with _decoding(self.name), limits.checked_by_pillow(
                self.name, limits.DEFAULT_MEGAPIXELS, "an animation"):
            try:
                self.image.seek(number)
            except EOFError:
                return False
        return True


@contextlib.contextmanager
def _decoding(name: str) -> Iterator[None]:
    """Turn whatever Pillow's decoders raise into a PictureError."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except PictureError:
        raise
    except Image.DecompressionBombError:
        raise PictureError(
            f"{name} has too many pixels: the limit is at most "
            f"{limits.MAX_MEGAPIXELS} million, or {limits.JPEG_MEGAPIXELS} "
            "million for JPEG") from None
    except MemoryError:
        raise PictureError(f"{name} needs too much memory") from None
    except Exception as error:
        raise PictureError(f"{name} is damaged: {error}") from None


def _seekable(file: BinaryIO, name: str) -> BinaryIO:
    """Return a plain file as it is. Anything else is read into memory."""
    limit = limits.MAX_MEBIBYTES << 20
    try:
        status = os.fstat(file.fileno())
        is_plain = stat.S_ISREG(status.st_mode) and file.tell() == 0
    except io.UnsupportedOperation:
        is_plain = False
    if is_plain:
        size = status.st_size
    else:
        data = file.read(limit + 1)
        file, size = io.BytesIO(data), len(data)
    if size > limit:
        raise PictureError(f"{name} is over {limits.MAX_MEBIBYTES} MiB")
    return file


def _unknown_format(file: BinaryIO, name: str) -> PictureError:
    file.seek(0)
    header = file.read(limits.HEADER_BYTES)
    path = shlex.quote(name) if os.path.isfile(name) else "FILE"
    if header.startswith(POSTSCRIPT_MAGICS):
        return PictureError(f"{name} is a PostScript program, which monolcd "
                            "does not run: save the picture as PNG")
    if b"<svg" in header:
        return PictureError(
            f"{name} is an SVG drawing; convert it with the package "
            f"librsvg2-bin: rsvg-convert {path} | monolcd show -")
    return PictureError(f"{name} is no picture of a format that monolcd reads")


def _open(file: BinaryIO, name: str) -> Image.Image:
    with contextlib.suppress(Image.UnidentifiedImageError):
        return Image.open(file, formats=limits.COMMON_FORMATS)
    # This imports all of Pillow's other decoders, which takes time.
    Image.init()
    installed = [kind for kind in limits.OTHER_FORMATS if kind in Image.OPEN]
    try:
        return Image.open(file, formats=installed)
    except Image.UnidentifiedImageError:
        raise _unknown_format(file, name) from None


def read(file: BinaryIO, name: str) -> Picture:
    """Read a picture's header. The file must stay open for its frames."""
    file = _seekable(file, name)
    with _decoding(name):
        limits.check_header(name, file)
        image = _open(file, name)
        if image.format in ("JPEG", "MPO"):
            limits.draft_jpeg(name, image, file)
    return Picture(image, name)


def image_of(source: Image.Image | str | os.PathLike[str] | BinaryIO
             ) -> Image.Image:
    """Return the decoded image of a path, an open file or an image."""
    if isinstance(source, Image.Image):
        limits.check_image("the image", source)
        with _decoding("the image"):
            source.load()
        return source
    if isinstance(source, (str, os.PathLike)):
        with open(source, "rb") as file:
            return read(file, os.fspath(source)).load()
    if not hasattr(source, "read"):
        raise TypeError("picture must be an image, a path or an open file, "
                        f"not {type(source).__name__}")
    return read(source, "the file").load()
