# SPDX-License-Identifier: GPL-2.0-only
"""A file that learns in which rows other programs have drawn."""

import errno
import os
import struct
from select import POLLPRI

import pytest

from board.i2c import I2cBus

WATCH_ROWS = 0xC0044C60


def watch(file, rows):
    return struct.unpack("I", file.ioctl(WATCH_ROWS,
                                         struct.pack("I", rows)))[0]


def test_a_write_never_erases_what_another_has_just_drawn(lcd):
    with lcd.open() as file:
        assert watch(file, 0b1100) == 0
        file.write(b"\x1b[3Hhost\nload 1")
        lcd.write("\x1b[Htitle\x1b[L+")
        assert not file.poll(POLLPRI)

        lcd.board.sh(r"(sleep 1; printf '\033[3Hhost' >/dev/lcd) &")
        assert file.poll(POLLPRI, 2) == POLLPRI
        with pytest.raises(OSError) as error:
            file.write(b"\x1b[3H\x1b[J")
        assert error.value.errno == errno.ESTALE
        assert lcd.rows == ["title", "", "host", "load 1"]

        assert watch(file, 0b1100) == 0b0101
        assert not file.poll(POLLPRI)
        file.write(b"\x1b[4H\x1b[K")
        assert lcd.rows == ["title", "", "host"]


def test_a_selective_clear_spares_watched_rows(lcd):
    with lcd.open() as file:
        watch(file, 0b1100)
        file.write(b"1\n2\n3\n4")
        assert lcd.write("\x1b[?2Jx") == ["x", "", "3", "4"]
        assert not file.poll(POLLPRI)
        assert lcd.write("\x1b[3;2Hy") == ["x", "", " y", "4"]
    assert lcd.write("\x1b[?2Jx") == ["x"]


def test_a_failing_bus_does_not_wake_a_file_that_watches(bind):
    lcd = bind("backpack")
    with lcd.open(os.O_NONBLOCK) as file:
        lcd.board.control(I2cBus(), "dead")
        file.write(b"x")
        lcd.board.sleep(0.2)
        before = file.poll(POLLPRI)
        watch(file, 1)
        after = file.poll(POLLPRI)
        lcd.board.control(I2cBus(), "alive")
    assert before and not after


def test_bad_address_and_removed_display(module):
    with module.open() as file:
        with pytest.raises(OSError) as error:
            file.ioctl(WATCH_ROWS, 16)
        assert error.value.errno == errno.EFAULT
        watch(file, 0xffffffff)
        module.unbind()
        with pytest.raises(OSError) as error:
            watch(file, 1)
        assert error.value.errno == errno.ENODEV
