# SPDX-License-Identifier: GPL-2.0-only

import pytest

from panel.rig import BENCH, PLAIN, SWITCHED, Display


@pytest.fixture
def display(boot):
    """The overlay's default panel, just probed."""
    return Display(boot(BENCH), PLAIN).restart()


@pytest.fixture
def switched(boot):
    """A panel with a supply and a backlight, just probed."""
    return Display(boot(BENCH), SWITCHED).restart()


@pytest.fixture
def fb(display):
    with display.open() as fb:
        yield fb
