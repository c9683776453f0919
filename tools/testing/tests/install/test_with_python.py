# SPDX-License-Identifier: GPL-2.0-only
"""monolcd test and the Python recipes, on a headless Pi with Debian's Python.

The tests are steps on two boards, and run in order.
"""

import pytest

from board.character import Character
from board.fbdev import NO_MONITOR
from board.i2c import PLAIN_I2C, I2cBus
from board.lights import Pca9633, Plate
from board.machine import Setup
from board.panel import Panel
from board.userland import CONFIG, furnish, share
from install import manual
from monolcd import VERSION

pytestmark = pytest.mark.clients

LCD, PANEL = Character(), Panel()
GROVE, LIGHT = Character.on_i2c("aip31068", name="grove"), Pca9633()
ON_THE_BUS = (
    GROVE, LIGHT, Plate(name="plate", backpack=0x22),
    Character.on_backpack(0x3f, name="pcf"),
    Character.on_backpack(0x21, name="mcp", expander="mcp23008"))
BROKEN = (
    "dtoverlay=st7066-lcd,contrast=45",
    "dtoverlay=st7565-fb",
    "dtoverlay=st7066-i2c-lcd,lcd1",
    "dtoverlay=st7066-i2c-lcd,lcd2,addr=0x26,refresh_ms=5",
    "dtoverlay=st7066-i2c-lcd,lcd3,addr=0x25,pin_contrast=18",
    "dtoverlay=st7565-fb,spi0-1,dc_pin=40,no_reset",
    "dtoverlay=st7565-fb,spi1-0,dc_pin=41,no_reset,led_pin=42")
# What no overlay of ours would make
STRANGERS = """
&gpio { hog { gpio-hog; gpios = <40 0>; input; line-name = "relay"; }; };
/ { bare { compatible = "vishay,lcd-012n002a", "sitronix,st7066u"; }; };"""
COLOURS = ("dtoverlay=st7066-i2c-lcd,aip31068,rgb-grove-v4",
           "dtoverlay=st7565-fb,no_console")
SCAN_FOR_SIX_SECONDS = """
import time
from monolcd.cli.setup.i2c_bus import Bus
from monolcd.cli.setup.i2c_scan import look_at

with Bus(1) as bus:
    end = time.monotonic() + 6
    while time.monotonic() < end:
        print(look_at(bus, 0x21).status.name)
        time.sleep(0.02)
"""
# The pauses put the writes at different times between two repairs.
SCAN_AFTER_EACH_WRITE = """
import time
from pathlib import Path
from monolcd.cli.setup.i2c_bus import Bus
from monolcd.cli.setup.i2c_scan import look_at

with Bus(1) as bus:
    for tenths in range(0, 30, 2):
        time.sleep(tenths / 10)
        Path("/dev/lcd").write_text(f"\\fHello {tenths}")
        print(look_at(bus, 0x21).status.name)
"""


def start(boot, config, parts, source=""):
    return furnish(boot(Setup(config, parts, source=NO_MONITOR + source,
                              share=share("python3-pygame"))))


@pytest.fixture
def broken(boot):
    return start(boot, BROKEN, (LCD, PANEL, *ON_THE_BUS), STRANGERS)


@pytest.fixture
def sound(boot):
    board = start(boot, COLOURS, (GROVE, LIGHT, PANEL))
    board.load("st7066", "st7565fb", "leds_pca963x", "ledtrig_default_on")
    board.sh("ln -sf fb0 /dev/fb-st7565")
    return board


def test_headers_then_dkms(broken):
    release = broken.sh("uname -r").strip()
    broken.sh(f"mkdir -p /lib/modules/{release}/kernel /usr/src/monolcd-1.0")
    assert f"sudo apt install linux-headers-{release}\n" in broken.sh(
        "! monolcd test")
    broken.sh(f"cd /lib/modules/{release}; mkdir build; touch build/Makefile")
    assert f"sudo dkms install monolcd/1.0 -k {release}\n" in broken.sh(
        "! monolcd test /dev/lcd")


def test_each_display_gets_its_cause(broken):
    broken.load("st7066", "st7565fb")
    broken.sleep(1)
    text = broken.bash("! " + manual.command("install.md", "monolcd test"))
    for cause in (
            "/dev/lcd1 does not answer",
            "lcd@27: nothing answers at 0x27: check its wires and supply, "
            "then run: monolcd detect",
            f"lcd@26: {CONFIG}:4: refresh_ms is 5, must be 100 to",
            "lcd@25: PWM channel 0 (pwms) is held by /auxdisplay",
            "/bare: the driver refuses it: data-gpios has 0 lines",
            "display@1: GPIO 40 (dc-gpios) is held by 'relay'",
            "/spi1/display@0: it waits for /st7565-spi1.0-backlight: it has "
            "no driver: sudo modprobe",
            "/spi0/display@0: the console draws on this panel; to keep it "
            "off, add this to the dtoverlay line: ,no_console"):
        assert cause in text


@pytest.mark.parametrize("quirks", (0, 0x40), ids=("pi4", "no-empty-writes"))
def test_detect(broken, quirks):
    bus = I2cBus()
    broken.load("i2c_dev", "st7066")
    bus.configure(broken, offers=PLAIN_I2C, quirk_flags=quirks)
    command = manual.command("troubleshooting.md", "monolcd detect")
    text = broken.bash(f"{command} --allow-write" if quirks else command)
    assert [line.strip() for line in text.splitlines() if "=" in line] == [
        "dtoverlay=st7066-i2c-lcd,mcp23008,addr=0x21",
        "dtoverlay=st7066-adafruit-plate,addr=0x22",
        "dtoverlay=st7066-i2c-lcd,aip31068,rgb-grove-v4",
        "dtoverlay=st7066-i2c-lcd,aip31068", "dtoverlay=st7066-i2c-lcd,st7032",
        "dtoverlay=st7066-i2c-lcd,addr=0x3e",
        "dtoverlay=st7567-i2c-fb,text,addr=0x3e",
        "dtoverlay=st7066-i2c-lcd,addr=0x3f", "dtoverlay=st7567-i2c-fb,text"]
    assert "0x27: nothing answers, though /dev/lcd1 is set up" in text
    assert f"Replace line 3 of {CONFIG} with it." in text
    probe = bus.traffic(broken, 0x3e)
    assert (probe.reads, probe.bytes) == (0, bool(quirks))


def test_check_names_the_line_whose_address_is_dead(broken):
    broken.load("st7066")
    broken.sleep(1)
    assert "nothing answers at 0x27; replace line 3" in broken.sh(
        "! monolcd check")


@pytest.fixture
def wrong_expander(boot):
    """An MCP23008, which the driver treats as a PCF8574."""
    board = start(boot, ("dtoverlay=st7066-i2c-lcd,addr=0x21",),
                  ON_THE_BUS[-1:])
    board.load("i2c_dev", "st7066")
    board.sleep(1)
    yield board
    # The driver writes to registers that do not exist, until it is unloaded.
    board.unload("st7066")
    board.violations()


def test_an_mcp23008_under_a_pcf8574s_line(wrong_expander):
    text = wrong_expander.sh("monolcd detect")
    assert "takes this for a PCF8574, which it is not" in text
    assert "mcp23008,addr=0x21" in text and "Replace line 1" in text


@pytest.mark.parametrize(
    "program", (SCAN_FOR_SIX_SECONDS, SCAN_AFTER_EACH_WRITE),
    ids=("during-a-repair", "just-after-a-write"))
def test_every_scan_notices_the_wrong_expander(wrong_expander, program):
    wrong_expander.put("/tmp/scan.py", program)
    statuses = wrong_expander.sh("python3 /tmp/scan.py").split()
    assert set(statuses) == {"WRONG_CHIP"}


def test_an_overlay_that_is_not_loaded(sound):
    assert "2 displays, nothing wrong" in sound.bash(
        manual.command("install.md", "monolcd check"))
    sound.sh(f"cp {CONFIG} /tmp; echo dtoverlay=st7066-lcd,lcd1 >>{CONFIG}")
    assert "is not loaded: sudo reboot" in sound.sh("! monolcd test")
    sound.sh(f"sed -i '$i[none]' {CONFIG}")
    assert f"{CONFIG}:4: [none] hides this line" in sound.sh("monolcd test")
    sound.sh("cp /tmp/config.txt /boot/firmware")


def test_what_a_report_from_real_hardware_has(sound):
    sound.load("i2c_dev")
    text = sound.bash(manual.recipe("What to run") + "true")
    for expected in (f"monolcd {VERSION}", sound.sh("uname -r"), *COLOURS,
                     "2 displays, nothing wrong", "/dev/lcd has it"):
        assert expected in text
    assert GROVE.glass(sound).text[1].startswith("2")
    sound.sh(r"printf '\f' >/dev/lcd")


def test_colours(sound):
    assert LIGHT.colour(sound) == (255, 255, 255)
    sound.bash(manual.command("overlays.md", "echo 0 > /sys/class/leds"))
    sound.sleep(0.1)
    assert LIGHT.colour(sound) == (255, 255, 0)


def test_recipes(sound):
    def run_recipe(text):
        sound.put("/tmp/recipe.py", text)
        libraries = "/usr/lib/aarch64-linux-gnu"
        sound.sh(f"LD_LIBRARY_PATH={libraries}/blas:{libraries}/lapack:"
                 f"{libraries}/pulseaudio python3 /tmp/recipe.py")
        return PANEL.glass(sound).lit

    border = {(x, y) for x in range(128) for y in range(64)
              if x in (0, 127) or y in (0, 63)}
    run_recipe(manual.recipe("Without the library", "python.md"))
    assert [row.rstrip() for row in GROVE.glass(sound).text] == ["Küche",
                                                                 "21.5°C"]

    lit = run_recipe(manual.recipe("pygame 2", "python.md"))
    assert border | {(40, 32), (21, 32), (40, 50)} < lit
    assert len(lit - border) == pytest.approx(3.14 * 20 * 20, rel=0.03)
