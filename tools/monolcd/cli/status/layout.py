# SPDX-License-Identifier: GPL-2.0-only
"""Arranging the items on pages, for a display of any size.

If everything fits, there is one page. Otherwise the first address and the
under-voltage alarm stay on every page, and the rest takes turns in the other
rows. Where one of those two would leave no row for the rest, it gets a page of
its own, which comes back before each of the other pages.
"""

from __future__ import annotations

import enum
import re
from typing import NamedTuple

from ...cell_widths import one_per_cell
from ...text import plain_text

# A display with more rows than this has room for the name of the interface.
SMALL_DISPLAY_ROWS = 4


class Kind(enum.Enum):
    """How an entry is placed."""

    VALUE = enum.auto()  # may share a row with others
    LINE = enum.auto()  # one of several lines of a file; never shares a row
    ADDRESS = enum.auto()
    ALARM = enum.auto()


class Entry(NamedTuple):
    """A piece of text that an item wants to show."""

    text: str
    kind: Kind = Kind.VALUE
    short: str = ""  # is shown instead, if the text is wider than a row
    note: str = ""  # may be shown beside the text, if that is alone in its row


# The rows of a page, or of a part of one
Rows = list[str]
# Entries that share a row, or one entry that needs several rows
Group = list[Entry]


def _prepare(entry: Entry, columns: int, with_note: bool) -> Entry:
    """Return the entry as it will show, with one character for each cell."""
    text = one_per_cell(plain_text(entry.text))
    if len(text) > columns and entry.short:
        text = one_per_cell(plain_text(entry.short))
    note = one_per_cell(plain_text(entry.note)) if with_note else ""
    return Entry(text, entry.kind, note=note)


def _wrap(entry: Entry, columns: int) -> Rows:
    """Break an address after a dot or colon, and other text between words."""
    breaks = ".: " if entry.kind is Kind.ADDRESS else "- "
    rows = [""]
    for word in re.split(f"(?<=[{breaks}])", entry.text):
        if rows[-1].strip() and len((rows[-1] + word).rstrip()) > columns:
            rows.append("")
        rows[-1] += word
        while len(rows[-1].rstrip()) > columns:
            too_long = rows.pop()
            rows += [too_long[:columns], too_long[columns:]]
    return [row.rstrip() for row in rows]


def _spread(texts: list[str], columns: int) -> str:
    """Return a row with even gaps, from the left edge to the right one."""
    row = texts[0]
    spaces = columns - sum(map(len, texts))
    for gaps_left, text in zip(range(len(texts) - 1, 0, -1), texts[1:]):
        gap = spaces // gaps_left
        row += text.rjust(gap + len(text))
        spaces -= gap
    return row


def _fit_in_a_row(texts: list[str], columns: int) -> bool:
    return len(" ".join(texts)) <= columns


def _render(group: Group, columns: int) -> Rows:
    texts = [entry.text for entry in group]
    if not _fit_in_a_row(texts, columns):
        return _wrap(group[0], columns)
    note = group[0].note
    if len(group) == 1 and note and _fit_in_a_row([*texts, note], columns):
        texts.append(note)
    return [_spread(texts, columns)]


def _render_all(groups: list[Group], columns: int) -> Rows:
    return [row for group in groups for row in _render(group, columns)]


def _can_join(group: Group, entry: Entry, columns: int) -> bool:
    joined = [*group, entry]
    if any(member.kind is Kind.LINE for member in joined):
        return False
    return _fit_in_a_row([member.text for member in joined], columns)


def _pack(entries: list[Entry], columns: int) -> list[Group]:
    """Put entries, in their order, in as few rows as possible."""
    groups: list[Group] = []
    for entry in entries:
        if groups and _can_join(groups[-1], entry, columns):
            groups[-1].append(entry)
        else:
            groups.append([entry])
    return groups


def _single_page(entries: list[Entry], columns: int, rows: int) -> Rows | None:
    """Return a page with all entries, or None if they do not fit on one.

    As many of the first entries as possible get rows of their own.
    """
    page = _render_all(_pack(entries, columns), columns)
    if len(page) > rows:
        return None
    own_rows: Rows = []
    for count, entry in enumerate(entries, start=1):
        own_rows += _render([entry], columns)
        shared_rows = _render_all(_pack(entries[count:], columns), columns)
        if len(own_rows) + len(shared_rows) > rows:
            break
        page = own_rows + shared_rows
    return page


def _split(entries: list[Entry], columns: int, rows: int) -> list[Rows]:
    """Fill pages in order. An entry is split only if no page can hold it."""
    pages: list[Rows] = []
    for group in _pack(entries, columns):
        block = _render(group, columns)
        if pages and len(pages[-1]) + len(block) <= rows:
            pages[-1] += block
        else:
            pages += [block[start:start + rows]
                      for start in range(0, len(block), rows)]
    return pages


def _filled(page: Rows, rows: int) -> Rows:
    return page + [""] * (rows - len(page))


def _several_pages(entries: list[Entry], columns: int,
                   rows: int) -> list[Rows]:
    alarms = [entry for entry in entries if entry.kind is Kind.ALARM]
    others = [entry for entry in entries if entry.kind is not Kind.ALARM]
    free_rows = rows
    own_pages: list[Rows] = []

    address_rows: Rows = []
    rows_above_address = 0
    kinds = [entry.kind for entry in others]
    if Kind.ADDRESS in kinds:
        position = kinds.index(Kind.ADDRESS)
        address = others.pop(position)
        if len(_render([address], columns)) < free_rows:
            address_rows = _render([address], columns)
            free_rows -= len(address_rows)
            rows_above_address = len(
                _render_all(_pack(others[:position], columns), columns))
        else:
            own_pages = _split([address], columns, rows)

    def with_address(page: Rows) -> Rows:
        page = _filled(page, free_rows)
        return (page[:rows_above_address] + address_rows
                + page[rows_above_address:])

    alarm_rows = _render_all([[alarm] for alarm in alarms], columns)
    if len(alarm_rows) < free_rows and not own_pages:
        free_rows -= len(alarm_rows)
    else:
        alarm_pages = _split(alarms, columns, free_rows)
        own_pages = [*map(with_address, alarm_pages), *own_pages]
        alarm_rows = []

    pages = []
    for page in _split(others, columns, free_rows):
        pages += [*own_pages, alarm_rows + with_address(page)]
    return pages or own_pages


def lay_out(entries: list[Entry], columns: int, rows: int) -> list[Rows]:
    """Return one page or more, in the order in which they take turns.

    Each page has that many rows, and no row is wider than columns. The alarm,
    if there is one, is on the first page.
    """
    address_count = sum(entry.kind is Kind.ADDRESS for entry in entries)
    with_notes = rows > SMALL_DISPLAY_ROWS or address_count > 1
    entries = [_prepare(entry, columns, with_notes) for entry in entries]
    page = _single_page(entries, columns, rows)
    if page is not None:
        return [_filled(page, rows)]
    return [_filled(page, rows)
            for page in _several_pages(entries, columns, rows)]
