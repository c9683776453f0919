# SPDX-License-Identifier: GPL-2.0-only
"""Writes that say that more follows."""

import os
from select import POLLOUT

import pytest

MORE, DONE = b"\x1b[?2026h", b"\x1b[?2026l"


@pytest.mark.parametrize("end", [
    lambda lcd, file: lcd.board.sleep(0.05), lambda lcd, file: file.fsync(),
    lambda lcd, file: file.close(), lambda lcd, file: file.write(DONE),
    lambda lcd, file: lcd.write("\x1b[L+")],
    ids=["time", "fsync", "close", "sequence", "second-writer"])
def test_what_ends_a_batch(lcd, end):
    lcd.write("\fold\ntext")
    with lcd.open() as file:
        file.write(MORE + b"\fnew")
        assert (lcd.rows, lcd.read()) == (["old", "text"], ["new"])
        assert not file.poll(POLLOUT)
        end(lcd, file)
        assert lcd.rows == ["new"]


def test_poll_wakes_after_a_batch_that_changed_nothing(module):
    module.write("\fsame")
    with module.open(os.O_NONBLOCK) as file:
        file.write(MORE + b"\fsame")
        assert file.poll(POLLOUT, 1) == POLLOUT


@pytest.mark.parametrize("mode", [b"\x1b%G", b"\x1b%@"])
def test_a_redraw_in_single_bytes_sends_only_the_difference(module, mode):
    module.set("refresh_ms", 0)
    module.write("\fLevel 1\nof 9")
    module.control("reset")
    with module.open() as file:
        file.write(mode + MORE)
        for byte in b"\fLevel 1\nof 9" * 5 + b"\fLevel 2\nof 9":
            file.write(bytes([byte]))
            module.board.sleep(0.002)
        assert module.after().counts.writes == 1
        assert module.rows == ["Level 2", "of 9"]
