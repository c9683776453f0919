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
    return re.split(r"\n#+ ", PAGE.partition(f"# {heading}\n")[2])[0]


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


def test_the_page_lists_exactly_the_modules_of_the_table():
    rows = [(name, supply, line.replace(",16x2`", "`"), link.partition("]")[0])
            for name, supply, line, link
            in manual.table("wiring.md", "Which module")]
    assert rows == [(module.name, str(module.supply),
                     f"`dtoverlay={module.line}`", f"[{module.section}")
                    for module in MODULES]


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
                  "/RES": "reset_pin", "/WR": "wr_pin"}
    for bit in range(8):
        is_panel = module.kind is Kind.PANEL_8080
        parameters[f"D{bit}"] = f"d{bit}_pin" if is_panel else f"pin_d{bit}"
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
    for wire in module.wires:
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
