# SPDX-License-Identifier: GPL-2.0-only
"""show, big and the recipes of pictures.md, on the simulated display."""

import io
import os
import shlex
import subprocess
import sys

import pytest
from PIL import Image

from board.host import ROOT
from command.test_recipes import box
from display import trimmed
from install import manual
from monolcd import Panel, TextDisplay
from monolcd.cli.commands import big, show
from monolcd.cli.main import main
from monolcd.pictures import block_digits, large_text
from monolcd.testing import terminal
from pictures.material import (ALL_DOTS, CJK, DEJAVU, PANEL_SIZE, bounds,
                               encoded, lit, qrencode, scan, shapes)

COMMAND = ROOT / "tools/bin/monolcd"


@pytest.fixture
def monolcd(monkeypatch, capsys, tmp_path):
    """Runs the command in tmp_path, and returns the lines of its errors."""
    def run(*words, data=b"", status=0):
        (tmp_path / "input").write_bytes(data)
        monkeypatch.setattr(sys, "argv", ["monolcd", *words])
        with open(tmp_path / "input") as file:
            monkeypatch.setattr(sys, "stdin", file)
            for module in big, show:
                monkeypatch.setattr(module, "STANDARD_INPUT", file.fileno())
            try:
                ended = main()
            except SystemExit as usage_error:
                ended = usage_error.code
        errors = capsys.readouterr().err
        assert ended == status, errors
        return errors.splitlines()

    monkeypatch.chdir(tmp_path)
    return run


@pytest.fixture
def panel(simulate, install):
    install(DEJAVU)
    return simulate("128x64")


def shown(panel):
    return lit(panel.image())


def large(text):
    return lit(large_text.draw(text, PANEL_SIZE))


def digits(text, height=2, **options):
    return [row.rstrip()
            for row in block_digits.render(text, height, **options)]


def test_a_black_logo_on_a_transparent_ground(monolcd, panel):
    logo = Image.new("RGBA", (48, 48))
    logo.paste("black", (0, 0, 24, 48))
    monolcd("show", "-", data=encoded(logo))
    assert shown(panel) == box(40, 8, 64, 56)


def test_a_photograph_is_turned_fitted_and_dithered(monolcd, panel):
    exif = Image.Exif()
    exif[0x112] = 6
    Image.linear_gradient("L").resize((800, 400)).save("a.jpg", exif=exif)
    monolcd("show", "a.jpg")
    dots = shown(panel)
    assert dots < box(48, 0, 80, 64)
    assert [len(dots & box(x, 0, x + 8, 64)) / 512 for x in range(48, 80, 8)
            ] == pytest.approx([7 / 8, 5 / 8, 3 / 8, 1 / 8], abs=0.04)


def test_large_text_respects_row_and_invert(monolcd, panel):
    TextDisplay().show("one\ntwo\nthree")
    above, below = shown(panel) & box(0, 0, 128, 16), box(0, 16, 128, 64)
    monolcd("show", "--row", "3", "--text", "H")
    letter = shown(panel) - above
    assert above < shown(panel) and len(shapes(letter)) == 1
    assert bounds(letter)[1::2] == pytest.approx((16, 64), abs=1)
    monolcd("show", "--row", "3", "--invert", "--text", "H")
    assert shown(panel) == above | (below - letter)


def test_the_library_draws_in_so_many_rows(panel):
    TextDisplay().write("head\nreplaced\x1b[8Hfoot")
    outside = shown(panel) - box(0, 8, 128, 56)
    Panel().show_picture(Image.new("L", (8, 8), 255), row=1, rows=6)
    assert shown(panel) == outside | box(40, 8, 88, 56)
    Panel().show_text("H", row=1, rows=6)
    letter = shown(panel) - outside
    assert bounds(letter)[1::2] == pytest.approx((8, 56), abs=1)
    assert "".join(panel.text).split() == ["head", "foot"]


@pytest.mark.parametrize("rows", (0, -1, 8))
def test_rows_that_the_panel_lacks_are_refused(panel, rows):
    with pytest.raises(ValueError, match="rows"):
        Panel().show_text("H", row=1, rows=rows)


@pytest.mark.parametrize("row", "13")
def test_a_qr_code_scans_on_light_and_on_dark_dots(monolcd, panel, row,
                                                   tmp_path):
    text = "https://example.org"
    qrencode(text).save("code.png")
    monolcd("show", "--row", row, "code.png")
    assert scan(shown(panel), tmp_path) == text
    monolcd("show", "--row", row, "--invert", "code.png")
    assert scan(ALL_DOTS - shown(panel), tmp_path) == text


def test_a_wifi_qr_code(monolcd, panel, tmp_path):
    first, second = manual.recipe("A Wi-Fi QR code").split("| monolcd")
    monolcd(*second.split(), data=subprocess.check_output(first, shell=True))
    assert scan(shown(panel), tmp_path) == (
        "WIFI:T:WPA;S:My network;P:my password;;")


def test_a_title_in_japanese(monolcd, panel, install):
    install(DEJAVU, CJK)
    monolcd(*shlex.split(manual.recipe("A title in Japanese"))[1:])
    # Five different characters, where boxes would be all alike
    cells = [shown(panel) & box(x, 0, x + 25, 64) for x in range(1, 126, 25)]
    assert min(map(len, cells)) > 80 and len(set(map(len, cells))) == 5


def test_a_live_graph(panel, monkeypatch):
    numbers = ["none", *range(0, 64, 9), *range(54, -1, -9)]
    monkeypatch.setattr(sys, "stdin",
                        io.StringIO("\n".join(map(str, numbers))))
    exec(manual.recipe("A live graph"), {})
    assert len(shapes(shown(panel))) == 1
    assert {(0, 63), (7, 0), (14, 63)} < shown(panel) < box(0, 0, 15, 64)


def test_from_python(monolcd, panel):
    Image.new("1", (64, 64), 1).save("picture.png")
    exec(manual.recipe("From Python", "pictures.md"), {})
    dots = shown(panel)
    monolcd("show", "--row", "5", "--font", "sans:bold", "--text", "21.5°C")
    assert dots == shown(panel)
    assert dots & box(0, 0, 128, 32) == box(32, 0, 96, 32)
    assert len(shapes(dots & box(0, 32, 128, 64))) == 6


def test_a_stream_goes_on_after_a_line_without_a_font(monolcd, panel,
                                                      monkeypatch):
    monkeypatch.setattr(show, "read_lines",
                        lambda *_, **__: ["สวัสดี", "สวัสดี", "ok"])
    message, = monolcd("show", "--text", "-", status=1)
    assert message.endswith("sudo apt install fonts-noto-core")
    assert shown(panel) == large("ok")


def test_a_stream_in_another_encoding_is_refused(monolcd, panel):
    monolcd("show", "--text", "-", data="5°C\n".encode("utf-8-sig"))
    message, = monolcd("show", "--text", "-", data="6°C\n".encode("utf-16"),
                       status=1)
    assert "iconv" in message and shown(panel) == large("5°C")


@pytest.mark.parametrize("text", ("-5°C", "--", "-inf", "--help"))
def test_text_may_look_like_an_option(monolcd, panel, text):
    for words in ["--text", text], [f"--text={text}"]:
        Panel().clear()
        monolcd("show", *words)
        assert shown(panel) == large(text) != set()


@pytest.mark.parametrize("words, cause", [
    ("input", "is no picture"),
    ("/dev/zero", "over 32 MiB"),
    ("large.png", "over 25 million pixels"),
    ("drawing.svg", "rsvg-convert drawing.svg | monolcd show -"),
    ("nothing", "No such file"),
    ("--row 9 --text a", "must be 1 to 8"),
    ("--rows 3-9 --text a", "from 1 to 8"),
    ("--text สวัสดี", "fonts-noto-core"),
    ("--text 5\udcb0C", "iconv"),
    ("--size 99 --text Hello", "does not fit")], ids=range(10))
def test_an_error_is_one_line_and_the_panel_stays(monolcd, panel, words,
                                                  cause, tmp_path):
    if "million" in cause:
        Image.new("1", (6000, 5000)).save("large.png")
    (tmp_path / "drawing.svg").write_text("<svg/>")
    TextDisplay().show("before")
    line, = monolcd("show", *words.split(), data=b"\x7fELF" * 99, status=1)
    assert cause in line and trimmed(panel) == ["before"]


@pytest.mark.parametrize("words", [
    "", "--size 9 file", "--play --text a", "--text two more words", "--text",
    "--row 2 --rows 2-3 file"])
def test_wrong_usage(monolcd, words):
    assert "error" in monolcd("show", *words.split(), status=2)[-1]


def run_simulated(size, *command):
    return subprocess.run(command, capture_output=True, text=True,
                          env={**os.environ, "MONOLCD_SIMULATE": size})


def test_only_show_needs_pillow():
    without_pillow = (sys.executable, "-S", COMMAND)
    done = run_simulated("128x64", *without_pillow, "show", "file")
    line, = done.stderr.splitlines()
    assert done.returncode == 1 and "python3-pil" in line
    done = run_simulated("16x2", *without_pillow, "big", "12:45")
    assert done.returncode == 0
    assert [row.strip("│ ") for row in done.stdout.splitlines()[1:3]
            ] == [row.translate(str.maketrans(terminal.LOOK_ALIKES))
                  for row in digits("12:45")]


def test_show_draws_in_the_terminal(tmp_path):
    Image.new("L", (8, 8), 255).save(tmp_path / "square.png")
    done = run_simulated("128x64", COMMAND, "show", tmp_path / "square.png")
    assert (done.returncode, done.stdout.count("⣿")) == (0, 64 * 64 // 8)


@pytest.mark.parametrize("size, height, text, wanted", [
    ("128x64", 2, "23:59:58", ["23:59:58"]),
    ("20x4", 4, "21.5°C", digits("21.5°C", 4, small_unit=True)),
    ("20x4", 4, "1013.2", digits("1013.2")),
    ("20x4", 2, "21.5°C", digits("21.5°C")),
    ("16x2", 2, "21.5°C", [digits("21.5")[0], digits("21.5")[1] + "°C"]),
    ("16x2", 2, "-12.5°C", digits("-12.5°C", small_unit=True)),
    ("16x2", 4, "8:36 PM", digits("8:36 PM")),
    ("16x2", 4, " 8:36 PM", digits("8:36 PM")),
    ("16x2", 2, "Freezer drawer -18°C", ["Freezer drawer", "-18°C"]),
    ("16x1", 2, "Freezer drawer -18°C", ["Freezer drawer…"])], ids=range(10))
def test_big_takes_the_largest_size_that_fits(monolcd, simulate, size, height,
                                              text, wanted):
    display = simulate(size)
    monolcd("big", "--height", str(height), text)
    assert trimmed(display) == wanted
    TextDisplay().clear()
    TextDisplay().show_big(text, height=height)
    assert trimmed(display) == wanted


@pytest.mark.parametrize("earlier", ("Hello\n", "\x1b[?7hHello\n", "\x1b[Ld"))
def test_big_after_another_program(monolcd, simulate, earlier):
    display = simulate("16x2")
    TextDisplay().write(earlier)
    monolcd("big", "20:48")
    assert trimmed(display) == digits("20:48") and shown(display)


def test_big_replaces_its_rows_and_no_others(monolcd, simulate):
    display = simulate("20x4")
    monolcd("big", "12:45")
    monolcd("big", "7")
    TextDisplay().write("below")
    assert trimmed(display) == [*digits("7"), "below"]
    monolcd("big", "--row", "3", data=b"1234\n8\n")
    assert trimmed(display) == digits("7") + digits("8")
    line, = monolcd("big", "--row", "5", "8", status=1)
    assert "must be 1 to 4" in line
