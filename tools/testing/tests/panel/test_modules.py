# SPDX-License-Identifier: GPL-2.0-only
"""Other modules, rotation, and the properties that describe a glass."""

import itertools
from dataclasses import replace

import pytest

from board.panel import MODULES, Panel
from panel.rig import DEPTHS, attach, border, everything, noise, wall

# The compatible, and the published V0 and bias
PUBLISHED = {
    "ge-o12864a1": ("gleichmann,ge-o12864a1", 9.48, 9),
    "dogm128": ("displayvisions,dogm128", 10.36, 9),
    "dogl128": ("displayvisions,dogl128", 10.20, 9),
    "dogm132": ("displayvisions,dogm132", 7.58, 9),
    "nhd-c12832": ("newhaven,nhd-c12832", 6.36, 9),
    "nhd-c12864": ("newhaven,nhd-c12864", 10.05, 9),
    "erc12864": ("eastrising,erc12864", 8.76, 9),
    "gmg12864-06d": ("gmg,gmg12864-06d", 9.86, 9),
    "adafruit": ("adafruit,lm6059", 9.57, 7),
}
ROTATIONS = (0, 90, 180, 270)
BONDINGS = list(itertools.product((0, 1), (0, 1), ROTATIONS))


def sitronix(**values):
    return " ".join(f"sitronix,{name.replace('_', '-')} = <{value}>;"
                    for name, value in values.items())


def module(name, more=""):
    return MODULES[name], (f'compatible = "{PUBLISHED[name][0]}", '
                           f'"sitronix,st7565r"; {more}')


def bonded(adc, com, rotation):
    """A glass on segments 4 to 131, whichever way round."""
    return (Panel(left_segment=131 if adc else 4, segments_fall=adc,
                  top_common=63 if com else 0, commons_fall=com),
            sitronix(segment_reverse=adc, common_reverse=com,
                     column_offset=0 if adc else 4)
            + f"rotation = <{rotation}>;")


PANELS = {
    **{name: module(name) for name in PUBLISHED},
    **{bonding: bonded(*bonding) for bonding in BONDINGS},
    "turned 132x32": module("dogm132", "rotation = <270>;"),
    "odd size": (Panel(width=101, height=53, left_segment=30, top_common=52),
                 sitronix(width=101, height=53, column_offset=30,
                          bits_per_pixel=1)),
    "start line": (Panel(left_segment=1, top_common=31),
                   sitronix(start_line=32, column_offset=1, bits_per_pixel=8)
                   + "spi-cpol; spi-cpha; spi-max-frequency = <20000000>;"),
    "overridden": (Panel(), module("nhd-c12832", sitronix(
        height=64, segment_reverse=0, common_reverse=1, column_offset=0,
        bias=7, regulator_ratio=4, contrast=0, power_control=3,
        booster_ratio=5, inverted=1, bits_per_pixel=32, refresh_ms=0))[1]),
    "dimmed": (replace(Panel(), led_pwm=1), "backlight = <&dimmer>;"),
}
WALL = wall(PANELS.values())
WALL = replace(WALL, source=WALL.source + """
    &pwm { status = "okay"; };
    / {
        dimmer: dimmer {
            compatible = "pwm-backlight";
            pwms = <&pwm 1 1000000 0>;
            brightness-levels = <0 25 50 100>;
            default-brightness-level = <2>;
        };
    };""")


@pytest.fixture
def panel(boot):
    return lambda key: attach(boot(WALL),
                              WALL.parts[list(PANELS).index(key)])


def turned(dots, rotation, width, height):
    """Turn a frame of this size clockwise."""
    for _ in range(rotation // 90):
        dots = {(height - 1 - y, x) for x, y in dots}
        width, height = height, width
    return dots


@pytest.mark.parametrize("name", PUBLISHED)
def test_module(panel, name):
    works_as_published(panel(name), *PUBLISHED[name][1:],
                       power_control=3 if name == "dogl128" else 7)


def works_as_published(display, volts, bias, power_control=7):
    size = display.part.width, display.part.height
    with display.framebuffer() as fb:
        assert (fb.var().xres, fb.var().yres) == size
    on = display.glass.history[-1]
    assert (on.phase, on.bias) == ("on", bias)
    assert on.millivolts / 1000 == pytest.approx(volts, abs=0.01)
    assert display.board.state(display.part)["power_control"] == power_control

    assert display.show(border(*size)) == display.glass.lit
    picture = display.show(noise(5, *size))
    assert display.glass.lit == picture
    before = display.glass.received
    scrolled = display.show({(x, y - 8) for x, y in picture if y >= 8})
    assert display.glass.lit == scrolled
    assert display.glass.received - before <= 140


@pytest.mark.parametrize("adc, com, rotation", BONDINGS)
def test_rotation(panel, adc, com, rotation):
    display = panel((adc, com, rotation))
    size = (64, 128) if rotation % 180 else (128, 64)
    display.show({(0, 0)})
    assert display.glass.lit == {
        {0: (0, 0), 90: (127, 0), 180: (127, 63), 270: (0, 63)}[rotation]}
    display.show(border(*size))
    assert display.glass.lit == border()
    picture = display.show(noise(6, *size))
    assert display.glass.lit == turned(picture, rotation, *size)


@pytest.mark.parametrize("depth", DEPTHS)
@pytest.mark.parametrize("key, rotation, size", [
    ("dogm132", 0, (132, 32)),
    ("turned 132x32", 270, (32, 132)),
    ("odd size", 0, (101, 53)),
    ((0, 1, 90), 90, (64, 128)),
])
def test_awkward_sizes(panel, key, rotation, size, depth):
    display = panel(key).restart()
    with display.framebuffer() as fb:
        fb.change(bits_per_pixel=depth)
        picture = display.show(noise(7, *size))
        assert display.glass.lit == turned(picture, rotation, *size)
        with display.console() as console:
            fb.change(bits_per_pixel=depth)
            console.write("ab\ncde\nfghi")
            assert display.after().lit == turned(
                console.dots("ab", "cde", "fghi"), rotation, *size)
    display.restart()


def test_start_line_and_offset(panel):
    display = panel("start line")
    rows = {(x, y) for x in range(128) for y in (0, 63)}
    assert display.show(rows) == display.glass.lit
    with display.framebuffer() as fb:
        assert fb.var().bits_per_pixel == 8


def test_properties_override_a_module(panel):
    display = panel("overridden")
    picture = display.show(noise(8))
    glass, state = display.glass, display.board.state(display.part)
    assert glass.lit == everything() - picture
    assert (glass.bias, glass.volts) == (7, pytest.approx(6.42, abs=0.01))
    assert (state["power_control"], state["booster"]) == (3, 1)
    assert display.get("refresh_ms") == "0\n"
    with display.framebuffer() as fb:
        assert fb.var().bits_per_pixel == 32


def test_power_circuits_can_start_in_stages(panel):
    display = panel("adafruit")
    *_, off, on = display.glass.history
    assert on.ns - off.ns > 100e6

    # As the manual says: a repair brings it back, and binding does in stages.
    display.show(border())
    display.control("unplug")
    display.control("plug")
    assert display.after(5).lit == border()
    *_, off, on = display.restart().glass.history
    assert on.ns - off.ns > 100e6


def test_a_dimmed_backlight_keeps_its_level(panel):
    display = panel("dimmed")
    assert display.glass.backlight == 0.5
    display.board.put("/sys/class/backlight/dimmer/brightness", "1")
    blank = f"/sys/class/graphics/fb{display.number}/blank"
    display.board.put(blank, "1")
    assert display.glass.backlight == 0
    display.board.put(blank, "0")
    assert display.glass.backlight == 0.25
