# SPDX-License-Identifier: GPL-2.0-only
"""make install and make uninstall into a folder."""

import re
import shutil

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


UBUNTU = """[all]
os_prefix=current/

[tryboot]
os_prefix=new/

[all]
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    root = tmp_path_factory.mktemp("root")
    run("make", "install-files", f"DESTDIR={root}", cwd=ROOT)
    return root


@pytest.fixture
def root(installed):
    """An installed system, without a boot partition so far."""
    yield installed
    shutil.rmtree(installed / "boot")
    shutil.rmtree(installed / "etc/flash-kernel", ignore_errors=True)


def make_boot_partition(root, config, *folders):
    boot = root / "boot/firmware"
    boot.mkdir(parents=True)
    for folder in folders:
        (boot / folder).mkdir(parents=True)
        (boot / folder / "README").touch()
    (boot / "config.txt").write_text(f"{config}dtoverlay=st7066-lcd\n")
    return boot


def firmware(root, step):
    return run("env", f"DESTDIR={root}",
               root / "usr/local/share/monolcd/firmware", step)


def check(root):
    return run("sh", "-c", '"$0" check --model pi4 "$1" || true',
               root / "usr/local/bin/monolcd",
               root / "boot/firmware/config.txt")


def folders_with_our_overlays(boot):
    return {str(path.parent.relative_to(boot))
            for path in boot.rglob("st7066-lcd.dtbo")}


@pytest.mark.parametrize("config, existing, filled", [
    (UBUNTU, ["current/overlays", "old/overlays"], {"current/overlays"}),
    (UBUNTU, ["current/overlays", "new/overlays"],
     {"current/overlays", "new/overlays"}),
    ("os_prefix=a/\r\nos_prefix=b/\r\n", ["a/overlays", "b/overlays"],
     {"b/overlays"}),
    ("[pi5]\nos_prefix=five/\n[all]\n", ["overlays", "five/overlays"],
     {"overlays", "five/overlays"}),
    ("os_prefix=missing/\n", ["overlays"], {"overlays"}),
    ("overlay_prefix=mine/\n", [], {"mine"}),
    ("overlay_prefix=../../mine/\n", [], {"mine"}),
], ids=["Ubuntu", "Ubuntu with a new kernel", "two lines", "another model",
        "no such folder", "overlay_prefix", "outside the partition"])
def test_the_overlays_go_where_the_firmware_looks(root, config, existing,
                                                  filled):
    boot = make_boot_partition(root, config, *existing)
    before = set(boot.rglob("*"))
    firmware(root, "add")
    assert folders_with_our_overlays(boot) == filled
    assert "1 display, nothing wrong" in check(root)
    firmware(root, "remove")
    assert set(boot.rglob("*")) == before


def test_a_kernel_update_on_ubuntu_keeps_the_overlays(root):
    boot = make_boot_partition(root, UBUNTU, "current/overlays")
    extra_trees = root / "etc/flash-kernel/dtbs"
    extra_trees.mkdir(parents=True)
    firmware(root, "add")

    # flash-kernel fills new/, which becomes current/ once it has booted.
    (boot / "new/overlays").mkdir(parents=True)
    (boot / "new/overlays/README").touch()
    for overlay in extra_trees.rglob("*.dtbo"):
        shutil.copy(overlay, boot / "new/overlays")
    (boot / "current").rename(boot / "old")
    (boot / "new").rename(boot / "current")
    assert "1 display, nothing wrong" in check(root)

    firmware(root, "remove")
    assert list(extra_trees.iterdir()) == []


def test_a_prefix_that_is_added_later_is_named(root):
    boot = make_boot_partition(root, "", "overlays", "current/overlays")
    firmware(root, "add")
    (boot / "config.txt").write_text(f"{UBUNTU}dtoverlay=st7066-lcd\n")
    assert re.search("os_prefix=current/ .* install monolcd again",
                     check(root))
    firmware(root, "add")
    assert "1 display, nothing wrong" in check(root)
