# SPDX-License-Identifier: GPL-2.0-only
"""Finding the devices of our drivers: /dev/lcdN and /dev/fbN.

A device is identified by its major and minor number, never by the name of its
node. In a container, the host's /dev/lcd1 may be called /dev/lcd, and the
other nodes of the same display may be missing.

To draw on a display, use monolcd.TextDisplay or monolcd.Panel.
"""

from __future__ import annotations

import glob
import os
import stat
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from .device_file import DeviceFile, explain
from .errors import (DisplayError, DisplayGone, DisplayNotFound,
                     DisplayPermissionError)

if TYPE_CHECKING:
    from .timers import Timer

DRIVERS = ("st7066", "st7565fb")
# The height of a row of text on a panel, in dots
ROW_HEIGHT = 8

# The text devices of simulated displays. The last hides all other displays.
simulated: list[Screen] = []


def _device_number(node: str | Path | int) -> int | None:
    """Return the number of a character device, given its path or file."""
    try:
        status = os.stat(node)
    except OSError:
        return None
    return status.st_rdev if stat.S_ISCHR(status.st_mode) else None


def _how_to_get_access() -> str:
    # These are needed only after an error, and take time to import.
    import grp
    import pwd
    try:
        user = pwd.getpwuid(os.getuid()).pw_name
        video = grp.getgrnam("video")
    except KeyError:
        return "use sudo"
    if video.gr_gid in (os.getgid(), *os.getgroups()):
        return "the udev rules have not run: sudo udevadm trigger"
    if user in video.gr_mem:
        return "log in again, to be in the group video"
    return (f"join the group video: sudo adduser {user} video, then log in "
            "again")


def need_access(path: Path) -> None:
    """Raise an error that says what to do, unless we may write to path."""
    if os.access(path, os.W_OK) or not path.exists():
        return
    if path.is_file() and os.statvfs(path).f_flag & os.ST_RDONLY:
        fix = "it is mounted read-only, as /sys is in a container"
    else:
        fix = _how_to_get_access()
    raise DisplayPermissionError(f"cannot write to {path}: {fix}")


class Screen:
    """One device of a display: its text device, or its frame buffer.

    A character module has only a text device. A panel has a frame buffer, and
    with the overlay parameter "text" it has a text device too.

    Attributes:
        path: the device's node. If has_node is false, its usual name.
        folder: the folder in /sys with the display's attributes. It is the
            same for both devices of a panel.
        takes_text: true for a text device, false for a frame buffer
    """

    is_simulated = False

    def __init__(self, class_folder: Path, path: Path | None = None) -> None:
        """class_folder is, for example, /sys/class/misc/lcd."""
        self._class_folder = class_folder.resolve()
        self.takes_text = self._class_folder.parent.name != "graphics"
        self.folder = (self._class_folder / "device").resolve()
        self.driver = (self.folder / "driver").resolve().name
        major, minor = (self._class_folder / "dev").read_text().split(":")
        self.number = os.makedev(int(major), int(minor))
        self.path = path or self._find_node()

    def __str__(self) -> str:
        return str(self.path)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"

    def _find_node(self) -> Path:
        usual = Path("/dev", self._class_folder.name)
        if _device_number(usual) == self.number:
            return usual
        for node in sorted(Path("/dev").iterdir()):
            # A link such as /dev/stdout may lead to the device only for now.
            if not node.is_symlink() and _device_number(node) == self.number:
                return node
        return usual

    @property
    def has_node(self) -> bool:
        """Whether path really leads to this device."""
        return _device_number(self.path) == self.number

    @property
    def is_panel(self) -> bool:
        """Whether the display is a graphic panel."""
        return self.driver == "st7565fb"

    def get(self, attribute: str) -> str:
        """Return the value of one of the display's attributes."""
        try:
            return (self.folder / attribute).read_text().strip()
        except OSError as error:
            raise self._explain(error) from None

    def set(self, attribute: str, value: str) -> None:
        """Write to one of the display's attributes."""
        path = self.folder / attribute
        need_access(path)
        try:
            with open(path, "r+") as file:
                file.write(value)
        except OSError as error:
            raise self._explain(error) from None

    def _explain(self, error: OSError) -> DisplayError:
        """Return the library's error for one from an attribute."""
        if not isinstance(error, FileNotFoundError):
            return explain(self.path, error)
        if not self._class_folder.exists():
            return DisplayGone(f"{self} has gone")
        return DisplayError(f"there is no {error.filename}: if you have just "
                            "upgraded monolcd, reboot")

    def sibling(self, text: bool) -> Screen | None:
        """Return the same display's text device, or its frame buffer."""
        if text == self.takes_text:
            return self
        kind = "misc" if text else "graphics"
        # Unlike Path.glob(), this is not upset by a folder that vanishes.
        for entry in glob.glob(f"{self.folder}/{kind}/*"):
            return _from_sysfs(Path(entry))
        return None

    def check_node(self) -> None:
        """Raise an error that says what to do, unless path can be used."""
        major, minor = os.major(self.number), os.minor(self.number)
        if self.path.is_file():
            raise DisplayNotFound(
                f"{self} is a plain file, made by a write from before the "
                f"driver had loaded: sudo rm {self}; sudo mknod -m 660 {self} "
                f"c {major} {minor}; sudo chgrp video {self}")
        if not self.has_node:
            raise DisplayNotFound(
                f"the display's device {self._class_folder.name} has no node "
                f"in /dev; to use it in a container, add --device {self}")
        need_access(self.path)

    def open(self, blocking: bool = True) -> DeviceFile:
        """Open the device, or raise an error that says why not."""
        self.check_node()
        return DeviceFile(self.path, blocking)

    def start_timer(self, seconds: float,
                    function: Callable[[], bool]) -> Timer:
        """Call a function at intervals, by the display's clock."""
        # Few programs need threads, which take time to import.
        from .timers import ThreadTimer
        return ThreadTimer(seconds, function)


def simulation() -> Screen | None:
    """Return the text device of the simulated display, if one is in use."""
    if not simulated and (size := os.environ.get("MONOLCD_SIMULATE")):
        from .testing import terminal
        simulated.append(terminal.start(size))
    return simulated[-1] if simulated else None


def _from_sysfs(class_folder: Path, path: Path | None = None) -> Screen | None:
    """Return the device in a folder of /sys, if one of our drivers has it."""
    try:
        screen = Screen(class_folder, path)
    except OSError:
        # Its driver is being bound or unbound.
        return None
    return screen if screen.driver in DRIVERS else None


def _with_number(number: int | None, path: Path | None) -> Screen | None:
    """Return the device with this number, if one of our drivers has it."""
    if number is None:
        return None
    folder = Path(f"/sys/dev/char/{os.major(number)}:{os.minor(number)}")
    return _from_sysfs(folder, path)


def of_file(descriptor: int) -> Screen | None:
    """Return the device that an open file leads to, if it is one of ours."""
    return simulation() or _with_number(_device_number(descriptor), None)


def _why_missing(path: Path) -> str:
    """Return the end of the message for a missing node, if we know more."""
    if path != Path("/dev/lcd"):
        return ""
    displays = every()
    for screen in displays:
        if screen.is_panel and not screen.sibling(text=True):
            return (f", and the panel {screen} takes no text: add ,text to "
                    "its overlay line, and reboot")
    if not displays:
        return (": run sudo monolcd setup, or set MONOLCD_SIMULATE=16x2 for a "
                "simulated display")
    return ""


def named(device: str | os.PathLike[str] | Screen) -> Screen:
    """Return the device at a path, or raise an error that says why not."""
    if isinstance(device, Screen):
        return device
    path = Path(device)
    if path.is_relative_to("/dev") and (screen := simulation()):
        return screen
    if not path.exists():
        raise DisplayNotFound(f"there is no {path}{_why_missing(path)}")
    if screen := _with_number(_device_number(path), path):
        return screen
    if path.is_file():
        for screen in _all_devices():
            if screen.path == path.resolve():
                screen.check_node()
        if path.resolve().parent == Path("/dev"):
            raise DisplayNotFound(
                f"{path} is a plain file, made by a write while there was no "
                f"such display: sudo rm {path}; sudo monolcd test")
    if not os.path.isdir("/sys/dev/char"):
        raise DisplayNotFound(f"cannot identify {path}: /sys is not mounted")
    raise DisplayNotFound(f"{path} is not driven by {' or '.join(DRIVERS)}")


def text_device(device: str | os.PathLike[str] | Screen) -> Screen:
    """Like named(), but return the text device of that display."""
    found = named(device)
    if screen := found.sibling(text=True):
        return screen
    raise DisplayNotFound(f"{found} takes no text: add ,text to its overlay "
                          "line")


def _all_devices() -> list[Screen]:
    if screen := simulation():
        return [screen.sibling(text=False) or screen]
    return [screen
            for pattern in ("misc/lcd*", "graphics/fb[0-9]*")
            for entry in sorted(Path("/sys/class").glob(pattern))
            if (screen := _from_sysfs(entry))]


def every() -> list[Screen]:
    """Return one device for each display: for a panel, its frame buffer."""
    return [screen for screen in _all_devices()
            if not (screen.is_panel and screen.takes_text)]


def reachable() -> list[Screen]:
    """Return one device for each display that has something in /dev.

    That includes a plain file in the place of a node, which check_node()
    reports.
    """
    found = []
    for screen in every():
        text = screen.sibling(text=True)
        if screen.has_node or screen.path.is_file():
            found.append(screen)
        elif text and text.has_node:
            found.append(text)
    return found
