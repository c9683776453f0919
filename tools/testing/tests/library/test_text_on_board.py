# SPDX-License-Identifier: GPL-2.0-only
"""monolcd.TextDisplay, where it depends on the drivers or on Linux."""

import pytest

from board.i2c import I2cBus
from board.userland import wait_until
from display import Display, trimmed
from library.rig import LCD, PANEL, SMALL, error_of, example, python

pytestmark = pytest.mark.clients


def rows(board, part=LCD):
    return trimmed(part.glass(board))


@pytest.mark.parametrize("device, part, size", [
    ("/dev/lcd", LCD, (20, 4)), ("/dev/lcd1", SMALL, (16, 2)),
    ("/dev/lcd2", PANEL, (21, 8)), ("/dev/fb-st7565", PANEL, (21, 8))])
def test_each_kind_of_display(board, device, part, size):
    assert python(board, f"""
lcd = monolcd.TextDisplay("{device}")
lcd.show("old\\nold\\nold")
lcd.show("Grüße\\r\\n")
lcd.set_row(1, "a", "mid", "z")
lcd.columns, lcd.rows""") == size
    columns = size[0]
    second = "a".ljust((columns - 3) // 2) + "mid"
    assert rows(board, part) == ["Grüße", second.ljust(columns - 1) + "z"]
    assert python(board, "lcd.read()").splitlines() == part.glass(board).text


def test_overflow_is_the_displays_setting(board):
    board.put("/dev/lcd", "\x1b[?7h")
    assert python(board, """
lcd = monolcd.TextDisplay()
before = lcd.overflow
lcd.overflow = "scroll"
before, lcd.overflow""") == ("wrap", "scroll")
    assert board.get("/sys/class/misc/lcd/device/overflow") == b"scroll\n"


def test_showing_again_sends_only_the_change(board):
    python(board, 'lcd = monolcd.TextDisplay(); lcd.show("a\\nb 1")')
    board.control(LCD, "film")
    python(board, 'lcd.show("a\\nb 2")')
    assert [trimmed(frame) for frame in LCD.film(board)] == [["a", "b 1"],
                                                             ["a", "b 2"]]


def test_the_backlight_reads_as_any_program_has_left_it(board):
    board.put("/dev/lcd", "\x1b[L-")
    python(board, "lcd = monolcd.TextDisplay()")
    for wanted in True, False:
        assert python(board, "lcd.backlight = not lcd.backlight\n"
                             "lcd.backlight") is wanted
        assert LCD.glass(board).backlight == wanted


def test_the_light_goes_off_after_its_program_has_ended(board):
    board.put("/dev/lcd", "\x1b[L-")
    python(board, "with monolcd.TextDisplay() as lcd: lcd.light_for(600.5)")
    assert LCD.glass(board).backlight == 1
    python(board, "with monolcd.TextDisplay() as lcd: lcd.light_for(0.5)")
    board.sleep(0.6)
    assert LCD.glass(board).backlight == 0


def test_the_screen_returns_when_a_message_is_killed(board):
    board.put("/dev/lcd", "before\x1b[L-")
    board.sh("monolcd message --for 9999 'Door open' & echo $! >/tmp/pid")
    wait_until(board, lambda: rows(board) != ["before"])
    board.put("/dev/lcd", "\fmeanwhile")
    assert rows(board) == ["", "     Door open"]
    assert LCD.glass(board).backlight == 1
    board.sh("kill -9 $(cat /tmp/pid)")
    wait_until(board, lambda: rows(board) == ["meanwhile"])
    assert LCD.glass(board).backlight == 0


def test_a_message_outlasts_close_and_ends_by_itself(board):
    board.put("/dev/lcd1", "before")
    board.control(SMALL, "film")
    python(board, """
with monolcd.TextDisplay("/dev/lcd1") as lcd:
    lcd.message("Grüße", seconds=2)""")
    board.sleep(2.5)
    seen = [trimmed(frame) for frame in SMALL.film(board)]
    assert ["     Grüße"] in seen and seen[-1] == ["before"]


def test_opening_while_the_driver_is_bound_and_unbound(board):
    """Each of the files that opening uses may vanish at any moment."""
    errors = python(board, """
import os, pathlib
from unittest import mock
errors = []
for owner, name in (pathlib.Path, "read_text"), (os, "open"):
    with mock.patch.object(owner, name, side_effect=FileNotFoundError(2, "")):
        for kind in monolcd.TextDisplay, monolcd.Panel:
            try:
                kind()
            except OSError as error:
                errors.append(type(error).__name__)
errors""")
    assert errors == ["DisplayNotFound"] * 4


def test_errors_name_their_cause(board):
    python(board, 'lcd = monolcd.TextDisplay(); lcd.show("kept")')
    turned = board.sh("ls /sys/bus/spi/devices/spi0.1/graphics").strip()
    for code, error in {
        'monolcd.TextDisplay("/dev/lcd9")':
            "DisplayNotFound: there is no /dev/lcd9",
        'monolcd.TextDisplay("/dev/null")':
            "DisplayNotFound: /dev/null is not driven by st7066 or st7565fb",
        f'monolcd.TextDisplay("/dev/{turned}")':
            f"DisplayNotFound: /dev/{turned} takes no text: add ,text to its "
            "overlay line",
        'lcd.close(); lcd.show("")': "ValueError: /dev/lcd has been closed",
    }.items():
        assert error_of(board, code) == error
    assert rows(board) == ["kept"]


def test_a_user_without_permission(board):
    output = board.sh("""echo pi:x:1000:1000::/:/bin/sh >/etc/passwd
        echo video:x:44: >/etc/group
        ! python3 -c 'import monolcd, os
os.setgid(1000); os.setuid(1000); monolcd.TextDisplay()'""")
    assert output.endswith(
        "DisplayPermissionError: cannot write to /dev/lcd: join the group "
        "video: sudo adduser pi video, then log in again\n")


def test_a_failing_bus_and_a_display_that_has_gone(board):
    python(board, "lcd = monolcd.TextDisplay()")
    board.control(I2cBus(), "dead")
    assert error_of(board, 'lcd.show("kept")').startswith(
        "BusError: /dev/lcd does not answer")
    python(board, example("Errors"))
    board.control(I2cBus(), "alive")
    board.sleep(5)
    assert rows(board) == ["Door open"]

    python(board, "lcd = monolcd.TextDisplay()")
    display = Display(board, LCD, i2c=True)
    display.unbind()
    assert error_of(board, 'lcd.show("x")') == (
        "DisplayGone: /dev/lcd has gone")
    display.bind()
