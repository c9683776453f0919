# SPDX-License-Identifier: GPL-2.0-only
"""make install and make uninstall into a folder."""

import pytest

from board.host import ROOT, run


def files(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*")
            if not path.is_dir()}


@pytest.mark.parametrize("boot, existing", (
    ("boot/firmware", None), ("boot", "boot/overlays/other.dtbo")))
def test_destdir(tmp_path, boot, existing):
    if existing:
        (tmp_path / existing).parent.mkdir(parents=True)
        (tmp_path / existing).touch()
    before = files(tmp_path)

    text = run("make", "install", f"DESTDIR={tmp_path}", cwd=ROOT)
    assert f" /{boot}/config.txt" in text
    assert files(tmp_path) > {
        f"{boot}/overlays/st7066-lcd.dtbo", "usr/local/bin/monolcd-test",
        "usr/lib/modprobe.d/monolcd.conf", "usr/share/terminfo/m/monolcd",
        "usr/lib/udev/rules.d/60-monolcd.rules",
        "usr/share/consolefonts/monolcd-6x8.psf"}
    source, = tmp_path.glob("usr/src/monolcd-*")
    version = source.name.removeprefix("monolcd-")
    assert f'VERSION="{version}"' in (source / "dkms.conf").read_text()
    assert "drivers/compat.h" in files(source)

    run("make", "uninstall", f"DESTDIR={tmp_path}", cwd=ROOT)
    assert files(tmp_path) == before
