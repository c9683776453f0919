# SPDX-License-Identifier: GPL-2.0-only
"""The model shows what drivers that we did not write mean it to show.

Those drivers also leave our devices to us, and keep their own.
"""

from dataclasses import replace

import pytest

from board import userland
from board.machine import Setup
from board.other_drivers import LUMA_PYTHON, luma_folder, stock_node
from board.panel import Chip, oled
from display import Display
from oled.rig import BOARD, PARTS
from panel.rig import noise

pytestmark = pytest.mark.kernel("6.12")


def unbound(chip, height, address):
    return replace(oled(chip, "i2c", height)[1], name=f"other-{address:x}",
                   address=address)


def broken_rules(board):
    return {line.partition(": ")[2] for line in board.violations()}


# The kernel's drivers, with a module each
STOCK = {"ssd1307fb": unbound(Chip.SSD1306, 64, 0x30),
         "ssd130x-i2c": unbound(Chip.SSD1306, 32, 0x31)}
BESIDE_STOCK = replace(
    BOARD, parts=(*BOARD.parts, *STOCK.values()),
    source=stock_node(0x30) + stock_node(0x31, "solomon,ssd1306", 32))
FB_ACTIVATE_FORCE = 128


@pytest.fixture
def board(boot):
    """The kernel's drivers come first, and could take any device."""
    board = boot(BESIDE_STOCK)
    board.load("ssd1307fb", "ssd130x_i2c", "ssd130x_spi", "st7565fb")
    return board


def test_each_driver_gets_its_own_devices(board):
    for part in PARTS.values():
        assert Display(board, part).write("\fOurs") == ["Ours"]
    for driver, part in STOCK.items():
        assert board.exists(f"/sys/bus/i2c/drivers/{driver}/"
                            + Display(board, part).name)


def test_we_leave_the_device_of_raspberry_pis_overlay_alone(board):
    display = Display(board, STOCK["ssd1307fb"])
    board.put("/sys/bus/i2c/drivers/ssd1307fb/unbind", display.name)
    with pytest.raises(OSError):
        display.bind()
    board.put("/sys/bus/i2c/drivers/ssd1307fb/bind", display.name)


@pytest.mark.parametrize("driver", STOCK)
def test_a_picture_from_the_kernels_driver(board, driver):
    display = Display(board, STOCK[driver])
    dots = noise(1, height=display.part.height)
    with display.framebuffer() as fb:
        # DRM switches the display on when a mode is set.
        fb.change(activate=FB_ACTIVATE_FORCE)
        fb.write(fb.encode(dots))
        assert display.after(2).lit == dots
    if driver == "ssd130x-i2c":
        # It may write a picture before its start-up has set the chip's mode.
        assert broken_rules(board) <= {
            "address command of another addressing mode",
            "display on with undefined RAM"}


LUMAS = (unbound(Chip.SSD1306, 64, 0x30), unbound(Chip.SSD1306, 32, 0x31),
         unbound(Chip.SH1106, 64, 0x32), unbound(Chip.SH1106, 32, 0x33))
LUMA_PROGRAM = """
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled import device

for chip, height, address, dots in {}:
    oled = getattr(device, chip)(i2c(address=address), height=height)
    oled.persist = True
    with canvas(oled) as draw:
        draw.point(dots, fill="white")
"""


@pytest.mark.clients
def test_luma(boot):
    board = userland.furnish(boot(Setup(
        ("dtparam=i2c_arm=on",), LUMAS, share=userland.share(),
        host_folder=luma_folder())))
    board.load("i2c_dev")
    pictures = [noise(part.address, height=part.height) for part in LUMAS]
    board.put("/tmp/program.py", LUMA_PROGRAM.format([
        (part.chip.name.lower(), part.height, part.address, sorted(dots))
        for part, dots in zip(LUMAS, pictures)]))
    board.sh(f"{LUMA_PYTHON} /tmp/program.py")

    assert [part.glass(board).lit for part in LUMAS] == pictures
    # It sends 20h and 8Dh to an SH1106, and a level of 40h to an SSD1306.
    assert broken_rules(board) == {"undefined command", "no such VCOMH level"}
