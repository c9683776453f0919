# SPDX-License-Identifier: GPL-2.0-only
"""menu.py CHOICE...: choose with the arrow keys and Enter; print the choice.

For other buttons, give choose() anything that yields "up", "down" or "select".
"""

import contextlib
import sys
import termios
import tty
from collections.abc import Iterable, Iterator

import monolcd

# What an arrow key sends ends in A or B.
KEYS = {"A": "up", "B": "down", "\n": "select"}
DEFAULT_CHOICES = ["Radio", "Podcasts", "Alarm clock", "Settings", "Power off"]


def choose(choices: list[str], buttons: Iterable[str]) -> str:
    """Show a menu until a choice is selected, and return that."""
    position, presses = 0, iter(buttons)
    with monolcd.TextDisplay() as lcd:
        while True:
            first = position - position % lcd.rows
            for row, index in enumerate(range(first, first + lcd.rows)):
                name = choices[index] if index < len(choices) else ""
                lcd.set_row(row, " " + name, highlight=index == position)
            button = next(presses)
            if button == "select":
                return choices[position]
            step = {"up": -1, "down": 1}[button]
            position = (position + step) % len(choices)


@contextlib.contextmanager
def keyboard() -> Iterator[Iterable[str]]:
    """Give the keys of standard input as buttons, each as it is pressed."""
    with contextlib.ExitStack() as stack:
        if sys.stdin.isatty():
            stack.callback(termios.tcsetattr, sys.stdin, termios.TCSANOW,
                           termios.tcgetattr(sys.stdin))
            tty.setcbreak(sys.stdin)
        typed = iter(lambda: sys.stdin.read(1), "")
        yield (KEYS[key] for key in typed if key in KEYS)


def main() -> None:
    try:
        with keyboard() as buttons:
            print(choose(sys.argv[1:] or DEFAULT_CHOICES, buttons))
    except (KeyboardInterrupt, StopIteration):
        sys.exit("menu.py: nothing was chosen")


if __name__ == "__main__":
    main()
