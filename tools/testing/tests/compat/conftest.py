# SPDX-License-Identifier: GPL-2.0-only
"""The board, and the simulated display, for the tests of monolcd.compat."""

import pytest

from compat.host import Host
from compat.rig import Rig


@pytest.fixture
def rig(boot):
    return Rig(boot)


@pytest.fixture
def host(simulate):
    return Host(simulate)
