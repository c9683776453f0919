# SPDX-License-Identifier: GPL-2.0-only
"""Finding the mistakes in config.txt that would leave a display blank.

The firmware ignores such mistakes without a message. Here each line is applied
to the real overlay file, and the device-tree nodes that result are checked.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..hardware.models import Model
from . import (conflicts, parameter_checks, pin_checks, search_path,
               unread_lines)
from .configtxt import Config
from .findings import Finding, Problem
from .interpreter import Interpreter
from .lines import Line
from .overlays import ConfiguredOverlay, Setting
from .search_path import SearchPath
from .target import Target


@dataclass
class Report:
    """What a config.txt does on one Pi, and what is wrong with it."""

    # Every overlay that it loads
    overlays: list[ConfiguredOverlay]
    # Those that are for displays, and whose files were found
    displays: list[ConfiguredOverlay]
    # The settings that are not for an overlay, by name
    base_settings: dict[str, Setting]
    findings: list[Finding]
    # What works, but not with every version of the Pi's tools
    warnings: list[Finding]


def check_file(path: Path, target: Target) -> Report:
    """Read and check a config.txt."""
    return check_config(Config(path), target)


def check_config(config: Config, target: Target) -> Report:
    """Check a config.txt that has been read."""
    folders, prefix_line = search_path.for_config(config, target)
    report = check_lines(config.lines, target.model, folders,
                         search_path.base_parameters(config, target),
                         prefix_line)
    has_display = any(overlay.is_display for overlay in report.overlays)
    report.findings = [*config.findings, *report.findings,
                       *unread_lines.in_comments(config, has_display),
                       *unread_lines.in_obsolete_file(config.path)]
    return report


def check_lines(lines: Sequence[Line], model: Model, folders: Sequence[Path],
                base_parameters: Collection[str] = (),
                prefix_line: Line | None = None) -> Report:
    """Check lines, with overlays from the given folders.

    base_parameters are those of the Pi's own device tree, if they are known.
    prefix_line is the line that chose the folders, if one did.
    """
    lines_read = [line for line in lines if not line.hidden_by(model)]
    config = Interpreter(lines_read, SearchPath(folders, prefix_line),
                         base_parameters)
    position = {line: index for index, line in enumerate(lines)}

    found = [*config.findings,
             *unread_lines.in_other_sections(lines, model, config.displays),
             *conflicts.find(config, model)]
    for display in config.displays:
        later_settings = [setting for setting in config.base_settings.values()
                          if position[setting.line] > position[display.line]]
        found += _check_display(display, config, model)
        found += pin_checks.bus_turned_off(display, later_settings)

    report = Report(config.overlays, config.displays, config.base_settings,
                    findings=[], warnings=[])
    without_repeats = dict.fromkeys(found)
    for finding in sorted(without_repeats, key=lambda it: position[it.line]):
        if finding.problem is Problem.NOT_PORTABLE:
            report.warnings.append(finding)
        else:
            report.findings.append(finding)
    return report


def _check_display(display: ConfiguredOverlay, config: Interpreter,
                   model: Model) -> Iterator[Finding]:
    yield from parameter_checks.bad_values(display)
    yield from parameter_checks.ineffective(display)
    yield from parameter_checks.too_early(display, config.early_settings)
    yield from pin_checks.missing_gpios(display, model)
    if model.is_pi:
        yield from pin_checks.missing_spi1(display, config.overlays)
        yield from pin_checks.pwm_spelling(display, model)
        yield from pin_checks.missing_spi_mode(display, model)
