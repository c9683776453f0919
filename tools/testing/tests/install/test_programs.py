# SPDX-License-Identifier: GPL-2.0-only
"""The test pattern and the examples, run on the board."""

import re
from dataclasses import replace

import pytest

from board.character import Character
from board.fbdev import Framebuffer
from board.host import ROOT
from board.machine import Setup
from board.panel import Panel
from install import manual
from install.displays import framebuffer, start

# Whatever their ROMs are, the driver takes them for A00.
A00 = Character(contrast_pwm=0)
A02 = Character.on_backpack(0x27, name="a02", columns=16, rows=2, rom="a02")
ROM_0B = Character.on_backpack(0x26, name="0b", columns=8, rows=1, rom="0b")
ROM_0T = Character.on_backpack(0x25, name="0t", columns=80, rows=1, rom="0t")
ROM_0D = Character.on_i2c("st7032", name="0d")

GOOD = Panel("good")
SHIFTED_LEFT = Panel("left", chip_select=1, dc=2, reset=3, left_segment=4)
SHIFTED_RIGHT = Panel("right", bus=1, dc=4, reset=5)
MIRRORED = Panel("mirrored", bus=1, chip_select=1, dc=7, reset=8,
                 left_segment=127, segments_fall=True)
MENDED = replace(SHIFTED_LEFT, name="mended", bus=1, chip_select=2, dc=9,
                 reset=10)

SETUP = Setup(
    parts=(A00, A02, ROM_0B, ROM_0T, ROM_0D, GOOD, SHIFTED_LEFT,
           SHIFTED_RIGHT, MIRRORED, MENDED),
    source=ROM_0T.device(properties="sitronix,device-number = <4>;", i2c=True)
    + ROM_0D.device(properties="sitronix,device-number = <5>;"),
    config=(
        "dtoverlay=st7066-lcd,contrast=30",
        "dtoverlay=st7066-i2c-lcd,lcd1,display_width=16,display_height=2,raw",
        "dtoverlay=st7066-i2c-lcd,lcd2,addr=0x26",
        "dtparam=display_width=8,display_height=1",
        "dtoverlay=st7565-fb,lcd3",
        "dtoverlay=st7565-fb,spi0-1,dc_pin=2,reset_pin=3,bits_per_pixel=8",
        "dtoverlay=st7565-fb,spi1-0,dc_pin=4,reset_pin=5,column_offset=3",
        "dtoverlay=st7565-fb,spi1-1,dc_pin=7,reset_pin=8,bits_per_pixel=32",
        "dtoverlay=st7565-fb,spi1-2,dc_pin=9,reset_pin=10,column_offset=4",
        "dtparam=bits_per_pixel=1"))

BORDER = {(x, y) for x in range(128) for y in range(64)
          if x in (0, 127) or y in (0, 63)}


@pytest.fixture
def board(boot):
    board = start(boot, SETUP)
    board.put("/bin/monolcd-test", (ROOT / "tools/monolcd-test").read_bytes())
    return board


def install_example(board, name):
    board.sh("mkdir -p /examples")
    board.compile(ROOT / f"examples/{name}.c", f"/examples/{name}")


def dashes(lit):
    """How many dashes of the staircase are on the left and on the right."""
    columns = {x for x, y in lit if 20 <= y < 44}
    return sum(x < 64 for x in columns), sum(x >= 64 for x in columns)


def test_pattern_on_every_display(board):
    advice = board.sh("monolcd-test")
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
    board.sh(f"monolcd-test {device}")
    pattern = MIRRORED.glass(board).lit
    with Framebuffer(board, device) as panel:
        panel.change(bits_per_pixel=16, yres_virtual=128)
        panel.pan(top)
    assert f"{device}: 128x64\n" in board.sh(f"monolcd-test {device}")
    assert MIRRORED.glass(board).lit == pattern
    with Framebuffer(board, device) as panel:
        panel.change(bits_per_pixel=32, yres_virtual=64, yoffset=0)


def test_pattern_on_a_panels_text_device(board):
    assert "/dev/lcd3: 21x8\n" in board.sh("monolcd-test /dev/lcd3")
    assert {y // 8 for x, y in GOOD.glass(board).lit if x >= 120} == set(
        range(8))


def test_the_group_is_named(board):
    board.sh("""mkdir -p /etc; echo pi:x:1000:1000::/:/bin/sh >/etc/passwd
                chmod 755 / /bin/monolcd-test; chmod 666 /dev/null""")
    for members, advice in (("", "sudo adduser pi video"),
                            ("pi", "sudo udevadm trigger")):
        board.put("/etc/group", f"pi:x:1000:\nvideo:x:44:{members}\n")
        assert advice in board.sh("! su pi -c 'monolcd-test /dev/lcd'")


def test_pattern_adjusts_contrast(board):
    text = board.sh(r"printf '+\n20\n64\nx\n-\n' | monolcd-test -c "
                    + framebuffer(board, GOOD))
    assert re.findall(r"contrast=(\d+)", text) == ["34", "35", "20", "20",
                                                   "20", "19", "19"]
    assert "does not take 64" in text
    assert GOOD.glass(board).volts == pytest.approx(8.41, abs=0.01)

    board.sh("echo 40 | monolcd-test -c /dev/lcd5")
    assert ROM_0D.glass(board).controllers[0].st7032.contrast == 40

    board.sh("echo 51 | monolcd-test -c /dev/lcd")
    assert A00.glass(board).contrast == pytest.approx(0.2, abs=0.002)


@pytest.mark.parametrize("arguments, message", (
    ("/dev/fb0", "/dev/fb0 is not driven by"),
    ("/dev/lcd9", "there is no /dev/lcd9"),
    ("-c /dev/lcd1", "has no contrast setting"),
    ("-x", "usage:"),
    ("/dev/lcd /dev/lcd1", "usage:"),
))
def test_pattern_refuses(board, arguments, message):
    assert message in board.sh(f"! monolcd-test {arguments}")


def test_status(board):
    install_example(board, "status")
    status = manual.command("install.md", "examples/status")
    board.bash(f"""date -s '2026-03-01 12:00:00'; hostname lcdpi
                 timeout 3 {status} &
                 timeout 3 {status} /dev/lcd1 &""")
    board.sleep(1.5)
    before = A00.glass(board)
    assert before.text[0] == "12:00:01 Sun 01 Mar "
    assert re.fullmatch(r"load \d\.\d\d up 0h *", before.text[1])
    assert before.text[2].startswith("mem  ") and before.text[2][5] != " "
    assert before.text[3].rstrip() == "lcdpi"
    small = A02.glass(board).text
    assert small[0] == "12:00:01 Sun 01 " and small[1].startswith("load")

    board.sleep(1)
    assert A00.glass(board).text[0].startswith("12:00:02")
    board.sleep(2)


@pytest.mark.parametrize("panel", (GOOD, MENDED), ids=("16bpp", "1bpp"))
def test_animation(board, panel):
    install_example(board, "animation")
    animation = manual.command("install.md", "examples/animation")
    board.bash(f"""ln -sf {framebuffer(board, panel)} /dev/fb-st7565
                 timeout 3 {animation} &""")
    centres = set()
    for _ in range(5):
        board.sleep(0.5)
        lit = panel.glass(board).lit
        ball = lit - BORDER
        assert BORDER < lit and len(ball) == 97
        centres.add(tuple(sum(axis) // 97 for axis in zip(*ball)))
    assert len(centres) == 5
    board.sleep(2)
