# SPDX-License-Identifier: GPL-2.0-only
"""The manual's config.txt lines can be used as they stand."""

import re

import pytest

from board.host import ROOT
from install import trees


@pytest.mark.parametrize("page", ("overlays", "migrating"))
def test_examples_apply_and_use_no_pin_twice(page):
    text = (ROOT / f"Documentation/{page}.md").read_text()
    examples = re.findall(r"```ini\n(.*?)```", text, re.S)
    assert examples
    for example in examples:
        nodes = trees.table(trees.apply(*example.splitlines()))
        pins = [pin for node in nodes.values() for name, value in node.items()
                for pin in re.findall(r"\bgpio (\d+)", value)
                or [value] * (name == "brcm,pins")]
        assert len(pins) == len(set(pins)), example
