# SPDX-License-Identifier: GPL-2.0-only
"""monolcd.bar, judged by the dots of the drivers' font."""

import pytest

from font.glyphs import glyph
from monolcd import bar


def columns_of_dots(text):
    return "".join(f"{glyph(cell)[0]:05b}" for cell in text)


@pytest.mark.parametrize("width", (1, 3, 16))
def test_a_bar_grows_by_one_column_of_dots(width):
    dots = 5 * width
    for lit in range(dots + 1):
        assert columns_of_dots(bar(lit / dots, width)) == (
            "1" * lit + "0" * (dots - lit))


def test_the_ends():
    assert (bar(-1, 2), bar(7, 2), bar(float("inf"), 2), bar(0.5, 0)) == (
        "  ", "██", "██", "")


@pytest.mark.parametrize("fraction, width, error", (
    (float("nan"), 4, ValueError), (0.5, -1, ValueError),
    ("0.5", 4, TypeError), (0.5, 4.0, TypeError)))
def test_wrong_arguments(fraction, width, error):
    with pytest.raises(error):
        bar(fraction, width)
