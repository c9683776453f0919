# SPDX-License-Identifier: GPL-2.0-only
"""The pages of the status screen, for every size of display."""

import itertools

import pytest

from install import manual
from monolcd.cli.status.items import LOW_VOLTAGE
from monolcd.cli.status.layout import Entry, Kind, lay_out

SIZES = [(8, 2), (12, 2), (16, 1), (16, 2), (16, 4), (20, 1), (20, 2), (20, 4),
         (24, 2), (40, 2), (40, 4), (21, 8), (10, 16), (8, 1)]
ADDRESSES = ["10.0.0.1", "192.168.178.123",
             "2001:db8:85a3:8d3:1319:8a2e:370:7348"]
HEALTH = [Entry("48°C"), Entry("load 0.1"), Entry("mem 12%"),
          Entry("disk 34%")]


def default_items(host, address):
    return [Entry(host), Entry(address, Kind.ADDRESS, note="eth0"), *HEALTH]


def without_spaces(rows):
    return "".join(rows).replace(" ", "")


@pytest.mark.parametrize("columns, rows", SIZES)
def test_everything_shows_and_nothing_is_cut(columns, rows):
    for address, alarm in itertools.product(ADDRESSES, ([], [LOW_VOLTAGE])):
        entries = [*alarm, *default_items("pi", address),
                   Entry("Tür auf", Kind.LINE)]
        pages = lay_out(entries, columns, rows)
        assert all(len(page) == rows and any(page) for page in pages)
        assert max(len(row) for page in pages for row in page) <= columns
        shown = without_spaces(itertools.chain(*pages))
        assert all(without_spaces(entry.text) in shown for entry in entries)
        assert ("LOW VOLT" in "".join(pages[0])) == bool(alarm)


@pytest.mark.parametrize("columns, rows", [
    (columns, rows) for columns, rows in SIZES
    if rows > 2 or rows == 2 and columns >= 16])
def test_the_address_stays_in_its_place(columns, rows):
    lines = [Entry(f"line {number}", Kind.LINE) for number in range(20)]
    pages = lay_out(default_items("pi", "192.168.178.123") + lines,
                    columns, rows)
    assert len(pages) > 1
    assert all(without_spaces(page[1:]).startswith("192.168.178.123")
               for page in pages)


def test_the_temperature_takes_turns_with_a_long_name():
    entries = default_items("homeassistant", "192.168.178.23")
    assert lay_out(entries, 16, 2) == [
        ["homeassistant", "192.168.178.23"],
        ["48°C    load 0.1", "192.168.178.23"],
        ["mem 12% disk 34%", "192.168.178.23"]]


def test_an_address_that_fills_an_8x2_shows_on_every_second_page():
    address = ["192.168.", "178.23"]
    assert lay_out(default_items("homeassistant", "192.168.178.23"), 8, 2) == [
        address, ["homeassi", "stant"], address, ["48°C", "load 0.1"],
        address, ["mem 12%", "disk 34%"]]


def test_under_voltage_leaves_room_for_the_rest():
    entries = [LOW_VOLTAGE, *default_items("raspberrypi", "192.168.178.123")]
    assert [page[0] for page in lay_out(entries, 16, 2)] == [
        "LOW VOLT", "raspberrypi 48°C", "LOW VOLT", "load 0.1 mem 12%",
        "LOW VOLT", "disk 34%"]
    assert [page[0] for page in lay_out(entries, 16, 4)] == ["LOW VOLT"] * 2


def test_the_panel_has_room_for_everything():
    assert lay_out([LOW_VOLTAGE, *default_items("pi", "10.0.0.1")], 21, 8) == [
        ["LOW VOLT", "pi", "10.0.0.1         eth0", "48°C", "load 0.1",
         "mem 12%", "disk 34%", ""]]


def test_long_text_breaks_between_words_or_has_a_short_form():
    entries = [Entry("no network", Kind.ADDRESS, short="no net"),
               Entry("Die Wäsche ist fertig")]
    assert lay_out(entries, 8, 5) == [
        ["no net", "Die", "Wäsche", "ist", "fertig"]]


def test_nothing_to_show():
    assert lay_out([], 16, 2) == [["", ""]]


def test_the_picture_in_the_manual():
    page, = lay_out(default_items("raspberrypi", "192.168.1.50"), 20, 4)
    assert manual.blocks("status.md", "text")[0].splitlines() == [
        f"|{row:20}|" for row in page]
