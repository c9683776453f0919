# SPDX-License-Identifier: GPL-2.0-only
"""Overlay parameters, judged on modules that are wired as they say."""

from dataclasses import replace

import pytest

from board.character import Character
from board.machine import Setup
from board.panel import MODULES, Panel
from display import need_regulators
from install.displays import framebuffer, picture, start

SMALL = Character("small", 12, 2, "0b", data=(2, 3, 4, 5), enable=(7,), rs=8,
                  light=9, light_active_low=True, supply=10, contrast_pwm=0)
LARGE = Character("large", 40, 4, data=tuple(range(30, 38)), enable=(38, 39),
                  rs=40, rw=41, light_pwm=1)
MJKDZ = Character("mjkdz", 16, 1, split=True, backpack=0x20, data=(0, 1, 2, 3),
                  enable=(4,), rw=5, rs=6, light=7, light_active_low=True)
ODD = Character("odd", 16, 4, "a02", backpack=0x3f, data=(3, 2, 1, 0),
                enable=(7,), rw=6, rs=5, light=4)
CHARACTERS = {"/dev/lcd": SMALL, "/dev/lcd1": LARGE, "/dev/lcd2": MJKDZ,
              "/dev/lcd3": ODD}

UPRIGHT = Panel("upright", led=11, led_active_low=True)
RIGHT = Panel("right", chip_select=1, dc=14, reset=15, power=16)
TURNED = replace(MODULES["dogm132"], name="turned", bus=1, dc=17,
                 reset=None)
LEFT = Panel("left", bus=1, chip_select=1, dc=20, reset=21)
NARROW = Panel("narrow", bus=1, chip_select=2, dc=22, reset=23, width=102,
               height=48, left_segment=121, segments_fall=True, top_common=0,
               commons_fall=False)

SETUP = Setup(
    parts=(*CHARACTERS.values(), UPRIGHT, RIGHT, TURNED, LEFT, NARROW),
    config=(
        "dtoverlay=st7066-lcd,lcd-012n002a,pin_d4=2,pin_d5=3,pin_d6=4",
        "dtparam=pin_d7=5,pin_en=7,pin_rs=8,pin_bl=9,bl_active_low",
        "dtparam=pin_power=10,contrast=51",
        "dtoverlay=st7066-lcd,lcd1,display_width=40,pin_bl_pwm=13",
        "dtparam=" + ",".join(f"pin_d{n}={30 + n}" for n in range(8)),
        "dtparam=pin_en=38,pin_en2=39,pin_rs=40,pin_rw=41",
        "dtoverlay=st7066-i2c-lcd,lcd2,addr=0x20,mjkdz",
        "dtparam=display_width=16,display_height=1,split_line",
        "dtoverlay=st7066-i2c-lcd,lcd3,addr=0x3f,display_width=16,rom=a02",
        "dtparam=pin_d4=3,pin_d5=2,pin_d6=1,pin_d7=0",
        "dtparam=pin_en=7,pin_rw=6,pin_rs=5,pin_bl=4",
        "dtoverlay=st7565-fb,led_pin=11,led_active_low",
        "dtoverlay=st7565-fb,spi0-1,rotate=90,dc_pin=14,reset_pin=15",
        "dtparam=power_pin=16,contrast=20",
        "dtoverlay=st7565-fb,spi1-0,rotate=180,dogm132,dc_pin=17,no_reset",
        "dtoverlay=st7565-fb,spi1-1,rotate=270,dc_pin=20,reset_pin=21",
        "dtparam=regulator_ratio=4,bias=7,cpol,cpha",
        "dtoverlay=st7565-fb,spi1-2,dc_pin=22,reset_pin=23,column_offset=10",
        "dtparam=width=102,height=48,segment_reverse=1,common_reverse=0"))


@pytest.fixture
def board(boot, kernel):
    need_regulators(kernel)
    return start(boot, SETUP)


@pytest.mark.parametrize("device", CHARACTERS)
def test_character_pins_and_geometry(board, device):
    part = CHARACTERS[device]
    rows = [f"{row}ä{'.' * (part.columns - 3)}]" for row in range(part.rows)]
    board.put(device, "\f" + "\n".join(rows))
    glass = part.glass(board)
    assert (glass.text, glass.backlight) == (rows, 1)

    board.put(device, "\033[L-")
    assert part.glass(board).backlight == 0
    board.put(device, "\033[L+")


def test_character_contrast(board):
    assert SMALL.glass(board).contrast == pytest.approx(0.2, abs=0.002)


@pytest.mark.parametrize("panel, size, lit", (
    (UPRIGHT, (128, 64), {(0, 0), (5, 1)}),
    (RIGHT, (64, 128), {(127, 0), (126, 5)}),
    (TURNED, (132, 32), {(131, 31), (126, 30)}),
    (LEFT, (64, 128), {(0, 63), (1, 58)}),
    (NARROW, (102, 48), {(0, 0), (5, 1)}),
), ids=lambda value: getattr(value, "name", ""))
def test_panel_pins_geometry_and_rotation(board, panel, size, lit):
    board.put(framebuffer(board, panel), picture(*size, {(0, 0), (5, 1)}))
    glass = panel.glass(board)
    assert (glass.lit, glass.backlight) == (lit, 1)


@pytest.mark.parametrize("panel, volts, bias", (
    (UPRIGHT, 9.48, 9), (RIGHT, 8.48, 9), (LEFT, 8.62, 7),
), ids=lambda value: getattr(value, "name", ""))
def test_panel_contrast(board, panel, volts, bias):
    glass = panel.glass(board)
    assert (glass.volts, glass.bias) == (pytest.approx(volts, abs=0.01), bias)
