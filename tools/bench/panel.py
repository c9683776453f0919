# SPDX-License-Identifier: GPL-2.0-only
"""The panel at 10 MHz: st7565fb beside fbtft's fb_uc1701."""

import random
from collections.abc import Iterator
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from board.fbdev import Console, Dots, Framebuffer
from board.host import Failure
from board.kernels import Kernel
from board.machine import Board, Setup
from board.panel import MODULES, Panel, PanelGlass

from .measure import (EXACT_SLABS, MS, QUIET, Result, busy_ns, driver_kib,
                      idle_share)

RUNS = 15
# Seconds: long enough for either driver to finish, and one scan of the panel
PAUSE = 0.12
FRAME = 1 / 77
EVERY_DOT = {(x, y) for x in range(128) for y in range(64)}

OURS = Setup(config=("dtoverlay=st7565-fb",), parts=(Panel(),), cmdline=QUIET)
# fb_uc1701 drives a glass that is bonded like the DOGM128's.
FBTFT = Setup(parts=(MODULES["dogm128"],), cmdline=QUIET, source="""
    /delete-node/ &spidev0;
    &spi0 {
        status = "okay";
        display@0 {
            compatible = "UltraChip,uc1701";
            reg = <0>;
            spi-max-frequency = <10000000>;
            buswidth = <8>;
            dc-gpios = <&gpio 24 0>;
            reset-gpios = <&gpio 25 1>;
        };
    };""")


class Row(NamedTuple):
    what: str
    unit: str
    # The most or the least that is allowed; None for the stock driver's figure
    goal: float | None
    floor: float | None = None
    least: bool = False


BYTES, TIME = "{:,.0f} bytes", "{:.2f} ms"
# Eight pages of 128 bytes, each with three of address, at 0.8 us a byte
WHOLE_FRAME = 8 * (3 + 128)
WIRE_MS = WHOLE_FRAME * 0.0008
ROWS = (
    Row("whole frame", BYTES, 1050, WHOLE_FRAME),
    Row("unchanged frame", BYTES, 0, 0),
    Row("one pixel", BYTES, 4, 4),
    Row("console scrolls by a line", BYTES, 140),
    Row("write() of a frame to the glass", TIME, 2, WIRE_MS),
    Row("mmap store to the glass, from rest", TIME, 15, WIRE_MS),
    Row("mmap store to the glass, after an update", TIME, 15, WIRE_MS),
    Row("processor time for a frame", TIME, None),
    Row("frames shown of 77 written", "{:.0f} a second", 77, least=True),
    Row("idle: processor", "{:.3f}%", 0.1),
    Row("memory, with the module's code", "{:.0f} KiB", 128),
)


def noise(seed: int) -> Dots:
    chance = random.Random(seed)
    return {dot for dot in sorted(EVERY_DOT) if chance.getrandbits(1)}


class Bench:
    def __init__(self, board: Board, driver: str) -> None:
        part, = board.setup.parts
        assert isinstance(part, Panel)
        self.board, self.part = board, part
        board.load(driver)
        if driver == "fb_uc1701":
            # Its start-up is for another chip, and leaves ours in test mode.
            board.control(part, "command e3")
            board.violations()
        self.driver = driver
        self.fb = Framebuffer(board, "/dev/fb1")
        # Every byte of the second differs from the first's.
        self.pictures = noise(0), EVERY_DOT - noise(0)
        self.frames = [self.fb.encode(dots) for dots in self.pictures]

    def settled(self, wanted: Dots) -> PanelGlass:
        self.board.sleep(PAUSE)
        glass = self.part.glass(self.board)
        if glass.lit != wanted:
            raise Failure(f"{self.driver} shows a wrong picture")
        return glass

    def write(self, frame: bytes) -> int:
        """Return the guest's clock as the call began."""
        self.fb.seek(0)
        self.fb.write(frame)
        return self.board.agent.began

    def bytes_between(self, first: Dots, second: Dots) -> float:
        """The median leaves out the runs that a repair falls into."""
        pairs = [(dots, self.fb.encode(dots)) for dots in (first, second)]
        counts = []
        for run in range(RUNS + 1):
            dots, frame = pairs[run % 2]
            self.write(frame)
            counts.append(self.settled(dots).received)
        return median(b - a for a, b in zip(counts, counts[1:]))

    def bytes_to_scroll(self) -> float:
        chance = random.Random(1)
        rows = ["".join(chance.choices("abcdefghijklmnopqrstuvwxyz", k=16))
                for _ in range(8 + RUNS)]
        with Console(self.board, 1) as console:
            console.write("\n".join(rows[:7]))
            counts = []
            for top in range(RUNS + 1):
                console.write("\n" + rows[top + 7])
                counts.append(
                    self.settled(console.dots(*rows[top:top + 8])).received)
        return median(b - a for a, b in zip(counts, counts[1:]))

    def write_to_glass(self) -> float:
        times = []
        for run in range(RUNS):
            began = self.write(self.frames[run % 2])
            times.append(self.settled(self.pictures[run % 2]).changed_ns
                         - began)
        return median(times)

    def store_to_glass(self, after_an_update: bool) -> float:
        """From rest, or at the worst moment: just after a small update."""
        times = []
        with self.fb.mmap(len(self.frames[0])) as memory:
            for run in range(RUNS):
                memory.store(0, self.frames[0])
                self.fb.fsync()
                self.board.sleep(PAUSE + run * 0.0007)
                if after_an_update:
                    memory.store(0, self.frames[1][:2])
                    self.fb.fsync()
                memory.store(0, self.frames[1])
                began = self.board.agent.began
                times.append(self.settled(self.pictures[1]).changed_ns - began)
        return median(times)

    def processor_time(self) -> float:
        times = []
        for run in range(RUNS):
            times.append(busy_ns(
                self.board, lambda: self.write(self.frames[run % 2]), PAUSE))
            self.settled(self.pictures[run % 2])
        return median(times)

    def frames_a_second(self) -> float:
        """Write at the panel's rate frames that differ in every byte."""
        pictures = [self.pictures[0] ^ {(x, y) for x, y in EVERY_DOT
                                        if number >> y % 8 & 1}
                    for number in range(155)]
        first, *frames = map(self.fb.encode, pictures)
        self.write(first)
        before = self.settled(pictures[0]).changes
        start = self.board.clock()[0]
        for number, frame in enumerate(frames, 1):
            self.write(frame)
            due = start + number * FRAME * 1e9
            self.board.sleep(max(due - self.board.clock()[0], 0) / 1e9)
        seconds = (self.board.clock()[0] - start) / 1e9
        return (self.settled(pictures[-1]).changes - before) / 1024 / seconds


def measure(kernel: Kernel, setup: Setup, driver: str) -> list[float]:
    """A figure for each of ROWS."""
    with Board(kernel, setup) as board:
        alone = idle_share(board)
        bench = Bench(board, driver)
        first, second = bench.pictures
        figures = [
            bench.bytes_between(first, second),
            bench.bytes_between(first, first),
            bench.bytes_between(first, first ^ {(70, 30)}),
            bench.bytes_to_scroll(),
            bench.write_to_glass() / MS,
            bench.store_to_glass(after_an_update=False) / MS,
            bench.store_to_glass(after_an_update=True) / MS,
            bench.processor_time() / MS,
            bench.frames_a_second(),
            100 * max(idle_share(board) - alone, 0)]
        board.check()
    with Board(kernel, replace(setup, cmdline=EXACT_SLABS)) as board:
        memory = driver_kib(board, driver, lambda: board.open("/dev/fb1"))
    return [*figures, memory]


def run(kernel: Kernel) -> Iterator[Result]:
    for row, ours, stock in zip(ROWS, measure(kernel, OURS, "st7565fb"),
                                measure(kernel, FBTFT, "fb_uc1701")):
        goal = stock if row.goal is None else row.goal
        yield Result(row.what, row.unit.format(ours), row.unit.format(goal),
                     round(ours) >= goal if row.least else ours <= goal,
                     row.unit.format(stock),
                     "" if row.floor is None else row.unit.format(row.floor))
