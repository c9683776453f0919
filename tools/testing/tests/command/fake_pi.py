# SPDX-License-Identifier: GPL-2.0-only
"""A Pi that exists only in this process, on which setup takes milliseconds.

setup's own code runs, with the real overlay files and a real config.txt. What
is faked is below it: the commands, the running device tree, the devices in
/dev, the I2C bus and the terminal. The tests on the board check those parts.
"""

import argparse
import contextlib
import functools
import io
import re
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

from command.dtoverlay_command import DtoverlayCommand, Error
from install import trees
from monolcd import screens
from monolcd.cli.commands import setup
from monolcd.cli.setup import (dtoverlay, hotplug, i2c_bus, i2c_scan,
                               live_tree, pi, running_displays)
from monolcd.cli.setup.bootconfig import checker, claims
from monolcd.cli.setup.bootconfig.claims import Resource
from monolcd.cli.setup.devicetree import overlay_files
from monolcd.cli.setup.dialogue import finding, finishing, pattern
from monolcd.cli.setup.hardware import controllers, models
from monolcd.cli.setup.i2c_bus import Reply
from monolcd.errors import BusError, Failure

# What a long read gives, over and over
PCF8574, MCP23008, MCP23017 = b"\xff", bytes(range(11)), bytes(range(22))
UNREADABLE = b""
GPIO_OF_CHIP_SELECT = {0: 8, 1: 7}
MAX_QUESTIONS = 40

# As much of Raspberry Pi's hd44780-lcd as setup depends on
STOCK_OVERLAY = """/dts-v1/; /plugin/;
/ {
    fragment@0 {
        target-path = "/";
        __overlay__ {
            lcd: auxdisplay {
                compatible = "hit,hd44780";
                data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>,
                             <&gpio 26 0>;
                enable-gpios = <&gpio 21 0>;
                rs-gpios = <&gpio 20 0>;
                display-width-chars = <16>;
                display-height-chars = <2>;
            };
        };
    };
    __overrides__ {
        pin_en = <&lcd>, "enable-gpios:4";
        pin_rs = <&lcd>, "rs-gpios:4";
        display_width = <&lcd>, "display-width-chars:0";
    };
};"""


def make_overlay_folder(folder):
    shutil.copytree(trees.overlays(), folder)
    (folder / "hd44780-lcd.dtbo").write_bytes(
        trees.compile_source(STOCK_OVERLAY))
    return folder


# Most of setup's time goes into reading overlays and finding what they claim.
# These two remember the results from one run to the next.
_read = functools.cache(overlay_files.OverlayFile)
_find_claims, _claims = claims.of_overlay, {}


def _read_once(path):
    return _read(path.resolve())


def _claims_once(tree, user=""):
    # The tree is kept too, so that no other one gets its id.
    if (id(tree), user) not in _claims:
        _claims[id(tree), user] = tree, _find_claims(tree, user)
    return list(_claims[id(tree), user][1])


class Overlay:
    """An overlay line, and the display that it describes."""

    def __init__(self, line, folder):
        self.line = line
        name, *settings = line.split(",")
        tree = _read_once(folder / f"{name}.dtbo").tree(*settings)
        self.node = next(filter(controllers.is_display, tree.walk()))
        self.name = claims.device_name(self.node)
        self.is_panel = controllers.is_panel(self.node)
        # What its driver writes to, as in "0x27" and "GPIO 20"
        self.outputs = set()
        for claim in claims.of_overlay(tree):
            if claim.resource is Resource.I2C_ADDRESS:
                self.outputs.add(hex(claim.number))
            elif claim.resource is Resource.CHIP_SELECT:
                self.outputs.add(f"GPIO {GPIO_OF_CHIP_SELECT[claim.number]}")
            elif claim.resource is Resource.GPIO and isinstance(claim.user,
                                                                str):
                self.outputs.add(f"GPIO {claim.number}")
        self.address = None
        if hex(self.node.number("reg")) in self.outputs:
            self.address = self.node.number("reg")


_overlay = functools.cache(Overlay)


class Screen:
    """A display whose driver runs."""

    has_node = True

    def __init__(self, overlay, folder):
        self.overlay, self.folder = overlay, folder
        self.is_panel = overlay.is_panel
        self.path = Path(overlay.name or "/dev/fb1")
        self.size = (overlay.node.number("display-width-chars"),
                     overlay.node.number("display-height-chars"))

    def __str__(self):
        return str(self.path)

    def sibling(self, text):
        return self if self.overlay.name else None

    def check_node(self):
        pass

    def get(self, attribute):
        node = self.overlay.node
        return str({"rom": "a00", "max_contrast": 63,
                    "contrast": node.number("sitronix,contrast", 35),
                    "invert": node.number("sitronix,inverted")}[attribute])


class Bus:
    """The header's I2C bus."""

    number = 1

    def __init__(self, fake):
        self._pi = fake

    def select(self, address):
        self._address = address
        self._reply = self._pi.chips.get(address)
        return not self._pi.screen_at(address)

    select_by_force = select

    def read(self, count):
        return ((self._reply or b"") * count)[:count]

    def write(self, data):
        if data:
            self._pi.written.add(f"a byte to {self._address:#x}")
        elif not self._pi.sends_empty_writes:
            return Reply.NOT_SENT
        return Reply.NO_ANSWER if self._reply is None else Reply.ACKNOWLEDGED

    def device_folder(self, address):
        return self._pi.screen_at(address).folder


class Exchange(NamedTuple):
    """A question with all that was printed before it, and its answer."""

    question: str
    answer: str
    # The line of the display that had last been given the test pattern
    shown: str


class Terminal(io.StringIO):
    """Standard input and output. user(question, choices) gives an answer.

    That is the start of a choice, or None for the end of the input.
    """

    def __init__(self, fake, user):
        super().__init__()
        self._pi, self._user, self._asked_up_to = fake, user, 0
        self.exchanges = []

    def isatty(self):
        return True

    def readline(self):
        question = self.getvalue()[self._asked_up_to:]
        choices = ["yes", "no"]
        if numbered := re.search(r"(  \d+\) .*\n)+Type.*\Z", question):
            choices = re.findall(r"(?m)^  \d+\) (.*)", numbered[0])
        assert len(self.exchanges) < MAX_QUESTIONS, self.getvalue()
        answer = self._user(question, choices)
        if answer is None:
            return ""
        matching = [choice for choice in choices if choice.startswith(answer)]
        assert matching, f"{answer!r} is no answer to:\n{self.getvalue()}"
        chosen = matching[0]
        typed = f"{choices.index(chosen) + 1 if numbered else chosen}\n"
        self.exchanges.append(Exchange(question, chosen, self._pi.shown))
        self.write(typed)
        self._asked_up_to = self.tell()
        return typed


class Run(NamedTuple):
    """What one run of setup has printed and asked."""

    text: str
    exchanges: list
    error: str

    def says(self, words):
        """Look for words, wherever the lines are broken."""
        return words in " ".join(self.text.split())


class FakePi(DtoverlayCommand):
    """A Pi 4. Change its attributes, and then call boot().

    Attributes:
        chips: what each I2C address gives when it is read
        held: the outputs that other devices have, unknown to config.txt
        written: all that has been written to since the last setup began
    """

    def __init__(self, folder, overlays, monkeypatch):
        self._folder, self._overlays = folder, overlays
        self.config = folder / "config.txt"
        self.backup = folder / "config.txt.before-monolcd"
        self.usual_folder = folder / "overlays"
        self.usual_folder.symlink_to(overlays)
        self.chips, self.held, self._lines_in = {}, set(), {}
        self.has_dtoverlay = self.sends_empty_writes = True
        self._patch(monkeypatch)

    def _patch(self, monkeypatch):
        self._monkeypatch = monkeypatch
        for module, name, value in (
                (pi, "config_txt", lambda: self.config),
                (pi, "model", lambda: models.named("pi4")),
                (overlay_files, "OverlayFile", _read_once),
                (claims, "of_overlay", _claims_once),
                (dtoverlay, "subprocess", SimpleNamespace(
                    run=self._command, DEVNULL=None)),
                (dtoverlay, "CONFIGFS_FOLDERS", [self._folder / "configfs"]),
                (dtoverlay, "REFUSAL_RECORD", self._folder / "run/refused"),
                (hotplug, "load_module", lambda name: None),
                (hotplug, "wait_for", lambda look: look()),
                (i2c_bus, "is_on", lambda number: self._is_i2c_on()),
                (i2c_bus, "node_of", lambda number: Path("/dev/i2c-1")),
                (i2c_scan, "READ_ATTEMPTS", 0),
                (finding, "Bus", lambda _: contextlib.nullcontext(Bus(self))),
                (finishing, "_offer_extras", lambda screen: None),
                (live_tree, "find", lambda compatibles: self._devices()),
                (live_tree, "read_node", lambda of_node: next(
                    screen.overlay.node for screen in self.screens
                    if screen.folder == of_node.parent)),
                (screens, "every", lambda: self.screens),
                (running_displays, "answers", self.answers),
                (pattern, "show", self._show),
                (pattern, "size", lambda screen: screen.size),
                (pattern, "clear", lambda screen: None)):
            monkeypatch.setattr(module, name, value)

    def overlay(self, line):
        return _overlay(line, self._overlays)

    @property
    def lines(self):
        """The displays in config.txt."""
        text = self.config.read_text()
        if text not in self._lines_in:
            report = checker.check_file(self.config, pi.target())
            self._lines_in[text] = [",".join(display.words)
                                    for display in report.displays]
        return self._lines_in[text]

    def boot(self, *lines):
        """Boot, with these displays in config.txt or else as the file is."""
        if lines or not self.config.exists():
            self.config.write_text("".join(f"dtoverlay={line}\n"
                                           for line in lines))
        for name in "configfs", "run":
            shutil.rmtree(self._folder / name, ignore_errors=True)
        self.listed, self._applied, self.refused = [], {}, []
        self.written, self.shown = set(), ""
        self.from_boot = [self._start(line) for line in self.lines]
        return self

    def use_overlay_prefix(self):
        self.usual_folder.rename(self._folder / "mine")
        self.config.write_text("overlay_prefix=mine/\n"
                               + self.config.read_text())

    def by_hand(self, line):
        with contextlib.suppress(Error):
            self.run(["dtoverlay", "-d", self._overlays, *line.split(",")],
                     self.listed)

    def setup(self, user, *arguments):
        """Run monolcd setup to its end."""
        parser = argparse.ArgumentParser()
        setup.add_arguments(parser)
        terminal, error = Terminal(self, user), ""
        self.written = set()
        with self._monkeypatch.context() as patch:
            for stream in "stdin", "stdout", "stderr":
                patch.setattr(sys, stream, terminal)
            try:
                setup.run(parser.parse_args(arguments))
            except (Failure, KeyboardInterrupt) as failure:
                error = str(failure) or "interrupted"
                print(f"monolcd: {error}")
        return Run(terminal.getvalue(), terminal.exchanges, error)

    # The kernel

    @property
    def screens(self):
        return [*self.from_boot, *filter(None, self._applied.values())]

    @property
    def running(self):
        return [screen.overlay.line for screen in self.screens]

    @property
    def has_lost_its_list(self):
        return len(self._applied) > len(self.listed)

    def screen_at(self, address):
        return next((screen for screen in self.screens
                     if screen.overlay.address == address), None)

    def answers(self, screen):
        address = screen.overlay.address
        return address is None or address in self.chips

    def _is_i2c_on(self):
        return ("dtparam=i2c_arm=on" in self.config.read_text()
                or any(screen.overlay.address for screen in self.screens))

    def _start(self, line):
        overlay = self.overlay(line)
        self.written |= overlay.outputs
        folder = self._folder / "sys" / line
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "refresh_ms").touch()
        return Screen(overlay, folder)

    def _devices(self):
        def device(overlay, folder):
            return SimpleNamespace(
                path="/display", node=overlay.node, folder=folder,
                enabled=True, driver="st7066" if folder else "",
                bus="i2c" if overlay.address else "spi",
                parent=SimpleNamespace(driver="its bus's"))

        return [*(device(it.overlay, it.folder) for it in self.screens),
                *(device(overlay, None) for overlay in self.refused)]

    def _show(self, screen):
        if not self.answers(screen):
            raise BusError(f"{screen} does not answer")
        self.shown = screen.overlay.line

    # The commands

    def _command(self, command, **_):
        if not self.has_dtoverlay:
            raise FileNotFoundError
        try:
            output = self.run(list(command), self.listed)
        except Error as error:
            return subprocess.CompletedProcess(command, 1, "", f"* {error}")
        return subprocess.CompletedProcess(command, 0, output, "")

    def exists(self, path):
        return Path(path).exists()

    def is_applied(self, name):
        return name in self._applied

    def apply(self, name, words):
        """After one refusal, this kernel refuses every overlay."""
        screen = None
        if words[0] != "dtparam":
            overlay = self.overlay(",".join(words))
            others = [screen.overlay for screen in self.screens]
            if self.refused or overlay.outputs & self.held or any(
                    overlay.outputs & other.outputs
                    or overlay.name and overlay.name == other.name
                    for other in others):
                self.refused.append(overlay)
                return False
            screen = self._start(overlay.line)
        elif self.refused:
            return False
        self._applied[name] = screen
        (self._folder / "configfs" / name).mkdir(parents=True)
        return True

    def unapply(self, name):
        del self._applied[name]
        (self._folder / "configfs" / name).rmdir()


def says(*answers):
    """Return a user who gives these answers, and then ends the input."""
    remaining = list(answers)
    return lambda question, choices: remaining.pop(0) if remaining else None
