# SPDX-License-Identifier: GPL-2.0-only
"""Text and pictures on the displays that monolcd's drivers run.

    import monolcd

    with monolcd.TextDisplay() as lcd:
        lcd.show("Kitchen\\n21.5°C")

The names in __all__ and the packages monolcd.testing and monolcd.compat are
the public library. The other modules may change.

The package needs Python 3.9, and Pillow for pictures.
"""

from .bars import bar
from .errors import (BusError, DisplayError, DisplayGone, DisplayNotFound,
                     DisplayPermissionError)
from .panel import Panel
from .text import TextDisplay

__all__ = ["BusError", "DisplayError", "DisplayGone", "DisplayNotFound",
           "DisplayPermissionError", "Panel", "TextDisplay", "VERSION",
           "bar"]

# pyproject.toml, install.mk and the Debian package all read it from here.
VERSION = "1.2"
