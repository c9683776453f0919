# SPDX-License-Identifier: GPL-2.0-only
"""The errors of the library and of the command."""

import sys


class Failure(Exception):
    """An error that its message explains. The command prints no traceback."""


class DisplayError(Failure, OSError):
    """A display cannot be used. The base class of the library's errors."""


class DisplayNotFound(DisplayError, FileNotFoundError):
    """The device does not exist, or is not a display of the right kind."""


class DisplayPermissionError(DisplayError, PermissionError):
    """This user may not use the display."""


class DisplayGone(DisplayError):
    """The display was removed from its driver while it was open."""


class BusError(DisplayError):
    """The display does not answer on its bus.

    The driver keeps what was written, and shows it when the bus works again.
    """


class RowsTaken(DisplayError):
    """Nothing was written: another program has drawn in a watched row."""


def complain(text: object) -> None:
    """Print a message on standard error, after the name "monolcd"."""
    print(f"monolcd: {text}", file=sys.stderr)
