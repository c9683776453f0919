# SPDX-License-Identifier: GPL-2.0-only
"""Fixtures for the tests of the OLEDs."""

import pytest

from board.i2c import I2cBus
from display import Display
from oled.rig import BOARD, PARTS


@pytest.fixture(params=PARTS)
def display(boot, request):
    """Each OLED of the shared board, just probed."""
    board = boot(BOARD)
    I2cBus().configure(board, 400000)
    board.load("st7565fb")
    return Display(board, PARTS[request.param]).restart()
