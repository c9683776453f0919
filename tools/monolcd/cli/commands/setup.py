# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup: find a display, test it, and add it to config.txt.

The steps are in dialogue/: finding.py, trial.py and finishing.py.
"""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ... import text_input
from ...errors import Failure
from .. import signals
from ..setup import installation, pi
from ..setup.bootconfig import saving
from ..setup.bootconfig.editing import Editor, NewContents
from ..setup.bootconfig.lines import Directive, Line
from ..setup.devicetree.overlay_files import OURS
from ..setup.dialogue import (ask, finding, finishing, known, loaded_lines,
                              overlay_line, placing)
from ..setup.dialogue.trial import Result, Trial
from ..setup.dtoverlay import NeedsReboot, Overlays
from ..setup.model_option import add_model_option, chosen_model

EXAMPLE = "dtoverlay=st7066-i2c-lcd,16x2"


def _parse_line(argument: str) -> list[str]:
    """Return the overlay's name and parameters. "dtoverlay=" is optional."""
    text = text_input.Decoder().decode(os.fsencode(argument), final=True)
    if not text.isprintable():
        raise Failure("LINE holds a newline or another control character")
    text = text.strip()
    line = Line(text if text.startswith("dt") else f"dtoverlay={text}", 1)
    if (line.directive is not Directive.OVERLAY
            or line.overlay_name not in OURS):
        raise Failure(f"{text!r} is not one of monolcd's overlay lines, such "
                      f"as {EXAMPLE}")
    return [line.overlay_name, *line.settings]


def _save(editor: Editor, contents: NewContents, overlays: Overlays) -> None:
    """Write the files and keep the overlays: both, or neither."""
    with signals.uninterrupted():
        editor.save(contents)
        overlays.keep()
    for name in contents:
        old = ("the one from before the guesses"
               if name in editor.files_with_guesses else "the old one")
        print(f"Wrote {name}; {old} is {saving.backup_of(name).name}.")
    if not contents:
        print(f"{editor.path} needs no change.")


def _remove(editor: Editor, overlays: Overlays, options: Namespace) -> None:
    contents = editor.without_displays()
    ours = editor.our_overlays()
    for overlay in ours:
        print(f"{overlay.line}: {overlay_line.text(overlay.words)}")
    if contents and not options.yes and not ask.yes("Remove this?"):
        raise Failure("nothing is changed")
    _save(editor, contents, overlays)
    if options.config:
        return
    for overlay in ours:
        with signals.uninterrupted():
            try:
                loaded_lines.unload(editor, overlays, overlay)
            except NeedsReboot as reason:
                print(f"Reboot to finish: {reason}.")
            finally:
                overlays.keep()


def _set_up(editor: Editor, overlays: Overlays, options: Namespace) -> None:
    asking = not options.yes
    if options.config:
        displays = known.in_file(editor)
    else:
        displays = known.on_this_pi(editor, overlays)

    if options.line is not None:
        words = placing.place_line(editor, displays, _parse_line(options.line),
                                   asking)
    elif options.config:
        words = finding.ask_for_display(editor, displays)
    else:
        words = finding.find_display(editor, overlays, displays)

    if options.config:
        result = Result(words)
    elif asking:
        result = Trial(editor, overlays, words).with_questions()
    else:
        result = Trial(editor, overlays, words).without_questions()

    _save(editor, editor.with_display(result.words, result.original), overlays)
    placing.report_replaced(editor, displays, result.words)
    if result.failure:
        raise result.failure
    if not options.config:
        finishing.finish(result.screen, asking)


def _change(editor: Editor, overlays: Overlays, options: Namespace) -> None:
    if not options.config:
        loaded_lines.require_no_refusal(editor)
    if options.remove:
        _remove(editor, overlays, options)
    else:
        _set_up(editor, overlays, options)


def _check_options(options: Namespace) -> None:
    if options.remove and options.line is not None:
        raise Failure("--remove takes no LINE")
    if options.yes and not options.remove and options.line is None:
        raise Failure(f"--yes needs an overlay line, such as {EXAMPLE}")
    if not options.yes and not sys.stdin.isatty():
        raise Failure("there is no terminal to ask questions at: give --yes, "
                      f"and an overlay line such as {EXAMPLE}")


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options and operands of this subcommand."""
    parser.add_argument("--yes", action="store_true",
                        help="ask no questions; needs LINE or --remove")
    parser.add_argument("--config", metavar="FILE",
                        help="only edit this file, and do not test the "
                             "display; this works on any computer")
    add_model_option(parser)
    parser.add_argument("--remove", action="store_true",
                        help="remove monolcd's displays from config.txt")
    parser.add_argument("line", nargs="?", metavar="LINE",
                        help="the overlay line to start from, such as "
                             + EXAMPLE)


def run(options: Namespace) -> bool:
    """Set a display up, or remove all of ours."""
    installation.require_drivers()
    _check_options(options)
    path = Path(options.config or pi.config_txt())
    target = pi.target(chosen_model(options.model))
    with saving.lock(path):
        editor = Editor(path, target)
        editor.need_access()
        overlays = Overlays(editor.overlay_folder)
        signals.run_then_clean_up(lambda: _change(editor, overlays, options),
                                  overlays.undo)
    return True
