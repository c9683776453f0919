# SPDX-License-Identifier: GPL-2.0-only
"""The items that --items can name, and their current text."""

from __future__ import annotations

import os
import time
from collections.abc import Callable

from ...errors import Failure, complain
from ...text import plain_text
from . import addresses, health, text_file
from .background import BackgroundCall
from .layout import Entry, Kind

DEFAULT_ITEMS = "host,address,temperature,load,memory,disk"
KNOWN_ITEMS = ("host, address, address:INTERFACE, temperature, temperature:F, "
               "load, memory, disk, disk:PATH, uptime, time, date, file:PATH")
LOW_VOLTAGE = Entry("LOW VOLT", Kind.ALARM)

# An item is a function. It returns nothing if it has nothing to show now.
Item = Callable[[], list[Entry]]


def _host() -> list[Entry]:
    return [Entry(os.uname().nodename)]


def _celsius() -> list[Entry]:
    celsius = health.celsius()
    return [] if celsius is None else [Entry(f"{round(celsius)}°C")]


def _fahrenheit() -> list[Entry]:
    celsius = health.celsius()
    return [] if celsius is None else [Entry(f"{round(celsius * 1.8 + 32)}°F")]


def _load() -> list[Entry]:
    load = os.getloadavg()[0]
    return [Entry(f"load {load:.1f}", short=f"load {load:.0f}")]


def _memory() -> list[Entry]:
    percent = health.memory_percent()
    return [] if percent is None else [Entry(f"mem {percent}%")]


def _uptime() -> list[Entry]:
    minutes = int(time.clock_gettime(time.CLOCK_BOOTTIME)) // 60
    hours, minutes = divmod(minutes, 60)
    days, hours = divmod(hours, 24)
    if days:
        return [Entry(f"up {days}d {hours}h", short=f"up {days}d")]
    if hours:
        return [Entry(f"up {hours}h {minutes}m", short=f"up {hours}h")]
    return [Entry(f"up {minutes}m")]


def _time() -> list[Entry]:
    return [Entry(time.strftime("%H:%M"))]


def _date() -> list[Entry]:
    return [Entry(time.strftime("%Y-%m-%d"), short=time.strftime("%b %d"))]


SIMPLE_ITEMS: dict[str, Item] = {
    "host": _host, "temperature": _celsius, "temperature:F": _fahrenheit,
    "load": _load, "memory": _memory, "uptime": _uptime, "time": _time,
    "date": _date}


class AddressItem:
    """The best address of one interface, or of all if its name is empty."""

    def __init__(self, interface: str) -> None:
        self._interface = interface
        self._watcher = addresses.NetworkWatcher()

    def __call__(self) -> list[Entry]:
        network = self._watcher.current()
        if self._interface:
            choice = network.address_of(self._interface)
        else:
            choice = network.main_address()
        if choice:
            return [Entry(choice.address, Kind.ADDRESS, note=choice.interface)]
        if self._interface:
            return [Entry(f"{self._interface} offline", Kind.ADDRESS,
                          short=f"{self._interface} off")]
        return [Entry("no network", Kind.ADDRESS, short="no net")]


def _disk(path: str, label: str) -> list[Entry]:
    try:
        percent = health.disk_percent(path)
    except health.NotMounted:
        return [Entry(f"{label} not mounted")]
    return [] if percent is None else [Entry(f"{label} {percent}%")]


def _file(path: str, label: str) -> list[Entry]:
    lines = text_file.read_lines(path)
    kind = Kind.LINE if len(lines) > 1 else Kind.VALUE
    return [Entry(line, kind) for line in lines]


class PathItem:
    """An item that reads from a disk, which may fail or not answer."""

    def __init__(self, path: str, read: Callable[[str, str], list[Entry]],
                 may_be_missing: bool = False) -> None:
        self._path = path
        self._label = os.path.basename(os.path.normpath(path)) or "disk"
        self._read = read
        self._may_be_missing = may_be_missing
        self._unknown = [Entry(f"{self._label} ?")]
        self._reported: set[str] = set()
        self._call = BackgroundCall(self._attempt)

    def _attempt(self) -> tuple[list[Entry], str]:
        """Return what to show, and what has gone wrong, if anything has."""
        try:
            return self._read(self._path, self._label), ""
        except OSError as error:
            is_missing = isinstance(error, FileNotFoundError)
            if is_missing and self._may_be_missing:
                return [], str(error.strerror)
            return self._unknown, str(error.strerror)
        except Failure as failure:
            return self._unknown, str(failure)

    def start(self) -> None:
        """Start to read in the background."""
        self._call.start()

    def entries(self, deadline: float) -> list[Entry]:
        """Return what start() has read by a time of time.monotonic()."""
        entries, problem = (self._call.result(deadline)
                            or (self._unknown, "no answer so far"))
        if problem and problem not in self._reported:
            self._reported.add(problem)
            complain(f"{plain_text(self._path)}: {problem}")
        return entries


def _parse_item(text: str) -> Item | PathItem:
    name, _, argument = text.partition(":")
    if text in SIMPLE_ITEMS:
        return SIMPLE_ITEMS[text]
    if text == "address" or name == "address" and argument:
        return AddressItem(argument)
    if text == "disk" or name == "disk" and argument:
        return PathItem(argument or "/", _disk)
    if name == "file" and argument:
        return PathItem(argument, _file, may_be_missing=True)
    raise Failure(f'--items: "{plain_text(text)}" is not an item. The items '
                  f"are: {KNOWN_ITEMS}")


class Items:
    """The items of a list as --items takes it. A bad list raises Failure."""

    def __init__(self, text: str) -> None:
        self._items = [_parse_item(item.strip()) for item in text.split(",")]
        self._voltage = health.VoltageSensor()

    def read(self, seconds: float) -> list[Entry]:
        """Return what to show now. Wait so long at most for files and disks.

        The under-voltage alarm comes first, whatever the items are.
        """
        # The C library would not notice by itself that the time zone changed.
        time.tzset()
        deadline = time.monotonic() + seconds
        for item in self._items:
            if isinstance(item, PathItem):
                item.start()
        entries = [LOW_VOLTAGE] if self._voltage.is_low() else []
        for item in self._items:
            if isinstance(item, PathItem):
                entries += item.entries(deadline)
            else:
                entries += item()
        return entries
