# SPDX-License-Identifier: GPL-2.0-only
"""From colours to dots, and the attributes that decide how they look."""

import errno
import struct

import pytest

from panel.rig import border, everything, volts


def defaults(display):
    return {"contrast": "50\n" if display.part.address else "34\n",
            "invert": "0\n", "threshold": "128\n", "dither": "none\n",
            "refresh_ms": "5000\n"}


def pixel(depth, red, green, blue):
    if depth == 16:
        return struct.pack("<H", red >> 3 << 11 | green >> 2 << 5 | blue >> 3)
    return bytes([green] if depth == 8 else [blue, green, red, 0])


def ramp(depth):
    """Grey, from black at the left to white at the right."""
    return b"".join(pixel(depth, *[2 * x] * 3) for x in range(128)) * 64


@pytest.mark.parametrize("depth", [8, 16, 32])
@pytest.mark.parametrize("threshold", [32, 128, 200])
def test_the_threshold_cuts_a_ramp(display, fb, depth, threshold):
    fb.change(bits_per_pixel=depth)
    fb.show(ramp(depth))
    display.set("threshold", threshold)
    lit = display.glass.lit
    edge = min(x for x, _ in lit)
    assert lit == everything() - everything(edge)
    assert abs(2 * edge - threshold) <= (4 if depth == 16 else 0)


@pytest.mark.parametrize("depth", [16, 32])
def test_luma_weighs_the_colours(display, fb, depth):
    colours = {"blue": (0, 0, 255), "red": (255, 0, 0),
               "magenta": (255, 0, 255), "green": (0, 255, 0),
               "cyan": (0, 255, 255), "yellow": (255, 255, 0)}
    fb.change(bits_per_pixel=depth)
    fb.show(b"".join(pixel(depth, *rgb) for rgb in colours.values()))
    assert [list(colours)[x] for x, _ in sorted(display.glass.lit)] == [
        "green", "cyan", "yellow"]


@pytest.mark.parametrize("depth", [8, 16, 32])
def test_dithering_keeps_grey_levels(display, fb, depth):
    fb.change(bits_per_pixel=depth)
    display.set("dither", "ordered")
    fb.show(ramp(depth))
    lit = display.glass.lit
    for left in range(0, 128, 8):
        share = sum(left <= x < left + 8 for x, _ in lit) / (8 * 64)
        assert share == pytest.approx((2 * left + 7) / 255, abs=0.03)


def test_dithering_is_stable(display, fb):
    fb.change(bits_per_pixel=8)
    display.set("dither", "ordered")
    fb.show(ramp(8))
    first = display.glass
    fb.show(ramp(8))
    assert display.glass == first
    fb.show(b"\xff")
    assert display.glass.lit == first.lit | {(0, 0)}


def test_dithering_leaves_black_and_white_solid(display):
    display.set("dither", "ordered")
    assert display.show(border()) == display.glass.lit


def test_invert(display):
    display.show(border())
    display.set("invert", 1)
    assert display.glass.lit == everything() - border()
    assert display.get("invert") == "1\n"
    display.set("invert", 0)
    assert display.glass.lit == border()


@pytest.mark.parametrize("contrast", [0, 45, 63])
def test_contrast(display, contrast):
    display.set("contrast", contrast)
    assert display.glass.volts == volts(display, contrast)
    assert display.get("contrast") == f"{contrast}\n"


def test_attributes_are_beside_the_frame_buffer(display):
    folder = f"/sys/class/graphics/fb{display.number}/device"
    assert {name: display.board.get(f"{folder}/{name}").decode()
            for name in defaults(display)} == defaults(display)


@pytest.mark.parametrize("name, values", [
    ("contrast", ["64", "1.5"]),
    ("invert", ["2"]),
    ("threshold", ["256"]),
    ("dither", ["order", "1"]),
    ("refresh_ms", ["99", "3600001"]),
])
def test_bad_values_change_nothing(display, name, values):
    before = display.glass
    for value in [*values, "", "-1", "x", "1 1", str(2 ** 32 + 1), "9" * 999]:
        with pytest.raises(OSError) as error:
            display.set(name, value)
        assert error.value.errno == errno.EINVAL
    assert display.get(name) == defaults(display)[name]
    assert display.glass == before
