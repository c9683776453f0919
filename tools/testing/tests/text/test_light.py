# SPDX-License-Identifier: GPL-2.0-only
"""The attribute "light", and a backlight that goes off by itself."""

import pytest


@pytest.mark.parametrize("text, at_first, later", [
    ("\x1b[L-", 0, 0), ("\x1b[L+", 1, 1), ("\x1b[L-\x1b[L*", 1, 0),
    ("\x1b[L-\x1b[?4;20z", 1, 0), ("\x1b[?4z\x1b[L+", 1, 1),
    ("\x1b[?4z\x1b[L-", 0, 0), ("\x1b[?99999999z", 1, 1)])
def test_the_attribute_follows_the_light(module, text, at_first, later):
    module.write(text)
    for seconds, on in (3.9, at_first), (0.2, later):
        assert bool(module.after(seconds).backlight) == on
        assert module.get("light") == f"{on}\n"
