# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup at a terminal, answered from what the model shows."""

import contextlib
import re

import pytest

from board.character import Character
from board.devicetree import compile_source
from board.fbdev import NO_MONITOR
from board.machine import Setup
from board.panel import BUSES, Panel
from board.userland import CONFIG
from command.terminal import FILE, Terminal, prepare, set_up, written
from display import trimmed
from install import manual
from monolcd.cli.setup.dtoverlay import REFUSAL_RECORD

pytestmark = pytest.mark.kernel("debug")

SMALL = dict(columns=16, rows=2)
BACKPACK = Character.on_backpack(0x3f, name="backpack", **SMALL)
MJKDZ = Character.on_backpack(
    0x20, name="mjkdz", data=(0, 1, 2, 3), enable=(4,), rw=5, rs=6, light=7,
    light_active_low=True)
BARE = Character(rom="a02", **SMALL)
MIRRORED = Panel(left_segment=131, segments_fall=True)
ST7567S = BUSES["i2c"][1]


@pytest.fixture
def wire(boot):
    """wire(part) plugs only that module in, and returns the Dtoverlay."""
    board = boot(Setup(parts=(BACKPACK, MJKDZ, BARE, MIRRORED),
                       source=NO_MONITOR))
    with contextlib.ExitStack() as stack:
        yield lambda *parts: stack.enter_context(
            contextlib.closing(prepare(board, *parts)))
    # A module objects to the wrong pins that are tried on it.
    board.violations()


def test_a_backpack_takes_three_answers_and_no_reboot(wire):
    dtoverlay = wire(BACKPACK)
    board = dtoverlay.board
    terminal = set_up(dtoverlay, BACKPACK, How_many="", Anything_else="Let pi")
    assert written(terminal) == "st7066-i2c-lcd,addr=0x3f,16x2"
    assert terminal.answers == 3 and "reboot" not in terminal.text
    assert re.search(r"level\sshifter", terminal.text)
    assert board.get("/tmp/usermod") == b"-aG video -- pi\n"
    board.bash(re.search("Try: (.*)", terminal.text)[1])
    assert trimmed(BACKPACK.glass(board)) == ["Hello"]

    before = board.get(CONFIG)
    again = set_up(dtoverlay, BACKPACK, Which_display="")
    assert "needs no change" in again.text
    assert board.get(CONFIG) == before and len(dtoverlay.listed) == 1
    remove = manual.command("setup.md", "sudo monolcd setup --remove")
    terminal = Terminal(dtoverlay, remove.removeprefix("sudo "))
    assert terminal.talk(lambda question: "").status == 0
    assert board.get(CONFIG).decode() == FILE and not board.exists("/dev/lcd")


def test_mjkdz_after_the_screw_and_the_jumper(wire):
    dtoverlay = wire(MJKDZ)
    terminal = set_up(dtoverlay, MJKDZ)
    assert written(terminal) == "st7066-i2c-lcd,addr=0x20,20x4,mjkdz"
    assert re.search("screw.*jumper.*mjkdz", terminal.text, re.S)
    # Enter alone has declined the extras.
    assert "Anything else" in terminal.text
    assert not dtoverlay.board.exists("/tmp/usermod")


def test_a_module_on_gpios_with_another_rom(wire):
    terminal = set_up(wire(BARE), BARE,
                      Which_module="HD44780 or ST7066U for 5",
                      What_do_you_have="A character module with 16")
    assert written(terminal) == "st7066-lcd,16x2,rom=a02"
    assert re.search(r"RS +GPIO 20 \(header pin 38\).*WARNING.*5 V",
                     terminal.text, re.S)


def test_a_mirrored_panel(wire):
    dtoverlay = wire(MIRRORED)
    terminal = set_up(dtoverlay, MIRRORED, Which_module="Gleichmann",
                      What_do_you_have="A graphic panel on SPI",
                      the_F_look="Dark")
    assert written(terminal) == "st7565-fb,text,segment_reverse=1,dark_dots"
    board = dtoverlay.board
    assert board.get("/sys/bus/spi/devices/spi0.0/dark_dots") == b"1\n"
    assert not MIRRORED.glass(board).lit


def test_a_faint_panel_stays_under_its_limit(wire):
    dtoverlay, volts = wire(MIRRORED), []

    def faint(question):
        volts.append(MIRRORED.glass(dtoverlay.board).volts)
        return "Nothing"

    terminal = Terminal(dtoverlay, "monolcd setup st7565-fb,dogm128,"
                        "contrast=40").talk(faint)
    assert 11.9 < max(volts) <= 12 and "at its limit" in terminal.text
    assert dtoverlay.board.get(CONFIG).decode() == FILE
    assert not dtoverlay.listed


def test_ctrl_c_leaves_all_as_it_was(wire):
    dtoverlay = wire(BACKPACK)
    terminal = Terminal(dtoverlay, "monolcd setup st7066-i2c-lcd,addr=0x3f")
    assert "Does it show that" in terminal.question() and dtoverlay.listed
    terminal.type("\x03")
    assert terminal.question() == "^Cmonolcd: interrupted\nexit 130.\n"
    assert dtoverlay.board.get(CONFIG).decode() == FILE
    assert not dtoverlay.listed


def test_the_terminal_closes(wire):
    dtoverlay = wire(BACKPACK)
    terminal = Terminal(dtoverlay,
                        "exec monolcd setup st7066-i2c-lcd,addr=0x3f")
    assert "Does it show that" in terminal.question() and dtoverlay.listed
    terminal.close()
    assert not dtoverlay.listed


@pytest.mark.parametrize("harm, cause", [
    ("mount -o remount,ro /boot", "read-only"),
    (f"mkdir {CONFIG}.before-monolcd", "Is a directory")])
def test_a_partition_that_takes_nothing(wire, harm, cause):
    dtoverlay = wire(BACKPACK)
    board = dtoverlay.board
    board.sh(f"""rm -f {CONFIG}.before-monolcd
                 cp -r /boot /tmp; mount -t ramfs boot /boot
                 mv /tmp/boot/* /boot; {harm}""")
    terminal = set_up(dtoverlay, BACKPACK, "--yes st7066-i2c-lcd,addr=0x3f")
    assert terminal.status == 1 and cause in terminal.text.splitlines()[-2]
    assert board.get(CONFIG).decode() == FILE and not dtoverlay.listed
    board.sh("! ls /boot/firmware/*new && umount /boot")


def test_without_dtoverlay(wire):
    dtoverlay = wire(BACKPACK)
    dtoverlay.board.sh("rm /bin/dtoverlay")
    command = manual.command("setup.md", "sudo monolcd setup --yes")
    terminal = Terminal(dtoverlay, command.removeprefix("sudo "))
    terminal.question()
    assert written(terminal) == "st7066-i2c-lcd,16x2"
    assert "Reboot now" in terminal.text


def test_a_backpack_that_cannot_be_looked_for(wire):
    dtoverlay = wire(BACKPACK)
    dtoverlay.board.sh("rm /bin/dtoverlay /bin/dtparam")
    terminal = set_up(dtoverlay, BACKPACK, What_do_you_have="",
                      Which_module="PCF8574 backpack, the usual")
    assert written(terminal) == "st7066-i2c-lcd,16x2"
    assert re.search("cannot be turned on.*Reboot now", terminal.text,
                     re.S)


STRANGERS = """/dts-v1/; /plugin/;
&spidev0 { status = "disabled"; };
&spi0 { status = "okay"; adc@0 { compatible = "other,adc"; reg = <0>; }; };
&i2c_arm { status = "okay"; relays@27 { compatible = "other,relays";
                                        reg = <0x27>; }; };"""


def test_a_place_that_another_device_holds(wire):
    """A refusal by hand is told by the nodes that it has left."""
    dtoverlay = wire()
    board = dtoverlay.board
    with board.overlay(compile_source(STRANGERS)):
        for line, reason in (
                ("st7565-fb", "chipselect 0 already in use"),
                ("st7066-i2c-lcd", "Failed to register i2c client")):
            terminal = set_up(dtoverlay, None, f"--yes {line}")
            assert terminal.status == 1 and reason in terminal.text
            assert "Reboot first" in terminal.text
            assert board.get(CONFIG).decode() == FILE and not dtoverlay.listed
            board.sh(f"mv {REFUSAL_RECORD} /tmp")
            terminal = set_up(dtoverlay, None, "--yes --remove")
            assert terminal.status == 1 and "Reboot first" in terminal.text
            dtoverlay.close()


def test_an_overlay_that_was_loaded_by_hand(wire):
    """It is offered, written, and then removed in spite of a Ctrl-C."""
    dtoverlay = wire(BACKPACK)
    board = dtoverlay.board
    dtoverlay.by_hand("st7066-i2c-lcd", "addr=0x3f", "16x2",
                      "boot_message=Hello there a=b")
    terminal = set_up(dtoverlay, BACKPACK, Which_display="/dev/lcd, which is")
    assert written(terminal) == ("st7066-i2c-lcd,addr=0x3f,16x2,"
                                 "boot_message=Hello there a=b")
    assert "reboot" not in terminal.text.lower()

    def interrupt_removal(command):
        if "-r" in command:
            terminal.press_ctrl_c()

    board.sh(f"sed -i s/,16x2,/,16x2=true,/ {CONFIG}")
    dtoverlay.before_reply = interrupt_removal
    terminal = Terminal(dtoverlay, "monolcd setup --remove --yes")
    terminal.question()
    assert terminal.status == 130, terminal.text
    assert not dtoverlay.listed and not board.exists("/dev/lcd")
    assert board.get(CONFIG).decode() == FILE


def test_another_folder_and_then_a_lost_list(wire):
    dtoverlay = wire(BACKPACK)
    board = dtoverlay.board
    board.sh(f"""cd /boot/firmware; mv overlays mine
                 echo overlay_prefix=mine/ >>{CONFIG}""")
    terminal = set_up(dtoverlay, None, "--yes st7066-i2c-lcd,addr=0x3f,16x2")
    assert "Try: echo" in terminal.text and board.exists("/dev/lcd")

    board.sh("rm -r /tmp/.dtoverlays")
    terminal = set_up(dtoverlay, None, "--yes --remove")
    assert "/tmp/.dtoverlays was deleted" in terminal.text
    assert "at boot" not in terminal.text
    board.sh("cd /boot/firmware; mv mine overlays")


def test_a_line_that_was_loaded_at_boot(boot):
    """Its size is wrong. Beside it, a panel that is told from a backpack."""
    part = Character.on_backpack(**SMALL)
    board = boot(Setup(("dtoverlay=st7066-i2c-lcd",), (part, ST7567S),
                       source=NO_MONITOR))
    dtoverlay = prepare(board, part)
    terminal = set_up(dtoverlay, part, Which_display="/dev/lcd",
                      Save_this="y")
    assert written(terminal).endswith("guess: dtoverlay=st7066-i2c-lcd")
    assert "\ndtoverlay=st7066-i2c-lcd,16x2\n" in board.get(CONFIG).decode()
    assert "Reboot now" in terminal.text and not dtoverlay.listed
    assert "running display differs from config.txt" in board.sh(
        "monolcd check")

    board.control(ST7567S, "plug")
    terminal = set_up(dtoverlay, ST7567S, Which_display="0x3f",
                      Which_is_it="A graphic panel")
    assert written(terminal) == "st7567-i2c-fb,text,lcd1"
    board.usable = False
    board.violations()
