# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup at a terminal, answered from what the model's glass shows."""

import re

import pytest

from board.character import Character
from board.fbdev import NO_MONITOR
from board.machine import Setup
from board.panel import BUSES, Panel
from board.userland import CONFIG, furnish
from command.terminal import Dtoverlay, Terminal
from display import trimmed
from install import manual
from install.test_check import USUAL

pytestmark = pytest.mark.kernel("debug")

SMALL = dict(columns=16, rows=2)
BACKPACK = Character.on_backpack(0x3f, name="backpack", **SMALL)
MJKDZ = Character.on_backpack(
    0x20, name="mjkdz", data=(0, 1, 2, 3), enable=(4,), rw=5, rs=6, light=7,
    light_active_low=True)
BARE = Character(rom="a02", **SMALL)
MIRRORED = Panel(left_segment=131, segments_fall=True)
ST7567S = BUSES["i2c"][1]
FILE = USUAL.replace("dtparam=i2c_arm=on\n", "")


def pi(board, *wired):
    """Its other modules are unplugged."""
    furnish(board).load("st7066", "st7565fb")
    for part in board.setup.parts:
        board.control(part, "plug" if part in wired else "unplug")
    board.put(CONFIG, FILE + "".join(f"{x}\n" for x in board.setup.config))
    board.put("/etc/group", "video:x:44:\n")
    board.put("/bin/usermod", '#!/bin/sh\necho "$*" >/tmp/usermod\n')
    return Dtoverlay(board)


@pytest.fixture
def wire(boot):
    board = boot(Setup(parts=(BACKPACK, MJKDZ, BARE, MIRRORED),
                       source=NO_MONITOR))
    made = []
    yield lambda *parts: made.append(pi(board, *parts)) or made[0]
    made[0].remove(0)
    # A module objects to the wrong pins that are tried on it.
    board.violations()


def user(board, part, **known):
    def character(question):
        glass = part.glass(board)
        wanted = re.findall(r"\|(.*)\|", question)
        if not wanted:
            return glass.text[0][1:3]
        if not glass.backlight or not any(trimmed(glass)):
            return "Nothing"
        return ("That" if glass.text == wanted else "Other letters"
                if glass.text[1:] == wanted[1:] else "Garbage")

    def panel(question):
        glass = part.glass(board)
        assert glass.volts <= 12
        left = len({x for x, y in glass.lit if 20 <= y < 44 and x < 64})
        right = len({x for x, y in glass.lit if 20 <= y < 44 and x >= 64})
        if "How many" in question:
            return f"{16 - left - right} missing"
        if not any(all((x, y) in glass.lit for y in range(4, 19))
                   for x in range(5, 20)):
            return "The F is at the right"
        return ("That" if left == right == 8 else "Dashes are missing on the "
                + ("left" if left < 8 else "right"))

    def answer(question):
        for words, reply in known.items():
            if words.replace("_", " ") in question:
                return reply
        if "How many characters" in question:
            return ("None" if isinstance(part, Panel)
                    else f"{part.columns}x{part.rows}")
        if "[Y/n]" in question or "Anything else" in question:
            return ""
        return (panel if isinstance(part, Panel) else character)(question)

    return answer


def set_up(dtoverlay, part, options="", **known):
    command = manual.command("install.md", "sudo monolcd setup")
    return Terminal(dtoverlay, f"{command} {options}".replace(
        "sudo", "SUDO_USER=pi")).talk(user(dtoverlay.board, part, **known))


def written(terminal):
    assert terminal.status == 0, terminal.text
    text = terminal.dtoverlay.board.get(CONFIG).decode()
    assert text.startswith(FILE)
    return text.splitlines()[-1].removeprefix("dtoverlay=")


def test_a_backpack_takes_three_answers_and_no_reboot(wire):
    dtoverlay = wire(BACKPACK)
    board = dtoverlay.board
    terminal = set_up(dtoverlay, BACKPACK, Anything_else="Let pi")
    assert written(terminal) == "st7066-i2c-lcd,addr=0x3f,16x2"
    assert terminal.answers == 3 and "reboot" not in terminal.text
    assert board.get("/tmp/usermod") == b"-aG video -- pi\n"
    board.bash(re.search("Try: (.*)", terminal.text)[1])
    assert trimmed(BACKPACK.glass(board)) == ["Hello"]

    before = board.get(CONFIG)
    assert "needs no change" in set_up(dtoverlay, BACKPACK).text
    assert board.get(CONFIG) == before and len(dtoverlay.lines) == 1
    assert set_up(dtoverlay, BACKPACK, "--remove").status == 0
    assert board.get(CONFIG).decode() == FILE and not board.exists("/dev/lcd")


def test_mjkdz_after_the_screw_and_the_jumper(wire):
    terminal = set_up(wire(MJKDZ), MJKDZ)
    assert written(terminal) == "st7066-i2c-lcd,addr=0x20,20x4,mjkdz"
    assert re.search("screw.*jumper.*mjkdz", terminal.text, re.S)


def test_a_module_on_gpios_with_another_rom(wire):
    terminal = set_up(wire(BARE), BARE,
                      What_do_you_have="A character module with 16")
    assert written(terminal) == "st7066-lcd,16x2,rom=a02"
    assert re.search(r"RS +pin 38 \(GPIO 20\).*WARNING.*5 V", terminal.text,
                     re.S)


def test_a_mirrored_panel(wire):
    terminal = set_up(wire(MIRRORED), MIRRORED, Which_panel="GE",
                      What_do_you_have="A graphic panel on SPI")
    assert written(terminal) == "st7565-fb,text,segment_reverse=1"


def test_a_faint_panel_stays_under_its_limit(wire):
    dtoverlay, volts = wire(MIRRORED), []

    def faint(question):
        volts.append(MIRRORED.glass(dtoverlay.board).volts)
        return "Nothing"

    terminal = Terminal(dtoverlay, "monolcd setup st7565-fb,dogm128,"
                        "contrast=40").talk(faint)
    assert 11.9 < max(volts) <= 12 and "at its limit" in terminal.text
    assert dtoverlay.board.get(CONFIG).decode() == FILE
    assert not dtoverlay.lines


def test_ctrl_c_leaves_all_as_it_was(wire):
    dtoverlay = wire(BACKPACK)
    terminal = Terminal(dtoverlay, "monolcd setup st7066-i2c-lcd,addr=0x3f")
    assert "What does it show" in terminal.question() and dtoverlay.lines
    terminal.type("\x03")
    assert terminal.question() == "^Cmonolcd: interrupted\nexit 130.\n"
    assert dtoverlay.board.get(CONFIG).decode() == FILE
    assert not dtoverlay.lines


@pytest.mark.parametrize("harm, cause", [
    ("mount -o remount,ro /boot", "read-only"),
    (f"ln -s /dev/full {CONFIG}.monolcd-new", "No space left")])
def test_a_partition_that_takes_nothing(wire, harm, cause):
    dtoverlay = wire(BACKPACK)
    board = dtoverlay.board
    board.sh(f"""cp -r /boot /tmp; mount -t ramfs boot /boot
                 mv /tmp/boot/* /boot; {harm}""")
    terminal = set_up(dtoverlay, BACKPACK, "--yes st7066-i2c-lcd,addr=0x3f")
    assert terminal.status == 1 and cause in terminal.text.splitlines()[-2]
    assert board.get(CONFIG).decode() == FILE and not dtoverlay.lines
    board.sh("! ls /boot/firmware/*new && umount /boot")


def test_without_dtoverlay(wire):
    dtoverlay = wire(BACKPACK)
    dtoverlay.board.sh("rm /bin/dtoverlay")
    terminal = set_up(dtoverlay, BACKPACK, "--yes st7066-i2c-lcd,16x2")
    assert written(terminal) == "st7066-i2c-lcd,16x2"
    assert "A reboot is due" in terminal.text


def test_a_backpack_that_cannot_be_looked_for(wire):
    dtoverlay = wire(BACKPACK)
    dtoverlay.board.sh("rm /bin/dtoverlay /bin/dtparam")
    terminal = set_up(dtoverlay, BACKPACK,
                      What_do_you_have="A character module with a small")
    assert written(terminal) == "st7066-i2c-lcd,16x2"
    assert re.search("cannot be turned on.*A reboot is due", terminal.text,
                     re.S)


def test_a_line_that_was_loaded_at_boot(boot):
    """Its size is wrong. Beside it, a panel that is told from a backpack."""
    part = Character.on_backpack(**SMALL)
    board = boot(Setup(("dtoverlay=st7066-i2c-lcd",), (part, ST7567S),
                       source=NO_MONITOR))
    dtoverlay = pi(board, part)
    terminal = set_up(dtoverlay, part, What_does="Such rows")
    assert written(terminal) == "st7066-i2c-lcd,16x2"
    assert "A reboot is due" in terminal.text and not dtoverlay.lines
    assert "running display differs from config.txt" in board.sh(
        "monolcd check")

    board.control(ST7567S, "plug")
    terminal = set_up(dtoverlay, ST7567S, Which_of_these="0x3f",
                      Which_is_it="probably an ST7567S")
    assert written(terminal) == "st7567-i2c-fb,text,lcd1"
    board.usable = False
    board.violations()
