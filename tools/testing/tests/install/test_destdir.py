# SPDX-License-Identifier: GPL-2.0-only
"""make install and make uninstall into a folder."""

import re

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
        f"{boot}/overlays/st7066-lcd.dtbo", "usr/local/bin/monolcd",
        "usr/lib/modprobe.d/monolcd.conf", "usr/share/terminfo/m/monolcd",
        "usr/lib/udev/rules.d/60-monolcd.rules",
        "usr/share/consolefonts/monolcd-6x8.psf"}
    assert "1 display" in run(tmp_path / "usr/local/bin/monolcd",
                              "check", "/dev/stdin",
                              stdin="dtoverlay=st7066-lcd")
    source, = tmp_path.glob("usr/src/monolcd-*")
    version = source.name.removeprefix("monolcd-")
    assert run(tmp_path / "usr/local/bin/monolcd", "--version").split() == [
        "monolcd", version]
    assert f'VERSION="{version}"' in (source / "dkms.conf").read_text()
    assert "drivers/common/compat.h" in files(source)
    assert set(re.findall(r'LOCATION\[\d]="(drivers/.*)"', (
        source / "dkms.conf").read_text())) == {
            str(path.parent.relative_to(source))
            for path in source.glob("drivers/**/Makefile")}

    run("make", "uninstall", f"DESTDIR={tmp_path}", cwd=ROOT)
    assert files(tmp_path) == before


def test_an_upgrade_keeps_the_users_options_and_drops_old_code(tmp_path):
    options = tmp_path / "etc/default/monolcd-status"
    old_module = tmp_path / "usr/local/share/monolcd/review.py"
    run("make", "install", f"DESTDIR={tmp_path}", cwd=ROOT)
    assert "#OPTIONS=" in options.read_text()
    options.write_text('OPTIONS="--items time"\n')
    old_module.touch()
    for target in "install", "uninstall":
        run("make", target, f"DESTDIR={tmp_path}", cwd=ROOT)
        assert options.read_text() == 'OPTIONS="--items time"\n'
        assert not old_module.exists()


def test_an_upgrade_removes_the_links_called_monolcd_test(tmp_path):
    run("make", "install", f"DESTDIR={tmp_path}", cwd=ROOT)
    prefix = tmp_path / "usr/local"
    (prefix / "bin/monolcd-test").symlink_to("monolcd")
    (prefix / "share/man/man1/monolcd-test.1").symlink_to("monolcd.1")
    run("make", "install", f"DESTDIR={tmp_path}", cwd=ROOT)
    assert list(prefix.rglob("monolcd-test*")) == []


@pytest.mark.parametrize("line, folder", [
    ("os_prefix=current/", "current/overlays/"),
    ("overlay_prefix=foo/", "foo/")])
def test_a_prefix_is_named(tmp_path, line, folder):
    boot = tmp_path / "boot/firmware"
    (boot / folder).mkdir(parents=True)
    (boot / folder / "README").touch()
    (boot / "config.txt").write_text(f"{line}\r\ndtoverlay=st7066-lcd\r\n")
    text = run("make", "install", f"DESTDIR={tmp_path}", cwd=ROOT)
    name = line.partition("=")[0]
    assert re.search(f"with {name} .* /boot/firmware/{folder}\n", text)
    check = f"{tmp_path}/usr/local/bin/monolcd check {boot}/config.txt"
    assert name in run("sh", "-c", f"! {check}")
    run("sh", "-c", f"cp {boot}/overlays/*.dtbo {boot / folder}; {check}")
