# SPDX-License-Identifier: GPL-2.0-only
"""Each backlight follows its own display, whatever the others do."""

import pytest

from board.character import Character
from board.machine import Setup
from board.panel import Panel
from panel.rig import attach

SWITCHED = Panel(led=8)
DIMMED = Panel("dimmed", bus=1, dc=5, reset=6, led_pwm=1)
MODULE = Character(light_pwm=0, data=(40, 41, 42, 43), enable=(44,), rs=45)
# Only its light is wired: that of a display which is none of ours.
STRANGER = Panel("stranger", bus=1, chip_select=5, dc=30, reset=None, led=31)
SETUP = Setup(
    config=("dtoverlay=st7565-fb,led_pin=8",
            "dtoverlay=st7066-lcd,pin_bl_pwm=18,pin_en=44,pin_rs=45",
            "dtparam=pin_d4=40,pin_d5=41,pin_d6=42,pin_d7=43"),
    parts=(SWITCHED, DIMMED, MODULE, STRANGER), source="""
        &pwm { status = "okay"; };
        / {
            dimmer: dimmer {
                compatible = "pwm-backlight";
                pwms = <&pwm 1 1000000 0>;
                brightness-levels = <0 100>;
                default-brightness-level = <1>;
            };
            stranger-light {
                compatible = "gpio-backlight";
                gpios = <&gpio 31 0>;
                default-on;
            };
        };
        &spi1 {
            status = "okay";
            display@0 {
                compatible = "sitronix,st7565p";
                reg = <0>;
                spi-max-frequency = <10000000>;
                dc-gpios = <&gpio 5 0>;
                reset-gpios = <&gpio 6 1>;
                backlight = <&dimmer>;
            };
        };""")
OURS = {SWITCHED, DIMMED, MODULE}
# A count that is out by one shows only at the second or third turn.
LEVELS = (1, 0, 1, 0, 0, 4, 1, 0)


@pytest.fixture
def board(boot):
    board = boot(SETUP)
    for part in SWITCHED, DIMMED:
        attach(board, part).restart()
    board.load("st7066")
    blank(board, 0, 0)
    board.put("/dev/lcd", "\033[L+")
    return board


def blank(board, number, level):
    board.put(f"/sys/class/graphics/fb{number}/blank", str(level))


def lit(board):
    return {part for part in SETUP.parts if part.glass(board).backlight}


def test_hdmi_switches_only_a_light_that_is_not_ours(board):
    for level in LEVELS:
        blank(board, 0, level)
        assert lit(board) == (OURS if level else OURS | {STRANGER})


def test_hdmi_turns_none_of_ours_on(board):
    board.put("/dev/lcd", "\033[L-")
    for part in SWITCHED, DIMMED:
        blank(board, attach(board, part).number, 1)
    for level in LEVELS:
        blank(board, 0, level)
        assert not lit(board) & OURS


@pytest.mark.parametrize("hdmi", [0, 1], ids=["HDMI on", "HDMI blanked"])
@pytest.mark.parametrize("part", [SWITCHED, DIMMED], ids=["GPIO", "PWM"])
def test_a_panel_switches_only_its_own(board, part, hdmi):
    blank(board, 0, hdmi)
    before = OURS if hdmi else OURS | {STRANGER}
    for level in LEVELS:
        blank(board, attach(board, part).number, level)
        assert lit(board) == (before - {part} if level else before)
