# SPDX-License-Identifier: GPL-2.0-only

import pytest

from board.character import I2cBus
from character import rig


@pytest.fixture
def board(boot, kernel):
    """The rig. What a test binds or breaks is put back afterwards."""
    board = boot(rig.FEW if kernel.name == "debug" else rig.ALL)
    rig.load(board, "st7066")
    yield board
    if board.usable:
        board.control(I2cBus(), "alive")
        board.control(I2cBus(), "clock 100000")
        board.sh(f"cd {rig.DRIVER}; for device in *-display; do "
                 "[ ! -e $device ] || echo $device >unbind; done")


@pytest.fixture
def plug(board):
    """plug(name) gives a module that has just got power, and is not bound."""
    def plug(name, path="/dev/lcd"):
        display = rig.Display(board, rig.PARTS[name], path)
        display.control("unstick", "power-loss", "strict", "reset")
        return display

    return plug


@pytest.fixture
def bind(plug):
    def bind(name, path="/dev/lcd"):
        display = plug(name, path)
        display.bind()
        return display

    return bind


@pytest.fixture
def lcd(bind):
    """A 20x4 on four GPIO data lines, with the default settings."""
    return bind("lcd20x4")
