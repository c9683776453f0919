# SPDX-License-Identifier: GPL-2.0-only
"""One board with every kind of module, of which a test binds what it needs.

Those on GPIO share lines, so only one of them can be bound at a time.
"""

import itertools

from board.character import Character
from board.i2c import Neighbour
from board.machine import Setup
from display import Display

DRIVER = "/sys/bus/platform/drivers/st7066"
GENERIC = "sitronix,st7066u"
READABLE = "sitronix,bus-readable;"
WIDE = tuple(range(8))
_enable_pins = itertools.count(16)


def on_gpio(name, columns=20, rows=4, chips=1, **changes):
    pins = dict(data=WIDE[4:], rs=8, rw=9, light=10,
                enable=tuple(next(_enable_pins) for _ in range(chips)))
    return Character(name, columns, rows, **{**pins, **changes})


SIZES = ((8, 1), (16, 1), (40, 1), (80, 1), (8, 2), (12, 2), (16, 2), (20, 2),
         (24, 2), (40, 2), (16, 4), (20, 4))
_MODULES = (
    *((on_gpio(f"lcd{columns}x{rows}", columns, rows), GENERIC, "")
      for columns, rows in SIZES),
    (on_gpio("lcd40x4", 40, 4, chips=2), GENERIC, ""),
    (on_gpio("split", 16, 1, split=True), GENERIC, "sitronix,split-line;"),
    (on_gpio("stride", 16, 4, stride=20), GENERIC,
     "internal-buffer-width = <20>;"),
    (on_gpio("eight", data=WIDE), GENERIC, ""),
    (on_gpio("readable", data=tuple(range(48, 52))), GENERIC, READABLE),
    (on_gpio("readable8", data=tuple(range(52, 60))), GENERIC, READABLE),
    (on_gpio("stock"), "hit,hd44780", ""),
    (on_gpio("raw"), GENERIC,
     'sitronix,raw; sitronix,boot-message = "A\\nB";'),
    (on_gpio("slow", oscillator=60000), GENERIC, "clock-frequency = <60000>;"),
    (on_gpio("clone", clear_keeps_address=True), GENERIC, ""),
    (on_gpio("a02", rom="a02"), GENERIC, 'sitronix,character-rom = "a02";'),
    (on_gpio("powered", light=None, supply=11, contrast_pwm=0, light_pwm=1),
     GENERIC, "power-supply = <&supply>; pwms = <&pwm 0 50000 0>; "
              "sitronix,contrast = <51>; backlight = <&dimmer>;"),
    (on_gpio("contrast", contrast_pwm=3), GENERIC,
     "pwms = <&pwm 3 50000 0>; sitronix,contrast = <51>;"),
    (Character.on_backpack(0x25, name="stock-backpack"), "hit,hd44780", ""),
    (Character.on_backpack(0x24, name="gpiolib"), GENERIC, ""),
    (Character.on_backpack(0x23, name="gpiolib-readback"), GENERIC, READABLE),
)
# These are I2C devices themselves.
_CLIENTS = (
    (Character.on_backpack(name="backpack"), GENERIC, ""),
    (Character.on_backpack(0x26, name="readback"), GENERIC, READABLE),
    (Character.on_backpack(0x20, name="mjkdz", data=(0, 1, 2, 3), enable=(4,),
                           rw=5, rs=6, light=7, light_active_low=True),
     GENERIC, ""),
    (Character.on_backpack(0x21, name="ti", expander="pcf8574-ti"),
     GENERIC, ""),
    (Character.on_backpack(0x22, name="mcp23008", expander="mcp23008"),
     GENERIC, ""),
    (Character.on_backpack(0x38, name="backpack40x4", columns=40,
                           enable=(2, 1), rw=None), GENERIC, ""),
    (Character.on_backpack(0x39, name="slow-backpack", oscillator=60000),
     GENERIC, "clock-frequency = <60000>;"),
    (Character.on_backpack(0x3a, name="switched", supply=12, light=None,
                           light_pwm=2),
     GENERIC, "power-supply = <&supply2>; backlight = <&dimmer2>;"),
)
PARTS = {part.name: part for part, _, _ in _MODULES + _CLIENTS}
CLIENTS = [part.name for part, _, _ in _CLIENTS]
NEIGHBOUR = Neighbour()
_SUPPLIERS = """
    &pwm { status = "okay"; };
    / {
        supply: regulator {
            compatible = "regulator-fixed";
            regulator-name = "lcd";
            gpio = <&gpio 11 0>;
            enable-active-high;
        };
        dimmer: backlight {
            compatible = "pwm-backlight";
            pwms = <&pwm 1 1000000 0>;
            brightness-levels = <0 100>;
            num-interpolated-steps = <100>;
            default-brightness-level = <100>;
        };
        supply2: regulator2 {
            compatible = "regulator-fixed";
            regulator-name = "backpack";
            gpio = <&gpio 12 0>;
            enable-active-high;
        };
        dimmer2: lcd-backlight {
            compatible = "sitronix,st7066u-backlight";
            pwms = <&pwm 2 1000000 0>;
        };
    };"""


def setup(*names):
    chosen = [row for row in _MODULES + _CLIENTS if row[0].name in names]
    return Setup(parts=(*(part for part, _, _ in chosen), NEIGHBOUR),
                 source=_SUPPLIERS + "".join(
                     part.device(*node, i2c=part.name in CLIENTS)
                     for part, *node in chosen))


ALL = setup(*PARTS)
# Every module on the shared lines slows the debug kernel further.
FEW = setup("powered", "readable", "backpack", "switched")


def load(board, *drivers):
    """Load what the displays need, then drivers that bind only when told."""
    board.load("gpio_pcf857x", "pwm_bl", "fixed")
    for bus in "platform", "i2c":
        board.put(f"/sys/bus/{bus}/drivers_autoprobe", "0")
    board.load(*drivers)


def display(board, name, node="/dev/lcd"):
    return Display(board, PARTS[name], node, i2c=name in CLIENTS)
