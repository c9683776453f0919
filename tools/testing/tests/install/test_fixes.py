# SPDX-License-Identifier: GPL-2.0-only
"""Each cure of troubleshooting.md that is a parameter, on the glass."""

import os
import re
from dataclasses import replace

import pytest

from board.character import Character
from board.fbdev import NO_MONITOR
from board.machine import Setup
from board.panel import MODULES, Panel
from install import manual
from install.displays import framebuffer, picture, start

# Each cure, the module that needs it, and the rest of that module's line
BACKPACKS = {
    "mjkdz": (dict(data=(0, 1, 2, 3), enable=(4,), rw=5, rs=6, light=7,
                   light_active_low=True), ""),
    "bl_active_low": (dict(light_active_low=True), ""),
    "ws0010": (dict(controller="ws0010", columns=16, rows=2),
               "display_width=16,display_height=2"),
    "rom=a02": (dict(rom="a02"), ""),
    "latin1": ({}, ""),
    "display_width=16": (dict(columns=16), ""),
    "split_line": (dict(columns=16, rows=1, split=True),
                   "display_width=16,display_height=1"),
}
# A bus is slower than these clones, so they are on GPIOs.
CLONES = (("", 150000), ("clock_frequency=100000", 150000),
          ("clock_frequency=100000", 100000), ("clock_frequency=50000", 60000))
ST7032 = Character.on_i2c("st7032", name="st7032")
PANELS = {
    "segment_reverse=1,contrast=45": (
        Panel(left_segment=131, segments_fall=True), 10.27),
    "common_reverse=0,regulator_ratio=6": (
        Panel(top_common=0, commons_fall=False), 10.34),
    "column_offset=4,contrast=20": (MODULES["dogl128"], 8.48),
    "start_line=32,regulator_ratio=4": (Panel(top_common=31), 8.62),
    "rotate=180,inverted,bias=7": (Panel(), 9.48),
}


def backpack(cure, cured):
    number = list(BACKPACKS).index(cure)
    return Character.on_backpack((0x40, 0x20)[cured] + number,
                                 name=f"b{number}-{cured:d}",
                                 **BACKPACKS[cure][0])


def clone(number):
    pins = range(30 + 6 * number, 36 + 6 * number)
    return Character(f"clone{number}", oscillator=CLONES[number][1],
                     data=tuple(pins[:4]), enable=(pins[4],), rs=pins[5])


def panel(cures):
    number = list(PANELS).index(cures)
    return replace(PANELS[cures][0], name=f"panel{number}", dc=number,
                   reset=None, bus=int(number > 1),
                   chip_select=number - 2 * (number > 1))


def wired():
    for cure, (_, rest) in BACKPACKS.items():
        for cured in False, True:
            part = backpack(cure, cured)
            yield part, (f"st7066-i2c-lcd,addr={part.backpack},{rest},"
                         + cure * cured)
    yield ST7032, "st7066-i2c-lcd,st7032,contrast=40"
    for number, (cure, _) in enumerate(CLONES):
        part = clone(number)
        yield part, (f"st7066-lcd,{f'lcd{number}' * bool(number)},{cure}\n"
                     "dtparam=pin_d4={},pin_d5={},pin_d6={},pin_d7={},"
                     "pin_en={},pin_rs={}".format(*part.data, *part.enable,
                                                  part.rs))
    for cures in PANELS:
        part = panel(cures)
        yield part, (f"st7565-fb,spi{part.bus}-{part.chip_select},no_console,"
                     f"dc_pin={part.dc},no_reset\ndtparam={cures}")


SETUP = Setup(parts=tuple(part for part, _ in wired()), source=NO_MONITOR,
              config=tuple(line for _, text in wired()
                           for line in f"dtoverlay={text}".splitlines()))


@pytest.fixture
def board(boot):
    """Only the modules that go without their cure may object."""
    board = start(boot, SETUP)
    yield board
    assert [line for line in board.violations()
            if re.match(r"b\d-1|clone[1-3]|st7032|panel", line)] == []


def is_right(board, part, folder, encoding="utf-8"):
    rows = [f"{row} Größe ".ljust(part.columns, str(row))
            for row in range(part.rows)]
    board.put("/dev/" + board.sh(f"ls /sys/bus/{folder}/misc").strip(),
              ("\f" + "\n".join(rows)).encode(encoding))
    glass = part.glass(board)
    return (glass.text, glass.backlight) == (rows, 1)


def test_the_page_has_no_other_cure():
    cures = {cure for heading in ("Character modules", "Graphic modules")
             for *_, cell in manual.table("troubleshooting.md", heading)
             for cure in re.findall(r"`([\w=]+)`", cell)}
    tried = set(",".join(SETUP.config).replace("dtparam=", "").split(","))
    # speed is against noise. The tests of pictures and of the console try the
    # other two.
    assert cures - tried == {"speed", "dark_dots", "console"}


@pytest.mark.parametrize("cure", BACKPACKS)
def test_backpack(board, cure):
    assert [is_right(board, part, f"i2c/devices/{part.client}",
                     "latin1" if cure == "latin1" else "utf-8")
            for part in (backpack(cure, False), backpack(cure, True))
            ] == [False, True]


def test_the_page_quotes_the_error_of_an_unplugged_module(board):
    part = backpack("latin1", True)
    name = board.sh(f"ls /sys/bus/i2c/devices/{part.client}/misc").strip()
    board.control(part, "unplug")
    try:
        with pytest.raises(OSError) as error:
            board.put(f"/dev/{name}", "\fHello")
    finally:
        board.control(part, "plug")
        board.sleep(6)
    message = os.strerror(error.value.errno)
    first_row, *_ = manual.table("troubleshooting.md",
                                 "Nothing answers on I2C")
    assert first_row[0] == message
    assert f'`echo` says "{message}"' in manual.PAGES["troubleshooting.md"]


def test_slow_clones(board):
    assert [is_right(board, clone(number), "platform/devices/auxdisplay"
                     + f"-{number}" * bool(number))
            for number in range(len(CLONES))] == [False, True, True, True]


def test_st7032(board):
    assert is_right(board, ST7032, f"i2c/devices/{ST7032.client}")
    assert ST7032.glass(board).controllers[0].st7032.contrast == 40


@pytest.mark.parametrize("cures", PANELS)
def test_panel(board, cures):
    part, dots = panel(cures), {(0, 0), (5, 1), (127, 40)}
    board.put(framebuffer(board, part), picture(128, 64, dots))
    board.sh("echo 'a line on the console' >/dev/tty1; sleep 0.1")
    if "rotate" in cures:
        dots = {(x, y) for x in range(128) for y in range(64)
                if (127 - x, 63 - y) not in dots}
    glass = part.glass(board)
    assert glass.lit == dots
    assert glass.volts == pytest.approx(PANELS[cures][1], abs=0.01)
    assert glass.bias == (7 if "bias" in cures else 9)
