# SPDX-License-Identifier: GPL-2.0-only
"""make shell: a prompt on the board, or a script from standard input."""

import argparse
import contextlib
import os
import re
import shutil
import sys
import termios
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from board import devicetree, host
from board.machine import HOST_FOLDER
from monolcd.cli.setup.bootconfig.checker import check_lines
from monolcd.cli.setup.bootconfig.configtxt import Config
from monolcd.cli.setup.bootconfig.lines import Line
from monolcd.cli.setup.hardware.models import VIRTUAL_BOARD

from .demo_board import FONT, DemoBoard
from .viewer import Viewer

DEFAULT = ["dtparam=i2c_arm=on", "dtoverlay=st7066-lcd", "dtoverlay=st7565-fb"]
# The parameters of the Pi itself that the board follows
BASE_PARAMETERS = ("i2c_arm", "i2c_arm_baudrate")
LINE_START = "(?:dtoverlay|dtparam)="

WELCOME = f"""
Each display is shown whenever a command changes it. Try:
    echo 'Grüße, 21°C' > /dev/lcd
    monolcd big 12:45 > /dev/lcd
    monolcd test
    chvt 2; setfont {FONT}; uptime > /dev/tty2
"glass" shows all displays, "glass watch" follows them, and "exit" leaves.
{HOST_FOLDER} is your folder {{folder}}, read-only.
"""
# Without -f these commands send a signal to init, and the board has none.
FORCED_SHUTDOWN = "; ".join(f"{name}() {{ command {name} -f; }}"
                            for name in ("halt", "poweroff", "reboot"))
PROMPT = r"PS1='$(glass changed >&2)board:\w\$ '"


def _lines_of_file(path: Path) -> list[Line]:
    try:
        config = Config(path)
    except host.Failure as failure:
        raise host.Failure(f"{failure}; CONFIG is a file, or lines such "
                           "as dtoverlay=st7066-lcd") from None
    for finding in config.findings:
        host.say(str(finding))
    return config.lines


def _lines_of(arguments: list[str]) -> list[Line]:
    """Each argument is a file, or lines with spaces between them."""
    lines: list[Line] = []
    for argument in map(str.strip, arguments):
        if re.match(LINE_START, argument):
            for text in re.split(rf"\s+(?={LINE_START})", argument):
                lines.append(Line(text, len(lines) + 1,
                                  length=len(text.encode())))
        elif argument:
            lines += _lines_of_file(Path(argument).expanduser())
    return lines


def configuration(arguments: list[str]) -> list[str]:
    """Check the user's lines, and return those that the board can follow."""
    if not any(arguments):
        return DEFAULT
    lines = _lines_of(arguments)
    # A Pi's file may set more of its own parameters than the board has.
    from_a_file = any(line.file for line in lines)
    report = check_lines(lines, VIRTUAL_BOARD, [devicetree.overlays()],
                         () if from_a_file else BASE_PARAMETERS)
    if report.findings:
        raise host.Failure("\n".join(map(str, report.findings)))

    settings = [report.base_settings[name] for name in BASE_PARAMETERS
                if name in report.base_settings]
    kept = {}
    for display in report.displays:
        kept[display.line] = f"dtoverlay={display.name}"
        settings += display.settings
    for setting in settings:
        if setting.line in kept:
            kept[setting.line] += f",{setting.text}"
        else:
            kept[setting.line] = f"dtparam={setting.text}"
    for line in lines:
        if line not in kept and line.text.startswith("dt"):
            host.say(f"Leaving out {line.text}")
    return [kept[line] for line in lines if line in kept]


@contextlib.contextmanager
def terminal_restored() -> Iterator[None]:
    """Restore the terminal: QEMU makes it raw, and is killed in that state."""
    modes = termios.tcgetattr(0) if os.isatty(0) else None
    blocking = {fd: os.get_blocking(fd) for fd in (0, 1, 2)}
    try:
        yield
    finally:
        for fd, was_blocking in blocking.items():
            os.set_blocking(fd, was_blocking)
        if modes:
            termios.tcsetattr(0, termios.TCSADRAIN, modes)


def folder_to_share(argument: str) -> Path:
    """Return the folder that FOLDER names, or else the project's."""
    if not argument:
        return host.ROOT
    folder = Path(argument).expanduser()
    if not folder.is_dir():
        raise host.Failure(f"FOLDER must name a folder, and {folder} is none")
    return folder.resolve()


def _put_names_in_titles(board: DemoBoard) -> None:
    """The user needs a display's name for "glass NAME FAULT"."""
    for index, display in enumerate(board.displays):
        title = f"{display.part.name}: {display.look.title}"
        board.displays[index] = replace(
            display, look=replace(display.look, title=title))


def _run_prompt(board: DemoBoard, viewer: Viewer, start: str) -> int:
    columns, rows = shutil.get_terminal_size()
    board.put("/welcome", WELCOME.format(folder=board.setup.host_folder))
    board.put("/profile", "\n".join([
        start, f"stty cols {columns} rows {rows}", "glass", "cat /welcome",
        PROMPT]))
    viewer.serve("TERM=xterm cttyhack bash --rcfile /profile -i")
    return 0


def _run_script(board: DemoBoard, viewer: Viewer, start: str,
                script: bytes) -> int:
    # On one line, so that bash reports the script's own line numbers
    board.put("/script", f"exec </dev/null; {start}; ".encode() + script)
    return viewer.serve("bash /script")


def main() -> int:
    """Boot the board, and return the exit status of its script."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder", default="",
                        help=f"a folder to show on the board as {HOST_FOLDER}")
    parser.add_argument("config", nargs="*",
                        help="a config.txt, or its dtoverlay= lines")
    options = parser.parse_args()
    folder = folder_to_share(options.folder)
    config = configuration(options.config)
    for line in config:
        host.say(line)
    script = None if os.isatty(0) else sys.stdin.buffer.read()
    start = f"{FORCED_SHUTDOWN}; cd {HOST_FOLDER if options.folder else '/'}"

    with terminal_restored(), \
            DemoBoard(config, interactive=True, host_folder=folder) as board:
        _put_names_in_titles(board)
        viewer = Viewer(board)
        if script is None:
            status = _run_prompt(board, viewer, start)
        else:
            status = _run_script(board, viewer, start, script)
        last_changes = viewer.show_changed()
    print(last_changes, end="")
    return status


if __name__ == "__main__":
    host.main(main)
