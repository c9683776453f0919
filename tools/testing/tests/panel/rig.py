# SPDX-License-Identifier: GPL-2.0-only
"""What the panel's tests share: boards and pictures."""

import errno
import random
from dataclasses import replace

import pytest

from board.machine import Setup
from board.panel import BUSES, Panel
from display import Display

DEPTHS = (1, 8, 16, 32)
# Seconds: one scan of the panel
FRAME = 1 / 77

# The overlay's defaults, and beside it a panel with a supply and a backlight
PLAIN = Panel()
SWITCHED = Panel("switched", bus=1, dc=5, reset=6, power=7, led=8)
BENCH = Setup(
    config=("dtoverlay=st7565-fb",
            "dtoverlay=st7565-fb,spi1-0,dc_pin=5,reset_pin=6,power_pin=7,"
            "led_pin=8"),
    parts=(PLAIN, SWITCHED))

# GPIOs cannot fail. On I2C, write() and blanking do not wait for the bus.
fallible = pytest.mark.buses("spi", "i2c")
at_once = pytest.mark.buses("spi", "8080", "6800")


def volts(display, contrast):
    """V0 by the data sheets, at each overlay's default ratio."""
    ratio = 4.5 if display.part.address else 5.5
    return pytest.approx(ratio * 2.1 * (99 + contrast) / 162, abs=0.01)


def dead_bus_error(display):
    return errno.EREMOTEIO if display.part.address else errno.EIO


def after_blanking(display):
    """The glass as the call returns; on I2C, once its worker has run."""
    return display.after() if display.part.address else display.glass


def fails(display, action, code=None):
    """Whether it reports the bus's error. On I2C, a second call does."""
    with pytest.raises(OSError) as error:
        action()
        if display.part.address:
            display.board.sleep(0.05)
            action()
    return error.value.errno == (code or dead_bus_error(display))


def on_bus(bus, *settings):
    """I2C is fast here, so that a frame is over before a test looks."""
    if bus == "spi" and not settings:
        return BENCH
    line, part = BUSES[bus]
    return Setup(("dtparam=i2c_arm_baudrate=3400000",
                  ",".join([f"dtoverlay={line}", *settings])), (part,))


def with_light(bus, *settings):
    setup = on_bus(bus, "led_pin=21", *settings)
    return replace(setup, parts=(replace(setup.parts[0], led=21),))


def noise(seed, width=128, height=64):
    bits = random.Random(seed).randbytes(width * height)
    return {(i % width, i // width) for i, byte in enumerate(bits) if byte & 1}


def border(width=128, height=64):
    return {(x, y) for x in range(width) for y in range(height)
            if x in (0, width - 1) or y in (0, height - 1)}


def everything(width=128, height=64):
    return {(x, y) for x in range(width) for y in range(height)}


def wall(entries, first=0):
    """A board with a panel for each (Panel, properties).

    The properties are added to a plain ST7565P's node, or replace its own.
    The panels take chip selects in turn, 16 on each bus, and two pins each.
    """
    parts, source = [], ""
    for i, (panel, properties) in enumerate(entries, first):
        bus, select = divmod(i, 16)
        parts.append(replace(panel, name=f"panel{i}", bus=bus,
                             chip_select=select, dc=2 * i, reset=2 * i + 1))
        source += f"""
            &spi{bus} {{
                status = "okay";
                display{i}: display@{select:x} {{
                    compatible = "sitronix,st7565p";
                    reg = <{select}>;
                    spi-max-frequency = <10000000>;
                    dc-gpios = <&gpio {2 * i} 0>;
                    reset-gpios = <&gpio {2 * i + 1} 1>;
                }};
            }};
            &display{i} {{ {properties} }};"""
    if first < 2:
        source += "/delete-node/ &spidev0; /delete-node/ &spidev1;"
    return Setup(parts=tuple(parts), source=source)


def attach(board, part):
    """Load what a panel needs, and return its Display."""
    board.load("fixed", "gpio_backlight", "pwm_bl", "st7565fb")
    return Display(board, part)
