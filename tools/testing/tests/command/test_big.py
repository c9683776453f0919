# SPDX-License-Identifier: GPL-2.0-only
"""monolcd big, run on the host, and its text on the displays."""

import subprocess

import pytest

from board.character import Character
from board.host import ROOT
from board.machine import Setup
from display import Display, trimmed
from monolcd import TextDisplay
from monolcd.pictures import block_digits
from pictures.material import lit

ROMS = ("a00", "a02", "0b", "0d", "0t")
PARTS = [Character.on_backpack(0x20 + n, name=f"rom-{rom}", rom=rom)
         for n, rom in enumerate(ROMS)]
SETUP = Setup(tuple(f"dtoverlay=st7066-i2c-lcd,addr={part.backpack},"
                    f"rom={part.rom},glyph_slots=4" for part in PARTS),
              tuple(PARTS))
SIGNS = "0123456789:.-°%CF"
COMMAND = [ROOT / "tools/bin/monolcd", "big"]
# These lack both the full block and the large dot.
ROMS_WITHOUT_BLOCKS = ("0b", "0d")


def big(*words, lines=""):
    data = lines.encode() if isinstance(lines, str) else lines
    return subprocess.check_output([*COMMAND, *words], input=data)


@pytest.fixture
def board(boot):
    board = boot(SETUP)
    board.load("st7066")
    board.sleep(1)
    return board


@pytest.mark.parametrize("height, columns", [("2", 16), ("4", 20)])
def test_a_time_fits(height, columns):
    rows = big("--height", height, "20:48").decode().splitlines()
    assert len(rows) == int(height) and max(map(len, rows)) <= columns


def test_other_text_is_small_and_stays_text():
    top, bottom = big("-5km\x1b[L-").decode().splitlines()
    assert bottom.rstrip().endswith("km?[L") and "k" not in top


def test_words_stay_small_and_an_inner_space_is_one_cell():
    top, bottom = big("Fri 25 Feb., Wi-Fi: 7 C").decode().splitlines()
    assert bottom == "Fri █▂▂ ▂▂█ Feb., Wi-Fi:   █ █▂▂"
    assert top[:4].isspace() and top[11:25].isspace()


def test_a_leading_space_is_as_wide_as_a_digit():
    assert len(big(" 9:59").decode()) == len(big("10:00").decode())


@pytest.mark.parametrize("data", [
    "\ufeff7\n12 °C\n".encode(), "7\n12\u00a0°C\n".encode(),
    "7\r12 °C\r".encode(), "7\r\n12 °C\r\n\r\n".encode(),
    "7\n12 ℃\n \n\x1a".encode()], ids=range(5))
def test_other_forms_of_a_file_give_the_same(data):
    assert big(lines=data) == big(lines="7\n12 °C\n")


def refusal(*words, data=b""):
    done = subprocess.run([*COMMAND, *words], input=data, capture_output=True)
    assert (done.returncode, done.stdout) == (1, b"")
    line, = done.stderr.decode().splitlines()
    return line


@pytest.mark.parametrize("encoding", ("utf-16", "utf-16-le", "cp1252"))
def test_another_encoding_is_refused(encoding):
    assert "iconv" in refusal(data="12 °C\n".encode(encoding))


def test_an_argument_in_another_encoding_is_refused():
    assert "iconv" in refusal("12 °C".encode("cp1252"))


def test_too_much_text_is_refused():
    assert refusal("1" * 100_000) == refusal(data=b"1" * 100_000) == (
        "monolcd: the text has over 1000 characters")


@pytest.mark.parametrize("text", ("-5°C", "--:--", "-.-"))
def test_text_may_start_with_a_dash(text):
    wanted = "\n".join(block_digits.render(text, 4)) + "\n"
    assert big(text, "--height", "4").decode() == wanted


def after(display, data):
    TextDisplay().write(data)
    return trimmed(display)


def test_a_row_can_be_chosen_through_a_pipe(simulate):
    lcd = simulate("20x4")
    digits = after(lcd, big("7"))
    after(lcd, "\fone\nto be replaced\nthis too\nfour")
    assert after(lcd, big("--row", "2", "7")) == ["one", *digits, "four"]


def test_centred_rows_stay_above_each_other(simulate):
    lcd = simulate("20x4")
    rows = big("12:41").decode().splitlines()
    plain = after(lcd, "\n".join(rows))
    centred = after(lcd, "\f" + "".join(f"{row}\x1b[2 H\n" for row in rows))
    assert len(plain) == 2 and centred == ["  " + row for row in plain]


@pytest.mark.parametrize("sign, count", [(":", 2), (".", 1)])
def test_the_colon_and_the_point_are_large(simulate, sign, count):
    panel = simulate("128x64")
    TextDisplay().show_big(sign)
    assert len(lit(panel.image())) > 20 * count


@pytest.mark.parametrize("height", "24")
@pytest.mark.parametrize("part", PARTS, ids=ROMS)
def test_four_glyph_slots_are_enough(board, part, height):
    """A cell looks the same among all others as it does alone."""
    lcd = Display(board, part, i2c=True)
    signs = list(SIGNS)
    if height == "2" and part.rom in ROMS_WITHOUT_BLOCKS:
        # The dot takes a fifth slot there, as pictures.md says.
        signs = [sign for sign in signs if sign not in ":."]
    text = big("--height", height, " ".join(signs)).decode()
    cells = sorted(set(text) - set(" \n"))
    assert len(cells) >= 4
    lcd.write("\f" + "".join(cells))
    together = lcd.glass.text[0]
    assert len(set(together.rstrip())) == len(cells) and "?" not in together
    for at, cell in enumerate(cells):
        assert lcd.write(f"\f{cell}") == [together[at]]


@pytest.mark.parametrize("height", (2, 4))
def test_each_sign_has_a_look_of_its_own_on_the_panel(simulate, height):
    panel, looks = simulate("128x64"), set()
    for sign in SIGNS:
        TextDisplay().show_big(sign, height=height)
        looks.add(panel.image().tobytes())
    assert len(looks) == len(SIGNS)


def test_a_tick_sends_only_the_digit_that_changed(board):
    lcd = Display(board, PARTS[0], i2c=True)
    _, first, second = big(lines="12:45\n12:46\n").split(b"\x1b[1H")
    before = lcd.write(b"\f" + first)
    for frame in lcd.film(b"\x1b[1H" + second):
        assert [row[:12] for row in frame.text[:2]] == [
            row[:12] for row in before]
    assert lcd.rows != before
