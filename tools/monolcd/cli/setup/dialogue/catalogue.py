# SPDX-License-Identifier: GPL-2.0-only
"""The questions that tell which module a user has."""

from __future__ import annotations

from collections.abc import Iterable

from ..hardware.modules import MODULES, SIZES, Chip, Kind, Module
from ..i2c_scan import Found, Guess
from . import advice, ask

SIZE_QUESTION = "How many characters does it show, across and down?"
NOT_A_DISPLAY = "None: it is not a display"
# A user cannot see which chip it has. The test pattern will tell.
AN_OLED = "An OLED: its dots glow, and it is black while it is off"
ONLY_IF_DISPLAY = ("A relay board answers just as a display does. setup "
                   "writes to {address:#x} only if you say that it is a "
                   "display.")


def ask_kind() -> Kind:
    """Ask what the module looks like."""
    return ask.choice("What do you have?", {kind.value: kind for kind in Kind})


def modules_of(kind: Kind) -> list[Module]:
    """Return the modules of one kind."""
    return [module for module in MODULES if module.kind is kind]


def ask_module(modules: Iterable[Module]) -> Module:
    """Ask for one of these. There is no default, as voltages depend on it."""
    return ask.choice("Which module is it?",
                      {module.name: module for module in modules},
                      has_default=False)


def ask_size() -> str:
    """Ask for a character module's size, such as "16x2"."""
    return ask.choice(SIZE_QUESTION, {size: size for size in SIZES})


def line_for(module: Module) -> list[str]:
    """Return a module's overlay line. Ask for its size, if that is needed."""
    words = module.line.split(",")
    if module.needs_size:
        words.append(ask_size())
    return words


def _backpack_line(backpack: Guess, found: Found) -> list[str] | None:
    """Ask one question, for the size and for whether it is a backpack."""
    print(advice.paragraph(advice.FOUND_BACKPACK))
    answers: dict[str, list[str] | None] = {
        size: [*backpack.words, size] for size in SIZES}
    for guess in found.guesses:
        if guess.chip is Chip.ST7567S:
            answers["None: it is a graphic panel"] = guess.words
    answers[NOT_A_DISPLAY] = None
    return ask.choice(SIZE_QUESTION, answers)


def _answer_for(guess: Guess) -> str:
    if guess.chip in (Chip.SSD1306, Chip.SH1106):
        return AN_OLED
    if guess.light:
        return f"{guess.chip.value}, and an RGB light at {guess.light:#x}"
    return guess.chip.value


def _ask_guess(found: Found) -> Guess | None:
    """Ask which of the guesses is right, if any is."""
    answers: dict[str, Guess | None] = {}
    for guess in found.guesses:
        answers.setdefault(_answer_for(guess), guess)
    answers["None of these"] = None
    return ask.choice("Which is it?", answers, has_default=False)


def line_for_found(found: Found) -> list[str] | None:
    """Return the overlay line for a chip on I2C, or None if it is no display.

    This always asks something, because the driver will write to the chip, and
    a relay board answers a scan just as a backpack does.
    """
    print(advice.paragraph(ONLY_IF_DISPLAY.format(address=found.address)))
    backpacks = (Chip.PCF8574, Chip.MCP23008)
    first = found.guesses[0]
    if first.chip in backpacks:
        return _backpack_line(first, found)

    guess = _ask_guess(found)
    if not guess:
        return None
    if guess.chip in backpacks:
        print(advice.paragraph(advice.FOUND_BACKPACK))
        return [*guess.words, ask_size()]
    if guess.chip is Chip.ST7032:
        # Its voltage booster must be off if it runs at 5 V.
        return line_for(ask_module(module for module in MODULES
                                   if module.chip is Chip.ST7032))
    return guess.words
