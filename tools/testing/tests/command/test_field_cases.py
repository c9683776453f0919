# SPDX-License-Identifier: GPL-2.0-only
"""What newcomers write in config.txt, and what lies beside it."""

import os
import subprocess
import tempfile
from pathlib import Path

import pytest

from board.host import ROOT
from install.test_check import (I2C, LCD, PANEL, boot_folder,  # noqa: F401
                                check)
from monolcd.cli.setup import pi
from monolcd.cli.setup.bootconfig.checker import check_file
from monolcd.cli.setup.hardware import models
from monolcd.errors import Failure


@pytest.mark.parametrize("text, words", [
    (f"{I2C}\n{I2C},addr=0x3f", "replace line 1"),
    (f"arm_boost=1{LCD}", "needs a line of its own"),
    (f"{I2C} display_width=16 display_height=2", "comma"),
    (f"{I2C},addr=27", "did you mean 0x27?"),
    (f"{I2C},addr=3f", "did you mean 0x3f?"),
    (f"{I2C},addr=0x4e", "did you mean 0x27?"),
    (f"{I2C},2x16", "did you mean '16x2'?"),
    (f"{I2C},cols=16", "did you mean 'display_width'?"),
    (f"{I2C},width=16", "did you mean 'display_width'?"),
    (f"{I2C},i2c-path=1", "i2c-path"),
    (f"{I2C},i2c-path=/dev/i2c-1", "i2c-path"),
    (f"dtoverlay=i2c-gpio,bus=3\n{I2C},i2c-path=i2c3", "i2c-path=/i2c@3"),
    (f"dtoverlay=uart5\n{LCD}", "GPIO 13 is used twice"),
    (f"dtparam=display_width=16\n{LCD}", "display_width"),
    (f"{I2C}\ndtparam=i2c_arm=off", "turns off"),
    (f"dtoverlay=spi1-1cs\n{PANEL},spi1-0,cpol,cpha", "SPI1"),
    (f"{PANEL},dogm128,contrast=45", "12.1 V, over the chip's limit"),
    (f"{PANEL},dogs102,contrast=45", "limit of 11.5 V"),
    (f"{LCD}{' ' * 40000},raw", "characters"),
    (f"{LCD},pin_en={'9' * 5000}", "characters"),
    ("dtoverlay=st7565-gpio-fb,d0_pin=24", "GPIO 24 is used twice"),
    (f"dtoverlay=st7567-i2c-fb\n{I2C},addr=0x3f", "address 0x3f"),
], ids=lambda text: text[-40:])
def test_named(check, text, words):  # noqa: F811
    found = check(text)
    assert words in found[0] and len(found[0]) < 250


@pytest.mark.parametrize("text, model", [
    (f"dtoverlay=spi1-1cs\n{PANEL},spi1-0", "pi4"),
    (f"dtparam=i2s=on\n{I2C}", "pi5"),
    (f"dtoverlay=i2c-gpio,bus=3\n{I2C},i2c-path=/i2c@3", "pi4"),
    ("dtparam=i2c_arm=on,spi=on\nenable_uart=1\ndtoverlay=st7565-gpio-fb",
     "pi4")])
def test_no_false_alarm(check, text, model):  # noqa: F811
    assert check(text, model) == []


@pytest.mark.parametrize("script, words", [
    (": >bcm2711-rpi-4-b.dtb", "bcm2711-rpi-4-b.dtb"),
    ("ln -s gone bcm2711-rpi-4-b.dtb", "bcm2711-rpi-4-b.dtb"),
    ("rm config.txt; ln -s config.txt config.txt", "symbolic links"),
    ("truncate -s 1G config.txt", "64 KiB"),
    ("echo include 1 >config.txt;"
     "for i in $(seq 500); do echo include $((i + 1)) >$i; done", "32 files"),
    ("echo include 1 >config.txt; : >21; for i in $(seq 20); do "
     "printf 'include %s\\n' $((i + 1)) $((i + 1)) >$i; done", "32 files"),
    (f"cd ..; echo {LCD} >config.txt; : >firmware/config.txt",
     "does not read this file")], ids=range(7))
def test_one_line_with_the_cause(tmp_path, script, words):
    folder = tmp_path / "firmware"
    folder.mkdir()
    (folder / "config.txt").write_text(LCD)
    subprocess.run(script, shell=True, check=True, cwd=folder)
    done = subprocess.run(
        [ROOT / "tools/bin/monolcd", "check", "--model", "pi4",
         folder / "config.txt"], capture_output=True, text=True, timeout=60)
    line, = (done.stdout + done.stderr).splitlines()
    assert done.returncode == 1 and words in line


@pytest.mark.parametrize("name", ["bcm2711-rpi-4-b.dtb", "overlays"])
def test_what_cannot_be_read_is_named(name):
    with tempfile.TemporaryDirectory() as text:
        folder, user = Path(text), os.geteuid()
        folder.chmod(0o755)
        (folder / "config.txt").write_text(LCD)
        (Path.mkdir if name == "overlays" else Path.touch)(folder / name, 0)
        # Under root, the check below runs as the user "nobody", who may be
        # unable to read the clone's overlays. Give it an empty folder instead.
        overlays = folder / "installed"
        overlays.mkdir()
        target = pi.target(models.named("pi4"))._replace(
            installed_overlays=overlays)
        os.setresuid(user or 65534, user or 65534, user)
        try:
            with pytest.raises(Failure, match=f"{name}: Permission denied"):
                check_file(folder / "config.txt", target)
        finally:
            os.setresuid(user, user, user)
