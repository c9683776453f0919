# SPDX-License-Identifier: GPL-2.0-only
"""The shell recipes, setup and detect, on a board with Debian's Python."""

import io

import pytest

from board.character import Character
from board.fbdev import NO_MONITOR
from board.host import ROOT
from board.lights import Plate
from board.machine import Setup
from board.panel import Panel
from board.userland import furnish, wait_until, with_systemd
from display import trimmed
from install import manual

pytestmark = pytest.mark.clients

LCD = Character.on_backpack()
PLATE = Plate(name="plate")
PANEL = Panel()
TURNED = Panel("turned", chip_select=1, dc=5, reset=None)
CONFIG = ("dtoverlay=st7066-i2c-lcd,shutdown=keep",
          "dtoverlay=st7066-adafruit-plate,lcd2,no_keys",
          "dtoverlay=st7565-fb,lcd1",
          "dtoverlay=st7565-fb,spi0-1,dc_pin=5,no_reset,no_console,rotate=90,"
          "bits_per_pixel=1")


@pytest.fixture
def board(boot):
    board = furnish(boot(Setup(CONFIG, (LCD, PLATE, PANEL, TURNED), NO_MONITOR,
                               share=with_systemd())))
    board.load("pinctrl_mcp23s08_i2c", "leds_gpio", "st7066", "st7565fb")
    board.sleep(2)
    board.sh(r"printf '\f' | tee /dev/lcd /dev/lcd1 /dev/lcd2; sleep 1")
    yield board
    if board.usable:
        board.sh("killall -9 bash python3 monolcd", check=False)


def rows(board, seconds=0):
    board.sleep(seconds)
    return trimmed(LCD.glass(board))


def start(board, command, part=LCD):
    """In the background, until something shows."""
    board.bash(f"({command}\n) &")
    wait_until(board, lambda: any(trimmed(part.glass(board))))
    board.sleep(1)


def test_two_programs_and_the_status(board):
    start(board, "monolcd status --rows 3-4")
    board.bash(manual.recipe("Two programs on one display") * 2)
    assert [row[:14] for row in rows(board, 5)[:2]] == ["Radio Paradise",
                                                        "Volume 40"]
    assert rows(board)[3].startswith("no network")


def put_picture(board, image, kind="PNG", path="/tmp/picture", **options):
    data = io.BytesIO()
    image.save(data, kind, **options)
    board.put(path, data.getvalue())


def box(left, top, right, bottom):
    return {(x, y) for x in range(left, right) for y in range(top, bottom)}


def test_print_with_line_buffering_blanks_nothing(board):
    board.put("/dev/lcd", "\fa\nb\nc\nd 1")
    board.control(LCD, "film")
    board.sh(r"""python3 -c 'lcd = open("/dev/lcd", "w", buffering=1)
for row in "\fa", "b", "c", "d 2": print(row, file=lcd)'""")
    assert [trimmed(frame) for frame in LCD.film(board)] == [
        ["a", "b", "c", f"d {number}"] for number in (1, 2)]


def test_detect_beside_a_working_display(board):
    board.load("i2c_dev")
    assert "0x27: /dev/lcd has it, and it answers" in board.sh(
        "monolcd detect")


def test_setup_on_a_full_partition(board):
    line, = board.sh("""mkdir /card; mount -t tmpfs -o size=64k card /card
        echo a=1 >/card/config.txt; cat /dev/zero >/card/filler 2>&-
        ! monolcd setup --yes --model pi4 --config /card/config.txt \
            st7066-lcd"""
                     ).splitlines()
    assert "No space left" in line
    assert board.sh("cd /card; ls; cat *.txt") == "config.txt\nfiller\na=1\n"


def test_a_menu_on_the_plate(board):
    """Without gpio_keys_polled, which Raspberry Pi OS lacks."""
    assert not board.exists("/sys/module/gpio_keys_polled")
    board.sh("mkdir -p /examples")
    board.put("/examples/plate-menu",
              (ROOT / "examples/plate-menu").read_text())
    # The program uses /dev/lcd, and the plate is the board's third display.
    board.put("/tmp/menu", "mount -o bind /dev/lcd2 /dev/lcd; exec "
              + manual.recipe("A menu on the plate"))
    start(board, "exec >/tmp/choice; unshare -m sh /tmp/menu", PLATE)
    wait_until(board, lambda: "Clock" in PLATE.glass(board).text[1])
    assert trimmed(PLATE.glass(board)) == ["▶ Radio", " Clock"]
    for button in "down", "down", "up", "select":
        for held in [button], []:
            PLATE.hold(board, *held)
            board.sleep(0.5)
    wait_until(board, lambda: board.get("/tmp/choice"))
    assert board.get("/tmp/choice") == b"Clock\n"


def test_a_last_message(board):
    board.put("/tmp/last", manual.recipe("A last message"))
    board.sh("/tmp/last")
    board.shut_down()
    assert rows(board, 6) == ["Safe to unplug"]
