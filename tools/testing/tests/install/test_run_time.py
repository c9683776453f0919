# SPDX-License-Identifier: GPL-2.0-only
"""Overlays that are loaded and removed while the kernel runs."""

import contextlib
import re
from dataclasses import replace

import pytest

from board.character import Character
from board.devicetree import at_run_time
from board.fbdev import NO_MONITOR
from board.lights import Plate
from board.machine import Setup
from board.panel import MODULES
from board.userland import furnish
from install import manual

pytestmark = pytest.mark.kernel("debug")

LCD = Character(data=(6, 5, 19, 26), light_pwm=1, contrast_pwm=0)
BACKPACK = Character.on_backpack(0x3f, name="backpack", columns=16, rows=2)
# Mirrored and shifted, as the page's second try has it
PANEL = replace(MODULES["nhd-c12864"], top_common=63, commons_fall=True)


@pytest.fixture
def board(boot):
    board = boot(Setup(parts=(LCD, BACKPACK, PANEL), source=NO_MONITOR))
    board.load("st7066", "st7565fb")
    return board


@contextlib.contextmanager
def loaded(board, *config):
    """As by dtoverlay, until the drivers have taken every display."""
    uses = re.split(r"(?:^|,)dtoverlay=",
                    ",".join(config).replace("dtparam=", ""))[1:]
    with contextlib.ExitStack() as stack:
        for use in uses:
            stack.enter_context(board.overlay(at_run_time(*use.split(","))))
        for _ in range(50):
            bound = board.sh("ls -d /sys/class/misc/lcd*/device/rom "
                             "/sys/class/graphics/fb[0-9]", check=False)
            if len(re.findall("^/sys", bound, re.M)) == len(uses):
                break
            board.sleep(0.1)
        else:
            pytest.fail(f"{config}: {bound}{board.log()[-2000:]}")
        yield


def test_trying_a_setting(board):
    seen = []
    with contextlib.ExitStack() as stack:
        for line in manual.blocks("overlays.md", "sh")[2].splitlines():
            if line == manual.command("overlays.md", "sudo dtoverlay -r"):
                stack.close()
                assert not board.exists("/dev/fb0")
            elif line.startswith("sudo dtoverlay"):
                stack.enter_context(loaded(
                    board, "dtoverlay=" + ",".join(line.split()[2:])))
            else:
                furnish(board).bash(line)
                seen.append(PANEL.glass(board).lit)
    assert manual.command("overlays.md", "sudo dtoverlay st7565-fb")
    stem = {(10, y) for y in range(4, 20)}
    assert not stem <= seen[0] and stem | {(0, 0), (127, 63)} <= seen[1]


def test_character_modules_come_and_go(board):
    for word in "once", "again":
        with loaded(board, "dtoverlay=st7066-i2c-lcd,lcd2,addr=0x3f",
                    "dtparam=display_width=16,display_height=2",
                    "dtoverlay=st7066-lcd,contrast=51,pin_bl_pwm=13,pin_d5=5"):
            board.sh(f"echo {word} >/dev/lcd; echo {word} 2 >/dev/lcd2")
            glass = LCD.glass(board)
            assert (glass.text[0].rstrip(), glass.backlight) == (word, 1)
            assert glass.contrast == pytest.approx(0.2, abs=0.002)
            assert BACKPACK.glass(board).text[0].rstrip() == f"{word} 2"
            assert board.get("/sys/devices/platform/auxdisplay-2/of_node/"
                             "display-width-chars") == b"\0\0\0\x10"
        assert not board.exists("/dev/lcd") and not board.exists("/dev/lcd2")


def test_the_drivers_take_every_line_of_the_manual(board):
    """This board has no plate."""
    configs = {config for page in manual.PAGES
               for config in manual.configurations(page)
               if "plate" not in config[0]}
    assert len(configs) > 30
    for config in sorted(configs):
        with loaded(board, *config):
            pass
    # The modules on this board are not wired as all those lines say.
    board.violations()
    board.check()
    board.usable = False


@pytest.mark.parametrize("line", [
    "dtoverlay=st7066-lcd,pin_power=16,pin_bl_pwm=13,pin_d5=5",
    "dtoverlay=st7066-i2c-lcd,addr=0x3f,pin_power=16",
    "dtoverlay=st7565-fb,power_pin=16,led_pin=17",
    "dtoverlay=st7066-adafruit-plate,pin_power=16"])
def test_a_display_goes_before_what_it_uses(boot, line):
    parts = (Plate(),) if "plate" in line else (LCD, BACKPACK, PANEL)
    board = boot(Setup(parts=parts, source=NO_MONITOR))
    board.load("st7066", "st7565fb")
    with loaded(board, line):
        pass
    assert not re.search("still requested|REMOVING", board.log())
    board.violations()
    board.check()
    board.usable = False
