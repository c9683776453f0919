# SPDX-License-Identifier: GPL-2.0-only
"""Asking questions at a terminal."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import TypeVar

from ....errors import Failure

T = TypeVar("T")


def _until_valid(prompt: str, replies: Mapping[str, T]) -> T:
    """Ask until the user types one of the keys, and return its value."""
    while True:
        print(prompt, end=" ", flush=True)
        line = sys.stdin.readline()
        if not line:
            print()
            raise Failure("there was no answer, so nothing is changed")
        reply = line.strip().lower()
        if reply in replies:
            return replies[reply]


def choice(question: str, answers: Mapping[str, T],
           has_default: bool = True) -> T:
    """Print the keys as a numbered list, and return the chosen key's value.

    The user types a number, or a first word that only one answer has. Enter
    alone chooses the first answer, if the question has a default. A single
    answer is returned without asking.
    """
    values = list(answers.values())
    if len(values) == 1:
        return values[0]

    first_words = [text.split()[0].rstrip(",:").lower() for text in answers]
    replies = {word: value for word, value in zip(first_words, values)
               if first_words.count(word) == 1}
    print(f"\n{question}")
    for number, (text, value) in enumerate(answers.items(), 1):
        print(f"  {number}) {text}")
        replies[str(number)] = value
    if not has_default:
        return _until_valid(f"Type 1 to {len(values)}:", replies)
    replies[""] = values[0]
    return _until_valid(f"Type 1 to {len(values)} [1]:", replies)


def yes(question: str, default: bool = True) -> bool:
    """Ask a question whose answer is yes or no. Enter alone is the default."""
    hint = "[Y/n]" if default else "[y/N]"
    return _until_valid(f"{question} {hint}", {
        "": default, "y": True, "yes": True, "n": False, "no": False})
