# SPDX-License-Identifier: GPL-2.0-only
"""Large text, with a known set of fonts. These tests need no board."""

import shutil

import pytest
from PIL import Image, ImageDraw, ImageFont, features

from monolcd.pictures import PictureError, large_text
from pictures.material import (CJK, DEJAVU, PANEL_SIZE, PIXEL_FONTS, TERMINUS,
                               THAI, bounds, lit, shapes, unpacked)

pytestmark = pytest.mark.usefixtures("install")

FILES = {DEJAVU: "DejaVuSans.ttf", CJK: "wqy-microhei.ttc", THAI: "Loma.otf"}


def font_file(package):
    return str(next(unpacked(package).rglob(FILES[package])))


def dots(text, area=PANEL_SIZE, **options):
    return lit(large_text.draw(text, area, **options))


def moved_to_corner(shown):
    left, top, _, _ = bounds(shown)
    return {(x - left, y - top) for x, y in shown}


def drawn_by_pillow(text, package, size):
    """In one call, so that libraqm alone decides on order and shapes."""
    is_arabic = "\u0600" <= text[0] <= "\u06ff"
    image = Image.new("L" if is_arabic else "1", (400, 100))
    font = ImageFont.truetype(font_file(package), size)
    ImageDraw.Draw(image).text((20, 20), text, fill=255, font=font)
    return lit(image.convert("L").point(lambda level: level > 71))


def sizes_from_the_left(shown):
    """The width and height of each shape."""
    return [(right - left, bottom - top) for left, top, right, bottom
            in sorted(map(bounds, shapes(shown)))]


def line_count(shown):
    return len(shapes({(0, y) for _, y in shown}))


@pytest.mark.parametrize("area", [PANEL_SIZE, (64, 128), (132, 32)])
@pytest.mark.parametrize("text", ["12:45", "H", "Hello, world", "21.5°C"])
def test_text_is_centred_and_as_large_as_fits(text, area):
    left, top, right, bottom = bounds(dots(text, area))
    assert abs(left - (area[0] - right)) <= 4
    assert abs(top - (area[1] - bottom)) <= 2
    assert max((right - left) / area[0], (bottom - top) / area[1]) > 0.7


@pytest.mark.parametrize("font", (None, "DejaVu Serif:bold", "Loma"))
def test_a_clock_neither_jumps_nor_changes_size(font):
    colons = dots("00:00", font=font)
    for digit in "123456789":
        shown = dots(f"{digit}{digit}:{digit}0", font=font)
        colons &= shown
        assert bounds(shapes({dot for dot in shown if dot[0] > 100})[0]
                      ) == bounds(shapes({dot for dot in dots(
                          "00:00", font=font) if dot[0] > 100})[0])
    middle = {(x, y) for x, y in dots("00:00", font=font) if 60 <= x < 68}
    assert middle and middle <= colons


def test_lines_wrap_at_spaces_only():
    assert line_count(dots("HELLO THERE")) == 2
    assert line_count(dots("HELLO\u00a0THERE")) == 1
    assert line_count(dots("HELLOTHERE")) == 1
    assert line_count(dots("A\r\nB\nC")) == 3


def test_a_long_title_without_spaces_wraps_to_stay_readable():
    shown = dots("国国国国国国国国国国国国国国国国")
    assert line_count(shown) == 2
    assert sizes_from_the_left(shown)[0][1] >= 13


def test_a_caption_is_smaller_and_below():
    shown = dots("12:45\tFri 25 Dec")
    assert {(x, y) for x, y in shown if y < 48} == dots("12:45", (128, 48))
    assert {(x, y - 48) for x, y in shown if y >= 48} == dots("Fri 25 Dec",
                                                              (128, 16))


@pytest.mark.parametrize("text, package", [
    ("東京の天気", CJK), ("你好世界", CJK), ("안녕하세요", CJK),
    ("שלום", DEJAVU), ("مرحبا", DEJAVU), ("สวัสดีครับ", THAI)])
def test_each_script_is_drawn_in_a_font_that_has_it(text, package):
    assert moved_to_corner(dots(text, size=22)) == moved_to_corner(
        drawn_by_pillow(text, package, 22))


@pytest.mark.parametrize("text", [
    "שלום 123 (עולם)!", "to שלום עולם 45 ok", "مرحبا بالعالم 12"])
def test_right_to_left_words_are_in_order(text):
    ours = sizes_from_the_left(dots(text, (400, 64), size=30))
    pillows = sizes_from_the_left(drawn_by_pillow(text, DEJAVU, 30))
    # Beside Arabic, Pillow's digits have grey edges, and ours do not.
    assert ours == [pytest.approx(size, abs=1) for size in pillows]


def test_arabic_letters_join_at_every_size():
    """The two words have five groups of joined letters, and two dots."""
    for size in range(12, 44):
        assert len(shapes(dots("مرحبا بالعالم", (400, 64), size=size))) == 7


def test_the_order_holds_across_fonts():
    """The first word is Hebrew, so the Chinese one goes to its left."""
    assert sizes_from_the_left(dots("ש 一", size=30)) == [
        *sizes_from_the_left(dots("一", size=30)),
        *sizes_from_the_left(dots("ש", size=30))]


@pytest.mark.parametrize("text, package", [
    ("東京", "fonts-noto-cjk"), ("안녕", "fonts-noto-cjk"),
    ("สวัสดี", "fonts-noto-core"), ("a 🦄", "fonts-symbola")])
def test_a_missing_font_names_its_package(install, text, package):
    install(DEJAVU)
    with pytest.raises(PictureError, match=f"sudo apt install {package}$"):
        dots(text)


def test_without_any_font_or_without_fontconfig(install, monkeypatch):
    install()
    with pytest.raises(PictureError, match="install fonts-dejavu-core"):
        dots("a")
    monkeypatch.setenv("PATH", "/nowhere")
    with pytest.raises(PictureError, match="install fontconfig"):
        dots("a")


def test_without_libraqm_no_text_is_shown_backwards(monkeypatch):
    monkeypatch.setattr(features, "check", lambda feature: False)
    with pytest.raises(PictureError, match="libraqm0"):
        dots("שלום")


def test_a_font_by_name_or_by_file():
    assert dots("Hi", font="loma") == dots("Hi", font=font_file(THAI))
    assert dots("Hi", font="loma") != dots("Hi")


def test_other_spellings_look_the_same():
    assert dots("\ufeff Ku\u0308che \n") == dots("Küche")
    assert dots("a\x1b\0\udcff") == dots("a???")
    assert dots(" ") == set()


@pytest.mark.parametrize("text, options, cause", [
    ("a", {"font": "No Such-Font"}, 'no font "No Such-Font"'),
    ("a", {"font": "missing.ttf"}, "no font file"),
    ("a", {"font": __file__}, "is not a font"),
    ("Hello", {"size": 100}, "does not fit in 128x64 dots at size 100"),
    ("word " * 100, {}, "even at the smallest size"),
    ("1" * 100_000, {}, "over 1000 characters")], ids=range(6))
def test_a_refusal_names_its_cause(text, options, cause):
    with pytest.raises(PictureError, match=cause):
        dots(text, **options)


@pytest.mark.parametrize("text", ["***", "°", "_", "~~", "一"])
def test_signs_away_from_the_baseline_are_centred(text):
    _, top, _, bottom = bounds(dots(text))
    assert abs(top - (64 - bottom)) <= 1


def enlarged(shown, scale):
    return {(x * scale + right, y * scale + down)
            for x, y in moved_to_corner(shown)
            for right in range(scale) for down in range(scale)}


def at_its_own_size(text, path, size):
    image = Image.new("1", (400, 100))
    ImageDraw.Draw(image).text((20, 20), text, fill=1,
                               font=ImageFont.truetype(str(path), size))
    return lit(image)


def bdf(folder, charset='CHARSET_REGISTRY "ISO10646"\nCHARSET_ENCODING "1"'):
    """A font of size 10, whose only letter is an L of 4x8 dots."""
    properties = ["FONT_ASCENT 10", "FONT_DESCENT 0", "PIXEL_SIZE 10",
                  *charset.splitlines()]
    path = folder / "letter.bdf"
    path.write_text("\n".join([
        "STARTFONT 2.1", "FONT letter", "SIZE 10 72 72",
        "FONTBOUNDINGBOX 5 10 0 0", f"STARTPROPERTIES {len(properties)}",
        *properties, "ENDPROPERTIES", "CHARS 1", "STARTCHAR L", "ENCODING 76",
        "SWIDTH 500 0", "DWIDTH 5 0", "BBX 5 10 0 0", "BITMAP", "00", "00",
        *["80"] * 7, "F0", "ENDCHAR", "ENDFONT", ""]))
    return str(path)


@pytest.mark.parametrize("text, size, scale", [
    ("L", None, 8), ("LLLLLLLL", None, 3), ("L", 20, 2)])
def test_a_bitmap_font_grows_in_whole_steps(tmp_path, text, size, scale):
    letter = {(0, y) for y in range(8)} | {(x, 7) for x in range(4)}
    word = {(x + 5 * at, y) for x, y in letter for at in range(len(text))}
    shown = dots(text, font=bdf(tmp_path), size=size)
    assert moved_to_corner(shown) == enlarged(word, scale)
    assert bounds(shown)[1] == (64 - 8 * scale) // 2


def test_a_bitmap_font_names_its_sizes(tmp_path):
    with pytest.raises(PictureError, match="must be 10, or a whole multiple"):
        dots("L", font=bdf(tmp_path), size=15)


def test_a_font_without_a_character_set_is_not_replaced_in_silence(tmp_path):
    with pytest.raises(PictureError, match="CHARSET_REGISTRY"):
        dots("L", font=bdf(tmp_path, charset=""))


@pytest.mark.parametrize("name, text, file, size, scale", [
    ("Terminus", "12:45", "ter-u24n", 24, 2),
    ("terminus:bold", "Приветик", "ter-u32b", 32, 1)])
def test_an_installed_bitmap_font(tmp_path, name, text, file, size, scale):
    # fontconfig would take seconds to read all 234 files.
    for path in unpacked(TERMINUS).rglob("ter-u[23][24]?_*[e1].pcf.gz"):
        shutil.copy(path, tmp_path)
    path = tmp_path / f"{file}_unicode.pcf.gz"
    assert moved_to_corner(dots(text, font=name)) == enlarged(
        at_its_own_size(text, path, size), scale)


@pytest.mark.parametrize("file, size, scale", [("Px_IBM_CGA.ttf", 8, 3),
                                               ("Px_IBM_VGA8.ttf", 16, 3)])
def test_a_pixel_font_with_outlines_has_even_strokes(file, size, scale):
    path = next(unpacked(PIXEL_FONTS).rglob(file))
    assert moved_to_corner(dots("Hello", font=str(path))) == enlarged(
        at_its_own_size("Hello", path, size), scale)
