# SPDX-License-Identifier: GPL-2.0-only
"""Users' text on the command line, which may look like an option."""

from __future__ import annotations

import re
from argparse import ArgumentParser

from ..text_input import Decoder

# An option has a letter after its dashes. "-5°C" and "--:--" have none.
NOT_AN_OPTION = re.compile("-(?!-?[A-Za-z])")


def utf8(word: str) -> str:
    """Return an argument, or raise Failure if its bytes are not UTF-8."""
    return Decoder().decode(word.encode(errors="surrogateescape"), final=True)


def allow_leading_dashes(parser: ArgumentParser) -> None:
    """Let operands and values start with a dash, as negative numbers may."""
    # argparse has no public setting for this.
    parser._negative_number_matcher = NOT_AN_OPTION


def protect_values(words: list[str], option: str) -> list[str]:
    """Make sure that whatever follows an option is taken as its value.

    argparse would refuse "-inf", and drop "--". Such a value gets a space in
    front, which the option must ignore. A single dash stays as it is.
    """
    protected: list[str] = []
    for word in words:
        if word.startswith(option + "="):
            protected.append(option)
            word = word.removeprefix(option + "=")
        is_value = protected[-1:] == [option]
        if is_value and word.startswith("-") and word != "-":
            word = " " + word
        protected.append(word)
    return protected
