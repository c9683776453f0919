# SPDX-License-Identifier: GPL-2.0-only
"""The manual's lines and commands can be used as they stand.

test_run_time.py gives each line to the drivers too.
"""

import itertools
import re
import shlex
import subprocess
from pathlib import Path

import pytest

from board.host import ROOT, run
from demo import shell, wiring
from install import manual, trees
from monolcd.cli.main import SUBCOMMANDS
from monolcd.cli.setup.bootconfig.checker import check_lines
from monolcd.cli.setup.bootconfig.lines import Line
from monolcd.cli.setup.hardware import models

TEST_SOURCE = "".join(
    path.read_text() for path in Path(__file__).parents[1].glob("*/*.py"))


def findings(config, model):
    lines = [Line(text, number, length=len(text))
             for number, text in enumerate(config, 1)]
    return [finding.text for finding in check_lines(
        lines, models.named(model), [trees.overlays()]).findings]


def test_lines_are_right_on_every_pi():
    configs = {config for page in manual.PAGES
               for config in manual.configurations(page)}
    assert len(configs) > 30
    for config in configs:
        assert findings(config, "pi4") == findings(config, "pi5") == [], config
        assert len(wiring.displays(config)) == sum(
            line.startswith("dtoverlay=") for line in config)


def test_extras_combine_as_wiring_md_says():
    def lines(overlay, column):
        switched, dimmed, *others = (
            "".join(re.findall("`(.*)`", row[column])) for row
            in manual.table("wiring.md", "Backlight, contrast and supply"))
        return [",".join(filter(None, [f"dtoverlay={overlay}", *choice]))
                for choice in itertools.product(
                    ("", switched, dimmed), *(("", one) for one in others))]

    characters = lines("st7066-lcd", 1) + lines("st7066-i2c-lcd", 2)
    panels = lines("st7565-fb", 3)
    assert "dtoverlay=st7066-lcd,pin_bl_pwm=13,pin_d5=5,contrast=45" in (
        characters)
    for model in "pi4", "pi5":
        for line in characters + panels:
            assert findings([line], model) == [], line
    for line in characters:
        beside = "dtoverlay=st7565-fb,led_pin=23,power_pin=22"
        assert beside in panels and findings([line, beside], "pi4") == []


def test_every_command_is_some_tests():
    """Those that no test asks for by name are of a kind that runs below."""
    asked = tuple(re.findall(r'command\(\s*"[\w.]+",\s*"(.+?)"', TEST_SOURCE))
    assert sum(len(manual.commands(page)) for page in manual.PAGES) > 30
    for page in manual.PAGES:
        for line in manual.commands(page):
            assert line.startswith((*asked, "make ", "glass ")) or re.search(
                r"> ?/dev/lcd\b", line), f"{page}: {line}"


def test_make_has_the_targets():
    """CI runs them; here their names and arguments are tried."""
    lines = {line for page in manual.PAGES for line in manual.commands(page)
             if line.startswith("make ") and "KDIR" not in line}
    assert "make demo" in lines
    for line in lines:
        run("make", "--dry-run", *shlex.split(line)[1:], cwd=ROOT)
        for word in shlex.split(line):
            if config := re.fullmatch("(?:CONFIG=)?(dtoverlay=.*)", word):
                assert wiring.displays(shell.configuration([config[1]]))


@pytest.mark.board
def test_commands_for_the_board_in_make_shell():
    """Each starts from a clear display, and a repair has time to come."""
    lines = [line.removesuffix("; glass watch") for page in manual.PAGES
             for line in manual.commands(page) if "make" not in line
             and "LCDd" not in line
             and (line.startswith("glass ") or "/dev/lcd" in line)]
    script = """set -e
        echo 100 | tee /sys/class/misc/lcd/device/refresh_ms
        """ + "".join(f"printf '\\f' >/dev/lcd; {line}; sleep 0.3; glass\n"
                      "echo a00 >/sys/class/misc/lcd/device/rom\n"
                      for line in lines)
    done = subprocess.run(["make", "-s", "shell"], cwd=ROOT, input=script,
                          capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    pictured = [row for name, page in manual.PAGES.items()
                if name not in manual.RUN_WHOLE
                for row in re.findall(r"^(?:\||    │)(.{16}|.{20})[|│]$",
                                      page, re.M)
                if "|" not in row]
    assert pictured
    for row in [*pictured, "garbled".ljust(20)]:
        assert f"│{row:20}│" in done.stdout


def test_check_of_another_pis_card(tmp_path):
    (tmp_path / "config.txt").write_text(
        "[all]\ndtoverlay=st7565-fb,rotat=90\n")
    trees.overlays()
    line = manual.command("overlays.md", "monolcd check /media")
    done = subprocess.run(
        f"tools/bin/{line.replace('/media/bootfs', str(tmp_path))}",
        shell=True, cwd=ROOT, capture_output=True, text=True)
    assert [done.stdout.replace(str(tmp_path), "/boot/firmware")
            ] == manual.blocks("overlays.md", "text")


def test_the_packages_manual_has_no_dead_link(tmp_path):
    run("tools/install/manual", tmp_path, cwd=ROOT)
    links = [(page.parent / (path or page.name), anchor)
             for page in tmp_path.rglob("*.md") for path, anchor in re.findall(
                 r"\]\((?!http)([\w./,-]*)#?([\w-]*)\)", page.read_text())]
    assert len(links) > 60
    for path, anchor in links:
        assert path.exists(), path
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title
            in re.findall("^#+ (.*)", path.read_text(), re.M)], (path, anchor)


def test_no_page_has_harmful_advice():
    for text in manual.PAGES.values():
        assert not re.search(r"tee -a|>> */boot", text)
        for advice in re.findall(r"[^.]*arm_64bit=0", text):
            assert "Only on Bookworm" in advice
    assert "contrast=" not in str(manual.table("troubleshooting.md",
                                               "Graphic modules"))


def test_the_table_of_overlay_lines_is_only_in_wiring_md():
    assert not manual.configurations("README.md")


def test_the_files_and_tests_that_contributors_are_sent_to_exist():
    text = manual.PAGES["architecture.md"] + manual.PAGES["contributing.md"]
    paths = re.findall(r"`((?:drivers|dts|tools|Documentation)/[^`]*)`", text)
    assert len(paths) > 40
    assert [path for path in paths if not (ROOT / path).exists()] == []
    tests = re.findall(r"`(test_\w+)`", text)
    assert len(tests) > 10
    assert [name for name in tests if f"def {name}(" not in TEST_SOURCE] == []


def test_the_manual_page_has_every_option():
    page = (ROOT / "Documentation/monolcd.1").read_text().replace("\\-", "-")
    sections = {text.split()[0]: text for text in page.split("\n.SS ")[1:]}
    assert list(sections) == list(SUBCOMMANDS)
    for name, section in sections.items():
        usage = run(ROOT / "tools/bin/monolcd", name, "--help")
        options = set(re.findall(r"(?m)^  (-[\w-]+)", usage)) - {"-h"}
        assert options == set(re.findall(r"(?m)^\.BI? (-[\w-]+)", section))
