# SPDX-License-Identifier: GPL-2.0-only
"""Turning entries into rows of text, with their labels and bars."""

from __future__ import annotations

import re

from ...bars import bar
from ...cell_widths import one_per_cell
from ...plain_text import plain_text
from . import labels
from .entries import Entry, Kind
from .packing import Shape

# In a row of this width, an entry that is alone has its label at the left
# edge, its value at the right edge, and its bar between them.
WIDE_ROW_COLUMNS = 16
MIN_LABEL_WIDTH = 4
MIN_BAR_WIDTH = 5
PERCENTAGE_WIDTH = len("100%")
# On a panel, bars of blocks would touch those in the next rows.
SEGMENT_ON, SEGMENT_OFF = "■", "·"

Rows = list[str]


def _cells(text: str) -> str:
    """Return plain text, with one character for each cell."""
    return one_per_cell(plain_text(text))


def _fit_label(entry: Entry, columns: int, all_labels: list[str]) -> Entry:
    """Shorten the label, if the entry then fits in a row."""
    width = columns - 1 - entry.value_width
    # A narrow row would keep too little of it.
    if (entry.kind is Kind.LINES or width < MIN_LABEL_WIDTH
            or columns < WIDE_ROW_COLUMNS):
        width = columns
    return entry._replace(
        label=labels.shortened(entry.label, width, all_labels))


def fitted(entries: list[Entry], columns: int) -> list[Entry]:
    """Return the entries as they will show in rows of this width."""
    result = []
    for entry in entries:
        lines = [entry.value]
        if entry.kind is Kind.LINES:
            lines = entry.value.split("\n")
        entry = entry._replace(value="\n".join(map(_cells, lines)),
                               label=_cells(entry.label),
                               note=_cells(entry.note))
        saved = len(entry.value) - len(entry.short)
        if entry.short and columns < entry.width <= columns + saved:
            entry = entry._replace(value=_cells(entry.short),
                                   reserved=entry.reserved - saved)
        result.append(entry)
    all_labels = [entry.label for entry in result]
    return [_fit_label(entry, columns, all_labels) for entry in result]


def _wrap(line: str, columns: int, breaks: str) -> Rows:
    """Break a line after one of the characters in breaks, where it can."""
    rows = [""]
    for word in re.split(f"(?<=[{breaks}])", line):
        if rows[-1].strip() and len((rows[-1] + word).rstrip()) > columns:
            rows.append("")
        rows[-1] += word
        while len(rows[-1].rstrip()) > columns:
            too_long = rows.pop()
            rows += [too_long[:columns], too_long[columns:]]
    return [row.rstrip() for row in rows]


def spread(texts: list[str], columns: int) -> str:
    """Return a row with even gaps, from the left edge to the right one."""
    row = texts[0]
    spaces = columns - sum(map(len, texts))
    for gaps_left, text in zip(range(len(texts) - 1, 0, -1), texts[1:]):
        gap = spaces // gaps_left
        row += text.rjust(gap + len(text))
        spaces -= gap
    return row


def _segments(share: float, width: int) -> str:
    return (SEGMENT_ON * round(share * width)).ljust(width, SEGMENT_OFF)


class RowFormat:
    """Draws the entries of one screen, which come from fitted()."""

    def __init__(self, entries: list[Entry], columns: int,
                 is_panel: bool) -> None:
        self.columns = columns
        self._is_panel = is_panel
        # All bars start in one column. A label that is too long has no bar.
        widest = columns - PERCENTAGE_WIDTH - MIN_BAR_WIDTH - 2
        self._label_width = max(
            (len(entry.label) for entry in entries
             if entry.share is not None and len(entry.label) <= widest),
            default=0)

    def _labelled(self, entry: Entry, label: str) -> Rows:
        """Draw a label at the left edge, and its value at the right one."""
        row = spread([label, entry.value], self.columns)
        if entry.share is None:
            return [row]
        if self.columns < WIDE_ROW_COLUMNS:
            # This is a panel on its side, which has rows to spare.
            return [row, _segments(entry.share, self.columns)]
        if len(label) > self._label_width:
            return [row]
        width = self.columns - self._label_width - PERCENTAGE_WIDTH - 2
        draw_bar = _segments if self._is_panel else bar
        return [f"{label:{self._label_width}} {draw_bar(entry.share, width)} "
                f"{entry.value:>{PERCENTAGE_WIDTH}}"]

    def _alone(self, entry: Entry) -> Rows:
        if entry.kind is Kind.LINES or len(entry.text) > self.columns:
            breaks = ".: " if entry.kind is Kind.ADDRESS else "- "
            lines = [line for line in entry.text.split("\n") if line] or [""]
            return [row for line in lines
                    for row in _wrap(line, self.columns, breaks)]
        spare = self.columns - len(entry.value) - 1
        label = entry.label or entry.optional_label
        is_roomy = self._is_panel or self.columns >= WIDE_ROW_COLUMNS
        if is_roomy and 0 < len(label) <= spare:
            return self._labelled(entry, label)
        if not entry.label and 0 < len(entry.note) <= spare:
            return [spread([entry.value, entry.note], self.columns)]
        return [entry.text]

    def draw(self, group: list[Entry]) -> Rows:
        """Draw entries that share a row, or one that may need several."""
        if len(group) == 1:
            return self._alone(group[0])
        return [spread([entry.text for entry in group], self.columns)]

    def shape(self, entry: Entry) -> Shape:
        """Return the room that an entry needs."""
        is_alone = self._is_panel or entry.kind is Kind.LINES
        has_bar = (entry.share is not None
                   and self.columns >= WIDE_ROW_COLUMNS
                   and len(entry.label) <= self._label_width)
        return Shape(0 if is_alone else entry.width, len(self._alone(entry)),
                     is_alone, has_bar)
