# SPDX-License-Identifier: GPL-2.0-only
"""The panel driver's table of modules, in C."""

from __future__ import annotations

from collections.abc import Iterable

from monolcd.cli.setup.hardware import controllers
from monolcd.cli.setup.hardware.panel_table import LCDS, OLEDS, Panel

_START = """\
// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings of the known modules, and their names in the device tree.
 * "make tables" writes this file from tools/monolcd/cli/setup/hardware/\
panel_table.py.
 */

#include <linux/module.h>

#include "config.h"
#include "modules.h"
"""
# The driver's description of each controller
_CONTROLLERS = {
    controllers.SH1106: "sh1106_controller",
    controllers.SSD1306: "ssd1306_controller",
    controllers.ST7565P: "st7565_controller",
    controllers.ST7565R: "st7565_controller",
    controllers.ST7567: "st7567_controller",
    controllers.ST7567S: "st7567_controller",
    controllers.UC1701: "uc1701_controller",
}
_POWER_BITS = {0b100: "ST7565_POWER_BOOSTER", 0b010: "ST7565_POWER_REGULATOR",
               0b001: "ST7565_POWER_FOLLOWER"}


def _without_vendor(panel: Panel) -> str:
    return panel.compatible.partition(",")[2]


def _variable(panel: Panel) -> str:
    return _without_vendor(panel).replace("-", "_")


def _config(panel: Panel) -> str:
    members = {"controller": f"&{_CONTROLLERS[panel.controller]}",
               **panel.settings._asdict()}
    members["power_control"] = " | ".join(
        name for bit, name in _POWER_BITS.items()
        if panel.settings.power_control & bit)
    if panel.staged_power:
        members["staged_power"] = "true"
    body = "".join(f"\t.{name} = {value},\n"
                   for name, value in members.items() if value)
    return (f"static const struct st7565_config {_variable(panel)} = {{\n"
            f"{body}}};\n")


def _device_table(bus: str, name: str, entries: Iterable[str]) -> str:
    body = "".join(f"\t{{ {entry} }},\n" for entry in sorted(entries))
    return (f"const struct {bus}_device_id {name}[] = {{\n{body}\t{{ }}\n}};\n"
            f"MODULE_DEVICE_TABLE({bus}, {name});\n")


def _of_table(name: str, panels: Iterable[Panel]) -> str:
    return _device_table("of", name, (
        f'.compatible = "{panel.compatible}", .data = &{_variable(panel)}'
        for panel in panels))


def source() -> str:
    """Return the text of modules.c."""
    i2c_lcds = [lcd for lcd in LCDS if lcd.controller == controllers.ST7567S]
    on_i2c = [*i2c_lcds, *OLEDS]
    on_spi = [panel for panel in LCDS + OLEDS if panel not in i2c_lcds]
    return "\n".join([
        _START,
        *map(_config, LCDS + OLEDS),
        _of_table("st7565_i2c_of_match", on_i2c),
        _of_table("st7565_of_match", on_spi),
        "/* The SPI core loads modules by these names, not by the "
        "compatibles. */\n"
        + _device_table("spi", "st7565_spi_ids", (
            f'.name = "{_without_vendor(panel)}"' for panel in on_spi))])
