# SPDX-License-Identifier: GPL-2.0-only
"""A Pi without a monitor, and each way to keep the console off its panel."""

from dataclasses import replace

import pytest

from board.fbdev import NO_MONITOR, Console, monitor, move_console
from board.panel import Panel
from panel.rig import attach, everything, wall

FBCON = "/sys/class/vtconsole/vtcon1/bind"
WALL = wall([(Panel(), "sitronix,no-console;"), (Panel(), "")])
HEADLESS = replace(WALL, source=WALL.source + NO_MONITOR,
                   cmdline="console=tty0")
GUARDED, OPEN = HEADLESS.parts


def alone(board, part):
    """Start again with no frame buffer but this panel's."""
    for display in (attach(board, each) for each in HEADLESS.parts):
        if display.bound:
            display.unbind()
    monitor(board, False)
    return attach(board, part).restart()


def keeps_a_picture(display):
    display.show(everything())
    display.board.put("/dev/kmsg", "<2>disk full\n")
    display.board.put("/dev/tty1", "\033c\033[?25hlogin: ")
    return display.after(0.5).lit == everything()


def hdmi_has_the_console(board, number):
    board.put("/dev/tty1", "\033c\033[?25l")
    before = board.get(f"/dev/fb{number}")
    board.put("/dev/tty1", "text")
    return board.get(f"/dev/fb{number}") != before


@pytest.fixture
def guarded(boot):
    return alone(boot(HEADLESS), GUARDED)


def test_no_console_keeps_the_picture(guarded):
    assert guarded.number == 0
    assert keeps_a_picture(guarded)
    with pytest.raises(OSError):
        move_console(guarded.board, 0)
    assert keeps_a_picture(guarded)
    assert not guarded.board.exists(FBCON)
    guarded.board.unload("st7565fb")


def test_a_monitor_that_comes_later_can_have_the_console(guarded):
    monitor(guarded.board, True)
    move_console(guarded.board, 1)
    assert hdmi_has_the_console(guarded.board, 1)
    with pytest.raises(OSError):
        move_console(guarded.board, 0)
    assert keeps_a_picture(guarded)


def test_the_firmwares_frame_buffer_goes_and_hdmi_comes(guarded):
    board = guarded.board
    guarded.unbind()
    monitor(board, True)
    guarded.bind()
    monitor(board, False)
    assert guarded.number == 1 and keeps_a_picture(guarded)
    monitor(board, True)
    assert hdmi_has_the_console(board, 0) and keeps_a_picture(guarded)


@pytest.mark.parametrize("how", ["bind", "probe"])
def test_a_console_that_will_not_be_refused_draws_nothing(guarded, how):
    """Once fbcon has been unbound, it ignores a driver's refusal."""
    board = guarded.board
    guarded.unbind()
    monitor(board, True)
    (guarded if how == "bind" else attach(board, OPEN)).bind()
    monitor(board, False)
    if how == "bind":
        board.put(FBCON, "1")
    else:
        guarded.bind()
    assert keeps_a_picture(guarded)


def test_without_it_the_console_can_be_unbound(boot):
    display = alone(boot(HEADLESS), OPEN)
    assert not keeps_a_picture(display)
    display.board.put(FBCON, "0")
    assert keeps_a_picture(display)
    display.board.put(FBCON, "1")
    with Console(display.board, 0) as console:
        console.write("back")
        assert display.after().lit == console.dots("back")


def test_without_it_the_console_can_move_to_a_later_monitor(boot):
    display = alone(boot(HEADLESS), OPEN)
    monitor(display.board, True)
    move_console(display.board, 1)
    assert hdmi_has_the_console(display.board, 1) and keeps_a_picture(display)
