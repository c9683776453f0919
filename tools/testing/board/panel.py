# SPDX-License-Identifier: GPL-2.0-only
"""A graphic module on the board; tools/testing/sim/panel.c is its model."""

import enum
import json
from dataclasses import asdict, dataclass, replace
from typing import NamedTuple

from .character import characters_by_glyph
from .i2c import I2cBus
from .machine import SIM, Board


class Chip(enum.IntEnum):
    """A controller, numbered as tools/testing/sim/panel.h says."""

    ST7565P = 0
    ST7567 = 1
    UC1701 = 2
    SSD1306 = 16
    SH1106 = 17


class Step(NamedTuple):
    """The controller as it entered a phase of powering up or down."""

    # "unpowered", "reset", "off", "on" or "asleep"
    phase: str
    ns: int
    millivolts: int
    bias: int


Dots = tuple[tuple[bool, ...], ...]
CELL_WIDTH, CELL_HEIGHT = 6, 8
UNDERLINE = b"\x1f"
# These light the whole gap after their glyph, as reverse video does.
GAP_FILLING_BLOCKS = ("█", "▐", "▕", "▜", "▟")


@dataclass(frozen=True)
class Cells:
    """Dots, read as a text device's characters."""

    # dots[y][x] is whether that dot is driven.
    dots: Dots

    def turned_back(self, rotation: int) -> "Cells":
        """As it is read on a panel whose picture is turned clockwise."""
        dots = self.dots
        for _ in range(rotation // 90):
            dots = tuple(zip(*dots))[::-1]
        return Cells(dots)

    def _places(self) -> list[list[tuple[int, int]]]:
        return [[(column, row)
                 for column in range(len(self.dots[0]) // CELL_WIDTH)]
                for row in range(len(self.dots) // CELL_HEIGHT)]

    def _cell(self, column: int, row: int) -> Dots:
        return tuple(line[CELL_WIDTH * column:][:CELL_WIDTH]
                     for line in self.dots[CELL_HEIGHT * row:][:CELL_HEIGHT])

    def glyph(self, column: int, row: int) -> bytes:
        """Eight rows with the left dot in bit 4, and reverse video undone."""
        cell = self._cell(column, row)
        reverse = all(line[-1] for line in cell)
        return bytes(sum((dot != reverse) << 4 - x
                         for x, dot in enumerate(line[:-1])) for line in cell)

    def _gap_filling_block(self, column: int, row: int) -> str | None:
        """Return the block, if any, that a cell with a lit gap looks like."""
        as_drawn = bytes(bits ^ 0x1f for bits in self.glyph(column, row))
        char = characters_by_glyph().get(as_drawn)
        return char if char in GAP_FILLING_BLOCKS else None

    def _blocks(self, row: int) -> dict[int, str]:
        """Return the gap-filling blocks of a row, by column.

        A full block looks the same as a space in reverse video. It is read
        as a space if the row has other text in reverse video.
        """
        blocks = {}
        for column in range(len(self.dots[0]) // CELL_WIDTH):
            if all(line[-1] for line in self._cell(column, row)):
                block = self._gap_filling_block(column, row)
                if block is None:
                    return {}
                blocks[column] = block
        return blocks

    def character(self, column: int, row: int) -> str:
        """What a reader would take a cell for, or U+FFFD.

        The underline cursor on a space cannot be told from U+2581.
        """
        gap_is_lit = all(line[-1] for line in self._cell(column, row))
        if gap_is_lit and (block := self._blocks(row).get(column)):
            return block
        rows, known = self.glyph(column, row), characters_by_glyph()
        if rows not in known and rows.endswith(UNDERLINE):
            rows = rows[:-1] + b"\0"
        return known.get(rows, "\ufffd")

    @property
    def text(self) -> list[str]:
        """The characters of each row."""
        return ["".join(self.character(*place) for place in row)
                for row in self._places()]

    @property
    def reversed(self) -> set[tuple[int, int]]:
        """The column and row of each cell in reverse video."""
        return {place for row in self._places() for place in row
                if all(line[-1] for line in self._cell(*place))}

    @property
    def underlined(self) -> set[tuple[int, int]]:
        """Cells with a full bottom line: either cursor's, or a block's."""
        return {place for row in self._places() for place in row
                if self.glyph(*place).endswith(UNDERLINE)}


@dataclass(frozen=True)
class PanelGlass(Cells):
    """What a panel shows, and the state of its model."""

    # From 0 to 1
    backlight: float
    # V0, which sets an LCD's contrast, or the output of an OLED's charge pump
    volts: float
    # The value of the controller's register
    contrast: int
    # 9 for 1/9, or 0 on an OLED
    bias: int
    # The latest steps, oldest first
    history: tuple[Step, ...]
    # How many bytes the controller has been sent
    received: int
    # How often a byte of RAM or a register that can be seen has changed, and
    # the guest's clock at the last time
    changes: int
    changed_ns: int

    @property
    def lit(self) -> set[tuple[int, int]]:
        """The x and y of each dot that is driven."""
        return {(x, y) for y, row in enumerate(self.dots)
                for x, dot in enumerate(row) if dot}

    @property
    def phase(self) -> str:
        """The current phase; see Step."""
        return self.history[-1].phase


@dataclass(frozen=True)
class Panel:
    """By default a GE-O12864A1, wired as the overlay expects."""

    name: str = "panel"
    chip: Chip = Chip.ST7565P

    bus: int = 0
    chip_select: int = 0
    # In place of SPI: an address on i2c_arm; or D0 to D7, and /WR or E
    address: int | None = None
    data: tuple[int, ...] = ()
    wr: int | None = None
    enable: int | None = None
    cs: int | None = None
    # GPIO numbers. Without one, /RES is high, and supply and light are on.
    dc: int | None = 24
    reset: int | None = 25
    power: int | None = None
    power_active_low: bool = False
    led: int | None = None
    # A PWM channel, instead of led
    led_pwm: int | None = None
    led_active_low: bool = False

    # The glass: which of the chip's outputs its top left dot is bonded to, and
    # whether their numbers fall towards the right and towards the bottom
    width: int = 128
    height: int = 64
    left_segment: int = 0
    top_common: int = 63
    segments_fall: bool = False
    commons_fall: bool = True
    # On an OLED: the rows are bonded to one side of the chip, not alternately
    sequential: bool = False

    @property
    def kind(self) -> str:
        """The kernel's name for the bus that its device is on."""
        if self.address:
            return "i2c"
        return "platform" if self.data else "spi"

    def node(self) -> str:
        """Return the device tree node of its model."""
        cells = {key.replace("_", "-"): str(int(value))
                 for key, value in asdict(self).items()
                 if isinstance(value, int)}
        if self.address:
            cells["i2c"] = f"&i2c_arm {self.address}"
        if self.data:
            cells["data"] = " ".join(map(str, self.data))
        text = " ".join(f"{key} = <{value}>;" for key, value in cells.items())
        return f'{self.name} {{ compatible = "lcdsim,panel"; {text} }};'

    def glass(self, board: Board) -> PanelGlass:
        """Return what it shows now."""
        state = board.state(self)
        rows = (f"{int(row, 16):0{self.width}b}"
                for row in state["rows"].split())
        return PanelGlass(
            dots=tuple(tuple(map("1".__eq__, row)) for row in rows),
            backlight=state["backlight"] / 10000,
            volts=state["millivolts"] / 1000,
            contrast=state["contrast"],
            bias=state["bias"],
            history=tuple(Step(*step) for step in state["history"]),
            received=state["commands"] + state["data"],
            changes=state["changes"],
            changed_ns=state["changed_ns"])

    def control_bus(self, board: Board, line: str) -> None:
        """Make the bus "dead [N]", "well" or "slow MICROSECONDS".

        GPIOs are always well, and I2C is slow as it is.
        """
        if self.address and not line.startswith("slow"):
            board.control(I2cBus(), line.replace("well", "alive"))
        elif self.kind == "spi":
            board.put(f"{SIM}/spi{self.bus}/control", line)

    def bus_failures(self, board: Board) -> int:
        """A count that rises with each transfer while the bus is dead."""
        if self.address:
            return I2cBus().traffic(board, self.address).transfers
        state = json.loads(board.get(f"{SIM}/spi{self.bus}/state"))
        return int(state["failures"])


# Each bus: its overlay, and a module that is wired as that expects
PARALLEL = Panel(data=(4, 17, 27, 22, 23, 5, 6, 16), wr=26)
BUSES = {
    "spi": ("st7565-fb", Panel()),
    "8080": ("st7565-gpio-fb", PARALLEL),
    "6800": ("st7565-gpio-fb,enable_pin=26,cs_pin=20",
             replace(PARALLEL, wr=None, enable=26, cs=20)),
    "i2c": ("st7567-i2c-fb",
            Panel(chip=Chip.ST7567, address=0x3f, dc=None, reset=None)),
}


# Each module by its switch in the overlay, bonded as its published settings
# imply
MODULES = {
    "ge-o12864a1": Panel(),
    "dogm128": Panel(left_segment=131, segments_fall=True,
                     top_common=0, commons_fall=False),
    "dogl128": Panel(left_segment=4),
    "dogm132": Panel(width=132, height=32,
                     left_segment=131, segments_fall=True,
                     top_common=0, commons_fall=False),
    "nhd-c12832": Panel(height=32, left_segment=127, segments_fall=True,
                        top_common=0, commons_fall=False),
    "nhd-c12864": Panel(left_segment=127, segments_fall=True,
                        top_common=0, commons_fall=False),
    "erc12864": Panel(),
    "gmg12864-06d": Panel(),
    "adafruit": Panel(left_segment=1, top_common=31),
    "st7567": Panel(chip=Chip.ST7567),
    "gfx-hat": Panel(chip=Chip.ST7567, dc=6, reset=5),
    "uc1701": Panel(chip=Chip.UC1701),
    "mini12864": Panel(chip=Chip.UC1701),
    "dogs102": Panel(chip=Chip.UC1701, width=102,
                     left_segment=131, segments_fall=True,
                     top_common=0, commons_fall=False),
}


def oled(chip: Chip, bus: str = "i2c", height: int = 64) -> tuple[str, Panel]:
    """Return an overlay line, and an OLED that is wired as that expects.

    The bus is "i2c" or "spi", and the height is 64 or 32.
    """
    line = {"i2c": "ssd1306-i2c-fb", "spi": "ssd1306-fb"}[bus]
    part = Panel(chip=chip, height=height, segments_fall=True)
    if chip == Chip.SH1106:
        line += ",sh1106"
        # Its glass is in the middle of the chip's outputs.
        part = replace(part, left_segment=129, top_common=31 + height // 2)
    else:
        part = replace(part, left_segment=127, top_common=height - 1,
                       sequential=height == 32)
    if height == 32:
        line += ",128x32"
    if bus == "i2c":
        part = replace(part, address=0x3c, dc=None, reset=None)
    return line, part
