# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd status costs, with the driver's work for it."""

import contextlib
import gc
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from time import gmtime, struct_time
from typing import NamedTuple, cast
from unittest import mock

from board import userland
from board.character import Character
from board.kernels import Kernel
from board.machine import Board, Setup
from board.panel import Panel
from board.processes import ProcessLimit
from monolcd.cli.status import loop
from monolcd.cli.status.area import Area
from monolcd.cli.status.items import Items
from monolcd.cli.status.options import parse_night

from .measure import QUIET, Result, idle_share

DISPLAYS: dict[str, Character | Panel] = {
    "st7066-lcd": Character(), "st7066-i2c-lcd": Character.on_backpack(),
    "st7565-fb,text": Panel()}
# The file is last, and has so many lines that even the panel needs pages.
EIGHT_ITEMS = "host,address,temperature,load,memory,disk,time,file:"
NIGHT = "22:30-07:00"
MAX_SHARE = 0.005
HOUR, DAY = 3600, 24 * 3600
# Of Python's allocator. To lose one block in an hour would pass this.
MAX_NEW_BLOCKS = 100


def _lines(value: float) -> str:
    return "".join(f"Küche {line}: {value:.0f}°C\n" for line in range(6))


class Week(NamedTuple):
    """What happened in a simulated week."""

    pages: int
    alerts: int
    new_blocks: int  # of memory, from the end of the first day to the last's


class WeekIsOver(Exception):
    """Ends the simulation."""


class Simulation:
    """Stands in for the clock and a 16x2, which gets an alert every hour."""

    columns, rows = 16, 2

    def __init__(self, file: Path, min_wait: float) -> None:
        self._file = file
        self._min_wait = min_wait
        self._now = 0.0
        self.pages = self.alerts = 0
        self.blocks_by_day: list[int] = []

    def monotonic(self) -> float:
        """Return the simulated time."""
        return self._now

    def localtime(self) -> struct_time:
        """Return the simulated time of day."""
        return gmtime(self._now)

    def sleep(self, seconds: float) -> None:
        """Advance the simulated time."""
        self._now += seconds

    def wait(self, seconds: float) -> None:
        """Advance the simulated time, and change the file's values."""
        self._now += max(seconds, self._min_wait)
        self._file.write_text(_lines(self._now))

    def show(self, page: list[str]) -> bool:
        """Count a page, and the memory once a day. False is an alert."""
        self.pages += 1
        if self._now // DAY > len(self.blocks_by_day):
            gc.collect()
            # It holds on to the names of attributes that were looked up.
            sys._clear_type_cache()
            self.blocks_by_day.append(sys.getallocatedblocks())
        if len(self.blocks_by_day) == 7:
            raise WeekIsOver
        return self._now // HOUR <= self.alerts

    def give_way(self) -> None:
        """Count an alert."""
        self.alerts += 1

    def others_have_written(self) -> bool:
        """Return False: each alert is a single write."""
        return False

    def take(self) -> None:
        """Do nothing, since there is no real display to take."""
        pass

    def set_backlight(self, on: bool) -> None:
        """Do nothing, since there is no real backlight."""
        pass


def simulate_week(min_wait: float = 0) -> Week:
    """Run the real items, layout and loop on the host, with a false clock."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "values")
        file.write_text(_lines(0))
        simulation = Simulation(file, min_wait)
        status = loop.StatusLoop(
            cast(Area, simulation), Items(f"{EIGHT_ITEMS}{file}"),
            page_seconds=4, return_after=30, night=parse_night(NIGHT))
        with mock.patch.object(loop, "time", simulation), \
                contextlib.suppress(WeekIsOver):
            status.run()
    blocks = simulation.blocks_by_day
    return Week(simulation.pages, simulation.alerts, blocks[-1] - blocks[0])


def _on_the_board(kernel: Kernel, line: str,
                  part: Character | Panel) -> Iterator[Result]:
    setup = Setup((f"dtoverlay={line}",), (part,), cmdline=QUIET,
                  share=userland.share())
    with Board(kernel, setup) as board:
        userland.furnish(board).load("st7066", "st7565fb")
        board.sleep(1)
        board.put("/tmp/values", _lines(21))
        board.sh(f"monolcd status --items {EIGHT_ITEMS}/tmp/values "
                 f"--return-after 30 --night {NIGHT} &")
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
    """Measure the status screen with eight items, and its pages turning."""
    for line, part in DISPLAYS.items():
        yield from _on_the_board(kernel, line, part)
    new_blocks = simulate_week().new_blocks
    yield Result("status: new blocks of memory in a week", str(new_blocks),
                 str(MAX_NEW_BLOCKS), new_blocks < MAX_NEW_BLOCKS)
