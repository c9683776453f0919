# SPDX-License-Identifier: GPL-2.0-only
"""The modules that config.txt's lines describe, wired as they say."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from board import devicetree, firmware, panel, picture
from board.character import CGRAM_CODES, COMPATIBLES, PIN_MAPS, Character
from board.host import Failure
from board.lights import Pca9633, Plate
from monolcd.cli.setup.devicetree import fdt
from monolcd.cli.setup.devicetree.fdt import Node
from monolcd.cli.setup.hardware.controllers import SH1106, SSD1306, is_panel

# The makers' ROMs, where they are not A00
ROMS = {"vishay,lcd-020n004b": "0b", "vishay,lcd-012n002a": "0b",
        "sitronix,st7032": "0d"}
CONTROLLERS = {compatible: name for name, compatible in COMPATIBLES.items()}
OLED_CHIPS = {SSD1306: panel.Chip.SSD1306, SH1106: panel.Chip.SH1106}
# The kernel's modules for what comes with a display, by compatible
DRIVERS = {
    "nxp,pcf8574": ("gpio_pcf857x",),
    "microchip,mcp23017": ("pinctrl_mcp23s08_i2c",),
    "gpio-leds": ("leds_gpio",),
    "gpio-keys-polled": ("evdev", "gpio_keys_polled"),
    "nxp,pca9633": ("ledtrig_default_on", "leds_pca963x"),
}
# GPIO_ACTIVE_LOW, and also PWM_POLARITY_INVERTED
INVERTED_FLAG = 1


@dataclass(frozen=True)
class Display:
    """A module's model on the board, and how to draw it."""

    part: Character | panel.Panel
    look: picture.Look


class _DisplayNode:
    """A display's node, with the tree that its properties point into."""

    def __init__(self, root: Node, node: Node) -> None:
        self.root = root
        self.node = node
        self.model = node.strings("compatible")[0]

    def number(self, name: str, default: int) -> int:
        return self.node.number(name, default)

    def target(self, name: str) -> Node:
        """The node that a property points to, or an empty one."""
        return self.root.by_phandle(self.number(name, 0)) or Node("")


def _pins(node: Node, name: str) -> tuple[int, ...]:
    """The GPIOs that a property lists, each as controller, number, flags."""
    return tuple(node.cells(name)[1::3])


def _pin(node: Node, name: str) -> int | None:
    """The GPIO or the PWM channel that a property names."""
    pins = _pins(node, name)
    return pins[0] if pins else None


def _is_inverted(node: Node, *names: str) -> bool:
    """Whether one of these GPIO or PWM properties is active low."""
    return any(node.cells(name)[-1] & INVERTED_FLAG for name in names
               if name in node.properties)


def _on_gpios(display: _DisplayNode) -> Character:
    node, port = display.node, display.target("rs-gpios")
    is_plate = "microchip,mcp23017" in port.strings("compatible")
    kind = Plate if is_plate else Character
    return kind(
        backpack=port.number("reg") or None,
        data=_pins(node, "data-gpios"), enable=_pins(node, "enable-gpios"),
        rs=node.cells("rs-gpios")[1], rw=_pin(node, "rw-gpios"),
        light=_pin(node, "backlight-gpios"),
        light_active_low=_is_inverted(node, "backlight-gpios"))


def _on_expander(display: _DisplayNode, expander: str) -> Character:
    """R/W and the backlight keep their usual pins, unless those are taken."""
    node = display.node
    if expander not in PIN_MAPS:
        raise Failure(f"the board has no expander '{expander}'")
    pins: dict[str, Any] = {
        name: tuple(node.cells(f"sitronix,{name}-pins"))
        or PIN_MAPS[expander][name] for name in ("data", "enable")}
    pins["rs"] = display.number("sitronix,rs-pin", PIN_MAPS[expander]["rs"])
    named = {"rw": node.cells("sitronix,rw-pin"),
             "light": node.cells("sitronix,backlight-pin")}
    taken = {*pins["data"], *pins["enable"], pins["rs"], *named["rw"],
             *named["light"]}
    for name, cells in named.items():
        usual = PIN_MAPS[expander][name]
        if cells:
            pins[name] = cells[0]
        else:
            pins[name] = None if usual in taken else usual
    if "sitronix,no-backlight" in node.properties:
        pins["light"] = None
    return Character(
        backpack=display.number("reg", 0), expander=expander, **pins,
        light_active_low="sitronix,backlight-active-low" in node.properties)


def _wired(display: _DisplayNode) -> Character:
    if "rs-gpios" in display.node.properties:
        return _on_gpios(display)
    if expanders := display.node.strings("sitronix,expander"):
        return _on_expander(display, expanders[0])
    return Character.on_i2c(CONTROLLERS.get(display.model, "st7066u"),
                            display.number("reg", 0))


def _character(display: _DisplayNode) -> Display:
    node, light = display.node, display.target("backlight")
    supply = display.target("power-supply")
    columns = display.number("display-width-chars", 20)
    rows = display.number("display-height-chars", 4)
    part = _wired(display)
    slots = display.number("sitronix,glyph-slots", part.glyph_codes)
    number = display.number("sitronix,device-number", 0)
    roms = node.strings("sitronix,character-rom")
    part = replace(
        part, name=f"lcd{number}" if number else "lcd",
        columns=columns, rows=rows,
        controller=CONTROLLERS.get(display.model, "st7066u"),
        rom=roms[0] if roms else ROMS.get(display.model, "a00"),
        glyph_codes=CGRAM_CODES if slots == 8 else slots,
        oscillator=display.number("clock-frequency", part.oscillator),
        split="sitronix,split-line" in node.properties,
        stride=display.number("internal-buffer-width", columns),
        light_pwm=_pin(light, "pwms"),
        light_active_low=part.light_active_low or _is_inverted(light, "pwms"),
        supply=_pin(supply, "gpio"),
        supply_active_low=_is_inverted(supply, "gpio"),
        contrast_pwm=_pin(node, "pwms"))
    return Display(part, picture.LOOKS.get(display.model)
                   or picture.character_look(columns, rows))


def _known_panel(display: _DisplayNode) -> panel.Panel:
    """An OLED, or the entry of panel.MODULES: by model, or else by maker."""
    if chip := OLED_CHIPS.get(display.model):
        _, part = panel.oled(chip, "spi",
                             display.number("sitronix,height", 64))
        return part
    maker, _, model = display.model.partition(",")
    if model == "st7567s":
        model = "st7567"
    return panel.MODULES.get(model) or panel.MODULES[maker]


def _panel(display: _DisplayNode, name: str, **port: Any) -> Display:
    node, light = display.node, display.target("backlight")
    supply = display.target("power-supply")
    bonded = _known_panel(display)
    part = replace(
        bonded, name=name, **port,
        width=display.number("sitronix,width", bonded.width),
        height=display.number("sitronix,height", bonded.height),
        dc=_pin(node, "dc-gpios"), reset=_pin(node, "reset-gpios"),
        led=_pin(light, "gpios"), led_pwm=_pin(light, "pwms"),
        led_active_low=_is_inverted(light, "gpios", "pwms"),
        power=_pin(supply, "gpio"),
        power_active_low=_is_inverted(supply, "gpio"))
    look = picture.LOOKS.get(display.model)
    if not look or (part.width, part.height) != (bonded.width, bonded.height):
        look = picture.panel_look(part.width, part.height)
    if display.model in OLED_CHIPS:
        look = replace(look, tint=picture.OLED)
    return Display(part, look)


def _panels(root: Node) -> Iterator[Display]:
    for bus in 0, 1:
        for node in filter(is_panel, root[f"spi{bus}"].children):
            select = node.cells("reg")[0]
            yield _panel(_DisplayNode(root, node), f"spi{bus}-{select}",
                         bus=bus, chip_select=select)
    for node in filter(is_panel, root.children):
        yield _panel(_DisplayNode(root, node), "parallel",
                     data=_pins(node, "data-gpios"),
                     wr=_pin(node, "wr-gpios"), cs=_pin(node, "cs-gpios"),
                     enable=_pin(node, "enable-gpios"))
    for node in filter(is_panel, root["i2c1"].children):
        address = node.cells("reg")[0]
        yield _panel(_DisplayNode(root, node), f"i2c-{address:x}",
                     address=address)


def _tree(config: Sequence[str]) -> Node:
    base = Path(devicetree.__file__).with_name("board.dts").read_text()
    return fdt.load(firmware.apply(
        devicetree.compile_source(f"/dts-v1/;\n{base}"), config,
        [devicetree.overlays()], words=True))


def lights(config: Sequence[str]) -> list[Pca9633]:
    """Return those of the lines' RGB lights that the board has a model of."""
    return [Pca9633(address, f"rgb-{address:x}")
            for node in _tree(config)["i2c1"].children
            if "nxp,pca9633" in node.strings("compatible")
            for address in node.cells("reg")]


def drivers(config: Sequence[str]) -> list[str]:
    """Return the kernel modules for the expanders, lights and buttons."""
    return [name for node in _tree(config).walk()
            for compatible in node.strings("compatible")
            for name in DRIVERS.get(compatible, ())]


def displays(config: Sequence[str]) -> list[Display]:
    """Return the lines' displays: character modules first, then panels."""
    root = _tree(config)
    nodes = [node for node in root.children if "rs-gpios" in node.properties]
    nodes += [node for node in root["i2c1"].children
              if "display-width-chars" in node.properties]
    found = [_character(_DisplayNode(root, node)) for node in nodes]
    found.sort(key=lambda display: display.part.name)
    found += _panels(root)
    if not found:
        raise Failure("the configuration has no display: it needs a line such "
                      "as dtoverlay=st7066-lcd or dtoverlay=st7565-fb")
    return found
