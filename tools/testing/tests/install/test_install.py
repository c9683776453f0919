# SPDX-License-Identifier: GPL-2.0-only
"""A new user's way from a clone or a .deb to the glass, and back.

The tests are the steps of one story, on one system, and run in order.
"""

import contextlib
import re
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest

from board import kernels
from board.character import Character
from board.fbdev import NO_MONITOR
from board.host import CACHE
from board.lights import Pca9633
from board.machine import Board, Setup
from board.panel import Chip, Panel, oled
from install import manual, trees
from install.displays import picture
from install.system import System, release_of

pytestmark = pytest.mark.install

# Without a monitor. The first line is the one that setup adds.
OURS = Setup(config=("dtoverlay=st7066-lcd",
                     "dtoverlay=st7565-fb,lcd1,led_pin=18",
                     "dtoverlay=st7066-i2c-lcd,lcd2,aip31068,rgb-grove-v4"),
             parts=(Character(), Panel(led=18),
                    Character.on_i2c("aip31068", name="grove"), Pca9633()),
             source=NO_MONITOR)
STOCK = {
    "hd44780-lcd": Character(columns=16, rows=2),
    "hd44780-i2c-lcd": Character.on_backpack(columns=16, rows=2),
}
COLDPLUG = """
set -e
mkdir /usr /etc /run
mount --bind /share /usr
ln -s usr/lib usr/sbin /
ln -s /usr/bin/kmod /usr/bin/udevadm /bin
cp /share/group /etc
/lib/systemd/systemd-udevd --daemon
udevadm trigger --action=add -s platform -s spi -s i2c
udevadm settle
sleep 1
udevadm settle
"""


@pytest.fixture(scope="module")
def system():
    CACHE.mkdir(parents=True, exist_ok=True)
    folder = Path(tempfile.mkdtemp(dir=CACHE, prefix="system-"))
    with contextlib.closing(System(folder)) as system:
        system.populate()
        system.add_kernel(kernels.get("6.12"))
        system.add_kernel(kernels.get("6.12-16k"))
        yield system


@contextlib.contextmanager
def booted(system, setup, kernel):
    """A board on which Debian's udev and kmod work from the system's files."""
    with tempfile.TemporaryDirectory() as folder:
        share = Path(folder, "usr")
        system.export(share)
        setup = replace(setup, share=share,
                        overlays=(share / "overlays", *setup.overlays))
        with Board(kernels.get(kernel), setup) as board:
            board.sh(COLDPLUG)
            yield board
            board.check()


def check_displays(system, kernel="6.12"):
    for name in "st7066-lcd", "st7066-i2c-lcd", "st7565-fb":
        assert system.path(f"/boot/firmware/overlays/{name}.dtbo").exists()
    assert not system.sh("sudo find /etc/systemd -name 'monolcd-status*'")
    lcd, panel, grove, light = OURS.parts
    with booted(system, OURS, kernel) as board:
        def as_pi(command):
            return board.sh(f"/usr/sbin/chroot --userspec=1000:video / "
                            f"/usr/bin/env PATH=/usr/local/bin:/usr/bin "
                            f"dash -ec '{command}'")

        assert board.sh("readlink /dev/fb-st7565") == "fb0\n"
        assert board.exists("/dev/fb-st7565-spi0.0")

        as_pi("{ tput -T monolcd clear; tput -T monolcd cup 2 3; echo 21°C; }"
              " >/dev/lcd")
        assert lcd.glass(board).text[2].rstrip() == "   21°C"
        board.put("/tmp/picture", picture(128, 64, {(1, 2), (127, 63)}))
        as_pi("cat /tmp/picture >/dev/fb-st7565")
        assert panel.glass(board).lit == {(1, 2), (127, 63)}

        as_pi("echo Grove >/dev/lcd2; echo Panel >/dev/lcd1;"
              "echo 0 >/sys/class/leds/red:lcd/brightness;"
              "echo wrap >/sys/class/misc/lcd1/device/overflow;"
              "echo 0 >/sys/class/misc/lcd2/device/refresh_ms")
        assert grove.glass(board).text[0].rstrip() == "Grove"
        assert light.colour(board)[0] == 0

        as_pi("echo 0 >/sys/class/misc/lcd/device/refresh_ms;"
              "echo 0 >/sys/class/backlight/st7565-backlight/brightness;"
              "echo 20 | monolcd test -c /dev/fb-st7565; monolcd test")
        glass = panel.glass(board)
        assert (glass.backlight, round(glass.volts, 1)) == (0, 8.5)
        assert {(0, 0), (127, 0), (10, 4)} < glass.lit
        assert lcd.glass(board).text[3] == "4---5----0----5----]"


def check_stock_line(system, overlay, driver, kernel="6.12"):
    """Without Raspberry Pi's overlays, a node like theirs stands in."""
    part = STOCK[overlay]
    if trees.HAVE_PI:
        setup = Setup(config=(f"dtoverlay={overlay}",), parts=(part,),
                      overlays=(trees.PI_OVERLAYS,))
    else:
        source = part.device("hit,hd44780").replace(f"{part.name}-display",
                                                    "auxdisplay")
        setup = Setup(source=source, parts=(part,))
    with booted(system, setup, kernel) as board:
        loaded = board.sh("cut -d' ' -f1 /proc/modules").split()
        assert {"hd44780", "st7066"}.intersection(loaded) == {driver}
        assert board.sh(manual.command("migrating.md", "readlink")
                        ).endswith(f"/{driver}\n")
        board.put("/dev/lcd", "\fHello")
        assert part.glass(board).text[0].rstrip() == "Hello"
        # This board has a monitor, and so a console that takes a font.
        if driver == "st7066":
            board.sh("/usr/bin/setfont -C /dev/tty1 monolcd-6x8")
            assert board.sh("/usr/bin/showconsolefont -i -C /dev/tty1"
                            ) == "6x8x512\n"


def check_library(system, prefix):
    """It is found through a folder that has no version of Python in it."""
    assert system.sh("python3 -c 'import monolcd; print(*monolcd.__path__)'"
                     ) == f"{prefix}/share/monolcd/python/monolcd\n"
    assert system.path("/usr/lib/python3/dist-packages/monolcd.pth").exists()


def in_clone(system, command):
    return system.sh(f"cd monolcd\n{command}")


def test_missing_headers_are_named(system):
    system.mark()
    text = system.sh("sudo make -C monolcd install", fails=True)
    assert f"install linux-headers-{release_of(kernels.get('6.12'))}" in text
    assert "sudo" in system.sh("make -C monolcd install", fails=True)
    assert not system.changes()


@pytest.mark.parametrize("release, package", (
    ("6.18.34+rpt-rpi-2712", "linux-headers-rpi-2712"),
    ("6.13.0-rpi7-rpi-v8", "linux-headers-rpi-v8"),
    ("6.17.0-1003-raspi", "linux-headers-raspi"),
    ("6.13.21-v7l+", "linux-headers-rpi-v7l"),
    ("6.13.50-v8-16k+", "linux-image-rpi-2712 linux-headers-rpi-2712"),
))
def test_raspberry_pi_headers_are_named(system, release, package):
    text = system.sh(f"""sudo mkdir -p /lib/modules/{release}/kernel
                         ! sudo make -C monolcd install
                         sudo rm -r /lib/modules/{release}""")
    assert re.search(f"sudo apt install .*{package}$", text, re.M)


@pytest.mark.parametrize("release", (
    "6.18.34+rpt-rpi-v8", "6.18.34+rpt-rpi-2712", "6.13.21-v8+"))
def test_a_64_bit_kernel_on_the_32_bit_system(system, release):
    text = system.sh(f"""
        printf '#!/bin/sh\\necho armhf' | sudo tee /usr/local/bin/dpkg
        sudo chmod +x /usr/local/bin/dpkg
        sudo mkdir -p /lib/modules/{release}/kernel
        ! sudo make -C monolcd install
        sudo rm -r /lib/modules/{release} /usr/local/bin/dpkg""")
    assert "Use the 64-bit Raspberry Pi OS" in text
    assert "apt install" not in text


# As raspi-config's overlay file system does it, with the real root below
IN_MEMORY = """
mount -t tmpfs tmpfs /mnt
mkdir /mnt/upper /mnt/work /mnt/root
mount -t overlay -o lowerdir=/,upperdir=/mnt/upper,workdir=/mnt/work \\
    overlayroot /mnt/root
mount --rbind /dev /mnt/root/dev
mount --rbind /proc /mnt/root/proc
echo 'console=tty1 {} rootwait' >/mnt/cmdline
mount --bind /mnt/cmdline /mnt/root/proc/cmdline
chroot /mnt/root make -C /home/pi/monolcd {}
"""


@pytest.mark.parametrize("option, target, message", (
    ("overlayroot=tmpfs", "install", "Overlay File System"),
    ("boot=overlay", "uninstall", "Overlay File System"),
    # A container, where the next step is the first to fail
    ("quiet", "install", "has no headers here")))
def test_a_root_that_forgets_changes(system, option, target, message):
    assert message in system.sh(IN_MEMORY.format(option, target), user="root",
                                fails=True)


def test_a_read_only_boot_partition(system):
    assert "mount -o remount,rw /boot/firmware" in system.sh(
        """mount --bind -o ro /boot/firmware /boot/firmware
           make -C /home/pi/monolcd install""", user="root", fails=True)


def test_the_first_step_installs_git(system):
    """Raspberry Pi OS Lite has none."""
    system.sh("sudo dpkg --remove git")
    first = manual.command("install.md", "sudo apt update")
    for page in "install.md", "README.md":
        assert manual.commands(page)[0] == first
    assert "git version" in system.sh(
        f"{first} -y --no-install-recommends; git --version")


def test_make_install(system):
    system.add_headers(kernels.get("6.12"))
    text = in_clone(system, manual.command("install.md", "sudo make install"))
    assert "/boot/firmware/config.txt" in text
    assert "sudo monolcd setup" in text
    assert system.sh("find monolcd ! -user pi") == ""

    # The board's boot stands for the reboot.
    assert manual.command("install.md", "sudo reboot")
    assert "Reboot now" in system.sh(
        "sudo touch /boot/firmware/config.txt;"
        f"sudo monolcd setup --yes {OURS.config[0]}")
    assert "1 display, nothing wrong" in system.sh("monolcd check")
    system.sh("sudo rm /boot/firmware/config.txt*")
    check_displays(system)
    check_library(system, "/usr/local")


def test_udev_loads_the_driver_for_an_oled(system):
    line, part = oled(Chip.SH1106, "i2c")
    assert system.path("/boot/firmware/overlays/ssd1306-fb.dtbo").exists()
    with booted(system, Setup((f"dtoverlay={line},text",), (part,)),
                "6.12") as board:
        board.put("/dev/lcd", "\fHello")
        assert part.glass(board).text[0].rstrip() == "Hello"
        assert board.exists("/dev/fb-st7565")


def test_examples_build(system):
    in_clone(system, "make -C examples")
    for name in "status", "animation":
        assert system.path(f"/home/pi/monolcd/examples/{name}").exists()


def test_stock_line_gets_our_driver(system):
    check_stock_line(system, "hd44780-lcd", "st7066")


def test_make_uninstall(system):
    system.sh("sudo make -C monolcd uninstall")
    assert not system.changes()
    check_stock_line(system, "hd44780-lcd", "hd44780")


def test_joining_the_group(system):
    system.sh("monolcd/tools/setup adduser\n"
              + manual.command("install.md", "sudo adduser"))
    assert "video" in system.sh("id -nG").split()


def test_make_deb(system):
    in_clone(system, "make deb; tools/setup lintian")
    assert system.sh("lintian --pedantic --display-info "
                     "monolcd/build/monolcd-dkms_*_all.deb") == ""


def test_package(system):
    system.mark()
    text = in_clone(system, manual.command("install.md", "sudo apt install .")
                    + " -y --no-install-recommends")
    assert "Recommends: fontconfig, fonts-dejavu-core, python3-pil" in (
        system.sh("dpkg -s monolcd-dkms"))
    assert "sudo monolcd setup" in text
    # dpkg keeps a user's edits to such a file through upgrades.
    assert "/etc/default/monolcd-status" in system.sh(
        "dpkg-query -W -f '${Conffiles}' monolcd-dkms")
    assert "did you mean 'rotate'" in system.sh(
        "echo dtoverlay=st7565-fb,rotat >/tmp/c; monolcd check /tmp/c",
        fails=True)
    assert "apt remove" in system.sh("sudo make -C monolcd uninstall",
                                     fails=True)
    check_displays(system)
    check_library(system, "/usr")
    check_stock_line(system, "hd44780-i2c-lcd", "st7066")


def test_kernel_upgrade(system):
    """The stock driver stands in until the new kernel's headers come."""
    check_stock_line(system, "hd44780-lcd", "hd44780", "6.12-16k")
    system.add_headers(kernels.get("6.12-16k"))
    check_displays(system, "6.12-16k")


def test_package_removal(system):
    system.sh("sudo apt-get remove -y monolcd-dkms")
    assert not system.changes()
    check_stock_line(system, "hd44780-i2c-lcd", "hd44780")
