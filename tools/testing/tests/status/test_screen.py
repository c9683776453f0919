# SPDX-License-Identifier: GPL-2.0-only
"""monolcd status on the board, for what needs a kernel or a second process."""

import io
import re
import struct

import pytest
from PIL import Image

from board import userland
from board.fbdev import NO_MONITOR
from board.i2c import I2cBus
from board.machine import Setup
from board.processes import ProcessLimit
from install import manual
from status.rig import ALARM, LARGE, PANEL, REFRESH, SMALL, Status

pytestmark = pytest.mark.clients

STATUS = ["homeassistant", "no network"]
CHECKERBOARD = {(x, y) for x in range(128) for y in range(64) if (x + y) % 2}


def test_the_defaults_on_a_16x2(board):
    board.sh("ip addr add 192.168.178.23/24 dev eth0")
    # It leaves the light alone.
    board.put("/dev/lcd", "\033[L-")
    lcd = Status(board, SMALL, "monolcd status")
    new_processes = ProcessLimit(board, "monolcd")
    pages = lcd.pages(13)
    assert new_processes.attempts() == 0
    assert {page[1] for page in pages} == {"192.168.178.23"}
    assert re.fullmatch(r"homeassistant\n(48°C +load \d\.\d\n)+"
                        r"(mem \d+%.*\n)+homeassistant",
                        "\n".join(page[0] for page in pages))

    board.put(ALARM, "1\n")
    assert lcd.rows_after(REFRESH) == ["LOW VOLT", "192.168.178.23"]
    board.put(ALARM, "0\n")
    board.sh("ip addr flush dev eth0")
    assert lcd.rows_after(REFRESH)[1] == "no network"

    board.bash("echo Hello >/dev/lcd")
    assert lcd.rows_after(60) == ["Hello"] and lcd.ended == "0"
    assert lcd.glass.backlight == 0


def test_a_20x4_with_a_failing_bus_and_then_unbound(board):
    board.put("/proc/sys/kernel/hostname", "pi\033[L-\f")
    lcd = Status(board, LARGE,
                 manual.recipe("The status screen").strip() + " /dev/lcd1")
    assert lcd.rows[0].startswith("pi?[L-?") and "no network" in "".join(
        lcd.rows)
    assert lcd.glass.backlight == 1
    assert re.search(r"48°C.*load .*mem .*\d+%", " ".join(lcd.rows))

    board.control(I2cBus(), "dead")
    board.sh("hostname other")
    start, busy_before = board.clock()
    board.sleep(20)
    end, busy_after = board.clock()
    assert busy_after - busy_before < 0.01 * (end - start)
    board.control(I2cBus(), "alive")
    assert lcd.rows_after(6)[0].startswith("other")

    lcd.unbind()
    lcd.wait_for(lambda: lcd.ended)
    lcd.bind()
    warning, error = lcd.messages
    assert "/dev/lcd1 does not answer" in warning
    assert (lcd.ended, error) == ("1", "monolcd: /dev/lcd1 has gone")


def test_a_failing_bus_is_reported_though_no_item_changes(board):
    lcd = Status(board, LARGE, "monolcd status --items host /dev/lcd1")
    board.control(I2cBus(), "dead")
    board.sleep(20)
    board.control(I2cBus(), "alive")
    assert lcd.rows_after(6) == ["homeassistant"]
    warning, = lcd.messages
    assert "/dev/lcd1 does not answer" in warning


def test_a_nas_with_a_data_disk(board):
    board.sh("mkdir -p /mnt/data; echo 'data /mnt/data tmpfs' >/etc/fstab")
    lcd = Status(board, LARGE, manual.recipe("A NAS with a data disk").strip()
                 + " /dev/lcd1")
    assert lcd.rows == [*STATUS, "temp            48°C",
                        "data     not mounted"]
    board.sh("mount -t tmpfs -o size=1m data /mnt/data\n"
             "head -c 786432 /dev/zero >/mnt/data/film")
    assert lcd.rows_after(REFRESH)[3] == "data ███████▌    75%"
    board.sh("umount /mnt/data")


def test_a_disk_by_its_device(board):
    def shown():
        return board.sh("monolcd status --print --items "
                        "disk:/dev/loop0,disk:/dev/loop0p2,disk:/tmp/by-label")

    sector = bytearray(512)
    for number in 0, 1:
        struct.pack_into("<4xB3xII", sector, 446 + 16 * number, 0x83,
                         2048 + 8192 * number, 8192)
    sector[510:] = b"\x55\xaa"
    board.put("/tmp/disk", bytes(sector))
    board.load("loop", "vfat", "nls_cp437", "nls_ascii")
    board.sh("""set -e; truncate -s 9M /tmp/disk
        losetup -P /dev/loop0 /tmp/disk
        ln -s /dev/loop0p1 /tmp/by-label; mkdir -p /mnt/1 /mnt/2
        mkdosfs /dev/loop0p1; mkdosfs /dev/loop0p2
        mount /dev/loop0p2 /mnt/2; head -c 3072000 /dev/zero >/mnt/2/film""")
    assert shown() == "loop0 75%\nloop0p2 75%\nby-label not mounted\n"
    board.sh("mount /dev/loop0p1 /mnt/1")
    assert shown() == "loop0 38%\nloop0p2 75%\nby-label 1%\n"
    board.sh("umount /mnt/1 /mnt/2; losetup -d /dev/loop0")


@pytest.mark.parametrize("option", ["", "--return-after 5"])
def test_a_second_status_screen_gets_the_display(board, option):
    lcd = Status(board, SMALL, f"monolcd status --items host,address {option}")
    board.bash("monolcd status --items host & echo $! >/tmp/second")
    lcd.wait_for(lambda: lcd.rows != STATUS)
    assert lcd.rows_after(30) == ["homeassistant"]
    assert lcd.ended == ("" if option else "0")
    board.sh("kill $(cat /tmp/second)")
    assert lcd.rows_after(6) == (STATUS if option else ["homeassistant"])


def test_only_a_panel_that_takes_no_text(boot):
    board = userland.furnish(boot(Setup(
        ("dtoverlay=st7565-fb,no_console",), (PANEL,), NO_MONITOR)))
    board.load("st7565fb")
    assert board.sh("! monolcd status") == (
        "monolcd: there is no /dev/lcd, and the panel /dev/fb0 takes no "
        "text: add ,text to its overlay line, and reboot\n")


def test_a_value_of_your_own(board):
    board.sh("mkdir -p /dev/shm")
    lcd = Status(board, SMALL, manual.recipe("A value of your own"))
    assert lcd.rows[0] == STATUS[1]
    assert re.fullmatch(r"\d\d:\d\d +21.5°C", lcd.rows[1])


def test_a_sensors_value_as_an_item(board):
    sensor = "/tmp/w1/devices/28-0316a2"
    board.sh(f"mkdir -p {sensor}; echo 21562 >{sensor}/temperature")
    # The board has no 1-Wire bus.
    recipe = manual.recipe("A sensor's value as an item").replace(
        "/sys/bus/w1", "/tmp/w1")
    lcd = Status(board, SMALL, recipe)
    assert lcd.rows_after(REFRESH) == ["no network", "Küche 21.6°C"]
    board.put(f"{sensor}/temperature", "-1312\n")
    assert lcd.rows_after(10 + REFRESH)[1] == "Küche -1.3°C"


def test_no_file_or_disk_stalls_the_screen(board):
    board.sh("mkfifo /run/fifo; mkdir -p /mnt/dead; truncate -s 8G /run/huge")
    board.put("/run/text", "\033[L-\033[31m5€\033[m さくら\f\a\n")
    # A file system whose server never answers
    board.sh("""(exec 9<>/dev/fuse
        mount -t fuse -o fd=9,rootmode=40000,user_id=0,group_id=0 d /mnt/dead
        exec sleep 9999) & echo $! >/tmp/server; sleep 1""")
    lcd = Status(board, PANEL, "monolcd status /dev/lcd2 --items host,"
                 "file:/run/text,file:/run/fifo,file:/run/huge,file:/run/late,"
                 "disk:/mnt/dead,file:/mnt/dead/value")
    new_processes = ProcessLimit(board, "monolcd")
    board.put("/proc/sys/kernel/hostname", "renamed")
    board.put("/run/late", "here now")
    assert [" ".join(row.split()) for row in lcd.rows_after(REFRESH)] == [
        "renamed", "", "?[L-5€ ｻｸﾗ??", "fifo ?", "huge ?", "here now",
        "dead ?", "value ?"]
    board.sleep(60)
    assert new_processes.attempts() == 0
    assert "monolcd: /run/fifo: not a regular file" in lcd.messages
    assert len(lcd.messages) == len(set(lcd.messages))
    board.bash("echo Hello >/dev/lcd2")
    assert lcd.rows_after(2) == ["Hello"] and lcd.ended == "0"
    board.sh("kill $(cat /tmp/server); sleep 1; umount /mnt/dead")


def test_an_alert_from_a_script(board):
    command, alert = manual.recipe("An alert from a script").split("\n", 1)
    lcd = Status(board, SMALL, command.rstrip(" &"))
    board.bash(alert)
    assert lcd.rows_after(29) == ["Door open", "Garage"]
    assert lcd.rows_after(2) == STATUS

    # Setting the clock does not change its duration.
    board.bash("echo 'Door open' >/dev/lcd; sleep 1; date -s 2031-01-01")
    assert lcd.rows_after(28) == ["Door open"]
    # Nor does the screen inherit its modes.
    board.put("/dev/lcd", "\033[LB\033[LL\033[Ld")
    assert lcd.rows_after(3) == STATUS and not lcd.glass.cursor


def write_time_zone(board, hours):
    """An /etc/localtime with one fixed offset from UTC."""
    board.put("/tmp/zone", b"TZif" + bytes(16)
              + struct.pack(">6Il2B4s", 0, 0, 0, 0, 1, 4, 3600 * hours, 0, 0,
                            b"ZZZ"))
    board.sh("mv /tmp/zone /etc/localtime")


def test_a_night_mode(board):
    def light_after(command, seconds=REFRESH):
        board.bash(command)
        return lcd.after(seconds).backlight

    board.sh("date -u -s '2027-03-01 12:00:00'")
    lcd = Status(board, SMALL, manual.recipe("A night mode"))
    assert light_after("date -s '2027-03-01 22:29:50'", 9) == 1
    assert light_after(":", 1 + REFRESH) == 0
    assert light_after("date -s '2027-03-01 23:59:55'", 10) == 0

    assert light_after("echo 'Door open' >/dev/lcd", 0.5) == 1
    assert light_after(":", 28) == 1 and lcd.rows == ["Door open"]
    assert light_after(":", 3) == 0 and lcd.rows == STATUS

    assert light_after("date -s '2027-03-02 06:59:50'", 9) == 0
    assert light_after(":", 1 + REFRESH) == 1
    assert light_after("date -s '2026-12-24 03:00:00'") == 0
    write_time_zone(board, 9)
    assert light_after(":") == 1
    write_time_zone(board, -1)
    assert light_after(":") == 0
    # As when an SSH connection closes
    assert light_after("killall -HUP monolcd; killall -HUP monolcd || :") == 1
    assert lcd.ended == "0"


def test_sleep_and_the_signal(board):
    lcd = Status(board, SMALL,
                 "monolcd status --items host,address --sleep-after 20")
    assert lcd.after(20).backlight == 0
    start, busy_before = board.clock()
    board.sleep(60)
    end, busy_after = board.clock()
    assert busy_after - busy_before < 0.001 * (end - start)
    board.sh("killall -USR1 monolcd")
    assert lcd.after(0.3).backlight == 1 and lcd.rows == STATUS


def test_it_gives_way_to_a_frame_on_the_panel(board):
    lcd = Status(board, PANEL, "monolcd status --items time,uptime /dev/lcd2")
    lcd.show(CHECKERBOARD)
    assert lcd.after(70).lit == CHECKERBOARD and lcd.ended == "0"


def test_a_picture_is_an_alert(board):
    png = io.BytesIO()
    Image.new("1", (128, 64), 1).save(png, "PNG")
    board.put("/tmp/white.png", png.getvalue())
    lcd = Status(board, PANEL, "monolcd status --items host,address "
                               "--return-after 30 /dev/lcd2")
    status = lcd.after(1).lit
    # The guest's clock leaps while a program loads, so status waits meanwhile.
    board.sh("""set -e; status=$(pidof monolcd); kill -STOP $status
        monolcd show /tmp/white.png /dev/lcd2; kill -CONT $status""")
    assert len(lcd.after(20).lit) == 128 * 64
    # Each new frame of an animation starts the time again.
    lcd.show(CHECKERBOARD)
    assert lcd.after(29).lit == CHECKERBOARD
    assert lcd.after(2).lit == status

    # What the driver moves by itself does not make an alert last longer.
    lcd.set("overflow", "scroll")
    board.put("/dev/lcd2", "\033[LBThe door of the garage is still open\n")
    assert "homeassistant" not in lcd.rows_after(29)[0]
    assert "no network" not in "".join(lcd.rows)
    assert lcd.after(2).lit == status
    lcd.set("overflow", "clip")


def test_in_a_container_with_one_node(board):
    """The panel's text device is called /dev/lcd, and it has no other."""
    board.sh("mkdir -p /tmp/dev; cp -a /dev/lcd2 /tmp/dev/lcd")
    lcd = Status(board, PANEL, """unshare -m sh -c '
        mount -o bind /tmp/dev /dev; monolcd status --items host,address,memory
        '""")
    assert [row.strip() for row in lcd.rows[:3:2]] == STATUS
    assert lcd.rows[3].startswith("mem ")
    board.bash("echo Hello >/dev/lcd2")
    assert lcd.rows_after(2) == ["Hello"] and lcd.ended == "0"
