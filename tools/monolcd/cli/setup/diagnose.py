# SPDX-License-Identifier: GPL-2.0-only
"""Explaining why a display is missing or does not answer, and how to fix it.

Each display gets one message, for the first step that went wrong: building the
driver, the line in config.txt, loading the driver, its probe, or the bus.
"""

from __future__ import annotations

import functools
import os
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

from ... import screens
from ...errors import Failure
from ...screens import DRIVERS, Screen
from .. import console
from . import installation, live_tree, pi, running_displays, unbound
from .bootconfig import checker
from .bootconfig.findings import Finding
from .bootconfig.overlays import ConfiguredOverlay
from .hardware import controllers, limits
from .live_tree import Device
from .unbound import CHECK_AND_DETECT

CHARACTER_DRIVER, PANEL_DRIVER = DRIVERS


def _is_loaded(module: str) -> bool:
    return Path("/sys/module", module).exists()


def _why_not_built(module: str) -> str | None:
    """Return why the running kernel lacks a module, or None if it has it."""
    release = os.uname().release
    installed = pi.text_of(Path("/lib/modules", release, "modules.dep"))
    if _is_loaded(module) or f"/{module}.ko" in installed:
        return None
    if script := installation.steps_script():
        headers = subprocess.run([script, "check-headers"], text=True,
                                 capture_output=True)
        if headers.returncode:
            return headers.stderr.strip().removeprefix("error: ")
    if source := next(Path("/usr/src").glob("monolcd-*"), None):
        version = source.name.removeprefix("monolcd-")
        return (f"DKMS has not built {module} for Linux {release}: sudo dkms "
                f"install monolcd/{version} -k {release}")
    return f"{module} is not installed: in monolcd's folder, sudo make install"


def _plain_files() -> Iterator[str]:
    """Yield a message for each plain file that looks like a text device."""
    for path in sorted(Path("/dev").glob("lcd*")):
        if not path.is_file():
            continue
        try:
            screens.named(path)
        except Failure as failure:
            yield str(failure)


class Diagnosis:
    """The running displays and config.txt, as they are now."""

    def __init__(self) -> None:
        self._running = running_displays.displays()
        self._configured: list[ConfiguredOverlay] = []
        # How many displays config.txt is sure to start
        self._expected = 0
        self._findings: list[Finding] = []
        # The findings that faults() has given as a cause
        self._reported: list[Finding] = []
        try:
            report = checker.check_file(pi.config_txt(), pi.target())
        except Failure:
            return
        self._configured = report.displays
        self._expected = len([overlay for overlay in report.overlays
                              if overlay.is_display
                              and overlay.line.is_certain])
        self._findings = report.findings

    @functools.cached_property
    def _causes(self) -> unbound.Causes:
        """Reading the whole tree is slow, so it waits until it is needed."""
        return unbound.Causes()

    def faults(self, silent: Sequence[Screen]) -> Iterator[str]:
        """Yield a message for each display that does not work.

        silent are those that did not answer.
        """
        if self._is_display_missing():
            yield self._why_missing()
        silent_folders = [screen.folder for screen in silent]
        for display in self._running:
            if (display.driver not in DRIVERS
                    or display.folder in silent_folders):
                yield self.fault_of(display)

    def fault_of(self, display: Device) -> str:
        """Return the message for a display that is known not to work."""
        if display.driver in DRIVERS:
            return f"{display.path}: {self._why_silent(display)}"
        return f"{display.path}: {self._why_unbound(display)}"

    def notes(self) -> Iterator[str]:
        """Yield what else may be wrong. Call this after faults()."""
        for display in self._running:
            screen = running_displays.screen_of(display.folder)
            if screen and screen.is_panel and console.draws_on(screen):
                yield f"{display.path}: {console.HOW_TO_KEEP_IT_OFF}"
        yield from _plain_files()
        for finding in self._findings:
            if finding not in self._reported:
                yield str(finding)
        for finding in running_displays.differences(self._configured,
                                                    self._running):
            yield str(finding)

    def _report(self, finding: Finding) -> str:
        self._reported.append(finding)
        return str(finding)

    def _is_display_missing(self) -> bool:
        if not live_tree.is_visible():
            # A container hides the device tree, but not our drivers' devices.
            return not screens.every()
        return not self._running or len(self._running) < self._expected

    def _why_missing(self) -> str:
        """Explain a display that is not in the running device tree."""
        if not self._running and (cause := _why_not_built(CHARACTER_DRIVER)):
            return cause
        if self._findings:
            return self._report(self._findings[0])
        if self._expected:
            return (f"an overlay that {pi.config_txt()} names is not loaded: "
                    "sudo reboot. If that does not help, 'sudo vclog -m' has "
                    "the firmware's reason")
        return (f"{pi.config_txt()} has no line for a display: "
                "sudo monolcd setup")

    def _why_unbound(self, display: Device) -> str:
        """Explain a display that our driver does not have."""
        module = (PANEL_DRIVER if controllers.is_panel(display.node)
                  else CHARACTER_DRIVER)
        if cause := _why_not_built(module):
            return cause
        if display.driver:
            return (f"the stock driver {display.driver} has it: sudo rmmod "
                    f"{display.driver}; sudo modprobe {module}")
        if not _is_loaded(module):
            return f"the driver is not loaded: sudo modprobe {module}"

        # If config.txt has the same fault as the node, name the line.
        refused = [fault for fault in limits.faults(display.node)
                   if not fault.is_ignored]
        for finding in self._findings:
            if finding.subject in refused:
                return self._report(finding)
        if cause := self._causes.explain(display):
            return cause
        return ("the driver has not taken it, and 'sudo dmesg' may say why. "
                f"To try again: {unbound.probe_command(display)}")

    def _why_silent(self, display: Device) -> str:
        """Explain a display that our driver has, but cannot reach."""
        if display.bus == "i2c":
            address = display.node.number("reg")
            return f"nothing answers at {address:#04x}: {CHECK_AND_DETECT}"
        if any(pin.controller.bus == "i2c"
               for pin in self._causes.pins(display)):
            return f"its expander does not answer: {CHECK_AND_DETECT}"
        return "its bus fails: check the wires; 'sudo dmesg' has the error"
