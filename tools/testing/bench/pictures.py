# SPDX-License-Identifier: GPL-2.0-only
"""How soon a line that is sent to "monolcd show --text -" is on the panel."""

from collections.abc import Iterator

from board import userland
from board.agent import File
from board.kernels import Kernel
from board.machine import Board, Setup
from board.panel import Panel

from . import picture_memory
from .measure import MS, QUIET, Result

GOAL_MS = 50
PANEL = Panel()
# No line comes twice, so none has been drawn before.
LINES = {
    "a clock": ("12:45", "12:46", "12:59", "13:00", "20:37"),
    "a clock with the date": ("23:59\tFri 25 Dec", "00:00\tSat 26 Dec"),
    "a new title": ("Radio Paradise", "Wish You Were Here", "Привет, 21°C",
                    "Pink Floyd: Shine On You Crazy Diamond"),
}
# The board's clock runs on while it waits for a file from the share. So that
# the host's speed does not count, the files must be in the board's memory.
COPY_FONTS_TO_MEMORY = """set -e
cp -a /share/usr/share/fonts /tmp/fonts
mount -o bind /tmp/fonts /share/usr/share/fonts
"""
READ_LIBRARIES_INTO_CACHE = """
cat $(grep -o '/share/.*' /proc/$(pidof monolcd)/maps | sort -u) >/dev/null
"""


def _delay_ns(board: Board, pipe: File, line: str) -> int:
    """Return the time from a line's write to the last change of a dot."""
    before = PANEL.glass(board).dots
    start, _ = board.clock()
    pipe.write(f"{line}\n".encode())
    userland.wait_until(board, lambda: PANEL.glass(board).dots != before)
    board.sleep(1)
    return PANEL.glass(board).changed_ns - start


def run(kernel: Kernel) -> Iterator[Result]:
    """Yield the longest delay for each kind of line, and the peak memory."""
    yield from _delays(kernel)
    yield from picture_memory.run()


def _delays(kernel: Kernel) -> Iterator[Result]:
    setup = Setup(("dtoverlay=st7565-fb,no_console",), (PANEL,), cmdline=QUIET,
                  share=userland.share())
    with Board(kernel, setup) as board:
        userland.furnish(board).load("st7565fb")
        board.sleep(1)
        board.sh(COPY_FONTS_TO_MEMORY)
        board.sh("mkfifo /tmp/lines; monolcd show --text - </tmp/lines &")
        with board.open("/tmp/lines") as pipe:
            _delay_ns(board, pipe, "Starting")
            board.sh(READ_LIBRARIES_INTO_CACHE)
            for kind, lines in LINES.items():
                delays = [_delay_ns(board, pipe, line) for line in lines]
                delay = max(delays) / MS
                yield Result(f"show --text -: {kind}, to the last dot",
                             f"{delay:.1f} ms", f"{GOAL_MS} ms",
                             delay <= GOAL_MS)
