# SPDX-License-Identifier: GPL-2.0-only
"""The function tracer sees all three modules."""

import pytest

from board.character import Character
from board.machine import Setup
from board.panel import Panel


@pytest.mark.kernel("6.12")
def test_ftrace(boot):
    board = boot(Setup(("dtoverlay=st7066-lcd", "dtoverlay=st7565-fb"),
                       (Character(), Panel()), tracing=True))
    board.load("st7066", "st7565fb")
    trace = board.sh("""mount -t tracefs trace /share; cd /share
        for name in lcdtext st7066 st7565fb; do
            echo ":mod:$name" >>set_ftrace_filter
        done
        echo function >current_tracer
        echo hi >/dev/lcd; echo hi >/dev/fb1; cat trace""")
    for function in "lcdtext_parse", "st7066_plan", "st7565_render":
        assert f" {function} <-" in trace
