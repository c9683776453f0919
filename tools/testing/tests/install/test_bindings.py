# SPDX-License-Identifier: GPL-2.0-only
"""The bindings under dt-schema, and the overlays under the bindings."""

import re
import shutil
import subprocess

import pytest

from board import kernels
from board.borrow import borrow
from board.devicetree import compile_source
from board.host import ROOT, run
from install import trees
from install.parameters import CASES

# dt-schema is fetched, as the matrix's compilers are.
pytestmark = pytest.mark.matrix

FOLDER = ROOT / "Documentation/devicetree/bindings"
BINDINGS = sorted(FOLDER.glob("*/*.yaml"))
# The kernel's bindings for what else the overlays make, and for SPI devices
KERNELS = ("gpio/nxp,pcf8575.yaml", "leds/backlight/common.yaml",
           "leds/backlight/gpio-*.yaml", "leds/backlight/pwm-*.yaml",
           "regulator/fixed-regulator.yaml", "regulator/regulator.yaml",
           "spi/spi-controller.yaml", "spi/*peripheral-props.yaml",
           "input/gpio-keys.yaml", "input/input.yaml", "leds/common.yaml",
           "leds/leds-gpio.yaml", "leds/leds-class-multicolor.yaml",
           "leds/nxp,pca963x.yaml", "leds/issi,is31fl319x.yaml",
           "leds/kinetic,ktd202x.yaml", "pinctrl/pin*-node.yaml")
# Parameters that are right only beside another
COMPANIONS = {"cpol": "cpha", "cpha": "cpol"}


def tool(*command):
    """Return a tool's complaints: its status is 0 for most of them."""
    done = subprocess.run(
        [*borrow("trixie", "dt-schema", backports=True), *command], text=True,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert not done.returncode, done.stdout
    return done.stdout


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Our bindings among the kernel's, as they would lie in its tree."""
    folder = tmp_path_factory.mktemp("schemas")
    shutil.copytree(FOLDER, folder, dirs_exist_ok=True)
    others = kernels.source() / FOLDER.relative_to(ROOT)
    assert [name for name in KERNELS if not any(others.glob(name))] == []
    run("cp", "--parents", "-t", folder, cwd=others,
        *(path.relative_to(others) for name in KERNELS
          for path in others.glob(name)))
    return folder


@pytest.fixture(scope="module")
def validate(folder):
    assert "sitronix" not in tool("dt-mk-schema", "-j", "-o",
                                  folder / "all.json", folder)

    def validate(blobs):
        assert blobs
        for name, blob in blobs.items():
            (folder / f"{name}.dtb").write_bytes(blob)
        return tool("dt-validate", "-s", folder / "all.json",
                    *(folder / f"{name}.dtb" for name in blobs))

    return validate


def test_bindings_follow_the_meta_schema(folder):
    assert len(BINDINGS) == 6
    assert tool("dt-doc-validate", "-u", folder, *(
        folder / path.relative_to(FOLDER) for path in BINDINGS)) == ""


def test_examples(validate):
    assert validate({
        path.stem: compile_source(tool("dt-extract-example", path))
        for path in BINDINGS if "examples:" in path.read_text()}) == ""


def test_overlays_with_every_parameter(validate):
    assert validate({
        f"{overlay},{settings}": trees.apply(
            f"dtoverlay={overlay},{settings},{COMPANIONS.get(settings, '')}",
            "dtparam=pin_rw=1" * (overlay == "st7066-lcd"))
        for overlay, cases in CASES.items()
        for settings in ("", *cases)}) == ""


def test_mistakes_are_found(validate):
    mistakes = {"st7066-lcd,display_height=5": "display-height-chars",
                "st7066-lcd,bus_readable": "rw-gpios",
                "st7066-i2c-lcd,contrast=256": "sitronix,contrast",
                "st7066-i2c-lcd,st7032,contrast=64": "sitronix,contrast",
                "st7066-i2c-lcd,aip31068,pin_rs=1": "sitronix,expander",
                "st7066-i2c-lcd,pin_en=8": "sitronix,enable-pins",
                "st7565-fb,scroll_step_ms=49": "sitronix,scroll-step-ms",
                "st7565-fb,rotate=45": "rotation",
                "st7565-fb,cpol": "spi-cpha",
                "ssd1306-i2c-fb,width=132": "sitronix,width",
                "ssd1306-fb,sh1106,contrast=256": "sitronix,contrast"}
    found = validate({line: trees.apply(f"dtoverlay={line}")
                      for line in mistakes})
    for line, name in mistakes.items():
        assert re.search(f"{line}.dtb: .*{name}", found), found
