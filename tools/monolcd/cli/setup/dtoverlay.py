# SPDX-License-Identifier: GPL-2.0-only
"""Loading and removing overlays on a running Pi, with its command dtoverlay.

dtoverlay hands each overlay to the kernel through configfs, and keeps a list
of them in /tmp/.dtoverlays. It can remove only what is in that list, so never
an overlay that the firmware loaded at boot.
"""

from __future__ import annotations

import contextlib
import os
import re
import subprocess
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from ...errors import Failure, complain
from ..signals import uninterrupted

# dtoverlay uses the second if configfs is not mounted at the first.
CONFIGFS_FOLDERS = (Path("/sys/kernel/config/device-tree/overlays"),
                    Path("/config/device-tree/overlays"))
# How dtoverlay's message ends if the kernel has refused an overlay
KERNEL_REFUSED = "(kernel)"
# The kernel logs this as an error for almost every overlay. It is harmless.
HARMLESS_ERROR = "memory leak will occur"
LOG_ERR = 3  # from <syslog.h>; lower levels are worse
LIST_LOST = ("dtoverlay has lost its list of loaded overlays, because "
             "/tmp/.dtoverlays was deleted")
# This file records that the kernel has refused an overlay, until a reboot.
REFUSAL_RECORD = Path("/run/monolcd-overlay-refused")
REBOOT_FIRST = ("Reboot first, because parts of that overlay stay loaded "
                "until then")


class NeedsReboot(Failure):
    """A change to the overlays is not possible before a reboot."""


class KernelRefusal(Failure):
    """The kernel has refused an overlay, so its line must not be saved."""


class Loaded(NamedTuple):
    """An entry in dtoverlay's list.

    Attributes:
        parameters: as in "16x2=true boot_message=Hello there"
    """

    number: int
    name: str
    parameters: str

    def words(self, known: Collection[str]) -> list[str]:
        """Return its overlay line, given the names of all its parameters."""
        words = [self.name]
        for piece in self.parameters.split(" ") if self.parameters else []:
            name, equals, _ = piece.partition("=")
            if equals and name in known:
                words.append(piece)
            else:
                words[-1] += f" {piece}"
        return [word.removesuffix("=true") for word in words]


def _kernel_errors(log: int) -> list[str]:
    """Return the errors that an open /dev/kmsg has not yet given."""
    errors = []
    with contextlib.suppress(OSError):
        while record := os.read(log, 8192).decode(errors="replace"):
            # As in "3,412,9071234,-;the message\n KEY=value\n"
            header, _, text = record.partition(";")
            level = int(header.partition(",")[0])
            if level <= LOG_ERR and HARMLESS_ERROR not in text:
                errors.append(text.partition("\n")[0])
    return errors


def _run(*command: str) -> str:
    """Run a command to its end, and return its output.

    dtoverlay's list would be wrong if it were stopped halfway. So it gets its
    own session, where Ctrl-C does not reach it, and we wait for it.
    """
    try:
        with uninterrupted():
            done = subprocess.run(
                command, stdin=subprocess.DEVNULL, capture_output=True,
                text=True, errors="replace", start_new_session=True)
    except FileNotFoundError:
        raise NeedsReboot(f"there is no {command[0]} command") from None
    if done.returncode == 0:
        return done.stdout
    message = "; ".join(line.removeprefix("* ") for line in
                        (done.stdout + done.stderr).splitlines())
    if message.endswith(KERNEL_REFUSED):
        raise KernelRefusal(message)
    raise NeedsReboot(f"{command[0]} failed, and may be too old: {message}")


def has_seen_refusal() -> bool:
    """Whether the kernel has refused setup an overlay since the last boot."""
    return REFUSAL_RECORD.exists()


def _refusal(text: str) -> KernelRefusal:
    """Record a refusal, and return its error."""
    with contextlib.suppress(OSError):
        REFUSAL_RECORD.parent.mkdir(exist_ok=True)
        REFUSAL_RECORD.touch()
    return KernelRefusal(f"{text}. {REBOOT_FIRST}")


class Overlays:
    """The running overlays, and changes to them that can be undone.

    folder has the overlays' files. By itself, dtoverlay ignores config.txt's
    overlay_prefix, and does nothing at all unless it finds a folder.
    """

    def __init__(self, folder: Path) -> None:
        self._folder_option = ("-d", str(folder))
        self._added = 0
        # The overlay lines that were removed
        self._removed: list[Sequence[str]] = []

    def _dtoverlay(self, *arguments: str) -> str:
        return _run("dtoverlay", *self._folder_option, *arguments)

    def loaded(self) -> list[Loaded]:
        """Return dtoverlay's list, which is empty if there is no dtoverlay."""
        try:
            text = self._dtoverlay("-l")
        except NeedsReboot:
            return []
        # As in "0:  st7066-i2c-lcd  16x2=true"
        entries = re.findall(r"(?m)^(\d+): +(\S+) *(.*)", text)
        return [Loaded(int(number), name, parameters)
                for number, name, parameters in entries]

    def unlisted(self) -> set[str]:
        """Return the overlays that dtoverlay has loaded, but lists no more."""
        listed = {f"{entry.number}_{entry.name}" for entry in self.loaded()}
        return {entry.name.partition("_")[2] for folder in CONFIGFS_FOLDERS
                for entry in folder.glob("[0-9]*_*")
                if entry.name not in listed}

    def _apply(self, command: str, words: Sequence[str]) -> None:
        """Load an overlay with dtoverlay or dtparam, or say why that fails."""
        with contextlib.ExitStack() as stack:
            log = None
            with contextlib.suppress(OSError):
                log = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
                stack.callback(os.close, log)
                os.lseek(log, 0, os.SEEK_END)
            try:
                _run(command, *self._folder_option, *words)
            except KernelRefusal:
                errors = [] if log is None else _kernel_errors(log)
                reason = errors[0] if errors else "'sudo dmesg' has its reason"
                raise _refusal(
                    f"the kernel has refused the overlay: {reason}. Another "
                    "device may have the same address or chip select"
                ) from None
            except NeedsReboot:
                if self.unlisted():
                    raise NeedsReboot(LIST_LOST) from None
                raise

    def _add(self, command: str, words: Sequence[str]) -> None:
        with uninterrupted():
            self._apply(command, words)
            self._added += 1

    def load(self, words: Sequence[str]) -> None:
        """Load an overlay line."""
        self._add("dtoverlay", words)

    def turn_i2c_on(self) -> None:
        """Turn on the I2C bus of the Pi's header."""
        self._add("dtparam", ["i2c_arm=on"])

    def remove(self, number: int, words: Sequence[str]) -> None:
        """Remove an entry of the list. words can load it again.

        dtoverlay also removes all later entries, and loads them again. It
        reports success even if the kernel refuses, so check the result.
        """
        with uninterrupted():
            others = [entry.name for entry in self.loaded()
                      if entry.number != number]
            self._dtoverlay("-r", str(number))
            self._removed.append(words)
            if len(self.loaded()) < len(others):
                raise _refusal("the kernel has refused to load a later "
                               "overlay again, so that one has stopped too")

    def remove_added(self) -> None:
        """Remove the overlays that this object has loaded: the list's last."""
        with uninterrupted():
            while self._added:
                self._added -= 1
                self._dtoverlay("-r")

    def keep(self) -> None:
        """Make the changes so far permanent."""
        self._added = 0
        self._removed = []

    def undo(self) -> None:
        """Undo all changes since keep(), or say that this is not possible."""
        with uninterrupted():
            try:
                self.remove_added()
                while self._removed:
                    self._apply("dtoverlay", self._removed.pop())
            except Failure:
                self.keep()
                complain("the overlays could not be put back as they were; "
                         "a reboot loads those of config.txt")
