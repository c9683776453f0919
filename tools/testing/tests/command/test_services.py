# SPDX-License-Identifier: GPL-2.0-only
"""The status service and the recipes' units, under Debian's systemd.

It is process 1 of a namespace. The tests are steps, and run in order.
"""

import re

import pytest
from PIL import Image

from board.character import Character
from board.fbdev import NO_MONITOR
from board.host import ROOT as REPOSITORY
from board.machine import Setup
from board.panel import Panel
from board.userland import furnish, wait_until, with_systemd
from command.test_recipes import box, put_picture
from display import Display, trimmed
from install import manual

pytestmark = pytest.mark.clients

LCD, PANEL = Character.on_backpack(columns=16, rows=2), Panel()
UNITS = "/new/etc/systemd/system"
ROOT = f"""set -e
mkdir /new; mount -t tmpfs -o mode=755 new /new; cd /new
mkdir -p usr dev proc sys run tmp var/tmp boot/firmware etc/udev etc/default
mkdir -p {UNITS}
mount -t overlay -o lowerdir=/share/usr:/ours usr usr
mount -o bind /dev dev; mount -o bind /sys sys
ln -s usr/bin usr/lib usr/sbin .
echo root:x:0:0::/:/bin/sh >etc/passwd
printf 'root:x:0:\\nvideo:x:44:\\n' >etc/group
# The clock may leap while the share is read.
printf '[Manager]\\nDefaultTimeoutStartSec=infinity' >etc/systemd/system.conf
echo ID=debian >etc/os-release; echo lcdpi >etc/hostname
echo 0123456789abcdef0123456789abcdef >etc/machine-id
"""
BOOT = """container=board unshare -pfm sh -c 'cd /new; mount -t proc proc proc
mount -o move . /; exec chroot . /lib/systemd/systemd --unit=basic.target' &"""


def systemd(board):
    return min(map(int, board.sh("pidof systemd || echo 0").split()))


def inside(board, command, check=True):
    return board.sh(f"nsenter -t {systemd(board)} -m -p -r -w "
                    f"/bin/sh -c '{command}'", check)


@pytest.fixture
def lcd(boot):
    board = furnish(boot(Setup(
        ("dtoverlay=st7066-i2c-lcd,16x2", "dtoverlay=st7565-fb,no_console"),
        (LCD, PANEL), NO_MONITOR, share=with_systemd())))
    if not board.exists("/new"):
        board.load("overlay")
        board.sh("mkdir /ours; cp -a /usr/local /ours; mv /installed /ours/lib"
                 f"\n{ROOT}\n{BOOT}")
        wait_until(board, lambda: board.exists(
            f"/proc/{systemd(board)}/root/run/systemd/private"))
        inside(board, "systemctl start systemd-udevd")
    return Display(board, LCD, i2c=True)


def state(board):
    return inside(board, "systemctl is-active monolcd-status", check=False)


def test_a_display_that_appears_late(lcd):
    board = lcd.board
    inside(board, "systemctl enable monolcd-status")
    assert state(board) == "inactive\n"
    board.load("st7066")
    wait_until(board, lambda: "no network" in lcd.glass.text[1])
    wait_until(board, lambda: lcd.rows[0].startswith("lcdpi"))
    status = board.get(f"/proc/{board.sh('pidof monolcd').strip()}/status")
    assert not re.search(rb"Uid:\t0\t", status)


def test_a_display_that_goes_away_and_comes_back(lcd):
    lcd.unbind()
    wait_until(lcd.board, lambda: state(lcd.board) in ("inactive\n",
                                                       "failed\n"))
    lcd.bind()
    wait_until(lcd.board, lambda: "no network" in lcd.glass.text[1])
    assert state(lcd.board) == "active\n"


def test_a_newcomers_echo_stays(lcd):
    lcd.board.bash("echo Hello >/dev/lcd")
    wait_until(lcd.board, lambda: state(lcd.board) == "inactive\n")
    lcd.board.sleep(60)
    assert lcd.rows == ["Hello"] and state(lcd.board) == "inactive\n"


def test_options_for_the_service(lcd):
    board = lcd.board
    board.put("/new/etc/default/monolcd-status",
              (REPOSITORY / "data/monolcd-status.default").read_text()
              + manual.recipe("Options for the service"))
    inside(board, "echo Küche 21°C >/run/room.txt; "
                  "systemctl restart monolcd-status")
    wait_until(board, lambda: lcd.rows == ["no network", "Küche 21°C"])
    board.bash("echo Door open >/dev/lcd")
    assert trimmed(lcd.after(29)) == ["Door open"]
    assert trimmed(lcd.after(2)) == ["no network", "Küche 21°C"]


def test_where_the_service_can_read_a_file(lcd):
    board = lcd.board
    folders = "/tmp", "/var/tmp", "/home/pi", "/dev/shm", "/var/lib"
    items = ",".join(f"file:{folder}/{number}"
                     for number, folder in enumerate(folders))
    board.put("/new/etc/default/monolcd-status", f'OPTIONS="--items {items}"')
    for number, folder in enumerate(folders):
        inside(board, f"mkdir -p {folder}; echo {folder} >{folder}/{number}")
    # Raspberry Pi OS keeps other users out of a home folder.
    inside(board, "chmod 700 /home/pi; systemctl restart monolcd-status")
    wait_until(board, lambda: "/var/lib" in lcd.glass.text[1])
    assert " ".join(lcd.rows).split() == ["2", "?", "/dev/shm", "/var/lib"]
    inside(board, "systemctl stop monolcd-status")
    board.put("/dev/lcd", "\f")


def test_the_service_sees_whether_another_one_runs(lcd):
    """This system has no D-Bus, so systemctl works only for root."""
    def shown_after(command):
        inside(board, command, check=False)
        board.sleep(2.5)
        return [row.split()[1] for row in lcd.rows]

    board = lcd.board
    board.put(f"{UNITS}/web.service", "[Service]\nExecStart=/bin/sleep 9999\n"
                                      "Restart=always\nRestartSec=9999")
    board.put(f"{UNITS}/vpn@.service", "[Service]\nType=oneshot\n"
                                       "RemainAfterExit=yes\nExecStart=true")
    board.put("/new/etc/default/monolcd-status",
              'OPTIONS="--items service:alias,Tunnel=service:vpn@0"')
    inside(board, "ln -s web.service /etc/systemd/system/alias.service; "
                  "systemctl daemon-reload; systemctl start monolcd-status")
    wait_until(board, lambda: "Tunnel   stopped" in lcd.rows)
    assert shown_after("systemctl start web") == ["running", "stopped"]
    assert shown_after("systemctl start vpn@0") == ["running", "running"]
    assert shown_after("systemctl kill -s KILL web") == ["stopped", "running"]
    assert shown_after("systemctl stop vpn@0") == ["stopped", "stopped"]

    # The clock may leap while systemctl loads, so this has no timeout.
    board.put("/new/etc/ask.py", """from monolcd.cli.status import services
services.SYSTEMCTL_TIMEOUT_SECONDS = None
for unit in "basic.target", "rescue.target":
    print(services.other_unit_is_running(unit))""")
    assert inside(board, "python3 /etc/ask.py") == "True\nFalse\n"


def test_a_button_turns_the_services_page(lcd):
    board = lcd.board
    board.put("/new/etc/default/monolcd-status",
              'OPTIONS="--items A=host,B=date,address --page-time 9999999"')
    inside(board, "systemctl restart monolcd-status")
    wait_until(board, lambda: lcd.rows[0].startswith("A "))
    # The board has no gpiozero. This stand-in's button is pressed at once.
    board.put("/new/etc/gpiozero.py", "class Button:\n"
              "    def __init__(self, pin, bounce_time): pass\n"
              "    when_pressed = property(fset=lambda _, call: call())\n")
    board.put(f"{UNITS}/lcd-button.service",
              "[Service]\nEnvironment=PYTHONPATH=/etc\n"
              + manual.recipe("A button for the service"))
    inside(board, "systemctl enable --now lcd-button")
    wait_until(board, lambda: lcd.rows[0].startswith("B "))
    assert state(board) == "active\n"
    inside(board, "systemctl stop monolcd-status lcd-button")
    board.put("/dev/lcd", "\f")


def test_a_service_of_ones_own(lcd):
    lcd.board.put(f"{UNITS}/lcd-clock.service",
                  manual.recipe("A service of your own"))
    inside(lcd.board, "systemctl enable --now lcd-clock")
    wait_until(lcd.board, lambda: ":" in lcd.rows[0])
    first, second = lcd.after(1).text[0], lcd.after(2).text[0]
    assert re.fullmatch(r"\d\d:\d\d:\d\d +", first) and first != second


def test_a_logo_at_boot(lcd):
    board = lcd.board
    put_picture(board, Image.new("1", (64, 64), 1),
                path="/new/boot/firmware/logo.png")
    board.put(f"{UNITS}/lcd-logo.service", manual.recipe("A logo at boot"))
    inside(board, "systemctl enable lcd-logo")
    board.load("st7565fb")
    wait_until(board, lambda: PANEL.glass(board).lit)
    board.sleep(1)
    assert PANEL.glass(board).lit == box(32, 0, 96, 64)
