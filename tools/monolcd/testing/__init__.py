# SPDX-License-Identifier: GPL-2.0-only
"""A simulated display, to try and test programs on any PC.

    with monolcd.testing.SimulatedDisplay("16x2") as display:
        monolcd.TextDisplay().show("Hello")
        assert display.text[0].startswith("Hello")

It runs the drivers' own code for escapes, fonts, scrolling and glyph slots,
which is compiled at its first use. So it needs a C compiler.
"""

from .display import SimulatedDisplay

__all__ = ["SimulatedDisplay"]
