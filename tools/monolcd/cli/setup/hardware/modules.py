# SPDX-License-Identifier: GPL-2.0-only
"""The modules that we know: overlay line, supply, wires and extra parts.

"monolcd setup" prints its wiring advice from MODULES, and a test compares
Documentation/wiring.md with it. A module that is sold for two voltages has an
entry for each, so that no voltage is named before the module is known.
"""

from __future__ import annotations

import enum
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from . import controllers, panel_table, wiring
from .wiring import Rail, Wires

SIZES = ("16x2", "20x4", "8x2", "12x2", "16x1", "16x4", "20x2", "24x2", "40x2")


class Kind(enum.Enum):
    """What a user can tell by looking at a module."""

    BACKPACK = "A character module with a small board on its back (I2C)"
    CHARACTER_GPIO = "A character module with 16 bare pins"
    CHARACTER_I2C = "A character module with I2C built in (Grove, AQM, Midas)"
    PANEL_SPI = "A graphic panel on SPI, not an OLED"
    PANEL_I2C = "A graphic panel with four pins (I2C), not an OLED"
    PANEL_8080 = "A graphic panel on its parallel 8080 bus"
    ON_HEADER = "A board that plugs onto the Pi's header"
    OLED_I2C = "A small graphic OLED with four pins (I2C)"
    OLED_SPI = "A small graphic OLED with six or seven pins (SPI)"


class Chip(enum.Enum):
    """What answers on I2C: a controller, or the expander in front of it."""

    PCF8574 = "A backpack with a PCF8574"
    MJKDZ = "A backpack that is marked mjkdz"
    MCP23008 = "Adafruit's backpack, with an MCP23008"
    MCP23017 = "Adafruit's plate with five buttons"
    AIP31068 = "A module with an AiP31068 (Grove, Waveshare, DFRobot)"
    ST7032 = "A module with an ST7032 (AQM, Midas, Newhaven)"
    ST7567S = "A graphic panel with four pins (ST7567S)"
    SSD1306 = "An OLED with an SSD1306, usually 0.96 or 0.91 inch"
    SH1106 = "An OLED with an SH1106, usually 1.3 inch"


# These may be too weak to pull SDA low against the Pi's pull-up resistors.
WEAK_CHIPS = (Chip.ST7032, Chip.ST7567S)


class Backlight(NamedTuple):
    """The resistor between a backlight and its supply."""

    supply: Rail
    resistor: str


@dataclass(frozen=True)
class Module:
    """One module, on one bus and at one voltage.

    Attributes:
        line: what follows "dtoverlay=", without a size that has to be asked
        section: the heading in wiring.md that describes it
        wires: nothing if it plugs onto the header
        ties: more wires, for pins that only some versions of it have
        cautions: paragraphs that must be read before connecting anything
        backlight: None if it has none, or if its own board supplies it
        notes: sentences that follow the one on the backlight
        chip: None if it is not on I2C
        needs_size: it is sold in several sizes
    """

    name: str
    kind: Kind
    line: str
    supply: Rail
    section: str
    wires: Wires = ()
    backlight: Backlight | None = None
    notes: tuple[str, ...] = ()
    chip: Chip | None = None
    needs_size: bool = False
    ties: Wires = ()
    cautions: tuple[str, ...] = ()

    @property
    def needs_level_shifter(self) -> bool:
        """Whether it is a 5 V module that is wired to the Pi's I2C bus."""
        return self.wires == wiring.I2C_SHIFTED


V3_3, V5 = Rail.VOLTS_3_3, Rail.VOLTS_5

BUFFER = ("The Pi's 3.3 V signals are slightly too low for a 5 V module. "
          "Direct wires often work; a 74HCT245 buffer makes them reliable.")
UNKNOWN_BACKLIGHT = ("That resistor is safe for an unknown backlight. The "
                     "module's data sheet may allow a smaller one.")
WHITE_BACKLIGHT = ("A white backlight needs about 3.5 V, so it stays almost "
                   "dark on this supply.")
NEGATIVE_OUTPUT = (
    "First look at pin 15. If it is called VEE or VOUT, or measures below 0 V "
    "with only pins 1 and 2 connected, it puts out a negative voltage for the "
    "contrast. Then never connect it to VDD or the Pi. Connect the "
    "potentiometer between VDD and pin 15, in place of ground, and take the "
    "backlight's pins from the data sheet.")
NEGATIVE_OUTPUT_ON_BACKPACK = (
    "If the module's data sheet calls its pin 15 VEE or VOUT, it cannot work "
    "on a backpack, which connects that output to the supply. Wire such a "
    "module to the GPIOs instead.")
BARE_ST7032 = ("Without a carrier board, it also needs the capacitors that "
               "its data sheet shows, and /RES connected to VCC.")
GLEICHMANN_NOTES = ("That supply goes only to the backlight's own two leads.",
                    "All nine capacitors are 1 µF, ceramic, for 25 V.")
PANEL_CAPACITORS = ("Without a carrier board, it also needs the capacitors "
                    "that its data sheet shows.")
SPI_PIN_NAMES = ("SI may be called SDA, SID or MOSI; SCL may be SCK or SCLK; "
                 "and A0 may be DC, CD or RS.")
ST7565_SPI_PINS = ("On a bare panel, SI is D7 and SCL is D6. If yours has "
                   "them on D1 and D0, it is no ST7565: then follow its data "
                   "sheet, and not the second list.")
OTHER_MODE_PINS = ("A bare panel with this controller has more inputs, which "
                   "select its bus. Connect them as its data sheet shows "
                   "for {bus}.")
PANEL_BACKLIGHT = ("Take the backlight's voltage and resistor from its data "
                   "sheet.")
EXTERNAL_VOUT = ("VOUT needs an external 12 V supply, which must touch no "
                 "other pin and never the Pi.")
SUPPLY_PIN_ORDER = (
    "Boards that look alike have VCC and GND in opposite orders. Go by the "
    "labels on your own board, never by a picture. A reversed supply destroys "
    "it.")
OLED_SUPPLY_NAMES = ("VCC may be called VDD or VIN. This is for a module on a "
                     "board, not for bare glass.")
OLED_SPI_PIN_NAMES = ("D0 may be called SCK, SCL or CLK, and D1 may be SDA, "
                      "MOSI or DIN. A board without CS needs no wire for it, "
                      "but cannot share its bus.")
PRINTER_BOARD = ("Boards for 3D printers have more parts than the panel. "
                 "Check your board's schematic before you connect it.")


def _i2c_wires(supply: Rail) -> Wires:
    return wiring.I2C_SHIFTED if supply is V5 else wiring.I2C_DIRECT


def _backpack(name: str, line: str, chip: Chip, supply: Rail) -> Module:
    return Module(name, Kind.BACKPACK, line, supply,
                  f"I2C modules at {supply}", _i2c_wires(supply), chip=chip,
                  needs_size=True,
                  cautions=(NEGATIVE_OUTPUT_ON_BACKPACK,)
                  if supply is V3_3 else ())


def _any_lcd(supply: Rail, *notes: str) -> Module:
    return Module(f"HD44780 or ST7066U for {supply}", Kind.CHARACTER_GPIO,
                  "st7066-lcd", supply, "Character modules",
                  wiring.character_lcd(supply), Backlight(supply, "220 Ω"),
                  (UNKNOWN_BACKLIGHT, *notes), needs_size=True,
                  cautions=(NEGATIVE_OUTPUT,))


def _named_lcd(name: str, switch: str, resistor: str,
               has_pin_16: bool = True) -> Module:
    return Module(name, Kind.CHARACTER_GPIO, f"st7066-lcd,{switch}", V5,
                  "Character modules", wiring.character_lcd(V5, has_pin_16),
                  Backlight(V5, resistor), (BUFFER,))


def _character_oled(supply: Rail, *notes: str) -> Module:
    return Module(f"WS0010 or RS0010 OLED for {supply}", Kind.CHARACTER_GPIO,
                  "st7066-lcd,ws0010", supply, "Character OLEDs",
                  wiring.character_oled(supply), notes=notes, needs_size=True)


def _built_in_i2c(name: str, settings: str, chip: Chip,
                  supply: Rail) -> Module:
    return Module(name, Kind.CHARACTER_I2C, f"st7066-i2c-lcd,{settings}",
                  supply, f"I2C modules at {supply}", _i2c_wires(supply),
                  notes=(BARE_ST7032,) if chip is Chip.ST7032 else (),
                  chip=chip)


def _has_st7565(parameter: str) -> bool:
    """Tell whether the panel that a parameter selects has an ST7565."""
    controller = panel_table.selected_by(parameter).controller
    return controller in (controllers.ST7565P, controllers.ST7565R)


def _line(*words: str) -> str:
    return ",".join(word for word in words if word)


def _spi_panel(name: str, parameter: str = "", setting: str = "",
               notes: Sequence[str] = ()) -> Module:
    if _has_st7565(parameter):
        ties, other_pins = wiring.ST7565_SPI_TIES, ST7565_SPI_PINS
    else:
        ties, other_pins = (), OTHER_MODE_PINS.format(bus="4-wire SPI")
    return Module(name, Kind.PANEL_SPI,
                  _line("st7565-fb", "text", parameter, setting), V3_3,
                  "Other graphic modules", wiring.PANEL_SPI, ties=ties,
                  notes=(*notes, SPI_PIN_NAMES, other_pins, PANEL_CAPACITORS,
                         PANEL_BACKLIGHT))


def _parallel_panel(name: str, parameter: str = "") -> Module:
    if _has_st7565(parameter):
        ties, notes = wiring.ST7565_TIES, []
    else:
        ties, notes = (), [OTHER_MODE_PINS.format(bus="the 8080 bus")]
    return Module(f"{name}, parallel", Kind.PANEL_8080,
                  _line("st7565-gpio-fb", "text", parameter), V3_3,
                  "Other graphic modules", wiring.PANEL_8080, ties=ties,
                  notes=(*notes, PANEL_CAPACITORS, PANEL_BACKLIGHT))


def _i2c_oled(name: str, chip: Chip, parameter: str = "") -> Module:
    return Module(f"{name}, on I2C", Kind.OLED_I2C,
                  _line("ssd1306-i2c-fb", "text", parameter), V3_3,
                  "Graphic OLEDs", wiring.I2C_DIRECT, chip=chip,
                  cautions=(SUPPLY_PIN_ORDER,), notes=(OLED_SUPPLY_NAMES,))


def _spi_oled(name: str, parameter: str = "") -> Module:
    return Module(f"{name}, on SPI", Kind.OLED_SPI,
                  _line("ssd1306-fb", "text", parameter), V3_3,
                  "Graphic OLEDs", wiring.OLED_SPI,
                  cautions=(SUPPLY_PIN_ORDER,),
                  notes=(OLED_SUPPLY_NAMES, OLED_SPI_PIN_NAMES))


MODULES = (
    _backpack("PCF8574 backpack, the usual kind for 5 V",
              "st7066-i2c-lcd", Chip.PCF8574, V5),
    _backpack("PCF8574 backpack, on a module for 3.3 V",
              "st7066-i2c-lcd", Chip.PCF8574, V3_3),
    _backpack("mjkdz backpack, for 5 V",
              "st7066-i2c-lcd,mjkdz,addr=0x20", Chip.MJKDZ, V5),
    _backpack("Adafruit's backpack, for 5 V",
              "st7066-i2c-lcd,mcp23008", Chip.MCP23008, V5),

    _any_lcd(V5, BUFFER),
    _any_lcd(V3_3, WHITE_BACKLIGHT),
    _named_lcd("Vishay LCD-020N004B", "lcd-020n004b", "33 Ω"),
    _named_lcd("Vishay LCD-012N002A", "lcd-012n002a", "22 Ω",
               has_pin_16=False),
    _named_lcd("APLUS AH2004A", "ah2004a", "33 Ω"),
    _named_lcd("Powertip PC2004LRS", "pc2004lrs", "3.3 Ω, 0.5 W"),
    _character_oled(V5, BUFFER),
    _character_oled(V3_3),

    _built_in_i2c("AiP31068 that accepts 3.3 V, such as Grove v5",
                  "aip31068", Chip.AIP31068, V3_3),
    _built_in_i2c("AiP31068 that needs 5 V, such as Grove v4",
                  "aip31068", Chip.AIP31068, V5),
    _built_in_i2c("AQM0802 (ST7032)", "st7032,8x2", Chip.ST7032, V3_3),
    _built_in_i2c("AQM1602, or another ST7032 at 3.3 V",
                  "st7032", Chip.ST7032, V3_3),
    _built_in_i2c("Newhaven C0216CiZ (ST7032)",
                  "st7032,follower_ratio=5", Chip.ST7032, V3_3),
    _built_in_i2c("Midas MCCOG21605, or another ST7032 at 5 V",
                  "st7032,booster=0,contrast=9", Chip.ST7032, V5),

    _i2c_oled("SSD1306, 128x64, usually 0.96 inch", Chip.SSD1306),
    _i2c_oled("SSD1306, 128x32, usually 0.91 inch", Chip.SSD1306, "128x32"),
    _i2c_oled("SH1106, 128x64, usually 1.3 inch", Chip.SH1106, "sh1106"),
    _spi_oled("SSD1306, 128x64, usually 0.96 inch"),
    _spi_oled("SSD1306, 128x32, usually 0.91 inch", "128x32"),
    _spi_oled("SH1106, 128x64, usually 1.3 inch", "sh1106"),

    Module("ST7567S with four pins", Kind.PANEL_I2C, "st7567-i2c-fb,text",
           V3_3, "I2C modules at 3.3 V", wiring.I2C_DIRECT, chip=Chip.ST7567S),

    Module("Gleichmann GE-O12864A1", Kind.PANEL_SPI, "st7565-fb,text", V3_3,
           "Gleichmann GE-O12864A1", wiring.GLEICHMANN_SPI,
           Backlight(V5, "33 Ω"), GLEICHMANN_NOTES),
    _spi_panel("EA DOGM128", "dogm128"),
    _spi_panel("EA DOGL128, with its own booster", "dogl128",
               "power_control=7"),
    _spi_panel("EA DOGL128, with an external 12 V", "dogl128",
               notes=[EXTERNAL_VOUT]),
    _spi_panel("EA DOGM132", "dogm132"),
    _spi_panel("EA DOGS102", "dogs102"),
    _spi_panel("Newhaven NHD-C12832", "nhd-c12832"),
    _spi_panel("Newhaven NHD-C12864", "nhd-c12864"),
    _spi_panel("EastRising ERC12864", "erc12864"),
    _spi_panel("GMG12864-06D", "gmg12864-06d"),
    _spi_panel("Adafruit's 128x64", "adafruit"),
    _spi_panel("MKS Mini 12864", "mini12864", notes=[PRINTER_BOARD]),
    _spi_panel("Another ST7565, or an unknown panel"),
    _spi_panel("Another ST7567", "st7567"),
    _spi_panel("Another UC1701", "uc1701"),

    Module("Gleichmann GE-O12864A1, parallel", Kind.PANEL_8080,
           "st7565-gpio-fb,text", V3_3, "Its parallel buses",
           wiring.GLEICHMANN_8080, Backlight(V5, "33 Ω"), GLEICHMANN_NOTES),
    _parallel_panel("Newhaven NHD-C12864", "nhd-c12864"),
    _parallel_panel("EastRising ERC12864", "erc12864"),
    _parallel_panel("Another ST7565"),
    _parallel_panel("Another ST7567", "st7567"),

    Module("Adafruit's 16x2 plate", Kind.ON_HEADER, "st7066-adafruit-plate",
           V5, "Adafruit's plate", chip=Chip.MCP23017),
    Module("Pimoroni GFX HAT", Kind.ON_HEADER, "st7565-fb,text,gfx-hat", V3_3,
           "Other graphic modules"),
)
