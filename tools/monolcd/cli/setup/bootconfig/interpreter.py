# SPDX-License-Identifier: GPL-2.0-only
"""Following the lines of config.txt as the firmware does.

A dtoverlay= line loads an overlay. Each setting, on that line or on a later
dtparam= line, goes to that overlay if it has such a parameter, and otherwise
to the Pi's own device tree, the base tree. The next dtoverlay= line ends this.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from ....errors import Failure
from ..devicetree import overlay_files
from ..hardware.header import Bus
from . import spelling, suggestions
from .findings import Finding, Problem
from .lines import Directive, Line
from .overlays import ConfiguredOverlay, Setting
from .search_path import SearchPath

# The time for a check grows with the square of these.
MAX_OVERLAYS = 64
MAX_SETTINGS = 64

# The settings that turn a bus on or off
BUS_SWITCHES = {
    "spi": Bus.SPI0,
    "i2c": Bus.I2C,
    "i2c1": Bus.I2C,
    "i2c_arm": Bus.I2C,
    "i2s": Bus.I2S,
    "enable_uart": Bus.SERIAL,
}
# Every Pi has these, so they count even if its base tree is not at hand.
_COMMON_BASE_PARAMETERS = (*BUS_SWITCHES, "audio", "i2c_arm_baudrate")


class Interpreter:
    """The overlays and settings that some lines of config.txt lead to.

    base_parameters are those of the base tree, or empty if they are unknown.
    """

    def __init__(self, lines: Sequence[Line], search_path: SearchPath,
                 base_parameters: Collection[str]) -> None:
        self.overlays: list[ConfiguredOverlay] = []
        # By name: the settings of the base tree, and lines like arm_boost=1
        self.base_settings: dict[str, Setting] = {}
        # Settings that nothing accepted, from above the first display
        self.early_settings: list[Setting] = []
        # The lines and settings that the firmware would ignore
        self.findings: list[Finding] = []

        self._search_path = search_path
        self._base_parameters = base_parameters
        for line in lines:
            self._check_size(line)
            self._follow(line)

    @property
    def displays(self) -> list[ConfiguredOverlay]:
        """The overlays that are for displays, and whose files were found."""
        return [overlay for overlay in self.overlays
                if overlay.is_display and overlay.file]

    @property
    def _current(self) -> ConfiguredOverlay | None:
        """The overlay that settings now go to."""
        return self.overlays[-1] if self.overlays else None

    def _check_size(self, line: Line) -> None:
        if not self._current:
            return
        settings = len(self._current.settings)
        if line.directive is Directive.PARAMETER:
            settings += len(line.settings)
        if len(self.overlays) > MAX_OVERLAYS or settings > MAX_SETTINGS:
            raise Failure(f"{line}: over {MAX_OVERLAYS} overlays, or "
                          f"{MAX_SETTINGS} parameters to one")

    def _follow(self, line: Line) -> None:
        if line.directive is Directive.OVERLAY:
            name = line.overlay_name
            file = overlay_files.load(name, self._search_path.folders)
            self.overlays.append(ConfiguredOverlay(line, name, file))
        elif line.directive is Directive.OTHER:
            self.base_settings[line.key] = Setting(line, line.text)

        self.findings += spelling.check_line(line, self._current,
                                             self._search_path)
        for text in line.settings[:MAX_SETTINGS]:
            self.findings += self._apply(Setting(line, text))

    def _apply(self, setting: Setting) -> Iterator[Finding]:
        """Give a setting to the overlay or the base tree, or say why not."""
        overlay = self._current
        if overlay and overlay.is_display:
            if mistake := spelling.check_value(setting, self.overlays):
                yield mistake
                return

        if overlay and setting.name in overlay.parameters:
            yield from self._apply_to_overlay(setting, overlay)
        elif (setting.name in self._base_parameters
              or setting.name in _COMMON_BASE_PARAMETERS):
            self.base_settings[setting.name] = setting
        elif overlay and overlay.is_display and overlay.file:
            yield from self._unknown_parameter(setting, overlay)
        elif overlay and overlay.name and not overlay.file:
            # The setting may be right for this overlay, which is not at hand.
            pass
        elif setting.line.directive is Directive.PARAMETER:
            yield from self._misplaced_parameter(setting)

    def _apply_to_overlay(self, setting: Setting, overlay: ConfiguredOverlay
                          ) -> Iterator[Finding]:
        try:
            overlay.tree_with([*overlay.settings, setting])
        except Failure as failure:
            if overlay.is_display:
                yield Finding(setting.line, Problem.BAD_VALUE, str(failure),
                              setting.text)
        else:
            overlay.settings.append(setting)

    def _unknown_parameter(self, setting: Setting, display: ConfiguredOverlay
                           ) -> Iterator[Finding]:
        name, known = setting.name, display.parameters
        may_be_for_base_tree = (setting.line.directive is Directive.PARAMETER
                                and not self._base_parameters)
        if name.strip() in known:
            advice = "; remove the space"
        elif may_be_for_base_tree and not suggestions.is_typo(name, known):
            return
        else:
            advice = suggestions.hint(name, known)
        yield Finding(setting.line, Problem.UNKNOWN_PARAMETER,
                      f"no parameter {name!r}{advice}", setting.text)

    def _misplaced_parameter(self, setting: Setting) -> Iterator[Finding]:
        if not self.displays:
            self.early_settings.append(setting)
            return
        display = self.displays[-1]
        if setting.name in display.parameters:
            yield Finding(
                setting.line, Problem.MISPLACED_PARAMETER,
                f"{setting.name} does not reach {display.name}, which a "
                "later dtoverlay= line has ended; move it up", setting.text)
