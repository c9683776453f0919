# SPDX-License-Identifier: GPL-2.0-only

import pytest

from panel.rig import BENCH, PLAIN, SWITCHED, attach


@pytest.fixture
def display(boot):
    """The overlay's default panel, just probed."""
    return attach(boot(BENCH), PLAIN).restart()


@pytest.fixture
def switched(boot):
    """A panel with a supply and a backlight, just probed."""
    return attach(boot(BENCH), SWITCHED).restart()


@pytest.fixture
def fb(display):
    with display.framebuffer() as fb:
        yield fb
