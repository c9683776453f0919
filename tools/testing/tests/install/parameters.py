# SPDX-License-Identifier: GPL-2.0-only
"""Each overlay's nodes, and all that each of its parameters changes."""

from install.trees import difference
from monolcd.cli.setup.hardware.panel_table import SELECTABLE

LCD = "/auxdisplay"
BACKPACK = "i2c_arm/lcd@27"
PANEL = "spi0/display@0"
PARALLEL, DATA = "/st7565-display", (4, 17, 27, 22, 23, 5, 6, 16)
ST7567S = "i2c_arm/display@3f"
ST7567S_NODE = {"compatible": "sitronix,st7567s", "reg": "63"}
OLED = "i2c_arm/display@3c"
OLED_NODE = {"compatible": "monolcd,oled-ssd1306", "reg": "60"}
OKAY = {"status": "okay"}
DISABLED = {"status": "disabled"}


def pins(*numbers, chip="gpio", flags=0):
    return " ".join(f"{chip} {number} {flags}" for number in numbers)


def pwm_pin(name, pin, function):
    return {"pwm": OKAY, f"gpio/{name}-pins": {"brcm,pins": str(pin),
                                               "brcm,function": str(function)}}


def contrast(pin, function, channel, level=None):
    node = {"pwms": f"pwm {channel} 50000 0", "pinctrl-names": "default",
            "pinctrl-0": "gpio/lcd-contrast-pins"}
    return pwm_pin("lcd-contrast", pin, function) | {
        LCD: node | ({"sitronix,contrast": level} if level else {})}


def dimmer(user, name, pin, function, channel, flags=0):
    kind = {"compatible": "sitronix,st7066u-backlight"} if name == "lcd" else {
        "compatible": "pwm-backlight", "brightness-levels": "0 255",
        "num-interpolated-steps": "255", "default-brightness-level": "255"}
    return pwm_pin(f"{name}-backlight", pin, function) | {
        user: {"backlight": f"/{name}-backlight"},
        f"/{name}-backlight": kind | {
            "pwms": f"pwm {channel} 1000000 {flags}",
            "pinctrl-names": "default",
            "pinctrl-0": f"gpio/{name}-backlight-pins"}}


def supply(user, name, pin, low=False):
    node = {"compatible": "regulator-fixed", "regulator-name": name,
            "gpio": pins(pin, flags=int(low))}
    return {user: {"power-supply": f"/{name}-regulator"},
            f"/{name}-regulator":
                node if low else node | {"enable-active-high": ""}}


def lamp(pin, flags):
    return {PANEL: {"backlight": "/st7565-backlight"},
            "/st7565-backlight": {"compatible": "gpio-backlight",
                                  "gpios": pins(pin, flags=flags)}}


def on(node, cases):
    return {setting: {node: changes} for setting, changes in cases.items()}


# The setting's end, and the pin, its BCM2835 function and its channel
PWM_PINS = (("=12", 12, 4, 0), ("=13", 13, 4, 1), ("=18", 18, 2, 0),
            ("=19", 19, 2, 1), ("_pi5=12", 12, 4, 0), ("_pi5=13", 13, 4, 1),
            ("_pi5=18", 18, 2, 2), ("_pi5=19", 19, 2, 3))

SIZE = {"display-width-chars": "20", "display-height-chars": "4"}
GEOMETRY = SIZE | {"compatible": "sitronix,st7066u"}
GPIO_LCD = GEOMETRY | {"data-gpios": pins(6, 13, 19, 26),
                       "enable-gpios": pins(21), "rs-gpios": pins(20)}
BACKPACK_NODE = GEOMETRY | {"reg": "39", "sitronix,expander": "pcf8574"}
PANEL_NODE = {"compatible": "gleichmann,ge-o12864a1 sitronix,st7565p",
              "reg": "0", "spi-max-frequency": "10000000",
              "dc-gpios": pins(24), "reset-gpios": pins(25, flags=1)}
SPI_OLED_NODE = PANEL_NODE | {"compatible": OLED_NODE["compatible"],
                              "spi-max-frequency": "4000000"}


def plate(address, bus="i2c_arm"):
    chip = f"{bus}/gpio@{address:x}"
    leds, keys = "/lcd-leds", "/lcd-keys"
    return {
        LCD: {"data-gpios": pins(12, 11, 10, 9, chip=chip),
              "enable-gpios": pins(13, chip=chip),
              "rw-gpios": pins(14, chip=chip),
              "rs-gpios": pins(15, chip=chip),
              "sitronix,led-controller": leds},
        chip: {
            "gpio-controller": "", "#gpio-cells": "2",
            "compatible": "microchip,mcp23017", "reg": str(address),
            "pinctrl-names": "default", "pinctrl-0": f"{chip}/button-pins"},
        f"{chip}/button-pins": {"pins": "gpio0 gpio1 gpio2 gpio3 gpio4",
                                "bias-pull-up": ""},
        leds: {"compatible": "gpio-leds"},
        keys: {"compatible": "gpio-keys-polled", "label": "lcd-keys",
               "poll-interval": "50"},
    } | {
        f"{leds}/led-{colour}": {"label": f"{colour}:lcd",
                                 "default-state": "on",
                                 "retain-state-shutdown": "",
                                 "gpios": pins(pin, flags=1, chip=chip)}
        for pin, colour in enumerate(("red", "green", "blue"), 6)
    } | {
        f"{keys}/key-{name}": {"linux,code": str(code),
                               "debounce-interval": "0",
                               "gpios": pins(pin, flags=1, chip=chip)}
        for pin, (name, code) in enumerate((
            ("select", 28), ("right", 106), ("down", 108), ("up", 103),
            ("left", 105)))}


DEFAULTS = {
    "st7066-adafruit-plate": plate(0x20) | {
        "i2c_arm": OKAY,
        LCD: plate(0x20)[LCD] | GEOMETRY | {"display-width-chars": "16",
                                            "display-height-chars": "2"}},
    "st7066-lcd": {LCD: GPIO_LCD},
    "st7066-i2c-lcd": {LCD: SIZE | {"compatible": "monolcd,geometry"},
                       "i2c_arm": OKAY, BACKPACK: BACKPACK_NODE},
    "st7565-fb": {PANEL: PANEL_NODE, "spi0": OKAY, "spidev0": DISABLED},
    "st7565-gpio-fb": {PARALLEL: {
        "compatible": PANEL_NODE["compatible"], "data-gpios": pins(*DATA),
        "dc-gpios": pins(24), "wr-gpios": pins(26, flags=1),
        "reset-gpios": pins(25, flags=1)}},
    "st7567-i2c-fb": {"i2c_arm": OKAY, ST7567S: ST7567S_NODE},
    "ssd1306-i2c-fb": {"i2c_arm": OKAY, OLED: OLED_NODE},
    "ssd1306-fb": {PANEL: SPI_OLED_NODE, "spi0": OKAY, "spidev0": DISABLED},
}


TEXT = {
    "raw": {"sitronix,raw": ""},
    "latin1": {"sitronix,latin1": ""},
    "overflow=clip": {"sitronix,overflow": "clip"},
    "overflow=wrap": {"sitronix,overflow": "wrap"},
    "overflow=scroll": {"sitronix,overflow": "scroll"},
    "scroll_step_ms=250": {"sitronix,scroll-step-ms": "250"},
    "shutdown=keep": {"sitronix,shutdown": "keep"},
    "boot_message=Hello there": {"sitronix,boot-message": "Hello there"},
}


def character(overlay):
    """The parameters that all character overlays have."""
    def module(compatible):
        return {"compatible": f"{compatible} sitronix,st7066u"}

    return on(LCD, TEXT | {
        "lcd-020n004b": module("vishay,lcd-020n004b"),
        "lcd-012n002a": module("vishay,lcd-012n002a") | {
            "display-width-chars": "12", "display-height-chars": "2"},
        "ah2004a": module("aplus,ah2004a"),
        "pc2004lrs": module("powertip,pc2004lrs"),
        "ws0010": {"compatible": "winstar,ws0010"},
        "ws0010,font_table=2": {"compatible": "winstar,ws0010",
                                "winstar,font-table": "2"},
        "display_width=8": {"display-width-chars": "8"},
        "display_height=1": {"display-height-chars": "1"},
        "buffer_width=40": {"internal-buffer-width": "40"},
        "split_line": {"sitronix,split-line": ""},
        "clock_frequency=270000": {"clock-frequency": "270000"},
        "rom=a00": {"sitronix,character-rom": "a00"},
        "rom=A02": {"sitronix,character-rom": "a02"},
        "rom=0b": {"sitronix,character-rom": "0b"},
        "rom=0d": {"sitronix,character-rom": "0d"},
        "rom=0T": {"sitronix,character-rom": "0t"},
        "glyph_slots=6": {"sitronix,glyph-slots": "6"},
        "bus_readable=on": {"sitronix,bus-readable": ""},
        "refresh_ms=0": {"sitronix,refresh-ms": "0"},
    }) | {
        "raw,raw=off": {},
        **{size: difference(DEFAULTS[overlay], DEFAULTS[overlay] | {
            LCD: DEFAULTS[overlay][LCD] | dict(zip(SIZE, size.split("x")))
            | ({"sitronix,split-line": ""} if size == "16x1" else {})})
           for size in ("8x2", "12x2", "16x1", "16x2", "16x4", "20x2", "20x4",
                        "24x2", "40x2")},
        "contrast=40": contrast(12, 4, 0, "40"),
        "pin_power=5": supply(LCD, "lcd", 5),
        "pin_power=5,power_active_low": supply(LCD, "lcd", 5, low=True),
    } | {
        f"pin_contrast{value}": contrast(*rest) for value, *rest in PWM_PINS
    } | {
        f"pin_bl_pwm{value}": dimmer(LCD, "lcd", *rest)
        for value, *rest in PWM_PINS
    } | {
        f"lcd{n}": {LCD: None, "/aliases": {f"lcd{n}": f"{LCD}-{n}"},
                    f"{LCD}-{n}": DEFAULTS[overlay][LCD] | {
                        "sitronix,device-number": str(n)}} for n in (1, 2, 3)
    }


PLATE = character("st7066-adafruit-plate") | {
    "no_keys": {path: None for path in plate(0x20) if "lcd-keys" in path},
    "addr=0x21": difference(plate(0x20), plate(0x21)),
    "i2c-path=i2c0": difference(plate(0x20), plate(0x20, "i2c0")) | {
        "i2c_arm": DISABLED, "i2c0": OKAY},
}
del PLATE["lcd-012n002a"][LCD]["display-height-chars"]

GPIO = character("st7066-lcd") | on(LCD, {
    "pin_d0=2": {"data-gpios": pins(2, 27, 22, 23, 6, 13, 19, 26)},
    "pin_d1=2": {"data-gpios": pins(17, 2, 22, 23, 6, 13, 19, 26)},
    "pin_d2=2": {"data-gpios": pins(17, 27, 2, 23, 6, 13, 19, 26)},
    "pin_d3=2": {"data-gpios": pins(17, 27, 22, 2, 6, 13, 19, 26)},
    "pin_d4=2": {"data-gpios": pins(2, 13, 19, 26)},
    "pin_d5=2": {"data-gpios": pins(6, 2, 19, 26)},
    "pin_d6=2": {"data-gpios": pins(6, 13, 2, 26)},
    "pin_d7=2": {"data-gpios": pins(6, 13, 19, 2)},
    "pin_d4=7,pin_d5=8,pin_d0=2,pin_d6=9,pin_d7=10":
        {"data-gpios": pins(2, 27, 22, 23, 7, 8, 9, 10)},
    "pin_en=2": {"enable-gpios": pins(2)},
    "pin_en2=16": {"enable-gpios": pins(21, 16)},
    "pin_en2=16,pin_en=2": {"enable-gpios": pins(2, 16)},
    "pin_rs=2": {"rs-gpios": pins(2)},
    "pin_rw=16": {"rw-gpios": pins(16)},
    "pin_bl=18": {"backlight-gpios": pins(18)},
    "pin_bl=18,bl_active_low": {"backlight-gpios": pins(18, flags=1)},
}) | {
    "pin_bl_pwm=18,bl_active_low": dimmer(LCD, "lcd", 18, 2, 0, flags=1),
}


def also_on_backpack(changes):
    """On I2C, /auxdisplay keeps the size, and the device gets everything."""
    node = changes.get(LCD) or {}
    size = {name: node[name] for name in node.keys() & SIZE.keys()}
    return ({path: new for path, new in changes.items() if path != LCD}
            | ({BACKPACK: node} if node else {})
            | ({LCD: size} if size else {}))


def moved(address, changes):
    node = BACKPACK_NODE | {"reg": str(address)} | changes
    return {BACKPACK: None, f"i2c_arm/lcd@{address:x}": {
        name: value for name, value in node.items() if value is not None}}


def native(compatible, changes={}):
    size = {"display-width-chars": "16", "display-height-chars": "2"}
    return {LCD: size} | moved(0x3e, size | changes | {
        "compatible": compatible, "sitronix,expander": None})


def rgb(compatible, address, channels, bus="i2c_arm"):
    def name(colour):
        if compatible.startswith("issi"):
            return {"label": f"{('red', 'green', 'blue')[colour - 1]}:lcd"}
        return {"color": str(colour), "function": "lcd"}

    chip = f"{bus}/led-controller@{address:x}"
    return {chip: {"compatible": compatible, "reg": str(address)},
            f"{bus}/lcd@27": {"sitronix,led-controller": chip}} | {
        f"{chip}/led@{channel}": name(colour) | {
            "reg": str(channel), "linux,default-trigger": "default-on"}
        for colour, channel in enumerate(channels, 1)}


MJKDZ = {"sitronix,data-pins": "0 1 2 3", "sitronix,enable-pins": "4",
         "sitronix,rs-pin": "6", "sitronix,backlight-pin": "7",
         "sitronix,backlight-active-low": ""}
MCP = {"sitronix,expander": "mcp23008"}
ON_I2C0 = {BACKPACK: None, "i2c_arm": DISABLED, "i2c0": OKAY,
           "i2c0/lcd@27": BACKPACK_NODE}

I2C = {
    settings: also_on_backpack(changes)
    for settings, changes in character("st7066-i2c-lcd").items()
} | {
    f"lcd{n}": {LCD: None, f"{LCD}-{n}": DEFAULTS["st7066-i2c-lcd"][LCD],
                "/aliases": {f"lcd{n}": f"{LCD}-{n}"},
                BACKPACK: {"sitronix,device-number": str(n)}}
    for n in (1, 2, 3)
} | on(BACKPACK, {
    "pin_d4=3,no_bl": {"sitronix,data-pins": "3 5 6 7",
                       "sitronix,no-backlight": ""},
    "pin_d5=0": {"sitronix,data-pins": "4 0 6 7"},
    "pin_d6=0": {"sitronix,data-pins": "4 5 0 7"},
    "pin_d7=0": {"sitronix,data-pins": "4 5 6 0"},
    "pin_en=7": {"sitronix,enable-pins": "7"},
    "pin_en2=1": {"sitronix,enable-pins": "2 1"},
    "pin_en2=1,pin_rw=3": {"sitronix,enable-pins": "2 1",
                           "sitronix,rw-pin": "3"},
    "pin_rs=7": {"sitronix,rs-pin": "7"},
    "pin_rw=7": {"sitronix,rw-pin": "7"},
    "pin_bl=7": {"sitronix,backlight-pin": "7"},
    "bl_active_low": {"sitronix,backlight-active-low": ""},
    "mjkdz": MJKDZ | {"sitronix,rw-pin": "5"},
    "mjkdz,pin_en2=5": MJKDZ | {"sitronix,enable-pins": "4 5"},
    "pin_en2=5,mjkdz": MJKDZ | {"sitronix,enable-pins": "4 5"},
}) | {
    "pin_bl_pwm=18,bl_active_low": dimmer(BACKPACK, "lcd", 18, 2, 0, flags=1),
    "addr=0x3f": moved(0x3f, {}),
    "i2c-path=i2c0": ON_I2C0,
    "mcp23008": moved(0x20, MCP),
    "mcp23008,addr=0x21": moved(0x21, MCP),
    "pin_d7=0,mcp23008": moved(0x20, MCP | {"sitronix,data-pins": "3 4 5 0"}),
    "aip31068": native("icore,aip31068"),
    "st7032": native("sitronix,st7032"),
    "st7032,contrast=9": native("sitronix,st7032", {"sitronix,contrast": "9"}),
    "contrast=9,st7032": native("sitronix,st7032", {"sitronix,contrast": "9"}),
    "st7032,booster=0,follower_ratio=2,bias=4": native("sitronix,st7032", {
        "sitronix,booster": "0", "sitronix,follower-ratio": "2",
        "sitronix,bias": "4"}),
    "display_width=8,st7032":
        native("sitronix,st7032", {"display-width-chars": "8"})
        | {LCD: {"display-width-chars": "8", "display-height-chars": "2"}},
    "rgb-grove-v4": rgb("nxp,pca9633", 0x62, (2, 1, 0)),
    "rgb-waveshare": rgb("nxp,pca9633", 0x60, (2, 1, 0)),
    "rgb-grove-v5": rgb("kinetic,ktd2026", 0x30, (0, 1, 2)),
    "rgb-dfrobot": rgb("issi,is31fl3193", 0x6b, (3, 2, 1)),
    "rgb-grove-v4,i2c-path=i2c0":
        ON_I2C0 | rgb("nxp,pca9633", 0x62, (2, 1, 0), "i2c0") | {
            "i2c0/lcd@27": BACKPACK_NODE | {
                "sitronix,led-controller": "i2c0/led-controller@62"}},
}
I2C["pin_bl_pwm=18,bl_active_low"][BACKPACK][
    "sitronix,backlight-active-low"] = ""


def chip_selects(node):
    return {
        "spi1-2,spi0-0": {},
        "spi0-1": {PANEL: None, "spi0/display@1": node | {"reg": "1"},
                   "spidev0": {"status": None}, "spidev1": DISABLED},
    } | {
        f"spi1-{n}": {PANEL: None, "spi0": DISABLED,
                      "spidev0": {"status": None}, "spi1": OKAY,
                      f"spi1/display@{n}": node | {"reg": str(n)},
                      f"spi1/spidev@{n}": DISABLED | {"reg": str(n)}}
        for n in (0, 1, 2)}


# SPI also spells out what those that have been released must stay.
LCD_MODULES = {panel.parameter: {"compatible": " ".join(panel.compatibles)}
               for panel in SELECTABLE if panel.parameter != "ge-o12864a1"}
SPI = on(PANEL, TEXT | LCD_MODULES | {
    "speed=32000000": {"spi-max-frequency": "32000000"},
    "cpol": {"spi-cpol": ""},
    "cpha": {"spi-cpha": ""},
    "dc_pin=6": {"dc-gpios": pins(6)},
    "reset_pin=5": {"reset-gpios": pins(5, flags=1)},
    "no_reset": {"reset-gpios": None},
    "reset_pin=5,no_reset": {"reset-gpios": None},
    "dogm128": {"compatible": "displayvisions,dogm128 sitronix,st7565r"},
    "dogl128": {"compatible": "displayvisions,dogl128 sitronix,st7565r"},
    "dogm132": {"compatible": "displayvisions,dogm132 sitronix,st7565r"},
    "nhd-c12832": {"compatible": "newhaven,nhd-c12832 sitronix,st7565r"},
    "nhd-c12864": {"compatible": "newhaven,nhd-c12864 sitronix,st7565p"},
    "erc12864": {"compatible": "eastrising,erc12864 sitronix,st7565p"},
    "gmg12864-06d": {"compatible": "gmg,gmg12864-06d sitronix,st7565r"},
    "adafruit": {"compatible": "adafruit,lm6059 sitronix,st7565p"},
    "st7567": {"compatible": "sitronix,st7567"},
    "uc1701": {"compatible": "ultrachip,uc1701"},
    "gfx-hat": {"compatible": "pimoroni,gfx-hat sitronix,st7567",
                "dc-gpios": pins(6), "reset-gpios": pins(5, flags=1),
                "spi-max-frequency": "1000000"},
    "dogs102": {"compatible": "displayvisions,dogs102 ultrachip,uc1701"},
    "mini12864": {"compatible": "makerbase,mini12864 ultrachip,uc1701"},
    "console": {"sitronix,console": ""},
    "no_console": {"sitronix,no-console": ""},
    "text": {"sitronix,text-device": ""},
    "rotate=270": {"rotation": "270"},
    "width=102": {"sitronix,width": "102"},
    "height=48": {"sitronix,height": "48"},
    "column_offset=4": {"sitronix,column-offset": "4"},
    "start_line=32": {"sitronix,start-line": "32"},
    "segment_reverse": {"sitronix,segment-reverse": "1"},
    "common_reverse=off": {"sitronix,common-reverse": "0"},
    "bias=7": {"sitronix,bias": "7"},
    "regulator_ratio=6": {"sitronix,regulator-ratio": "6"},
    "booster_ratio=5": {"sitronix,booster-ratio": "5"},
    "power_control=3": {"sitronix,power-control": "3"},
    "contrast=20": {"sitronix,contrast": "20"},
    "inverted": {"sitronix,inverted": "1"},
    "dark_dots": {"sitronix,dark-dots": "1"},
    "dark_dots=0": {"sitronix,dark-dots": "0"},
    "bits_per_pixel=1": {"sitronix,bits-per-pixel": "1"},
    "refresh_ms=1000": {"sitronix,refresh-ms": "1000"},
}) | {
    f"lcd{n}": {PANEL: {"sitronix,text-device": "",
                        "sitronix,device-number": str(n)}} for n in (1, 2, 3)
} | {
    "dogm128,dogs102,ge-o12864a1": {},
    "no_reset=off": {},
    "led_pin=18": lamp(18, 0),
    "led_pwm_pin=12,led_pin=18,led_active_low": lamp(18, 1),
    "led_pin=5,led_pwm_pin=12,led_active_low":
        dimmer(PANEL, "st7565", 12, 4, 0, flags=1),
    "power_pin=5": supply(PANEL, "st7565", 5),
    "power_pin=5,power_active_low": supply(PANEL, "st7565", 5, low=True),
} | {
    f"led_pwm_pin{value}": dimmer(PANEL, "st7565", *rest)
    for value, *rest in PWM_PINS
} | chip_selects(PANEL_NODE)


def as_on_spi(node, name, *left_out):
    """The cases that have nothing to do with SPI, for a panel elsewhere."""
    def renamed(text):
        return text and (text.replace("st7565-", name).replace(PANEL, node)
                         if text != "st7565" else name[:-1])

    return {
        settings: {renamed(path): {key: renamed(value)
                                   for key, value in new.items()}
                   for path, new in changes.items()}
        for settings, changes in SPI.items()
        if not settings.startswith(("sp", "cp", "gfx", *left_out))}


PARALLEL_CASES = as_on_spi(PARALLEL, "st7565-gpio-") | on(PARALLEL, {
    f"d{n}_pin=2": {"data-gpios": pins(*DATA[:n], 2, *DATA[n + 1:])}
    for n in range(8)
} | {
    "wr_pin=2": {"wr-gpios": pins(2, flags=1)},
    "enable_pin=2": {"wr-gpios": None, "enable-gpios": pins(2)},
    "cs_pin=2": {"cs-gpios": pins(2, flags=1)},
})

NOT_ON_I2C = ("dc_pin", "no_reset", "reset_pin=5,")
ST7567S_CASES = as_on_spi(
    ST7567S, "st7565-i2c-", *NOT_ON_I2C, *LCD_MODULES) | {
    "addr=0x3c": {ST7567S: None,
                  "i2c_arm/display@3c": ST7567S_NODE | {"reg": "60"}},
    "i2c-path=i2c0": {ST7567S: None, "i2c_arm": DISABLED, "i2c0": OKAY,
                      "i2c0/display@3f": ST7567S_NODE},
}


def oled_cases(node, name, *left_out):
    return as_on_spi(node, name, *left_out, *LCD_MODULES, "led_", "dark_dots",
                     "bias", "regulator", "booster", "power_control") | {
        "sh1106": {node: {"compatible": "monolcd,oled-sh1106"}},
        "sh1106=off": {},
        "128x32": {node: {"sitronix,height": "32"}},
        "contrast=255": {node: {"sitronix,contrast": "255"}}}


I2C_OLED_CASES = oled_cases(OLED, "ssd1306-i2c-", *NOT_ON_I2C) | {
    "addr=0x3d": {OLED: None, "i2c_arm/display@3d": OLED_NODE | {"reg": "61"}},
    "i2c-path=i2c0": {OLED: None, "i2c_arm": DISABLED, "i2c0": OKAY,
                      "i2c0/display@3c": OLED_NODE},
}
SPI_OLED_CASES = oled_cases(PANEL, "ssd1306-") | {
    setting: SPI[setting] for setting in ("speed=32000000", "cpol", "cpha")
} | chip_selects(SPI_OLED_NODE)

CASES = {"st7066-lcd": GPIO, "st7066-i2c-lcd": I2C, "st7565-fb": SPI,
         "st7066-adafruit-plate": PLATE, "st7565-gpio-fb": PARALLEL_CASES,
         "st7567-i2c-fb": ST7567S_CASES, "ssd1306-i2c-fb": I2C_OLED_CASES,
         "ssd1306-fb": SPI_OLED_CASES}
