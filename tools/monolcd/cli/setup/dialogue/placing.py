# SPDX-License-Identifier: GPL-2.0-only
"""Deciding whether a new overlay line replaces a display, or adds one.

A line replaces the display that is connected in the same place. If it only
has another display's name in /dev, the user decides.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence

from ....errors import Failure
from ..bootconfig.claims import Resource
from ..bootconfig.editing import Editor
from ..bootconfig.overlays import ConfiguredOverlay
from ..hardware import controllers
from ..hardware.modules import Module
from . import advice, ask, free_pins, kept_settings, overlay_line
from .known import Known

FURTHER_NAMES = ("lcd1", "lcd2", "lcd3")
_ON_A_BUS = (Resource.I2C_ADDRESS, Resource.CHIP_SELECT, Resource.PARALLEL_BUS)
_CHARACTER_PINS = ("pin_rs", "pin_en", "pin_d4", "pin_d5", "pin_d6", "pin_d7")


def _place(overlay: ConfiguredOverlay) -> set[str]:
    """Return where a display is connected, such as its I2C address."""
    return {str(claim) for claim in overlay.claims
            if claim.resource in _ON_A_BUS or claim.user in _CHARACTER_PINS}


def _has_same_name(new: ConfiguredOverlay, old: ConfiguredOverlay) -> bool:
    return bool(new.device_name) and new.device_name == old.device_name


def _is_in_same_place(editor: Editor, new: ConfiguredOverlay,
                      old: ConfiguredOverlay) -> bool:
    """Tell whether a line is for the connections of an old one.

    A line for a character module may leave them to the old line.
    """
    if _has_same_name(new, old) and not controllers.is_panel(new.node):
        new = editor.overlay_for(kept_settings.with_wiring_of(old, new.words))
    return bool(_place(new) & _place(old))


def _is_replaced(old: Known, new: ConfiguredOverlay, asking: bool) -> bool:
    """Decide about a display whose name or pins a new line would take."""
    line = overlay_line.text(old.overlay.words)
    is_panel = controllers.is_panel
    if is_panel(new.node) != is_panel(old.overlay.node):
        return False
    if old.is_silent:
        print(f"No display answers to {line}.")
        return True
    if not asking:
        return old.screen is None
    print(f"\nYou already have a display: {line}")
    return not ask.yes("Keep it, and add this one beside it?")


def _with_name_of(old: ConfiguredOverlay, words: list[str]) -> list[str]:
    """Return a line with the old line's lcd1 or the like, if it has none."""
    if any(word in FURTHER_NAMES for word in words):
        return words
    return words + [word for word in old.words if word in FURTHER_NAMES]


def _with_free_name(new: ConfiguredOverlay,
                    staying: Sequence[Known]) -> list[str]:
    """Return the line, with lcd1 or the like if its name is another's."""
    if not any(_has_same_name(new, old.overlay) for old in staying):
        return new.words
    taken = {old.overlay.device_name for old in staying}
    for name in FURTHER_NAMES:
        if f"/dev/{name}" not in taken:
            print(f"{new.device_name} stays as it is, and this display "
                  f"becomes /dev/{name}.")
            return [*overlay_line.without(new.words, *FURTHER_NAMES), name]
    raise Failure(f"{new.device_name} and /dev/lcd1 to /dev/lcd3 are all in "
                  "use by other displays")


def _require_own_place(new: ConfiguredOverlay,
                       staying: Sequence[Known]) -> None:
    for old, _ in staying:
        if shared := _place(new) & _place(old):
            raise Failure(f"{overlay_line.text(old.words)} already uses "
                          f"{min(shared)}, which this display needs too: see "
                          '"Several displays" in overlays.md')


def place_line(editor: Editor, known: Sequence[Known], words: list[str],
               asking: bool) -> list[str]:
    """Return a line with its name in /dev, and with the pins that it keeps."""
    new = editor.overlay_for(words)
    replaced = [old for old in known
                if _is_in_same_place(editor, new, old.overlay)]
    if replaced:
        new = editor.overlay_for(_with_name_of(replaced[0].overlay, words))
    _require_own_place(new, [old for old in replaced
                             if not new.is_same_display(old.overlay)])
    replaced += [old for old in known
                 if old not in replaced and _has_same_name(new, old.overlay)
                 and _is_replaced(old, new, asking)]

    named = _with_free_name(new, [old for old in known if old not in replaced])
    if not replaced:
        return named
    wired = kept_settings.with_wiring_of(replaced[0].overlay, named)
    if kept := wired[len(named):]:
        print(f"Keeping {','.join(kept)} from the old line.")
    return wired


def place_module(editor: Editor, known: Sequence[Known],
                 module: Module) -> Module:
    """Return a module with a free name, and with wires to free pins."""
    new = editor.overlay_for(module.line.split(","))
    replaced = None
    for old in known:
        is_in_the_way = (_has_same_name(new, old.overlay)
                         or _place(new) & _place(old.overlay))
        if is_in_the_way and _is_replaced(old, new, asking=True):
            replaced = old.overlay
            new = editor.overlay_for(_with_name_of(replaced, new.words))
            break
    staying = [old for old in known
               if not (replaced and replaced.is_same_display(old.overlay))]

    new = editor.overlay_for(_with_free_name(new, staying))
    taken = editor.claims_of_other_overlays()
    taken += [claim for old in staying for claim in old.overlay.claims]
    words, wires = free_pins.move(new, module.wires, taken)
    _require_own_place(editor.overlay_for(words), staying)
    return dataclasses.replace(module, line=",".join(words), wires=wires)


def report_replaced(editor: Editor, known: Sequence[Known],
                    words: list[str]) -> None:
    """Name each line that a new one has replaced, and the settings lost."""
    new = editor.overlay_for(words)
    for old, _ in known:
        if old.words == words or not new.is_same_display(old):
            continue
        print(f"This replaces {overlay_line.text(old.words)}")
        lost = [setting for setting in old.words[1:] if setting not in words]
        if lost:
            print(f"  No longer set: {','.join(lost)}")
        if not _place(new) & _place(old):
            print(advice.paragraph(
                "That line was for a display on other connections. To have "
                "both, run setup with that line and ,lcd1 at its end."))
