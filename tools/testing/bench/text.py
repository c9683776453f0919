# SPDX-License-Identifier: GPL-2.0-only
"""The text core: languages in eight slots, the marquee, and long writes."""

import contextlib
import statistics
from collections.abc import Iterator

from board import languages
from board.character import Character
from board.host import Failure
from board.kernels import Kernel
from board.machine import Board, Setup

from .measure import IDLE, MS, QUIET, Result, idle_share, kernel_kib

GPIO = Character("gpio")
SMALL = Character("small", 16, 2, data=(1, 2, 3, 4), enable=(5,), rs=7)
BACKPACK = Character.on_backpack(name="backpack")
SMALL_BACKPACK = Character.on_backpack(0x26, name="small-backpack", columns=16,
                                       rows=2)
PARTS = GPIO, SMALL, BACKPACK, SMALL_BACKPACK
SETUP = Setup(parts=PARTS, cmdline=QUIET, source="".join(
    part.device(i2c=bool(part.backpack)) for part in PARTS))
SETTINGS = "/sys/class/misc/lcd/device"

SCREENS = 200
# The kernel stack of the writing process, which may have to be allocated
STACK_KIB = 16
TITLE = "Shine On You Crazy Diamond (Parts I - V)"
LINES = "".join(f"Küche {n}°C, and a row that is too long\n" for n in range(9))
# The mode, the overflow, what the file starts with, and what it repeats
STREAMS = {
    "UTF-8": ("text", "clip", b"", LINES.encode()),
    "latin1": ("latin1", "clip", b"", LINES.encode("cp1252")),
    "raw": ("raw", "clip", b"", LINES.encode()),
    "wrap": ("text", "wrap", b"", LINES.encode()),
    "scroll": ("text", "scroll", b"", LINES.encode()),
    "blank lines": ("text", "wrap", b"last", b"\n"),
}


@contextlib.contextmanager
def bound(board: Board, part: Character) -> Iterator[None]:
    """Bind a module to st7066 until the with statement ends."""
    bus, name = (("i2c", part.client) if part.backpack
                 else ("platform", f"{part.name}-display"))
    board.put(f"/sys/bus/{bus}/drivers/st7066/bind", name)
    yield
    board.put(f"/sys/bus/{bus}/drivers/st7066/unbind", name)
    board.check()


def letters(board: Board) -> Iterator[Result]:
    """Measure the share of letters that are exact, in each language."""
    with bound(board, GPIO):
        for language, name in languages.NAMES.items():
            ours, best = languages.shares(board, GPIO, language, SCREENS)
            yield Result(f"{name} on ROM A00: letters right", f"{ours:.2%}",
                         f"{best - 0.01:.2%}", ours >= best - 0.01,
                         floor=f"at best {best:.2%}")


def marquee(board: Board) -> Iterator[Result]:
    """Measure the processor time for a scrolling row, with repair on."""
    alone = idle_share(board)
    for part in PARTS:
        with bound(board, part):
            board.put(f"{SETTINGS}/overflow", "scroll")
            board.put("/dev/lcd", f"Pink Floyd\n{TITLE}")
            share = idle_share(board) - alone
            before = part.glass(board).text[1]
            board.sleep(1.5)
            if part.glass(board).text[1] == before:
                raise Failure(f"{part.name}'s title does not scroll")
        yield Result(f"{'PCF8574' if part.backpack else 'GPIO'}, "
                     f"{part.columns}x{part.rows}, a title scrolls: processor",
                     f"{share:.3%}", f"{IDLE:.2%}", share < IDLE)


def growth(board: Board, data: bytes) -> int:
    """Return the KiB by which the kernel grows while a process writes data.

    Slabs grow by whole pages, so a single run may be wrong by a page.
    """
    board.put("/tmp/long", data)
    before = peak = kernel_kib(board)
    board.sh("(dd if=/tmp/long of=/dev/lcd bs=10M; rm /tmp/long) &")
    while board.exists("/tmp/long"):
        peak = max(peak, kernel_kib(board))
        board.sleep(0.01)
    return peak - before


def long_write(board: Board, data: bytes) -> tuple[int, int]:
    """Return the time of one write(), and the growth of the kernel."""
    with board.open("/dev/lcd") as file:
        file.write(data)
        time = board.agent.ended - board.agent.began
    return time, statistics.median_low(growth(board, data) for _ in range(3))


def long_writes(board: Board) -> Iterator[Result]:
    """Measure writes of 1 MB and 10 MB, for each of STREAMS."""
    for name, (mode, overflow, start, rest) in STREAMS.items():
        with bound(board, GPIO):
            board.put(f"{SETTINGS}/mode", mode)
            board.put(f"{SETTINGS}/overflow", overflow)
            (short, few), (long, many) = (
                long_write(board, start + rest * (size // len(rest)))
                for size in (10 ** 6, 10 ** 7))
        yield Result(f"{name}, write of 10 MB, of 1 MB",
                     f"{long / MS:.0f} ms, {short / MS:.0f} ms; "
                     f"{many} KiB, {few} KiB", "in proportion; no more",
                     long <= 10.5 * short and many <= max(few, STACK_KIB))


def run(kernel: Kernel) -> Iterator[Result]:
    """Yield all figures for the text core."""
    with Board(kernel, SETUP) as board:
        for bus in "platform", "i2c":
            board.put(f"/sys/bus/{bus}/drivers_autoprobe", "0")
        board.load("st7066")
        for measurement in letters, marquee, long_writes:
            yield from measurement(board)
