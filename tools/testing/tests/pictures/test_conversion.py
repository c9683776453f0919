# SPDX-License-Identifier: GPL-2.0-only
"""The dots that each kind of picture becomes. These tests need no board."""

import math

import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageStat

from command.test_recipes import box
from monolcd.pictures import PictureError, conversion
from pictures.material import (ALL_DOTS, PANEL_SIZE, bounds, dots, encoded,
                               gnuplot, lit, photograph, png, qrencode, scan,
                               shapes)

GREYS = Image.linear_gradient("L").resize((200, 100))
TRANSPARENT = (0, 0, 0, 0)


def deep(mode, white):
    return GREYS.convert("F").point(
        lambda grey: grey * (white / 255)).convert(mode)


@pytest.mark.parametrize("image", [
    *map(GREYS.convert, ("L", "LA", "P", "RGB", "RGBA", "CMYK")),
    deep("I", 65535).convert("I;16"), deep("I", 65535), deep("I", 255),
    deep("I", 2 ** 24), deep("F", 1), deep("F", 255)],
    ids=lambda image: image.mode)
def test_a_gradient_keeps_its_greys(image):
    shown = dots(image)
    assert [len(shown & box(0, top, 128, top + 16)) / 2048
            for top in range(0, 64, 16)
            ] == pytest.approx([1 / 8, 3 / 8, 5 / 8, 7 / 8], abs=0.02)


def test_gnuplots_default_plot_keeps_its_curve_and_frame():
    plot = gnuplot("plot sin(x)").convert("RGB")
    ink = ALL_DOTS - dots(plot)
    drawing = shapes(ink)[0]
    # The plot is 85 dots wide, and starts at 21.
    curve = {(21 + x * 85 // 640, y * 64 // 480)
             for x in range(640) for y in range(480)
             if len(set(plot.getpixel((x, y)))) > 1}
    assert len(curve) > 300
    for x, y in curve:
        assert drawing & box(x - 1, y - 1, x + 2, y + 2), (x, y)
    rows = [y for y in range(64) if box(35, y, 100, y + 1) <= ink]
    columns = [x for x in range(128) if box(x, 5, x + 1, 58) <= ink]
    assert len(rows) == len(columns) == 2
    assert len(ink) < 0.2 * 85 * 64


@pytest.mark.parametrize("width", (128, 200, 256, 640, 3000))
@pytest.mark.parametrize("ground, colour", [
    ("white", "gold"), ("black", "blue"), (TRANSPARENT, "black")])
def test_a_thin_curve_beside_a_solid_box_is_unbroken(width, ground, colour):
    unit = width / 128
    image = Image.new("RGBA", (width, width // 2), ground)
    pen = ImageDraw.Draw(image)
    pen.line([(x * unit, (32 + 28 * math.sin(x / 5)) * unit)
              for x in range(2, 90)], fill=colour)
    pen.rectangle((100 * unit, 16 * unit, 120 * unit, 48 * unit), fill="red")
    ink = ALL_DOTS - dots(image) if ground == "white" else dots(image)
    solid, curve = shapes(ink)
    assert box(101, 17, 119, 47) <= solid
    assert bounds(curve) == pytest.approx((2, 4, 90, 60), abs=1)


@pytest.mark.parametrize("ground, disc, letter, kind", [
    (TRANSPARENT, "gold", "black", "PNG"), ("white", "gold", "black", "PNG"),
    ("white", "gold", "black", "JPEG"), ("black", "blue", "white", "PNG")])
def test_both_colours_of_a_logo_show(ground, disc, letter, kind):
    logo = Image.new("RGBA" if kind == "PNG" else "RGB", (512, 256), ground)
    pen = ImageDraw.Draw(logo)
    pen.ellipse((32, 32, 223, 223), fill=disc)
    pen.line([(320, 32), (320, 208), (464, 208)], fill=letter, width=32)
    shown = dots(encoded(logo, kind))
    first, second = shapes(ALL_DOTS - shown if ground == "white" else shown)
    assert len(first) == pytest.approx(math.pi * 24 ** 2, rel=0.05)
    assert bounds(second) == pytest.approx((76, 8, 116, 56), abs=1)


def test_black_letters_beside_a_shaded_picture_show():
    logo = Image.new("RGBA", (512, 256))
    logo.paste(photograph("chelsea.png").resize((256, 224)), (16, 16))
    logo.paste("black", (320, 64, 384, 192))
    assert bounds(dots(logo) & box(72, 0, 128, 64)) == (80, 16, 96, 48)


def test_two_colours_that_touch_are_told_apart():
    chart = Image.new("RGB", (512, 256), "white")
    chart.paste("red", (64, 64, 256, 192))
    chart.paste("blue", (256, 64, 448, 192))
    gap = dots(chart) & box(16, 16, 112, 48)
    assert len(shapes(gap)) == 1
    assert bounds(gap) == pytest.approx((64, 17, 65, 47), abs=1)


def test_the_margins_have_the_colour_of_the_ground():
    art = Image.new("L", (300, 300), "white")
    art.paste(0, (75, 75, 225, 225))
    assert ALL_DOTS - dots(art) == box(48, 16, 80, 48)


def test_a_picture_of_one_colour_is_a_rectangle():
    assert dots(Image.new("1", (64, 64), 1)) == box(32, 0, 96, 64)
    assert dots(Image.new("RGBA", (64, 64))) == set()


@pytest.mark.parametrize("name", ("chelsea.png", "rocket.jpg"))
def test_a_photograph_gains_contrast(name):
    """From a distance, its features stand out more than in plain dithering."""
    original = photograph(name).convert("L").resize((96, 64), Image.LANCZOS)

    def features(image):
        near = image.convert("L").filter(ImageFilter.GaussianBlur(1.2))
        far = near.filter(ImageFilter.GaussianBlur(6))
        return [a - b for a, b in zip(near.tobytes(), far.tobytes())]

    def gain(image):
        wanted = features(original)
        return (sum(a * b for a, b in zip(features(image), wanted))
                / sum(value ** 2 for value in wanted))

    result = conversion.to_dots(photograph(name), (96, 64))
    assert gain(result) > 2 * gain(original.convert("1"))
    assert 64 < ImageStat.Stat(result.convert("L")).mean[0] < 192


@pytest.mark.parametrize("height, side", [(64, 50), (48, 25)])
@pytest.mark.parametrize("form", ("plain", "no margin", "huge", "resized"))
def test_the_squares_of_a_qr_code_are_even(height, side, form, tmp_path):
    text = "https://example.org"
    code = {"plain": lambda: qrencode(text),
            "no margin": lambda: qrencode(text, "-m0", "-s1"),
            "huge": lambda: qrencode(text, "-s40"),
            "resized": lambda: qrencode(text).convert("RGBA").resize(
                (250, 250))
            }[form]()
    shown = dots(code, (128, height))
    left, top, right, bottom = bounds(box(0, 0, 128, height) - shown)
    assert right - left == bottom - top == side
    assert scan(shown, tmp_path) == text


def test_a_qr_code_that_is_too_fine_is_refused():
    with pytest.raises(PictureError, match="room for only 64"):
        dots(qrencode("x" * 500))


@pytest.mark.parametrize("kind", ("JPEG", "PNG", "TIFF"))
def test_a_picture_is_turned_once(kind):
    exif = Image.Exif()
    exif[0x0112] = 6
    options = {"tiffinfo": dict(exif)} if kind == "TIFF" else {"exif": exif}
    data = encoded(Image.new("RGB", (128, 64), "white"), kind, **options)
    assert dots(data) == box(48, 0, 80, 64)


@pytest.mark.parametrize("kind", ("JPEG", "PNG", "WEBP"))
@pytest.mark.parametrize("exif", [
    b"Exif\0\0nonsense", b"Exif\0\0MM\0*\xff\xff\xff\xff",
    b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x02\0\0\0\x02x\0\0\0\0\0\0\0"])
def test_damaged_exif_data_are_ignored(kind, exif):
    data = encoded(Image.new("RGB", (64, 64), "white"), kind, exif=exif)
    assert dots(data) == box(32, 0, 96, 64)


@pytest.mark.parametrize("colour_type, bands", [(0, 1), (2, 3)])
def test_the_transparent_colour_of_a_16_bit_png_is_blank(colour_type, bands):
    ground, ink = b"\xf0\x12" * bands, b"\x20\x00" * bands
    rows = [ground * 16 + ink * 32 + ground * 16] * 64
    assert dots(png(64, 64, colour_type, rows, ground)) == box(48, 0, 80, 64)


@pytest.mark.parametrize("size", [(1, 1), (20000, 1), (1, 20000), (2, 3)])
def test_extreme_shapes(size):
    image = Image.new("L", size, 255)
    assert dots(image)
    image.putpixel((0, 0), 0)
    assert dots(image) != ALL_DOTS


def test_a_short_thin_stroke_between_two_dots_keeps_its_length():
    image = Image.new("L", (1280, 640))
    image.paste(255, (99, 100, 101, 170))
    image.paste(255, (300, 99, 370, 101))
    shown = lit(conversion.to_dots(image, PANEL_SIZE))
    assert all(max(right - left, bottom - top) >= 6
               for left, top, right, bottom in map(bounds, shapes(shown)))
    assert len(shapes(shown)) == 2


def test_two_colours_of_equal_brightness_are_told_apart():
    image = Image.new("RGB", PANEL_SIZE)
    image.paste((255, 0, 0), (24, 12, 64, 52))
    image.paste((0, 130, 0), (64, 12, 104, 52))
    assert len(image.convert("L").getcolors()) == 2
    shown = lit(conversion.to_dots(image, PANEL_SIZE))
    assert not {(63, 30), (64, 30)} <= shown


def test_a_boundary_that_runs_through_dots_is_drawn():
    """The colours are those of matplotlib's pie chart."""
    image = Image.new("RGB", (1280, 640), "white")
    image.paste((31, 119, 180), (200, 100, 1000, 323))
    image.paste((44, 160, 44), (200, 323, 1000, 540))
    shown = lit(conversion.to_dots(image, PANEL_SIZE))
    assert shown & box(60, 30, 61, 35)


@pytest.mark.parametrize("colour", ("white", "black"))
def test_transparency_inside_a_frame_is_the_background(colour):
    image = Image.new("RGBA", PANEL_SIZE, colour)
    image.paste(TRANSPARENT, (16, 8, 112, 56))
    image.paste(colour, (60, 28, 68, 36))
    assert dots(image) == ALL_DOTS - box(16, 8, 112, 56) | box(60, 28, 68, 36)


def test_the_rounded_corners_of_a_screenshot_are_no_background():
    image = Image.new("RGBA", (1280, 640))
    ImageDraw.Draw(image).polygon([(30, 0), (1279, 0), (1279, 639), (0, 639),
                                   (0, 30)], fill="white")
    image.paste("black", (200, 325, 1000, 326))
    assert image.getpixel((0, 0)) == TRANSPARENT
    assert ALL_DOTS - dots(image) == box(20, 32, 100, 33)


@pytest.mark.parametrize("ground", (TRANSPARENT, "white"))
def test_a_small_icon_with_smooth_edges_keeps_its_shapes(ground):
    shape = Image.new("L", (32, 16))
    ImageDraw.Draw(shape).rectangle((2, 2, 29, 13), outline=255)
    for left in range(5, 27, 5):
        shape.paste(255, (left, 5, left + 2, 11))
    halo = shape.filter(ImageFilter.BoxBlur(1)).point(lambda level: level * .8)
    icon = Image.new("RGBA", shape.size, ground)
    icon.paste("black", mask=halo)
    icon.paste("black", mask=shape)
    ink = ALL_DOTS - dots(icon) if ground == "white" else dots(icon)
    assert ink == lit(shape.resize(PANEL_SIZE, Image.NEAREST))


def test_a_small_picture_keeps_a_pale_shape_beside_a_black_one():
    image = Image.new("L", PANEL_SIZE, 255)
    image.paste(0, (20, 20, 40, 40))
    image.paste(200, (60, 20, 100, 21))
    assert ALL_DOTS - dots(image) == box(20, 20, 40, 40) | box(60, 20, 100, 21)


@pytest.mark.parametrize("sky", (60, 100, 170))
def test_what_is_brightest_is_lit_and_what_is_darkest_is_not(sky):
    night = Image.new("L", (256, 128), sky)
    night.paste(250, (180, 20, 220, 60))
    night.paste(10, (20, 70, 160, 128))
    shown = dots(night)
    assert box(91, 11, 109, 29) < shown and not box(11, 36, 79, 63) & shown
    # Each stands out from the sky, if only by its outline.
    assert ((100, 9) in shown) != ((100, 10) in shown)
    assert ((40, 34) in shown) != ((40, 35) in shown)


@pytest.mark.parametrize("invert", (False, True))
@pytest.mark.parametrize("picture", (
    lambda: photograph("chelsea.png").crop((0, 0, 400, 200)),
    lambda: qrencode("text"), lambda: gnuplot("plot sin(x)")),
    ids=("photograph", "QR code", "plot"))
def test_a_picture_looks_the_same_on_dark_dots(picture, invert):
    image = picture()
    assert ALL_DOTS - dots(image, dark_dots=True, invert=invert) == dots(image)


def test_what_is_blank_stays_blank_on_dark_dots_unless_inverted():
    icon = Image.new("RGBA", (64, 64))
    icon.paste("black", (16, 16, 48, 48))
    assert dots(icon, dark_dots=True) == box(48, 16, 80, 48)
    assert dots(icon, dark_dots=True, invert=True) == (
        ALL_DOTS - box(48, 16, 80, 48))
    assert dots(GREYS.resize((64, 64)), dark_dots=True) < box(32, 0, 96, 64)


def test_white_turns_a_dark_dot_on_in_a_picture_that_is_dot_for_dot():
    image = Image.new("1", PANEL_SIZE)
    image.putpixel((3, 4), 1)
    assert dots(image, dark_dots=True) == {(3, 4)}


@pytest.mark.parametrize("options", [
    ("--background=00000000",),
    ("--background=000000", "--foreground=ffffff")], ids=("clear", "negative"))
def test_a_qr_code_always_has_dark_squares(options):
    assert dots(qrencode("text", *options)) == dots(qrencode("text"))
