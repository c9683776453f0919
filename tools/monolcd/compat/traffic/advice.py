# SPDX-License-Identifier: GPL-2.0-only
"""Saying why a program cannot reach the display.

The line is printed at once, because many programs swallow the error.
"""

from __future__ import annotations

import contextlib

from ...errors import complain
from . import wiring

_said: set[str] = set()
_has_reached_display = False


def say(line: str) -> None:
    """Print a line, unless it has been printed before."""
    if line not in _said:
        _said.add(line)
        # A daemon may have closed its standard error.
        with contextlib.suppress(OSError, ValueError):
            complain(line)


def note_display_reached() -> None:
    """Note that the program drives a display, so other traffic is not one."""
    global _has_reached_display
    _has_reached_display = True


def other_wiring(what_it_uses: str, is_certain: bool = False) -> None:
    """Say that the program seems to look for its display in another place."""
    if (_has_reached_display or _said) and not is_certain:
        return
    # There is no overlay line to differ from.
    if wiring.is_simulated():
        return
    displays = " and ".join(map(str, wiring.of_all_displays()))
    if displays:
        say(f"the program uses {what_it_uses}, but {displays}: if that is its "
            "display, change the program or the overlay line in config.txt")


def drives_panel(panel: wiring.Wiring, what_it_uses: str) -> None:
    """Say that the program tries to drive a panel by itself."""
    say(f"the program uses {what_it_uses}, which the driver of {panel.screen} "
        "has: draw with monolcd.Panel(), or remove the panel's overlay line")
