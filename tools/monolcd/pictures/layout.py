# SPDX-License-Identifier: GPL-2.0-only
"""Measuring, wrapping and drawing text at one font size.

Every digit gets the room of the largest one. So a clock or a counter keeps its
size and its place while its digits change, in any font.
"""

from __future__ import annotations

import functools
import itertools
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from PIL import Image, ImageDraw

from . import direction, fonts
from .masks import above
from .words import Run, Word

# Estimates are scaled from this size.
REFERENCE_SIZE = 100
# A long word is broken only if it would otherwise be smaller than this.
READABLE_SIZE = 9
READABLE_SIZE_WITHOUT_SPACES = 16
# Thai, Lao, Myanmar and Khmer, which like Chinese have no spaces between words
SCRIPTS_WITHOUT_SPACES = (range(0x0e00, 0x0f00), range(0x1000, 0x10a0),
                          range(0x1780, 0x1800))
NEVER_FIRST_IN_LINE = ("、。，．：；！？）」』】・ー々ゃゅょっャュョッァィゥェォ"
                       "ะาำๆ")
NEVER_LAST_IN_LINE = "（「『【เแโใไ"
# The gap between lines, as a part of the font size
LINE_GAP = 1 / 8
# In letters with grey edges, a pixel above this level becomes a dot.
DOT_LEVEL = 71


class Box(NamedTuple):
    """The room for a run, measured from its start on the baseline."""

    left: int
    top: int
    right: int
    bottom: int

    @property
    def width(self) -> int:
        """The width in dots."""
        return self.right - self.left


def _direction(run: Run) -> str | None:
    """A Pillow without libraqm takes only None, and gets only level 0."""
    if run.level == 0:
        return None
    return "rtl" if run.level % 2 else "ltr"


def _font_mode(run: Run) -> str:
    """Return "1" for crisp letters, or "L" for letters that must join.

    In mode "1", Arabic has gaps between its letters at some sizes.
    """
    is_arabic = any(unicodedata.bidirectional(char) == "AL"
                    for char in run.text)
    return "L" if is_arabic else "1"


def _reaches_baseline(run: Run, box: Box) -> bool:
    if box.top < 0 < box.bottom or run.text in (".", ":"):
        return True
    return any(char.isalnum() and not fonts.is_east_asian(char)
               for char in run.text)


@functools.lru_cache(maxsize=4096)
def _own_box(run: Run, size: int) -> Box:
    """Return the run's width, and the top and bottom of its ink."""
    font = fonts.load(run.font, size)
    options = {"mode": _font_mode(run), "direction": _direction(run),
               "anchor": "ls"}
    box = Box(*font.getbbox(run.text, **options))
    if run.font.has_outlines and _reaches_baseline(run, box):
        return box
    # Pillow's box always reaches the baseline, and holds a bitmap font's whole
    # cells. Only drawing, which takes longer, tells where the ink is.
    mask, (_, top) = font.getmask2(run.text, **options)
    _, ink_top, _, ink_bottom = mask.getbbox() or (0, -top, 0, -top)
    return box._replace(top=top + ink_top, bottom=top + ink_bottom)


def _is_digit(run: Run) -> bool:
    return len(run.text) == 1 and run.text.isdecimal()


@functools.lru_cache(maxsize=4096)
def _box(run: Run, size: int) -> Box:
    """Return the room for a run. A digit gets enough for any digit."""
    if not _is_digit(run):
        return _own_box(run, size)
    zero = ord(run.text) - unicodedata.decimal(run.text)
    boxes = [_own_box(run._replace(text=chr(zero + value)), size)
             for value in range(10)]
    return Box(left=0, top=min(box.top for box in boxes),
               right=max(box.width for box in boxes),
               bottom=max(box.bottom for box in boxes))


@functools.lru_cache(maxsize=4096)
def estimated_box(run: Run, size: int) -> Box:
    """Like _box(), but scaled from one size, since measuring is slow."""
    return Box(*(round(value * size / REFERENCE_SIZE)
                 for value in _box(run, REFERENCE_SIZE)))


def _joined(letters: list[Run]) -> list[Run]:
    """Join neighbours that can be drawn together. Digits stay apart."""
    runs: list[Run] = []
    for (font, level, are_digits), group in itertools.groupby(
            letters, lambda run: (run.font, run.level, _is_digit(run))):
        if are_digits:
            runs += group
        else:
            runs.append(Run("".join(run.text for run in group), font, level))
    return runs


def _readable_size(word: Word) -> int:
    for letter in word.letters:
        char = letter.text[0]
        if fonts.is_east_asian(char) or any(
                ord(char) in script for script in SCRIPTS_WITHOUT_SPACES):
            return READABLE_SIZE_WITHOUT_SPACES
    return READABLE_SIZE


def _broken(word: Word) -> list[Word]:
    """Split a word at each place where a line may end."""
    pieces = [Word(word.space_before, word.letters[:1])]
    for before, letter in zip(word.letters, word.letters[1:]):
        if (letter.text in NEVER_FIRST_IN_LINE
                or before.text in NEVER_LAST_IN_LINE):
            pieces[-1].letters.append(letter)
        else:
            pieces.append(Word([], [letter]))
    return pieces


class Layout:
    """Paragraphs at one font size, wrapped into the lines of an area.

    With a scale, each pixel of the font becomes a square of so many dots.
    """

    def __init__(self, paragraphs: list[list[Word]], area: tuple[int, int],
                 size: int, size_is_fixed: bool = False,
                 measure: Callable[[Run, int], Box] = _box,
                 scale: int = 1) -> None:
        self._area = area
        self._scale = scale
        self._area_width = area[0] // scale
        self._area_height = area[1] // scale
        self._size = size
        self._size_is_fixed = size_is_fixed
        self._measure = measure
        self._lines: list[list[Run]] = []
        for paragraph in paragraphs:
            self._lines += map(_joined, self._wrap(paragraph))

        # Lines are evenly spaced, but only ink counts at the top and bottom.
        boxes = [[measure(run, size) for run in line] for line in self._lines]
        ascents = [max((-box.top for box in line), default=0)
                   for line in boxes]
        descents = [max((box.bottom for box in line), default=0)
                    for line in boxes]
        needed = [max(descent, 0) + max(ascent, 0)
                  for descent, ascent in zip(descents, ascents[1:])]
        self._line_pitch = max(needed, default=0) + round(size * LINE_GAP)
        self._first_ascent = ascents[0]
        self._height = (ascents[0] + self._line_pitch * len(needed)
                        + descents[-1])
        self._widths = [sum(box.width for box in line) for line in boxes]

    def _fits_in_line(self, letters: list[Run]) -> bool:
        width = sum(self._measure(run, self._size).width
                    for run in _joined(letters))
        return width <= self._area_width

    def _wrap(self, paragraph: list[Word]) -> list[list[Run]]:
        pieces: list[Word] = []
        for word in paragraph:
            may_break = (self._size_is_fixed
                         or self._size * self._scale <= _readable_size(word))
            if may_break and not self._fits_in_line(word.letters):
                pieces += _broken(word)
            else:
                pieces.append(word)

        lines: list[list[Run]] = []
        for space, letters in pieces:
            if lines and self._fits_in_line(lines[-1] + space + letters):
                lines[-1] += space + letters
            else:
                lines.append(list(letters))
        return lines or [[]]

    @property
    def fits(self) -> bool:
        """Whether all of the text is inside the area."""
        return (max(self._widths) <= self._area_width
                and self._height <= self._area_height)

    def draw(self) -> Image.Image:
        """Return an image of the area. Of too many lines, the first show."""
        text_width, text_height = max(*self._widths, 1), max(self._height, 1)
        # What lies outside the area is not drawn, to save memory.
        text_width = min(text_width, self._area_width + 1)
        text_height = min(text_height, self._area_height + 1)
        image = Image.new("L", (text_width, text_height))
        pen = ImageDraw.Draw(image)
        baseline = self._first_ascent
        for line, width in zip(self._lines, self._widths):
            left = (text_width - width) // 2
            levels = [run.level for run in line]
            for index in direction.left_to_right_order(levels):
                run = line[index]
                room, own = _box(run, self._size), _own_box(run, self._size)
                start = left + (room.width - own.width) // 2 - own.left
                pen.fontmode = _font_mode(run)
                pen.text((start, baseline), run.text, fill=255, anchor="ls",
                         font=fonts.load(run.font, self._size),
                         direction=_direction(run))
                left += room.width
            baseline += self._line_pitch
        return self._placed(above(image, DOT_LEVEL))

    def _placed(self, text: Image.Image) -> Image.Image:
        """Enlarge the text, and put it in the middle of the area."""
        width, height = text.width * self._scale, text.height * self._scale
        image = Image.new("1", self._area)
        image.paste(text.resize((width, height), Image.NEAREST),
                    ((image.width - width) // 2,
                     max((image.height - height) // 2, 0)))
        return image
