# SPDX-License-Identifier: GPL-2.0-only
"""Which part of which file is generated."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from . import device_tree, driver, manual

ROOT = Path(__file__).resolve().parents[2]
_WHOLE_FILE = r"(?s)(.+)"


class _Part(NamedTuple):
    file: str
    # A regular expression whose first group is the generated text
    place: str
    generate: Callable[[], str]


def _rows_under(heading: str) -> str:
    """Return the place of a Markdown table, given how its heading starts."""
    return rf"(?m)^{re.escape(heading)}.*\n.*\n((?:\|.*\n)+)"


_PARTS = (
    _Part("drivers/video/fbdev/st7565/modules.c", _WHOLE_FILE, driver.source),
    _Part("dts/st7565-modules.dtsi", _WHOLE_FILE, device_tree.fragments),
    _Part("dts/st7565-fb-overlay.dts", r'ge-o12864a1 = <0>, "(.*)-42";',
          device_tree.all_fragments_off),
    _Part("dts/README", r"Name:   <module>\n.*\nParams: ((?:.+\n)+)",
          manual.overlay_parameters),
    _Part("Documentation/devicetree/bindings/display/sitronix,st7565p.yaml",
          r"\n  compatible:\n    oneOf:\n((?:.+\n)+)",
          device_tree.binding_compatibles),
    _Part("Documentation/panel.md", _rows_under("| Parameter | Compatible |"),
          manual.settings_rows),
    _Part("Documentation/wiring.md", _rows_under("| Module | Supply |"),
          manual.wiring_rows),
)


def outdated() -> dict[Path, str]:
    """Return the right text of each file that does not have it."""
    texts = {}
    for part in _PARTS:
        path = ROOT / part.file
        old = path.read_text(encoding="utf-8")
        match = re.search(part.place, old)
        if not match:
            raise LookupError(f"{part.file} has no list of modules")
        new = old[:match.start(1)] + part.generate() + old[match.end(1):]
        if new != old:
            texts[path] = new
    return texts
