# SPDX-License-Identifier: GPL-2.0-only
"""What the benchmarks of both drivers measure with, and report in."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from board.machine import Board

# fbcon's cursor on the other frame buffer would count as our work.
QUIET = "vt.global_cursor_default=0"
MS = 1_000_000


@dataclass(frozen=True)
class Result:
    what: str
    ours: str
    goal: str
    met: bool | None  # None where there is no goal
    stock: str = ""
    floor: str = ""


def busy_ns(board: Board, action: Callable[[], object],
            seconds: float) -> int:
    """The whole system's processor time for an action and a while after."""
    def run(action: Callable[[], object]) -> int:
        _, before = board.clock()
        action()
        board.sleep(seconds)
        return board.clock()[1] - before

    return run(action) - min(run(lambda: None) for _ in range(3))


def idle_share(board: Board, seconds: float = 120) -> float:
    """How much of the processor the system uses when left alone."""
    start, before = board.clock()
    board.sleep(seconds)
    end, after = board.clock()
    return (after - before) / (end - start)


def kernel_kib(board: Board) -> int:
    """The memory that the kernel has allocated, modules included."""
    return sum(map(int, re.findall(
        r"(?m)^(?:SUnreclaim|VmallocUsed|Percpu):\s+(\d+)",
        board.get("/proc/meminfo").decode())))
