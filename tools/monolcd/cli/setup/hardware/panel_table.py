# SPDX-License-Identifier: GPL-2.0-only
"""The settings of each graphic module that the driver knows by name.

After a change, run "make tables". It writes the driver's table, the overlays'
parameters, the binding's list and the manual's tables from this one.
"""

from __future__ import annotations

from typing import NamedTuple

from .controllers import (SH1106, SSD1306, ST7565P, ST7565R, ST7567, ST7567S,
                          UC1701)


class Settings(NamedTuple):
    """A panel's settings. Each has the name of its overlay parameter."""

    regulator_ratio: int
    contrast: int
    bias: int = 9
    width: int = 128
    height: int = 64
    segment_reverse: int = 0
    common_reverse: int = 1
    column_offset: int = 0
    start_line: int = 0
    power_control: int = 7
    dark_dots: int = 0


class Panel(NamedTuple):
    """A module, or any module with a certain controller.

    Attributes:
        parameter: the overlay parameter that selects it, or "" if none does
        compatible: its own compatible string
        controller: its controller's compatible string
        staged_power: its three power circuits must be started one by one
        remark: what dts/README says of it, besides its name and size
    """

    name: str
    parameter: str
    compatible: str
    controller: str
    settings: Settings
    staged_power: bool = False
    remark: str = ""

    @property
    def compatibles(self) -> tuple[str, ...]:
        """The property "compatible" of its node."""
        if self.compatible == self.controller:
            return (self.compatible,)
        return (self.compatible, self.controller)


_ST7565_SETTINGS = Settings(regulator_ratio=5, contrast=34)
_ST7567_SETTINGS = Settings(regulator_ratio=3, contrast=58, bias=7)
_UC1701_SETTINGS = Settings(regulator_ratio=3, contrast=40)

# What the overlays select if no parameter names another module
DEFAULT = Panel("Gleichmann GE-O12864A1", "ge-o12864a1",
                "gleichmann,ge-o12864a1", ST7565P, _ST7565_SETTINGS)
# It is sold only with dark dots. The others also come with light ones.
GFX_HAT = Panel("Pimoroni GFX HAT", "gfx-hat", "pimoroni,gfx-hat", ST7567,
                _ST7567_SETTINGS._replace(dark_dots=1))

# If an overlay line names two of these, the later one here counts.
LCDS = (
    DEFAULT,
    Panel("EA DOGM128", "dogm128", "displayvisions,dogm128", ST7565R,
          Settings(regulator_ratio=7, contrast=24,
                   segment_reverse=1, common_reverse=0)),
    Panel("EA DOGL128", "dogl128", "displayvisions,dogl128", ST7565R,
          Settings(regulator_ratio=7, contrast=22, column_offset=4,
                   power_control=3),
          remark="It needs an external 12 V on VOUT; without one add "
                 "power_control=7"),
    Panel("EA DOGM132", "dogm132", "displayvisions,dogm132", ST7565R,
          Settings(regulator_ratio=3, contrast=31, width=132, height=32,
                   segment_reverse=1, common_reverse=0)),
    Panel("Newhaven NHD-C12832", "nhd-c12832", "newhaven,nhd-c12832", ST7565R,
          Settings(regulator_ratio=3, contrast=10, height=32,
                   segment_reverse=1, common_reverse=0, column_offset=4)),
    Panel("Newhaven NHD-C12864", "nhd-c12864", "newhaven,nhd-c12864", ST7565P,
          Settings(regulator_ratio=5, contrast=42,
                   segment_reverse=1, common_reverse=0, column_offset=4)),
    # Two sets of settings are published. Users report a dark background with
    # the other.
    Panel("EastRising ERC12864", "erc12864", "eastrising,erc12864", ST7565P,
          Settings(regulator_ratio=7, contrast=5)),
    Panel("GMG12864-06D", "gmg12864-06d", "gmg,gmg12864-06d", ST7565R,
          Settings(regulator_ratio=7, contrast=18)),
    Panel("Adafruit's LM6059", "adafruit", "adafruit,lm6059", ST7565P,
          Settings(regulator_ratio=6, contrast=24, bias=7, column_offset=1,
                   start_line=32), staged_power=True),
    Panel("Another module", "st7567", ST7567, ST7567, _ST7567_SETTINGS),
    Panel("Another module", "uc1701", UC1701, UC1701, _UC1701_SETTINGS),
    # Three contrast values are published. This is the middle one.
    Panel("EA DOGS102", "dogs102", "displayvisions,dogs102", UC1701,
          Settings(regulator_ratio=7, contrast=14, width=102,
                   segment_reverse=1, common_reverse=0)),
    Panel("MKS Mini 12864", "mini12864", "makerbase,mini12864", UC1701,
          _UC1701_SETTINGS),
    GFX_HAT,

    Panel("Another module", "", ST7565P, ST7565P, _ST7565_SETTINGS),
    Panel("Another module", "", ST7565R, ST7565R, _ST7565_SETTINGS),
    # Two published settings give about 8.8 V. This one has the lower ratio.
    Panel("The module with four pins", "", ST7567S, ST7567S,
          Settings(regulator_ratio=3, contrast=50), staged_power=True),
)
# The GFX HAT's parameter also sets pins, so st7565-fb-overlay.dts has it.
SELECTABLE = tuple(panel for panel in LCDS
                   if panel.parameter and panel is not GFX_HAT)

# An OLED has no LCD voltage, and all its modules are built alike.
_OLED = Settings(regulator_ratio=0, bias=0, power_control=0, contrast=127,
                 segment_reverse=1)
# The buses also match a name without its vendor, and the kernel's own drivers
# have "ssd1306". So these compatibles differ after the comma too.
OLEDS = (
    Panel("Any module", "", SSD1306, SSD1306, _OLED),
    Panel("Any module", "sh1106", SH1106, SH1106,
          _OLED._replace(contrast=128, column_offset=2)),
)


def selected_by(parameter: str) -> Panel:
    """Return the module that an overlay parameter, or "" for none, selects."""
    if not parameter:
        return DEFAULT
    return next(panel for panel in LCDS if panel.parameter == parameter)
