# SPDX-License-Identifier: GPL-2.0-only
"""A terminal on the board, and a user who runs monolcd setup there."""

import os
import re
import select
import time

from board.panel import Panel
from board.userland import CONFIG, furnish
from command.dtoverlay import Dtoverlay
from display import trimmed
from install import manual
from install.test_check import USUAL

TIOCSPTLCK, TIOCGPTN = 0x40045431, 0x80045430
PROMPT_OR_END = re.compile(r"(\]:? |Type 1 to \d+: |exit (\d+)\.\n)\Z")
# Only a command that hangs reaches these.
HANG_SECONDS = 900
MAX_ANSWERS = 12
# A config.txt as Raspberry Pi OS installs it, with I2C off
FILE = USUAL.replace("dtparam=i2c_arm=on\n", "")


class Terminal:
    """Runs one command in bash. text is all that it has printed."""

    def __init__(self, dtoverlay, command):
        self.dtoverlay, board = dtoverlay, dtoverlay.board
        self.text, self.answers, self.status = "", 0, None
        self._received = b""
        board.sh("[ -d /dev/pts ] || { mkdir /dev/pts; "
                 "mount -t devpts pts /dev/pts; }")
        self._pty = board.open("/dev/ptmx", os.O_RDWR | os.O_NOCTTY)
        self._pty.ioctl(TIOCSPTLCK, bytes(4))
        number = self._pty.ioctl(TIOCGPTN, bytes(4))[0]
        board.install_bash()
        script = f"trap : INT; {command}; echo exit $?."
        # A shell's background jobs would ignore Ctrl-C.
        board.put("/tmp/login", f"""
import os, signal
signal.signal(signal.SIGINT, signal.SIG_DFL)
os.login_tty(os.open("/dev/pts/{number}", os.O_RDWR))
os.execv("/bin/bash", ["bash", "-c", {script!r}])
""")
        board.sh("python3 -S /tmp/login &")

    def _read(self):
        if self._pty.poll(select.POLLIN, 0.1) & select.POLLIN:
            self._received += self._pty.read().replace(b"\r", b"")
            self.text = self._received.decode(errors="ignore")

    def question(self):
        """Return what is printed up to the next prompt, or to the end."""
        start, deadline = len(self.text), time.monotonic() + HANG_SECONDS
        while not (end := PROMPT_OR_END.search(self.text[start:])):
            assert time.monotonic() < deadline, self.text
            self.dtoverlay.serve()
            self._read()
        if end[2]:
            self.status = int(end[2])
            self._pty.close()
        return self.text[start:]

    def type(self, keys):
        self.answers += 1
        assert self.answers < MAX_ANSWERS, self.text
        self._pty.write(keys.encode())

    def press_ctrl_c(self):
        """Return when the signal has been sent, which the echo shows."""
        self.type("\x03")
        while "^C" not in self.text:
            self._read()

    def close(self):
        """Hang up, and return when the command has ended."""
        self._pty.close()
        deadline = time.monotonic() + HANG_SECONDS
        while "monolcd setup" in self.dtoverlay.board.sh("ps"):
            assert time.monotonic() < deadline
            self.dtoverlay.serve()
            time.sleep(0.1)

    def talk(self, answer):
        """Answer each question with what answer(question) returns.

        If that is the start of a choice, its number is typed. An empty answer
        is Enter alone.
        """
        while (question := self.question()) and self.status is None:
            wanted = answer(question)
            choice = re.search(rf"(\d+)\) {re.escape(wanted)}", question)
            self.type(f"{choice[1] if wanted and choice else wanted}\n")
        return self


def prepare(board, *wired):
    """Make a board a Pi with only these modules plugged in."""
    furnish(board).load("st7066", "st7565fb")
    for part in board.setup.parts:
        board.control(part, "plug" if part in wired else "unplug")
    board.put(CONFIG, FILE + "".join(f"{x}\n" for x in board.setup.config))
    board.sh("rm -f /tmp/usermod")
    board.put("/etc/group", "video:x:44:\n")
    board.put("/bin/usermod", '#!/bin/sh\necho "$*" >/tmp/usermod\n')
    return Dtoverlay(board)


def _describe_text(glass, question):
    wanted = re.findall(r"\|(.*)\|", question)
    if "Which two letters" in question:
        return glass.text[0][1:3]
    if not glass.backlight or not any(trimmed(glass)):
        return "Nothing"
    if glass.text == wanted:
        return "Yes"
    if len(glass.text) != len(wanted) or len(glass.text[0]) != len(wanted[0]):
        return "The text shows"
    return "Only the two" if glass.text[1:] == wanted[1:] else "Random"


def _describe_panel(glass, question):
    assert glass.volts <= 12
    lit = glass.lit
    dashes = {x for x, y in lit if 20 <= y < 44}
    left = len({x for x in dashes if x < 64})
    right = len(dashes) - left
    if "How many" in question:
        return f"{16 - left - right} missing"
    if not any(all((x, y) in lit for y in range(4, 19)) for x in range(5, 20)):
        return "The F is at the right"
    if left < 8:
        return "Dashes are missing on the left"
    return "Dashes are missing on the right" if right < 8 else "Yes"


def user(board, part, **known):
    """Return answer(question), for a user who looks at this module.

    Each keyword is a part of a question, with _ for a space.
    """
    def answer(question):
        for words, reply in known.items():
            if words.replace("_", " ") in question:
                return reply
        if "How many characters" in question:
            return f"{part.columns}x{part.rows}"
        if "[Y/n]" in question or "Anything else" in question:
            return ""
        if "How does the F look" in question:
            return "Light"
        if isinstance(part, Panel):
            return _describe_panel(part.glass(board), question)
        return _describe_text(part.glass(board), question)

    return answer


def set_up(dtoverlay, part, options="", **known):
    """Run the manual's command to its end, and return the Terminal."""
    command = manual.command("setup.md", "sudo monolcd setup")
    command = command.replace("sudo", "SUDO_USER=pi")
    terminal = Terminal(dtoverlay, f"{command} {options}")
    return terminal.talk(user(dtoverlay.board, part, **known))


def written(terminal):
    """Return the last line of config.txt after a run that has succeeded."""
    assert terminal.status == 0, terminal.text
    text = terminal.dtoverlay.board.get(CONFIG).decode()
    assert text.startswith(FILE)
    return text.splitlines()[-1].removeprefix("dtoverlay=")
