# SPDX-License-Identifier: GPL-2.0-only
"""An SSD1306 at 100 kHz: st7565fb beside luma.oled and the kernel's ssd1307fb.

Each has a module of its own, on the same bus. They draw a status screen of
which three characters change each time, each in another row.
"""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from statistics import median

from board import userland
from board.fbdev import Dots, Framebuffer
from board.host import Failure
from board.i2c import I2cBus, Neighbour
from board.kernels import Kernel
from board.machine import Board, Setup
from board.other_drivers import LUMA_PYTHON, luma_folder, stock_node
from board.panel import Chip, Panel, oled

from .character import BYTE, FRAME
from .measure import MS, QUIET, Result
from .panel import noise

RUNS = 9
CLOCK_NS = 10_000
# Long enough for any of them to finish a frame
SETTLE_SECONDS = 0.25
# The bytes of RAM alone
WIRE_MS = 1024 * BYTE * CLOCK_NS / MS
SENSOR_GOAL_MS = 5

LINE, OURS = oled(Chip.SSD1306)
LUMAS = replace(OURS, name="luma", address=0x3d)
KERNELS = replace(OURS, name="kernel", address=0x3e)
SENSOR = Neighbour()

# It draws each screen that it is sent: rows of text, or a file with a frame.
PROGRAM = r"""
import time
from luma.core.render import canvas
from PIL import Image
{device}

while True:
    with open("/tmp/screen") as file:
        screen = file.read()
    if screen.startswith("/"):
        with open(screen, "rb") as file:
            device.display(Image.frombytes("1", device.size, file.read()))
    else:
        with canvas(device) as draw:
            for row, text in enumerate(screen.split("\n")):
                draw.text((0, 12 * row), text, fill="white")
    open("/tmp/done", "w").close()
"""
OUR_DEVICE = "import monolcd\ndevice = monolcd.Panel({path!r})"
LUMA_DEVICE = """
from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
device = ssd1306(i2c(address=0x3d))
"""


def status_rows(number: int) -> list[str]:
    """Return a screen that differs from the last one in three digits."""
    digit = number % 10
    return ["raspberrypi", "192.168.1.23", f"CPU  1{digit}%",
            f"Temp 4{digit} C", f"12:34:5{digit}"]


class Bench:
    """Measurements on the shared bus. Times are in ms."""

    def __init__(self, board: Board) -> None:
        self.board = board
        self.pictures = [noise(seed) for seed in range(2)]

    def bus_time(self, part: Panel, draw: Callable[[int], object]) -> float:
        """Return the median time on the bus for drawing screen after screen.

        The first is left out, since it is drawn whole.
        """
        assert part.address
        times = []
        for number in range(RUNS + 1):
            I2cBus().configure(self.board)
            draw(number)
            self.board.sleep(SETTLE_SECONDS)
            traffic = I2cBus().traffic(self.board, part.address)
            times.append(traffic.transfers * FRAME + traffic.bytes * BYTE)
        return median(times[1:]) * CLOCK_NS / MS

    def frames(self, part: Panel,
               draw: Callable[[Dots], object]) -> tuple[float, float]:
        """Return a whole frame's time on the bus, and a sensor's longest read.

        The sensor is read in a second round, so that it does not slow the
        first.
        """
        def frame(number: int) -> None:
            draw(self.pictures[number % 2])
            self.board.sleep(SETTLE_SECONDS)
            self.expect(part, self.pictures[number % 2])

        on_the_bus = self.bus_time(part, frame)
        SENSOR.poll(self.board, 0.001)
        for number in range(RUNS):
            frame(number)
        return on_the_bus, SENSOR.rest(self.board).longest_ns / MS

    def until_shown(self, part: Panel, fb: Framebuffer) -> float:
        """Return the median time from write() until a whole frame shows."""
        times = []
        for number in range(RUNS + 1):
            began = write(fb, self.pictures[number % 2])
            self.board.sleep(SETTLE_SECONDS)
            self.expect(part, self.pictures[number % 2])
            times.append(part.glass(self.board).changed_ns - began)
        return median(times[1:]) / MS

    def expect(self, part: Panel, dots: Dots) -> None:
        """Fail unless a module shows these dots."""
        if part.glass(self.board).lit != dots:
            raise Failure(f"the module '{part.name}' shows a wrong picture")

    def start(self, device: str) -> int:
        """Start PROGRAM with code that makes its device, and give its ID."""
        self.board.put("/tmp/program.py", PROGRAM.format(device=device))
        return int(self.board.sh(
            f"{LUMA_PYTHON} /tmp/program.py >/tmp/log 2>&1 & echo $!"))

    def send(self, screen: str) -> None:
        """Have the program draw a screen, and wait until its call returns."""
        with self.board.open("/tmp/screen", os.O_WRONLY) as file:
            file.write(screen.encode())
        self.board.get("/tmp/done")

    def send_status(self, number: int) -> None:
        """Have the program draw a status screen."""
        self.send("\n".join(status_rows(number)))

    def send_frame(self, dots: Dots) -> None:
        """Have the program show a picture."""
        frame = bytearray(1024)
        for x, y in dots:
            frame[16 * y + x // 8] |= 0x80 >> x % 8
        self.board.put("/tmp/frame", bytes(frame))
        self.send("/tmp/frame")

    def write_status(self, number: int) -> None:
        """Write a status screen to /dev/lcd, and check what it shows."""
        rows = status_rows(number)
        self.board.put("/dev/lcd", "\f" + "\n".join(rows))
        shown = [row.rstrip() for row in OURS.glass(self.board).text]
        if shown[:len(rows)] != rows:
            raise Failure(f"st7565fb shows {shown}, not {rows}")


def write(fb: Framebuffer, dots: Dots) -> int:
    """Write a frame, and return the board's clock at the start."""
    frame = fb.encode(dots)
    fb.seek(0)
    fb.write(frame)
    return fb.agent.began


def row(what: str, ours: float, goal: float | None, floor: str = "",
        **others: float) -> Result:
    """Return a row of times, with the other drivers' by name."""
    return Result(
        what, f"{ours:.2f} ms", f"{goal:.2f} ms" if goal else "",
        ours <= goal if goal else None, floor=floor, stock=", ".join(
            f"{name} {ms:.1f} ms" for name, ms in others.items()))


def measure(board: Board) -> Iterator[Result]:
    """Yield the figures. /dev/fb1 is ours, and /dev/fb2 is ssd1307fb's."""
    bench = Bench(board)
    refresh_ms = "/sys/class/misc/lcd/device/refresh_ms"
    # Repairs use the bus whether or not a program draws, and have a row.
    board.put(refresh_ms, "0")
    board.sh("mkfifo /tmp/screen /tmp/done")
    text = bench.bus_time(OURS, bench.write_status)

    pid = bench.start(OUR_DEVICE.format(path="/dev/fb1"))
    drawn = bench.bus_time(OURS, bench.send_status)
    screen = OURS.glass(board).lit
    board.sh(f"kill {pid}")
    board.check()

    bench.start(LUMA_DEVICE)
    luma = bench.bus_time(LUMAS, bench.send_status)
    bench.expect(LUMAS, screen)
    luma_frame, luma_sensor = bench.frames(LUMAS, bench.send_frame)
    # Its start-up has a value that the data sheet does not list.
    board.violations()

    with Framebuffer(board, "/dev/fb2") as fb:
        # Its write() sends the whole frame, whatever has changed.
        kernel = bench.bus_time(KERNELS, lambda number: write(
            fb, screen ^ {(127, number)}))
        kernel_frame, kernel_sensor = bench.frames(
            KERNELS, lambda dots: write(fb, dots))
        kernel_shown = bench.until_shown(KERNELS, fb)
    with Framebuffer(board, "/dev/fb1") as fb:
        shown = bench.until_shown(OURS, fb)
        frame, sensor = bench.frames(OURS, lambda dots: write(fb, dots))

    board.put(refresh_ms, "5000")
    I2cBus().configure(board)
    board.sleep(60)
    idle = I2cBus().traffic(board, 0x3c)
    repair = (idle.transfers * FRAME + idle.bytes * BYTE) * CLOCK_NS / MS / 60
    board.check()

    floor = f"{WIRE_MS:.2f} ms"
    yield row("status screen on /dev/lcd: bus used", text, luma / 20,
              luma=luma, ssd1307fb=kernel)
    yield row("status screen drawn by luma on Panel: bus used", drawn,
              luma / 10, luma=luma, ssd1307fb=kernel)
    yield row("whole frame: bus used", frame, 1.1 * WIRE_MS, floor,
              luma=luma_frame, ssd1307fb=kernel_frame)
    yield row("whole frame: write() until shown", shown, 1.1 * WIRE_MS, floor,
              ssd1307fb=kernel_shown)
    yield row("a sensor's longest read", sensor, SENSOR_GOAL_MS,
              luma=luma_sensor, ssd1307fb=kernel_sensor)
    yield row("repairs: bus used in each second", repair, None)


def run(kernel: Kernel) -> Iterator[Result]:
    """Yield our figures, with the others' in the column for the stock's."""
    setup = Setup((f"dtoverlay={LINE},text",), (OURS, LUMAS, KERNELS, SENSOR),
                  source=stock_node(0x3e), cmdline=QUIET,
                  share=userland.share(), host_folder=luma_folder())
    with Board(kernel, setup) as board:
        userland.furnish(board).load("st7565fb", "ssd1307fb", "i2c_dev")
        yield from measure(board)
