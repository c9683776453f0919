# SPDX-License-Identifier: GPL-2.0-only
"""A program's own driver code, under the runner and with no driver bound."""

import errno
from dataclasses import replace

import pytest

from board import tutorials, userland
from board.character import Character
from board.host import ROOT
from board.i2c import I2cBus, Neighbour
from board.lights import Plate
from board.machine import Setup
from board.panel import Panel
from compat import drivers
from compat.server import Raised, Server
from display import Display, trimmed

SMALL = dict(columns=16, rows=2)
PARTS = {
    "backpack": Character.on_backpack(name="backpack"),
    "mjkdz": Character.on_backpack(
        0x3f, name="mjkdz", data=(0, 1, 2, 3), enable=(4,), rw=5, rs=6,
        light=7, light_active_low=True, **SMALL),
    "mcp23008": Character.on_backpack(0x20, name="mcp23008",
                                      expander="mcp23008", **SMALL),
    "st7032": Character.on_i2c("st7032", name="st7032"),
    "gpio": Character("lcd"),
    "wide": Character("wide", data=drivers.WIDE, rs=4, enable=(5,), rw=12,
                      light=16, **SMALL),
}
PLATE = Plate("plate", backpack=0x21)
# No driver is bound to this one.
FREE_PLATE = replace(PLATE, name="free-plate", backpack=0x22)
SENSOR = Neighbour()
PANEL = Panel(dc=2, reset=3)
CONFIG = ("dtoverlay=st7066-lcd", "dtoverlay=st7066-adafruit-plate,lcd1,"
          "addr=0x21", "dtoverlay=st7565-fb,dc_pin=2,reset_pin=3")
SOURCE = "".join(part.device(i2c=bool(part.address))
                 for name, part in PARTS.items() if name != "gpio")
# Text, a glyph, ROM codes, text past the row's end, a shift and the cursor
DRAW = r"""
send(0x48)
for dots in (4, 14, 21, 4, 4, 4, 4, 0):
    send(dots, True)
show("Level 100, and more text", 0)
show("Level 7", 0)
show("\1 21\xdfC \xe4\xf4~", 1)
send(0x1c)
send(0x0e)
"""


class OverlaysDisplay(Display):
    name = "auxdisplay"


class Rig:
    def __init__(self, boot):
        parts = *PARTS.values(), PLATE, FREE_PLATE, SENSOR, PANEL
        self.board = board = boot(Setup(CONFIG, parts, SOURCE,
                                        share=userland.share()))
        self.runner = Server(board, "runner")
        self.plain = Server(board, "plain")
        if not self.runner.is_running:
            userland.furnish(board).load(
                "st7066", "st7565fb", "i2c_dev", "pinctrl_mcp23s08_i2c",
                "leds_gpio", "gpio_keys_polled")
            board.sh("mkdir -p /tmp/lib/RPi; sleep 3")
            board.put("/tmp/lib/RPi/GPIO.py", (
                ROOT / "tools/testing/demo/rpi_gpio.py").read_bytes())
            self.runner.start("PYTHONPATH=/tmp/lib python3 -m monolcd.compat")
            self.plain.start("PYTHONPATH=/tmp/lib python3")
        self._log = self.runner.log

    def display(self, name):
        kind = OverlaysDisplay if name == "gpio" else Display
        return kind(self.board, PARTS[name], i2c=bool(PARTS[name].address))

    def stop_repairs(self):
        """A repair hides the cursor for moments, in which a test may look."""
        self.board.sh("echo 0 | tee /sys/class/misc/lcd*/device/refresh_ms")

    @property
    def messages(self):
        return self.runner.log.removeprefix(self._log).splitlines()


@pytest.fixture
def rig(boot):
    return Rig(boot)


def looks(glass):
    """The drivers choose their own slots for glyphs, so compare the dots."""
    cells = [[glass.glyph(column, row) or code
              for column, code in enumerate(codes)]
             for row, codes in enumerate(glass.codes)]
    return cells, glass.cursor, glass.on, glass.backlight


@pytest.mark.parametrize("name, driver, start", [
    ("backpack", drivers.READING_BACKPACK, "start()"),
    ("mjkdz", drivers.MJKDZ_BY_MESSAGES, "start()"),
    ("mcp23008", drivers.MCP23008, "start()"),
    ("st7032", drivers.ST7032, "start([0x38])"),
    ("gpio", tutorials.GPIO, "start()"),
    ("wide", drivers.EIGHT_LINES, "start([0x30, 0x30, 0x38])")],
    ids=list(PARTS))
def test_the_screen_is_the_same_as_with_no_driver(rig, name, driver, start):
    display = rig.display(name)
    program = [driver, tutorials.TEXT, start, DRAW]
    if "receive" in driver:
        program += ["result = [receive()]", "send(0x86)",
                    "result += [receive(True), receive(True), receive()]"]
    if "GPIO" in driver:
        program += ["GPIO.cleanup()"]

    display.control("forgive")
    display.unbind()
    expected_result = rig.plain.run(*program, wait=0.01)
    expected = display.glass
    assert expected.text[0][1:12] == "Level 700, "
    display.bind()
    rig.board.sleep(1)
    rig.stop_repairs()
    display.write("\fold\ntext")
    display.control("strict")

    assert rig.runner.run(*program, wait=0.1) == expected_result
    assert looks(display.glass) == looks(expected)
    assert rig.messages == []


def test_the_plate_with_its_buttons_and_leds(rig):
    found = []
    rig.stop_repairs()
    rig.board.control(FREE_PLATE, "forgive")
    for server, plate in (rig.plain, FREE_PLATE), (rig.runner, PLATE):
        server.run(f"ADDRESS = {plate.address}", drivers.PLATE, tutorials.TEXT,
                   "start()", DRAW, wait=1)
        pressed = []
        for buttons in ["select", "left"], []:
            plate.hold(rig.board, *buttons)
            pressed.append(server.run("result = buttons()", wait=0.1))
        found.append((looks(plate.glass(rig.board)), plate.colour(rig.board),
                      pressed))
        server.run("port_a = 0xc0; show('dark', 0)", wait=0.2)
        assert plate.colour(rig.board) == (0, 0, 0)
    assert found[0][1:] == ((255, 0, 0), [0b10001, 0])
    assert found[1] == found[0]


def test_a_sensor_beside_the_display_gets_its_traffic_and_its_time(rig):
    I2cBus().configure(rig.board)
    waited, answer = rig.runner.run(
        tutorials.BACKPACK, tutorials.TEXT, "start(); show('Light', 0)",
        "import smbus2",
        "bus.write_byte_data(0x48, 1, 2)",
        "began = time.monotonic(); sleep(0.004)",
        "waited = time.monotonic() - began",
        "answer = smbus2.i2c_msg.read(0x48, 3)",
        "smbus2.SMBus(1).i2c_rdwr(smbus2.i2c_msg.write(0x48, [0]), answer)",
        "result = waited, [bus.read_word_data(0x48, 0), *answer]", wait=0.1)
    assert waited >= 0.004
    assert answer == [0, 0, 0, 0]
    traffic = I2cBus().traffic(rig.board, SENSOR.address)
    assert (traffic.transfers, traffic.bytes) == (3, 2 + 4 + 3)
    assert rig.display("backpack").rows == ["Light"]


def test_clear_and_the_same_text_does_not_blink_byte_by_byte(rig):
    display = rig.display("backpack")
    draw = "clear(); show('Level 100', 0); show('of 200', 1)"
    rig.runner.run(tutorials.BACKPACK, tutorials.TEXT, "start()", draw,
                   wait=0.1)
    display.control("film")
    rig.runner.run(f"for _ in range(25): {draw}", wait=0.1)
    assert [trimmed(frame) for frame in display.part.film(rig.board)] == [
        ["Level 100", "of 200"]]


def test_other_wiring_is_named_and_reaches_the_real_libraries(rig):
    display = rig.display("gpio")
    display.write("\fkept")
    rig.board.put("/tmp/lib/other.py", f"""{tutorials.BACKPACK}
ADDRESS = 0x26
for _ in range(2):
    try:
        send(0x33)
    except OSError as error:
        print(error.errno, flush=True)
{tutorials.GPIO.replace("20, 21,", "7, 8,")}{tutorials.TEXT}
start()
show("lost", 0)
print(GPIO.input(7), GPIO.input(8))
""")
    address, *errors, pins, levels = rig.board.sh(
        "python3 -m monolcd.compat /tmp/lib/other.py 2>&1").splitlines()
    assert errors == [str(errno.EREMOTEIO)] * 2
    assert "uses address 0x26 of I2C bus 1, but" in address
    assert "is at address 0x27 of I2C bus 1" in address
    assert (levels, display.rows) == ("1 0", ["kept"])
    data = "pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26"
    assert f"uses a module on pin_rs=7,pin_en=8,{data}, but" in pins
    assert f"/dev/lcd is on pin_rs=20,pin_en=21,{data}" in pins


def test_a_program_that_drives_the_panel_is_told(rig):
    rig.board.put("/tmp/lib/spidev.py", """
class SpiDev:
    def open(self, bus, device):
        open(f"/dev/spidev{bus}.{device}", "rb")
""")
    with pytest.raises(Raised, match="FileNotFoundError"):
        rig.runner.run("import importlib; importlib.invalidate_caches()",
                       "import spidev; spidev.SpiDev().open(0, 0)")
    with pytest.raises(Raised, match="busy"):
        rig.runner.run("import RPi.GPIO as GPIO; GPIO.setmode(GPIO.BCM)",
                       "GPIO.setup(2, GPIO.OUT)")
    for line, what in zip(rig.messages, ("/dev/spidev0.0", "GPIO 2"),
                          strict=True):
        assert f"uses {what}, which the driver of /dev/fb" in line
        assert "monolcd.Panel()" in line


def test_a_driver_file_reaches_the_display_whatever_its_wiring(rig):
    rig.board.put("/tmp/runner/lcddriver.py", tutorials.BACKPACK.replace(
        "0x27", "0x38").replace("SMBus(1)", "SMBus(0)") + tutorials.TEXT)
    rig.runner.run("import importlib; importlib.invalidate_caches()",
                   "import lcddriver; lcddriver.start()",
                   "lcddriver.show('Grüße', 0)", wait=0.1)
    assert (rig.display("gpio").rows, rig.messages) == (["Grüße"], [])
