# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m monolcd.compat, on the host. Here it needs no display."""

import pytest

from compat.host import python, run_with

NEVER_RUN = "raise SystemExit('the real file was imported')\n"


@pytest.mark.parametrize("program", [
    "import sys, beside; print(sys.argv, sys.path, __name__, __file__, "
    "__package__, __spec__, input())",
    "import sys; sys.exit(7)",
    "import sys; sys.exit('a message')",
    "def f():\n    {}['key']\ntry:\n    f()\nfinally:\n    1 / 0",
    "print('no closing quote)",
    "raise KeyboardInterrupt",
    "import sys, traceback\n"
    "sys.excepthook = lambda *error: traceback.print_tb(error[2])\n1 / 0",
    "import atexit, pickle\nclass A: pass\n"
    "atexit.register(lambda: print(pickle.dumps(A())))",
    "def f(a: 1 + 1): pass\nprint(f.__annotations__)",
    "# coding: latin-1\nprint(ascii('\xb0'))"],
    ids=["arguments", "status", "message", "traceback", "syntax", "Ctrl-C",
         "own hook", "main module", "annotations", "encoding"])
def test_a_program_runs_as_under_python_itself(tmp_path, program):
    (tmp_path / "app").mkdir()
    (tmp_path / "app/beside.py").touch()
    (tmp_path / "app/program.py").write_text(program, encoding="latin-1")
    arguments = "app/program.py", "--help", "two words", "-m"
    assert (python(tmp_path, "-m", "monolcd.compat", *arguments)
            == python(tmp_path, *arguments))


def test_imports_are_answered_although_the_files_are_there(tmp_path):
    """RPLCD is replaced, and a driver file only if it is missing."""
    program = """
import RPLCD, RPLCD.i2c, RPLCD.pigpio, RPLCD.common
from RPLCD import CharLCD, cleared, cursor, gpio
import I2C_LCD_driver, lcddriver, lib.lcddriver
from RPi_I2C_driver import *
classes = (CharLCD, RPLCD.i2c.CharLCD, gpio.CharLCD, RPLCD.pigpio.CharLCD,
           lcd, lcddriver.lcd, I2C_LCD_driver.lcd, lib.lcddriver.lcd)
print(*sorted({each.__module__ for each in classes}))
sleep(0)
"""
    files = {"RPLCD/__init__.py": NEVER_RUN, "RPLCD/i2c.py": NEVER_RUN,
             "RPLCD/common.py": "", "lib/lcddriver.py": "class lcd: pass",
             "I2C_LCD_driver.py": "import smbus, RPi.GPIO\nclass lcd: pass"}
    assert run_with(tmp_path, program, files) == (
        0, "I2C_LCD_driver lib.lcddriver monolcd.compat.lcddriver "
        "monolcd.compat.rplcd\n", "")


def test_a_python_that_the_program_starts_is_served_too(tmp_path):
    program = """
import os, subprocess, sys
os.environ["PYTHONPATH"] += os.pathsep + "site"
subprocess.run([sys.executable, "-B", "-c",
                "import RPLCD; print(RPLCD.CharLCD.__module__)"])
"""
    files = {"site/sitecustomize.py": "print('its own')"}
    assert run_with(tmp_path, program, files) == (
        0, "its own\nmonolcd.compat.rplcd\n", "")


def test_a_missing_gpio_library_stays_missing_if_there_is_another(tmp_path):
    program = "try:\n import lgpio\nexcept ImportError:\n print('missing')"
    assert run_with(tmp_path, program, {"RPi/__init__.py": ""}) == (
        0, "missing\n", "")


def test_other_drivers_are_left_alone(tmp_path):
    files = {"drivers/__init__.py": "print('its own')"}
    assert run_with(tmp_path, "import drivers", files) == (0, "its own\n", "")


@pytest.mark.parametrize("arguments, message", [
    ((), "usage: python3 -m monolcd.compat PROGRAM"),
    (("absent.py",), "cannot open absent.py: No such file")])
def test_without_a_program(tmp_path, arguments, message):
    status, _, errors = python(tmp_path, "-m", "monolcd.compat", *arguments)
    assert status == 2
    assert message in errors
