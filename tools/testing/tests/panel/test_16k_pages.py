# SPDX-License-Identifier: GPL-2.0-only
"""Tests again with the Raspberry Pi 5's pages, where a frame is just one."""

import pytest

from panel.test_console import test_text_scrolls  # noqa: F401
from panel.test_frames import *  # noqa: F401, F403
from panel.test_modules import panel, test_awkward_sizes  # noqa: F401
from panel.test_pictures import *  # noqa: F401, F403
from panel.test_power import test_blanking, test_power_down  # noqa: F401
from panel.test_removal import *  # noqa: F401, F403
from panel.test_traffic import *  # noqa: F401, F403

pytestmark = [pytest.mark.kernel("6.12-16k"), pytest.mark.buses("spi")]


def test_the_pages_are_16k(display):
    assert b"KernelPageSize:       16 kB" in display.board.get("/proc/1/smaps")
