# SPDX-License-Identifier: GPL-2.0-only
"""Each example in the manual leaves the glass that is printed under it."""

import re

import pytest

from board import programs
from board.host import ROOT

MANUAL = (ROOT / "Documentation/character-device.md").read_text()
EXAMPLES = re.findall(r"```sh\n([^`]*)```\n```text\n((?:\|.{20}\|\n)+)```",
                      (ROOT / "README.md").read_text() + MANUAL)


def test_every_example_has_a_picture():
    assert sum(command in MANUAL for command, _ in EXAMPLES) == MANUAL.count(
        "```sh") > 0


@pytest.mark.parametrize("command, picture", EXAMPLES,
                         ids=range(len(EXAMPLES)))
def test_example(lcd, monkeypatch, command, picture):
    if "dialog" in command:
        monkeypatch.setattr(programs, "PACKAGES", ("dialog",))
    for name in "tput", "dialog":
        if name in command and not lcd.board.exists(f"/usr/bin/{name}"):
            programs.install(lcd.board, name)
    lcd.board.bash(command)
    assert lcd.rows == [row[1:-1].rstrip() for row in picture.splitlines()]
