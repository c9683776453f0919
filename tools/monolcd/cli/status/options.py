# SPDX-License-Identifier: GPL-2.0-only
"""Parsing the values of the options of "monolcd status", other than --items.

A bad value raises Failure.
"""

from __future__ import annotations

import re
import time
from typing import NamedTuple

from ...errors import Failure

MIN_SECONDS = 0.5
MAX_SECONDS = 366 * 24 * 3600
MINUTES_IN_A_DAY = 24 * 60
TIME_OF_DAY = "([01]?[0-9]|2[0-3]|24(?=:00)):([0-5][0-9])"


class Night(NamedTuple):
    """A part of each day. Both ends are in minutes after midnight."""

    start: int
    end: int

    def includes(self, moment: time.struct_time) -> bool:
        """Return whether a local time is in the night."""
        minute = 60 * moment.tm_hour + moment.tm_min
        if self.start < self.end:
            return self.start <= minute < self.end
        return minute >= self.start or minute < self.end


def parse_night(text: str) -> Night:
    """Parse HH:MM-HH:MM."""
    match = re.fullmatch(f"{TIME_OF_DAY}-{TIME_OF_DAY}", text)
    if not match:
        raise Failure(f"--night {text}: give two times on the 24-hour clock, "
                      "as in 22:30-07:00")
    start = 60 * int(match[1]) + int(match[2])
    end = 60 * int(match[3]) + int(match[4])
    if start % MINUTES_IN_A_DAY == end:
        raise Failure(f"--night {text}: the two times must differ; for the "
                      "whole day, give 00:00-24:00")
    return Night(start, end)


def parse_seconds(option: str, text: str) -> float:
    """Parse a duration. The option's name is for the error message."""
    if (not re.fullmatch(r"[0-9]*\.?[0-9]+", text)
            or not MIN_SECONDS <= float(text) <= MAX_SECONDS):
        raise Failure(f"{option} {text}: give a number of seconds, from "
                      f"{MIN_SECONDS} to {MAX_SECONDS}")
    return float(text)


def parse_optional_seconds(option: str, text: str | None) -> float | None:
    """Parse the duration of an option that may be absent."""
    return None if text is None else parse_seconds(option, text)


def parse_rows(text: str | None, count: int) -> range:
    """Parse FIRST-LAST or one row, counted from 1, into rows counted from 0.

    count is the number of rows that the display has.
    """
    if not text:
        return range(count)
    if match := re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", text):
        first, last = int(match[1]), int(match[2] or match[1])
        if 1 <= first <= last <= count:
            return range(first - 1, last)
    raise Failure(f"--rows {text}: give FIRST-LAST, from 1 to {count}")
