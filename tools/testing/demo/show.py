# SPDX-License-Identifier: GPL-2.0-only
"""make demo: run commands on a board with every module, and show the results.

Each command is printed, and then run in the board's bash as it is printed.
"""

import os
from typing import NamedTuple

from board import host, picture, userland

from . import artwork
from .demo_board import ENVIRONMENT, FONT, DemoBoard, Snapshot, as_text

FOLDER = host.BUILD / "demo"
PIN_PARAMETERS = ("pin_d4", "pin_d5", "pin_d6", "pin_d7", "pin_en", "pin_rs")


def pins_from(first_gpio: int) -> str:
    """Return a line that puts a character module on six GPIOs in a row."""
    return "dtparam=" + ",".join(
        f"{name}={gpio}"
        for gpio, name in enumerate(PIN_PARAMETERS, first_gpio))


# The board has 64 GPIOs, and so room for more displays than a Pi has.
CONFIG = ("dtoverlay=st7066-lcd,lcd-020n004b",
          "dtoverlay=st7066-lcd,lcd1,ah2004a", pins_from(30),
          "dtoverlay=st7066-lcd,lcd2,pc2004lrs", pins_from(36),
          "dtoverlay=st7066-lcd,lcd3,lcd-012n002a", pins_from(42),
          "dtoverlay=st7565-fb",
          "dtoverlay=st7565-fb,spi1-0,dc_pin=50,reset_pin=51,text")
PANEL, TEXT_PANEL = "spi0-0", "spi1-0"

# From Documentation/pictures.md
CLOCK_RECIPE = ("while sleep 1; do date '+%H:%M%t%a %d %b'; done "
                "| monolcd show --text -")
RPLCD_PROGRAM = """\
from RPLCD.i2c import CharLCD

lcd = CharLCD("PCF8574", 0x27, cols=20, rows=4)
lcd.create_char(0, (0, 10, 31, 31, 31, 14, 4, 0))
lcd.write_string("Written for RPLCD")
lcd.cursor_pos = (2, 0)
lcd.write_string("and not changed \\x00")
"""


class Step(NamedTuple):
    """Some commands, and the displays to show after them."""

    # One to a line. If the last ends in "&", it is stopped after the step.
    commands: str
    # The name of each picture to save, and the display that it is of
    pictures: dict[str, str]
    # Commands in the background go on into the next step.
    keeps_running: bool = False
    # A text that one of them must show before the pictures are taken
    awaited_text: str = ""


STEPS = (
    Step(r"""
echo 'Hello, world!' > /dev/lcd
echo "Linux $(uname -r | cut -d. -f1,2) $(uname -m)" > /dev/lcd
echo 'Crème brûlée  4,50 €' > /dev/lcd
echo '±0.5 µA → 10 kΩ' > /dev/lcd
printf 'Köln    21°C ███▌\nМосква  12°C ██\n' > /dev/lcd1
printf 'Αθήνα   33°C █████▌\nŁódź    18°C ███\n' > /dev/lcd1
printf 'CPU  ▁▁▃▅▇█▇▅▃▁▃ 42%%\nDisk ███████▌    68%%\n' > /dev/lcd2
printf '↑ 1.2\e[0 H↓ 38 M/s\e[4 H\nC:\\logs\e[2 H' > /dev/lcd2
printf 'Año nuevo\n23:59:5\e[LC' > /dev/lcd3
""", {"lcd-020n004b": "lcd", "ah2004a": "lcd1", "pc2004lrs": "lcd2",
      "lcd-012n002a": "lcd3"}),
    Step(r"""
printf '\e[7m%-21s\e[m\n' ' Weather' > /dev/lcd4
echo 'Привет, 21°C' > /dev/lcd4
printf 'Ветер ↑ 3 м/с\nΑθήνα 33°C  Łódź 18°C' > /dev/lcd4
monolcd show --row 5 graph.png /dev/fb-st7565-spi1.0
""", {"ge-o12864a1-text": TEXT_PANEL}),
    Step(rf"""
chvt 2; setfont {FONT}
(echo '$ cat /proc/fb'; cat /proc/fb; echo '$ ls /dev/lcd*') > /dev/tty2
(ls /dev/lcd* | xargs -n 2; printf '$ ') > /dev/tty2
""", {"ge-o12864a1-console": PANEL}),
    Step("""
chvt 1; echo ordered > /sys/bus/spi/devices/spi0.0/dither
cat planet.rgb565 > /dev/fb-st7565
""", {"ge-o12864a1-picture": PANEL}),
    Step("""
cat old_program.py
python3 -m monolcd.compat old_program.py
""", {"rplcd": "lcd"}),
    Step(r"""
printf '\f' > /dev/lcd2; monolcd big --height 4 12:45 > /dev/lcd2
monolcd status /dev/lcd1 &
""", {"status": "lcd1", "clock": "lcd2"}, keeps_running=True),
    Step("monolcd message --for 3 'The backup is done' /dev/lcd1 &",
         {"message": "lcd1"}, keeps_running=True, awaited_text="The backup"),
    Step("sleep 3", {"status-again": "lcd1"}),
    Step("monolcd status /dev/lcd4 &", {"panel-status": TEXT_PANEL}),
    Step(f"{CLOCK_RECIPE} &", {"panel-clock": PANEL}),
)
# The pictures that modules.png shows side by side, in rows of three
OVERVIEW = ("lcd-020n004b", "ah2004a", "pc2004lrs",
            "lcd-012n002a", "panel-status", "ge-o12864a1-picture",
            "status", "clock", "panel-clock")
# Long enough for any screen to reach its display, in the board's time
SETTLING_SECONDS = 0.5


def _appearances(board: DemoBoard) -> list[object]:
    return [snapshot.appearance for snapshot in board.snapshots().values()]


def _run(board: DemoBoard, command: str) -> None:
    """Run a command. Wait for one in the background to change a display."""
    print(f"$ {command}", flush=True)
    script = f"export {ENVIRONMENT}; cd; set -o pipefail\n{command}"
    if not command.endswith("&"):
        print(board.bash(script), end="")
        return
    board.sleep(SETTLING_SECONDS)
    before = _appearances(board)
    # With job control on, the command gets a process group of its own.
    board.bash(f"set -m; {script}\njobs -p >>/run/background")
    userland.wait_until(board, lambda: _appearances(board) != before)


def perform(board: DemoBoard, step: Step) -> dict[str, Snapshot]:
    """Run a step, print its displays, and return them by picture name."""
    for command in step.commands.strip().splitlines():
        _run(board, command)
    if step.awaited_text:
        userland.wait_until(board, lambda: any(
            step.awaited_text in row for snapshot in board.snapshots().values()
            for row in snapshot.screen.text))
    board.sleep(SETTLING_SECONDS)
    now = board.snapshots()
    if board.exists("/run/background") and not step.keeps_running:
        # Some may have ended by themselves.
        board.bash("kill -- $(sed s/^/-/ /run/background); rm /run/background")
    snapshots = {name: now[display] for name, display in step.pictures.items()}
    print(as_text(list(snapshots.values())))
    return snapshots


def main() -> None:
    """Run the steps, and save their pictures."""
    snapshots: dict[str, Snapshot] = {}
    with DemoBoard(CONFIG) as board:
        board.put("/root/planet.rgb565", artwork.as_rgb565(artwork.planet()))
        board.put("/root/graph.png", artwork.as_png(artwork.graph()))
        board.put("/root/old_program.py", RPLCD_PROGRAM)
        for step in STEPS:
            snapshots |= perform(board, step)
        board.check()

    pictures = {name: snapshot.picture()
                for name, snapshot in snapshots.items()}
    overview = picture.sheet([pictures[name] for name in OVERVIEW], 3)
    pictures["modules"] = overview.reduce(2)
    FOLDER.mkdir(exist_ok=True)
    for name, image in pictures.items():
        image.save(FOLDER / f"{name}.png")
    host.say(f"Pictures of the modules are in {os.path.relpath(FOLDER)}/; "
             "try your own commands with make shell")


if __name__ == "__main__":
    host.main(main)
