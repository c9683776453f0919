# SPDX-License-Identifier: GPL-2.0-only
"""The overlays' parameter for each module, and the binding's compatibles."""

from __future__ import annotations

from monolcd.cli.setup.hardware.panel_table import DEFAULT, LCDS, SELECTABLE

# By the number of each one's fragment. The overlays use lower numbers.
_FRAGMENTS = dict(enumerate(
    (panel for panel in SELECTABLE if panel is not DEFAULT), start=50))

_START = """\
// SPDX-License-Identifier: GPL-2.0-only
/*
 * The modules that can be wired to SPI and to a parallel bus.
 * "make tables" writes this file from tools/monolcd/cli/setup/hardware/\
panel_table.py.
 */

/ {
"""
_FRAGMENT = """\
\tfragment@{number} {{
\t\ttarget = <&panel>;
\t\t__dormant__ {{
\t\t\tcompatible = {compatibles};
\t\t}};
\t}};

"""


def all_fragments_off() -> str:
    """Return the override that brings the default module back."""
    return "".join(f"-{number}" for number in _FRAGMENTS)


def fragments() -> str:
    """Return the text of st7565-modules.dtsi."""
    text = _START
    overrides = {DEFAULT.parameter: all_fragments_off()}
    for number, panel in _FRAGMENTS.items():
        compatibles = ", ".join(f'"{name}"' for name in panel.compatibles)
        text += _FRAGMENT.format(number=number, compatibles=compatibles)
        overrides[panel.parameter] = f"={number}"
    text += "\t__overrides__ {\n"
    for parameter, override in overrides.items():
        text += f'\t\t{parameter} = <0>, "{override}";\n'
    return text + "\t};\n};\n"


def binding_compatibles() -> str:
    """Return the choices of the LCD panels' binding for "compatible"."""
    controllers = sorted({panel.controller for panel in LCDS})
    lines = []
    for controller in controllers:
        modules = sorted(panel.compatible for panel in LCDS
                         if panel.compatibles[1:] == (controller,))
        if modules:
            lines += ["- items:", "    - enum:",
                      *(f"        - {module}" for module in modules),
                      f"    - const: {controller}"]
    lines += ["- enum:", *(f"    - {name}" for name in controllers)]
    return "".join(f"      {line}\n" for line in lines)
