# SPDX-License-Identifier: GPL-2.0-only
"""The four rules in setup.md, over random answers and starting states.

Each seed makes a fake Pi and runs setup on it several times, with reboots and
mishaps in between. To see one seed's dialogues, run its test with -s.
"""

import random
import re
from typing import NamedTuple

import pytest

from command.fake_pi import MCP23008, MCP23017, PCF8574, UNREADABLE

SEEDS = 150
RUNS = 4
ANSWERS_BEFORE_QUITTING = 16

CHIPS = {0x20: (PCF8574, MCP23008, MCP23017), 0x27: (PCF8574,),
         0x3c: (b"\x43", b"\x08", UNREADABLE), 0x3e: (UNREADABLE,),
         0x3f: (PCF8574, UNREADABLE), 0x60: (UNREADABLE,)}
LINES = (
    "st7066-i2c-lcd", "st7066-i2c-lcd,16x2,rom=a02,bl_active_low",
    "st7066-i2c-lcd,addr=0x3f,16x2", "st7066-i2c-lcd,addr=0x3f,lcd1",
    "st7066-i2c-lcd,mcp23008", "st7066-i2c-lcd,mjkdz,addr=0x20",
    "st7066-i2c-lcd,st7032", "st7066-adafruit-plate", "st7066-lcd,16x2",
    "st7066-lcd,pin_rs=17,pin_en=27,pin_bl=22", "st7066-lcd,lcd2",
    "st7565-fb", "st7565-fb,text,dc_pin=23,contrast=58",
    "st7565-fb,text,spi0-1,dc_pin=5,reset_pin=16", "st7567-i2c-fb,text",
    "ssd1306-i2c-fb,text", "ssd1306-fb,sh1106,dc_pin=23")
STOCK_LINES = ("hd44780-lcd", "hd44780-lcd,pin_rs=17,display_width=20")
# What a user agrees to by saying that such a board is on the header
HEADER_BOARDS = {"Pimoroni GFX HAT": {"GPIO 5", "GPIO 6", "GPIO 8"}}


class Before(NamedTuple):
    """The Pi as a run of setup found it."""

    config: str
    lines: list
    running: list
    answering: list
    was_refused: bool


def outputs(pi, lines):
    return set().union(*(pi.overlay(line).outputs for line in lines))


def agreed_in(run):
    """Return what the user's answers allow setup to write to."""
    agreed = set()
    for question, answer, _ in run.exchanges:
        question = " ".join(question.split())
        if answer == "no" or answer.startswith("None"):
            continue
        agreed.update(HEADER_BOARDS.get(answer, ()))
        agreed.update(re.findall(r"writes to (0x..) only if", question))
        agreed.update(re.findall(r"RGB light at (0x..)", answer))
        if "connected like this?" in question:
            agreed.update(re.findall(r"GPIO \d+|0x..", question))
        if "Write a zero byte" in question:
            agreed.update(f"a byte to {address}"
                          for address in re.findall("0x..", question))
    return agreed


def writes_only_where_agreed(pi, before, run, arguments):
    own_lines = [*before.lines, *before.running, *set(arguments) & set(LINES),
                 *re.findall("Replaced.*dtoverlay=(.*)", before.config)]
    agreed = agreed_in(run) | outputs(pi, own_lines)
    assert pi.written | outputs(pi, pi.lines) <= agreed


def loses_nothing_in_silence(pi, before, run, arguments):
    gone = {*before.lines} - {*pi.lines} | {*before.running} - {*pi.running}
    for line in gone:
        if "--remove" in arguments or run.says("could not be put back"):
            assert line not in before.lines or f"={line}\n" in run.text
            continue
        if line in pi.lines:
            continue
        said = re.search(rf"replaces dtoverlay={re.escape(line)}\n"
                         "(?:  No longer set: (.*))?", run.text)
        assert said, line
        new, = set(pi.lines) - set(before.lines) or tried_last(run)
        assert set(line.split(",")[1:]) <= {*new.split(","),
                                            *(said[1] or "").split(",")}
        if (line in before.answering and "--config" not in arguments
                and not outputs(pi, [line]) & outputs(pi, [new])):
            assert answered(run, "Keep it", "no"), line


def tried_last(run):
    return re.findall("Trying dtoverlay=(.*)", run.text)[-1:]


def answered(run, words, answer):
    return any(words in exchange.question and exchange.answer == answer
               for exchange in run.exchanges)


def saves_no_guess_without_asking(pi, before, run, arguments):
    if "--remove" in arguments:
        return
    for line in set(pi.lines) - set(before.lines):
        if "--yes" in arguments:
            assert line.startswith(re.sub(r",lcd\d", "", arguments[-1]))
            continue
        seen_right = [exchange.shown for exchange in run.exchanges
                      if exchange.answer.startswith("Yes")]
        is_the_original = f"guess: dtoverlay={line}\n" in before.config
        assert (line.removesuffix(",dark_dots") in seen_right
                or line in seen_right or is_the_original
                or answered(run, "Will it be connected", "yes")
                or ([line] == tried_last(run)
                    and answered(run, "Save", "yes"))), line


def says_only_what_is_true(pi, before, run, arguments):
    is_same_file = pi.config.read_text() == before.config
    names = [screen.overlay.name for screen in pi.screens]
    # Each statement, and a test of it, which gets what the pattern matched
    statements = {
        "(?i)nothing is changed|interrupted":
            lambda _: is_same_file and (pi.refused or sorted(pi.running)
                                        == sorted(before.running)),
        "needs no change": lambda _: is_same_file,
        "refused an overlay since": lambda _: before.was_refused,
        "the kernel has refused": lambda _: pi.refused,
        "same address or chip select":
            lambda _: pi.refused[0].outputs & pi.held,
        "loaded at boot": lambda _: pi.from_boot,
        "lost its list": lambda _: pi.has_lost_its_list,
        "there is no dt": lambda _: not pi.has_dtoverlay,
        "too old|not put back": lambda _: False,
        "(?i)nothing answers at (0x..)":
            lambda address: int(address, 16) not in pi.chips,
        r"No display answers to dtoverlay=(\S+)\.":
            lambda line: line not in before.answering,
        "No display has been found": lambda _: not before.answering,
        "which is not in config.txt":
            lambda _: set(before.running) - set(before.lines),
        r"Try: echo Hello > (\S+)": lambda name: name in names,
        r"Try: ": lambda _: pi.shown in pi.lines and pi.shown in pi.running,
        "Reboot now": lambda _: set(pi.lines) ^ set(pi.running),
        "guesses is back": lambda _: "guess" in before.config,
    }
    text = " ".join(run.text.split())
    for statement, is_true in statements.items():
        for matched in re.findall(statement, text):
            assert is_true(matched), statement
    if before.was_refused and "--config" not in arguments:
        assert "Reboot first" in run.error and is_same_file


RULES = (writes_only_where_agreed, loses_nothing_in_silence,
         saves_no_guess_without_asking, says_only_what_is_true)


def random_user(chance):
    """Some users mostly see nothing, and some mostly say yes."""
    favourite = chance.choice(["Nothing", "Random", "yes", "Yes"])
    answers = iter(range(ANSWERS_BEFORE_QUITTING))

    def user(question, choices):
        if next(answers, None) is None:
            return None
        if chance.random() < 0.02:
            raise KeyboardInterrupt
        for liked in favourite, "yes", "Yes", "/dev":
            if (any(choice.startswith(liked) for choice in choices)
                    and chance.random() < 0.55):
                return liked
        return chance.choice(choices)

    return user


def start_at_random(pi, chance):
    pi.chips = {address: chance.choice(replies)
                for address, replies in CHIPS.items() if chance.random() < 0.5}
    lines = []
    for line in chance.sample(LINES + STOCK_LINES, chance.randrange(4)):
        if not outputs(pi, [line]) & outputs(pi, lines) and (
                pi.overlay(line).name not in
                [pi.overlay(other).name for other in lines]):
            lines.append(line)
    by_hand = lines.pop() if lines and chance.random() < 0.3 else None
    pi.boot(*lines)
    if by_hand:
        pi.by_hand(by_hand)
    if chance.random() < 0.2:
        pi.held = {"0x27", "GPIO 8"} - outputs(pi, pi.running)
    if chance.random() < 0.2:
        pi.use_overlay_prefix()
    pi.sends_empty_writes = chance.random() < 0.7
    pi.has_dtoverlay = bool(by_hand) or chance.random() < 0.9


@pytest.mark.parametrize("seed", range(SEEDS))
def test_the_rules_hold(pi, seed):
    chance = random.Random(seed)
    start_at_random(pi, chance)
    for _ in range(RUNS):
        line = chance.choice(LINES)
        file = ["--config", str(pi.config)]
        arguments = chance.choice(
            [[]] * 6 + [[line], [line], ["--yes", line], ["--remove"], file,
                        [*file, "--yes", line]])
        before = Before(pi.config.read_text(), pi.lines, pi.running,
                        [screen.overlay.line for screen in pi.screens
                         if pi.answers(screen)], bool(pi.refused))
        run = pi.setup(random_user(chance), *arguments)
        print(before, f"$ monolcd setup {' '.join(arguments)}", run.text,
              sep="\n")
        for rule in RULES:
            rule(pi, before, run, arguments)

        mishap = chance.random()
        if mishap < 0.45 and not outputs(pi, pi.lines) & pi.held:
            pi.boot()
        elif mishap > 0.9:
            pi.listed.clear()
