# SPDX-License-Identifier: GPL-2.0-only
"""How the Pi is doing, from the kernel's files.

A function returns None if this machine cannot tell.
"""

from __future__ import annotations

import glob
import os
import re
from pathlib import Path

from ...errors import Failure

HWMON = "/sys/class/hwmon"
TEMPERATURE = "/sys/class/thermal/thermal_zone0/temp"
MEMINFO = "/proc/meminfo"
STAT = "/proc/stat"
UPTIME = "/proc/uptime"
NET_DEV = "/proc/net/dev"


def read_file(path: str) -> str:
    """Return the text of a system file, or nothing if it cannot be read."""
    try:
        with open(path, "rb", buffering=0) as file:
            return os.fsdecode(file.readall())
    except OSError:
        return ""


def celsius() -> float | None:
    """Return the processor's temperature."""
    try:
        return int(read_file(TEMPERATURE)) / 1000
    except ValueError:
        return None


def memory_percent() -> int | None:
    """Return how much of the memory is not available to new programs."""
    match = re.search(r"MemTotal: +(\d+).*?MemAvailable: +(\d+)",
                      read_file(MEMINFO), re.DOTALL)
    if not match:
        return None
    total, available = int(match[1]), int(match[2])
    return round(100 * (total - available) / total)


def uptime_seconds() -> int | None:
    """Return the time since boot."""
    seconds = read_file(UPTIME).partition(".")[0]
    return int(seconds) if seconds else None


def processor_ticks() -> tuple[int, int] | None:
    """Return how long all processors have been busy, and idle, since boot."""
    fields = read_file(STAT).partition("\n")[0].split()[1:9]
    if len(fields) < 8:
        return None
    user, nice, system, idle, iowait, irq, softirq, steal = map(int, fields)
    return user + nice + system + irq + softirq + steal, idle + iowait


def network_bytes(interface: str) -> tuple[int, int] | None:
    """Return how many bytes an interface has received, and sent."""
    for line in read_file(NET_DEV).splitlines():
        name, _, counters = line.rpartition(":")
        if name.strip() == interface:
            fields = counters.split()
            return int(fields[0]), int(fields[8])
    return None


def sensor_celsius(name: str) -> float:
    """Return the temperature of the hottest hwmon device with this name.

    The name is that of the chip, such as nvme, or of the device, such as
    nvme1. This may be slow. It raises OSError or Failure if there is no value.
    """
    # A device has another number after it was plugged in again.
    chips = {folder: read_file(f"{folder}name").strip()
             for folder in glob.glob(f"{HWMON}/*/")
             if os.path.exists(f"{folder}temp1_input")}
    inputs = [Path(folder, "temp1_input") for folder, chip in chips.items()
              if name in (chip, Path(folder, "device").resolve().name)]
    if not inputs:
        names = ", ".join(sorted(set(chips.values()))) or "none"
        raise Failure(f"there is no such sensor; this machine has {names}")
    try:
        return max(int(path.read_bytes()) for path in inputs) / 1000
    except ValueError:
        raise Failure("the sensor gives no number") from None


class VoltageSensor:
    """The Pi's alarm for a supply voltage that is too low."""

    def __init__(self) -> None:
        self._alarm_files: list[str] = []

    def is_low(self) -> bool:
        """Return whether the alarm is on."""
        # At boot, the sensor's module may load after we have started.
        if not self._alarm_files:
            self._alarm_files = [
                f"{folder}/in0_lcrit_alarm"
                for folder in glob.glob(f"{HWMON}/*")
                if read_file(f"{folder}/name") == "rpi_volt\n"]
        return any(read_file(path) == "1\n" for path in self._alarm_files)
