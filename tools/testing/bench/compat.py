# SPDX-License-Identifier: GPL-2.0-only
"""Old programs under monolcd.compat, beside the same with no driver bound.

An RPLCD program draws a status screen on a 20x4 with a backpack, at 100 kHz,
and so does Debian's luma.lcd. Driver code in the style of the tutorials draws
a 16x2, on a backpack and on GPIOs. Three characters change each time.
"""

import os
import statistics
from collections.abc import Callable, Iterator

from board import tutorials, userland
from board.character import Character
from board.host import ROOT, Failure
from board.i2c import I2cBus
from board.kernels import Kernel
from board.machine import Board, Setup

from .character import BYTE, FRAME, RUNS, STATUS
from .measure import MS, QUIET, Result

OURS = Character.on_backpack(0x27, name="ours")
# No driver is bound to this one.
LUMAS = Character.on_backpack(0x26, name="luma", oscillator=270000)
SMALL = Character.on_backpack(0x3f, name="small", columns=16, rows=2)
ON_GPIOS = Character("gpio", columns=16, rows=2)
CONFIG = ("dtoverlay=st7066-i2c-lcd",
          "dtoverlay=st7066-i2c-lcd,lcd1,addr=0x3f,16x2",
          "dtoverlay=st7066-lcd,lcd2,16x2")
CLOCK_NS = 10_000
# A parallel bus is in use for this long with each byte, at 190 kHz.
EXECUTION_NS = 61_100
SETTLE_SECONDS = 0.2

# Each program has a function draw(rows), which this calls for each screen.
LOOP = r"""
import time
while True:
    with open("/tmp/rows") as file:
        rows = file.read().split("\n")
    began = time.monotonic_ns()
    draw(rows)
    ended = time.monotonic_ns()
    with open("/tmp/times", "w") as file:
        print(began, ended, file=file)
"""
RPLCD_PROGRAM = """
from RPLCD.i2c import CharLCD
lcd = CharLCD("PCF8574", 0x27)

def draw(rows):
    lcd.clear()
    for number, row in enumerate(rows):
        lcd.cursor_pos = (number, 0)
        lcd.write_string(row)
"""
LUMA_PROGRAM = r"""
from luma.core.interface.serial import pcf8574
from luma.lcd.device import hd44780
lcd = hd44780(pcf8574(port=1, address=0x26), width=20, height=4)

def draw(rows):
    lcd.text = "\n".join(rows)
"""
TUTORIAL_PROGRAM = tutorials.TEXT + """
start()

def draw(rows):
    for number, row in enumerate(rows):
        show(row.ljust(16), number)
"""
TUTORIAL_DRIVERS = {
    "a backpack": (SMALL, tutorials.BACKPACK.replace("0x27", "0x3f")),
    "GPIOs": (ON_GPIOS, tutorials.GPIO)}
RUNNER = "python3 -m monolcd.compat"
# What is measured, and its goal in ms
GOALS = {"program held up": 4, "bus used": 4, "shown after the last call": 50}


def draw(board: Board, part: Character, rows: list[str]) -> list[int]:
    """Have the program draw one screen. Return the times of GOALS, in ns."""
    I2cBus().configure(board)
    board.control(part, "reset")
    with board.open("/tmp/rows", os.O_WRONLY) as file:
        file.write("\n".join(rows).encode())
    began, ended = map(int, board.get("/tmp/times").split())
    board.sleep(SETTLE_SECONDS)

    glass = part.glass(board)
    if [row.rstrip() for row in glass.text] != rows:
        raise Failure(f"{part.name} shows {glass.text}, not {rows}")
    bus = (glass.counts.instructions + glass.counts.writes) * EXECUTION_NS
    if part.address:
        traffic = I2cBus().traffic(board, part.address)
        bus = (traffic.transfers * FRAME + traffic.bytes * BYTE) * CLOCK_NS
    return [ended - began, bus, max(glass.time - ended, 0)]


def small_screen(number: int) -> list[str]:
    """Return a 16x2's rows, in which three digits change with each number."""
    return [f"Level {str(number % 10) * 3} litres", "Pump is running"]


def measure(board: Board, part: Character, python: str, program: str,
            screen: Callable[[int], list[str]] = STATUS.rows) -> list[float]:
    """Return the median of each time in GOALS, in ms."""
    board.put("/tmp/program.py", program + LOOP)
    pid = int(board.sh(f"{python} /tmp/program.py >/tmp/log 2>&1 & echo $!"))
    # The first screen is drawn whole, while Python still reads its modules.
    _, *runs = (draw(board, part, screen(number))
                for number in range(RUNS + 1))
    board.sh(f"kill {pid}")
    return [statistics.median(times) / MS for times in zip(*runs)]


def measure_tutorials(board: Board) -> Iterator[Result]:
    """Yield the figures of driver code, with and without the runner."""
    board.sh("mkdir /tmp/RPi")
    board.put("/tmp/RPi/GPIO.py",
              (ROOT / "tools/testing/demo/rpi_gpio.py").read_bytes())

    def measure_each(python: str) -> list[list[float]]:
        return [measure(board, part, python, driver + TUTORIAL_PROGRAM,
                        small_screen)
                for part, driver in TUTORIAL_DRIVERS.values()]

    with_runner = measure_each(RUNNER)
    board.check()
    for part, _ in TUTORIAL_DRIVERS.values():
        board.control(part, "forgive")
    board.put("/sys/bus/i2c/drivers/st7066/unbind", SMALL.client)
    board.put("/sys/bus/platform/drivers/st7066/unbind", "auxdisplay-2")
    for wiring, (held, bus, _), (held_alone, bus_alone, _) in zip(
            TUTORIAL_DRIVERS, with_runner, measure_each("python3")):
        for what, ms, alone, goal in (
                ("program held up", held, held_alone, held_alone / 5),
                ("bus used", bus, bus_alone, GOALS["bus used"])):
            yield Result(f"Tutorial's driver on {wiring}: {what}",
                         f"{ms:.2f} ms", f"{goal:.3g} ms", ms <= goal,
                         stock=f"no driver {alone:.1f} ms")


def run(kernel: Kernel) -> Iterator[Result]:
    """Yield our figures, with luma.lcd's in the column for the stock's."""
    setup = Setup(CONFIG, (OURS, LUMAS, SMALL, ON_GPIOS), cmdline=QUIET,
                  share=userland.share("python3-luma.lcd"))
    with Board(kernel, setup) as board:
        userland.furnish(board).load("st7066", "i2c_dev")
        board.sleep(1)
        # Repairs use the bus whether or not a program draws.
        board.sh("echo 0 | tee /sys/class/misc/*/device/refresh_ms")
        board.sh("mkfifo /tmp/rows /tmp/times")
        ours = measure(board, OURS, RUNNER, RPLCD_PROGRAM)
        board.check()
        lumas = measure(board, LUMAS, "python3", LUMA_PROGRAM)
        tutorial_results = list(measure_tutorials(board))
    for (what, goal), our_ms, luma_ms in zip(GOALS.items(), ours, lumas):
        yield Result(f"RPLCD status screen: {what}", f"{our_ms:.2f} ms",
                     f"{goal} ms", our_ms <= goal,
                     stock=f"luma.lcd {luma_ms:.1f} ms")
    yield from tutorial_results
