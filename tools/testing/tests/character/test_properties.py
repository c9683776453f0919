# SPDX-License-Identifier: GPL-2.0-only
"""Device-tree nodes that cannot work, and the attributes in sysfs."""

import errno
import re

import pytest

from board.character import Character
from board.machine import Setup
from character import rig


def gpios(name, count):
    lines = " ".join(f"&OWN_gpio {number} 0" for number in range(count))
    return f"{name}-gpios = <{lines}>;"


def without(*names):
    return "".join(f"/delete-property/ {name};" for name in names)


WIDTH, HEIGHT = "display-width-chars", "display-height-chars"
MISTAKES = [
    (gpios("data", 5), "data-gpios has 5 lines, must have 4 or 8"),
    (without("data-gpios"), "data-gpios has 0 lines, must have 4 or 8"),
    (without("enable-gpios"), "enable-gpios has 0 lines, must have 1 or 2"),
    (gpios("enable", 3), "enable-gpios has 3 lines, must have 1 or 2"),
    (without("rs-gpios"), "rs-gpios has 0 lines, must have 1"),
    ("rs-gpios = <&gpio 40 0>;", "cannot get line 0 of rs-gpios"),
    (rig.READABLE, "rw-gpios must have 1 line for sitronix,bus-readable"),
    (without(WIDTH), f"{WIDTH} is missing, must be 1 to 40"),
    (f"{WIDTH} = <0>;", f"{WIDTH} is 0, must be 1 to 40"),
    (f"{WIDTH} = <276>;", f"{WIDTH} is 276, must be 1 to 40"),
    (f'{WIDTH} = "20";', f"{WIDTH} must be one cell, 1 to 40"),
    (f"{WIDTH} = <40>;",
     f"{WIDTH} is 40, must be 1 to 20 with 4 rows and one E line"),
    (f"{HEIGHT} = <5>;", f"{HEIGHT} is 5, must be 1 to 4"),
    (f"{HEIGHT} = <2>;" + gpios("enable", 2),
     f"{HEIGHT} is 2, must be 3 or 4 with two E lines"),
    ("internal-buffer-width = <21>;",
     "internal-buffer-width is 21, must be 20 to 20"),
    ("sitronix,split-line;",
     "sitronix,split-line needs 1 row and an even width, not 20x4"),
    ("clock-frequency = <0>;",
     "clock-frequency is 0, must be 10000 to 1000000"),
    ('sitronix,character-rom = "b00";',
     'sitronix,character-rom must be "a00", "a02", "0b", "0d" or "0t"'),
    ("sitronix,boot-message = [41];",
     "sitronix,boot-message must be a string"),
    ("sitronix,contrast = <256>;",
     "sitronix,contrast is 256, must be 0 to 255"),
    ("sitronix,glyph-slots = <9>;",
     "sitronix,glyph-slots is 9, must be 0 to 8"),
    ('compatible = "sitronix,st7032";',
     "this controller must be on an I2C bus"),
    ("sitronix,refresh-ms = <1>;",
     "sitronix,refresh-ms is 1, must be 0, or 100 to 3600000"),
]
PCF8574 = 'sitronix,expander = "pcf8574";'
ST7032 = 'compatible = "sitronix,st7032";'
I2C_MISTAKES = [
    ("", 'sitronix,expander must be "pcf8574" or "mcp23008"'),
    (PCF8574 + "sitronix,data-pins = <0 1 2 3 4>;",
     "sitronix,data-pins has 5 cells, must have 4"),
    (PCF8574 + "sitronix,enable-pins = <2 8>;",
     "sitronix,enable-pins has 8, must be 0 to 7"),
    (PCF8574 + "sitronix,data-pins = <0 1 2 3>;",
     "sitronix,rs-pin has pin 0, which another line has"),
    (PCF8574 + "sitronix,backlight-pin = <2>;",
     "sitronix,backlight-pin has pin 2, which another line has"),
    (PCF8574 + "sitronix,enable-pins = <2 1>;" + rig.READABLE,
     "sitronix,bus-readable needs a pcf8574 with a pin for R/W"),
    (ST7032 + rig.READABLE, "this controller takes neither "
     "sitronix,expander nor sitronix,bus-readable"),
    (ST7032 + "sitronix,contrast = <64>;",
     "sitronix,contrast is 64, must be 0 to 63"),
    (ST7032 + "sitronix,bias = <6>;", "sitronix,bias is 6, must be 4 to 5"),
]
CLIENTS = "".join(f"""&i2c_arm {{ status = "okay"; client{number}:
    lcd@{16 + number:x} {{
        compatible = "{rig.GENERIC}"; reg = <{16 + number}>;
        {WIDTH} = <20>; {HEIGHT} = <4>;
    }}; }}; &client{number} {{ {mistake} }};"""
                  for number, (mistake, _) in enumerate(I2C_MISTAKES))
TAKEN = "&gpio { taken { gpio-hog; gpios = <40 0>; input; }; };"
BROKEN = Setup(source=TAKEN + CLIENTS + "".join(
    f"{Character(f'bad{number}').device()} "
    f"/ {{ bad{number}-display {{ {mistake} }}; }};"
    .replace("OWN", f"bad{number}")
    for number, (mistake, _) in enumerate(MISTAKES)))


@pytest.mark.parametrize("number", range(len(MISTAKES)))
def test_probe_names_the_mistake(boot, number):
    board = boot(BROKEN)
    rig.load(board, "st7066")
    with pytest.raises(OSError):
        board.put(f"{rig.DRIVER}/bind", f"bad{number}-display")
    assert re.findall(r"-display: error \S+: (.*)", board.log()) == [
        MISTAKES[number][1]]
    assert not board.exists("/dev/lcd")


@pytest.mark.parametrize("number", range(len(I2C_MISTAKES)))
def test_i2c_probe_names_the_mistake(boot, number):
    board = boot(BROKEN)
    rig.load(board, "st7066")
    with pytest.raises(OSError):
        board.put("/sys/bus/i2c/drivers/st7066/bind", f"1-{16 + number:04x}")
    assert re.findall(r"st7066 \S+: error \S+: (.*)", board.log()) == [
        I2C_MISTAKES[number][1]]


def test_attributes(bind):
    lcd = bind("lcd16x2")
    assert [lcd.get(name) for name in
            ("columns", "rows", "rom", "mode", "refresh_ms")] == [
        "16\n", "2\n", "a00\n", "text\n", "5000\n"]
    with pytest.raises(FileNotFoundError):
        lcd.get("contrast")


def test_rom_applies_to_the_text_on_the_glass(lcd):
    lcd.write("°ä")
    for rom, codes in (("a02", b"\xb0\xe4"), ("0b", b"\xb2\x84"),
                       ("a00", b"\xdf\xe1")):
        lcd.set("rom", rom)
        assert (lcd.get("rom"), lcd.glass.codes[0][:2]) == (f"{rom}\n", codes)


def test_mode_applies_to_files_opened_later(lcd):
    with lcd.open() as earlier:
        lcd.set("mode", "raw")
        earlier.write("°".encode())
    lcd.write("°")
    assert lcd.glass.codes[0][:4] == b"\xdf\xc2\xb0 "


@pytest.mark.parametrize("name, values", [
    ("rom", ["", "a01", "a00x", "0"]),
    ("mode", ["", "cooked", "1"]),
    ("contrast", ["", "256", "-1", "x", "1 2", "9" * 30]),
    ("refresh_ms", ["", "99", "3600001", "-5", "5s"]),
])
def test_bad_value_changes_nothing(bind, name, values):
    lcd = bind("powered")
    before = lcd.get(name), lcd.glass
    for value in values:
        with pytest.raises(OSError) as error:
            lcd.set(name, value)
        assert error.value.errno == errno.EINVAL
        assert (lcd.get(name), lcd.glass) == before
