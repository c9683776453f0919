# SPDX-License-Identifier: GPL-2.0-only
"""A repair never switches an OLED off, and a start-up mends everything."""

import pytest

from board.i2c import SMBUS_BYTES, I2cBus
from oled.rig import REPAIR, only, picture, switchings


def test_a_repair_changes_nothing(display):
    display.show(picture(display, 1))
    before = display.glass
    after = display.after(3 * REPAIR)
    assert after.received - before.received > 3 * 1024
    assert (after.changes, after.history) == (before.changes, before.history)


def test_faults_are_mended_while_the_display_stays_on(display):
    """KUnit tries every stray command."""
    display.show(picture(display, 1))
    right = display.glass
    for fault in ("damage 500", "command c0", "command a5", "command a7",
                  "command 55", "command a8,command 10",
                  "command d3,command 5"):
        display.control(*fault.split(","))
        assert display.glass.dots != right.dots, fault
        assert display.after(REPAIR).dots == right.dots, fault
    assert switchings(right, display.glass) == []


def test_a_module_that_was_reset_or_plugged_in_again(display):
    dots = display.show(picture(display, 1))
    for faults in ["reset"], ["command ae"], ["unplug", "plug"]:
        display.control(*faults)
        assert display.glass.lit == set()
        assert display.after(REPAIR).lit == dots, faults


@only("sh1106", "i2c")
def test_a_status_that_says_off_causes_a_start_up(display):
    """Only a start-up may enable the SH1106's pump."""
    dots = display.show(picture(display, 1))
    display.control("command ae", "command ad", "command 8a")
    assert display.after(REPAIR).lit == dots


@only("sh1106", "i2c")
def test_dots_that_noise_has_switched_on_go_off_again(display):
    display.write("\fNight\033[L-")
    display.control("command af")
    assert display.rows == ["Night"]
    assert display.after(REPAIR).lit == set()


@only("ssd1306", "i2c")
def test_a_status_that_always_says_off_causes_no_blinking(display):
    display.control("status-bits ff")
    before = display.restart().glass
    after = display.after(3 * REPAIR)
    display.control("status-bits 06")
    assert after.lit and switchings(before, after) == []


@only("sh1106")
def test_a_start_up_follows_a_bus_error(display):
    display.write("\fBefore")
    display.control("command ad", "command 8a")
    display.bus("dead")
    with pytest.raises(OSError):
        display.write("\fAfter")
    display.bus("well")
    display.board.sleep(1)
    assert display.rows == ["After"]


@only("ssd1306", "i2c")
def test_a_repair_that_is_cut_short_at_any_command(display):
    dots = display.show(picture(display, 1))
    display.set("refresh_ms", 400)
    for count in range(50):
        display.board.control(I2cBus(), f"cut {count} 0x3c")
        display.board.sleep(0.7)
        assert not I2cBus().cut_is_pending(display.board)
        display.set("refresh_ms", 0)
        assert display.after(0.1).lit == dots, count
        display.set("refresh_ms", 400)


@only("ssd1306", "i2c")
def test_a_start_up_undoes_what_another_program_left(display):
    """Without /RES the chip keeps its window, its mode and its scrolling."""
    display.unbind()
    with I2cBus().open(display.board, 0x3c) as chip:
        chip.write(bytes.fromhex("00 2001 21205f 220203 a31020 a0 2f"))
    display.bind()
    dots = display.show(picture(display, 1))
    assert display.glass.lit == dots
    moved = display.show({(x, y - 8) for x, y in dots if y >= 8})
    assert display.glass.lit == moved


@only("i2c")
def test_an_adapter_that_sends_single_bytes(display):
    I2cBus().configure(display.board, 400000, SMBUS_BYTES)
    display.restart()
    assert display.write("\fByte by byte") == ["Byte by byte"]
    display.control("reset")
    display.board.sleep(REPAIR)
    assert display.rows == ["Byte by byte"]
