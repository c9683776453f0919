# SPDX-License-Identifier: GPL-2.0-only
"""The panel as /dev/lcdN: what is its own. ../text has the rest."""

import errno
import os
import random
import select
from dataclasses import replace

import pytest

from board import tables
from board.fbdev import FBIOBLANK, NO_MONITOR, move_console
from board.panel import MODULES, Panel
from display import glyph, trimmed
from panel.rig import (DEPTHS, after_blanking, attach, dead_bus_error,
                       everything, fallible, noise, wall, with_light)
from panel.test_modules import sitronix

TEXT = "sitronix,text-device;"
PANELS = {
    0: (Panel(led=60), TEXT + "backlight = <&light>;"),
    **{rotation: (Panel(), f"{TEXT} rotation = <{rotation}>;")
       for rotation in (90, 180, 270)},
    "132x64": (Panel(width=132), TEXT + sitronix(width=132)),
    "8x8": (Panel(width=8, height=8, top_common=7),
            TEXT + sitronix(width=8, height=8)),
    "dogs102": (MODULES["dogs102"],
                TEXT + 'compatible = "displayvisions,dogs102";'),
    "no text": (Panel(), "sitronix,no-console;"),
}
WALL = wall(PANELS.values())
WALL = replace(WALL, source=WALL.source + NO_MONITOR + """
    / {
        light: light {
            compatible = "gpio-backlight";
            gpios = <&gpio 60 0>;
        };
    };""")
# Dots that no cell of a first row covers
GRAPH = {(x, y) for x, y in noise(1) if y >= 8 or x >= 126}


@pytest.fixture
def panel(boot):
    return lambda key: attach(
        boot(WALL), WALL.parts[list(PANELS).index(key)]).restart()


@pytest.fixture
def display(boot, panel, bus):
    """Upright, with a light, and past its boot message. fb is this one's."""
    if bus == "spi":
        display = panel(0)
    else:
        setup = with_light(bus, "text")
        display = attach(boot(setup), setup.parts[0]).restart()
    display.write("\f")
    return display


def dots(text):
    return set(tables.dots(text))


def cost(display, text):
    before = display.glass.received
    display.write(text)
    return display.glass.received - before


def test_it_greets_and_takes_echo(panel):
    display = panel(0)
    assert display.rows[0].startswith("Linux-")
    display.board.sh(f"echo 'Привет, 21°C' > {display.path}")
    assert display.glass.lit == dots("Привет, 21°C")
    with pytest.raises(OSError):
        move_console(display.board, display.number)


def test_without_the_property_there_is_no_text(panel):
    display = panel("no text")
    assert not display.board.exists(f"{display.folder}/misc")
    assert not display.board.exists(f"{display.folder}/columns")


@pytest.mark.parametrize("key, columns, rows", [
    (0, 21, 8), (90, 10, 16), (180, 21, 8), (270, 10, 16), ("132x64", 22, 8),
    ("8x8", 1, 1), ("dogs102", 17, 8)])
def test_every_cell_at_every_depth(panel, key, columns, rows):
    display, chance = panel(key), random.Random(key)
    rotation = key if isinstance(key, int) else 0
    assert (display.get("columns"), display.get("rows")) == (
        f"{columns}\n", f"{rows}\n")
    with display.framebuffer() as fb:
        for depth in DEPTHS:
            lines = ["".join(chance.choices("abcdefgh123#&", k=columns))
                     for _ in range(rows)]
            display.write("\033[H" + "\n".join(lines))
            assert display.glass.turned_back(rotation).text == lines
            fb.change(bits_per_pixel=depth)
            assert display.after().turned_back(rotation).text == lines


def test_any_number_of_different_characters(display):
    letters = [char for char in tables.glyphs() if "\xc0" <= char][:168]
    rows = ["".join(letters[at:at + 21]) for at in range(0, 168, 21)]
    display.write("\n".join(rows))
    assert display.glass.lit == {(x, y + 8 * row) for row, text
                                 in enumerate(rows) for x, y in dots(text)}


def test_reverse_video_fills_the_gaps(display):
    display.write("\033[7mab\033[mc")
    assert display.glass.lit == everything(12, 8) ^ dots("abc")


def test_a_glyph_changes_where_it_is_shown(display):
    display.write("\1a\1")
    assert display.glass.lit == dots(" a")
    display.write(glyph(1, [0x10, 0, 0, 0, 0, 0, 0, 0x01]))
    assert display.glass.lit == dots(" a") | {(0, 0), (4, 7), (12, 0), (16, 7)}


def test_raw_bytes_are_rom_a00(display):
    display.write(b"\033%@\x5c\x7e\xdf\xe1\xb1\xff")
    text = "".join(tables.rom_char("a00", code)
                   for code in b"\x5c\x7e\xdf\xe1\xb1\xff")
    gap_after_the_block = {(35, y) for y in range(8)}
    assert display.glass.lit == dots(text) | gap_after_the_block


def test_cursors(display):
    display.write("ab\033[LC\033[Ll")
    assert display.glass.lit == dots("ab") | {(x, 7) for x in range(6, 11)}
    display.write("\033[Lc\033[LB")
    block = everything(11, 8) - everything(6, 8)
    assert {frozenset(display.after(0.25).lit) for _ in range(6)} == {
        frozenset(dots("ab")), frozenset(dots("ab") | block)}
    display.write("\033[Lb")
    assert all(display.after(0.25).lit == dots("ab") for _ in range(4))


def test_shifts_and_modes(display):
    assert display.write("abc\ndef\033[LL") == ["bc", "ef"]
    assert display.write("\033[LR" * 3) == ["  abc", "  def"]
    assert display.write("\033[LL" * 2 + "\033[Ln") == ["abc"]
    assert display.write("\033[LN\033[Ld") == [""]
    assert display.write("\033[LD") == ["abc", "def"]


def test_initialising_mends_at_once(display):
    display.control("brown-out")
    assert display.write("\033[LI\033[Lc\033[Lbok") == ["ok"]


def test_without_text_an_attribute_switches_the_light(switched):
    for light in 0, 1:
        switched.set("light", light)
        assert (switched.get("light"), switched.glass.backlight) == (
            f"{light}\n", light)


def test_the_light_needs_both_devices(display, fb):
    display.write("\033[L-")
    assert display.glass.backlight == 0
    fb.ioctl(FBIOBLANK, 1)
    fb.ioctl(FBIOBLANK, 0)
    assert display.after().backlight == 0
    fb.ioctl(FBIOBLANK, 1)
    display.write("\033[L+unseen")
    assert (display.glass.backlight, display.glass.phase) == (0, "asleep")
    fb.ioctl(FBIOBLANK, 0)
    assert (after_blanking(display).backlight, display.rows) == (1, ["unseen"])


@pytest.mark.parametrize("wipe", ["\f", "\033[2J"])
def test_a_graph_stays_until_the_screen_is_cleared(display, fb, wipe):
    display.show(GRAPH)
    display.write("one\rtwo\n")
    assert display.glass.lit == GRAPH | dots("two")
    fb.seek(0)
    assert fb.read() == fb.encode(GRAPH | dots("two"))
    display.write(wipe + "two")
    assert display.glass.lit == dots("two")


@pytest.mark.buses("i2c")
def test_a_store_while_text_is_being_sent_shows(display, fb):
    """The rest after that text starts only when the store is waiting."""
    with display.open(os.O_NONBLOCK) as file, fb.mmap(16384) as memory:
        file.write(b"a whole row of text\n" * 7)
        display.board.sleep(0.0015)
        memory.store(63 * 256, b"\xff\xff")
        fb.fsync()
        assert (0, 63) in display.glass.lit


def test_a_graph_outlasts_the_boot_message(panel):
    display = panel(0)
    lower = {(x, y) for x, y in GRAPH if y >= 8}
    display.show(lower)
    display.write("hi")
    assert display.glass.lit == lower | dots("hi")


@pytest.mark.buses("spi")
def test_a_repair_does_not_blank_the_held_rows(display):
    """A screen comes in two pieces, and repairs fall between them."""
    display.set("refresh_ms", 100)
    display.write("\fa\nb\nc")
    changes = display.glass.changes
    with display.open() as file:
        for _ in range(10):
            file.write(b"\fa\n")
            display.board.sleep(0.04)
            file.write(b"b\nc")
    assert (display.after().changes, display.rows) == (changes, list("abc"))


def test_text_is_on_both_pages(display, fb):
    display.write("old")
    fb.change(yres_virtual=128)
    display.write(" new")
    for top in 64, 0:
        fb.pan(top)
        assert display.after().lit == dots("old new")


def test_a_long_row_stands_still_while_blanked(display, fb):
    display.set("overflow", "scroll")
    start = display.write("".join(map(str, range(40))))
    fb.ioctl(FBIOBLANK, 1)
    display.board.sleep(5)
    fb.ioctl(FBIOBLANK, 0)
    assert trimmed(after_blanking(display)) == start
    assert trimmed(display.after(3)) != start


def test_bytes_for_a_character_and_for_a_scroll(display):
    chance = random.Random(1)
    display.set("refresh_ms", 0)
    # Moving the picture by a line would be cheapest here, and dear later.
    display.write("\n".join(["─" * 21] * 8))
    display.write("\033[H" + "\n".join(["▁" * 21] * 8))
    display.write("\033[?7h")
    rows = []
    for _ in range(20):
        rows.append("".join(chance.choices("abcdefgh123#&", k=21)))
        assert cost(display, "\n" + rows[-1]) <= 140
        assert 0 < cost(display, "\0337\033[3;5H\033[7m█\033[m\0338") <= 12
    assert display.glass.text[3:] == rows[-5:]
    assert cost(display, "\f" + "\n".join(rows[-8:])) > 0
    assert cost(display, "\f" + "\n".join(rows[-8:])) == 0


@fallible
def test_a_dead_bus_keeps_the_text(display):
    display.bus("dead")
    with display.open() as file:
        with pytest.raises(OSError) as error:
            file.write(b"kept")
        assert error.value.errno == dead_bus_error(display)
        display.bus("well")
        assert trimmed(display.after(0.1)) == ["kept"]
        assert file.poll(select.POLLOUT) == select.POLLOUT


@fallible
def test_a_repair_that_fails_is_reported_to_poll(display):
    with display.open(os.O_NONBLOCK) as file:
        display.bus("dead")
        assert file.poll(0, 5) == select.POLLERR


@pytest.mark.buses("spi")
def test_shutdown_keeps_text_that_was_still_waiting(display):
    display.set("shutdown", "keep")
    display.bus("slow 20000")
    with display.open(os.O_NONBLOCK) as file:
        file.write(b"\f" + b"Stopping\n" * 8)
        display.board.sleep(0.01)
        file.write(b"\fSafe to unplug")
    display.board.shut_down()
    assert display.rows == ["Safe to unplug"]


def test_unbind_with_both_devices_in_use(display, fb):
    with display.open(os.O_NONBLOCK) as file, fb.mmap(16384) as memory:
        file.write(b"\033[LB\033[L*blink")
        memory.store(4096, b"\xff\xff")
        file.write(b"pending")
        display.unbind()
        down = display.glass
        memory.store(0, b"\xff\xff")
        with pytest.raises(OSError) as error:
            file.write(b"late")
    assert error.value.errno == errno.ENODEV
    assert down.phase == ("asleep" if display.part.reset is None else "reset")
    assert down.backlight == 0
    assert display.after(0.5) == down
