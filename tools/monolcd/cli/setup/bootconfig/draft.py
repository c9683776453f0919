# SPDX-License-Identifier: GPL-2.0-only
"""An unsaved copy of config.txt, whose overlays are replaced and removed."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..devicetree.overlay_files import OURS, STOCK
from ..hardware.models import Model
from . import markers
from .configtxt import Config
from .editable_file import EditableFile
from .lines import Directive, Line
from .overlays import ConfiguredOverlay, Setting


class Draft:
    """The files of a Config. Only lines that the model reads are changed.

    base_settings names the settings that go to the Pi's own device tree.
    """

    def __init__(self, config: Config, model: Model,
                 base_settings: Collection[str]) -> None:
        self._config = config
        self._model = model
        self._base_settings = base_settings
        self._files = {name: EditableFile(data)
                       for name, data in config.files.items()}

    def changed_files(self) -> dict[str, bytes]:
        """Return the new contents of each file that has changed."""
        return {name: bytes(file) for name, file in self._files.items()
                if bytes(file) != self._config.files.get(name, b"")}

    def append(self, name: str, texts: Sequence[str],
               needs_all_section: bool) -> None:
        """Add a display's lines to the end of a file, which may be new."""
        heading = [markers.ADDED]
        if needs_all_section:
            heading.append(markers.ALL)
        file = self._files.setdefault(name, EditableFile(b""))
        file.append(heading + [text.encode() for text in texts])

    def replace(self, overlay: ConfiguredOverlay,
                texts: Sequence[str]) -> None:
        """Put other lines in the place of an overlay and its settings.

        Settings for the Pi itself stay, also those on the overlay's lines.
        """
        line = overlay.line
        for_the_pi = [text for text in line.settings
                      if text not in self._own_settings(overlay, line)
                      and Setting(line, text).name in self._base_settings]
        self._rewrite(line, overlay, texts, for_the_pi)
        if comment := markers.guess_comment(self._config, line):
            self._files[comment.file].delete(comment.number)

        for line in self._parameter_lines(overlay):
            if own := self._own_settings(overlay, line):
                others = [text for text in line.settings if text not in own]
                self._rewrite(line, overlay, [], others)

    def remove(self, overlay: ConfiguredOverlay) -> None:
        """Remove an overlay and its settings."""
        self.replace(overlay, [])
        # The settings that stay must not fall to the overlay above.
        line = overlay.line
        if self._leaves_settings(overlay) and self._follows_overlay(line):
            top = self._stock_comment_above(line) or line
            self._files[top.file].insert_above(top.number, markers.END_OVERLAY)

    def remove_and_restore(self, overlays: Sequence[ConfiguredOverlay]
                           ) -> None:
        """Remove overlays, and restore the stock lines that setup replaced."""
        for overlay in overlays:
            if self._stock_comment_above(overlay.line):
                # The settings that stay go to the stock overlay again.
                self.replace(overlay, [])
            else:
                self.remove(overlay)
        for line in self._config.other_lines:
            if markers.replaced_line(line) and not line.hidden_by(self._model):
                markers.restore(self._files[line.file], line.number)
                self._remove_needless_end_above(line)

    def remove_unused_comments(self) -> None:
        """Remove the comments that setup put above lines that are gone."""
        read_last = [str(self._config.path)]
        if self._config.lines:
            read_last.append(self._config.lines[-1].file)
        for name, file in self._files.items():
            markers.remove_unused_headings(file, name in read_last)

    def _rewrite(self, line: Line, overlay: ConfiguredOverlay,
                 texts: Sequence[str], kept_settings: Sequence[str]) -> None:
        """Replace one of an overlay's lines."""
        file = self._files[line.file]
        new = []
        if not overlay.is_ours:
            new.append(markers.REPLACED + file.text(line.number))
        new += [text.encode() for text in texts]
        if kept_settings:
            new.append(f"dtparam={','.join(kept_settings)}".encode())
        file.replace(line.number, new)

    def _lines_below(self, overlay: ConfiguredOverlay) -> list[Line]:
        lines = self._config.lines
        return lines[lines.index(overlay.line) + 1:]

    def _parameter_lines(self, overlay: ConfiguredOverlay) -> list[Line]:
        """Return the dtparam= lines that go to an overlay on this Pi."""
        found = []
        for line in self._lines_below(overlay):
            if line.hidden_by(self._model):
                continue
            if line.directive is Directive.OVERLAY:
                break
            if line.directive is Directive.PARAMETER:
                found.append(line)
        return [line for line in found if not self._is_shared(line, overlay)]

    def _is_shared(self, line: Line, overlay: ConfiguredOverlay) -> bool:
        """Tell whether a dtparam= line may be for another Pi's display too."""
        if line.is_only_read_with(overlay.line):
            return False
        above = self._config.lines[:self._config.lines.index(line)]
        return any(other.overlay_name in OURS + STOCK
                   and other.hidden_by(self._model) for other in above)

    @staticmethod
    def _own_settings(overlay: ConfiguredOverlay, line: Line) -> list[str]:
        """Return those of a line's settings that an overlay takes."""
        return [text for text in line.settings
                if Setting(line, text).name in overlay.parameters]

    def _leaves_settings(self, overlay: ConfiguredOverlay) -> bool:
        """Tell whether, on any Pi, settings follow that are not removed."""
        if any(Setting(overlay.line, text).name in self._base_settings
               for text in overlay.line.settings):
            return True
        rewritten = self._parameter_lines(overlay)
        for line in self._lines_below(overlay):
            if (line.directive is Directive.OVERLAY
                    and overlay.line.is_only_read_with(line)):
                break
            is_removed = (line in rewritten and
                          self._own_settings(overlay, line) == line.settings)
            if line.directive is Directive.PARAMETER and not is_removed:
                return True
        return False

    def _follows_overlay(self, line: Line) -> bool:
        """Tell whether an overlay is loaded above a line.

        If not, a bare dtoverlay= has another meaning: as the first one in the
        file, it keeps the firmware from loading the overlay of a HAT.
        """
        above = self._config.lines[:self._config.lines.index(line)]
        return any(other.overlay_name for other in above)

    def _stock_comment_above(self, line: Line) -> Line | None:
        """Return the comment with the stock overlay that a line replaced."""
        for comment in self._config.other_lines:
            if comment.is_just_above(line) and _holds_stock_overlay(comment):
                return comment
        return None

    def _remove_needless_end_above(self, comment: Line) -> None:
        """Undo what remove() inserted, now that the stock overlay is back."""
        if not _holds_stock_overlay(comment):
            return
        for line in self._config.lines:
            if (line.is_just_above(comment) and self._follows_overlay(line)
                    and line.text.encode() == markers.END_OVERLAY):
                self._files[line.file].delete(line.number)


def _holds_stock_overlay(comment: Line) -> bool:
    line = markers.replaced_line(comment)
    return line is not None and line.directive is Directive.OVERLAY
