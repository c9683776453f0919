# SPDX-License-Identifier: GPL-2.0-only
"""st7066 beside mainline's hd44780, on a 20x4 with four data lines."""

import contextlib
import os
import statistics
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from board.character import Character
from board.host import Failure
from board.kernels import Kernel
from board.machine import Board, Setup

from .measure import (EXACT_SLABS, MS, QUIET, Result, busy_ns, driver_kib,
                      idle_share, kernel_kib)

GPIO = Character("gpio")
FAST = Character("fast", data=(1, 2, 3, 4), enable=(5,), rs=7,
                 oscillator=270000)
BACKPACK = Character.on_backpack(name="backpack")
READABLE = replace(BACKPACK, name="backpack-readable")
SETUP = Setup(parts=(GPIO, FAST, BACKPACK), cmdline=QUIET, source="".join((
    *(replace(part, name=f"{part.name}-hd44780").device("hit,hd44780")
      for part in (GPIO, FAST, BACKPACK)),
    *(replace(part, name=f"{part.name}-st7066").device()
      for part in (GPIO, BACKPACK)),
    replace(READABLE, name="backpack-readable-st7066").device(
        properties="sitronix,bus-readable;"),
    replace(FAST, name="fast-st7066").device(
        properties="clock-frequency = <270000>;"))))
RUNS = 15

# The data sheets at 270 kHz, and one write to a PCF8574 at 100 kHz
DATA_NS, INSTRUCTION_NS, EXPANDER_NS = 43_000, 39_000, 200_000


class Workload(NamedTuple):
    name: str
    start: str
    rows: Callable[[int], list[str]]
    # The least that it takes
    writes: int
    addresses: int

    def floor(self, part: Character) -> float:
        if part.backpack:
            return (4 * self.writes + 6 * self.addresses) * EXPANDER_NS
        return (self.writes * DATA_NS
                + self.addresses * INSTRUCTION_NS) * 270000 / part.oscillator


FULL = Workload("every cell", "\x1b[H", lambda n: [
    chr(ord("A") + (n + row) % 26) * 20 for row in range(4)], 80, 0)
STATUS = Workload("status screen", "\f", lambda n: [
    f"Time 12:34:{n % 6}{n % 10}", f"Load 0.4{n % 10} 0.38 0.35",
    "Mem  412M of 924M", "Up 3 days, 4 hours"], 3, 2)
# How many times better than mainline: in time, and in processor time
GOALS = ((GPIO, FULL, 2.7, 12), (GPIO, STATUS, 30, 60),
         (BACKPACK, FULL, 1.7, 4), (BACKPACK, STATUS, 14, 30),
         (FAST, FULL, 3.7, None))
NAMES = {GPIO: "GPIO", BACKPACK: "PCF8574", FAST: "GPIO at 270 kHz",
         READABLE: "readable PCF8574"}
TEXTS = {"ASCII": "Hello", "8 glyphs": "àâçèéêëî"}


@contextlib.contextmanager
def bound(board: Board, part: Character, driver: str) -> Iterator[None]:
    folder = f"/sys/bus/platform/drivers/{driver}"
    board.put(f"{folder}/bind", f"{part.name}-{driver}-display")
    yield
    board.put(f"{folder}/unbind", f"{part.name}-{driver}-display")
    board.check()


def play(board: Board, part: Character, workload: Workload,
         mode: str = "") -> tuple[float, float]:
    """The median time that write() takes, and its processor time."""
    times, busy = [], []
    with board.open("/dev/lcd", os.O_WRONLY) as file:
        def write(text: str) -> None:
            file.write(text.encode())
            times.append(board.agent.ended - board.agent.began)

        file.write(mode.encode())
        for number in range(RUNS):
            rows = workload.rows(number)
            text = workload.start + "\n".join(rows)
            busy.append(busy_ns(board, lambda: write(text), 0.001))
            if [row.rstrip() for row in part.glass(board).text] != rows:
                raise Failure(f"{part.name} does not show {rows}")
    return statistics.median(times), statistics.median(busy)


def beside_mainline(board: Board) -> Iterator[Result]:
    for part, workload, *goals in GOALS:
        figures = []
        for driver in "st7066", "hd44780":
            with bound(board, part, driver):
                figures.append(play(board, part, workload))
        floors = f"{workload.floor(part) / MS:.2f} ms", ""
        for what, ours, stock, goal, floor in zip(
                ("time", "processor"), *figures, goals, floors):
            if goal:
                yield Result(f"{NAMES[part]}, {workload.name}: {what}",
                             f"{ours / MS:.2f} ms, {stock / ours:.1f}x",
                             f"{goal}x", stock / ours >= goal,
                             f"{stock / MS:.1f} ms", floor)


def text_mode(board: Board) -> Iterator[Result]:
    with bound(board, GPIO, "st7066"):
        for workload in FULL, STATUS:
            _, text = play(board, GPIO, workload)
            _, raw = play(board, GPIO, workload, "\x1b%@")
            yield Result(f"text mode over raw, {workload.name}: processor",
                         f"{text / raw - 1:+.1%}", "+10%", text <= 1.1 * raw)


def idle(board: Board) -> Iterator[Result]:
    """The goal is for the defaults: no cursor, and a bus that is not read."""
    alone = idle_share(board)
    for part, cursor in ((GPIO, False), (BACKPACK, False), (GPIO, True),
                         (BACKPACK, True), (READABLE, False)):
        for what, text in TEXTS.items():
            with bound(board, part, "st7066"):
                board.put("/dev/lcd", text + "\x1b[LC" * cursor)
                share = idle_share(board) - alone
            default = not cursor and part != READABLE
            yield Result(f"{NAMES[part]}, idle with {what}"
                         f"{' and cursor' * cursor}: processor",
                         f"{share:.3%}", "0.1%" if default else "none",
                         share < 0.001 if default else None)


def long_writes(board: Board) -> Iterator[Result]:
    screens = "".join("\f" + "\n".join(STATUS.rows(n)) for n in range(10))
    times, peaks = [], []
    with bound(board, GPIO, "st7066"):
        for megabytes in 1, 10:
            data = screens.encode() * (megabytes * 10 ** 6 // len(screens))
            with board.open("/dev/lcd") as file:
                file.write(data)
                times.append(board.agent.ended - board.agent.began)

            # Once more from another process, to watch the memory meanwhile
            board.put("/tmp/long", data)
            before = peak = kernel_kib(board)
            board.sh("(dd if=/tmp/long of=/dev/lcd bs=10M; rm /tmp/long) &")
            while board.exists("/tmp/long"):
                peak = max(peak, kernel_kib(board))
                board.sleep(0.002)
            peaks.append(peak - before)
    yield Result("write of 10 MB, of 1 MB: time",
                 f"{times[1] / MS:.0f} ms, {times[0] / MS:.0f} ms",
                 "in proportion", times[1] <= 10.5 * times[0])
    yield Result("write of 10 MB, of 1 MB: kernel memory",
                 f"{peaks[1]} KiB, {peaks[0]} KiB", "no more",
                 peaks[1] <= peaks[0])


@contextlib.contextmanager
def in_use(board: Board) -> Iterator[None]:
    with bound(board, GPIO, "st7066"), board.open("/dev/lcd"):
        yield


@contextlib.contextmanager
def boot(kernel: Kernel, setup: Setup) -> Iterator[Board]:
    """A board on which drivers bind only when told."""
    with Board(kernel, setup) as board:
        board.load("gpio_pcf857x")
        board.put("/sys/bus/platform/drivers_autoprobe", "0")
        yield board


def run(kernel: Kernel) -> Iterator[Result]:
    with boot(kernel, SETUP) as board:
        board.load("hd44780", "st7066")
        for measurement in beside_mainline, text_mode, idle, long_writes:
            yield from measurement(board)

    with boot(kernel, replace(SETUP, cmdline=EXACT_SLABS)) as board:
        memory = driver_kib(board, "st7066", lambda: in_use(board))
    yield Result("memory, with the module's code", f"{memory:.0f} KiB",
                 "128 KiB", memory < 128)
