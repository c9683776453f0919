# SPDX-License-Identifier: GPL-2.0-only
"""show, big and the recipes of pictures.md, judged by the models' dots."""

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
from pictures.material import (ALL_DOTS, bounds, encoded, qrencode, scan,
                               shapes, unpacked)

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


def test_a_black_logo_on_a_transparent_ground(board):
    logo = Image.new("RGBA", (48, 48))
    logo.paste("black", (0, 0, 24, 48))
    put_picture(board, logo)
    board.sh("cat /tmp/picture | monolcd show -")
    assert lit(board) == box(40, 8, 64, 56)


def test_a_photograph_is_turned_fitted_and_dithered(board):
    exif = Image.Exif()
    exif[0x112] = 6
    put_picture(board, Image.linear_gradient("L").resize((800, 400)), "JPEG",
                exif=exif)
    monolcd(board, "show", "/tmp/picture", "/dev/lcd1")
    shown = lit(board)
    assert shown < box(48, 0, 80, 64)
    assert [len(shown & box(x, 0, x + 8, 64)) / 512 for x in range(48, 80, 8)
            ] == pytest.approx([7 / 8, 5 / 8, 3 / 8, 1 / 8], abs=0.04)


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


def test_large_text_respects_row_and_invert(board):
    board.put("/dev/lcd1", "one\ntwo\nthree")
    above, below = lit(board) & box(0, 0, 128, 16), box(0, 16, 128, 64)
    monolcd(board, "show", "--row", "3", "--text", "H")
    letter = lit(board) - above
    assert above < lit(board) and len(shapes(letter)) == 1
    assert bounds(letter)[1::2] == pytest.approx((16, 64), abs=1)
    monolcd(board, "show", "--row", "3", "--invert", "--text", "H")
    assert lit(board) == above | (below - letter)


def test_rows_leave_room_for_a_footer(board):
    board.put("/dev/lcd1", "head\nreplaced\x1b[8Hfoot")
    outside = lit(board) - box(0, 8, 128, 56)
    put_picture(board, Image.new("L", (8, 8), 255))
    monolcd(board, "show", "--rows", "2-7", "/tmp/picture")
    assert lit(board) == outside | box(40, 8, 88, 56)
    monolcd(board, "show", "--rows", "2-7", "--text", "H")
    assert bounds(lit(board) - outside)[1::2] == pytest.approx((8, 56), abs=1)
    assert board.get("/dev/lcd1").split() == [b"head", b"foot"]


@pytest.mark.parametrize("row", "13")
def test_a_qr_code_scans_on_light_and_on_dark_dots(board, row, tmp_path):
    text = "https://example.org"
    put_picture(board, qrencode(text))
    monolcd(board, "show", "--row", row, "/tmp/picture")
    assert scan(lit(board), tmp_path) == text
    monolcd(board, "show", "--row", row, "--invert", "/tmp/picture")
    assert scan(ALL_DOTS - lit(board), tmp_path) == text


def test_a_wifi_qr_code(board, tmp_path):
    files = unpacked("qrencode", "libqrencode4")
    board.put("/bin/qrencode", (files / "usr/bin/qrencode").read_bytes())
    board.put("/lib/libqrencode.so.4",
              next(files.rglob("libqrencode.so.4")).read_bytes())
    board.bash(manual.recipe("A Wi-Fi QR code"))
    assert scan(lit(board), tmp_path) == (
        "WIFI:T:WPA;S:My network;P:my password;;")


def test_a_title_in_japanese(board):
    font = next(unpacked("fonts-wqy-microhei").rglob("*.ttc"))
    board.sh("mkdir -p /usr/local/share/fonts")
    board.put("/usr/local/share/fonts/cjk.ttc", font.read_bytes())
    board.bash(manual.recipe("A title in Japanese"))
    board.sh("rm /usr/local/share/fonts/cjk.ttc")
    # Five different characters, where boxes would be all alike
    cells = [lit(board) & box(x, 0, x + 25, 64) for x in range(1, 126, 25)]
    assert min(map(len, cells)) > 80 and len(set(map(len, cells))) == 5


def test_a_live_graph(board):
    board.put("/graph.py", manual.recipe("A live graph"))
    board.sh("(echo none; seq 0 9 63; seq 54 -9 0) | python3 /graph.py")
    assert len(shapes(lit(board))) == 1
    assert {(0, 63), (7, 0), (14, 63)} < lit(board) < box(0, 0, 15, 64)


def test_from_python(board):
    put_picture(board, Image.new("1", (64, 64), 1), path="/picture.png")
    board.put("/example.py", manual.recipe("From Python", "pictures.md"))
    board.sh("python3 /example.py")
    shown = lit(board)
    monolcd(board, "show", "--row", "5", "--font", "sans:bold", "--text",
            "21.5°C")
    assert shown == lit(board)
    assert shown & box(0, 0, 128, 32) == box(32, 0, 96, 32)
    assert len(shapes(shown & box(0, 32, 128, 64))) == 6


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


def test_a_stream_goes_on_after_a_line_without_a_font(board):
    wanted = lit_by_text(board, "ok")
    board.sh("mkfifo /tmp/lines")
    start(board, "monolcd show --text - </tmp/lines", lambda: True)
    with board.open("/tmp/lines") as lines:
        lines.write("สวัสดี\n".encode())
        wait_until(board, lambda: lit(board) != wanted)
        lines.write(b"ok\n")
        wait_until(board, lambda: lit(board) == wanted)
    message, = board.get("/tmp/background").decode().splitlines()
    assert message.endswith("sudo apt install fonts-noto-core")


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


@pytest.mark.parametrize("words, cause", [
    ("/bin/busybox", "is no picture"),
    ("/dev/zero", "over 32 MiB"),
    ("/tmp/picture", "over 25 million pixels"),
    ("/tmp/drawing.svg", "rsvg-convert /tmp/drawing.svg | monolcd show -"),
    ("/tmp/nothing", "No such file"),
    ("--row 9 --text a", "must be 1 to 8"),
    ("--rows 3-9 --text a", "from 1 to 8"),
    ("--text a /dev/lcd", "is no graphic panel"),
    ("--text สวัสดี", "fonts-noto-core"),
    ("--size 99 --text Hello", "does not fit")])
def test_an_error_is_one_line_and_the_panel_stays(board, words, cause):
    if "million" in cause:
        put_picture(board, Image.new("1", (6000, 5000)))
    board.put("/tmp/drawing.svg", "<svg/>")
    board.put("/dev/lcd1", "before")
    line, = monolcd(board, "show", *words.split(), status=1)
    assert cause in line and trimmed(PANEL.glass(board)) == ["before"]


@pytest.mark.parametrize("words", ["", "--size 9 file", "--play --text a",
                                   "--text two more words"])
def test_wrong_usage(board, words):
    assert "error" in monolcd(board, "show", *words.split(), status=2)[-1]


def test_without_pillow(board):
    line, = board.sh("! python3 -S /bin/monolcd show file").splitlines()
    assert "python3-pil" in line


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


def test_big_takes_the_largest_size_that_fits(board):
    monolcd(board, "big", "23:59:58", output="/dev/lcd1")
    assert trimmed(PANEL.glass(board)) == ["23:59:58"]
    monolcd(board, "big", "--height", "4", "21.5°C", output="/dev/lcd")
    assert pattern(trimmed(LCD.glass(board))) == big_pattern(
        "21.5°C", 4, small_unit=True)
    monolcd(board, "big", "--height", "4", "1013.2", output="/dev/lcd")
    assert pattern(trimmed(LCD.glass(board))) == big_pattern("1013.2", 2)


@pytest.mark.parametrize("text", ("21.5°C", "-12.5°C"))
def test_the_unit_becomes_small_before_the_digits(board, text):
    monolcd(board, "big", text, output="/dev/lcd2")
    top, bottom = SMALL.glass(board).text
    assert bottom.rstrip().endswith("°C")
    digits = [top, bottom.replace("°C", "")]
    assert pattern(digits) == big_pattern(text[:-2], 2)


def test_big_replaces_its_rows_wherever_the_cursor_is(board):
    board.sh("echo Hello > /dev/lcd2")
    monolcd(board, "big", "12:45", output="/dev/lcd2")
    assert pattern(SMALL.glass(board).text) == big_pattern("12:45", 2)
    monolcd(board, "big", "12:45", output="/dev/lcd")
    monolcd(board, "big", "7", output="/dev/lcd")
    board.sh("echo below > /dev/lcd")
    *digits, below = trimmed(LCD.glass(board))
    assert (pattern(digits), below) == (big_pattern("7", 2), "below")
    monolcd(board, "big", "--row", "3", "8", output="/dev/lcd")
    assert pattern(LCD.glass(board).text) == (big_pattern("7", 2)
                                              + big_pattern("8", 2))
    line, = monolcd(board, "big", "--row", "3", "8", output="/dev/lcd2",
                    status=1)
    assert "must be 1 to 2" in line


def test_big_cuts_no_number(board):
    monolcd(board, "big", "Freezer drawer -18°C", output="/dev/lcd2")
    assert trimmed(SMALL.glass(board)) == ["Freezer drawer", "-18°C"]


@pytest.mark.parametrize("text", ("-5°C", "--", "-inf", "--help"))
def test_text_may_look_like_an_option(board, text):
    shown = lit_by_text(board, text)
    assert shown and shown == lit_by_text(board, " " + text)


@pytest.mark.parametrize("text", ["8:36 PM", " 8:36 PM"])
def test_a_time_with_pm_fits_a_16x2(board, text):
    monolcd(board, "big", "--height", "4", text, output="/dev/lcd2")
    rows = trimmed(SMALL.glass(board))
    assert pattern(rows) == big_pattern("8:36 PM", 2)
    assert rows[1].endswith(" PM")
