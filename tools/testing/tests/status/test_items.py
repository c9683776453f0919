# SPDX-License-Identifier: GPL-2.0-only
"""Items, files and options, which need no display."""

import os
import re
import shlex
import subprocess
import sys
import threading
import time

import pytest

from board.host import ROOT
from monolcd.cli import main
from monolcd.cli.status import background, health, options, text_file
from monolcd.cli.status.items import KNOWN_ITEMS
from monolcd.errors import Failure


@pytest.fixture
def status(monkeypatch, capsys):
    """Run "monolcd status --print"; return its result, lines and messages."""
    def status(*words):
        monkeypatch.setattr(sys, "argv",
                            ["monolcd", "status", "--print", *words])
        result = main.main()
        output, messages = capsys.readouterr()
        return result, output.splitlines(), messages

    monkeypatch.setattr("monolcd.cli.commands.status.PRINT_READ_SECONDS", 300)
    return status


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


def test_the_disk_is_as_full_as_df_says(status):
    def df():
        return subprocess.check_output(["df", "--output=pcent", "/"],
                                       text=True).split()[1]

    before, (_, lines, _), after = df(), status("--items", "disk"), df()
    assert lines in ([f"disk {before}"], [f"disk {after}"])


@pytest.mark.parametrize("item", ["cpu", "", "Host", "host:x", "file", "file:",
                                  "address:", "temperature:K"])
def test_an_unknown_item_is_refused_by_name(status, item):
    assert status("--items", f"host,{item}") == (
        1, [], f'monolcd: --items: "{item}" is not an item. The items are: '
               f"{KNOWN_ITEMS}\n")


@pytest.mark.parametrize("option", [
    "--page-time=0", "--page-time=nan", "--page-time=4s", "--return-after=-1",
    "--return-after=", "--return-after=99999999999999", "--night=22-7",
    "--night=22:00", "--night=25:00-07:00", "--night=22:00-24:30",
    "--night=07:00-7:00", "--night=24:00-00:00"])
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
    (b"\n a\tb \r\n\r\nc\rd", [" a b", "c", "d"]),
    *(("Küche 5€\r\n".encode(encoding), ["Küche 5€"])
      for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252")),
    ("café".encode("cp1252"), ["café"]),
    ("\033[1;31mred\033[0m\f\033c\x9b2J\x7f".encode(), ["red??c?2J?"]),
    (b"line\n" * 10000, ["line"] * 16),
    ("€".encode() * 10000, ["€" * 80])], ids=lambda value: str(len(value)))
def test_the_lines_of_a_file(tmp_path, data, lines):
    (tmp_path / "file").write_bytes(data)
    assert text_file.read_lines(str(tmp_path / "file")) == lines


def test_files_that_cannot_be_shown(status, tmp_path):
    os.mkfifo(tmp_path / "fifo")
    result, lines, messages = status(
        "--items", f"file:{tmp_path}/missing,file:{tmp_path}/fifo,file:/usr,"
        f"file:/dev/zero,file:/bin/sh,disk:{tmp_path}/gone")
    assert result == 0
    assert lines == ["fifo ?", "usr ?", "zero ?", "sh ?", "gone ?"]
    assert [line.rpartition(": ")[2] for line in messages.splitlines()] == [
        "No such file or directory", *["not a regular file"] * 3,
        "not a text file", "No such file or directory"]


def test_a_call_that_hangs_and_recovers(monkeypatch):
    answers, calls = threading.Semaphore(1), []

    def read():
        answers.acquire()
        calls.append(None)
        return len(calls)

    def ask(seconds):
        call.start()
        return call.result(time.monotonic() + seconds)

    monkeypatch.setattr(background, "MAX_CALL_SECONDS", 300)
    call = background.BackgroundCall(read)
    assert (ask(300), ask(0), ask(0)) == (1, 1, 1)
    monkeypatch.setattr(background, "MAX_CALL_SECONDS", -1)
    assert ask(0) is None
    answers.release()
    assert call.result(time.monotonic() + 300) == 2


@pytest.mark.parametrize("text", ["0", "5", "3-2", "1-", "a"])
def test_bad_rows(text):
    with pytest.raises(Failure, match="from 1 to 4"):
        options.parse_rows(text, 4)
