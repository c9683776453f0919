# SPDX-License-Identifier: GPL-2.0-only
"""The bindings and the ABI pages name all that the drivers have."""

import re

import pytest

from board.host import ROOT
from monolcd.cli.setup.hardware import limits

DOCS = ROOT / "Documentation"


def source(driver):
    return "".join(path.read_text()
                   for path in ROOT.glob(f"drivers/**/{driver}/*.c"))


@pytest.mark.parametrize("driver", ("st7066", "st7565"))
def test_binding_has_the_drivers_compatibles_and_properties(driver):
    own = ("st7565", "oled") if driver == "st7565" else (driver,)
    bindings = "".join(
        path.read_text() for name in (*own, "lcdtext")
        for path in DOCS.glob(f"devicetree/bindings/*/*{name}*.yaml"))
    name = r"[a-z]+,[a-z][-a-z0-9]+"
    common = (ROOT / "drivers/common/settings.h").read_text()
    used = re.findall(f'"({name})"',
                      source(driver) + source("lcdtext") + common)
    others = {"hit,hd44780"}
    if driver == "st7565":
        others.add("sitronix,character-rom")
        # Only user space reads this one.
        used.append("sitronix,console")
    assert set(used) - others == set(re.findall(
        rf"^ +(?:- |(?:- )?const: )?({name}):?$", bindings, re.M))


def test_abi_has_the_drivers_attributes():
    def defined(*drivers):
        return set(re.findall(r"&\w+_attr_(\w+)(?:\.dev_attr)?\.attr",
                              "".join(map(source, drivers))))

    def described(pattern):
        return {name for page in DOCS.glob(f"ABI/testing/{pattern}")
                for name in re.findall(r"^What:.*/(\w+)$", page.read_text(),
                                       re.M)}

    for driver in "st7066", "st7565":
        assert defined(driver) <= described(f"*{driver}*")
    assert defined("lcdtext", "st7066", "st7565") == described("*")


@pytest.mark.parametrize("driver, table", (("st7066u", limits.CHARACTER),
                                           ("st7565p", limits.PANEL),
                                           ("oled", limits.OLED)))
def test_the_checker_has_the_bindings_limits(driver, table):
    text = "".join(
        path.read_text().partition("\nrequired:")[0]
        for name in (driver, "common")
        for path in DOCS.glob(f"devicetree/bindings/*/*{name}.yaml"))
    found = {}
    for name, body in re.findall(r"^  (\S+):\n((?:    .*\n)+)", text, re.M):
        bounds = dict(re.findall(r"^    (m..imum): (\d+)", body, re.M))
        if values := re.search(r"^    enum: \[([\d, ]+)\]", body, re.M):
            found[name] = tuple(map(int, values[1].split(",")))
        elif bounds and not name.endswith(("-pin", "refresh-ms", "number")):
            found[name] = limits.span(int(bounds.get("minimum", 0)),
                                      int(bounds["maximum"]))
    assert found == {name: allowed for name, (_, allowed) in table.items()}
