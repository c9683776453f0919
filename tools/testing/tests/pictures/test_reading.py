# SPDX-License-Identifier: GPL-2.0-only
"""Which files are read, and which are refused before they take memory."""

import io
import struct
import zlib

import pytest
from PIL import Image, ImageFile

from monolcd.pictures import PictureError, reading
from pictures.material import ALL_DOTS, dots, encoded, png

WHITE = Image.new("RGB", (128, 64), "white")
BASELINE_FRAME, PROGRESSIVE_FRAME = b"\xff\xc0", b"\xff\xc2"
SCAN_OF_THREE, SCAN_OF_ONE = b"\xff\xda\0\x0c\3", b"\xff\xda\0\x08\1"


def jpeg_header(width, height, **options):
    """A small JPEG that claims another size."""
    data = encoded(WHITE, "JPEG", **options)
    marker = PROGRESSIVE_FRAME if "progressive" in options else BASELINE_FRAME
    at = data.index(marker) + 5
    return data[:at] + struct.pack(">2H", height, width) + data[at + 4:]


def icon_around(picture):
    """Its list says that the picture is 16x16."""
    return struct.pack("<3H4B2H2I", 0, 1, 1, 16, 16, 0, 0, 1, 32,
                       len(picture), 22) + picture


def animated(data):
    """Add the chunk that makes a PNG an animation, after its header."""
    chunk = b"acTL" + struct.pack(">2I", 2, 0)
    return (data[:33] + struct.pack(">I", 8) + chunk
            + struct.pack(">I", zlib.crc32(chunk)) + data[33:])


def gif(*sizes):
    """Its header says 1x1. Each frame is to be erased afterwards."""
    frames = [b"!\xf9\4\x08\0\0\0\0," + struct.pack("<4HB", 0, 0, *size, 0)
              + b"\2\2\x44\1\0" for size in sizes]
    return (b"GIF89a" + struct.pack("<2H3B", 1, 1, 0x80, 0, 0) + bytes(6)
            + b"".join(frames) + b";")


def blank(width, height, kind, **options):
    return encoded(Image.new("L", (width, height)), kind, **options)


@pytest.mark.parametrize("kind", ("BMP", "GIF", "JPEG", "JPEG2000", "PCX",
                                  "PNG", "PPM", "SGI", "TGA", "TIFF", "WEBP"))
def test_the_usual_formats_are_read(kind):
    assert dots(encoded(WHITE, kind)) == ALL_DOTS


def test_an_icon_is_read():
    assert dots(icon_around(encoded(WHITE))) == ALL_DOTS
    assert dots(icon_around(encoded(WHITE.resize((128, 128)), "DIB")))


def tiff_with_tiles(side):
    """Pillow writes no tags for tiles, so two others are renumbered."""
    data = blank(16, 16, "TIFF", tiffinfo={0xfe42: side, 0xfe43: side})
    return data.replace(b"\x42\xfe", b"\x42\1").replace(b"\x43\xfe", b"\x43\1")


REFUSED = {
    "each side must be 1 to 20000": lambda: png(1, 25_000_000, 0, []),
    "over 25 million pixels, which is the limit for PNG":
        lambda: png(6000, 5000, 0, []),
    "over 25 million pixels": lambda: png(19000, 19000, 0, []),
    "over 4 million pixels, which is the limit for WEBP":
        lambda: blank(2001, 2000, "WEBP", lossless=True, method=0),
    "over 9 million pixels, which is the limit for TIFF":
        lambda: blank(3001, 3000, "TIFF"),
    "which is the limit for a tile of a TIFF": lambda: tiff_with_tiles(16000),
    "over 4 million pixels, which is the limit for ICO":
        lambda: icon_around(png(4000, 4000, 0, [])),
    "over 4 million pixels, which is the limit for an animation":
        lambda: animated(png(4000, 4000, 0, [])),
    "over 39 million pixels, which is the limit for a progressive JPEG":
        lambda: jpeg_header(8000, 5000, progressive=True),
    "over 19 million pixels": lambda: jpeg_header(
        5000, 4000, progressive=True, subsampling=0),
    "over 39 million pixels": lambda: jpeg_header(8000, 5000).replace(
        SCAN_OF_THREE, SCAN_OF_ONE),
    "178 million for JPEG": lambda: jpeg_header(14000, 14000),
    "is no picture": lambda: b"",
    r"rsvg-convert FILE \| monolcd show -":
        lambda: b'<?xml version="1.0"?>\n<svg/>',
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause_and_decodes_nothing(cause, monkeypatch):
    data = REFUSED[cause]()
    monkeypatch.delattr(ImageFile.ImageFile, "load")
    with pytest.raises(PictureError, match=cause):
        dots(data)


@pytest.mark.parametrize("sizes", ([(9000, 9000)], [(1, 1), (9000, 9000)]))
def test_a_gifs_frame_that_is_larger_than_its_header_says(sizes, monkeypatch):
    filled = []
    fill = Image.core.fill
    monkeypatch.setattr(Image.core, "fill", lambda mode, size, *colour: (
        filled.append(size), fill(mode, size, *colour))[1])
    with pytest.raises(PictureError, match="million pixels, which is the"):
        reading.read(io.BytesIO(gif(*sizes)), "file").go_to_frame(1)
    assert (9000, 9000) not in filled


def test_a_file_that_is_cut_short_is_called_damaged():
    with pytest.raises(PictureError, match="damaged"):
        dots(encoded(Image.linear_gradient("L"))[:60])


@pytest.mark.parametrize("width, height, options", [
    (12000, 9000, {}), (6000, 4000, {"progressive": True})])
def test_a_cameras_jpeg_is_decoded_at_an_eighth_or_a_quarter(width, height,
                                                             options):
    file = io.BytesIO(jpeg_header(width, height, **options))
    assert reading.read(file, "file").load().width == 1500


def test_postscript_starts_no_program(tmp_path, monkeypatch):
    ghostscript = tmp_path / "gs"
    ghostscript.write_text(f"#!/bin/sh\n: >{tmp_path}/started\n")
    ghostscript.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "picture.png").write_bytes(encoded(WHITE, "EPS"))
    with pytest.raises(PictureError, match="PostScript"):
        dots(tmp_path / "picture.png")
    assert not (tmp_path / "started").exists()
