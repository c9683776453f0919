# SPDX-License-Identifier: GPL-2.0-only
"""Deciding which entries share a row, and which share a page."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from typing import NamedTuple

# The numbers of the entries that share a row, or of one that needs several
Group = list[int]


class Shape(NamedTuple):
    """The room that an entry needs."""

    width: int
    height: int
    is_alone: bool  # never shares a row
    has_bar: bool  # if it is alone in its row


def _fill(shapes: Sequence[Shape], columns: int,
          rows: int) -> list[list[Group]]:
    """Fill rows and pages in order. A page is too high only for one entry."""
    pages: list[list[Group]] = []
    free_columns = free_rows = 0
    for number, shape in enumerate(shapes):
        if shape.width < free_columns and not shape.is_alone:
            pages[-1][-1].append(number)
            free_columns -= 1 + shape.width
            continue
        if shape.height > free_rows:
            pages.append([])
            free_rows = rows
        pages[-1].append([number])
        free_rows -= shape.height
        free_columns = 0 if shape.is_alone else columns - shape.width
    return pages


# The values change at every refresh, but their shapes seldom do.
@functools.lru_cache(maxsize=4)
def pack(shapes: tuple[Shape, ...], columns: int,
         rows: int) -> list[list[Group]]:
    """Return the groups of each page, with as few pages as possible.

    Rows that are left over go to bars first. The remaining entries are then
    spread as evenly as the rows allow.
    """
    page_count = len(_fill(shapes, columns, rows))
    chosen = list(shapes)
    for number, shape in enumerate(shapes):
        if shape.has_bar:
            chosen[number] = shape._replace(is_alone=True)
            if len(_fill(chosen, columns, rows)) > page_count:
                chosen[number] = shape
    attempts = (_fill(chosen, width, rows) for width in range(columns + 1))
    return next(pages for pages in attempts if len(pages) <= page_count)
