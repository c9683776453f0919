# SPDX-License-Identifier: GPL-2.0-only
"""The overlays' parameters, judged on the tree that the kernel would get."""

import re

import pytest

from board import firmware
from board.host import ROOT, run
from install import trees
from install.parameters import (BACKPACK, CASES, DEFAULTS, LCD, OLED, PANEL,
                                PARALLEL, ST7567S, pins)
from monolcd.cli.setup.devicetree import fdt, merging
from monolcd.cli.setup.devicetree.parameters import names as parameter_names
from monolcd.errors import Failure

every_overlay = pytest.mark.parametrize("overlay", CASES)
every_tree = pytest.mark.parametrize("tree", (
    "plain", *(pytest.param(name, marks=trees.needs_pi)
               for name in trees.PI_TREES)))


def table(*config, tree="plain"):
    return trees.table(trees.apply(*config, tree=tree))


def parameters(overlay, folder=None):
    blob = ((folder or trees.overlays()) / f"{overlay}.dtbo").read_bytes()
    return set(parameter_names(fdt.load(blob)))


@every_overlay
@every_tree
def test_defaults(overlay, tree):
    assert trees.difference(table(tree=tree),
                            table(f"dtoverlay={overlay}", tree=tree)
                            ) == DEFAULTS[overlay]


@every_overlay
@every_tree
def test_defaults_through_fdtoverlay(overlay, tree, tmp_path):
    (tmp_path / "base").write_bytes(trees.base(tree))
    run("fdtoverlay", "-i", "base", "-o", "merged",
        trees.overlays() / f"{overlay}.dtbo", cwd=tmp_path)
    merged = trees.table((tmp_path / "merged").read_bytes())
    changes = trees.difference(table(tree=tree), merged)
    # It publishes the overlay's labels, which must replace none of the tree's.
    assert not changes.pop("/__symbols__").keys() & table(
        tree=tree)["/__symbols__"].keys()
    assert changes == DEFAULTS[overlay]


@every_overlay
@every_tree
def test_each_parameter_changes_what_it_should_and_no_more(overlay, tree):
    default = table(f"dtoverlay={overlay}", tree=tree)
    for settings, changes in CASES[overlay].items():
        # The trees can differ only where a case leaves the display's node.
        if tree == "plain" or changes.keys() - {LCD, BACKPACK, OLED, PANEL,
                                                PARALLEL, ST7567S}:
            changed = table(f"dtoverlay={overlay},{settings}", tree=tree)
            assert trees.difference(default, changed) == changes, settings


@every_overlay
def test_every_parameter_has_a_case(overlay):
    assert parameters(overlay) == {setting.partition("=")[0]
                                   for settings in CASES[overlay]
                                   for setting in settings.split(",")}


@every_overlay
def test_readme_lists_every_parameter(overlay):
    text = (ROOT / "dts/README").read_text()

    def listed(name):
        entry = re.search(rf"^Name:   {name}\n.*?^Params: (.*?)(\n\n\n|\Z)",
                          text, re.M | re.S)
        for word in re.findall(r"^(?: {8})?(\S+)", entry[1], re.M):
            yield from listed(word) if word.startswith("<") else [word]

    assert sorted(listed(overlay)) == sorted(parameters(overlay))
    assert max(map(len, text.splitlines())) <= 80


@every_tree
def test_four_character_displays_and_the_panel_share_nothing(tree):
    nodes = table("dtoverlay=st7066-lcd,contrast=30,pin_power=4",
                  "dtoverlay=st7066-i2c-lcd,lcd1,pin_power=5",
                  "dtoverlay=st7066-i2c-lcd,lcd2,addr=0x26,pin_contrast=13",
                  "dtoverlay=st7066-lcd,lcd3,pin_en=16,pin_bl_pwm=18",
                  "dtoverlay=st7565-fb,led_pwm_pin=19,power_pin=7", tree=tree)

    def follow(path, *names):
        for name in names:
            path = nodes[path][name]
        return path

    assert follow(LCD, "pinctrl-0", "brcm,pins") == "12"
    assert follow(LCD, "power-supply", "gpio") == "gpio 4 0"
    assert follow(BACKPACK, "power-supply", "gpio") == "gpio 5 0"
    assert follow("i2c_arm/lcd@26", "pinctrl-0", "brcm,pins") == "13"
    assert follow("/aliases", "lcd3", "backlight", "pinctrl-0",
                  "brcm,pins") == "18"
    assert follow(PANEL, "backlight", "pinctrl-0", "brcm,pins") == "19"
    assert follow(PANEL, "power-supply", "gpio") == "gpio 7 0"


@every_tree
def test_two_panels_have_a_light_and_a_supply_each(tree):
    nodes = table("dtoverlay=st7565-fb,led_pin=18,power_pin=4",
                  "dtoverlay=st7565-fb,led_pin=19,power_pin=5,spi0-1",
                  tree=tree)
    assert [(nodes[nodes[panel]["backlight"]]["gpios"],
             nodes[nodes[panel]["power-supply"]]["gpio"])
            for panel in (PANEL, "spi0/display@1")
            ] == [("gpio 18 0", "gpio 4 0"), ("gpio 19 0", "gpio 5 0")]


@pytest.mark.parametrize("pin", [18, 19])
@pytest.mark.parametrize("line", ["st7066-lcd,pin_contrast",
                                  "st7066-i2c-lcd,pin_bl_pwm",
                                  "st7565-fb,led_pwm_pin"])
def test_a_word_switches_fragments_only_in_a_newer_dtmerge(line, pin):
    released = f"dtoverlay={line}={pin}-pi5"
    with pytest.raises(Failure, match="-pi5' is not a number"):
        trees.apply(released)
    assert trees.apply(released, words=True) == trees.apply(
        f"dtoverlay={line}_pi5={pin}")


@pytest.mark.parametrize("line", [
    "st7066-lcd pin_power=4 pin_bl_pwm=18 contrast=30",
    "st7066-i2c-lcd pin_power=4 pin_bl_pwm=18", "st7066-adafruit-plate",
    "st7565-fb power_pin=4 led_pin=5", "st7565-fb led_pwm_pin=13"])
def test_no_fragment_comes_before_one_that_it_uses(line):
    """At run time, devices are removed in the opposite order."""
    name, *settings = line.split()
    overlay = fdt.load((trees.overlays() / f"{name}.dtbo").read_bytes())
    merging.link(overlay, fdt.load(trees.base()))
    for setting in settings:
        firmware.assign(setting, [overlay])
    fragments = merging.merge_internal_fragments(overlay)
    references = 0
    for at, fragment in enumerate(fragments):
        later = {phandle for other in fragments[at + 1:]
                 for node in other.walk() for phandle in node.cells("phandle")}
        for node in fragment.walk():
            for key in node.properties:
                if key.rpartition("-")[2] in trees.STRIDES:
                    assert not later & {*node.cells(key)[:1]}, (node.name, key)
                    references += 1
    assert references


def test_addr_wins_from_before_a_switch():
    nodes = table("dtoverlay=st7066-i2c-lcd,addr=0x21,mcp23008")
    assert [node["reg"] for node in nodes.values()
            if "sitronix,expander" in node] == ["33"]


def as_gpios(nodes):
    """A PCF8574's display as a node that names the same pins as GPIOs."""
    path = next(path for path in nodes if "/lcd@" in path)
    chip = path.replace("lcd@", "pcf857x@")
    return nodes[LCD] | {
        f"{line}-gpios": pins(*nodes[path].get(
            f"sitronix,{name}", default).split(), chip=chip)
        for line, name, default in (
            ("data", "data-pins", "4 5 6 7"), ("enable", "enable-pins", "2"),
            ("rs", "rs-pin", "0"), ("rw", "rw-pin", "1"),
            ("backlight", "backlight-pin", "3"))}


@trees.needs_pi
@pytest.mark.parametrize("stock, ours", (("hd44780-lcd", "st7066-lcd"), (
    "hd44780-i2c-lcd", "st7066-i2c-lcd")))
def test_a_stock_line_means_the_same_to_our_overlay(stock, ours):
    def node(overlay, setting):
        nodes = table(f"dtoverlay={overlay},display_width=16,display_height=2",
                      f"dtparam={setting}")
        found = as_gpios(nodes) if overlay == "st7066-i2c-lcd" else nodes[LCD]
        return found | {"compatible": None}

    # hd44780-lcd puts the backlight on GPIO 12, whatever pin_bl says.
    values = {"i2c-path": "i2c0", "pin_bl": 12}
    names = parameters(stock, trees.PI_OVERLAYS)
    assert "display_width" in names
    for name in names:
        setting = f"{name}={values.get(name, 3)}"
        assert node(ours, setting) == node(stock, setting), name
