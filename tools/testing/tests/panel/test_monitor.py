# SPDX-License-Identifier: GPL-2.0-only
"""Who gets the console when a panel and a monitor race, under Debian's udev.

Linux remembers where consoles have been, so each test boots its own board.
"""

from dataclasses import replace

import pytest

from board.fbdev import monitor, move_console
from board.panel import Panel
from board.userland import furnish, with_systemd
from panel.rig import attach, wall
from panel.test_headless import hdmi_has_the_console, keeps_a_picture

pytestmark = pytest.mark.clients

# The board's clock may leap while the share is read.
START_UDEV = """set -e
mkdir -p /run /etc/udev/rules.d
ln -s /usr/bin/udevadm /bin
cp /installed/udev/rules.d/* /etc/udev/rules.d
printf 'root:x:0:\\nvideo:x:44:\\n' >/etc/group
for rules in /lib/udev/rules.d/*; do
    ln -s /dev/null /etc/udev/rules.d/${rules##*/}
done
/lib/systemd/systemd-udevd --daemon --event-timeout=1000000
"""
SETTLE = "udevadm settle --timeout=1000000"


def start(boot, properties, cmdline=""):
    """A Pi just after vc4 has removed the firmware's frame buffer."""
    setup = wall([(Panel(), properties)])
    board = furnish(boot(replace(setup, cmdline=cmdline, share=with_systemd()),
                         fresh=True))
    board.sh(START_UDEV)
    return board


def panel_appears(board):
    display = attach(board, board.setup.parts[0])
    board.sh(SETTLE)
    return display


def monitor_appears(board):
    monitor(board, True)
    board.sh(SETTLE)


def replay_events(board):
    board.sh(f"udevadm trigger -c add -s graphics; {SETTLE}")


def has_the_console(display):
    display.board.put("/dev/tty1", "\033c\033[?25l")
    return not keeps_a_picture(display)


def show(board):
    """Return what "monolcd show" prints."""
    board.put("/tmp/dot.pbm", "P1 1 1 0\n")
    return board.sh("monolcd show /tmp/dot.pbm")


def test_without_text_the_console_leaves_the_panel(boot):
    board = start(boot, "")
    monitor(board, False)
    display = panel_appears(board)
    board.put("/dev/tty1", "login: ")
    assert display.number == 0 and display.after().lit
    monitor_appears(board)
    assert display.after().lit == set()
    assert hdmi_has_the_console(board, 1) and keeps_a_picture(display)
    assert board.sh("readlink /dev/fb-st7565") == "fb0\n"
    assert "add ,text" in board.sh("! monolcd status")

    move_console(board, 0, console=2)
    assert show(board) == ""
    move_console(board, 0)
    replay_events(board)
    assert has_the_console(display)
    line, = show(board).splitlines()
    assert "the console draws on this panel" in line and ",no_console" in line


def test_with_text_the_monitor_gets_the_console(boot):
    board = start(boot, "sitronix,text-device;")
    monitor(board, False)
    display = panel_appears(board)
    display.write("\fmine")
    monitor_appears(board)
    assert display.number == 0 and hdmi_has_the_console(board, 1)
    assert display.rows == ["mine"]


def test_the_parameter_console_holds_at_either_number(boot):
    board = start(boot, "sitronix,console;")
    board.sh("udevadm control --stop-exec-queue")
    display = attach(board, board.setup.parts[0])
    monitor(board, False)
    board.sh(f"udevadm control --start-exec-queue; {SETTLE}")
    assert display.number == 1 and has_the_console(display)
    monitor_appears(board)
    assert has_the_console(display) and not hdmi_has_the_console(board, 0)

    display.unbind()
    monitor(board, False)
    display.bind()
    monitor_appears(board)
    assert display.number == 0 and has_the_console(display)


def test_a_map_on_the_kernels_command_line_holds(boot):
    board = start(boot, "", "fbcon=font:VGA8x8,map:0")
    monitor(board, False)
    display = panel_appears(board)
    monitor_appears(board)
    assert has_the_console(display)
