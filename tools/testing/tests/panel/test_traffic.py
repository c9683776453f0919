# SPDX-License-Identifier: GPL-2.0-only
"""How many bytes a change costs."""

import pytest

from panel.rig import DEPTHS, FRAME, everything, noise
from panel.test_console import ROWS


def cost(display, action):
    before = display.after().received
    action()
    return display.after().received - before


@pytest.mark.parametrize("depth", DEPTHS)
def test_frames(display, fb, depth):
    fb.change(bits_per_pixel=depth)
    old, new = noise(1), everything() - noise(1)
    display.show(old)
    assert cost(display, lambda: display.show(new)) == 1048
    assert cost(display, lambda: display.show(new)) == 0
    assert cost(display, lambda: display.show(new ^ {(77, 33)})) == 4


def test_stores(display, fb):
    with fb.mmap(16384) as memory:
        assert cost(display, lambda: memory.store(0, bytes(16384))) == 0
        assert cost(display, lambda: memory.store(9000, b"\xff\xff")) == 4


def test_a_console_scrolls_by_its_start_line(display):
    with display.console() as console:
        console.write("\n".join(ROWS[:8]))
        for turn in range(8, 28):
            row = ROWS[turn % len(ROWS)]
            assert cost(display, lambda: console.write(f"\n{row}")) <= 132
        assert display.glass.lit == console.dots(*ROWS[8:], *ROWS[:4])


@pytest.mark.parametrize("lines", [1, 3, 8, -1, -8])
def test_any_program_gains_from_scrolling(display, lines):
    tall = noise(4, height=256)

    def window(top):
        return {(x, y - top) for x, y in tall if top <= y < top + 64}

    display.show(window(100))
    for top in range(100 + lines, 100 + 10 * lines, lines):
        pages = 2 if lines == 3 else 1
        assert cost(display,
                    lambda: display.show(window(top))) <= 1 + 131 * pages
        assert display.glass.lit == window(top)


@pytest.mark.parametrize("way", ["write", "mmap"])
def test_at_most_one_update_a_frame(display, fb, way):
    """Each update here costs 4 bytes, and there is one to make every 1 ms."""
    before, began = display.glass.received, display.board.clock()[0]
    with fb.mmap(16384) as memory:
        for turn in range(1, 201):
            for y in range(8):
                data = b"\xff\xff" if turn >> y & 1 else b"\0\0"
                if way == "mmap":
                    memory.store(256 * y, data)
                else:
                    fb.seek(256 * y)
                    fb.write(data)
            display.board.sleep(0.001)
    frames = (display.board.clock()[0] - began) / 1e9 / FRAME
    updates = (display.after().received - before) / 4
    assert frames - 2 <= updates <= frames + 2


def test_an_idle_panel_gets_only_repairs(display):
    display.set("refresh_ms", 0)
    before = display.glass.received
    assert display.after(60).received == before
