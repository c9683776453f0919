# SPDX-License-Identifier: GPL-2.0-only
"""Arranging the entries on pages, for a display of any size.

A character module shows them in their order, side by side where that is
needed. A panel has a heading, the address, and a row for each other entry.

If not everything fits, the heading, the under-voltage alarm and the first
address stay on every page, and the rest takes turns in the other rows.
"""

from __future__ import annotations

import itertools
from typing import NamedTuple

from .entries import Entry, Kind
from .labels import ELLIPSIS
from .packing import pack
from .rows import RowFormat, Rows, fitted, spread

# With fewer rows, a panel is laid out like a character module.
MIN_PANEL_ROWS = 4

# A page's rows, in blocks that must not be divided
Blocks = list[Rows]


class Page(NamedTuple):
    """The rows of one screen."""

    rows: Rows
    first_row_is_reversed: bool = False


def _joined(blocks: Blocks) -> Rows:
    return list(itertools.chain.from_iterable(blocks))


def _filled(page: Rows, rows: int) -> Rows:
    return page + [""] * (rows - len(page))


def _cut(block: Rows, rows: int) -> list[Rows]:
    return [block[start:start + rows] for start in range(0, len(block), rows)]


def _first(entries: list[Entry], kind: Kind) -> Entry | None:
    return next((entry for entry in entries if entry.kind is kind), None)


def _packed(entries: list[Entry], form: RowFormat, rows: int) -> list[Blocks]:
    """Fill pages of so many rows. One entry alone may make a page higher."""
    shapes = tuple(map(form.shape, entries))
    return [[form.draw([entries[number] for number in group])
             for group in page] for page in pack(shapes, form.columns, rows)]


def _paragraphs(entry: Entry, form: RowFormat, rows: int) -> list[Entry]:
    """Divide a file that is too long for a page at its blank lines."""
    if entry.kind is not Kind.LINES or len(form.draw([entry])) <= rows:
        return [entry]
    return [Entry(text, Kind.LINES) for text in entry.text.split("\n\n")]


def _split(entries: list[Entry], form: RowFormat, rows: int,
           most_rows: int) -> list[Blocks]:
    """Fill pages of so many rows, in order.

    To keep the rows of one entry together, a page may have most_rows instead.
    """
    parts = [part for entry in entries
             for part in _paragraphs(entry, form, most_rows)]
    pages: list[Blocks] = []
    for blocks in _packed(parts, form, rows):
        if len(_joined(blocks)) <= most_rows:
            pages.append(blocks)
        else:
            pages += [[piece] for piece in _cut(_joined(blocks), rows)]
    return pages


def _is_between_blocks(blocks: Blocks, row: int) -> bool:
    starts = [0, *itertools.accumulate(map(len, blocks))]
    return row in starts or row > starts[-1]


def _around(fixed: Rows, wanted_row: int, entries: list[Entry],
            form: RowFormat, rows: int) -> list[Rows]:
    """Return pages that have the fixed rows in one place, and the entries.

    That place is wanted_row, or further up if it would divide an entry. An
    entry that fits only on a whole page shows without the fixed rows.
    """
    free_rows = rows - len(fixed)
    parts = _split(entries, form, free_rows, rows)
    beside = [blocks for blocks in parts if len(_joined(blocks)) <= free_rows]
    row = max(row for row in range(min(wanted_row, free_rows) + 1)
              if all(_is_between_blocks(blocks, row) for blocks in beside))
    # The first page has the fixed rows.
    pages = [] if beside else [fixed]
    first = parts.index(beside[0]) if beside else 0
    for blocks in parts[first:] + parts[:first]:
        page = _filled(_joined(blocks), free_rows)
        if blocks in beside:
            page[row:row] = fixed
        pages.append(page)
    return pages


def _before_each(repeated: list[Rows], pages: list[Rows]) -> list[Rows]:
    return [page for other in pages for page in (*repeated, other)] or repeated


def _module_pages(entries: list[Entry], form: RowFormat,
                  rows: int) -> list[Rows]:
    """Lay out the entries for a character module.

    Where the address or the alarm would leave no row for the rest, it gets a
    page of its own, which comes back before each of the other pages.
    """
    everything = [row for blocks in _packed(entries, form, rows)
                  for row in _joined(blocks)]
    if len(everything) <= rows:
        return [everything]
    alarm, address = _first(entries, Kind.ALARM), _first(entries, Kind.ADDRESS)
    others = [entry for entry in entries if entry is not alarm]
    alarm_rows = form.draw([alarm]) if alarm else []
    address_rows: Rows = []
    rows_above = 0
    if address:
        position = others.index(address)
        address_rows = form.draw([others.pop(position)])
        # With one row to a page, no row is used without need.
        rows_above = len(_packed(others[:position], form, 1))

    if len(address_rows) >= rows or len(alarm_rows) >= rows:
        return _before_each(
            _cut(alarm_rows, rows) + _cut(address_rows, rows),
            [_joined(blocks) for blocks in _split(others, form, rows, rows)])
    if len(alarm_rows) + len(address_rows) >= rows:
        return _before_each(
            _cut(alarm_rows + address_rows, rows),
            _around(address_rows, rows_above, others, form, rows))
    return [alarm_rows + page for page in _around(
        address_rows, rows_above, others, form, rows - len(alarm_rows))]


def _heading(title: Entry, time: Entry | None, columns: int,
             is_reversed: bool) -> str:
    """Return a heading. In reverse video it has margins, if there is room."""
    texts = [title.text]
    if len(title.text) > columns:
        texts = [title.text[:columns - 1] + ELLIPSIS]
    if time:
        texts.append(time.text)
    has_room = len(" ".join(texts)) + 2 <= columns
    margin = " " if is_reversed and has_room else ""
    return (margin + spread(texts, columns - 2 * len(margin))).ljust(columns)


def _panel_pages(entries: list[Entry], form: RowFormat, rows: int,
                 reverse_heading: bool) -> list[Page]:
    """Lay out the entries for a panel. The alarm replaces the host name."""
    host = _first(entries, Kind.HOST)
    title = _first(entries, Kind.ALARM) or host
    time = _first(entries, Kind.TIME)
    if not title or time and title.width + 1 + time.width > form.columns:
        time = None
    fixed = []
    if title:
        fixed.append(_heading(title, time, form.columns, reverse_heading))

    address = _first(entries, Kind.ADDRESS)
    if address and len(fixed + form.draw([address])) < rows:
        fixed += form.draw([address])
    else:
        address = None
    others = [entry for entry in entries
              if not any(entry is placed
                         for placed in (title, host, time, address))]
    pages = _around(fixed, 0, others, form, rows)
    if not (title and reverse_heading):
        return [Page(_filled(page, rows)) for page in pages]

    # The next row would touch the heading. Leave a gap, unless that costs a
    # page, or the heading of one.
    with_gap = [fixed[0], "", *fixed[1:]]
    if len(with_gap) < rows:
        looser = _around(with_gap, 0, others, form, rows)
        if [page[0] for page in looser] == [page[0] for page in pages]:
            pages = looser
    return [Page(_filled(page, rows), page[0] == fixed[0]) for page in pages]


def lay_out(entries: list[Entry], columns: int, rows: int,
            is_panel: bool = False,
            reverse_heading: bool = True) -> list[Page]:
    """Return one page or more, in the order in which they take turns.

    Each page has that many rows, and no row is wider than columns. The alarm,
    if there is one, is on the first page.
    """
    address_count = sum(entry.kind is Kind.ADDRESS for entry in entries)
    is_panel = is_panel and rows >= MIN_PANEL_ROWS
    if not is_panel and address_count < 2:
        entries = [entry._replace(note="") for entry in entries]
    entries = fitted(entries, columns)
    form = RowFormat(entries, columns, is_panel)
    if is_panel:
        return _panel_pages(entries, form, rows, reverse_heading)
    return [Page(_filled(page, rows))
            for page in _module_pages(entries, form, rows)]
