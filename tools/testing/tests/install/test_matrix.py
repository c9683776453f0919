# SPDX-License-Identifier: GPL-2.0-only
"""The modules build without a warning, from the files that DKMS gets."""

import shutil
import subprocess

import pytest

from board import kernels
from board.architectures import AMD64
from board.host import ROOT, run

pytestmark = pytest.mark.matrix

# How to get each kernel, and what its modules must say that they are for
KERNELS = {
    "6.1": (lambda: kernels.get("6.1"), "6.1.", "aarch64"),
    "6.12": (lambda: kernels.get("6.12"), "6.12.", "aarch64"),
    "7.x": (lambda: kernels.get("7.x"), "7.", "aarch64"),
    "6.12-arm": (lambda: kernels.get("armv7"), "6.12.", "ARMv7"),
    "6.12-amd64": (lambda: kernels.headers("6.12", AMD64, "amd64"),
                   "6.12.", "-amd64"),
}


@pytest.mark.parametrize("name", KERNELS)
def test_builds_without_warnings(name, tmp_path):
    fetch, release, machine = KERNELS[name]
    shutil.copy(ROOT / "Kbuild", tmp_path)
    shutil.copytree(ROOT / "drivers", tmp_path / "drivers",
                    ignore=shutil.ignore_patterns("*.o", "*.ko", "*.cmd"))

    made = subprocess.run(fetch().command(f"M={tmp_path}", "W=1", "modules"),
                          capture_output=True, text=True)
    assert made.returncode == 0 and not made.stderr, made.stderr

    modules = sorted(tmp_path.glob("**/*.ko"), key=lambda path: path.name)
    assert [module.name for module in modules] == [
        "lcdtext.ko", "st7066.ko", "st7565fb.ko"]
    for module in modules:
        magic = run("/sbin/modinfo", "-F", "vermagic", module)
        assert magic.startswith(release) and machine in magic
