# SPDX-License-Identifier: GPL-2.0-only
"""Splitting text into words, and giving each character a font and a level."""

from __future__ import annotations

import itertools
import unicodedata
from typing import NamedTuple

from PIL import features

from ..plain_text import LINE_END, plain_text
from . import PictureError, direction, fonts

# Spaces at which a line must not break
NO_BREAK_SPACES = "\u00a0\u2007\u202f"


class Run(NamedTuple):
    """Text that has one font and one direction."""

    text: str
    font: fonts.Font
    level: int


class Word(NamedTuple):
    """A word, as one run for each letter with its accents."""

    space_before: list[Run]
    letters: list[Run]


def _is_space(char: str) -> bool:
    return char.isspace() and char not in NO_BREAK_SPACES


def _is_mark(char: str) -> bool:
    return unicodedata.category(char).startswith("M")


def _letters(word: str) -> list[str]:
    """Split a word so that each mark or joiner stays with its letter."""
    letters: list[str] = []
    for char in word:
        if letters and (_is_mark(char) or fonts.is_invisible(char)):
            letters[-1] += char
        else:
            letters.append(char)
    return letters


def _prepare(text: str) -> str:
    """Return one line of text in a form that this Pillow can draw."""
    text = unicodedata.normalize("NFC", plain_text(text))
    if features.check("raqm"):
        return text
    text = "".join(char for char in text if not fonts.is_invisible(char))
    if any(_is_mark(char) or direction.is_right_to_left(char)
           for char in text):
        raise PictureError(direction.NEEDS_RAQM)
    return text


def _words(paragraph: str, choices: tuple[fonts.Font, ...]) -> list[Word]:
    levels = direction.levels(paragraph)
    words = []
    space: list[Run] = []
    position = 0
    for is_space, chars in itertools.groupby(paragraph, _is_space):
        text = "".join(chars)
        if is_space:
            space = [Run(" " * len(text), choices[0], levels[position])]
            position += len(text)
            continue
        # Letters join and match only if the whole word has one font.
        word_font = fonts.first_with(choices, text)
        letters = []
        for letter in _letters(text):
            font = word_font or fonts.first_with(choices, letter) or choices[0]
            letters.append(Run(letter, font, levels[position]))
            position += len(letter)
        words.append(Word(space, letters))
    return words


def paragraphs(text: str, choices: tuple[fonts.Font, ...]) -> list[list[Word]]:
    """Return the words of each line of text, in the order of reading."""
    return [_words(_prepare(line), choices)
            for line in LINE_END.split(text.strip())]


def without_font(text: str, choices: tuple[fonts.Font, ...]) -> str | None:
    """Return the first character of text that none of the fonts has."""
    for char in unicodedata.normalize("NFC", plain_text(text)):
        if not char.isspace() and not fonts.first_with(choices, char):
            return char
    return None
