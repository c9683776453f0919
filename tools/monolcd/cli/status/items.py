# SPDX-License-Identifier: GPL-2.0-only
"""Each kind of item, and the entry that it shows now."""

from __future__ import annotations

import errno
import os
import time
from collections.abc import Callable

from ...errors import Failure, complain
from ...plain_text import plain_text
from . import addresses, disks, health, rates, services
from .background import BackgroundCall
from .entries import Entry, Kind, percentage, unknown
from .text_file import TextFile

# Reading a sensor may take a second, or send a command to a disk.
SENSOR_SECONDS = 10
SYSTEMCTL_SECONDS = 60


class Item:
    """Something that --items can name."""

    def start(self) -> None:
        """Begin what takes time, so that all items can take it together."""

    def entry(self, deadline: float) -> Entry | None:
        """Return what to show, if anything, by a time of time.monotonic()."""
        raise NotImplementedError


class QuickItem(Item):
    """An item that a function gives at once."""

    def __init__(self, read: Callable[[], Entry | None]) -> None:
        self._read = read

    def entry(self, deadline: float) -> Entry | None:
        return self._read()


def _host() -> Entry:
    return Entry(os.uname().nodename, Kind.HOST)


def _degrees(celsius: float, fahrenheit: bool) -> str:
    if fahrenheit:
        return f"{round(celsius * 1.8 + 32)}°F"
    return f"{round(celsius)}°C"


def _temperature(fahrenheit: bool = False) -> Entry | None:
    celsius = health.celsius()
    if celsius is None:
        return None
    return Entry(_degrees(celsius, fahrenheit), optional_label="temp")


def _load() -> Entry:
    load = os.getloadavg()[0]
    return Entry(f"{load:.1f}", label="load", short=f"{load:.0f}")


def _memory() -> Entry | None:
    percent = health.memory_percent()
    return None if percent is None else percentage("mem", percent)


def _uptime() -> Entry | None:
    seconds = health.uptime_seconds()
    if seconds is None:
        return None
    hours, minutes = divmod(seconds // 60, 60)
    days, hours = divmod(hours, 24)
    if days:
        return Entry(f"{days}d {hours}h", label="up", short=f"{days}d")
    if hours:
        return Entry(f"{hours}h {minutes}m", label="up", short=f"{hours}h")
    return Entry(f"{minutes}m", label="up")


def _time() -> Entry:
    return Entry(time.strftime("%H:%M"), Kind.TIME, optional_label="time")


def _twelve_hour_time() -> Entry:
    return Entry(time.strftime("%I:%M %p").lstrip("0"), Kind.TIME,
                 optional_label="time")


def _date() -> Entry:
    return Entry(time.strftime("%Y-%m-%d"), optional_label="date",
                 short=time.strftime("%b %d"))


QUICK_ITEMS: dict[str, Callable[[], Entry | None]] = {
    "host": _host, "temperature": _temperature,
    "temperature:F": lambda: _temperature(fahrenheit=True), "load": _load,
    "memory": _memory, "uptime": _uptime, "time": _time,
    "time:12": _twelve_hour_time, "date": _date}


class AddressItem(Item):
    """The best address of one interface, or of all if its name is empty."""

    def __init__(self, interface: str) -> None:
        self._interface = interface
        self._watcher = addresses.NetworkWatcher()

    def entry(self, deadline: float) -> Entry:
        network = self._watcher.current()
        if self._interface:
            choice = network.address_of(self._interface)
        else:
            choice = network.main_address()
        if choice:
            return Entry(choice.address, Kind.ADDRESS, note=choice.interface)
        if self._interface:
            return Entry("offline", Kind.ADDRESS, self._interface, short="off")
        return Entry("no network", Kind.ADDRESS, short="no net")


class ProcessorItem(Item):
    """The share of the time in which the processors were busy."""

    def __init__(self) -> None:
        self._ticks = rates.Rates(health.processor_ticks)

    def start(self) -> None:
        self._ticks.start()

    def entry(self, deadline: float) -> Entry:
        busy, idle = self._ticks.per_second() or (0, 0)
        if not busy + idle:
            return unknown("cpu")
        entry = percentage("cpu", round(100 * busy / (busy + idle)))
        return entry._replace(reserved=len("100%"))


class NetworkItem(Item):
    """The bytes that an interface receives and sends in a second."""

    def __init__(self, interface: str) -> None:
        self._interface = interface
        self._bytes = rates.Rates(lambda: health.network_bytes(interface))

    def start(self) -> None:
        self._bytes.start()

    def entry(self, deadline: float) -> Entry:
        per_second = self._bytes.per_second()
        if per_second is None:
            return Entry("offline", label=self._interface, short="off")
        received, sent = map(rates.amount, per_second)
        return Entry(f"↓{received} ↑{sent}", label=self._interface,
                     short=f"↓{received}↑{sent}", reserved=len("↓1.2M ↑340k"))


class SlowItem(Item):
    """An item that may fail or not answer, and is read in the background.

    It then shows as its label and "?". Each reason is printed once, after the
    subject, which is what the user has named.
    """

    def __init__(self, subject: str, label: str, interval: float = 0) -> None:
        self._subject = subject
        self._label = label
        self._reported: set[str] = set()
        self._call = BackgroundCall(self._attempt, interval)

    def _read(self) -> Entry | None:
        """Return what to show, or raise OSError or Failure."""
        raise NotImplementedError

    def _attempt(self) -> tuple[Entry | None, str]:
        """Return what to show, and what has gone wrong, if anything has."""
        try:
            return self._read(), ""
        except OSError as error:
            return unknown(self._label), str(error.strerror)
        except Failure as failure:
            return unknown(self._label), str(failure)

    def start(self) -> None:
        self._call.start()

    def entry(self, deadline: float) -> Entry | None:
        entry, problem = (self._call.result(deadline)
                          or (unknown(self._label), "no answer so far"))
        if problem and problem not in self._reported:
            self._reported.add(problem)
            complain(plain_text(f"{self._subject}: {problem}"))
        return entry


class DiskItem(SlowItem):
    """How full a disk is."""

    def __init__(self, path: str, label: str) -> None:
        super().__init__(path, label)
        self._disk = disks.Disk(path)

    def _read(self) -> Entry | None:
        try:
            percent = self._disk.percent()
        except disks.NotMounted:
            return Entry("not mounted", label=self._label)
        return None if percent is None else percentage(self._label, percent)


class FileItem(SlowItem):
    """The lines of a file. A file that is missing or empty shows nothing."""

    def __init__(self, path: str, label: str, max_age: float | None) -> None:
        super().__init__(path, label)
        self._file = TextFile(path, max_age)

    def _read(self) -> Entry | None:
        lines = self._file.read()
        if not lines:
            return None
        return Entry("\n".join(lines),
                     Kind.LINES if len(lines) > 1 else Kind.VALUE)

    def _attempt(self) -> tuple[Entry | None, str]:
        entry, problem = super()._attempt()
        is_missing = problem == os.strerror(errno.ENOENT)
        return None if is_missing else entry, problem


class SensorItem(SlowItem):
    """The temperature of a hwmon device. Its name may end in ":F"."""

    def __init__(self, name: str) -> None:
        self._name = name.removesuffix(":F")
        self._fahrenheit = name.endswith(":F")
        super().__init__(f"sensor:{name}", self._name, SENSOR_SECONDS)

    def _read(self) -> Entry:
        celsius = health.sensor_celsius(self._name)
        return Entry(_degrees(celsius, self._fahrenheit), label=self._label)


class ServiceItem(SlowItem):
    """Whether a systemd unit is running."""

    def __init__(self, unit: str) -> None:
        self._unit = unit
        if unit.endswith(services.OTHER_KINDS):
            self._is_running = services.other_unit_is_running
            interval = SYSTEMCTL_SECONDS
        else:
            self._is_running = services.service_is_running
            interval = 0
        super().__init__(f"service:{unit}", unit.removesuffix(".service"),
                         interval)

    def _read(self) -> Entry:
        if self._is_running(self._unit):
            return Entry("running", label=self._label, short="up")
        return Entry("stopped", label=self._label, short="down")
