# SPDX-License-Identifier: GPL-2.0-only
"""How the Pi is doing, from the kernel's files.

A function returns None if this machine cannot tell.
"""

from __future__ import annotations

import glob
import math
import os
import re

HWMON = "/sys/class/hwmon"
TEMPERATURE = "/sys/class/thermal/thermal_zone0/temp"
MEMINFO = "/proc/meminfo"
FSTAB = "/etc/fstab"
MAX_BYTES = 16384


class NotMounted(Exception):
    """A folder should have a disk mounted on it, but has none."""


def _read(path: str) -> str:
    try:
        with open(path, "rb", buffering=0) as file:
            return os.fsdecode(file.read(MAX_BYTES))
    except OSError:
        return ""


def celsius() -> float | None:
    """Return the processor's temperature."""
    try:
        return int(_read(TEMPERATURE)) / 1000
    except ValueError:
        return None


def memory_percent() -> int | None:
    """Return how much of the memory is not available to new programs."""
    match = re.search(r"MemTotal: +(\d+).*?MemAvailable: +(\d+)",
                      _read(MEMINFO), re.DOTALL)
    if not match:
        return None
    total, available = int(match[1]), int(match[2])
    return round(100 * (total - available) / total)


def _mount_points() -> list[str]:
    """Return the folders that /etc/fstab names."""
    found = []
    for line in _read(FSTAB).splitlines():
        fields = line.split()
        if len(fields) > 1 and not fields[0].startswith("#"):
            found.append(os.path.normpath(fields[1].replace(r"\040", " ")))
    return found


def disk_percent(path: str) -> int | None:
    """Return how full the disk with this path is, counted as df does.

    This may wait for ever on a disk that does not answer. It raises NotMounted
    where the figure would be that of another disk.
    """
    disk = os.statvfs(path)
    if not os.path.ismount(path) and os.path.abspath(path) in _mount_points():
        raise NotMounted(path)
    if not disk.f_blocks:
        return None
    used = disk.f_blocks - disk.f_bfree
    return math.ceil(100 * used / max(used + disk.f_bavail, 1))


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
                if _read(f"{folder}/name") == "rpi_volt\n"]
        return any(_read(path) == "1\n" for path in self._alarm_files)
