# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup never harms config.txt."""

import errno
import os
import random
import shutil
import subprocess
import tracemalloc

import pytest

from board.host import ROOT
from install import trees
from install.test_check import USUAL
from monolcd.cli.setup import pi
from monolcd.cli.setup.bootconfig import editing, saving
from monolcd.cli.setup.bootconfig.configtxt import Config
from monolcd.cli.setup.hardware import models
from monolcd.errors import Failure

LINE = "dtoverlay=st7066-i2c-lcd,16x2"
COMMAND = ROOT / "tools/bin/monolcd"
PI4 = pi.target(models.named("pi4"))


@pytest.fixture
def path(tmp_path):
    trees.overlays()
    (tmp_path / "config.txt").write_text(USUAL)
    return tmp_path / "config.txt"


def start(path, *words):
    return subprocess.Popen(
        [COMMAND, "setup", "--config", path, *words], text=True,
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
        stderr=subprocess.PIPE)


def run(path, *words):
    """Run the command for a Pi 4, and return its error message, if any."""
    process = start(path, "--model", "pi4", *words)
    _, errors = process.communicate()
    return errors if process.returncode else None


def set_up(path, line=LINE, target=PI4):
    """Do what the command does, without the cost of starting it."""
    editor = editing.Editor(path, target)
    words = line.removeprefix("dtoverlay=").split(",")
    editor.save(editor.with_display(words))
    return path.read_text()


def remove(path, target=PI4):
    editor = editing.Editor(path, target)
    editor.save(editor.without_displays())
    return path.read_text()


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_once_twice_and_back(path):
    assert not run(path, "--yes", LINE)
    after = contents(path.parent)
    assert after == {
        "config.txt.before-monolcd": USUAL.encode(),
        "config.txt": f"{USUAL}# Added by monolcd setup\n{LINE}\n".encode()}
    assert not run(path, "--yes", LINE) and contents(path.parent) == after
    assert not run(path, "--yes", "--remove") and path.read_text() == USUAL


@pytest.mark.parametrize("before, after", [
    (b"\xef\xbb\xbfa=1\r\n# \xfc\r\ndtoverlay=st7066-i2c-lcd\r\nb=2",
     b"\xef\xbb\xbfa=1\r\n# \xfc\r\nLINE\r\nb=2"),
    (b"a=1", b"a=1\n# Added by monolcd setup\nLINE\n"),
    (b"[pi5]\r\na=1\r\n",
     b"[pi5]\r\na=1\r\n# Added by monolcd setup\r\n[all]\r\nLINE\r\n"),
    (b"dtoverlay=st7066-i2c-lcd,addr=0x3f\ndtparam=rom=a02,audio=on\n",
     b"LINE\ndtparam=audio=on\n"),
    (b"dtoverlay=st7565-fb\ndtoverlay=st7066-lcd\n",
     b"dtoverlay=st7565-fb\nLINE\n")])
def test_every_other_byte_stays(path, before, after):
    path.write_bytes(before)
    assert not run(path, "--yes", LINE)
    assert path.read_bytes() == after.replace(b"LINE", LINE.encode())


def test_a_line_in_an_included_file(path):
    path.write_text("include lcd.txt\n")
    (path.parent / "lcd.txt").write_text("dtoverlay=st7066-i2c-lcd\n")
    assert not run(path, "--yes", LINE)
    assert path.read_text() == "include lcd.txt\n"
    assert (path.parent / "lcd.txt").read_text() == LINE + "\n"


@pytest.mark.parametrize("words, cause", [
    (["--yes", f"{LINE},rotate=90"], "no parameter 'rotate'"),
    (["--yes", "dtoverlay=vc4-kms-v3d"], "not one of monolcd's overlay lines"),
    (["--yes", "arm_64bit=0"], "not one of monolcd's overlay lines"),
    (["--yes", f"{LINE}\narm_64bit=0"], "newline"),
    (["--yes", f"{LINE}\r"], "newline"),
    (["--yes", "st7565-fb,dogm128,contrast=45"], "over the chip's limit"),
    (["--yes", "st7066-lcd,pin_rs=2"], "GPIO 2 is used twice"),
    (["--yes"], "needs an overlay line"), ([LINE], "no terminal"),
    (["--remove"], "no terminal")])
def test_a_refusal_is_one_line_and_changes_nothing(path, words, cause):
    line, = run(path, *words).splitlines()
    assert cause in line
    assert contents(path.parent) == {"config.txt": USUAL.encode()}


@pytest.mark.parametrize("call", ["fsync", "replace"])
@pytest.mark.parametrize("nth", [0, 1])
@pytest.mark.parametrize("error", [OSError(errno.EIO, "I/O error"),
                                   KeyboardInterrupt()])
def test_a_failure_at_each_step(path, monkeypatch, call, nth, error):
    real, calls = getattr(os, call), iter(range(9))

    def failing(*arguments):
        if next(calls) == nth:
            raise error
        real(*arguments)

    editor = editing.Editor(path, PI4)
    drafts = editor.with_display(["st7066-lcd"])
    monkeypatch.setattr(os, call, failing)
    with pytest.raises((Failure, KeyboardInterrupt)):
        editor.save(drafts)
    assert set(contents(path.parent).values()) == {USUAL.encode()}


def test_two_runs_at_once(path):
    with saving.lock(path):
        runs = [start(path, "--model", "pi4", "--yes", line)
                for line in (LINE, "st7565-fb")]
        for process in runs:
            assert "Waiting" in process.stderr.readline()
        assert path.read_text() == USUAL
    for process in runs:
        process.communicate()
        assert process.returncode == 0
    assert {LINE, "dtoverlay=st7565-fb"} < set(path.read_text().splitlines())


def test_another_programs_edit_is_not_lost(path):
    editor = editing.Editor(path, PI4)
    path.write_text("arm_boost=1\n")
    with pytest.raises(Failure, match="another program has changed"):
        editor.save(editor.with_display(["st7066-lcd"]))
    assert contents(path.parent) == {"config.txt": b"arm_boost=1\n"}


@pytest.mark.parametrize("name", ["config.txt.monolcd-new",
                                  "config.txt.before-monolcd",
                                  "config.txt.before-monolcd.monolcd-new"])
def test_a_leftover_link_is_not_followed(path, name):
    path.with_name("cmdline.txt").write_text("rootwait")
    path.with_name(name).symlink_to("cmdline.txt")
    assert LINE in set_up(path)
    assert not path.is_symlink()
    assert contents(path.parent) == {
        "cmdline.txt": b"rootwait", "config.txt": path.read_bytes(),
        "config.txt.before-monolcd": USUAL.encode()}


def test_thousands_of_sections(path):
    path.write_text("".join(f"[gpio{number}=1]\n" for number in range(4000)))
    line, = run(path, "--yes", LINE).splitlines()
    assert "config.txt:33: over 32 sections apply at once" in line

    # Sections that replace each other are no reason to refuse.
    path.write_text("".join(f"[gpio{number % 32}=1]\na\n"
                            for number in range(4000)))
    tracemalloc.start()
    try:
        assert len(Config(path).lines) == 4000
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 10_000_000


VOLUMIO = """\
### DO NOT EDIT THIS FILE ###
### APPLY CUSTOM PARAMETERS TO userconfig.txt ###
[pi5]
usb_max_current_enable=1
[all]
dtoverlay=vc4-kms-v3d
include userconfig.txt
"""
SOUND_CARD = "dtoverlay=hifiberry-dac\n"


@pytest.mark.parametrize("rest, before, added", [
    ("", "# yours\n", f"{LINE}\n"),
    ("", None, f"{LINE}\n"),
    ("", "[pi5]\na=1\n", f"[all]\n{LINE}\n"),
    (SOUND_CARD, "a=1\n", f"{LINE}\n"),
    (f"[pi5]\n{SOUND_CARD}", "a=1\n", f"{LINE}\n")])
def test_a_config_txt_that_must_not_be_edited(path, rest, before, added):
    path.write_text(VOLUMIO + rest)
    users = path.with_name("userconfig.txt")
    if before is not None:
        users.write_text(before)
    assert set_up(path) == VOLUMIO + rest
    assert users.read_text() == (
        f"{before or ''}# Added by monolcd setup\n{added}")
    assert remove(path) == VOLUMIO + rest
    assert users.read_text() == (before or "")


def test_our_line_moves_to_the_users_file(path):
    path.write_text(f"{VOLUMIO}# Added by monolcd setup\n{LINE}\n")
    assert set_up(path) == VOLUMIO
    assert LINE in path.with_name("userconfig.txt").read_text()


def test_the_users_file_ends_in_a_section_that_later_lines_need(path):
    path.write_text(VOLUMIO + SOUND_CARD)
    path.with_name("userconfig.txt").write_text("[pi5]\n")
    with pytest.raises(Failure, match=r"userconfig.txt ends under \[pi5\]"):
        set_up(path)


def test_an_include_alone_does_not_move_the_line(path):
    path.write_text("include userconfig.txt\n")
    path.with_name("userconfig.txt").touch()
    assert LINE in set_up(path)


TWO_PIS = """\
[0x11111111]
# Replaced by monolcd setup: dtoverlay=hd44780-lcd
dtoverlay=st7066-lcd
[0x22222222]
# Replaced by monolcd setup: dtoverlay=hd44780-i2c-lcd
dtoverlay=st7066-i2c-lcd
dtparam=rom=a02
"""
FIRST_PI = pi.target(models.named("pi4", "1000000011111111"))


def test_lines_for_another_pi_stay(path):
    path.write_text(TWO_PIS)
    assert set_up(path, target=FIRST_PI) == TWO_PIS.replace(
        "dtoverlay=st7066-lcd", LINE)
    assert remove(path, FIRST_PI) == (
        "[0x11111111]\ndtoverlay=hd44780-lcd\n"
        + TWO_PIS[TWO_PIS.index("[0x22222222]"):])


@pytest.mark.parametrize("first, second", [("0x11111111", "0x22222222"),
                                           ("gpio4=0", "gpio4=1")])
def test_no_line_is_changed_if_either_may_be_this_pis(path, first, second):
    text = TWO_PIS.replace("0x11111111", first).replace("0x22222222", second)
    path.write_text(text)
    assert "change the right line by hand" in run(path, "--yes", LINE)
    assert contents(path.parent) == {"config.txt": text.encode()}


def test_a_setting_for_two_pis_stays(path):
    path.write_text("[pi5]\ndtoverlay=st7066-lcd\n[pi4]\n"
                    "dtoverlay=st7066-lcd\n[all]\ndtparam=rom=a02\n")
    with pytest.raises(Failure, match="edit the file by hand"):
        set_up(path)
    assert remove(path) == ("[pi5]\ndtoverlay=st7066-lcd\n[pi4]\ndtoverlay=\n"
                            "[all]\ndtparam=rom=a02\n")


@pytest.mark.skipif(pi.model() is not None, reason="this computer is a Pi")
def test_removing_on_a_pc_covers_every_model(path):
    text = f"[pi5]\n{LINE}\ndtparam=rom=a02\n[pi3]\ndtoverlay=st7565-fb\n"
    path.write_text(text)
    assert not run(path, "--yes", "--remove")
    assert path.read_text() == text

    output, errors = start(path, "--yes", "--remove").communicate()
    assert LINE in output and "dtoverlay=st7565-fb" in output
    assert "a Pi 4 is assumed" in errors and "--model" in errors
    assert path.read_text() == "[pi5]\n[pi3]\n"


@pytest.mark.parametrize("before, after", [
    (f"dtoverlay=vc4-kms-v3d\n{LINE}\ndtparam=rom=a02,audio=on\n",
     "dtoverlay=vc4-kms-v3d\ndtoverlay=\ndtparam=audio=on\n"),
    # There, a bare dtoverlay= would turn off the overlay of a HAT.
    (f"{LINE}\ndtparam=audio=on\n", "dtparam=audio=on\n")])
def test_the_pis_own_settings_go_to_no_other_overlay(path, before, after):
    path.write_text(before)
    assert remove(path) == after


# As much of Raspberry Pi's two overlays as editing depends on
STOCK_OVERLAY = """/dts-v1/; /plugin/;
/ {
    fragment@0 {
        target-path = "/";
        __overlay__ { lcd: auxdisplay { compatible = "hit,hd44780"; }; };
    };
    __overrides__ {
        display_height = <&lcd>, "display-height-chars:0";
        display_width = <&lcd>, "display-width-chars:0";
    };
};"""


@pytest.fixture(scope="module")
def with_stock_overlays(tmp_path_factory):
    """A Pi 4 that has our overlays, and the stock ones or stand-ins."""
    boot = tmp_path_factory.mktemp("boot")
    folder = shutil.copytree(trees.overlays(), boot / "overlays")
    for name in "hd44780-lcd.dtbo", "hd44780-i2c-lcd.dtbo":
        if trees.HAVE_PI:
            shutil.copy(trees.PI_OVERLAYS / name, folder)
        else:
            (folder / name).write_bytes(trees.compile_source(STOCK_OVERLAY))
    return PI4._replace(boot_folder=boot)


# Each is a file as a user had it, and as the releases' setup left it.
WRITTEN_BY_VERSION_1_0 = [
    ("dtoverlay=vc4-kms-v3d\n"
     "dtoverlay=hd44780-i2c-lcd\n"
     "dtparam=display_height=4\n"
     "dtparam=audio=on\n",

     "dtoverlay=vc4-kms-v3d\n"
     "# Replaced by monolcd setup: dtoverlay=hd44780-i2c-lcd\n"
     "dtoverlay=st7066-i2c-lcd,16x2\n"
     "# Replaced by monolcd setup: dtparam=display_height=4\n"
     "dtparam=audio=on\n"
     "# Added by monolcd setup\n"
     "dtoverlay=st7565-fb\n"),

    ("dtoverlay=hd44780-lcd,display_width=20,spi=on\r\n"
     "dtparam=display_height=4,audio=on\r\n",

     "# Replaced by monolcd setup: "
     "dtoverlay=hd44780-lcd,display_width=20,spi=on\r\n"
     "dtoverlay=st7066-i2c-lcd,16x2\r\n"
     "dtparam=spi=on\r\n"
     "# Replaced by monolcd setup: dtparam=display_height=4,audio=on\r\n"
     "dtparam=audio=on\r\n"
     "# Added by monolcd setup\r\n"
     "dtoverlay=st7565-fb\r\n"),

    ("[pi5]\n"
     "a=1\n",

     "[pi5]\n"
     "a=1\n"
     "# Added by monolcd setup\n"
     "[all]\n"
     "dtoverlay=st7066-i2c-lcd,16x2\n"
     "# Added by monolcd setup\n"
     "dtoverlay=st7565-fb\n"),

    ("dtoverlay=hd44780-lcd\n"
     "dtoverlay=hd44780-i2c-lcd\n"
     "dtparam=audio=on\n",

     "# Replaced by monolcd setup: dtoverlay=hd44780-lcd\n"
     "dtoverlay=st7066-i2c-lcd,16x2\n"
     "dtoverlay=\n"
     "# Replaced by monolcd setup: dtoverlay=hd44780-i2c-lcd\n"
     "dtparam=audio=on\n"
     "# Added by monolcd setup\n"
     "dtoverlay=st7565-fb\n"),
]


@pytest.mark.parametrize("original, written", WRITTEN_BY_VERSION_1_0,
                         ids=range(len(WRITTEN_BY_VERSION_1_0)))
def test_removing_gives_the_original_file(path, with_stock_overlays, original,
                                          written):
    path.write_bytes(written.encode())
    editor = editing.Editor(path, with_stock_overlays)
    assert [display.words for display in editor.displays] == [
        ["st7066-i2c-lcd", "16x2"], ["st7565-fb"]]
    remove(path, with_stock_overlays)
    assert path.read_bytes() == original.encode()

    set_up(path, LINE, with_stock_overlays)
    set_up(path, "st7565-fb", with_stock_overlays)
    assert path.read_bytes() == written.encode()


PIECES = (
    "", "# a comment", "#dtoverlay=st7066-lcd", "arm_boost=1", "[all]",
    "[pi4]", "[pi5]", "[none]", "[cm4]", "dtparam=audio=on", "dtoverlay=",
    "dtparam=i2c_arm=on", "dtoverlay=vc4-kms-v3d", "dtoverlay=dwc2",
    "dtparam=dr_mode=host", "  gpu_mem=64 ")
STOCK_LINES = ("dtoverlay=hd44780-lcd", "dtoverlay=hd44780-i2c-lcd",
               "dtoverlay=hd44780-lcd,display_width=20,audio=on")
STOCK_SETTINGS = ("dtparam=display_height=4", "dtparam=audio=on", "a=1",
                  "dtparam=display_width=20,i2c_arm=on", "# a comment")
DISPLAYS = (["st7066-i2c-lcd", "16x2"], ["st7066-lcd"], ["st7565-fb"],
            ["st7066-i2c-lcd", "addr=0x3f", "boot_message=" + "x" * 70])


def meaning(path):
    """The lines that each of four Pis obeys, in order."""
    lines = Config(path).lines
    return [[line.text for line in lines if not line.hidden_by(model)]
            for model in map(models.named, ("pi4", "pi5", "cm4", "pi0"))]


@pytest.mark.parametrize("seed", range(150))
def test_setting_up_and_removing_keeps_the_meaning(path, with_stock_overlays,
                                                   seed):
    chance = random.Random(seed)
    main = chance.choices(PIECES, k=chance.randrange(12))
    included = chance.choices(PIECES, k=chance.randrange(12))
    if chance.random() < 0.5:
        main.insert(chance.randint(0, len(main)), "include more.txt")
    has_stock_line = seed % 2 == 1
    if has_stock_line:
        lines = chance.choice([main, included])
        place = chance.randint(0, len(lines))
        lines[place:place] = [
            "[all]", chance.choice(STOCK_LINES),
            *chance.sample(STOCK_SETTINGS, chance.randrange(4))]
    newline = chance.choice(["\n", "\r\n"])
    for file, lines in (path, main), (path.with_name("more.txt"), included):
        end = chance.choice([newline, ""])
        file.write_bytes((newline.join(lines) + end).encode())
    before, old = meaning(path), path.read_bytes()

    for words in chance.choices(DISPLAYS, k=chance.randint(1, 3)):
        set_up(path, ",".join(words), with_stock_overlays)
        editor = editing.Editor(path, with_stock_overlays)
        assert words in [display.words for display in editor.displays]
        assert has_stock_line or path.read_bytes().startswith(old)
        assert not editor.with_display(words)
    remove(path, with_stock_overlays)
    assert meaning(path) == before
    # Only a last line that had no line end may have gained one.
    assert path.read_bytes() in (old, old + b"\n", old + b"\r\n")
