# SPDX-License-Identifier: GPL-2.0-only
"""The values that the drivers accept in a display's device-tree node.

Messages name the overlays' parameters, since those are what users type.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..devicetree import references
from ..devicetree.fdt import Node
from . import controllers, panels
from .controllers import AIP31068, SSD1306, ST7032, ST7567, ST7567S, WS0010


class Fault(NamedTuple):
    """Something that is wrong with a node."""

    text: str
    # True if the driver only ignores the setting, and still takes the display
    is_ignored: bool = False


class Limit(NamedTuple):
    """The parameter that sets a property, and the values that it may have."""

    parameter: str
    allowed: Sequence[int]


def span(first: int, last: int) -> range:
    """Return the numbers from first to last, including both."""
    return range(first, last + 1)


# Each table is by the name of the property.
_COMMON = {
    "sitronix,scroll-step-ms": Limit("scroll_step_ms", span(50, 10000)),
}
CHARACTER = _COMMON | {
    "display-width-chars": Limit("display_width", span(1, 80)),
    "display-height-chars": Limit("display_height", span(1, 4)),
    "internal-buffer-width": Limit("buffer_width", span(1, 80)),
    "clock-frequency": Limit("clock_frequency", span(10000, 1000000)),
    "sitronix,contrast": Limit("contrast", span(0, 255)),
    "sitronix,glyph-slots": Limit("glyph_slots", span(0, 8)),
    "sitronix,booster": Limit("booster", (0, 1)),
    "sitronix,follower-ratio": Limit("follower_ratio", span(0, 7)),
    "sitronix,bias": Limit("bias", (4, 5)),
    "winstar,font-table": Limit("font_table", span(0, 3)),
}
_ANY_PANEL = _COMMON | {
    "rotation": Limit("rotate", (0, 90, 180, 270)),
    "sitronix,width": Limit("width", span(8, 132)),
    "sitronix,column-offset": Limit("column_offset", span(0, 124)),
    "sitronix,start-line": Limit("start_line", span(0, 63)),
    "sitronix,segment-reverse": Limit("segment_reverse", (0, 1)),
    "sitronix,common-reverse": Limit("common_reverse", (0, 1)),
    "sitronix,inverted": Limit("inverted", (0, 1)),
    "sitronix,bits-per-pixel": Limit("bits_per_pixel", (1, 8, 16, 32)),
}
PANEL = _ANY_PANEL | {
    "sitronix,height": Limit("height", span(8, 64)),
    "sitronix,bias": Limit("bias", (7, 9)),
    "sitronix,regulator-ratio": Limit("regulator_ratio", span(0, 7)),
    "sitronix,booster-ratio": Limit("booster_ratio", span(2, 6)),
    "sitronix,power-control": Limit("power_control", span(0, 7)),
    "sitronix,contrast": Limit("contrast", span(0, panels.MAX_CONTRAST)),
    "sitronix,dark-dots": Limit("dark_dots", (0, 1)),
}
OLED = _ANY_PANEL | {
    "sitronix,height": Limit("height", span(16, 64)),
    "sitronix,contrast": Limit("contrast", span(0, panels.MAX_OLED_CONTRAST)),
}

# The parameters that choose the pins for each signal of a character module
PIN_PARAMETERS = {
    "data": ["pin_d4", "pin_d5", "pin_d6", "pin_d7"],
    "enable": ["pin_en", "pin_en2"],
    "rs": ["pin_rs"],
    "rw": ["pin_rw"],
    "backlight": ["pin_bl"],
}
# The property that has those pins, if they are an I2C expander's
_EXPANDER_PROPERTIES = {
    "data": "sitronix,data-pins",
    "enable": "sitronix,enable-pins",
    "rs": "sitronix,rs-pin",
    "rw": "sitronix,rw-pin",
    "backlight": "sitronix,backlight-pin",
}
# The pins that the driver uses if the node has no such property
_DEFAULT_EXPANDER_PINS = {
    "pcf8574": {"data": [4, 5, 6, 7], "enable": [2], "rs": [0]},
    "mcp23008": {"data": [3, 4, 5, 6], "enable": [2], "rs": [1]},
}
_DEFAULT_RW_PIN = 1
# Properties that only one controller has, and the parameter that selects it
_ONLY_FOR_CONTROLLER = {
    "sitronix,booster": (ST7032, "st7032"),
    "sitronix,follower-ratio": (ST7032, "st7032"),
    "sitronix,bias": (ST7032, "st7032"),
    "winstar,font-table": (WS0010, "ws0010"),
}
# A panel's properties that only matter to its text device, with parameters
_ONLY_FOR_TEXT = {
    "sitronix,raw": "raw",
    "sitronix,latin1": "latin1",
    "sitronix,overflow": "overflow",
    "sitronix,boot-message": "boot_message",
}
# Those that keep the console off a panel
_AGAINST_CONSOLE = {
    "sitronix,no-console": "no_console",
    "sitronix,text-device": "text",
}
# The size of the controllers' memories
_CHARACTER_CELLS = 80
_CELLS_PER_LINE = 40
_PANEL_COLUMNS = 132
_SSD1306_COLUMNS = 128

_OLED_ADDRESSES = (0x3c, 0x3d)


def faults(node: Node) -> list[Fault]:
    """Return what is wrong with a display's node."""
    # The rules that combine values assume that each value is in its range.
    if found := list(_common_faults(node)):
        return found
    if controllers.is_panel(node):
        return list(_panel_faults(node))
    return list(_character_faults(node))


def _check(parameter: str, value: int, allowed: Sequence[int],
           remark: str = "") -> Iterator[Fault]:
    """Yield a fault unless the value is allowed. remark ends its message."""
    if value in allowed:
        return
    if isinstance(allowed, range):
        choices = f"{allowed[0]} to {allowed[-1]}"
    else:
        all_but_last = ", ".join(str(choice) for choice in allowed[:-1])
        choices = f"{all_but_last} or {allowed[-1]}"
    yield Fault(f"{parameter} is {value}, must be {choices}{remark}")


def _limits(node: Node) -> dict[str, Limit]:
    if controllers.is_oled(node):
        return OLED
    return PANEL if controllers.is_panel(node) else CHARACTER


def _common_faults(node: Node) -> Iterator[Fault]:
    for name, limit in _limits(node).items():
        for value in node.cells(name):
            yield from _check(limit.parameter, value, limit.allowed)
    if period := node.number("sitronix,refresh-ms"):
        yield from _check("refresh_ms", period, span(100, 3600000), ", or 0")
    if ("sitronix,raw" in node.properties
            and "sitronix,latin1" in node.properties):
        yield Fault("raw and latin1 are two modes; choose one")


def _address_faults(node: Node) -> Iterator[Fault]:
    address = node.number("reg")
    if address not in span(0x08, 0x77):
        yield Fault(f"addr is {address:#x}, must be 0x08 to 0x77")


def _character_faults(node: Node) -> Iterator[Fault]:
    # The last compatible string names the controller; others name modules.
    controller = node.strings("compatible")[-1]
    is_on_i2c = "reg" in node.properties

    yield from _size_faults(node)
    if is_on_i2c:
        yield from _address_faults(node)
    if expander := node.strings("sitronix,expander"):
        yield from _expander_faults(node, expander[0])
    elif is_on_i2c:
        yield from _direct_i2c_faults(node, controller)
    elif ("sitronix,bus-readable" in node.properties
          and "rw-gpios" not in node.properties):
        yield Fault("bus_readable needs pin_rw")

    if controller == ST7032:
        yield from _check("contrast", node.number("sitronix,contrast"),
                          span(0, 63), " on an ST7032")
    for name, (needed, parameter) in _ONLY_FOR_CONTROLLER.items():
        if name in node.properties and controller != needed:
            yield Fault(f"{CHARACTER[name].parameter} does nothing without "
                        f"{parameter}", is_ignored=True)


def _size_faults(node: Node) -> Iterator[Fault]:
    """Check that a character module's size fits its controllers' memory."""
    columns = node.number("display-width-chars")
    rows = node.number("display-height-chars")
    has_two_controllers = (len(references.numbers(node, "enable-gpios")) > 1
                           or len(node.cells("sitronix,enable-pins")) > 1)
    # One controller has two lines of memory. For four rows, each line is
    # shared by two rows.
    rows_share_lines = rows > 2 and not has_two_controllers

    if has_two_controllers:
        yield from _check("display_height", rows, (3, 4), " with pin_en2")
    if rows_share_lines and columns > _CELLS_PER_LINE // 2:
        yield from _check("display_width", columns,
                          span(1, _CELLS_PER_LINE // 2),
                          f" with {rows} rows; a 40x4 needs pin_en2")
    elif rows > 1 and columns > _CELLS_PER_LINE:
        yield from _check("display_width", columns, span(1, _CELLS_PER_LINE),
                          f" with {rows} rows")
    elif "internal-buffer-width" in node.properties:
        widest = (_CELLS_PER_LINE - columns if rows_share_lines
                  else _CHARACTER_CELLS)
        yield from _check("buffer_width", node.number("internal-buffer-width"),
                          span(columns, widest), f" on a {columns}x{rows}")
    if "sitronix,split-line" in node.properties:
        if rows > 1 or columns % 2 != 0:
            yield Fault("split_line needs display_height=1 and an even "
                        f"width, not {columns}x{rows}")


def _expander_faults(node: Node, expander: str) -> Iterator[Fault]:
    """Check the pins of a backpack's I2C expander."""
    defaults = _DEFAULT_EXPANDER_PINS.get(expander, {})
    parameter_of_pin: dict[int, str] = {}
    for signal, name in _EXPANDER_PROPERTIES.items():
        if (signal == "backlight"
                and "sitronix,no-backlight" in node.properties):
            continue
        pins = node.cells(name) or defaults.get(signal, [])
        for parameter, pin in zip(PIN_PARAMETERS[signal], pins):
            yield from _check(parameter, pin, span(0, 7), " on an expander")
            if pin in parameter_of_pin:
                yield Fault(f"the expander's pin {pin} is both "
                            f"{parameter_of_pin[pin]} and {parameter}; "
                            "change one")
            else:
                parameter_of_pin[pin] = parameter

    has_rw_pin = ("sitronix,rw-pin" in node.properties
                  or _DEFAULT_RW_PIN not in parameter_of_pin)
    can_read = expander == "pcf8574" and has_rw_pin
    if "sitronix,bus-readable" in node.properties and not can_read:
        yield Fault("bus_readable needs a PCF8574 with a pin for R/W")


def _direct_i2c_faults(node: Node, controller: str) -> Iterator[Fault]:
    """Check a character module that is on I2C without an expander."""
    has_pins = any(name in node.properties
                   for name in _EXPANDER_PROPERTIES.values())
    if has_pins or controller not in (AIP31068, ST7032):
        yield Fault("aip31068 and st7032 have no expander, and so no pins on "
                    "one")
    if "sitronix,bus-readable" in node.properties:
        yield Fault("aip31068 and st7032 cannot be read; remove bus_readable")


def _column_faults(node: Node) -> Iterator[Fault]:
    """Check that a panel's dots lie within its controller's memory."""
    settings = panels.settings(node)
    is_ssd1306 = controllers.is_compatible(node, SSD1306)
    columns = _SSD1306_COLUMNS if is_ssd1306 else _PANEL_COLUMNS
    if settings.width > columns:
        yield from _check("width", settings.width, span(8, columns),
                          " on an SSD1306")
    else:
        yield from _check("column_offset", settings.column_offset,
                          span(0, columns - settings.width),
                          f" with a width of {settings.width}")


def _oled_faults(node: Node) -> Iterator[Fault]:
    is_on_i2c = "dc-gpios" not in node.properties
    address = node.number("reg")
    if is_on_i2c and address not in _OLED_ADDRESSES:
        yield Fault(f"addr is {address:#x}, must be 0x3c or 0x3d")


def _lcd_panel_faults(node: Node) -> Iterator[Fault]:
    if overvoltage := panels.overvoltage(node):
        yield Fault(overvoltage)
    if controllers.is_compatible(node, ST7567S):
        yield from _address_faults(node)
    if "wr-gpios" in node.properties and "enable-gpios" in node.properties:
        yield Fault("wr_pin and enable_pin are two buses; choose one")
    if controllers.is_compatible(node, ST7567, ST7567S):
        for ratio in node.cells("sitronix,booster-ratio"):
            yield from _check("booster_ratio", ratio, span(2, 5),
                              " on an ST7567")


def _panel_faults(node: Node) -> Iterator[Fault]:
    yield from _column_faults(node)
    if controllers.is_oled(node):
        yield from _oled_faults(node)
    else:
        yield from _lcd_panel_faults(node)
    if ("spi-cpol" in node.properties) != ("spi-cpha" in node.properties):
        yield Fault("cpol and cpha go together, for SPI mode 3")
    if "sitronix,console" in node.properties:
        for name, parameter in _AGAINST_CONSOLE.items():
            if name in node.properties:
                yield Fault(f"console does nothing with {parameter}, which "
                            "keeps the console off the panel", is_ignored=True)
    if "sitronix,text-device" not in node.properties:
        for name, parameter in _ONLY_FOR_TEXT.items():
            if name in node.properties:
                yield Fault(f"{parameter} does nothing without text",
                            is_ignored=True)
