# SPDX-License-Identifier: GPL-2.0-only
"""The pages of the status screen, for every size of display."""

import itertools
import random

import pytest

from install import manual
from monolcd.cli.status import layout
from monolcd.cli.status.entries import LOW_VOLTAGE, Entry, Kind, percentage

SIZES = [(8, 2), (12, 2), (16, 1), (16, 2), (16, 4), (20, 1), (20, 2), (20, 4),
         (24, 2), (40, 2), (40, 4), (8, 1)]
PANEL_SIZES = [(21, 8), (10, 16), (21, 4), (22, 4), (17, 8), (21, 2)]
ADDRESSES = ["10.0.0.1", "192.168.178.123",
             "2001:db8:85a3:8d3:1319:8a2e:370:7348"]
TEMPERATURE = Entry("48°C", optional_label="temp")
LOAD = Entry("0.1", label="load")
SHARES = [percentage("mem", 12), percentage("disk", 34)]
TIME = Entry("21:45", Kind.TIME, optional_label="time")
CPU = percentage("cpu", 23)._replace(reserved=4)
NETWORK = Entry("↓1.2M ↑340k", label="wlan0", short="↓1.2M↑340k", reserved=11)


def lay_out(*arguments):
    return [page.rows for page in layout.lay_out(*arguments)]


def default_items(host, address):
    return [Entry(host, Kind.HOST), Entry(address, Kind.ADDRESS, note="eth0"),
            TEMPERATURE, LOAD, *SHARES]


def panel_items(host, address):
    return [*default_items(host, address)[:2], TIME, CPU, *SHARES, TEMPERATURE,
            LOAD]


def file(*lines):
    return Entry("\n".join(lines), Kind.LINES)


def without_spaces(rows):
    return "".join(rows).replace(" ", "")


@pytest.mark.parametrize("columns, rows", SIZES + PANEL_SIZES)
def test_everything_shows_and_nothing_is_cut(columns, rows):
    is_panel = (columns, rows) in PANEL_SIZES
    chance = random.Random(0)
    more = [TIME, CPU, NETWORK, percentage("x" * 50, 100), file("Tür", "auf"),
            file(*"abcdefg"), Entry("not mounted", label="data")]
    for address, alarm, count in itertools.product(
            ADDRESSES, ([], [LOW_VOLTAGE]), range(len(more))):
        entries = [*default_items("pi", address), *chance.sample(more, count)]
        chance.shuffle(entries)
        pages = lay_out([*alarm, *entries], columns, rows, is_panel)
        assert all(len(page) == rows and any(page) for page in pages)
        assert max(len(row) for page in pages for row in page) <= columns
        assert ("LOW VOLT" in "".join(pages[0])) == bool(alarm)

        shown = without_spaces(itertools.chain(*pages))
        for entry in entries:
            if entry.kind is Kind.ADDRESS:
                assert entry.value in shown
            elif not (entry.kind is Kind.HOST and alarm and is_panel):
                assert all(word in shown for word in entry.value.split())


@pytest.mark.parametrize("columns, rows", [
    (columns, rows) for columns, rows in SIZES
    if rows > 2 or rows == 2 and columns >= 16])
def test_the_address_stays_in_its_place(columns, rows):
    lines = [Entry(f"line {number}") for number in range(20)]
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
        "LOW VOLT", "disk ██      34%"]
    assert [page[0] for page in lay_out(entries, 16, 4)] == ["LOW VOLT"] * 2


def test_the_panel_has_room_for_everything():
    page, = layout.lay_out(panel_items("raspberrypi", "192.168.1.50"), 21, 8,
                           is_panel=True)
    assert page.first_row_is_reversed
    assert manual.blocks("status.md", "text")[1].splitlines() == [
        f"|{row:21}|" for row in page.rows]


def test_the_alarm_moves_no_row_of_the_panel():
    entries = panel_items("pi", "10.0.0.1")
    (heading, *rest), = lay_out([LOW_VOLTAGE, *entries], 21, 8, True)
    assert heading == " LOW VOLT      21:45 "
    assert rest == lay_out(entries, 21, 8, True)[0][1:]


def test_a_long_name_moves_the_time_out_of_the_heading():
    page, = lay_out([Entry("octopi-in-the-garage", Kind.HOST), TIME], 21, 8,
                    True)
    assert page[:3] == ["octopi-in-the-garage ", "", "time            21:45"]


def test_spare_rows_of_a_20x4_go_to_bars():
    assert lay_out([Entry("pi"), TIME, CPU, *SHARES], 20, 4) == [[
        "pi             21:45",
        "cpu  ██▍         23%",
        "mem  █▏          12%",
        "disk ███▍        34%"]]


def test_a_busy_processor_moves_no_other_item():
    def places(percent):
        cpu = percentage("cpu", percent)._replace(reserved=4)
        pages = lay_out([Entry("abcdefgh"), cpu, LOAD, *SHARES], 16, 1)
        return [[word for word in page[0].split() if word.isalpha()]
                for page in pages]

    assert places(1) == places(10) == places(100)


@pytest.mark.parametrize("columns", [16, 20, 21])
def test_long_labels_take_one_row_and_can_be_told_apart(columns):
    names = ["x" * 50, *(f"dev-disk-by-uuid-{middle}-4c2e-9f1a-77b3e0d5c6a8"
                         for middle in ("3f1c09aa", "3f1c09ab", "8e22d1f0"))]
    page, = lay_out([percentage(name, 75) for name in names], columns, 4)
    assert len(set(page)) == 4 and all(row.endswith(" 75%") for row in page)


def test_a_file_that_fits_on_a_page_stays_together():
    first, second = ["Tent", "21°C", "60%"], ["Cellar", "12°C", "85%"]
    files = [file(*first), file(*second)]
    assert lay_out(files, 20, 4) == [[*first, ""], [*second, ""]]
    # The address does not come between its lines,
    host, address = default_items("pi", "10.0.0.1")[:2]
    assert lay_out([host, address, *files], 20, 4)[1:] == [
        ["10.0.0.1", *first], ["10.0.0.1", *second]]
    # and makes room for them if it must.
    assert lay_out([address, file("Tent", "21°C")], 16, 2) == [
        ["10.0.0.1", ""], ["Tent", "21°C"]]


def test_so_does_each_paragraph_of_a_longer_file():
    assert lay_out([file(*"abc", "", *"de", "", *"fg", "", *"hijkl")],
                   20, 4) == [[*"abc", ""], [*"defg"], [*"hijk"],
                              ["l", "", "", ""]]


def test_long_text_breaks_between_words_or_has_a_short_form():
    entries = [Entry("no network", Kind.ADDRESS, short="no net"),
               Entry("Die Wäsche ist fertig")]
    assert lay_out(entries, 8, 5) == [
        ["no net", "Die", "Wäsche", "ist", "fertig"]]


def test_nothing_to_show():
    assert lay_out([], 16, 2) == [["", ""]]
    assert lay_out([file("\u200b", "\u200b")], 16, 2) == [["", ""]]


def test_the_picture_in_the_manual():
    page, = lay_out(default_items("raspberrypi", "192.168.1.50"), 20, 4)
    assert manual.blocks("status.md", "text")[0].splitlines() == [
        f"|{row:20}|" for row in page]
