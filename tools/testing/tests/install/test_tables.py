# SPDX-License-Identifier: GPL-2.0-only
"""Every list of modules follows from the tables that "make tables" reads."""

import shutil
import sys

from board import panel
from board.host import ROOT, run
from monolcd.cli.setup.hardware.modules import MODULES
from monolcd.cli.setup.hardware.panel_table import LCDS
from tables import files

NEW_PANEL = """
    Panel("Acme A1", "a1", "acme,a1", ST7565R,
          Settings(regulator_ratio=4, contrast=21, height=48)),"""
HARDWARE = "tools/monolcd/cli/setup/hardware"


def test_make_tables_has_been_run():
    assert list(files.outdated()) == []


def test_each_panel_has_wiring_advice_and_a_model():
    parameters = {lcd.parameter for lcd in LCDS} - {""}
    assert parameters == set(panel.MODULES)
    advised = {word for module in MODULES for word in module.line.split(",")}
    # The default's lines need no parameter.
    assert parameters - advised == {"ge-o12864a1"}


def test_a_new_panel_reaches_every_list(tmp_path):
    for folder in ("drivers", "dts", "Documentation", "tools/monolcd",
                   "tools/tables"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for name, place, entry in (
            ("panel_table.py", "\nLCDS = (", NEW_PANEL),
            ("modules.py", "\nMODULES = (", '_spi_panel("Acme A1", "a1"),')):
        path = tmp_path / HARDWARE / name
        path.write_text(path.read_text().replace(place, place + entry))

    written = run("env", "-u", "PYTHONPATH", sys.executable, "-B", "-m",
                  "tables", cwd=tmp_path / "tools")
    assert len(written.splitlines()) == 7
    for file, text in {
        "drivers/video/fbdev/st7565/modules.c": '"acme,a1", .data = &a1',
        "dts/README": "Acme A1: ST7565R, 128x48",
        "Documentation/panel.md": "| 1/9 | 4 | 21 | 7.78 V |",
        "Documentation/wiring.md": "`dtoverlay=st7565-fb,text,a1`",
        "Documentation/devicetree/bindings/display/sitronix,st7565p.yaml":
            "- acme,a1\n",
    }.items():
        assert text in (tmp_path / file).read_text(), file

    overlays = tmp_path / "overlays"
    overlays.mkdir()
    run("dtc", "-q", "-@", "-o", overlays / "st7565-fb.dtbo",
        tmp_path / "dts/st7565-fb-overlay.dts")
    (tmp_path / "config.txt").write_text("dtoverlay=st7565-fb,a1\n")
    assert "nothing wrong" in run(ROOT / "tools/bin/monolcd", "check",
                                  tmp_path / "config.txt")
