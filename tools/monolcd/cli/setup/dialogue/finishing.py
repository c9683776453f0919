# SPDX-License-Identifier: GPL-2.0-only
"""The last step of setup: offer access and the status screen."""

from __future__ import annotations

import contextlib
import grp
import os
import subprocess

from ....errors import Failure
from ....screens import Screen
from . import ask, pattern

SERVICE = "monolcd-status.service"

Command = list[str]


def _user_without_access() -> str | None:
    """Return the user who ran sudo, unless they are in the group video."""
    user = os.environ.get("SUDO_USER", "root")
    try:
        members = grp.getgrnam("video").gr_mem
    except KeyError:
        return None
    return None if user == "root" or user in members else user


def _can_enable_status(text_device: Screen | None) -> bool:
    """Whether the service is off, and would run on this display."""
    if not text_device or text_device.path.name != "lcd":
        return False
    has_systemd = os.path.isdir("/run/systemd/system")
    return has_systemd and not os.path.exists(
        f"/etc/systemd/system/dev-lcd.device.wants/{SERVICE}")


def _offer_extras(text_device: Screen | None) -> None:
    """Offer, in one question, what a new user is likely to want."""
    offers: dict[str, Command] = {}
    if user := _user_without_access():
        offers[f"Let {user} use the display, from the next login"] = [
            "usermod", "-aG", "video", "--", user]
    if _can_enable_status(text_device):
        offers["Show the Pi's name and address after each boot"] = [
            "systemctl", "enable", SERVICE]

    answers: dict[str, list[Command]] = {"No": []}
    for text, command in offers.items():
        answers[text] = [command]
    if len(offers) > 1:
        answers["Both"] = list(offers.values())
    for command in ask.choice("Anything else?", answers):
        subprocess.run(command)


def finish(screen: Screen | None, asking: bool) -> None:
    """Clear the test pattern, and tell the user what to do next.

    screen is None if the display needs a reboot.
    """
    text_device = screen.sibling(text=True) if screen else None
    if screen:
        pattern.clear(screen)
    if asking:
        # config.txt is written, so the end of the input is no error now.
        with contextlib.suppress(Failure):
            _offer_extras(text_device)

    if text_device:
        print(f"Try: echo Hello > {text_device}")
    elif screen:
        print("Try: monolcd show PICTURE")
    else:
        print("Reboot now: sudo reboot. Then run setup again, to test the "
              "display.")
