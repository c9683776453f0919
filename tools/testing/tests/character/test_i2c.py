# SPDX-License-Identifier: GPL-2.0-only
"""Displays that are I2C devices: adapters, bursts, neighbours and absence."""

import errno
import random
import re

import pytest

from board import i2c
from board.busy import Busy
from character import rig

BUS = i2c.I2cBus()
ROWS = ["Crème 5€ ▁▃▅ C:\\dir", "the second row", "and the third",
        "the last row is full"]
TEXT = "\f" + "\n".join(ROWS)
ADAPTERS = {
    "400 kHz": dict(hz=400_000),
    "1 MHz": dict(hz=1_000_000),
    "10 kHz": dict(hz=10_000),
    "writes of 2": dict(hz=400_000, max_write=2),
    "writes of 7": dict(max_write=7, max_read=1, max_messages=1),
    "SMBus bytes": dict(hz=1_000_000, offers=i2c.SMBUS_BYTES),
    "SMBus words": dict(offers=i2c.SMBUS_WORDS),
    "SMBus blocks": dict(hz=400_000, offers=i2c.SMBUS_BLOCKS),
}


def traffic(lcd):
    return BUS.traffic(lcd.board, lcd.part.backpack)


@pytest.mark.parametrize("adapter", ADAPTERS)
@pytest.mark.parametrize("name", ["backpack", "slow-backpack", "readback",
                                  "ti", "mcp23008"])
def test_every_limit_is_kept_on_any_adapter(board, bind, name, adapter):
    BUS.configure(board, **ADAPTERS[adapter])
    lcd = bind(name)
    assert lcd.write(TEXT) == ROWS
    lcd.control("ddram 0x67 0x23", "cgram 2 31")
    board.sleep(5)
    assert lcd.write("\x1b[L-") == ROWS
    assert (lcd.glass.counts.dropped, lcd.glass.backlight) == (0, 0)


def test_adapter_that_cannot_reach_a_register(board, plug):
    BUS.configure(board, max_write=1)
    with pytest.raises(OSError):
        plug("mcp23008").bind()
    assert "the adapter cannot write 2 bytes in one transfer" in board.log()


@pytest.mark.parametrize("name, hz, transfers, size, longest", [
    ("backpack", 100_000, 7, 320, 50),
    ("backpack", 400_000, 3, 478, 205),
    ("mcp23008", 100_000, 7, 327, 50),
    ("ti", 100_000, 320, 320, 1)])
def test_whole_screen_in_bursts(board, bind, name, hz, transfers, size,
                                longest):
    """A neighbour waits for one transfer: 51 bytes at 100 kHz are 4.6 ms."""
    BUS.configure(board, hz)
    lcd = bind(name)
    lcd.write("\f" + ("a" * 20 + "\n") * 4)
    board.control(BUS, "reset")
    assert lcd.write(("b" * 20 + "\n") * 4) == ["b" * 20] * 4
    assert traffic(lcd) == (transfers, 0, size, longest)


def test_asking_the_expander_takes_no_strobe(bind):
    """Through gpiolib nothing is asked."""
    strobes = set()
    for name in "backpack", "ti", "gpiolib":
        lcd = bind(name)
        lcd.control("reset")
        lcd.board.sleep(4)
        strobes.add(lcd.glass.counts.strobes)
        lcd.unbind()
    assert len(strobes) == 1 and strobes != {0}


@pytest.mark.parametrize("name", ["backpack", "slow-backpack", "ti",
                                  "mcp23008"])
def test_neighbours_do_not_prolong_one_line_mode(bind, name):
    """Through gpiolib they can, as the manual says."""
    lcd = bind(name)
    lcd.set("refresh_ms", 100)

    def stretch(seconds):
        lcd.control("reset")
        lcd.board.sleep(seconds)
        assert lcd.glass.one_line_ns
        return lcd.glass.one_line_ns

    alone = stretch(0.3)
    with Busy(lcd.board):
        assert stretch(0.2) <= 1.1 * alone
    rig.NEIGHBOUR.flood(lcd.board)
    assert stretch(45) <= 1.1 * alone


@pytest.mark.parametrize("name, hz, cuts", [
    ("backpack", 100_000, 500), ("backpack", 400_000, 100),
    ("mcp23008", 100_000, 200), ("readback", 100_000, 100),
    ("ti", 100_000, 100)])
def test_transfer_cut_at_any_byte(board, bind, name, hz, cuts):
    """The write that is cut mends it. Half of the cuts fall into a repair."""
    dice = random.Random(f"{name} {hz}")
    BUS.configure(board, hz)
    lcd = bind(name)
    lcd.set("refresh_ms", 100)
    with lcd.open() as file:
        for _ in range(cuts):
            rows = ["".join(dice.choices("abcdefé€▁▃", k=6)) for _ in "12"]
            repair = dice.randrange(2)
            cut = f"cut {dice.randrange(500 if repair else 30)}"
            if not repair:
                board.control(BUS, cut)
            file.write(("\f" + "\n".join(rows)).encode())
            if repair:
                board.control(BUS, cut)
            while BUS.cut_is_pending(board):
                board.sleep(0.2)
            # Any write that changes something waits for the glass.
            file.write(b"!")
            assert lcd.rows == [rows[0], rows[1] + "!"], cut


@pytest.mark.parametrize("name, complaint", [
    ("backpack", "at 0x27 (-EREMOTEIO); the other usual address is 0x3f"),
    ("ti", "at 0x21 (-EREMOTEIO); the other usual address is 0x27"),
    ("mcp23008", "at 0x22 (-EREMOTEIO); the other usual address is 0x20")])
@pytest.mark.parametrize("period", [5000, 500])
def test_absent_at_probe(plug, name, complaint, period):
    lcd = plug(name)
    lcd.control("unplug")
    lcd.bind()
    for call in (lambda: lcd.set("refresh_ms", period),
                 lambda: lcd.write("waiting "), lambda: lcd.write("5€")):
        with pytest.raises(OSError) as error:
            call()
        assert error.value.errno == errno.EREMOTEIO
    lcd.board.sleep(60)
    lcd.control("plug")
    lcd.board.sleep(period / 1000)
    assert (lcd.rows, lcd.glass.backlight) == (["waiting 5€"], 1)
    assert re.findall(r"st7066 1-.{4}: (.*)", lcd.board.log()) == [
        f"nothing answers {complaint}"]


def test_absent_and_readable_fails_the_probe(plug):
    lcd = plug("readback")
    lcd.control("unplug")
    with pytest.raises(OSError):
        lcd.bind()
    assert "nothing answers at 0x26" in lcd.board.log()
    assert not lcd.board.exists("/dev/lcd")


def test_expander_on_the_switched_supply(plug):
    lcd = plug("switched")
    for _ in range(2):
        assert not lcd.glass.controllers[0].powered
        lcd.bind()
        assert lcd.write(TEXT) == ROWS
        lcd.unbind()
    assert "st7066" not in lcd.board.log()


def test_dimmer(bind):
    lcd = bind("switched")
    folder = "/sys/class/backlight/lcd-backlight"
    assert lcd.board.get(f"{folder}/max_brightness") == b"255\n"
    assert lcd.glass.backlight == 1
    lcd.board.put(f"{folder}/brightness", "51")
    for stream, level in ("a", 0.2), ("\x1b[L-", 0), ("\x1b[L+", 0.2):
        lcd.write(stream)
        assert lcd.glass.backlight == level
    lcd.board.put(f"{folder}/brightness", "255")
