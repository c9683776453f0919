# SPDX-License-Identifier: GPL-2.0-only
"""show and big with the real drivers, judged by the models' dots.

test_commands.py has what needs no kernel.
"""

import pytest
from PIL import Image, ImageDraw

from board import userland
from board.character import Character
from board.fbdev import NO_MONITOR
from board.i2c import I2cBus
from board.machine import Setup
from board.panel import Panel
from board.userland import wait_until
from command.test_recipes import box, put_picture
from display import Display, trimmed
from install import manual
from monolcd.pictures import block_digits
from pictures.material import bounds, encoded, shapes

pytestmark = pytest.mark.clients

LCD = Character.on_backpack()
SMALL = Character.on_backpack(0x26, name="small", columns=16, rows=2)
PANEL = Panel()
TURNED = Panel("turned", chip_select=1, dc=5, reset=None)
CONFIG = ("dtoverlay=st7066-i2c-lcd",
          "dtoverlay=st7565-fb,lcd1",
          "dtoverlay=st7066-i2c-lcd,addr=0x26,16x2,lcd2",
          "dtoverlay=st7565-fb,spi0-1,dc_pin=5,no_reset,no_console,rotate=90,"
          "bits_per_pixel=1,dark_dots")
# Python takes seconds to start here, so one process runs many commands. Each
# arrives as a list of words and a path for its output.
SERVER = """
import ast, os, sys
from monolcd.cli.main import main
while True:
    with open("/tmp/command") as pipe:
        sys.argv, output = ast.literal_eval(pipe.read())
    with open(output, "w") as file, open("/tmp/errors", "w") as errors:
        os.dup2(file.fileno(), 1)
        os.dup2(errors.fileno(), 2)
    try:
        status = main()
    except SystemExit as usage_error:
        status = usage_error.code
    with open("/tmp/status", "w") as pipe:
        print(status, file=pipe)
"""
AS_NOBODY = """
import os, sys
from monolcd.cli.commands import big
from monolcd.cli.main import main
os.setgroups([]), os.setgid(65534), os.setuid(65534)
assert not os.access("/dev/lcd2", os.W_OK)
sys.argv = ["monolcd", "big", "21.5°C"]
sys.exit(main())
"""


@pytest.fixture
def board(boot):
    board = userland.furnish(boot(Setup(
        CONFIG, (LCD, PANEL, SMALL, TURNED), NO_MONITOR,
        share=userland.share())))
    if not board.exists("/tmp/server"):
        board.load("st7066", "st7565fb")
        board.put("/tmp/server", SERVER)
        board.sh("mkfifo /tmp/command /tmp/status; python3 /tmp/server &")
        board.sleep(2)
    board.sh(r"printf '\f' | tee /dev/lcd /dev/lcd1 /dev/lcd2; sleep 1")
    yield board
    if board.usable:
        board.sh("killall -9 bash monolcd", check=False)


def monolcd(board, *words, output="/dev/null", status=0):
    """Run the command, and return the lines of its standard error."""
    board.put("/tmp/command", repr((["monolcd", *words], output)))
    ended = int(board.get("/tmp/status"))
    errors = board.get("/tmp/errors").decode()
    assert ended == status, errors
    return errors.splitlines()


def lit(board):
    return PANEL.glass(board).lit


def lit_by_text(board, text):
    monolcd(board, "show", "--text", text)
    return lit(board)


def start(board, command, condition):
    board.bash(f"({command}\n) 2>/tmp/background &")
    wait_until(board, condition)


def pattern(rows):
    """Which cells are in use. The model has no names for the blocks."""
    return [[cell != " " for cell in row.rstrip()] for row in rows]


def big_pattern(text, height, **options):
    return pattern(block_digits.render(text, height, **options))


def test_the_first_example(board):
    put_picture(board, Image.new("1", (64, 64), 1), path="/picture.png")
    picture, text = manual.recipe("Pictures and large text").splitlines()
    board.sh(picture)
    assert lit(board) == box(32, 0, 96, 64)
    board.sh(text)
    # Ten letters and a comma, in two lines
    assert len(shapes(lit(board))) == 11
    assert bounds(lit(board))[3] - bounds(lit(board))[1] > 56


def test_another_depth_and_rotation_with_dark_dots(board):
    art = Image.new("L", (64, 128), 60)
    art.paste(200, (0, 0, 64, 10))
    put_picture(board, art)
    device = f"/dev/fb{Display(board, TURNED).number}"
    for options in [], ["--invert"]:
        monolcd(board, "show", *options, "/tmp/picture", device)
        assert TURNED.glass(board).lit == box(0, 0, 118, 64)
    Display(board, TURNED).set("invert", 1)
    monolcd(board, "show", "/tmp/picture", device)
    assert TURNED.glass(board).lit == box(0, 0, 118, 64)
    Display(board, TURNED).set("invert", 0)
    monolcd(board, "show", "--text", "HHH", device)
    left, top, right, bottom = bounds(TURNED.glass(board).lit)
    assert bottom - top > 54 and right - left < 30 and not lit(board)


def test_text_above_a_graph(board):
    graph = Image.new("1", (128, 48))
    ImageDraw.Draw(graph).rectangle((0, 40, 127, 47), fill=1)
    put_picture(board, graph, path="/graph.png")
    recipe = manual.recipe("Text above a graph").replace("lcd\n", "lcd1\n")
    board.bash(recipe + recipe.splitlines()[1].replace("21", "22"))
    assert PANEL.glass(board).text[0].rstrip() == "Outside 22°C"
    assert lit(board) - box(0, 0, 128, 8) == box(0, 56, 128, 64)


def test_rows_leave_room_for_a_footer(board):
    board.put("/dev/lcd1", "head\nreplaced\x1b[8Hfoot")
    outside = lit(board) - box(0, 8, 128, 56)
    put_picture(board, Image.new("L", (8, 8), 255))
    monolcd(board, "show", "--rows", "2-7", "/tmp/picture")
    assert lit(board) == outside | box(40, 8, 88, 56)
    monolcd(board, "show", "--rows", "2-7", "--text", "H")
    assert bounds(lit(board) - outside)[1::2] == pytest.approx((8, 56), abs=1)
    assert board.get("/dev/lcd1").split() == [b"head", b"foot"]


def test_the_clock_fills_the_panel_and_survives_a_bus_failure(board):
    before, after = lit_by_text(board, "12:45"), lit_by_text(board, "12:46")
    assert bounds(before)[2] - bounds(before)[0] > 115
    assert before ^ after < box(96, 0, 128, 64)
    board.put("/dev/lcd1", "\f")
    wait_until(board, lambda: not lit(board))
    start(board, manual.recipe("A clock that fills the panel"),
          lambda: lit(board))
    board.sh("date -s '2026-03-01 12:45:50'; sleep 3")
    assert lit(board) == before
    # The minute changes meanwhile. An unchanged picture would not use the bus.
    PANEL.control_bus(board, "dead")
    board.sleep(12)
    assert lit(board) == before
    PANEL.control_bus(board, "well")
    board.sleep(10)
    assert lit(board) == after
    message, = board.get("/tmp/background").decode().splitlines()
    assert "does not answer" in message


def test_a_clock_with_the_date_under_it(board):
    wanted = lit_by_text(board, "12:45\tSun 01 Mar")
    board.put("/dev/lcd1", "\f")
    wait_until(board, lambda: not lit(board))
    start(board, manual.recipe("A clock with the date under it"),
          lambda: lit(board))
    board.sh("date -s '2026-03-01 12:45:00'; sleep 3")
    assert lit(board) == wanted


def test_an_animation_keeps_its_pace_on_a_slow_bus(board):
    frames = [Image.new("L", (128, 64)) for _ in range(32)]
    for number, frame in enumerate(frames):
        frame.paste(255, (4 * number, 0, 4 * number + 4, 64))
    board.put("/tmp/film", encoded(frames[0], "GIF", save_all=True,
                                   append_images=frames[1:], duration=50))
    hint, = monolcd(board, "show", "/tmp/film")
    assert "--play" in hint and lit(board) == box(0, 0, 4, 64)

    def seconds_for(*options):
        started, _ = board.clock()
        monolcd(board, "show", *options, "/tmp/film")
        return (board.clock()[0] - started) / 1e9

    PANEL.control_bus(board, "slow 10000")
    # The panel already shows the first frame, so this sends nothing.
    overhead = seconds_for()
    playing = seconds_for("--play") - overhead
    assert lit(board) == box(124, 0, 128, 64)
    one_frame = seconds_for() - overhead
    PANEL.control_bus(board, "well")
    assert 1.5 <= playing < 2.4 < 32 * one_frame


def test_a_large_clock_survives_a_bus_failure(board):
    def shown():
        return pattern(trimmed(LCD.glass(board)))

    start(board, manual.recipe("A clock on a character module"),
          lambda: any(shown()))
    board.sh("date -s '2026-03-01 12:45:55'; sleep 3")
    assert shown() == big_pattern("12:45", 2)
    board.control(I2cBus(), "dead")
    board.sleep(4)
    board.control(I2cBus(), "alive")
    board.sleep(10)
    assert shown() == big_pattern("12:46", 2)
    assert b"does not answer" in board.get("/tmp/background")


def test_the_example_of_big(board):
    board.bash(manual.recipe("monolcd big"))
    assert pattern(LCD.glass(board).text) == big_pattern("12:45", 4)


def test_big_after_an_echo_and_as_another_user(board):
    """The shell opens the device, which the user of big may not open."""
    board.sh("echo Hello > /dev/lcd2")
    monolcd(board, "big", "12:45", output="/dev/lcd2")
    assert pattern(SMALL.glass(board).text) == big_pattern("12:45", 2)
    board.put("/tmp/as-nobody.py", AS_NOBODY)
    board.sh("echo Hello > /dev/lcd2; python3 /tmp/as-nobody.py > /dev/lcd2")
    assert pattern(SMALL.glass(board).text) == big_pattern(
        "21.5°C", 2, small_unit=True)


def test_show_takes_either_device_of_a_panel_and_no_other(board):
    monolcd(board, "show", "--text", "H", "/dev/lcd1")
    assert len(shapes(lit(board))) == 1
    line, = monolcd(board, "show", "--text", "a", "/dev/lcd", status=1)
    assert "is no graphic panel" in line
