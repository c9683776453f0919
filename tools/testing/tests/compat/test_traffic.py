# SPDX-License-Identifier: GPL-2.0-only
"""A program's own driver code, under the runner with MONOLCD_SIMULATE."""

import os

import pytest

from board import tutorials
from compat import drivers
from compat.host import run_with
from monolcd.cli.setup.hardware.header import PIN_OF_GPIO
from monolcd.compat.traffic.gpio import GPIO_OF_PIN

BACKPACK = tutorials.BACKPACK + tutorials.TEXT
# These hide the host's own libraries, and print what reaches them.
LIBRARIES = {
    "smbus2.py": """
class SMBus:
    def __init__(self, bus): pass
    def write_byte(self, address, value): print("real", hex(address), value)
""",
    "smbus.py": ""}


@pytest.fixture
def run(tmp_path):
    def run(*lines, files=None, **variables):
        """Return the rows of the last screen, and what else was printed."""
        status, output, errors = run_with(
            tmp_path, "\n".join(lines), files or {}, MONOLCD_SIMULATE="16x2",
            **variables)
        assert (status, errors) == (0, "")
        *printed, _, first, second, _ = output.splitlines()
        return [first[1:-1].rstrip(), second[1:-1].rstrip()], printed

    return run


@pytest.mark.parametrize("driver, start", [
    (tutorials.BACKPACK, "start()"),
    (tutorials.BACKPACK.replace("import smbus", "from Adafruit_PureIO import "
                                "smbus"), "start([3, 3, 3, 2, 0x28])"),
    (tutorials.BACKPACK.replace("0x27", "0x38").replace("(1)", "(0)"),
     "start()"),
    (drivers.MCP23008, "start()"),
    ("ADDRESS = 0x20" + drivers.PLATE, "start()"),
    (drivers.ST7032, "start([0x38])"),
    (tutorials.GPIO.replace("6, 13, 19, 26", "25, 24, 23, 18"), "start()"),
    (drivers.EIGHT_LINES, "start([0x30, 0x30, 0x38])"),
    (drivers.EIGHT_LINES.replace("in enumerate(DATA):", "in [*enumerate(DATA)]"
                                 "[::-1]:"), "start([0x30, 0x30, 0x38])"),
    (drivers.LGPIO, "start()")],
    ids=["smbus", "PureIO", "0x38 on bus 0", "MCP23008", "MCP23017", "ST7032",
         "four lines", "eight lines", "D7 first", "lgpio"])
def test_any_wiring_reaches_a_simulated_display(run, driver, start):
    rows, _ = run(driver, tutorials.TEXT, start, "show('Level 100', 0)",
                  "show('Level 7', 0); show('21\\xdfC \\xe1', 1)")
    assert rows == ["Level 700", "21°C ä"]


def test_a_driver_file_runs_as_its_owner_has_edited_it(run):
    edited = BACKPACK + r"""
class LCD:
    def __init__(self, clear=True):
        start() if clear else None

    def lcd_display_string(self, text, line):
        show(text.replace("µ", chr(0xe4)).ljust(16), line - 1)

    def write(self, byte, mode):
        send(byte, mode)
"""
    rows, _ = run("from lcddriver import LCD",
                  "lcd = LCD()",
                  "lcd.lcd_display_string('Level 100', 1)",
                  "lcd.lcd_display_string('Level 7', 1)",
                  "lcd = LCD(clear=False)",
                  "lcd.lcd_display_string('Süß 1µ 2°' + chr(223), 2)",
                  "lcd.write(0xcf, 0); lcd.write(0xf4, 1)",
                  files={"lcddriver.py": edited})
    assert rows == ["Level 7", "Süß 1\N{GREEK SMALL LETTER MU} 2°°     Ω"]


def test_a_program_that_relies_on_an_earlier_ones_start_up(run):
    assert run(BACKPACK, "show('Hello', 1)")[0] == ["", "Hello"]


def test_threads_garble_nothing(run):
    rows, _ = run(BACKPACK, """
import threading
from monolcd.compat.traffic import module

module.OWN_ADDRESS_SECONDS = 1000
start()
# The threads take turns after each write.
turns = threading.Barrier(2)
write = set_pins
def set_pins(levels):
    write(levels)
    turns.wait()

threads = [threading.Thread(target=show, args=arguments)
           for arguments in (("upper", 0), ("lower", 1))]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
""")
    assert rows == ["upper", "lower"]


def test_only_the_drivers_own_short_sleeps_are_skipped(run):
    """The sensor shares the driver's function, and has the other library."""
    rows, printed = run(BACKPACK, """
def wait(seconds):
    sleep(seconds)

start()
vars(time.sleep)["_sleep"] = print
show("a", 0)
sleep(0.001)
wait(0.002)
ADDRESS = 0x48
set_pins(1)
""", files=LIBRARIES)
    assert rows[0] == "a"
    assert printed == ["0.001", "0.002", "real 0x48 9", "0.0001"]


@pytest.mark.parametrize("call", [
    "subprocess.check_output('i2cdetect -y 1 | cat', shell=True, text=True)",
    "subprocess.check_output(['bin/i2cdetect', '-y', '1'], text=True)"])
def test_i2cdetect_shows_the_displays_address(run, tmp_path, call):
    table = "20: UU -- -- -- -- -- -- UU -- 29"
    command = tmp_path / "bin/i2cdetect"
    command.parent.mkdir()
    command.write_text(f"#!/bin/sh\necho '{table}'\n")
    command.chmod(0o755)
    _, printed = run("import smbus, subprocess", f"print({call}, end='')",
                     PATH=f"{command.parent}:{os.environ['PATH']}")
    assert printed == ["20: UU -- -- -- -- -- -- 27 -- 29"]


def test_the_headers_pins_are_those_that_setup_knows():
    assert GPIO_OF_PIN == {pin: gpio for gpio, pin in PIN_OF_GPIO.items()}
