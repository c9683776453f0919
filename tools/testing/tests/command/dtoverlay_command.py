# SPDX-License-Identifier: GPL-2.0-only
"""A stand-in for Raspberry Pi's commands dtoverlay and dtparam.

Debian has neither those commands nor the kernel interface that they use.
"""

import abc
import contextlib

CONFIGFS = "/config/device-tree/overlays"


class Error(Exception):
    """What dtoverlay prints before it exits with status 1."""


class DtoverlayCommand(abc.ABC):
    """It behaves as the real one does:

    - It lists and removes only what is in its list, /tmp/.dtoverlays. So it
      cannot see what the firmware has loaded.
    - It lists a parameter without a value as "16x2=true".
    - If the kernel refuses an overlay, it exits with 1 and a message that ends
      in "(kernel)". The nodes stay in the tree, and are not listed.
    - To remove an overlay it also removes all later ones, and loads them
      again. It exits with 0 even if the kernel refuses those.
    - It reads overlays from one folder, unless -d names another. Without
      either it fails, even for -l, -r and dtparam.

    A subclass is the machine that it runs on.
    """

    usual_folder = "/boot/firmware/overlays"

    @abc.abstractmethod
    def exists(self, path):
        """Tell whether the machine has this file or folder."""

    @abc.abstractmethod
    def is_applied(self, name):
        """Tell whether configfs has an overlay of this name."""

    @abc.abstractmethod
    def apply(self, name, words):
        """Hand an overlay to the kernel. Return False if that refuses."""

    @abc.abstractmethod
    def unapply(self, name):
        """Remove an overlay from configfs."""

    def run(self, command, entries):
        """Return a command's output. entries is the list, which it changes."""
        name, *arguments = command
        folder = self.usual_folder
        if arguments[0] == "-d":
            _, folder, *arguments = arguments
        elif not self.exists(folder):
            raise Error("Failed to find overlays directory")

        if arguments == ["-l"]:
            return self._listing(entries)
        if arguments[0] == "-r":
            self._remove(entries, *arguments[1:])
        elif name == "dtparam":
            self._add(entries, [name, *arguments])
        elif self.exists(path := f"{folder}/{arguments[0]}.dtbo"):
            self._add(entries, arguments)
        else:
            raise Error(f"Failed to read '{path}'")
        return ""

    @staticmethod
    def _listing(entries):
        if not entries:
            return "No overlays loaded\n"
        text = "Overlays (in load order):\n"
        for number, (name, *parameters) in enumerate(entries):
            values = [word if "=" in word else f"{word}=true"
                      for word in parameters]
            text += f"{number}:  {name}  {' '.join(values)}".rstrip() + "\n"
        return text

    def _add(self, entries, words):
        name = f"{len(entries)}_{words[0]}"
        if self.is_applied(name):
            raise Error(f"Overlay '{name}' is already loaded")
        if not self.apply(name, words):
            raise Error(f"Failed to apply overlay '{name}' (kernel)")
        entries.append(words)

    def _remove(self, entries, which=None):
        if not entries:
            raise Error("No overlays loaded")
        number = len(entries) - 1 if which is None else int(which)
        later = entries[number + 1:]
        while len(entries) > number:
            words = entries.pop()
            name = f"{len(entries)}_{words[0]}"
            if not self.is_applied(name):
                raise Error(f"Failed to remove directory '{CONFIGFS}/{name}'")
            self.unapply(name)
        for words in later:
            with contextlib.suppress(Error):
                self._add(entries, words)
