# SPDX-License-Identifier: GPL-2.0-only
"""Items, files and options, which need no display."""

import os
import re
import shlex
import threading
import time

import pytest

from board.host import ROOT
from monolcd.cli.status import background, health, options, rates, text_file
from monolcd.cli.status.item_list import KNOWN_ITEMS
from monolcd.errors import Failure
from monolcd.text_input import NOT_UTF8


def test_print_shows_each_item_in_order(status, tmp_path, monkeypatch):
    (tmp_path / "temp").write_text("48312\n")
    (tmp_path / "note").write_text("Küche 21°C\n\033[L-☀\n")
    monkeypatch.setattr(health, "TEMPERATURE", str(tmp_path / "temp"))
    result, lines, messages = status(
        "--items", "date,time,uptime,memory,load,temperature:F,temperature, "
        f"address:nothing0,address:lo,host,file:{tmp_path}/note")
    assert (result, messages) == (0, "")
    assert re.fullmatch(r"\d{4}-\d\d-\d\d \d\d:\d\d up \d+[dhm]( \d+[hm])? "
                        r"mem \d+% load \d+\.\d", " ".join(lines[:5]))
    assert lines[5:] == ["119°F", "48°C", "nothing0 offline", "lo offline",
                         os.uname().nodename, "Küche 21°C", "?[L-☀"]


def test_labels(status, tmp_path):
    (tmp_path / "one").write_text("21°C\n")
    (tmp_path / "two").write_text("a\n\nb\n")
    _, lines, _ = status(
        "--items", f"Küche=file:{tmp_path}/one,Liste=file:{tmp_path}/two,"
        f"VPN = address:nothing0,\033c=host,Dir=file:{tmp_path},RAM:=memory")
    assert lines[:-1] == ["Küche 21°C", "Liste", "a", "b", "VPN offline",
                          f"?c {os.uname().nodename}", "Dir ?"]
    assert re.fullmatch(r"RAM: \d+%", lines[-1])


def test_an_equals_sign_in_a_path_ends_no_label(status, tmp_path):
    (tmp_path / "a=host").write_text("text\n")
    (tmp_path / "b=disk").mkdir()
    _, lines, _ = status(
        "--items", f"file:{tmp_path}/a=host,disk:{tmp_path}/b=disk,"
        f"address:c=time,D=file:{tmp_path}/a=host")
    assert re.fullmatch(r"text,b=disk \d+%,c=time offline,D text",
                        ",".join(lines))


@pytest.mark.parametrize("hour, text", [
    (0, "12:05 AM"), (9, "9:05 AM"), (12, "12:05 PM"), (22, "10:05 PM")])
def test_the_twelve_hour_clock(status, monkeypatch, hour, text):
    moment, strftime = time.gmtime(3600 * hour + 300), time.strftime
    monkeypatch.setattr(time, "strftime", lambda form: strftime(form, moment))
    assert status("--items", "time:12")[1] == [text]


def test_the_kernels_own_counters(status):
    _, lines, _ = status("--items", "cpu,network:lo,network:nothing0")
    assert re.fullmatch(r"cpu \d+%,lo ↓[\d.]+[BkMG] ↑[\d.]+[BkMG],"
                        "nothing0 offline", ",".join(lines))


@pytest.mark.parametrize("count, text", [
    (0, "0B"), (999.4, "999B"), (999.5, "1.0k"), (9949, "9.9k"),
    (9960, "10k"), (999_499, "999k"), (999_500, "1.0M"), (1.25e9, "1.2G")])
def test_an_amount_takes_four_cells_at_most(count, text):
    assert rates.amount(count) == text


def test_a_rate_is_never_old_or_from_counters_that_restarted(clock):
    def read():
        rate.start()
        return rate.per_second()

    readings = [(0, 0), (100, 25), (300, 425), (5, 500), (30, 500),
                (10**9, 10**9), (10**9 + 1, 10**9), None]
    rate = rates.Rates(lambda: readings.pop(0))
    assert read() == (400, 100)
    clock.sleep(2)
    assert read() == (100, 200)
    clock.sleep(2)
    assert read() == (100, 0)
    clock.sleep(3600)
    assert read() == (4, 0)
    assert read() is None


@pytest.mark.parametrize("item", [
    "gpu", "", "Host", "host:x", "file", "file:", "address:", "temperature:K",
    "time:24", "cpu:0", "network", "sensor:", "service:", "service:../x",
    "service:*", "=cpu"])
def test_an_unknown_item_is_refused_by_name(status, item):
    assert status("--items", f"host,{item}") == (
        1, [], f'monolcd: --items: "{item}" is not an item. The items are: '
               f"{KNOWN_ITEMS}\n")


@pytest.mark.parametrize("option", [
    "--page-time=0", "--page-time=nan", "--page-time=4s", "--return-after=-1",
    "--return-after=", "--return-after=99999999999999", "--night=22-7",
    "--night=22:00", "--night=25:00-07:00", "--night=22:00-24:30",
    "--night=07:00-7:00", "--night=24:00-00:00", "--sleep-after=0",
    "--max-age=1h"])
def test_a_bad_value_is_refused(status, option):
    result, lines, messages = status(option)
    assert (result, lines) == (1, [])
    assert messages.startswith(f"monolcd: {option.replace('=', ' ')}: ")


def test_the_examples_for_the_service(status):
    text = (ROOT / "data/monolcd-status.default").read_text()
    examples = re.findall(r'(?m)^#OPTIONS="(.*)"$', text)
    assert len(examples) == text.count("OPTIONS=") > 0
    assert all(status(*shlex.split(example))[0] == 0 for example in examples)


@pytest.mark.parametrize("text, hours", [
    ("22:00-07:00", [0, 1, 2, 3, 4, 5, 6, 22, 23]), ("1:00-03:00", [1, 2]),
    ("22:00-24:00", [22, 23]), ("22:00-00:00", [22, 23]),
    ("00:00-24:00", list(range(24)))])
def test_the_hours_of_a_night(text, hours):
    night = options.parse_night(text)
    assert [hour for hour in range(24)
            if night.includes(time.gmtime(3600 * hour))] == hours


@pytest.mark.parametrize("data, lines", [
    (b"", []),
    (b"\n a\tb \r\n\r\nc\rd", [" a b", "", "c", "d"]),
    *(("Küche 5€\r\n".encode(encoding), ["Küche 5€"])
      for encoding in ("utf-8", "utf-8-sig")),
    ("\033[1;31mred\033[0m\f\033c\x9b2J\x7f".encode(), ["red??c?2J?"]),
    (b"line\n" * 10000, ["line"] * 16),
    ("€".encode() * 10000, ["€" * 80])], ids=lambda value: str(len(value)))
def test_the_lines_of_a_file(tmp_path, data, lines):
    (tmp_path / "file").write_bytes(data)
    assert text_file.TextFile(str(tmp_path / "file"), None).read() == lines


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "cp1252"])
def test_another_encoding_is_named(status, tmp_path, encoding):
    (tmp_path / "menu").write_text("café", encoding)
    assert status("--items", f"file:{tmp_path}/menu") == (
        0, ["menu ?"], f"monolcd: {tmp_path}/menu: {NOT_UTF8}\n")


@pytest.mark.parametrize("age, line", [
    (3000, "21°C"), (4000, "room ?"), (-4000, "room ?")])
def test_a_file_that_is_too_old(status, tmp_path, age, line):
    (tmp_path / "room").write_text("21°C")
    os.utime(tmp_path / "room", (0, time.time() - age))
    assert status("--items", f"file:{tmp_path}/room")[1] == ["21°C"]
    assert status("--items", f"file:{tmp_path}/room",
                  "--max-age", "3600")[1] == [line]


def test_a_file_that_a_slow_command_rewrites(clock, tmp_path):
    def read(text, after):
        clock.sleep(after)
        (tmp_path / "file").write_text(text)
        return "".join(file.read())

    file = text_file.TextFile(str(tmp_path / "file"), None)
    assert read("a\nb\n", after=0) == "ab"
    assert read("", after=2) == read("c\n", after=2) == "ab"
    assert read("c\nd\n", after=2) == "cd"
    assert read("", after=6) == "cd"
    assert read("", after=2) == ""


def test_files_that_cannot_be_shown(status, tmp_path):
    os.mkfifo(tmp_path / "fifo")
    result, lines, messages = status(
        "--items", f"file:{tmp_path}/missing,file:{tmp_path}/fifo,file:/usr,"
        f"file:/dev/zero,file:/bin/sh,disk:{tmp_path}/gone")
    assert result == 0
    assert lines == ["fifo ?", "usr ?", "zero ?", "sh ?", "gone ?"]
    assert [line.split(": ", 2)[2] for line in messages.splitlines()] == [
        "No such file or directory", *["not a regular file"] * 3,
        NOT_UTF8, "No such file or directory"]


def test_a_call_that_hangs_and_recovers(clock):
    answers, calls = threading.Semaphore(1), []

    def read():
        answers.acquire()
        calls.append(None)
        return len(calls)

    def ask(seconds):
        call.start()
        return call.result(time.monotonic() + seconds)

    call = background.BackgroundCall(read)
    assert (ask(300), ask(0), ask(0)) == (1, 1, 1)
    clock.sleep(11)
    assert ask(0) is None
    answers.release()
    assert call.result(time.monotonic() + 300) == 2
    # After a sleep of the screen, the last result is too old to stand in.
    clock.sleep(3600)
    assert ask(0) is None


@pytest.mark.parametrize("text", ["0", "5", "3-2", "1-", "a"])
def test_bad_rows(text):
    with pytest.raises(Failure, match="from 1 to 4"):
        options.parse_rows(text, 4)
