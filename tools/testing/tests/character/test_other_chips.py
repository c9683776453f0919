# SPDX-License-Identifier: GPL-2.0-only
"""Modules with another expander or controller, set up by their switches."""

import contextlib
import os
import random
import struct
from dataclasses import replace

import pytest

from board import i2c
from board.character import Character
from board.lights import PLATE_BUTTONS, Pca9633, Plate
from board.machine import Setup
from demo import wiring
from display import Display, glyph

BUS = i2c.I2cBus()
RGB = Pca9633(0x62, "rgb-62")
I2C = "dtoverlay=st7066-i2c-lcd"
MODULES = {
    "mcp23008": (f"{I2C},mcp23008",
                 Character.on_backpack(0x20, expander="mcp23008")),
    "aip31068": (f"{I2C},lcd1,aip31068,rgb-grove-v4",
                 Character.on_i2c("aip31068", name="lcd1")),
    "st7032": (f"{I2C},lcd2,st7032,addr=0x3c,contrast=41,booster=0",
               Character.on_i2c("st7032", 0x3c, name="lcd2")),
    "ws0010-i2c": (f"{I2C},lcd3,ws0010",
                   Character.on_backpack(name="lcd3", controller="ws0010")),
    "plate": ("dtoverlay=st7066-adafruit-plate", Plate()),
    "ws0010": ("dtoverlay=st7066-lcd,lcd1,ws0010,rom=0t",
               Character("lcd1", rom="0t", controller="ws0010")),
    "no-glyphs": (f"{I2C},lcd2,st7032,glyph_slots=0",
                  Character.on_i2c("st7032", name="lcd2", glyph_codes=0)),
    "ws0010-read": (f"{I2C},lcd3,ws0010,bus_readable",
                    Character.on_backpack(name="lcd3", controller="ws0010")),
}
# The overlays number four displays, so there are two boards.
I2C_DEVICES, OTHERS = [*MODULES][:4], [*MODULES][4:]
WITH_GLYPHS = [name for name in MODULES if name != "no-glyphs"]
OLEDS = [name for name in MODULES if "ws0010" in name]
PERIOD = 5
TEXT = glyph(0, range(1, 9)) + "\f\0 ąęłż \\\nsecond row"


def setup_with(name):
    names = I2C_DEVICES if name in I2C_DEVICES else OTHERS
    return Setup(tuple(MODULES[name][0] for name in names),
                 (*(MODULES[name][1] for name in names), RGB))


class OnGpios(Display):
    @property
    def _place(self):
        number = self.part.name.removeprefix("lcd")
        return "platform", "st7066", f"auxdisplay-{number}".rstrip("-")


@pytest.fixture
def cold(boot):
    """cold(name) gives a module that has just got power, and is not bound."""
    def cold(name):
        setup = setup_with(name)
        board = boot(setup)
        board.load(*wiring.drivers(setup.config), "st7066")
        board.sh("for link in /sys/bus/*/drivers/st7066/*/driver; do "
                 "[ ! -e $link ] || basename ${link%/*} >$link/unbind; done")
        BUS.configure(board)
        kind = Display if MODULES[name][0].startswith(I2C) else OnGpios
        lcd = kind(board, MODULES[name][1], i2c=True)
        # The plate's buttons would lose their pull-ups.
        lcd.control("reset" if name == "plate" else "power-loss", "strict")
        return lcd

    return cold


@pytest.fixture
def start(cold):
    return lambda name: cold(name).restart()


def full_screen(part, first):
    return [(chr(ord(first) + row) + "0123456789" * 2)[:part.columns]
            for row in range(part.rows)]


def comes_back(lcd, good):
    """A look may fall within a repair."""
    return lcd.after(PERIOD - 0.003) == good or lcd.after(0.003) == good


@pytest.mark.parametrize("names", [I2C_DEVICES, OTHERS], ids="+".join)
def test_make_shell_wires_the_same_modules(names):
    config = setup_with(names[0]).config
    assert [replace(display.part, stride=None)
            for display in wiring.displays(config)
            ] == [MODULES[name][1] for name in names]
    assert wiring.lights(config) == [RGB] * ("aip31068" in names)


@pytest.mark.parametrize("name", MODULES)
def test_text(start, name):
    lcd = start(name)
    for first in "Aa":
        rows = full_screen(lcd.part, first)
        assert lcd.write("\x1b[H" + "\n".join(rows)) == rows
    assert lcd.write("\fone\ntwo\x1b[LC") == ["one", "two"]
    glass = lcd.glass
    assert glass.cursor[:2] == (3, 1)
    assert (glass.backlight, glass.rw_was_high) == (1, name == "ws0010-read")
    if lcd.part.native:
        assert not BUS.traffic(lcd.board, lcd.part.native).reads


@pytest.mark.parametrize("name", MODULES)
def test_display_shift(start, name):
    """The sequence turns lines of 40 cells, however long the chip's are."""
    lcd = start(name)
    lcd.set("refresh_ms", 0)
    lcd.write("\fone\ntwo")
    assert lcd.write("\x1b[LR\x1b[LR")[:2] == ["  one", "  two"]
    assert lcd.write("\x1b[LL" * 3)[:2] == ["ne", "wo"]
    assert lcd.write("\x1b[LL" * 39)[:2] == ["one", "two"]


@pytest.mark.parametrize("name", MODULES)
def test_line_modes_and_fonts(start, name):
    lcd = start(name)
    # In the place of the tall font, the ST7032 has double height.
    tall = 8 if lcd.part.controller == "st7032" else 10
    for sequence, mode in ("F", (2, 8)), ("n", (1, tall)), ("f", (1, 8)):
        lcd.write(f"\x1b[L{sequence}\fone")
        glass = lcd.glass
        assert (glass.text[0][:4], glass.lines, glass.font) == ("one ", *mode)
    assert lcd.write("\x1b[LN\fone\ntwo") == ["one", "two"]


@pytest.mark.parametrize("name", MODULES)
def test_glyphs(start, name):
    lcd = start(name)
    slots = min(lcd.part.glyph_codes, 8)
    letters = "ąęłżćńśź"
    row, = lcd.write("\f" + letters)
    assert sum(map(str.__eq__, row, letters)) == slots
    assert sum(map(str.isascii, row)) == 8 - slots

    lcd.write(f"\fa{glyph(5, range(8, 16))}\5b")
    glass = lcd.glass
    assert glass.glyph(1, 0) == (bytes(range(8, 16)) if slots else None)
    assert glass.text[0][:3:2] == "ab"


@pytest.mark.parametrize("name", I2C_DEVICES)
@pytest.mark.parametrize("adapter", [
    dict(hz=400_000), dict(hz=1_000_000), dict(max_write=3),
    dict(offers=i2c.SMBUS_BYTES), dict(hz=400_000, offers=i2c.SMBUS_BLOCKS)],
    ids=["400k", "1M", "short", "smbus", "blocks"])
def test_other_adapters(cold, name, adapter):
    lcd = cold(name)
    BUS.configure(lcd.board, **adapter)
    lcd.bind()
    rows = full_screen(lcd.part, "A")
    assert lcd.write("\f" + "\n".join(rows)) == rows
    assert lcd.write("\fął") == ["ął"]
    assert comes_back(lcd, lcd.glass)


def faults_of(name):
    faults = ["ddram 0x41 0x23", "cgram 2 31", "cgram 9 31", *(
        f"instruction {byte}" for byte in (1, 7, 8, 0x1c, 0x20, 0x30, 0x34))]
    if name != "plate":  # which has a test of its own
        faults += ["power-loss"]
    if name in OLEDS:
        faults += ["instruction 0x13", "instruction 0x1f",
                   "instruction 0x08; instruction 0x33; instruction 0x21"]
    if name == "st7032":
        faults += [f"instruction 0x39; instruction {byte}"
                   for byte in (0x1f, 0x40, 0x5f, 0x60, 0x6f, 0x70)]
    elif name != "aip31068":
        faults += ["pulse 0 3", "pulse 1 5", "lose 3"]
    return faults


def settings(lcd):
    controller, = lcd.glass.controllers
    # Either instruction table will do.
    return controller.st7032[1:], controller.ws0010


@pytest.mark.parametrize("name", WITH_GLYPHS)
def test_faults_are_mended_within_a_period(start, name):
    lcd = start(name)
    lcd.write(TEXT)
    good, registers = lcd.glass, settings(lcd)
    dice = random.Random(name)
    for fault in faults_of(name):
        lcd.board.sleep(dice.random() * PERIOD)
        lcd.control(*fault.split("; "))
        if fault.startswith("lose"):
            lcd.write("\fother")
            lcd.write(TEXT)
        assert comes_back(lcd, good), fault
        assert settings(lcd) == registers, fault
        lcd.control("strict")


@pytest.mark.parametrize("name", MODULES)
def test_repair_is_invisible_and_legal(start, name):
    lcd = start(name)
    lcd.write(TEXT)
    lcd.control("film")
    counts = lcd.after(2 * PERIOD).counts
    assert counts.writes + counts.reads >= lcd.part.columns * lcd.part.rows
    assert len(lcd.part.film(lcd.board)) == 1


@pytest.mark.parametrize("name", I2C_DEVICES)
def test_a_cut_transfer_is_mended(start, name):
    lcd = start(name)
    lcd.write(TEXT)
    good = lcd.glass
    for cut in range(0, 36, 1 if lcd.part.native else 3):
        lcd.write("\f" + "\n".join(full_screen(lcd.part, "A")))
        lcd.board.control(BUS, f"cut {cut}")
        with contextlib.suppress(OSError):
            lcd.write(TEXT)
        assert not BUS.cut_is_pending(lcd.board)
        assert comes_back(lcd, good), cut


@pytest.mark.parametrize("name", I2C_DEVICES)
def test_module_plugged_in_late(cold, name):
    lcd = cold(name)
    lcd.control("unplug")
    lcd.bind()
    with pytest.raises(OSError, match="Remote I/O"):
        lcd.write("\fął late")
    lcd.board.sleep(1.3)
    lcd.control("plug")
    lcd.board.sleep(PERIOD)
    assert lcd.rows == ["ął late"]


@pytest.mark.parametrize("name", OLEDS)
def test_oled_comes_up_from_a_warm_restart(start, name):
    lcd = start(name)
    lcd.write(TEXT)
    good = lcd.glass
    for state in range(18):
        lcd.unbind()
        lcd.control(f"instruction {(0x0f, 0x13, 0x1f)[state % 3]}",
                    f"bus {state} {state // 3 % 2}", "strict")
        lcd.bind()
        lcd.write(TEXT)
        assert lcd.glass == good, state


def test_oled_takes_the_font_table_of_its_rom(start):
    lcd = start("ws0010")
    assert lcd.write("\fЖёлтый щит и юг") == ["Жёлтый щит и юг".translate(
        str.maketrans("еаорс", "eaopc"))]
    glass = lcd.glass
    assert (glass.font_table, glass.glyph(0, 0)) == (2, None)


def test_oled_changes_its_font_table_with_the_attribute(start):
    lcd = start("ws0010")
    lcd.write("\fЖ")
    for rom, table in ("a00", 0), ("0t", 2):
        lcd.set("rom", rom)
        assert (lcd.glass.font_table, lcd.rows) == (table, ["Ж"])
    assert lcd.glass.glyph(0, 0) is None


@pytest.mark.parametrize("name", ["aip31068", "st7032"])
def test_arbitration_lost_at_every_byte(start, name):
    lcd = start(name)
    BUS.configure(lcd.board, retries=3)
    for byte in range(14):
        lcd.write("\fother words")
        lcd.board.control(BUS, f"lose {byte}")
        assert lcd.write("\fTemp 21.5 C") == ["Temp 21.5 C"], byte
        assert not BUS.cut_is_pending(lcd.board)
    BUS.configure(lcd.board)


def test_plate_that_loses_power(start):
    lcd = start("plate")
    lcd.write("\fstill here")
    lcd.control("power-loss")
    lcd.board.sleep(PERIOD)
    assert lcd.rows == ["still here"]
    assert lcd.part.colour(lcd.board) == (255, 255, 255)
    # Its buttons have lost their pull-ups, as the manual says.
    lcd.board.usable = False


def test_st7032_contrast(start):
    lcd = start("st7032")
    lcd.write(TEXT)
    good = lcd.glass
    # Booster off, follower on at ratio 4, and a bias of 1/5
    assert good.controllers[0].st7032[1:6] == (41, 0, 1, 4, 5)
    for contrast in 0, 63, 22:
        lcd.set("contrast", contrast)
        assert lcd.after().controllers[0].st7032.contrast == contrast
        assert (lcd.get("contrast"), lcd.glass) == (f"{contrast}\n", good)
    with pytest.raises(OSError):
        lcd.set("contrast", 64)

    assert lcd.write("\fśź") == ["śź"]
    lcd.control("power-loss")
    assert lcd.after(PERIOD).controllers[0].st7032.contrast == 22


@pytest.mark.parametrize("name, light", [("aip31068", RGB),
                                         ("plate", Plate())],
                         ids=["pca9633", "plate"])
def test_colours(start, name, light):
    lcd = start(name)
    lcd.write("\fcolours")
    assert light.colour(lcd.board) == (255, 255, 255)
    half = 128 if light == RGB else 255
    for colour in (half, 0, 0), (0, half, 0), (0, 0, half), (255, 255, 255):
        for led, level in zip(("red", "green", "blue"), colour):
            lcd.board.put(f"/sys/class/leds/{led}:lcd/brightness", str(level))
        lcd.board.sleep(PERIOD)
        assert (light.colour(lcd.board), lcd.rows) == (colour, ["colours"])


@pytest.mark.parametrize("name, light", [("aip31068", RGB),
                                         ("plate", Plate())],
                         ids=["pca9633", "plate"])
def test_a_coloured_light_goes_dark_and_returns(start, name, light):
    lcd = start(name)
    board, blue = lcd.board, "/sys/class/leds/blue:lcd/brightness"
    board.put(blue, "0")
    for _ in range(2):
        lcd.write("\f\x1b[L-dark")
        assert (light.colour(board), lcd.rows) == ((0, 0, 0), ["dark"])
        lcd.write("\x1b[L+")
        assert light.colour(board) == (255, 255, 0)

    lcd.write("\x1b[L-")
    board.put(blue, "255")
    board.sleep(PERIOD)
    assert light.colour(board) == (0, 0, 0)
    lcd.unbind()
    assert light.colour(board) == (255, 255, 255)


def test_the_text_does_not_need_the_lights_driver(start):
    lcd = start("aip31068")
    driver = "/sys/bus/i2c/drivers/leds-pca963x"
    lcd.board.put(f"{driver}/unbind", "1-0062")
    assert lcd.restart().write("\x1b[L-early") == ["early"]
    lcd.board.put(f"{driver}/bind", "1-0062")
    lcd.write(" text")
    assert RGB.colour(lcd.board) == (0, 0, 0)
    lcd.write("\x1b[L+")
    assert RGB.colour(lcd.board) == (255, 255, 255)


@pytest.mark.parametrize("name", OLEDS)
def test_the_light_of_an_oled_is_its_dots(start, name):
    lcd = start(name)
    assert lcd.write("\fnight\x1b[L-") == [""]
    assert lcd.write(" and day") == [""]
    lcd.board.sleep(PERIOD)
    assert (lcd.rows, lcd.write("\x1b[L+")) == ([""], ["night and day"])


def test_plate_buttons_work_while_it_is_redrawn(start):
    lcd = start("plate")
    board = lcd.board
    event = struct.Struct(f"<{2 * board.kernel.architecture.word}x2Hi")
    codes = dict(select=28, right=106, down=108, up=103, left=105)
    node = board.sh("basename /sys/devices/platform/lcd-keys/input/*/event*")
    with board.open(f"/dev/input/{node.strip()}", os.O_NONBLOCK) as keys:
        for button, first in zip(PLATE_BUTTONS, "ACEGI"):
            for held in [button], []:
                lcd.part.hold(board, *held)
                rows = full_screen(lcd.part, first)
                assert lcd.write("\fother\ntext\f" + "\n".join(rows)) == rows
                board.sleep(0.2)
            assert [(code, value) for kind, code, value
                    in event.iter_unpack(keys.read()) if kind == 1
                    ] == [(codes[button], 1), (codes[button], 0)]


def test_plate_types_nothing_as_it_binds(start):
    board = start("plate").board
    driver = "/sys/bus/platform/drivers/gpio-keys-polled"
    with board.open("/dev/tty1", os.O_RDWR | os.O_NONBLOCK) as tty:
        board.sh(f"echo lcd-keys >{driver}/unbind; sleep 0.2")
        with contextlib.suppress(BlockingIOError):
            while tty.read():
                pass
        board.sh(f"echo lcd-keys >{driver}/bind; sleep 0.3")
        with pytest.raises(BlockingIOError):
            tty.read()


def test_plate_stays_lit_at_a_halt(start):
    lcd = start("plate")
    lcd.board.shut_down("halt")
    assert (lcd.rows, lcd.part.colour(lcd.board)) == (["System Halted."],
                                                      (255, 255, 255))
