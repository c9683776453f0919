# SPDX-License-Identifier: GPL-2.0-only
"""The list that --items takes, and reading all of its items."""

from __future__ import annotations

import socket
import time
from typing import NamedTuple

from ...errors import Failure, complain
from ...plain_text import plain_text
from . import health, items, labels, services
from .entries import LOW_VOLTAGE, Entry, unknown

KNOWN_ITEMS = ("host, address, address:INTERFACE, cpu, temperature, "
               "temperature:F, sensor:NAME, load, memory, disk, disk:PATH, "
               "network:INTERFACE, service:UNIT, uptime, time, time:12, date, "
               "file:PATH")
# After these, a "=" is part of a path or a name, and does not end a label.
PREFIXES = ("address:", "disk:", "file:", "network:", "sensor:", "service:")


class ItemSpec(NamedTuple):
    """One item of the list, as in LABEL=NAME:ARGUMENT."""

    label: str
    name: str
    argument: str

    @property
    def item(self) -> str:
        """All but the label."""
        return f"{self.name}:{self.argument}" if self.argument else self.name

    @property
    def path(self) -> str:
        """The path of a file or a disk."""
        return self.argument or "/"


def _is_known(item: str) -> bool:
    name, _, argument = item.partition(":")
    if name == "service":
        return bool(services.UNIT_NAME.fullmatch(argument))
    return (item in (*items.QUICK_ITEMS, "address", "cpu", "disk")
            or item.startswith(PREFIXES) and bool(argument))


def _parse_item(text: str) -> ItemSpec:
    label, item = "", text
    if "=" in text[1:] and not text.startswith(PREFIXES):
        label, _, item = map(str.strip, text.partition("="))
    if not _is_known(item):
        raise Failure(f'--items: "{plain_text(item)}" is not an item. The '
                      f"items are: {KNOWN_ITEMS}")
    name, _, argument = item.partition(":")
    return ItemSpec(plain_text(label), name, argument)


def parse_items(text: str) -> list[ItemSpec]:
    """Parse the value of --items. A bad list raises Failure."""
    return [_parse_item(item.strip()) for item in text.split(",")]


def _create(spec: ItemSpec, specs: list[ItemSpec],
            max_age: float | None) -> items.Item:
    _, name, argument = spec
    if name in ("disk", "file"):
        label = plain_text(labels.for_path(spec.path, [
            other.path for other in specs
            if other.name == name and not other.label]))
        if name == "disk":
            return items.DiskItem(spec.path, label)
        return items.FileItem(spec.path, label, max_age)
    if name == "address":
        # A simulated display also runs on systems other than Linux.
        if not hasattr(socket, "AF_NETLINK"):
            return items.QuickItem(lambda: unknown("address"))
        return items.AddressItem(argument)
    if name == "cpu":
        return items.ProcessorItem()
    if name == "network":
        return items.NetworkItem(argument)
    if name == "sensor":
        return items.SensorItem(argument)
    if name == "service":
        return items.ServiceItem(argument)
    return items.QuickItem(items.QUICK_ITEMS[spec.item])


class ItemList:
    """The items to show. is_default is false if the user has chosen them."""

    def __init__(self, specs: list[ItemSpec], max_age: float | None = None,
                 is_default: bool = False) -> None:
        self._items = [(spec, _create(spec, specs, max_age)) for spec in specs]
        # Those that need no message if they show nothing, or have had one
        self._may_be_absent = {spec for spec in specs
                               if is_default or spec.name == "file"}
        self._voltage = health.VoltageSensor()

    def read(self, seconds: float) -> list[Entry]:
        """Return what to show now. Wait so long at most for slow items.

        The under-voltage alarm comes first, whatever the items are.
        """
        # The C library would not notice by itself that the time zone changed.
        time.tzset()
        deadline = time.monotonic() + seconds
        for _, item in self._items:
            item.start()
        entries = [LOW_VOLTAGE] if self._voltage.is_low() else []
        for spec, item in self._items:
            if entry := item.entry(deadline):
                entries.append(entry._replace(label=spec.label or entry.label))
            elif spec not in self._may_be_absent:
                self._may_be_absent.add(spec)
                complain(plain_text(f"{spec.item}: this machine gives no such "
                                    "figure, so it is left out"))
        return entries
