# SPDX-License-Identifier: GPL-2.0-only
"""What an item gives to the layout: a value, and what may go with it."""

from __future__ import annotations

import enum
from typing import NamedTuple


class Kind(enum.Enum):
    """How an entry is placed."""

    VALUE = enum.auto()  # may share a row with others
    LINES = enum.auto()  # several lines of a file, which never share a row
    HOST = enum.auto()
    TIME = enum.auto()
    ADDRESS = enum.auto()
    ALARM = enum.auto()


class Entry(NamedTuple):
    """What one item wants to show now."""

    value: str
    kind: Kind = Kind.VALUE
    label: str = ""
    # A label for a value that is clear without one. It shows if there is room.
    optional_label: str = ""
    # Shows instead of the value, if that does not fit
    short: str = ""
    # May show after the value, if that is alone in its row
    note: str = ""
    # From 0 to 1, for a value that can have a bar
    share: float | None = None
    # The cells to keep for a value whose length changes all the time, so that
    # the other entries do not move with it
    reserved: int = 0

    @property
    def text(self) -> str:
        """The label, if there is one, and the value."""
        if not self.label:
            return self.value
        separator = "\n" if self.kind is Kind.LINES else " "
        return self.label + separator + self.value

    @property
    def value_width(self) -> int:
        """The cells that the value needs."""
        return max(len(self.value), self.reserved)

    @property
    def width(self) -> int:
        """The cells that the label and the value need."""
        return len(self.text) - len(self.value) + self.value_width


LOW_VOLTAGE = Entry("LOW VOLT", Kind.ALARM)


def percentage(label: str, percent: int) -> Entry:
    """Return the entry for a share."""
    return Entry(f"{percent}%", label=label, share=percent / 100)


def unknown(label: str) -> Entry:
    """Return the entry for an item that cannot tell its value now."""
    return Entry("?", label=label)
