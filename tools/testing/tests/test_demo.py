# SPDX-License-Identifier: GPL-2.0-only
"""make demo and make shell, as a user runs them."""

import os
import pty
import re
import select
import signal
import subprocess
import termios
import time

import pytest
from PIL import Image

from board import picture
from board.character import Character
from board.host import ROOT, Failure
from board.panel import Panel
from demo import shell, show, wiring
from install import manual

# The board stands still for 0.2 s as the panel starts, as on a busy host.
SLOW_PANEL_START = r"""
    echo spi0.0 > /sys/bus/spi/drivers/st7565fb/unbind
    printf 'spi_sync\0' > /sys/kernel/debug/lcdsim/stall
    echo spi0.0 > /sys/bus/spi/drivers/st7565fb/bind"""


def make(*arguments, script=""):
    return subprocess.run(["make", "-s", *arguments], cwd=ROOT, input=script,
                          capture_output=True, text=True, timeout=600)


@pytest.mark.board
def test_demo():
    done = make("demo")
    assert done.returncode == 0, done.stderr
    for row in "│Hello, world!", "│Crème brûlée  4,50 €│", "│Łódź    18°C", \
            " 192.168.1.42│", "│Written for RPLCD   │":
        assert row in done.stdout
    during, after = done.stdout.split("$ monolcd message")[1].split("$ ")[:2]
    assert "│ The backup is done │" in during and "192.168" not in during
    assert "192.168.1.42│" in after

    for name in "console", "picture":
        with Image.open(show.FOLDER / f"ge-o12864a1-{name}.png") as image:
            counts = {colour: count for count, colour
                      in image.getcolors(1 << 20)}
        assert counts[picture.BLUE.ink] > 2000


@pytest.mark.board
def test_shell_runs_a_script_on_the_configured_displays():
    done = make("shell", "CONFIG=dtoverlay=st7066-i2c-lcd,display_width=16,"
                "display_height=2 dtparam=rom=a02,boot_message=Two words "
                "dtoverlay=st7565-fb,dogm132,rotate=180", script=r"""
        glass
        echo 'Grüße' > /dev/lcd
        printf '\377\377' > /dev/fb-st7565
        exit 3""")
    assert "│Two words       │" in done.stdout
    assert "│Grüße           │" in done.stdout
    assert f"│{chr(0x2800) * 65}⢀│" in done.stdout
    assert "Error 3" in done.stderr


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    """What one script printed, in a folder with a program and a picture."""
    folder = tmp_path_factory.mktemp("board") / "my files, copied"
    folder.mkdir()
    (folder / "hello.py").write_text(
        "import lcddriver, RPi.GPIO\n"
        "RPi.GPIO.setmode(RPi.GPIO.BCM)\n"
        "lcddriver.lcd().lcd_display_string('From my file', 1)\n")
    Image.new("1", (128, 64), 1).save(folder / "logo.png")
    example, = manual.blocks("virtual-board.md", "console")
    done = make("shell", f"FOLDER={folder}",
                "CONFIG=dtoverlay=st7066-i2c-lcd,16x2 dtoverlay=st7565-fb",
                script=f"""set -e
                    {example.replace("board:/host# ", "")}
                    glass
                    sudo monolcd check
                    monolcd detect
                    monolcd test /dev/lcd; glass
                    glass lcd unplug; monolcd test /dev/lcd 2>&1 || true
                    glass lcd help 2>&1 || true
                    touch hello.py 2>&1 || true
                    {SLOW_PANEL_START}""")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.board
def test_shell_has_the_command(session):
    assert "2 displays, nothing wrong" in session
    assert re.search("0x27.*/dev/lcd", session)
    assert re.search("│2.{14}]│", session)


@pytest.mark.board
def test_shell_has_the_users_files(session):
    assert "│From my file    │" in session
    assert f"│{'⣿' * 64}│\n" * 16 in session
    assert "'hello.py': Read-only file system" in session


@pytest.mark.board
def test_shell_can_unplug_a_display(session):
    assert "nothing answers at 0x27" in session
    assert re.search("usage: glass.*unplug, plug", session, re.S)


@pytest.mark.board
def test_a_busy_host_causes_no_violation(session):
    assert "violation" not in session


@pytest.mark.board
def test_a_folder_that_is_none(tmp_path):
    with pytest.raises(Failure, match="FOLDER must name a folder"):
        shell.folder_to_share(str(tmp_path / "hello.py"))


@pytest.mark.board
def test_shell_with_an_rgb_light():
    done = make("shell", "dtoverlay=st7066-i2c-lcd,aip31068,rgb-waveshare",
                script="""echo Grove > /dev/lcd
                          echo 64 > /sys/class/leds/green:lcd/brightness""")
    assert "│Grove           │" in done.stdout, done.stderr
    assert "rgb-60: light #ff40ff" in done.stdout


@pytest.mark.board
def test_a_script_sees_the_light_and_powers_off():
    done = make("shell", "dtoverlay=st7066-i2c-lcd,16x2",
                script=r"printf '\e[L-' >/dev/lcd; glass; poweroff; sleep 99")
    dark, lit = done.stdout.split("┘")[:2]
    assert ", light off" in dark and "light" not in lit, done.stderr
    assert "│Power off." in lit


@pytest.mark.board
def test_shell_stops_at_what_the_driver_would_refuse():
    done = make("shell", "dtoverlay=st7066-lcd,display_width=40")
    assert done.returncode and "Traceback" not in done.stderr
    assert "line 1: display_width is 40, must be 1 to 20" in done.stderr


@pytest.mark.board
def test_shell_at_a_terminal():
    ours, theirs = pty.openpty()
    modes = termios.tcgetattr(theirs)

    def expect(text):
        seen = bytearray()
        deadline = time.monotonic() + 120
        while not seen.endswith(text.encode()):
            left = deadline - time.monotonic()
            assert left > 0 and select.select([ours], [], [], left)[0], \
                seen[-2000:].decode(errors="replace")
            seen += os.read(ours, 1)

    def type_line(line):
        """One key at a time, since bash treats pasted text differently."""
        for key in line:
            os.write(ours, key.encode())
            expect(key)
        os.write(ours, b"\n")

    with subprocess.Popen(["make", "-s", "shell", "dtoverlay=st7066-lcd"],
                          cwd=ROOT, stdin=theirs, stdout=theirs,
                          stderr=theirs, start_new_session=True) as process:
        try:
            expect("board:/# ")
            type_line("echo $((7 * 3))°C > /dev/lcd")
            expect("21°C    ")
            expect("board:/# ")
            type_line("glass watch")
            expect("21°C    ")
            os.write(ours, b"\x03")
            expect("board:/# ")
            type_line("poweroff")
            expect("Power off.")
            assert process.wait(60) == 0
        except BaseException:
            os.killpg(process.pid, signal.SIGKILL)
            raise
    assert termios.tcgetattr(theirs) == modes
    os.close(ours)
    os.close(theirs)


def test_modules_are_wired_as_the_lines_say():
    assert [display.part for display in wiring.displays([
        "dtoverlay=st7066-lcd,lcd-012n002a,pin_en=5,pin_bl=4,bl_active_low",
        "dtoverlay=st7066-i2c-lcd,lcd1,addr=0x3f,pin_contrast=13",
        "dtoverlay=st7565-fb,spi0-1,dc_pin=7,led_pwm_pin=12,power_pin=8",
    ])] == [
        Character("lcd", 12, 2, "0b", stride=12, enable=(5,), light=4,
                  light_active_low=True),
        Character.on_backpack(0x3f, name="lcd1", stride=20, contrast_pwm=1),
        Panel("spi0-1", chip_select=1, dc=7, led_pwm=0, power=8)]


def test_config_txt_of_a_pi(tmp_path):
    (tmp_path / "config.txt").write_bytes(
        b"\xef\xbb\xbfdtoverlay=st7565-fb\r\ndtparam=rotate=90\r\n[all]\r\n"
        b"dtoverlay=vc4-kms-v3d\r\ndtparam=audio=on\r\n#dtoverlay=st7066-lcd"
        b"\r\ninclude more.txt")
    (tmp_path / "more.txt").write_text(
        "dtparam=i2c_arm=on,i2c_arm_baudrate=400000\n"
        "[none]\ndtparam=i2c_arm_baudrate=10000")
    assert shell.configuration([str(tmp_path / "config.txt")]) == [
        "dtoverlay=st7565-fb", "dtparam=rotate=90",
        "dtparam=i2c_arm=on,i2c_arm_baudrate=400000"]


@pytest.mark.parametrize("config, message", [
    ("dtoverlay=st7565-fb,rotat=90", "did you mean 'rotate'"),
    ("dtoverlay=st7565-fb dtparam=shade=1", "line 2: no parameter 'shade'"),
    ("dtoverlay=st7066-lcd dtoverlay=st7066-i2c-lcd", "add lcd1"),
    ("dtparam=spi=on", "has no display"),
    ("st7066-lcd", "CONFIG is a file, or lines such as")])
def test_bad_configuration(config, message):
    with pytest.raises(Failure, match=message):
        wiring.displays(shell.configuration([config]))
