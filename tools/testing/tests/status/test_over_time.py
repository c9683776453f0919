# SPDX-License-Identifier: GPL-2.0-only
"""monolcd status on the simulated display: pages, alerts and the light.

Each test is a script that runs beside the command. It yields the seconds to
let pass, or a signal to send.
"""

import os
import pty
import re
import shlex
import subprocess
import sys
import termios
from signal import SIGHUP, SIGINT, SIGTERM, SIGUSR1

import pytest
from PIL import Image

from bench.simulated_time import run_status
from board.host import ROOT
from install import manual
from monolcd import Panel, TextDisplay
from monolcd.cli.status import health, pages

HOST = "--items host,address:wg9"
STATUS = ["pi", "wg9      offline"]
HOUR = 3600


@pytest.fixture(autouse=True)
def machine(monkeypatch, tmp_path):
    name = os.uname_result(("Linux", "pi", "", "", ""))
    monkeypatch.setattr(os, "uname", lambda: name)
    monkeypatch.setattr(health, "HWMON", str(tmp_path))


@pytest.fixture
def lcd(simulate):
    return simulate("16x2")


@pytest.fixture
def panel(simulate):
    return simulate("128x64")


def rows(display):
    """Its rows, without the blank ones at the end."""
    return "\n".join(map(str.rstrip, display.text)).rstrip().splitlines()


def write(text):
    with TextDisplay() as other:
        other.write(text)


def options_of(heading):
    command = manual.recipe(heading).splitlines()[0].rstrip(" &")
    return " ".join(shlex.split(command)[2:])


def test_it_ends_at_an_alert_and_leaves_the_light_alone(lcd):
    def script():
        yield 10
        assert rows(lcd) == STATUS
        write("Hello\n")
        yield 60
        assert rows(lcd) == ["Hello"] and not lcd.backlight

    write("\033[L-old\ntext")
    assert run_status(lcd, HOST, script()) == 0


@pytest.mark.parametrize("alert, shown", [
    ("\fpi\nBackup done", ["pi", "Backup done"]), ("pi\n", ["pi"]),
    ("\033[2HBackup done\033[K", ["", "Backup done"]), ("\f", []),
    ("\033[2HUp", ["", "Up"])])
def test_an_alert_stays_whole_though_it_repeats_a_row(lcd, alert, shown):
    def script():
        yield 1
        write(alert)
        yield 1
        assert rows(lcd) == shown

    assert run_status(lcd, HOST, script()) == 0


def test_an_alert_that_comes_just_before_our_write(lcd, monkeypatch):
    def write_after_the_alert(self, text):
        if alerts:
            real_write(other, alerts.pop())
        real_write(self, text)

    def script():
        yield 1
        alerts.extend(["\033[2H\033[Ktwo", "one\n"])
        yield 60
        assert rows(lcd) == ["one", "two"]

    alerts, real_write = [], TextDisplay.write
    monkeypatch.setattr(TextDisplay, "write", write_after_the_alert)
    with TextDisplay() as other:
        assert run_status(lcd, f"{HOST},load,memory,date", script()) == 0


def test_it_returns_when_the_writer_is_quiet(lcd):
    def script():
        yield 10
        for _ in range(4):
            write("\fHot\n")
            yield 29
            assert rows(lcd) == ["Hot"]
        # It does not inherit the alert's modes.
        write("\033[LL\033[Ld")
        yield 2
        assert rows(lcd) == STATUS

    options = options_of("An alert from a script")
    assert run_status(lcd, f"{HOST} {options}", script()) is None


def test_some_rows_beside_another_program(simulate):
    def script():
        for _ in range(3):
            write("\033[1H\033[KRadio\033[2H\033[KVolume")
            yield 1
        assert rows(lcd) == ["Radio", "Volume", *STATUS]
        write("\033[3H\033[KDoor open")
        # Writes to the other rows do not make an alert last longer.
        for _ in range(4):
            write("\033[1H\033[KRadio")
            yield 1
        assert rows(lcd) == ["Radio", "Volume", "Door open"]
        yield 2
        assert rows(lcd) == ["Radio", "Volume", *STATUS]

    lcd = simulate("16x4")
    assert run_status(lcd, f"{HOST} --rows 3-4 --return-after 5",
                      script()) is None


def test_a_message_is_not_an_alert(lcd, tmp_path):
    def script():
        yield 1
        with TextDisplay() as other:
            other.message("Door open", seconds=5)
            (tmp_path / "room").write_text("22°C")
            yield 4
            assert "".join(lcd.text).strip() == "Door open"
            yield 1.1
            assert rows(lcd) == ["pi", "22°C"]
        yield 10

    (tmp_path / "room").write_text("21°C")
    assert run_status(lcd, f"--items host,file:{tmp_path}/room",
                      script()) is None


def test_pages_turn_and_the_alarm_comes_at_once(lcd, tmp_path):
    def script():
        yield 0.5
        for letter in "abca":
            assert rows(lcd) == [letter * 9, STATUS[1]]
            yield 10
        (tmp_path / "hwmon0").mkdir()
        (tmp_path / "hwmon0/name").write_text("rpi_volt\n")
        (tmp_path / "hwmon0/in0_lcrit_alarm").write_text("1\n")
        yield 2
        assert rows(lcd) == ["LOW VOLT", STATUS[1]]

    assert run_status(lcd, f"--items {letters(tmp_path)},address:wg9 "
                      "--page-time 10", script()) is None


def letters(folder):
    """Three items, of which no two fit in a row."""
    for letter in "abc":
        (folder / letter).write_text(letter * 9)
    return ",".join(f"file:{folder}/{letter}" for letter in "abc")


def test_sleep_and_the_button(lcd, tmp_path, monkeypatch):
    def script():
        yield 59
        assert lcd.backlight and rows(lcd)[0] == "a" * 9
        yield 2
        assert not lcd.backlight and rows(lcd) == []
        reads.clear()
        (tmp_path / "a").write_text("new value")
        yield 5 * HOUR
        assert not reads

        for first_row in "new value", "b" * 9, "c" * 9:
            yield SIGUSR1
            yield 50
            assert lcd.backlight and rows(lcd)[0] == first_row
        yield 11
        assert not lcd.backlight

        write("Door open\n")
        yield 29
        assert lcd.backlight and rows(lcd) == ["Door open"]
        yield 60
        assert lcd.backlight and rows(lcd)[0] == "new value"
        yield 2
        assert not lcd.backlight

    reads = []
    monkeypatch.setattr(health.VoltageSensor, "is_low",
                        lambda self: reads.append(None))
    options = options_of("Dark until you press a button")
    assert run_status(lcd, f"--items {letters(tmp_path)},address:wg9 "
                      f"--page-time 999 {options}", script()) is None


def test_the_button_turns_the_page_without_sleep_after(lcd, tmp_path):
    def script():
        yield 1
        yield SIGUSR1
        yield 0.1
        assert rows(lcd) == ["c" * 9]

    assert run_status(lcd, f"--items {letters(tmp_path)}", script()) is None


def test_the_night(lcd):
    def script():
        yield 5
        assert not lcd.backlight and rows(lcd) == STATUS
        write("Door open\n")
        yield 29
        assert lcd.backlight
        yield 2
        assert not lcd.backlight and rows(lcd) == STATUS
        yield SIGUSR1
        yield 29
        assert lcd.backlight
        yield 4
        assert not lcd.backlight
        yield 60
        assert lcd.backlight

    assert run_status(lcd, f"{HOST} --night 22:30-00:02 --return-after 30",
                      script()) is None


@pytest.mark.parametrize("option", ["--night 00:00-24:00", "--sleep-after 1"])
@pytest.mark.parametrize("number, result",
                         [(SIGHUP, 0), (SIGTERM, 0), (SIGINT, 130)])
def test_the_light_comes_back_at_the_end(lcd, option, number, result):
    def script():
        yield 5
        assert not lcd.backlight
        yield number
        assert lcd.backlight

    assert run_status(lcd, f"{HOST} {option}", script()) == result


def test_the_default_items_on_a_panel(panel):
    def script():
        yield 1
        heading, gap, address, *figures = rows(panel)
        assert re.fullmatch(r" pi +\d\d:\d\d", heading) and not gap and address
        assert re.fullmatch(r"mem  [■·]{11} +\d+%", figures[1])
        assert [row.split()[0] for row in figures if row[:4] != "temp"] == [
            "cpu", "mem", "disk", "load"]
        image = panel.image().convert("L")
        assert image.getpixel((3, 3)) != image.getpixel((3, 11))

    assert run_status(panel, "", script()) is None


@pytest.mark.parametrize("option", ["", "--rows 5-8"])
def test_a_small_drawing_is_an_alert_and_goes_afterwards(panel, option):
    def script():
        yield 1
        before = panel.image().tobytes()
        with Panel() as other:
            image = Image.new("1", (128, 4))
            image.putpixel((60, 0), 1)
            other.display(image, top=60)
        yield 29
        assert "pi" not in "".join(panel.text)
        yield 2
        assert panel.image().tobytes() == before

    assert run_status(panel, f"{HOST} --return-after 30 {option}",
                      script()) is None


def test_no_burn_in_on_an_oled(panel, monkeypatch):
    def script():
        yield 1
        for _ in range(4):
            text = panel.text
            assert "".join(text).split() == ["pi", "wg9", "offline"]
            # A row in reverse video would have 1,000 dots.
            assert 100 < panel.image().convert("L").histogram()[255] < 200
            places.update((row.index("pi"), number)
                          for number, row in enumerate(text) if "pi" in row)
            yield 180

    places = set()
    monkeypatch.setattr("monolcd.cli.commands.status.kind_of",
                        lambda screen: pages.DisplayKind.OLED_PANEL)
    assert run_status(panel, HOST, script()) is None
    assert places == {(0, 0), (0, 1), (1, 0), (1, 1)}


def test_a_server_with_labels(panel):
    def script():
        yield 1
        assert [row.split()[0] for row in rows(panel)[3:]] == [
            "cpu", "Photos", "nvme", "eth0", "Samba"]

    assert run_status(panel, options_of("A server with labels"),
                      script()) is None


def test_rows_that_the_display_lacks(lcd, capsys):
    write("before")
    assert run_status(lcd, "--rows 2-5", iter([])) == 1
    assert capsys.readouterr().err == (
        "monolcd: --rows 2-5: give FIRST-LAST, from 1 to 2\n")
    assert rows(lcd) == ["before"]


def test_with_monolcd_simulate_in_a_terminal():
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    variables = {**os.environ, "MONOLCD_SIMULATE": "16x2", "NO_COLOR": "1"}
    with subprocess.Popen(
            [sys.executable, "-B", ROOT / "tools/bin/monolcd", "status",
             *HOST.split()], env=variables, stdout=theirs) as child:
        os.close(theirs)
        output = b""
        while f"│{STATUS[1]}│".encode() not in output:
            output += os.read(ours, 4096)
        child.terminate()
    os.close(ours)
    assert child.returncode == 0
