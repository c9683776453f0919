# SPDX-License-Identifier: GPL-2.0-only
"""The status screen's memory. The benchmark runs every step of the week."""

from bench import command


def test_memory_is_flat_over_a_week():
    # With a reading every ten minutes, this is about 1,000 readings.
    week = command.simulate_week(slowness=300)
    assert week.screens == week.alerts == 7 * 24
    assert week.new_blocks < command.MAX_NEW_BLOCKS
