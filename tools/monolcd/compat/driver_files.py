# SPDX-License-Identifier: GPL-2.0-only
"""The driver files that tutorials have people paste.

Their own code runs, like any driver's. But their text shows as typed, and they
reach the display whatever its wiring.
"""

from __future__ import annotations

import sys
from types import FrameType, ModuleType

from . import typed_text

# These may also be in a package, as in lib.lcddriver.
FILES = ("I2C_LCD_driver", "RPi_I2C_driver", "lcddriver")
FILE_IN_PACKAGE = "drivers.i2c_dev"

_loaded: set[str] = set()


def is_one(module_name: str) -> bool:
    """Return whether a module has the name of a driver file."""
    return (module_name.rpartition(".")[2] in FILES
            or f".{module_name}".endswith(f".{FILE_IN_PACKAGE}"))


def patch(module: ModuleType) -> None:
    """Prepare a driver file's module, before its code runs."""
    _loaded.add(module.__name__)
    typed_text.source_files.append(str(module.__file__))
    setattr(module, "ord", typed_text.noting_ord)


def is_calling() -> bool:
    """Return whether a driver file has made the present call."""
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__") not in _loaded:
        frame = frame.f_back
    return frame is not None
