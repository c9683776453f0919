# SPDX-License-Identifier: GPL-2.0-only
"""A user's terminal on the debug board, and a stand-in for dtoverlay."""

import contextlib
import os
import re
import select
import time

from board.devicetree import at_run_time, compile_source

TIOCSPTLCK, TIOCGPTN = 0x40045431, 0x80045430
# It hands its words to the host, which can build an overlay quickly.
RELAY = """#!/bin/sh
echo "${0##*/} $*" >/tmp/asking; mv /tmp/asking /tmp/request
until [ -e /tmp/reply ]; do sleep 0.05; done
cat /tmp/reply; rm /tmp/reply
"""
I2C_ON = '/dts-v1/; /plugin/; &i2c_arm { status = "okay"; };'
AUTOPROBE = "/sys/bus/platform/drivers_autoprobe"
UDEV = f"""echo 1 >{AUTOPROBE}; cd /sys/bus/platform/devices
(sleep 2; for device in *; do
    [ -e $device/driver ] || echo $device >../drivers_probe
done) >/dev/null 2>&1 &"""


class Dtoverlay:
    """As the real one: it cannot see what the firmware has loaded, it reloads
    all later overlays when it removes one, and it exits 0 after a failure.
    A Pi's buses have modules for drivers, so those bind after it has returned.
    """

    def __init__(self, board):
        self.board, self.loaded = board, []
        board.sh("rm -f /bin/modprobe /bin/dtoverlay /bin/dtparam")
        for name in "dtoverlay", "dtparam", "modprobe":
            board.put(f"/bin/{name}", RELAY)

    @property
    def lines(self):
        return [" ".join(words) for words, _ in self.loaded]

    def _load(self, words):
        blob = (compile_source(I2C_ON) if words == ["dtparam", "i2c_arm=on"]
                else at_run_time(*words))
        self.board.put(AUTOPROBE, "0")
        with contextlib.suppress(OSError):
            self.loaded.append((words, self.board.overlay(blob)))
        self.board.sh(UDEV)

    def remove(self, number):
        later = [words for words, _ in self.loaded[number:][1:]]
        for _ in self.loaded[number:]:
            self.loaded.pop()[1].close()
        for words in later:
            self._load(words)

    def _run(self, command, *words):
        if command == "modprobe":
            self.board.load(words[0].replace("-", "_"))
        elif words == ("-l",):
            return "Overlays (in load order):\n" + "".join(
                f"{number}:  {line}\n"
                for number, line in enumerate(self.lines))
        elif words[0] == "-r":
            self.remove(int(words[1]) if words[1:] else -1)
        else:
            self._load([command, *words][command == "dtoverlay":])
        return ""

    def serve(self):
        if self.board.exists("/tmp/request"):
            words = self.board.sh("cat /tmp/request; rm /tmp/request").split()
            self.board.put("/tmp/replying", self._run(*words))
            self.board.sh("mv /tmp/replying /tmp/reply")


class Terminal:
    def __init__(self, dtoverlay, command):
        self.dtoverlay, board = dtoverlay, dtoverlay.board
        self.text, self.answers, self.status = "", 0, None
        board.sh("[ -d /dev/pts ] || { mkdir /dev/pts; "
                 "mount -t devpts pts /dev/pts; }")
        self._pty = board.open("/dev/ptmx", os.O_RDWR | os.O_NOCTTY)
        self._pty.ioctl(TIOCSPTLCK, bytes(4))
        number = self._pty.ioctl(TIOCGPTN, bytes(4))[0]
        board.install_bash()
        # A shell's background jobs would ignore Ctrl-C.
        board.put("/tmp/login", f"""
import os, signal
signal.signal(signal.SIGINT, signal.SIG_DFL)
os.login_tty(os.open("/dev/pts/{number}", os.O_RDWR))
os.execv("/bin/bash", ["bash", "-c", "trap : INT; {command}; echo exit $?."])
""")
        board.sh("python3 -S /tmp/login &")

    def question(self):
        """Return what is printed up to the next prompt, or to the end."""
        start, deadline = len(self.text), time.monotonic() + 300
        while not (end := re.search(r"(\]:? |exit (\d+)\.\n)\Z",
                                    self.text[start:])):
            assert time.monotonic() < deadline, self.text
            self.dtoverlay.serve()
            if self._pty.poll(select.POLLIN, 0.1) & select.POLLIN:
                self.text += self._pty.read().decode().replace("\r", "")
        if end[2]:
            self.status = int(end[2])
            self._pty.close()
        return self.text[start:]

    def type(self, keys):
        self.answers += 1
        assert self.answers < 12, self.text
        self._pty.write(keys.encode())

    def talk(self, answer):
        """answer(question) gives the start of a choice, or else a word."""
        while (question := self.question()) and self.status is None:
            wanted = answer(question)
            choice = re.findall(rf"(\d+)\) {re.escape(wanted)}", question)
            self.type(f"{choice[-1] if choice else wanted}\n")
        return self
