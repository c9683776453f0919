# SPDX-License-Identifier: GPL-2.0-only
"""A screen in front of the shared one."""

import contextlib
import errno
import os
from select import POLLPRI

import pytest

from display import glyph

FRONT, SHARED = b"\x1b[?1049h", b"\x1b[?1049l"
LIMIT = 8


def test_others_go_on_and_their_screen_returns_after_a_kill(module):
    module.write("\fVolume 3\x1b[L-")
    with module.open() as other:
        other.read()
        pid = module.board.sh(r"""sh -c 'printf "\033[?1049hDoor open"
            exec sleep 99' >/dev/lcd & echo $!""")
        assert module.after(0.2).backlight and module.rows == ["Door open"]
        assert not other.poll(POLLPRI) and module.get("light") == "0\n"

        other.write(b"0\nPaused")
        assert module.rows == ["Door open"]
        assert module.read() == ["Volume 30", "Paused"]

        module.board.sh(f"kill -9 {pid}")
        assert not module.after().backlight
        assert module.rows == ["Volume 30", "Paused"]


def test_only_the_cells_that_differ_are_sent(module):
    module.set("refresh_ms", 0)
    module.write("\fVolume 3\nof 9")
    module.control("reset")
    with module.open() as file:
        file.write(FRONT + b"Volume 4\nof 9")
        file.write(SHARED + FRONT + b"Volume 5\nof 9")
        assert module.rows == ["Volume 5", "of 9"]
    assert module.rows == ["Volume 3", "of 9"]
    assert module.glass.counts.writes == 3


def test_each_screen_keeps_its_glyphs(module):
    bell, euro = (glyph(0, dots).encode() + b"\0" for dots in (
        [4, 14, 14, 14, 31, 0, 4, 0], [6, 9, 28, 8, 28, 9, 6, 0]))
    looks = [module.write(b"\f" + text) for text in (euro, bell)]
    assert looks[0] != looks[1]
    with module.open() as file:
        file.write(FRONT + euro)
        assert module.rows == looks[0]
    assert module.rows == looks[1]


def test_a_row_scrolls_on_afterwards(module):
    title = "Shine On You Crazy Diamond"
    module.set("overflow", "scroll")
    module.write(title)
    module.board.sleep(1.4)
    with module.open() as file:
        file.write(FRONT + b"Hi")
        module.board.sleep(3)
    assert module.rows == [title[1:21]]
    assert module.after(0.5).text[0] == title[2:22]


def test_the_limit(module):
    module.write("\fshared")
    with contextlib.ExitStack() as stack:
        *files, last = (stack.enter_context(module.open())
                        for _ in range(LIMIT + 1))
        for number, file in enumerate(files):
            file.write(FRONT + b"%d" % number)
        for text in FRONT + b"\fone more", b"\fand its next write":
            with pytest.raises(OSError) as error:
                last.write(text)
            assert error.value.errno == errno.EUSERS
        assert module.rows == ["7"]
    assert module.rows == ["shared"]


STRESS = r"""
    in_front() {
        while :; do
            sh -c 'printf "\033[?1049h\033[LG11f0e;\001Tür $0\033[?1z"
                   printf "\033[?2026h\fx\033[?1049l\033[?1049h€"
                   exec sleep 0.$0' $1 >&3 &
            usleep ${1}0000; kill -9 $!; wait $!
            printf '\033[?1049h\f€' >&3; cat <&3 >>/tmp/seen
            exec 3>&-; [ -e /tmp/stop ] && return; exec 3<>/tmp/lcd
        done
    } 3<>/tmp/lcd
    rm -f /tmp/stop /tmp/seen /tmp/lcd; cp -a /dev/lcd /tmp/lcd
    for n in 1 2 3 4 5 6 7 8 9 10; do in_front $n 2>/dev/null & done
    until [ -e /tmp/stop ]; do
        printf '\f\033[LG10a15;\001%040d\nЖ' $RANDOM >/tmp/lcd; cat /tmp/lcd
        {draw}
    done >/dev/null 2>&1 &
    sleep 3; touch /tmp/stop; wait"""


@pytest.mark.kernel("debug")
def test_many_screens_kills_and_unbinding(lcd):
    """Under KASAN and lockdep, which the check after each test consults."""
    lcd.set("overflow", "scroll")
    lcd.set("scroll_step_ms", 50)
    draw = (f"head -c 480 /dev/urandom >/dev/fb{lcd.number}"
            if hasattr(lcd.glass, "dots") else "")
    lcd.board.sh(STRESS.replace("{draw}", draw))
    assert "€" in lcd.board.get("/tmp/seen").decode()
    lcd.write("\fafterwards")
    assert lcd.after(0.2) and lcd.rows == ["afterwards"]

    with lcd.open(os.O_NONBLOCK) as lower, lcd.open(os.O_NONBLOCK) as upper:
        for file in lower, upper:
            file.write(FRONT + b"\x1b[?1z\x1b[?2026h\fmessage")
        lcd.unbind()
        with pytest.raises(OSError) as error:
            upper.write(SHARED)
        assert error.value.errno == errno.ENODEV
