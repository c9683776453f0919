# SPDX-License-Identifier: GPL-2.0-only
"""Real pictures and fonts for the tests, and ways to judge dots."""

import io
import shutil
import struct
import subprocess
import zlib

from PIL import Image, ImageOps

from board.debian import Archive
from board.host import cached
from monolcd.pictures import conversion, reading

PANEL_SIZE = (128, 64)
ALL_DOTS = {(x, y) for x in range(128) for y in range(64)}
DEJAVU, CJK, THAI = ("fonts-dejavu-core", "fonts-wqy-microhei",
                     "fonts-tlwg-loma-otf")
TERMINUS, PIXEL_FONTS = "xfonts-terminus", "fonts-pc"


def unpacked(*packages):
    """A folder with the files of Debian's packages, for the board's CPU."""
    return cached(f"files-{'-'.join(packages)}",
                  lambda folder: Archive("arm64").unpack(folder, *packages))


def _photographs():
    def fill(folder):
        Archive("arm64").unpack(folder / "all", "python3-skimage")
        for wanted in "chelsea.png", "rocket.jpg":
            shutil.copy(next(folder.glob(f"all/**/data/{wanted}")), folder)
        shutil.rmtree(folder / "all")

    return cached("photographs", fill)


def photograph(name):
    """One of scikit-image's samples: chelsea.png is a cat."""
    return Image.open(_photographs() / name)


def fetch():
    """Download what the host's tests need. "make test-host" does it first."""
    _photographs()
    for package in DEJAVU, CJK, THAI, TERMINUS, PIXEL_FONTS:
        unpacked(package)


def output_of(*command):
    return subprocess.run(command, capture_output=True).stdout


def gnuplot(commands):
    return Image.open(io.BytesIO(output_of(
        "gnuplot", "-e", f"set terminal png; {commands}")))


def qrencode(text, *options):
    return Image.open(io.BytesIO(output_of(
        "qrencode", "-o", "-", *options, text)))


def encoded(image, kind="PNG", **options):
    data = io.BytesIO()
    image.save(data, kind, **options)
    return data.getvalue()


def png(width, height, colour_type, rows, transparent=b""):
    """A PNG of 16 bits, which Pillow cannot write in every form."""
    chunks = [(b"IHDR", struct.pack(">2I5B", width, height, 16, colour_type,
                                    0, 0, 0)),
              *([(b"tRNS", transparent)] if transparent else []),
              (b"IDAT", zlib.compress(b"".join(b"\0" + row for row in rows))),
              (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + name + body
        + struct.pack(">I", zlib.crc32(name + body)) for name, body in chunks)


def lit(image):
    """The x and y of each dot that an image turns on."""
    return {(index % image.width, index // image.width)
            for index, dot in enumerate(image.convert("L").tobytes()) if dot}


def dots(picture, area=PANEL_SIZE, **options):
    """The dots that an image, or the bytes of a file, turn on."""
    if isinstance(picture, bytes):
        picture = io.BytesIO(picture)
    return lit(conversion.to_dots(reading.image_of(picture), area, **options))


def bounds(dots):
    """Left, top, right and bottom, as Pillow gives a box."""
    xs, ys = zip(*dots)
    return min(xs), min(ys), max(xs) + 1, max(ys) + 1


def shapes(dots):
    """Split dots into groups that touch, also at a corner; largest first."""
    rest, groups = set(dots), []
    while rest:
        group = [rest.pop()]
        for x, y in group:
            near = rest & {(x + dx, y + dy)
                           for dx in (-1, 0, 1) for dy in (-1, 0, 1)}
            rest -= near
            group += near
        groups.append(set(group))
    return sorted(groups, key=len, reverse=True)


def scan(bright_dots, folder):
    """What zbarimg reads from a panel in a dark frame."""
    image = Image.new("L", PANEL_SIZE)
    for dot in bright_dots:
        image.putpixel(dot, 255)
    image = ImageOps.expand(image.resize((512, 256), Image.NEAREST), 16)
    image.save(folder / "scan.png")
    return output_of("zbarimg", "--quiet", "--raw",
                     folder / "scan.png").decode().strip()


if __name__ == "__main__":
    fetch()
