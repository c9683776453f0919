# SPDX-License-Identifier: GPL-2.0-only
"""Adding a display to config.txt, and removing it again.

This file decides whether the Pi boots. So a new line is checked before it is
saved, and every byte stays that does not belong to the display.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from pathlib import Path

from ....errors import Failure
from ..hardware import header, models
from . import checker, claims, markers, saving, search_path, user_file
from .checker import Report
from .claims import Claim, Resource
from .configtxt import Config
from .draft import Draft
from .findings import Finding, Problem
from .lines import LINE_LIMIT
from .overlays import ConfiguredOverlay
from .target import Target

# The new contents of each file that changes, by its name
NewContents = dict[str, bytes]

# The existing lines that are needed to check a new overlay line
_CONTEXT = ("os_prefix=", "overlay_prefix=", "dtoverlay=spi1-",
            "dtoverlay=i2c-gpio")


def as_lines(words: Sequence[str]) -> list[str]:
    """Write an overlay's name and settings in lines that are short enough."""
    name, *settings = words
    lines = [f"dtoverlay={name}"]
    for setting in settings:
        longer = f"{lines[-1]},{setting}"
        if len(longer.encode()) <= LINE_LIMIT:
            lines[-1] = longer
        else:
            lines.append(f"dtparam={setting}")
    return lines


class Editor:
    """A config.txt as it was read. Only save() changes the disk.

    "words" are an overlay's name followed by its settings.
    """

    def __init__(self, path: Path, target: Target) -> None:
        self.path = path
        self._target = target
        self._config = Config(path)
        self._report = checker.check_config(self._config, target)
        # The results of overlay_for(), since a check is slow on a Pi Zero
        self._checked: dict[tuple[str, ...], ConfiguredOverlay] = {}
        for finding in self._config.findings:
            if finding.problem is Problem.ENCODING:
                raise Failure(str(finding))

    @property
    def displays(self) -> list[ConfiguredOverlay]:
        """The displays that the file has for this Pi."""
        return self._report.displays

    @property
    def overlay_folder(self) -> Path:
        """The folder from which the firmware loads overlays."""
        return search_path.for_config(self._config, self._target).folders[0]

    def displays_in_backup(self) -> list[ConfiguredOverlay]:
        """Return the displays that the file had before its last change."""
        try:
            return checker.check_file(saving.backup_of(self.path),
                                      self._target).displays
        except Failure:
            return []

    def claims_of_other_overlays(self) -> list[Claim]:
        """Return what the overlays use that are not for displays."""
        used = []
        for overlay in self._report.overlays:
            port = overlay.name.removesuffix("-pi5")
            used += [Claim(Resource.GPIO, gpio)
                     for gpio in header.uart_gpios(port, self._target.model)]
            if overlay.file and not overlay.is_display:
                used += claims.of_overlay(overlay.tree, overlay.name)
        return used

    def has_display(self, words: Sequence[str]) -> bool:
        """Tell whether the file has exactly this overlay line."""
        return any(overlay.words == words for overlay in self.displays)

    def line_before_guess(self, words: Sequence[str]) -> list[str] | None:
        """If the file has this line as a guess, return the line before it."""
        for overlay in self.displays:
            comment = markers.guess_comment(self._config, overlay.line)
            line = markers.line_before_guess(comment) if comment else None
            if overlay.words != words or not line:
                continue
            original = [line.overlay_name, *line.settings]
            # The user may have given the line other pins since.
            if (self.accepts(original)
                    and self.overlay_for(original).claims == overlay.claims):
                return original
        return None

    def accepts(self, words: Sequence[str]) -> bool:
        """Tell whether words are a correct overlay line."""
        try:
            self.overlay_for(words)
        except Failure:
            return False
        return True

    def overlay_for(self, words: Sequence[str]) -> ConfiguredOverlay:
        """Return the overlay that words describe. Fail if they are wrong."""
        key = tuple(words)
        if key not in self._checked:
            self._checked[key] = self._check(words)
        return self._checked[key]

    def _check(self, words: Sequence[str]) -> ConfiguredOverlay:
        # A line is hidden if it is in a section that this model skips.
        context = [line.text for line in self._config.lines
                   if line.text.startswith(_CONTEXT)
                   and not line.hidden_by(self._target.model)]
        lines = as_lines(words)
        text = "\n".join(context + lines).encode()
        report = checker.check_config(
            Config(self.path, {str(self.path): text}), self._target)
        for finding in report.findings:
            if finding.line.text in lines:
                raise Failure(finding.text)
        if not report.displays:
            raise Failure(f"{lines[0]} is not one of monolcd's overlay lines")
        return report.displays[-1]

    def for_same_display(self, overlay: ConfiguredOverlay
                         ) -> list[ConfiguredOverlay]:
        """Return the file's overlays that are for the same display."""
        return [other for other in self.displays
                if overlay.is_same_display(other)]

    def with_display(self, words: Sequence[str],
                     before_guess: Sequence[str] | None = None) -> NewContents:
        """Return the files with this display added, or with its line changed.

        Fail if that would bring a mistake into them. If the line is an
        untested guess, before_guess is the line to remember in a comment.
        """
        old = self.for_same_display(self.overlay_for(words))
        _refuse_alternatives(old)
        # Some systems overwrite config.txt at each update, and include a file
        # for the user's lines. An old line in config.txt must move there.
        include = user_file.find(self._config, self._target.model)
        must_move = include is not None and any(
            user_file.is_overwritten(self._config, overlay.line.file)
            for overlay in old)
        if [overlay.words for overlay in old] == [list(words)]:
            if not must_move and self.line_before_guess(words) == before_guess:
                return {}

        lines = as_lines(words)
        if before_guess:
            lines.insert(1, f"{markers.BEFORE_GUESS.decode()}"
                            f"dtoverlay={','.join(before_guess)}")
        draft = Draft(self._config, self._target.model,
                      self._report.base_settings)
        if old and not must_move:
            draft.replace(old[0], lines)
            for overlay in old[1:]:
                draft.remove(overlay)
        else:
            for overlay in old:
                draft.remove(overlay)
            draft.remove_unused_comments()
            self._append(draft, lines)

        contents = draft.changed_files()
        self._verify(contents, words, old)
        return contents

    def _append(self, draft: Draft, lines: Sequence[str]) -> None:
        """Add lines to the user's file if there is one, or to config.txt."""
        include = user_file.find(self._config, self._target.model)
        if not include:
            draft.append(str(self.path), lines,
                         needs_all_section=bool(self._config.sections))
            return
        # lines_read counts all lines up to the end of the included file.
        is_read_last = include.lines_read == len(self._config.lines)
        if include.open_sections and not is_read_last:
            # Our [all] would change which Pis read the lines that follow.
            section = include.open_sections[-1]
            raise Failure(
                f"{include.file} ends under [{section.name}], which also "
                f"applies to the rest of {self.path}; put [all] at its end, "
                "and run this again")
        draft.append(include.file, lines,
                     needs_all_section=bool(include.open_sections))

    def _verify(self, contents: NewContents, words: Sequence[str],
                old: Sequence[ConfiguredOverlay]) -> None:
        """Fail unless an edit does what was asked for, and nothing else."""
        lines = as_lines(words)
        edited = Config(self.path, contents)
        report = checker.check_config(edited, self._target)
        known = [_identity(finding) for finding in self._report.findings]
        for finding in report.findings:
            if _identity(finding) not in known or finding.line.text in lines:
                raise Failure(f"with {lines[0]}: {finding}")

        expected = [list(words)] + [
            overlay.words for overlay in self._report.overlays
            if overlay not in old]
        for overlay in report.overlays:
            if overlay.name and overlay.words not in expected:
                raise Failure(
                    f"with {lines[0]}: a dtparam= line would go to the wrong "
                    f"overlay, and give dtoverlay={','.join(overlay.words)}; "
                    "edit the file by hand")
        loaded = [overlay.words for overlay in report.overlays]
        for wanted in expected:
            if wanted[0] and wanted not in loaded:
                raise Failure(f"with {lines[0]}: dtoverlay={','.join(wanted)} "
                              "would not be loaded; edit the file by hand")

    def _for_removal(self) -> tuple[Target, Report]:
        """If the model is only assumed, removal covers every model."""
        model = self._target.model
        if not model.is_assumed:
            return self._target, self._report
        any_model = dataclasses.replace(model,
                                        sections=frozenset(models.NAMES))
        target = self._target._replace(model=any_model)
        return target, checker.check_config(self._config, target)

    def our_overlays(self) -> list[ConfiguredOverlay]:
        """Return the displays that without_displays() removes."""
        _, report = self._for_removal()
        return [overlay for overlay in report.displays if overlay.is_ours]

    def without_displays(self) -> NewContents:
        """Return the files without our overlays.

        Stock lines that they replaced are restored. Lines for another Pi stay.
        """
        target, report = self._for_removal()
        draft = Draft(self._config, target.model, report.base_settings)
        draft.remove_and_restore([overlay for overlay in report.overlays
                                  if overlay.is_ours])
        draft.remove_unused_comments()
        return draft.changed_files()

    def need_access(self) -> None:
        """Fail, with the reason, if this user cannot save."""
        saving.need_access(self.path)

    @property
    def files_with_guesses(self) -> set[str]:
        """The files that have an untested guess, and so keep their backup."""
        return {overlay.line.file for overlay in self.displays
                if markers.guess_comment(self._config, overlay.line)}

    def save(self, contents: NewContents) -> None:
        """Write the files, unless they have changed since they were read."""
        saving.replace_files(self._config.files, contents,
                             self.files_with_guesses)


def _identity(finding: Finding) -> object:
    """Return what stays the same about a finding when its line moves."""
    return finding.problem, finding.subject, finding.line.text


def _refuse_alternatives(overlays: Sequence[ConfiguredOverlay]) -> None:
    """Fail if the lines are for different Pis, and any might be this one."""
    for overlay in overlays:
        for other in overlays:
            if overlay.line.excludes(other.line):
                raise Failure(
                    f"{overlay.line} and {other.line} are under different "
                    "sections, and it is not known which of them this Pi "
                    "reads; change the right line by hand")
