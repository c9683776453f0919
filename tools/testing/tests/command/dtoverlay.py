# SPDX-License-Identifier: GPL-2.0-only
"""The commands dtoverlay and dtparam on the board, and a stand-in for udev.

Each command is a shell script that hands its arguments to the host, which can
build an overlay quickly. The host replies with the rest of the script.
"""

import os
import shlex

from board.devicetree import at_run_time, compile_source
from board.machine import SIM
from command.dtoverlay_command import CONFIGFS, DtoverlayCommand, Error
from monolcd.cli.setup.dtoverlay import REFUSAL_RECORD

COMMANDS = "dtoverlay", "dtparam", "modprobe", "udevadm"
RELAY = """#!/bin/sh
printf '%s\\n' "${0##*/}" "$@" >/tmp/asking; mv /tmp/asking /tmp/request
until [ -e /tmp/reply ]; do sleep 0.05; done
mv /tmp/reply /tmp/script; . /tmp/script
"""
STATE = "/tmp/.dtoverlays"
LIST = f"{STATE}/list"
I2C_ON = '/dts-v1/; /plugin/; &i2c_arm { status = "okay"; };'
AUTOPROBE = "/sys/bus/platform/drivers_autoprobe"
BIND_DRIVERS = """cd /sys/bus/platform/devices
for device in *; do
    [ -e $device/driver ] || echo $device >../drivers_probe || :
done"""


class Dtoverlay(DtoverlayCommand):
    """It loads real overlays into the board's kernel.

    A Pi's bus drivers are modules, which udev loads some time later. Here udev
    is as slow as it can be: they bind only when "udevadm settle" is run.
    """

    def __init__(self, board):
        self.board = board
        # A test may set this. It gets each command before that ends.
        self.before_reply = lambda command: None
        # Open files that keep overlays applied, by their names in configfs
        self._applied = {}
        self._refused = []
        for name in COMMANDS:
            board.sh(f"rm -f /bin/{name}")
            board.put(f"/bin/{name}", RELAY)

    def close(self):
        """Remove every overlay, listed or not, as a reboot would."""
        for file in reversed([*self._applied.values(), *self._refused]):
            file.close()
        self._applied, self._refused = {}, []
        self.board.sh(f"rm -rf {STATE} {CONFIGFS} {REFUSAL_RECORD}")

    @property
    def listed(self):
        """The words of each overlay in the list."""
        if not self.board.exists(LIST):
            return []
        lines = self.board.get(LIST).decode().splitlines()
        return [shlex.split(line) for line in lines]

    def by_hand(self, *arguments):
        """Run dtoverlay as a user would, and wait for the drivers."""
        self.board.sh(self._script(["dtoverlay", *arguments]))
        self.board.sh(BIND_DRIVERS)

    def serve(self):
        """Answer a command that is waiting on the board."""
        if self.board.exists("/tmp/request"):
            command = self.board.sh(
                "cat /tmp/request; rm /tmp/request").splitlines()
            self.board.put("/tmp/replying", self._script(command))
            self.before_reply(command)
            self.board.sh("mv /tmp/replying /tmp/reply")

    def _script(self, command):
        """Do the kernel's part of a command, and return the script."""
        name, *arguments = command
        if name == "modprobe":
            self.board.load(arguments[0].replace("-", "_"))
            return "exit 0"
        if name == "udevadm":
            return BIND_DRIVERS

        entries = self.listed
        try:
            if output := self.run(command, entries):
                return f"printf %s {shlex.quote(output)}"
        except Error as error:
            return f"echo {shlex.quote(f'* {error}')} >&2; exit 1"
        # As in the real command, the list changes last.
        text = "".join(f"{shlex.join(words)}\n" for words in entries)
        return f"mkdir -p {STATE}; printf %s {shlex.quote(text)} >{LIST}"

    def exists(self, path):
        return self.board.exists(path)

    def is_applied(self, name):
        return name in self._applied

    def apply(self, name, words):
        if words == ["dtparam", "i2c_arm=on"]:
            blob = compile_source(I2C_ON)
        else:
            blob = at_run_time(*words)

        file = self.board.open(f"{SIM}/overlay", os.O_WRONLY)
        self.board.put(AUTOPROBE, "0")
        try:
            file.write(blob)
        except OSError:
            self._refused.append(file)
            return False
        finally:
            self.board.put(AUTOPROBE, "1")
        self.board.sh(f"mkdir -p {CONFIGFS}/{name}")
        self._applied[name] = file
        return True

    def unapply(self, name):
        self._applied.pop(name).close()
        self.board.sh(f"rmdir {CONFIGFS}/{name}")
