# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd status costs, with the driver's work for it."""

import gc
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from board import userland
from board.character import Character
from board.kernels import Kernel
from board.machine import Board, Setup
from board.panel import Panel
from board.processes import ProcessLimit
from monolcd import TextDisplay
from monolcd.cli.status import loop
from monolcd.testing import SimulatedDisplay

from .measure import QUIET, Result, idle_share
from .simulated_time import Script, run_status

DISPLAYS: dict[str, Character | Panel] = {
    "st7066-lcd": Character(), "st7066-i2c-lcd": Character.on_backpack(),
    "st7565-fb,text": Panel()}
# The file is last, and has so many lines that even the panel needs pages.
OPTIONS = ("--return-after 30 --night 22:30-07:00 --items host,time,address,"
           "cpu,temperature,load,memory,disk,network:lo,sensor:nvme,"
           "service:ssh,file:")
# What a Pi would have for the two items that the board lacks
MAKE_SENSOR_AND_SERVICE = """set -e
mkdir -p /run/systemd/units; cd /run/systemd/units
ln -s 0123abcd invocation:ssh.service
mount -t tmpfs sensor /sys/class/hwmon; cd /sys/class/hwmon; mkdir hwmon0
echo nvme >hwmon0/name; echo 38850 >hwmon0/temp1_input
"""
MAX_SHARE = 0.005
HOUR = 3600
# Of Python's allocator. To lose one block in an hour would pass this.
MAX_NEW_BLOCKS = 100


def _lines(value: float) -> str:
    return "".join(f"Küche {line}: {value:.0f}°C\n" for line in range(6))


class Week(NamedTuple):
    """What happened in a simulated week."""

    screens: int  # how often the screen differed from the one seen before
    alerts: int  # that were seen on the display
    new_blocks: int  # of memory, from the end of the first day to the last's


def _allocated_blocks() -> int:
    gc.collect()
    # It holds on to the names of attributes that were looked up.
    sys._clear_type_cache()
    return sys.getallocatedblocks()


def simulate_week(slowness: int) -> Week:
    """Run the command on a simulated 16x2, with an alert every hour.

    It reads its items and turns its pages so many times less often than usual.
    """
    screens = alerts = 0
    blocks_by_day: list[int] = []

    def script() -> Script:
        nonlocal screens, alerts
        for hour in range(1, 7 * 24 + 1):
            before = display.text
            file.write_text(_lines(hour))
            yield HOUR - 10
            screens += display.text != before
            with TextDisplay() as other:
                other.show("Door open")
            yield 10
            alerts += display.text[0].startswith("Door open")
            if hour % 24 == 0:
                blocks_by_day.append(_allocated_blocks())

    with tempfile.TemporaryDirectory() as folder, \
            SimulatedDisplay("16x2") as display, \
            mock.patch.object(loop, "REFRESH_SECONDS",
                              slowness * loop.REFRESH_SECONDS):
        file = Path(folder, "values")
        file.write_text(_lines(0))
        run_status(display, f"{OPTIONS}{file} --page-time {4 * slowness}",
                   script())
    return Week(screens, alerts, blocks_by_day[6] - blocks_by_day[0])


def _on_the_board(kernel: Kernel, line: str,
                  part: Character | Panel) -> Iterator[Result]:
    setup = Setup((f"dtoverlay={line}",), (part,), cmdline=QUIET,
                  share=userland.share())
    with Board(kernel, setup) as board:
        userland.furnish(board).load("st7066", "st7565fb")
        board.sleep(1)
        board.put("/tmp/values", _lines(21))
        board.sh(MAKE_SENSOR_AND_SERVICE)
        board.sh(f"monolcd status {OPTIONS}/tmp/values &")
        userland.wait_until(board, lambda: "no network" in "".join(
            part.glass(board).text))
        new_processes = ProcessLimit(board, "monolcd")
        share = idle_share(board, 60)
        started = new_processes.attempts()
        # This fails if it has ended.
        board.sh("pidof monolcd")
    yield Result(f"status on {line}: processor", f"{share:.3%}",
                 f"{MAX_SHARE:.3%}", share < MAX_SHARE)
    yield Result(f"status on {line}: processes started", str(started), "0",
                 started == 0)


def run(kernel: Kernel) -> Iterator[Result]:
    """Measure the status screen with twelve items, and its pages turning."""
    for line, part in DISPLAYS.items():
        yield from _on_the_board(kernel, line, part)
    new_blocks = simulate_week(slowness=10).new_blocks
    yield Result("status: new blocks of memory in a week", str(new_blocks),
                 str(MAX_NEW_BLOCKS), new_blocks < MAX_NEW_BLOCKS)
