# SPDX-License-Identifier: GPL-2.0-only
"""monolcd test."""

import re
from dataclasses import replace

import pytest

from board.fbdev import Framebuffer
from board.i2c import I2cBus
from board.userland import furnish, with_systemd
from install import manual
from install.displays import framebuffer, start
from install.test_programs import (A00, A02, BORDER, GOOD, MENDED, MIRRORED,
                                   ROM_0B, ROM_0D, ROM_0T, SETUP, SHIFTED_LEFT,
                                   SHIFTED_RIGHT)

pytestmark = pytest.mark.clients


@pytest.fixture
def board(boot):
    return furnish(start(boot, replace(SETUP, share=with_systemd())))


def dashes(lit):
    """How many dashes of the staircase are on the left and on the right."""
    columns = {x for x, y in lit if 20 <= y < 44}
    return sum(x < 64 for x in columns), sum(x >= 64 for x in columns)


def test_pattern_on_every_display(board):
    advice = board.sh("monolcd test")
    assert len(re.findall("^/dev/", advice, re.M)) == 10

    assert A00.glass(board).text == [
        "1μΩ-5----0----5----]", "2---5----0----5----]",
        "3---5----0----5----]", "4---5----0----5----]"]
    assert A02.glass(board).text == ["1äô-5----0----5]", "2---5----0----5]"]
    for part in A00, A02, ROM_0B, ROM_0D:
        assert f"{part.glass(board).text[0][1:3]}  rom={part.rom}" in advice
    row, = ROM_0T.glass(board).text
    assert f"{row[1]}   rom=0t" in advice and row.endswith("0----5----]")

    good = GOOD.glass(board).lit
    assert {(x, y) for x, y in BORDER if not 19 <= y < 44} < good
    assert {(10, 4), (19, 4), (16, 10), (10, 19)} < good
    assert dashes(good) == (8, 8)
    assert MIRRORED.glass(board).lit == {(127 - x, y) for x, y in good}
    assert dashes(SHIFTED_RIGHT.glass(board).lit) == (8, 5)
    assert dashes(SHIFTED_LEFT.glass(board).lit) == (4, 8)
    assert "missing on the left     raise column_offset" in advice
    assert MENDED.glass(board).lit == good


@pytest.mark.parametrize("top", (0, 64, 20))
def test_pattern_on_a_panel_with_two_pages(board, top):
    device = framebuffer(board, MIRRORED)
    board.sh(f"monolcd test {device}")
    pattern = MIRRORED.glass(board).lit
    with Framebuffer(board, device) as panel:
        panel.change(bits_per_pixel=16, yres_virtual=128)
        panel.pan(top)
    assert f"{device}: 128x64\n" in board.sh(f"monolcd test {device}")
    assert MIRRORED.glass(board).lit == pattern
    with Framebuffer(board, device) as panel:
        panel.change(bits_per_pixel=32, yres_virtual=64, yoffset=0)


def test_pattern_on_a_panels_text_device(board):
    assert "/dev/lcd3: 21x8\n" in board.sh("monolcd test /dev/lcd3")
    assert {y // 8 for x, y in GOOD.glass(board).lit if x >= 120} == set(
        range(8))


def test_a_backpack_that_fails_after_a_first_test(board):
    # A repair would notice the failure by itself.
    refresh_ms = "/sys/class/misc/lcd1/device/refresh_ms"
    board.put(refresh_ms, "0")
    board.sh("monolcd test /dev/lcd1")
    pattern = A02.glass(board).text
    board.control(I2cBus(), "dead")
    text = board.sh("monolcd test /dev/lcd1; echo status $?")
    board.control(I2cBus(), "alive")
    board.sleep(6)
    board.put(refresh_ms, "5000")
    assert "nothing answers at 0x27" in text and text.endswith("status 1\n")
    assert A02.glass(board).text == pattern


def test_a_panel_that_fails_after_a_first_test(board):
    device = framebuffer(board, GOOD)
    refresh_ms = "/sys/bus/spi/devices/spi0.0/refresh_ms"
    board.put(refresh_ms, "0")
    board.sh(f"monolcd test {device}")
    pattern = GOOD.glass(board).lit
    GOOD.control_bus(board, "dead")
    text = board.sh(f"monolcd test {device}; echo status $?")
    GOOD.control_bus(board, "well")
    board.sleep(6)
    board.put(refresh_ms, "5000")
    assert "its bus fails" in text and text.endswith("status 1\n")
    assert GOOD.glass(board).lit == pattern


def test_the_group_is_named(board):
    board.sh("""mkdir -p /etc; echo pi:x:1000:1000::/:/bin/sh >/etc/passwd
                chmod 755 /; chmod 666 /dev/null""")
    for members, advice in (("", "sudo adduser pi video"),
                            ("pi", "sudo udevadm trigger")):
        board.put("/etc/group", f"pi:x:1000:\nvideo:x:44:{members}\n")
        assert advice in board.sh("! su pi -c 'monolcd test /dev/lcd'")


def test_pattern_adjusts_contrast(board):
    text = board.sh(r"printf '+\n20\n64\nx\n-\n' | monolcd test -c "
                    + framebuffer(board, GOOD))
    assert re.findall(r"contrast=(\d+)", text) == ["34", "35", "20", "20",
                                                   "20", "19", "19"]
    assert "does not take 64" in text
    assert GOOD.glass(board).volts == pytest.approx(8.41, abs=0.01)

    board.sh(r"printf '\357\273\27740\r\n' | monolcd test -c /dev/lcd5")
    assert ROM_0D.glass(board).controllers[0].st7032.contrast == 40

    board.sh("echo 51 | monolcd test -c /dev/lcd")
    assert A00.glass(board).contrast == pytest.approx(0.2, abs=0.002)


@pytest.mark.parametrize("arguments, message", (
    ("/dev/fb0", "/dev/fb0 is not driven by"),
    ("/dev/lcd9", "there is no /dev/lcd9"),
    ("-c /dev/lcd1", "has no contrast setting"),
    ("-x", "usage:"),
    ("/dev/lcd /dev/lcd1", "usage:"),
))
def test_pattern_refuses(board, arguments, message):
    assert message in board.sh(f"! monolcd test {arguments}")


def test_the_screw_and_the_jumper_come_first(board):
    head, screw, jumper, *_ = board.sh("monolcd test /dev/lcd1").splitlines()
    assert "screw on the back" in screw and "jumper" in jumper


def test_a_display_on_gpios_gets_a_hint_about_backpacks(board):
    assert "st7066-i2c-lcd" in board.sh("monolcd test /dev/lcd")
    assert "st7066-i2c-lcd" not in board.sh("monolcd test /dev/lcd1")


def test_a_plain_file_where_there_is_no_display(board):
    text = board.sh("echo hi >/dev/lcd8; ! monolcd status /dev/lcd8")
    assert "/dev/lcd8 is a plain file" in text


def test_the_modes_stay(board):
    overflow = "/sys/class/misc/lcd/device/overflow"
    board.sh(f"echo scroll >{overflow}; monolcd test /dev/lcd")
    assert board.get(overflow) == b"scroll\n"


def test_the_contrast_stops_at_the_chips_limit(board):
    command = manual.command("troubleshooting.md", "monolcd test -c")
    assert "over the chip's limit" in board.bash(
        rf"printf '43\n+\n63\n' | {command} {framebuffer(board, MENDED)}")
    assert 11.9 < MENDED.glass(board).volts <= 12


def test_a_plain_file_in_the_nodes_place(board):
    text = board.sh("rm /dev/lcd; echo hi >/dev/lcd; ! monolcd test /dev/lcd")
    fix = re.search("is a plain file.*?: (.*)", text)[1]
    board.sh(fix.replace("sudo ", "").replace("video", "44")
             + r"; printf '\fback' >/dev/lcd")
    assert A00.glass(board).text[0].rstrip() == "back"


def test_a_plain_file_is_named_although_no_display_has_its_name(board):
    text = board.sh(f"""echo hi >/dev/lcd8
                        monolcd test {framebuffer(board, MIRRORED)}
                        rm /dev/lcd8""")
    assert "/dev/lcd8 is a plain file" in text and "sudo rm" in text
