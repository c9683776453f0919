# SPDX-License-Identifier: GPL-2.0-only
"""One line of config.txt: its parts, and the sections that it is under."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ..hardware import models
from ..hardware.models import Model

# The firmware ignores what follows this many bytes of a line.
LINE_LIMIT = 98


class Directive(Enum):
    """What a line asks the firmware to do."""

    OVERLAY = auto()
    PARAMETER = auto()
    OTHER = auto()


_DIRECTIVES = {
    "dtoverlay": Directive.OVERLAY,
    "device_tree_overlay": Directive.OVERLAY,
    "dtparam": Directive.PARAMETER,
    "dtparams": Directive.PARAMETER,
    "device_tree_param": Directive.PARAMETER,
}


class Condition(Enum):
    """What decides whether the lines under a section are read."""

    # As in [pi5]
    MODEL = auto()
    # As in [0x12345678]
    SERIAL = auto()
    # As in [gpio4=1]: only the firmware can tell, when it boots.
    AT_BOOT = auto()
    # [none], or a name that the firmware does not know
    NEVER = auto()


# The start of a section whose condition is AT_BOOT, up to its comparison
_BOOT_VARIABLE = re.compile(r"""
    (edid | gpio\d+ | board-type) (?= = )
    | hdmi (?= : )
    | (boot\w+ | partition | cust_otp\d) (?= [=<>&] )""", re.VERBOSE)


class Section(NamedTuple):
    """A section other than [all]."""

    # What stands between the brackets, in lower case
    name: str
    condition: Condition
    # For AT_BOOT, what is compared: "gpio4" in [gpio4=1]
    variable: str = ""

    @classmethod
    def named(cls, name: str) -> Section:
        """Return the section that has this name between its brackets."""
        if name in models.NAMES:
            return cls(name, Condition.MODEL)
        if name.startswith("0x"):
            return cls(name, Condition.SERIAL)
        if variable := _BOOT_VARIABLE.match(name):
            return cls(name, Condition.AT_BOOT, variable[0])
        return cls(name, Condition.NEVER)

    def replaces(self, other: Section) -> bool:
        """Tell whether both test the same thing. If not, both apply."""
        return (self.condition is other.condition
                and self.variable == other.variable)

    def is_skipped_by(self, model: Model) -> bool:
        """Tell whether this Pi is sure to skip the section."""
        if self.condition is Condition.MODEL:
            return self.name not in model.sections
        if self.condition is Condition.SERIAL:
            return model.serial != "" and self.name != f"0x{model.serial}"
        return self.condition is Condition.NEVER


@dataclass(frozen=True)
class Line:
    """A line's text, without the blanks around it, and its place."""

    text: str
    number: int
    file: str = ""
    # In bytes, as the firmware counts
    length: int = 0
    # The sections that apply to it
    sections: tuple[Section, ...] = ()

    def __str__(self) -> str:
        if self.file:
            return f"{self.file}:{self.number}"
        return f"line {self.number}"

    @property
    def key(self) -> str:
        """What stands before the first "="."""
        return self.text.partition("=")[0]

    @property
    def value(self) -> str:
        """What follows the first "=", without a comment."""
        value = self.text.partition("=")[2]
        before_comment, number_sign, _ = value.partition("#")
        last_setting = before_comment.rpartition(",")[2]
        # A "#" in a boot message is part of the message.
        if number_sign and "boot_message=" not in last_setting:
            return before_comment.rstrip()
        return value

    @property
    def directive(self) -> Directive:
        """Whether it is a dtoverlay= line, a dtparam= line, or neither."""
        return _DIRECTIVES.get(self.key, Directive.OTHER)

    @property
    def overlay_name(self) -> str:
        """The overlay that a dtoverlay= line loads; "" for other lines."""
        if self.directive is not Directive.OVERLAY:
            return ""
        return re.split("[,:]", self.value)[0]

    @property
    def settings(self) -> list[str]:
        """The parameters of a dtoverlay= or dtparam= line, with values."""
        if self.directive is Directive.OTHER:
            return []
        listed = self.value
        if self.directive is Directive.OVERLAY:
            # One comma or colon follows the overlay's name.
            listed = listed[len(self.overlay_name) + 1:]
        return [setting for setting in listed.split(",") if setting]

    @property
    def is_certain(self) -> bool:
        """Whether the model of Pi alone decides if the line is read."""
        return all(section.condition in (Condition.MODEL, Condition.NEVER)
                   for section in self.sections)

    def hidden_by(self, model: Model) -> Section | None:
        """Return the section that keeps this Pi from reading the line."""
        for section in self.sections:
            if section.is_skipped_by(model):
                return section
        return None

    def is_just_above(self, other: Line) -> bool:
        """Tell whether the other line is the next one in the same file."""
        return self.file == other.file and self.number + 1 == other.number

    def is_only_read_with(self, other: Line) -> bool:
        """Tell whether every Pi that reads this line also reads the other."""
        return set(other.sections) <= set(self.sections)

    def excludes(self, other: Line) -> bool:
        """Tell whether no boot reads both, as with [gpio4=0] and [gpio4=1].

        Models are left out, since one Pi reads both [pi4] and [cm4].
        """
        return any(ours.replaces(theirs) and ours.name != theirs.name
                   for ours in self.sections for theirs in other.sections
                   if ours.condition is not Condition.MODEL)
