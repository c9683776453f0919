# SPDX-License-Identifier: GPL-2.0-only
"""The package counts cells just as the driver does."""

import ctypes

from board import tables
from monolcd.cell_widths import one_per_cell


def width_in_the_driver(character):
    core = tables.library()
    if core.lcdtext_is_zero_width(ord(character)):
        return 0
    return core.lcdtext_expand(ord(character), (ctypes.c_uint32 * 16)())


def test_each_character_takes_one_cell_of_the_display():
    # The other planes have only ideographs and private characters.
    code_points = [*range(0x20000), *range(0xe0000, 0xe1000)]
    everything = " ".join(map(chr, code_points))
    cells = set(one_per_cell(everything))
    wrong = [f"{ord(cell):04x}" for cell in cells
             if width_in_the_driver(cell) != 1]
    assert wrong == []
    assert len(cells) > 50000 and set("aé€Жｶ█😀") < cells


def test_sequences_of_characters():
    assert one_per_cell("e\u0301 か\u3099 👩🏽\u200d🚀 👍🏽 ☀️ 🇩🇪 ㎡ Ⅷ") == (
        "é か\uff9e 👩 👍 ☀ 🇩🇪 m² VIII")
