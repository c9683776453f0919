# SPDX-License-Identifier: GPL-2.0-only
"""How full a disk is, without ever giving the figure of another disk."""

from __future__ import annotations

import functools
import glob
import math
import os
import re
import stat
from collections.abc import Iterable
from typing import NamedTuple

from ...errors import Failure
from .health import read_file

MOUNTINFO = "/proc/self/mountinfo"
FSTAB = "/etc/fstab"
MOUNT_UNITS = "/etc/systemd/system/*.mount"
BLOCK_DEVICES = "/sys/dev/block"


class NotMounted(Exception):
    """The disk that a path stands for is not mounted."""


class Mount(NamedTuple):
    """A file system. Its device is given as in "8:1"."""

    device: str
    source: str


def _unescaped(field: str) -> str:
    """Undo the octal escapes of fstab and mountinfo, such as for a space."""
    return re.sub(r"\\([0-7]{3})", lambda match: chr(int(match[1], 8)), field)


@functools.lru_cache(maxsize=1)
def _parse_mounts(mountinfo: str) -> dict[str, Mount]:
    """Return the topmost file system on each mount point."""
    mounts = {}
    for line in mountinfo.split("\n")[:-1]:
        _, _, device, _, point, *_ = line.split(" ")
        kind, source, *_ = line.partition(" - ")[2].split(" ")
        # An automounter only holds the place for a disk.
        if kind != "autofs":
            mounts[_unescaped(point)] = Mount(device, _unescaped(source))
    return mounts


def _configured_mount_points() -> set[str]:
    """Return the folders that /etc/fstab and systemd's mount units name."""
    points = [_unescaped(field) for field in re.findall(
        r"(?m)^[ \t]*[^#\s]\S*[ \t]+(/\S*)", read_file(FSTAB))]
    for unit in glob.glob(MOUNT_UNITS):
        points += re.findall(r"(?m)^Where *= *(/.*\S)", read_file(unit))
    return {os.path.normpath(point) for point in points}


def _innermost(folders: Iterable[str], path: str) -> str:
    """Return the longest of the folders that holds a path, or else "/"."""
    return max((folder for folder in folders
                if f"{path}/".startswith(f"{folder}/")), key=len, default="/")


def _block_device(path: str) -> str | None:
    """Return the number of the block device at a path, as in "8:1"."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    if not stat.S_ISBLK(status.st_mode):
        return None
    return f"{os.major(status.st_rdev)}:{os.minor(status.st_rdev)}"


def _mount_points_of(device: str) -> list[str]:
    """Return a folder for each file system on a device or its partitions."""
    devices = {device}
    for path in glob.glob(f"{BLOCK_DEVICES}/{device}/*/partition"):
        devices.add(read_file(f"{os.path.dirname(path)}/dev").strip())
    found: dict[str, str] = {}
    for point, mount in _parse_mounts(read_file(MOUNTINFO)).items():
        number: str | None = mount.device
        # Btrfs and FUSE make up a device number of their own.
        if mount.device.startswith("0:") and mount.source.startswith("/dev/"):
            number = _block_device(mount.source)
        if number and number in devices:
            found.setdefault(number, point)
    return list(found.values())


def _percent(file_systems: list[os.statvfs_result]) -> int | None:
    used = sum((disk.f_blocks - disk.f_bfree) * disk.f_frsize
               for disk in file_systems)
    free = sum(disk.f_bavail * disk.f_frsize for disk in file_systems)
    return math.ceil(100 * used / (used + free)) if used + free else None


class Disk:
    """The disk that holds a path, or the one whose device the path is."""

    def __init__(self, path: str) -> None:
        self._path = os.path.abspath(path)
        # Where its disk was mounted last. That may have been done by hand.
        self._last_mount_point = "/"

    def _check_mounted(self, real_path: str) -> None:
        mounts = _parse_mounts(read_file(MOUNTINFO))
        actual = _innermost(mounts, real_path)
        points = _configured_mount_points() | {self._last_mount_point}
        for path in {self._path, real_path}:
            expected = os.path.realpath(_innermost(points, path))
            # A disk may be mounted further in, without the one around it.
            is_replaced = _innermost([expected], actual) != "/"
            if expected != "/" and expected not in mounts and not is_replaced:
                raise NotMounted
        self._last_mount_point = actual

    def percent(self) -> int | None:
        """Return how full it is, counted as df does, or None if it is no disk.

        This may wait for ever on a disk that does not answer. It raises
        NotMounted, OSError or Failure.
        """
        real_path = os.path.realpath(self._path)
        if device := _block_device(real_path):
            if not (points := _mount_points_of(device)):
                raise NotMounted
            return _percent([os.statvfs(point) for point in points])
        try:
            # This comes first, because it makes an automounter mount the disk.
            file_system = os.statvfs(real_path)
        except OSError:
            self._check_mounted(real_path)
            if real_path.startswith("/dev/") and not os.path.exists(real_path):
                raise NotMounted from None
            raise
        self._check_mounted(real_path)
        if stat.S_ISCHR(os.stat(real_path).st_mode):
            raise Failure("this device is not a disk")
        return _percent([file_system])
