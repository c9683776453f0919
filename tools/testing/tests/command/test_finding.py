# SPDX-License-Identifier: GPL-2.0-only
"""What setup and detect find on I2C, and what they send while they look."""

import pytest

from board.character import Character
from board.fbdev import NO_MONITOR
from board.i2c import I2cBus
from board.lights import Plate
from board.machine import Setup
from board.panel import BUSES, Panel
from board.userland import CONFIG
from command.terminal import prepare, set_up, written
from install import manual
from monolcd.cli.setup import i2c_scan
from monolcd.cli.setup.hardware.modules import Chip
from monolcd.cli.setup.i2c_bus import Reply
from monolcd.errors import Failure

on_a_board = pytest.mark.kernel("6.12")

BUS = I2cBus()
# I2C_AQ_NO_ZERO_LEN_WRITE, as a Pi 5's controller has it
NO_EMPTY_WRITES = 0x40
# To the bus, a relay board is a PCF8574A and nothing more.
RELAYS = Character.on_backpack(0x3e, name="relays")
_, ST7567S = BUSES["i2c"]
PLATE, SPI_PANEL = Plate(), Panel(name="spi-panel")


@pytest.fixture
def wire(boot):
    """This kernel cannot load overlays, so the board has no dtoverlay."""
    board = boot(Setup(("dtparam=i2c_arm=on",), (RELAYS, ST7567S),
                       source=NO_MONITOR))

    def wire(*parts, quirks=0):
        dtoverlay = prepare(board, *parts)
        board.sh("rm /bin/dtoverlay")
        board.load("i2c_dev")
        BUS.configure(board, quirk_flags=quirks)
        return dtoverlay

    return wire


def bytes_written(board, address):
    traffic = BUS.traffic(board, address)
    return traffic.bytes - traffic.reads * i2c_scan.READ_LENGTH


@on_a_board
def test_a_panel_that_answers_reads_is_offered(wire):
    dtoverlay = wire(ST7567S)
    terminal = set_up(dtoverlay, ST7567S, Which_is_it="A graphic panel")
    assert written(terminal) == "st7567-i2c-fb,text"
    assert "0x3f: probably an ST7567S panel" in terminal.text
    assert "Type 1 to 1" not in terminal.text
    assert bytes_written(dtoverlay.board, 0x3f) == 0


@on_a_board
def test_a_pi_5_writes_to_no_chip_without_asking(wire):
    """Enter says no. setup then asks for the module, and names its voltage."""
    dtoverlay = wire(RELAYS, quirks=NO_EMPTY_WRITES)
    board = dtoverlay.board
    text = board.sh("! monolcd detect")
    assert "0x3e: not tried" in text and "--allow-write" in text
    assert "too weak" in text and "PCA9515" in text

    terminal = set_up(dtoverlay, None, Write_a_zero="", Which_module="AQM0802",
                      What_do_you_have="A character module with I2C")
    assert terminal.status == 1 and "Write a zero byte" in terminal.text
    questions, _, advice = terminal.text.partition("Turn the Pi's power off")
    assert "header pin" not in questions
    assert "VCC  3.3 V (header pin 1)" in advice and "PCA9515" in advice
    assert [bytes_written(board, address) for address in range(128)
            if BUS.traffic(board, address).transfers] == [0] * 15


@on_a_board
def test_a_pi_5_finds_a_module_at_0x3e_if_it_may_write(wire):
    dtoverlay = wire(RELAYS, quirks=NO_EMPTY_WRITES)
    terminal = set_up(dtoverlay, None, Write_a_zero="y", What_do_you_have="",
                      Which_is_it=Chip.ST7032.value, Which_module="Midas")
    assert written(terminal) == "st7066-i2c-lcd,st7032,booster=0,contrast=9"
    assert bytes_written(dtoverlay.board, 0x3e) == 1

    command = manual.command("troubleshooting.md", "monolcd detect --allow")
    assert "dtoverlay=st7066-i2c-lcd,addr=0x3e" in dtoverlay.board.sh(command)
    dtoverlay.board.violations()


@on_a_board
def test_running_displays_are_offered(boot):
    """The panel's text device is a plain file, which setup must name."""
    board = boot(Setup(("dtoverlay=st7066-adafruit-plate,lcd1",
                        "dtoverlay=st7565-fb,text"), (PLATE, SPI_PANEL),
                       source=NO_MONITOR))
    board.load("pinctrl_mcp23s08_i2c")
    dtoverlay = prepare(board, PLATE, SPI_PANEL)
    before = board.get(CONFIG)
    terminal = set_up(dtoverlay, PLATE, Which_display="/dev/lcd1")
    assert terminal.status == 0 and "needs no change" in terminal.text
    assert "reboot" not in terminal.text.lower()

    board.sh("rm /dev/lcd; echo early >/dev/lcd")
    terminal = set_up(dtoverlay, SPI_PANEL, Which_display="/dev/lcd, which")
    assert terminal.status == 1 and "/dev/lcd is a plain file" in terminal.text
    assert board.get(CONFIG) == before
    board.usable = False


class Chips:
    """A bus on which these addresses give these bytes, over and over."""

    number = 1

    def __init__(self, replies):
        self.replies = replies

    def select(self, address):
        self.reply = self.replies.get(address)
        return True

    def read(self, count):
        return ((self.reply or b"") * count)[:count]

    def write(self, data):
        assert not data
        return Reply.NO_ANSWER if self.reply is None else Reply.ACKNOWLEDGED


def test_sda_stuck_low():
    with pytest.raises(Failure, match="SDA is stuck low"):
        i2c_scan.scan(Chips(dict.fromkeys(range(128), b"\0")))


def test_the_scan_says_how_sure_it_is():
    oled, panel = i2c_scan.scan(Chips({0x3c: b"\x43", 0x3f: b""}))
    assert "probably an OLED, perhaps" in oled.guesses[0].description
    assert "less likely" in oled.guesses[-1].description
    guess, = panel.guesses
    assert guess.words == ["st7567-i2c-fb", "text"]
    assert "probably" in guess.description


def test_a_panel_whose_ram_is_blank_is_offered_too():
    found, = i2c_scan.scan(Chips({0x3f: b"\0"}))
    assert [guess.chip for guess in found.guesses] == [Chip.PCF8574,
                                                       Chip.ST7567S]


@pytest.mark.parametrize("reply, oleds", [
    (b"\x43", [Chip.SSD1306, Chip.SH1106]),
    (b"\x48", [Chip.SH1106, Chip.SSD1306]),
    (b"", [Chip.SSD1306, Chip.SH1106]),
    (b"its RAM", [Chip.SH1106])])
def test_an_oleds_status_byte_only_orders_the_guesses(reply, oleds):
    found, = i2c_scan.scan(Chips({0x3d: reply}))
    guesses = [guess for guess in found.guesses
               if guess.words[0] == "ssd1306-i2c-fb"]
    assert [guess.chip for guess in guesses] == oleds
    assert all("addr=0x3d" in guess.words for guess in guesses)
