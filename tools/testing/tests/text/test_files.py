# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcd as a file that several programs share."""

import errno
import os
import struct
from select import POLLIN, POLLOUT, POLLPRI

import pytest

from board.agent import Call

TCGETS, TIOCGWINSZ = 0x5401, 0x5413


def test_boot_message_stays_until_a_writer_opens(lcd):
    greeting = f"Linux-{lcd.board.sh('uname -r').strip()}"[:20]
    assert lcd.board.get("/dev/lcd").decode().startswith(greeting)
    assert lcd.rows == [greeting]
    lcd.open().close()
    lcd.board.sleep(0.01)
    assert lcd.rows == [""]


def test_own_boot_message(bind):
    assert bind("raw").rows == ["A", "B"]


def test_displays_are_numbered_and_apart(bind):
    displays = [bind("small"), bind("backpack", "/dev/lcd1"),
                bind("second", "/dev/lcd2")]
    for lcd in displays:
        lcd.write(lcd.path)
    assert [lcd.rows for lcd in displays] == [[lcd.path] for lcd in displays]
    assert displays[0].board.get("/sys/class/misc/lcd/dev") == b"10:156\n"


def test_screen_and_cursor_outlive_close(lcd):
    lcd.write("ab")
    assert lcd.write("cd") == ["abcd"]


def test_each_file_has_its_own_parser(lcd):
    with lcd.open() as first, lcd.open() as second:
        second.write(b"\x1b%@")
        first.write(b"\x1b[Lx")
        second.write(b"ab\xe2")
        first.write(b"4;\xe2\x82")
        second.write(b"\xb1")
        first.write(b"\xac")
    assert lcd.rows == ["abβ ｱ€"]


def test_unfinished_character_shows_as_a_code_meanwhile(lcd):
    with lcd.open() as file:
        file.write(b"21\xdf")
        assert lcd.rows == ["21°"]
        file.write(b"C \xc3")
        file.write(b"\xa4\xdf")
    assert lcd.write("!") == ["21°C ä°!"]


def test_read(lcd):
    lcd.write("é€\n".encode() + b"\xdf\x01")
    screen = "".join(f"{row:20}\n" for row in ("é€", "°\ufffd", "", ""))
    screen = screen.encode()
    assert lcd.board.get("/dev/lcd") == screen
    with lcd.open() as file:
        start = file.read(3)
        lcd.write("\fnew")
        assert start + file.read() == screen
        assert file.read() == b""
        file.seek(0)
        assert file.read(4) == b"new "


def test_exclusive(lcd):
    def refused(flags):
        with pytest.raises(OSError) as error:
            lcd.open(flags)
        return error.value.errno == errno.EBUSY

    with lcd.open():
        assert refused(os.O_EXCL)
    with lcd.open(os.O_EXCL) as file:
        assert refused(0) and refused(os.O_EXCL)
        file.write(b"mine")
        assert lcd.board.get("/dev/lcd").startswith(b"mine")
    assert lcd.write("!") == ["mine!"]


def test_nonblocking_writes_overtake_and_fsync_waits(bind):
    lcd = bind("backpack")
    lcd.write("\f")
    lcd.control("reset")
    with lcd.open(os.O_NONBLOCK) as file:
        for digit in "0123456789":
            file.write(f"\f{digit * 20}".encode())
        assert lcd.rows != ["9" * 20]
        assert not file.poll(POLLOUT)
        file.fsync()
        assert lcd.rows == ["9" * 20]
        assert file.poll(POLLOUT) == POLLOUT
    assert lcd.glass.counts.writes <= 2 * 20


def test_poll_wakes_for_the_glass_and_for_other_writers(lcd):
    lcd.write("\f")
    with lcd.open(os.O_NONBLOCK) as file:
        assert file.poll(POLLIN | POLLPRI) == POLLIN
        lcd.board.sh("(sleep 1; printf news >/dev/lcd) &")
        assert file.poll(POLLPRI, 2) == POLLPRI
        assert file.read(4) == b"news"
        assert not file.poll(POLLPRI)
        file.write(b"!")
        assert file.poll(POLLOUT, 1) == POLLOUT
        assert lcd.rows == ["news!"]


def test_bad_address_changes_nothing(lcd):
    with lcd.open() as file, pytest.raises(OSError) as error:
        lcd.board.agent.call(Call.WRITE, file.fd, 16, 5)
    assert error.value.errno == errno.EFAULT
    assert lcd.write("ok") == ["ok"]


def test_long_write_can_be_interrupted(lcd):
    output = lcd.board.sh("dd if=/dev/zero of=/dev/lcd bs=40M count=1 &"
                          "sleep 0.2; kill $!; wait; grep wchar /proc/$$/io")
    assert 4096 <= int(output.split()[-1]) < 40 << 20


def test_writers_and_the_flash_timer_never_mix(bind):
    """Each write fills the screen twice over, and a reader keeps looking."""
    lcd = bind("backpack")
    for letter in "ab":
        lcd.board.put(f"/tmp/{letter}", f"\f{letter * 20}\n" * 100
                      + f"{letter * 20}\n" * 3)
    lcd.write("\x1b[L-\x1b[L*" + ("a" * 20 + "\n") * 4)
    seen = lcd.board.sh("""
        for file in a b; do
            for n in $(seq 40); do
                dd if=/tmp/$file bs=4096 2>&-
            done >/dev/lcd &
        done
        for n in $(seq 45); do tr -d '\\n' </dev/lcd; echo; sleep 0.1; done
        wait""")
    assert set(seen.split()) == {"a" * 80, "b" * 80}
    lcd.board.sleep(1)
    assert "".join(lcd.rows) in ("a" * 80, "b" * 80)
    assert lcd.glass.backlight == 0


def test_pollout_follows_the_files_own_writes(bind):
    lcd = bind("backpack")
    with lcd.open(os.O_NONBLOCK) as busy, lcd.open(os.O_NONBLOCK) as other:
        other.write(b"\f\n\n\nmine")
        assert not other.poll(POLLOUT)
        for letter in "abcdefghijklmnopqrst":
            busy.write(("\x1b[H" + f"{letter * 20}\n" * 3).encode())
            lcd.board.sleep(0.01)
        assert not busy.poll(POLLOUT)
        assert other.poll(POLLOUT) == POLLOUT
        assert lcd.rows[3] == "mine"


def test_write_that_changes_nothing_wakes_no_thread(bind):
    lcd = bind("module")

    def wake_ups():
        return lcd.board.sh("grep ctxt /proc/$(pidof st7066)/status")

    lcd.set("refresh_ms", 0)
    lcd.write("\fCrème")
    before = wake_ups()
    assert lcd.write("\fCrème\x1b[3H") == ["Crème"]
    assert wake_ups() == before
    lcd.write("!")
    assert wake_ups() != before


def test_size_is_known_but_it_is_no_terminal(bind):
    for name, size in ("small", (2, 16)), ("large", (8, 21)):
        lcd = bind(name)
        with lcd.open() as file:
            assert struct.unpack("4H", file.ioctl(TIOCGWINSZ, b"?" * 8)) == (
                *size, 0, 0)
            for request, argument, number in ((TCGETS, 0, errno.ENOTTY),
                                              (TIOCGWINSZ, 16, errno.EFAULT)):
                with pytest.raises(OSError) as error:
                    file.ioctl(request, argument)
                assert error.value.errno == number
        lcd.unbind()


def test_sendfile_both_ways(lcd):
    call = lcd.board.agent.call
    lcd.board.put("/tmp/in", "Küche\n21°C")
    with lcd.open() as file, lcd.board.open("/tmp/in") as other:
        assert call(Call.SENDFILE, file.fd, other.fd, 99) == 12
        assert lcd.rows == ["Küche", "21°C"]
        other.seek(0)
        file.seek(0)
        assert call(Call.SENDFILE, other.fd, file.fd, 999) == 86
    assert lcd.board.get("/tmp/in") == lcd.board.get(lcd.path)


def test_splice_from_a_pipe(lcd):
    lcd.board.sh("rm -f /tmp/pipe; mkfifo /tmp/pipe")
    with lcd.open() as file, lcd.board.open("/tmp/pipe") as pipe:
        pipe.write(b"piped")
        assert lcd.board.agent.call(Call.SPLICE, pipe.fd, file.fd, 99) == 5
    assert lcd.rows == ["piped"]


def test_first_open_spares_what_a_program_has_drawn(panel):
    corner = {(119, 31)}
    panel.show(corner)
    panel.write("a")
    assert corner < panel.glass.lit


def test_a_stalled_writer_leaves_no_junk_in_anothers_text(lcd):
    with lcd.open() as stalled:
        stalled.write(b"\f5\xe2\x82")
        # That the bytes so far are no UTF-8 is said only if they stay so.
        lcd.write("\fHello")
    assert (lcd.after().text[0].rstrip(), lcd.read()) == ("Hello", ["Hello"])
    assert "not UTF-8" not in lcd.board.log()


@pytest.mark.parametrize("nag", [
    "printf '\\f%s' $i >/dev/lcd", "printf '\\e[LI' >/dev/lcd",
    "printf '\\f%080d' 7 >/dev/lcd; usleep 10000"])
def test_text_does_not_get_round_the_panels_back_off(panel, nag):
    panel.set("overflow", "scroll")
    panel.set("scroll_step_ms", 50)
    panel.bus("dead")
    with pytest.raises(OSError):
        panel.write("x")
    panel.board.sleep(10)
    before = panel.bus_failures
    writes = panel.board.sh(f"""for i in $(seq 100); do {nag}; done 2>&-
        grep syscw /proc/$$/io""")
    assert int(writes.split()[-1]) >= 100
    failures = panel.bus_failures - before
    panel.bus("well")
    assert failures <= 1


def test_text_stays_off_a_frame_that_follows_a_new_depth(panel):
    """The program does not sleep in between, so no work could run."""
    panel.write("\fold text")
    with panel.framebuffer() as fb:
        fb.change(bits_per_pixel=8)
        fb.write(bytes(120 * 32))
        assert panel.after().lit == set()
