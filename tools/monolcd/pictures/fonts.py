# SPDX-License-Identifier: GPL-2.0-only
"""Finding the system's fonts with fontconfig, and choosing one for a word."""

from __future__ import annotations

import functools
import os
import subprocess
import tempfile
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from PIL import ImageFont

from . import PictureError

DEFAULT_FONT = "sans-serif"
DEFAULT_PACKAGE = "fonts-dejavu-core"
# Names that fontconfig replaces with some font of that kind
GENERIC_FAMILIES = ("sans-serif", "sans", "serif", "monospace", "mono", "")
FONT_FILE_SUFFIXES = (".ttf", ".ttc", ".otf", ".otb", ".pcf", ".bdf", ".gz")
FONTCONFIG_FORMAT = ("%{file}\t%{index}\t%{outline}\t%{family}\t%{style}\t"
                     "%{pixelsize}\t%{charset}\n")
# Debian's configuration hides bitmap fonts. This one shows them again.
WITH_BITMAP_FONTS = """<fontconfig><include>{}</include>
    <selectfont><acceptfont><pattern>
        <patelt name="scalable"><bool>false</bool></patelt>
    </pattern></acceptfont></selectfont></fontconfig>"""


@dataclass(frozen=True, eq=False)
class Font:
    """One face in a font file, as fontconfig describes it.

    Fonts are compared by identity, which makes them quick keys for caches.
    """

    path: str
    index: int
    has_outlines: bool
    families: tuple[str, ...]
    style: str
    # Only a font without outlines has sizes of its own, in dots.
    sizes: tuple[int, ...]
    # Hexadecimal code points and ranges, as in "20-7e a0 a2-ff"
    charset: str

    @functools.cached_property
    def _ranges(self) -> list[range]:
        ranges = []
        for item in self.charset.split():
            first, _, last = item.partition("-")
            ranges.append(range(int(first, 16), int(last or first, 16) + 1))
        return ranges

    def characters(self) -> Iterator[str]:
        """Yield each character that the font can draw."""
        return (chr(code) for part in self._ranges for code in part)

    def has(self, text: str) -> bool:
        """Return whether the font can draw all of text."""
        return all(any(ord(char) in part for part in self._ranges)
                   for char in text if not is_invisible(char))


def is_invisible(char: str) -> bool:
    """Return whether char is a joiner, a direction mark or the like."""
    is_variation_selector = "\ufe00" <= char <= "\ufe0f"
    return is_variation_selector or unicodedata.category(char) == "Cf"


def is_east_asian(char: str) -> bool:
    """Return whether char belongs to Chinese, Japanese or Korean text."""
    return (unicodedata.east_asian_width(char) in ("W", "F", "H")
            and unicodedata.category(char) != "So")


def _ask_fontconfig(program: str, *arguments: str,
                    environment: dict[str, str] | None = None) -> list[Font]:
    try:
        output = subprocess.run(
            [program, "--format", FONTCONFIG_FORMAT, *arguments],
            stdin=subprocess.DEVNULL, capture_output=True,
            env=environment).stdout
    except FileNotFoundError:
        raise PictureError("large text needs fontconfig: sudo apt install "
                           f"fontconfig {DEFAULT_PACKAGE}") from None
    fonts = []
    for line in output.splitlines():
        path, index, outline, families, style, sizes, charset = (
            os.fsdecode(line).rsplit("\t", 6))
        has_outlines = outline == "True"
        own_sizes = [] if has_outlines else sizes.replace(",", " ").split()
        fonts.append(Font(
            path, int(index), has_outlines, tuple(families.split(",")), style,
            tuple(round(float(size)) for size in own_sizes), charset))
    return fonts


def _pattern(name: str) -> str:
    """In a pattern, a plain hyphen would start the size."""
    return name.replace("-", r"\-")


def _matching(name: str) -> list[Font]:
    """Return the installed fonts with outlines, the best match first."""
    fonts = _ask_fontconfig("fc-match", "--sort", "--", _pattern(name))
    return [font for font in fonts if font.has_outlines]


def _bitmap_family(name: str) -> list[Font]:
    """Return the files of an installed bitmap font, which differ in size."""
    usual = os.environ.get("FONTCONFIG_FILE", "fonts.conf")
    with tempfile.NamedTemporaryFile("w", suffix=".conf") as configuration:
        configuration.write(WITH_BITMAP_FONTS.format(escape(usual)))
        configuration.flush()
        ask = functools.partial(
            _ask_fontconfig,
            environment={**os.environ, "FONTCONFIG_FILE": configuration.name})
        best = ask("fc-match", "--", _pattern(name))
        family = ask("fc-list", "--", _pattern(name.partition(":")[0])
                     + ":scalable=false")
    styles = [font.style for font in best]
    files = [font for font in family if font.style in styles and font.charset]
    # A size may come in several encodings. Put the most complete one first.
    return sorted(files, key=lambda font: (-len(font.charset), font.path))


def _from_file(path: str) -> Font:
    if not os.path.isfile(path):
        raise PictureError(f"there is no font file {path}")
    faces = _ask_fontconfig("fc-query", "--", path)
    if not (faces and faces[0].charset):
        raise PictureError(
            f"{path} is not a font, or does not say which characters it has; "
            'a BDF font needs the properties CHARSET_REGISTRY "ISO10646" and '
            'CHARSET_ENCODING "1"')
    return faces[0]


def _simplified(family: str) -> str:
    """fontconfig ignores case and spaces in the name of a family."""
    return family.replace(" ", "").lower()


def is_generic(name: str | None) -> bool:
    """Return whether a name leaves the choice of the font to fontconfig."""
    return _simplified((name or "").partition(":")[0]) in GENERIC_FAMILIES


@functools.lru_cache(maxsize=16)
def find(name: str | None) -> tuple[Font, ...]:
    """Return the font that a name or file stands for, and then its fallbacks.

    A name may have a style, as in "DejaVu Serif:bold". None is the default. A
    bitmap font may have a file for each size; all of those come first.
    """
    name = name or DEFAULT_FONT
    if "/" in name or name.lower().endswith(FONT_FILE_SUFFIXES):
        return (_from_file(name), *_matching(DEFAULT_FONT))

    fonts = _matching(name)
    family = name.partition(":")[0]
    if is_generic(name):
        if not fonts:
            raise PictureError("no font is installed: sudo apt install "
                               + DEFAULT_PACKAGE)
    elif not fonts or _simplified(family) not in map(_simplified,
                                                     fonts[0].families):
        bitmaps = _bitmap_family(name)
        if not bitmaps:
            raise PictureError(f'there is no font "{family}"; to list the '
                               "fonts, run: fc-list : family")
        return (*bitmaps, *fonts)
    return tuple(fonts)


@functools.lru_cache(maxsize=1024)
def first_with(fonts: tuple[Font, ...], text: str) -> Font | None:
    """Return the first of the fonts that can draw all of text."""
    return next((font for font in fonts if font.has(text)), None)


@functools.lru_cache(maxsize=32)
def load(font: Font, size: int) -> ImageFont.FreeTypeFont:
    """Return a font for Pillow to draw with. The size is in dots."""
    try:
        return ImageFont.truetype(os.fsencode(font.path), size, font.index)
    except OSError as error:
        raise PictureError(f"cannot use {font.path}: {error}") from None


def how_to_install(char: str) -> str:
    """Return a message that names the Debian package with a font for char."""
    if is_east_asian(char):
        package = "fonts-noto-cjk"
    elif unicodedata.category(char).startswith("S"):
        package = "fonts-symbola"
    else:
        package = "fonts-noto-core"
    return (f"no installed font has {char} (U+{ord(char):04X}): "
            f"sudo apt install {package}")
