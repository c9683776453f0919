# SPDX-License-Identifier: GPL-2.0-only
"""The peak memory of converting the largest picture of each format.

This runs on the host: the board would take minutes for each picture.
"""

import io
import math
import struct
import subprocess
import sys
import zlib
from collections.abc import Iterator
from typing import Any

from PIL import Image, ImageDraw, TiffImagePlugin

from board.host import ROOT
from monolcd.pictures import limits

from .measure import Result

GOAL_MIB = 200
# As "monolcd show --play -" does. It prints the peak in KiB.
CONVERT = """
import sys
import monolcd.cli.commands.show
from monolcd.pictures import animation, conversion, reading
for frame in animation.frames_on_time(reading.read(sys.stdin.buffer, "-")):
    conversion.to_dots(frame, (128, 64))
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""
TIFF_DEFLATE, TIFF_RGB = 8, 2
TURNED = Image.Exif()
TURNED[0x0112] = 6
# Format, mode, millions of pixels, and the options that cost most to decode
CASES: dict[str, tuple[str, str, float, dict[str, Any]]] = {
    "PNG": ("PNG", "RGBA", 25, {"exif": TURNED, "compress_level": 1}),
    "PNG of 1 bit": ("PNG", "1", 25, {}),
    "PNG of 16 bits": ("PNG", "I", 25, {"compress_level": 1}),
    "GIF": ("GIF", "L", 25, {"transparency": 255, "disposal": 2}),
    "BMP": ("BMP", "L", 25, {}),
    "JPEG": ("JPEG", "L", 178, {}),
    "progressive JPEG": ("JPEG", "RGB", 39, {"progressive": True}),
    "progressive JPEG in CMYK": ("JPEG", "CMYK", 14, {"progressive": True}),
    "TIFF of 16 bits": ("TIFF", "RGBA", 9, {}),
    "PPM": ("PPM", "RGB", 9, {}),
    "WebP": ("WEBP", "RGBA", 4, {"lossless": True, "method": 0}),
    "ICO": ("ICO", "RGBA", 4, {}),
    "TGA": ("TGA", "RGBA", 4, {}),
    "JPEG 2000": ("JPEG2000", "RGBA", 2, {}),
    "animated GIF": ("GIF", "L", 4, {"save_all": True, "transparency": 255,
                                     "disposal": 3}),
    "animated PNG": ("PNG", "RGBA", 4, {"save_all": True, "loop": 1,
                                        "disposal": 2, "blend": 1}),
    "animated WebP": ("WEBP", "RGBA", 4, {"save_all": True, "loop": 1,
                                          "lossless": True, "method": 0}),
}


def _deep_tiff(side: int) -> bytes:
    """Return RGBA of 16 bits in one turned strip. Pillow cannot write it."""
    strip = zlib.compress(bytes(8 * side * side), 1)
    tags = TiffImagePlugin.ImageFileDirectory_v2()
    tags.update({
        TiffImagePlugin.IMAGEWIDTH: side, TiffImagePlugin.IMAGELENGTH: side,
        TiffImagePlugin.BITSPERSAMPLE: (16,) * 4,
        TiffImagePlugin.SAMPLESPERPIXEL: 4,
        TiffImagePlugin.COMPRESSION: TIFF_DEFLATE,
        TiffImagePlugin.PHOTOMETRIC_INTERPRETATION: TIFF_RGB,
        TiffImagePlugin.STRIPOFFSETS: 0, TiffImagePlugin.ROWSPERSTRIP: side,
        TiffImagePlugin.STRIPBYTECOUNTS: len(strip), **TURNED})
    file = io.BytesIO()
    tags.save(file)
    return file.getvalue() + strip


def _file(kind: str, mode: str, megapixels: float,
          options: dict[str, Any]) -> bytes:
    """Return a square of line art."""
    side = math.isqrt(int(megapixels * 10 ** 6))
    if kind == "TIFF":
        return _deep_tiff(side)
    art = Image.new("L", (side, side), 255)
    ImageDraw.Draw(art).ellipse((side // 4, 0, side - 1, side // 2), fill=0)
    image = art.convert(mode)
    if "save_all" in options:
        later = [image.rotate(angle) for angle in (90, 180, 270)]
        options = {**options, "append_images": later}
    file = io.BytesIO()
    if kind == "ICO":
        # Pillow writes no icon that is so large. This one holds a PNG.
        file.write(struct.pack("<3H4x2H2I", 0, 1, 1, 1, 32, 0, 22))
        kind = "PNG"
    image.save(file, kind, **options)
    return file.getvalue()


def run() -> Iterator[Result]:
    """Yield the peak for each format. A pipe costs more than a file does."""
    for name, case in CASES.items():
        largest_file = _file(*case).ljust(limits.MAX_MEBIBYTES << 20, b"\0")
        output = subprocess.check_output([sys.executable, "-Bc", CONVERT],
                                         input=largest_file,
                                         cwd=ROOT / "tools")
        mib = int(output) / 1024
        yield Result(f"show: peak memory, {name}, {case[2]} million pixels",
                     f"{mib:.0f} MiB", f"{GOAL_MIB} MiB", mib < GOAL_MIB)
