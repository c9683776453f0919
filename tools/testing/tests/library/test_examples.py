# SPDX-License-Identifier: GPL-2.0-only
"""The examples in Python, each run to its end on each kind of display."""

import io
import re
import runpy
import sys
import time

import pytest

from board.host import ROOT

SIZES = ("16x2", "20x4", "128x64")


def run(name, monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", [name, *arguments])
    runpy.run_path(str(ROOT / "examples" / name), run_name="__main__")


def each_second(name, display, monkeypatch):
    """The text and the light at each of the example's sleeps."""
    seen = []

    def sleep(seconds):
        seen.append(("\n".join(display.text), display.backlight))
        display.advance(seconds)

    monkeypatch.setattr(time, "sleep", sleep)
    run(name, monkeypatch)
    return zip(*seen)


@pytest.mark.parametrize("name", ("player.py", "thermostat.py", "menu.py"))
def test_it_is_short_and_has_no_escape(name):
    lines = (ROOT / "examples" / name).read_text().splitlines()
    assert 20 < len(lines) < 60
    assert [line for line in lines if "\\" in line.replace("\\n", "")] == []


@pytest.mark.parametrize("size", SIZES)
def test_player(simulate, monkeypatch, size):
    screens, _ = each_second("player.py", simulate(size), monkeypatch)
    assert "Nocturne" in screens[0] and "0:00" in screens[0]
    assert any("No. 2" in screen for screen in screens)
    assert "Volume 70%" in screens[14] and "0:14" not in screens[14]
    assert "0:16" in screens[16]
    assert screens[0].count("█") < screens[20].count("█") < (
        screens[-1].count("█"))


@pytest.mark.parametrize("size", SIZES)
def test_thermostat(simulate, monkeypatch, size):
    screens, lights = each_second("thermostat.py", simulate(size), monkeypatch)
    assert len(set(screens)) == 26
    for screen in screens:
        rows_with_blocks = re.findall(".*[▀-▟].*", screen)
        assert len(rows_with_blocks) == (4 if size == "128x64" else 2)
        assert "°C" in screen
    assert [second for second, on in enumerate(lights) if on] == [
        *range(5), *range(15, 20)]
    if size != "16x2":
        assert "Heating" in screens[14] and "Idle" in screens[15]


@pytest.mark.parametrize("size", SIZES)
def test_menu(simulate, monkeypatch, capsys, size):
    display = simulate(size)
    up, down = "\x1b[A", "\x1b[B"
    monkeypatch.setattr(sys, "stdin", io.StringIO(f"{down}x{up}{up}\n"))
    run("menu.py", monkeypatch, "One", "Two", "Th\fee")
    assert capsys.readouterr().out == "Th\fee\n"
    marker = "" if size == "128x64" else "▶"
    assert f"{marker} Th?ee" in [row.rstrip() for row in display.text]


def test_a_menu_without_a_choice_fails(simulate, monkeypatch):
    simulate()
    monkeypatch.setattr(sys, "stdin", io.StringIO(""))
    with pytest.raises(SystemExit, match="nothing was chosen"):
        run("menu.py", monkeypatch)
