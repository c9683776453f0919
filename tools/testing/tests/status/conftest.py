# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of the status screen share."""

import sys

import pytest

from bench.simulated_time import Clock
from monolcd.cli import main
from status import rig


@pytest.fixture
def board(boot):
    board = rig.prepare(boot(rig.setup()))
    yield board
    if board.usable:
        board.sh("killall -9 bash monolcd; sleep 0.1", check=False)


@pytest.fixture
def clock():
    with Clock() as clock:
        yield clock


@pytest.fixture
def status(monkeypatch, capsys):
    """Run "monolcd status --print"; return its result, lines and messages."""
    def status(*words):
        monkeypatch.setattr(sys, "argv",
                            ["monolcd", "status", "--print", *words])
        result = main.main()
        output, messages = capsys.readouterr()
        return result, output.splitlines(), messages

    monkeypatch.setattr("monolcd.cli.commands.status.PRINT_READ_SECONDS", 300)
    return status
