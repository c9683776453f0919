# SPDX-License-Identifier: GPL-2.0-only
"""monolcd check."""

import shutil
import subprocess

import pytest

from board.host import ROOT
from install import trees
from monolcd.cli.setup import pi
from monolcd.cli.setup.bootconfig.checker import check_file
from monolcd.cli.setup.hardware import models

LCD = "dtoverlay=st7066-lcd"
I2C = "dtoverlay=st7066-i2c-lcd"
PANEL = "dtoverlay=st7565-fb"
# Shaped like the file that a new Pi has
OLED = "dtoverlay=ssd1306-i2c-fb"
USUAL = """\
# For more options see the documentation
#dtparam=spi=on
dtparam=i2c_arm=on
dtparam=audio=on
dtoverlay=vc4-kms-v3d
max_framebuffers=2

[cm4]
otg_mode=1

[cm5]
dtoverlay=dwc2,dr_mode=host

[all]
"""
SENSOR = """/dts-v1/; /plugin/;
/ {
    fragment@0 {
        target-path = "/";
        __overlay__ { n: onewire { gpios = <&gpio 4 0>; }; };
    };
    __overrides__ { gpiopin = <&n>, "gpios:4"; };
};"""
BASE = "/dts-v1/; / { __overrides__ { watchdog; sd_poll_once; }; };"


@pytest.fixture(scope="module")
def boot_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("firmware")
    shutil.copytree(trees.overlays(), folder / "overlays")
    (folder / "overlays/w1-gpio.dtbo").write_bytes(
        trees.compile_source(SENSOR))
    (folder / "bcm2711-rpi-4-b.dtb").write_bytes(trees.compile_source(BASE))
    return folder


@pytest.fixture
def check(boot_folder):
    def check(text, model="pi4"):
        data = text if isinstance(text, bytes) else text.encode()
        (boot_folder / "config.txt").write_bytes(data)
        target = pi.target(models.named(model, "10000000cafe1234"))
        findings = check_file(boot_folder / "config.txt", target).findings
        return [str(finding).replace(f"{boot_folder}/", "")
                .removeprefix("config.txt:") for finding in findings]

    return check


@pytest.mark.parametrize("text, finding", (
    (f"{PANEL},rotat=90", "1: no parameter 'rotat'; did you mean 'rotate'?"),
    (f"{LCD}\n\ndtparam=pin_b1=18", "3: no parameter 'pin_b1'; did you mean"),
    (f"{LCD}\ndtparam=colour=red", "2: no parameter 'colour'"),
    (f"{LCD}, rom=a02", "1: no parameter ' rom'; remove the space"),
    ("dtoverlay=st7565fb", "1: no overlay 'st7565fb'; did you mean 'st7565-"),
    ("dtoverlay = st7066-lcd", "1: the line must start with exactly 'dtov"),
    ("dtoverly=st7066-lcd", "1: the line must start with exactly 'dtov"),
    (f"{LCD}\ndisplay_width=16", "2: the line must start with exactly 'dtpa"),
    (f"{LCD},rom=a02 # kitchen", "1: a comment needs a line of its own"),
    (f"{LCD}\ndtoverlay=w1-gpio\ndtparam=rom=a02", "3: rom does not reach"),
    (f"{LCD},boot_message={'x' * 65}", "1: the line has 99 characters"),
    (f"{LCD},boot_message={'ä' * 33}", "1: the line has 100 characters"),

    (f"{PANEL},speed=10M", "1: parameter 'speed': '10M' is not a number"),
    (f"{LCD},rom=a01", "1: parameter 'rom': 'a01' is not one of a00, "),
    (f"{PANEL}\ndtparam=rotate=45\ndtparam=text",
     "2: rotate is 45, must be 0, 90, 180 or 270"),
    (f"{PANEL},contrast=64", "1: contrast is 64, must be 0 to 63"),
    (f"{LCD},refresh_ms=99", "1: refresh_ms is 99, must be 100 to 3600000"),
    (f"{LCD},display_width=40", "1: display_width is 40, must be 1 to 20 "),
    (f"{LCD},split_line", "1: split_line needs display_height=1"),
    (f"{LCD},bus_readable", "1: bus_readable needs pin_rw"),
    (f"{LCD},pin_en=40", "1: pin_en is 40, must be 0 to 27"),
    (f"{I2C},addr=0x26\ndtparam=addr=0x80",
     "2: addr is 0x80, must be 0x08 to"),
    (f"{I2C},pin_en=8", "1: pin_en is 8, must be 0 to 7 on an expander"),
    (f"{I2C},contrast=64,st7032", "1: contrast is 64, must be 0 to 63 on an"),
    (f"{I2C},booster=0", "1: booster does nothing without st7032"),
    (f"{I2C},aip31068,mjkdz", "1: aip31068 and st7032 have no expander"),
    (f"{I2C},mcp23008,bus_readable", "1: bus_readable needs a PCF8574"),
    (f"{I2C},pin_rs=2", "1: the expander's pin 2 is both pin_en and pin_rs"),
    (f"{I2C},mcp23008\n{I2C},lcd1,addr=0x21,mcp23008",
     "2: node i2c_arm/lcd@20 is taken by line 1; put addr after the switch"),
    (f"{LCD},raw,latin1", "1: raw and latin1 are two modes"),
    (f"{PANEL},dogm132,column_offset=4", "1: column_offset is 4, must be 0"),
    (f"{PANEL},cpol", "1: cpol and cpha go together"),
    (f"{PANEL},overflow=scroll", "1: overflow does nothing without text"),
    (f"{PANEL},text,console", "1: console does nothing with text"),
    (f"{PANEL},console,no_console", "1: console does nothing with no_cons"),
    (f"{PANEL},dark_dots=2", "1: dark_dots is 2, must be 0 or 1"),
    (f"{OLED},contrast=256", "1: contrast is 256, must be 0 to 255"),
    (f"{OLED},height=8", "1: height is 8, must be 16 to 64"),
    (f"{OLED},width=132", "1: width is 132, must be 8 to 128 on an SSD1306"),
    (f"{OLED},column_offset=2", "1: column_offset is 2, must be 0 to 0 with"),
    (f"{OLED},sh1106,width=132", "1: column_offset is 2, must be 0 to 0 w"),
    (f"{OLED},addr=0x3e", "1: addr is 0x3e, must be 0x3c or 0x3d"),
    (f"{OLED},addr=0x78", "1: addr=0x78: did you mean 0x3c?"),
    (f"{OLED},led_pin=18", "1: no parameter 'led_pin'"),
    (f"{OLED}\n{I2C},addr=0x3c", "2: address 0x3c on I2C is taken by line 1"),
    (f"{PANEL},spi0-1,dc_pin=5\ndtoverlay=ssd1306-fb",
     "2: GPIO 25 is used twice: by reset_pin, and by reset_pin on line 1"),
    ("dtoverlay=ssd1306-i2c", "1: no overlay 'ssd1306-i2c'; did you mean"),
    (f"{PANEL},spi1-1", "1: put dtoverlay=spi1-2cs above"),
    (f"{LCD},display_width=16,lcd-012n002a",
     "1: a later parameter undoes display_width=16"),
    (f"{I2C},mjkdz=off", "1: mjkdz=off acts as mjkdz does"),

    (f"{LCD},pin_bl=21",
     "1: GPIO 21 is used twice: by pin_bl, and by pin_en;"),
    (f"{LCD}\ndtparam=pin_bl_pwm=13",
     "2: GPIO 13 is used twice: by pin_"),
    (f"{LCD},pin_bl=24\n{PANEL}",
     "2: GPIO 24 is used twice: by dc_pin, and by pin_bl on line 1;"),
    (f"{PANEL},dc_pin=7", "1: GPIO 7 is used twice"),
    (f"dtparam=i2c_arm=on\n{LCD},pin_rs=2", "2: GPIO 2 is used twice"),
    (f"{LCD}\ndtoverlay=w1-gpio,gpiopin=26",
     "2: GPIO 26 is used twice: by w1-gpio, and by pin_d7 on line 1;"),
    (f"{LCD},contrast=45,pin_bl_pwm=18", "1: PWM channel 0 is used twice"),
    (f"{I2C},contrast=45\n{PANEL},led_pwm_pin=18",
     "2: PWM channel 0 is used twice"),
    (f"{LCD},pin_bl_pwm=18-pi5", "1: pin_bl_pwm=18-pi5 is the wrong PWM "
     "channel on this Pi (pi4); write pin_bl_pwm=18"),

    (f"{LCD}\n{I2C}", "2: the name /dev/lcd is taken by line 1; replace "
     "line 1 if it is the same display, or else add lcd1"),
    (f"{LCD},lcd1\n{PANEL},lcd1", "2: the name /dev/lcd1 is taken by line 1"),
    (f"{LCD}\n{PANEL},text", "2: the name /dev/lcd is taken"),
    (f"{I2C}\n{I2C},lcd1", "2: address 0x27 on I2C is taken by line 1"),
    (f"{PANEL}\n{PANEL},dc_pin=4,no_reset", "2: chip select 0 of SPI0 is "),

    (f"[pi5]\narm_boost=1\n{LCD}", "3: [pi5] hides this line from this Pi "
     "(pi4); put [all] above it"),
    (f"{LCD}\n[cm4]\ndtparam=rom=a02", "3: [cm4] hides"),
    (f"[none]\n[pi4]\n{LCD}", "3: [none] hides"),
    (f"[display]\n{LCD}", "2: [display] hides"),
    (f"[0x12345678]\n{LCD}", "2: [0x12345678] hides"),
    ("include lcd.txt", "1: cannot include lcd.txt: No such file"),
    ("include config.txt", "1: config.txt includes itself"),
))
def test_one_mistake_is_one_finding(check, text, finding):
    found, = check(text)
    assert found.startswith(finding)


@pytest.mark.parametrize("text", (
    f"{LCD}\ndtparam=watchdog=on,rom=a02",
    f"{LCD},boot_message=Room #3",
    f"{LCD},boot_message={'x' * 64}",
    f"{LCD},contrast=20,contrast=30,raw=off",
    f"{LCD},display_width=40,pin_en2=16",
    f"{LCD},lcd-012n002a,display_width=8",
    f"{LCD}\n{I2C},lcd1\n{PANEL},lcd2,speed=32000000",
    f"{I2C},st7032,contrast=40\n{PANEL},led_pwm_pin=12",
    f"{I2C},addr=0x21,mcp23008",
    f"{I2C},display_width=40,pin_en2=1",
    f"{I2C},mjkdz,pin_bl=5,pin_rw=7",
    f"{PANEL}\n{PANEL},spi0-1,dc_pin=4,no_reset",
    f"dtoverlay=spi1-3cs\n{PANEL},spi1-1",
    f"[pi5]\n{LCD},pin_bl_pwm=18-pi5\n[pi4]\n{LCD},pin_bl_pwm=18",
    f"{LCD}\n[pi4]\ndtparam=pin_bl_pwm=18\n[pi5]\ndtparam=pin_bl_pwm=18-pi5",
    f"[gpio4=0]\n{LCD}\n[gpio4=1]\n{LCD},rom=a02",
    f"[0xCAFE1234]\n{LCD}",
    f"[0xCAFE1234]\n{LCD}\n[0x22222222]\n{PANEL}\ndtparam=contrast=30",
    f"#{LCD},rom=none\n{LCD}\ndtoverlay=w1-gpio,gpiopin=x,other",
))
def test_right_lines(check, text):
    assert check(USUAL + text) == []


def test_what_depends_on_the_model(check):
    dimmed = f"{USUAL}{LCD},pin_bl_pwm=18"
    assert check(dimmed, "pi02") == []
    assert check(dimmed, "pi500") == [
        "15: pin_bl_pwm=18 is the wrong PWM channel on this Pi (pi500); "
        "write pin_bl_pwm_pi5=18"]
    assert check(dimmed, "pi3+") == [
        "15: PWM channel 0 is used twice: by pin_bl_pwm, and by audio on "
        "line 4; set dtparam=audio=off"]
    assert check(f"{USUAL}{LCD},pin_bl_pwm_pi5=18,contrast=45", "pi5") == []


def test_a_warning_of_the_spelling_that_dtmerge_refused(tmp_path):
    trees.overlays()
    (tmp_path / "config.txt").write_text(f"{LCD},pin_bl_pwm=18-pi5\n")
    done = subprocess.run(
        [ROOT / "tools/bin/monolcd", "check", "config.txt", "--model",
         "pi5"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout.splitlines()[0]) == (
        0, "config.txt:1: warning: dtmerge and dtoverlay from before May 2026 "
        "refuse pin_bl_pwm=18-pi5; write pin_bl_pwm_pi5=18")


@pytest.mark.parametrize("description, name", (
    ("Raspberry Pi 5 Model B Rev 1.0", "pi5"),
    ("Raspberry Pi 500 Rev 1.0", "pi500"),
    ("Raspberry Pi 3 Model B Plus Rev 1.3", "pi3+"),
    ("Raspberry Pi Zero 2 W Rev 1.0", "pi02"),
    ("Raspberry Pi Compute Module 4 Rev 1.0", "cm4"),
    ("Raspberry Pi Model B Plus Rev 1.2", "pi1"),
))
def test_models_by_their_names(description, name):
    assert models.described(description).name == name


@pytest.mark.parametrize("start, end, last", (
    ("", "\r\n", "\r\n"), ("\ufeff", "\n", ""), ("\t", " \n", "\n\x1a")))
def test_as_people_save_it(check, start, end, last):
    lines = [PANEL, "# Grüße", "", "dtparam=contrast=64"]
    assert check(start + end.join(lines) + last) == [
        "4: contrast is 64, must be 0 to 63"]


@pytest.mark.parametrize("data, cause", (
    (f"{LCD}\n".encode("utf-16"), "iconv -f UTF-16"),
    (f"{LCD}\n".encode("utf-16-be"), "iconv -f UTF-16"),
    (f"# the display\r{LCD}\r".encode(), "CR alone"),
    (f"{LCD},boot_message=Küche".encode("cp1252"), "iconv -f WINDOWS-1252")))
def test_as_the_firmware_cannot_read_it(check, data, cause):
    found, = check(data)
    assert cause in found


@pytest.mark.parametrize("encoding", ("cp1252", "shift_jis", "koi8-r"))
def test_a_comment_may_be_in_any_encoding(check, encoding):
    assert check(f"# 21°C\n{LCD}\n".encode(encoding)) == []


@pytest.mark.parametrize("line", (
    f"{OLED},text,128x32,contrast=255,addr=0x3d",
    "dtoverlay=ssd1306-fb,sh1106,column_offset=4,spi0-1,console",
    "dtoverlay=ssd1306", "dtoverlay=ssd1306-spi", "dtoverlay=sh1106-spi"))
def test_right_lines_for_oleds(check, line):
    """Raspberry Pi's own overlays are no misspellings of ours."""
    assert check(line) == []


def test_include(check, boot_folder):
    (boot_folder / "more.txt").write_text(f"# more\n{I2C}\n[pi5]\n")
    assert check(f"{LCD}\ninclude more.txt\n{PANEL}") == [
        "more.txt:2: the name /dev/lcd is taken by config.txt:1; replace "
        "config.txt:1 if it is the same display, or else add lcd1, lcd2 "
        "or lcd3 to one of them",
        "3: [pi5] hides this line from this Pi (pi4); put [all] above it"]


def test_the_command(tmp_path):
    def command(text):
        path.write_text(text)
        done = subprocess.run(
            [ROOT / "tools/bin/monolcd", "check", path, "--model", "pi5"],
            capture_output=True, text=True)
        assert path.read_text() == text
        return done.returncode, done.stdout + done.stderr

    trees.overlays()
    path = tmp_path / "config.txt"
    assert command(USUAL + LCD) == (0, f"{path}: 1 display, nothing wrong\n")
    assert command(f"{PANEL},bias=8") == (
        1, f"{path}:1: bias is 8, must be 7 or 9\n")
    status, text = command(USUAL)
    assert status and "has no line for a display" in text
    (tmp_path / "overlays").mkdir()
    status, text = command(LCD)
    assert status and "st7066-lcd.dtbo is missing" in text
