# SPDX-License-Identifier: GPL-2.0-only
"""wiring.md and setup's advice follow the table of modules, and are safe."""

import io
import re

import pytest

from install import manual, trees
from install.test_check import boot_folder, check  # noqa: F401
from monolcd.cli.setup.bootconfig import checker
from monolcd.cli.setup.bootconfig.claims import Resource
from monolcd.cli.setup.bootconfig.lines import Line
from monolcd.cli.setup.dialogue import advice, ask, catalogue
from monolcd.cli.setup.hardware import models, wiring
from monolcd.cli.setup.hardware.header import Bus
from monolcd.cli.setup.hardware.modules import MODULES, Chip, Kind
from monolcd.cli.setup.hardware.wiring import Gpio, Rail
from monolcd.cli.setup.i2c_scan import Found, Guess, Status
from monolcd.errors import Failure

PAGE = manual.PAGES["wiring.md"]
each_module = pytest.mark.parametrize("module", MODULES,
                                      ids=lambda module: module.name)
FIVE_VOLTS = re.compile(r"(?<![\d.])5 V")


def section(heading):
    _, text = PAGE.split(f"# {heading}\n")
    return re.split(r"\n#+ ", text)[0]


def as_table(wires):
    return "".join(f"| {wire.pin} | {wire.destination} |\n" for wire in wires)


def overlay_of(module):
    text = f"dtoverlay={module.line}"
    report = checker.check_lines([Line(text, 1)], models.named("pi4"),
                                 [trees.overlays()], set())
    assert not report.findings
    return report.displays[0]


def named(name):
    module, = (module for module in MODULES if module.name == name)
    return module


@each_module
def test_the_page_has_the_modules_wires(module):
    text = section(module.section)
    assert text
    if module.kind is Kind.CHARACTER_GPIO:
        # The page has one table, and says in words what differs.
        usual = wiring.character_lcd(Rail.VOLTS_5)
        assert as_table(usual) in section("Character modules")
        assert set(module.wires) - set(usual) <= {
            wiring.Wire("2 VDD", module.supply)}
    else:
        assert as_table(module.wires) in text
    assert as_table(module.ties) in text
    if module.needs_level_shifter:
        assert as_table(wiring.LEVEL_SHIFTER) in text
    if module.backlight and module.kind is Kind.CHARACTER_GPIO:
        assert re.search(rf"\| {module.name} \|.*\| "
                         rf"{module.backlight.resistor} \|", text)
    elif module.backlight:
        assert (f"{module.backlight.supply}, through a resistor of "
                f"{module.backlight.resistor}"
                ) in section("Gleichmann GE-O12864A1")


def test_the_buffers_drawing_has_the_same_gpios():
    drawn = re.findall(r"GPIO (\d+) .*\|-+ +(\d+ \w+)",
                       section("Character modules"))
    assert [(pin, Gpio(int(number))) for number, pin in drawn] == [
        wire for wire in wiring.character_lcd(Rail.VOLTS_5)
        if isinstance(wire.to, Gpio)]


@each_module
def test_the_wires_are_those_of_the_overlay(module):
    parameters = {"RS": "pin_rs", "E": "pin_en", "A0": "dc_pin",
                  "DC": "dc_pin", "/RES": "reset_pin", "RES": "reset_pin",
                  "/WR": "wr_pin"}
    if module.kind is Kind.PANEL_8080:
        parameters |= {f"D{bit}": f"d{bit}_pin" for bit in range(8)}
    elif module.kind is Kind.CHARACTER_GPIO:
        parameters |= {f"D{bit}": f"pin_d{bit}" for bit in range(8)}
    overlay = overlay_of(module)
    claimed = {claim.user: claim.number for claim in overlay.claims
               if claim.resource is Resource.GPIO
               and not isinstance(claim.user, Bus)}
    wired = {parameters[wire.pin.split()[-1]]: wire.to.number
             for wire in module.wires if isinstance(wire.to, Gpio)
             and wire.pin.split()[-1] in parameters}
    if module.kind is not Kind.ON_HEADER:
        assert wired == claimed


@each_module
def test_no_advice_gives_a_module_more_than_its_voltage(module):
    """What may run at 5 V is decided here by the overlay, not by the table."""
    node = overlay_of(module).node
    has_booster = ("-fb" in module.line or "st7032" in module.line
                   and node.cells("sitronix,booster") != [0])
    if has_booster:
        assert module.supply is Rail.VOLTS_3_3
    for wire in module.wires + module.ties:
        assert not isinstance(wire.to, Rail) or wire.to in (
            Rail.GROUND, module.supply)

    text = advice.how_to_wire(module)
    if module.supply is Rail.VOLTS_3_3:
        text = " ".join(text.split()).replace(advice.ONLY_3_3_VOLTS, "")
        # The Gleichmann's backlight has leads of its own.
        if module.name.startswith("Gleichmann"):
            text = text.replace("The backlight takes 5 V", "")
        assert not FIVE_VOLTS.search(text) and "header pin 2)" not in text
    elif module.kind is Kind.CHARACTER_GPIO:
        assert re.search(r"R/W +ground", text)
    elif module.wires:
        assert not any(isinstance(wire.to, Gpio) for wire in module.wires)
        assert "three choices" in text and re.search("LV1 +GPIO 2", text)


def test_each_switched_supply_has_its_own_drawing():
    for rail in Rail.VOLTS_3_3, Rail.VOLTS_5:
        text = section(f"Switched supply for a {rail} module")
        drawing = manual.FENCED.search(text)[2]
        assert re.findall(r"[\d.]+ V", drawing) == [str(rail)]
    for_panels = section("Switched supply for a 3.3 V module")
    assert "every graphic panel" in for_panels
    assert not FIVE_VOLTS.search(for_panels + section("Backlight"))


def test_a_panels_advice_has_all_that_it_needs():
    for name in "Gleichmann GE-O12864A1", "Gleichmann GE-O12864A1, parallel":
        module, pins = named(name), []
        for wire in module.wires:
            first, _, last = wire.pin.split()[0].partition("-")
            pins += range(int(first), int(last or first) + 1)
        # Pins 10 and 12 are at the other ends of capacitors.
        assert sorted([*pins, 10, 12]) == list(range(1, 30))
        assert "nine capacitors" in advice.how_to_wire(module)
    assert "external 12 V" in advice.how_to_wire(
        named("EA DOGL128, with an external 12 V"))


def in_one_line(module):
    return " ".join(advice.how_to_wire(module).split())


@pytest.mark.parametrize("volts", ["3.3 V", "5 V"])
def test_an_unknown_lcd_may_have_an_output_on_pin_15(volts):
    text = in_one_line(named(f"HD44780 or ST7066U for {volts}"))
    before_the_wires = text[:text.index("15 A VDD")]
    assert "VEE" in before_the_wires and "below 0 V" in before_the_wires
    assert "never connect it to VDD" in before_the_wires
    assert "potentiometer between VDD and pin 15" in before_the_wires


def test_the_page_has_the_circuit_for_an_output_on_pin_15():
    contrast, output = manual.table("wiring.md",
                                    "A negative voltage on pin 15")
    assert contrast[0] == "3 VO" and "VDD and pin 15" in contrast[1]
    assert output[0] == "15 VEE" and "never VDD" in output[1]
    for heading in ("Character modules", "I2C modules at 3.3 V",
                    "Contrast from software"):
        assert "(#a-negative-voltage-on-pin-15)" in section(heading)
    assert "cannot work on a backpack" in in_one_line(
        named("PCF8574 backpack, on a module for 3.3 V"))


def rails_of(module):
    """The rail of each pin that is tied to one"""
    return {pin: wire.to for wire in module.wires + module.ties
            for pin in wire.pin.split(", ") if isinstance(wire.to, Rail)}


def test_every_input_of_a_bare_st7565_is_tied():
    high, low = Rail.VOLTS_3_3, Rail.GROUND
    either_bus = {"VSS": low, "VDD": high, "VDD2": high, "C86": low,
                  "CS2": high, "IRS": high, "/HPM": high, "M/S": high,
                  "CLS": high, "/RD": high}
    on_spi = named("Another ST7565, or an unknown panel")
    assert rails_of(on_spi) == either_bus | {"P/S": low, "/WR": high,
                                             "D0 to D5": high}
    assert rails_of(named("Another ST7565, parallel")) == either_bus | {
        "P/S": high, "/CS1": low}
    text = in_one_line(on_spi)
    assert "CS2 3.3 V" in text and "SI is D7 and SCL is D6" in text
    for other_name in "SDA", "MOSI", "SCK", "DC", "RS":
        assert re.search(rf"\b{other_name}\b", text)


@pytest.mark.parametrize("name", [
    "Another ST7567", "Another ST7567, parallel", "Another UC1701",
    "EA DOGS102", "MKS Mini 12864"])
def test_other_controllers_do_not_get_the_st7565s_ties(name):
    """On some of them, D0 and D1 are the serial bus."""
    text = in_one_line(named(name))
    assert "D0 to D5" not in text and "IRS" not in text
    assert "more inputs, which select its bus" in text


def test_each_oled_is_for_3_3_volts_and_warns_of_its_supply_pins():
    oleds = [module for module in MODULES if "ssd1306" in module.line]
    assert len(oleds) == 6
    for module in oleds:
        text = in_one_line(module)
        assert text.index("VCC and GND in opposite orders") < text.index(
            "VCC 3.3 V (header pin 1)")
    assert "VCC and GND in opposite orders" in section("Graphic OLEDs")
    assert not FIVE_VOLTS.search(section("Graphic OLEDs"))


def test_an_oleds_d0_is_the_clock_and_d1_the_data():
    wires = dict(named("SH1106, 128x64, usually 1.3 inch, on SPI").wires)
    assert (wires["D0"], wires["D1"], wires["CS"]) == (
        Gpio(11), Gpio(10), Gpio(8))


def test_the_manual_blames_the_adapter_for_refusing_an_empty_write():
    text = " ".join(manual.PAGES["troubleshooting.md"].split())
    assert "adapters report that they cannot send an empty write" in text
    assert "Pi 5 cannot" not in text and "On a Pi 5" not in text


def test_the_second_bus_for_a_module_that_is_too_weak(check):  # noqa: F811
    lines = re.findall(r"(?m)^    (dtoverlay=.*)",
                       manual.PAGES["troubleshooting.md"])
    assert len(lines) == 2 and check("\n".join(lines)) == []


def test_enter_alone_chooses_no_voltage(monkeypatch):
    st7032 = Guess(Chip.ST7032, "", ["st7066-i2c-lcd", "st7032"])
    monkeypatch.setattr("sys.stdin", io.StringIO("\n" * 5))
    with pytest.raises(Failure, match="no answer"):
        catalogue.line_for_found(Found(0x3e, Status.MAY_BE_DISPLAY, [st7032]))


@pytest.mark.parametrize("typed, chosen", [
    ("\n", 1), ("3\n", 3), ("Blue\n", 3), ("red\n7\n2\n", 2)])
def test_how_a_choice_is_typed(monkeypatch, typed, chosen):
    monkeypatch.setattr("sys.stdin", io.StringIO(typed))
    assert ask.choice("?", {"Red ink": 1, "Red wine": 2, "Blue": 3}) == chosen


def test_a_question_with_one_choice_is_not_asked(capsys):
    assert catalogue.ask_module(catalogue.modules_of(Kind.PANEL_I2C)).chip is (
        Chip.ST7567S)
    assert not capsys.readouterr().out
