# SPDX-License-Identifier: GPL-2.0-only
"""Answers a program's imports of LCD libraries and of bus libraries."""

from __future__ import annotations

import contextlib
import importlib
import os
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from . import driver_files, typed_text
from .traffic import sleeps

RPLCD_MODULES = ("RPLCD", "RPLCD.i2c", "RPLCD.gpio", "RPLCD.pigpio")
# What patches each bus library: a module of ours, and a name in that
BUS_LIBRARIES = {
    "smbus": ("smbus", "patch"),
    "smbus2": ("smbus", "patch"),
    "Adafruit_PureIO.smbus": ("smbus", "patch"),
    "RPi.GPIO": ("gpio", "RpiGpio"),
    "lgpio": ("gpio", "Lgpio"),
    "spidev": ("gpio", "patch_spidev"),
}
BUS_PACKAGES = ("Adafruit_PureIO", "RPi")


def _ours(name: str) -> ModuleType:
    return importlib.import_module(f"{__package__}.{name}")


class _Loader:
    """Loads a module with a function, and leaves the rest to its real one."""

    def __init__(self, load: Callable[[ModuleType, Any], None],
                 real: Any) -> None:
        self._load = load
        self._real = real

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)

    def create_module(self, spec: ModuleSpec) -> Any:
        """Make an extension's module, or let Python make one."""
        return self._real and self._real.create_module(spec)

    def exec_module(self, module: ModuleType) -> None:
        """Fill the module."""
        self._load(module, self._real)


def _load_rplcd(module: ModuleType, real_loader: Any) -> None:
    rplcd = _ours("rplcd")
    vars(module).update({name: getattr(rplcd, name) for name in rplcd.__all__},
                        __version__="1.4.0")


def _load_driver_file(module: ModuleType, real_loader: Any) -> None:
    if real_loader:
        driver_files.patch(module)
        real_loader.exec_module(module)
    else:
        # The very module, so that a program can set its ADDRESS.
        sys.modules[module.__name__] = _ours("lcddriver")


def _load_bus_library(module: ModuleType, real_loader: Any) -> None:
    if real_loader:
        # RPi.GPIO raises this on any computer but a Pi.
        with contextlib.suppress(RuntimeError):
            real_loader.exec_module(module)
    # The extension smbus calls itself SMBus.
    name = module.__name__ = getattr(module.__spec__, "name")
    if name in BUS_LIBRARIES:
        ours, patch = BUS_LIBRARIES[name]
        getattr(_ours(f"traffic.{ours}"), patch)(module)


def _real_spec(name: str, path: Sequence[str] | None) -> ModuleSpec | None:
    specs = (finder.find_spec(name, path) for finder in sys.meta_path
             if not isinstance(finder, Finder))
    return next(filter(None, specs), None)


def _may_be_missing(library: str) -> bool:
    """Return whether to stand in for a bus library that is not installed."""
    # gpiozero and some programs use the first GPIO library that they find.
    if library in ("lgpio", "RPi", "RPi.GPIO") and "gpiozero" in sys.modules:
        return False
    if library == "lgpio":
        return not _real_spec("RPi", None)
    return library != "spidev"


class Finder:
    """For sys.meta_path, before Python's own finders"""

    def find_spec(self, name: str, path: Sequence[str] | None = None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        """Return how to load a module, or None to leave it to Python."""
        if name in RPLCD_MODULES:
            load, may_be_missing = _load_rplcd, True
        elif name in BUS_LIBRARIES or name in BUS_PACKAGES:
            load, may_be_missing = _load_bus_library, _may_be_missing(name)
        elif driver_files.is_one(name) and not name.startswith("monolcd."):
            load, may_be_missing = _load_driver_file, "." not in name
        else:
            return None

        # RPLCD keeps its real folder, for other modules such as RPLCD.codecs.
        spec = _real_spec(name, path)
        if not spec and may_be_missing:
            spec = ModuleSpec(name, None,
                              is_package=name in ("RPLCD", *BUS_PACKAGES))
        if spec:
            # importlib.abc, with the loaders' base class, is slow to import.
            spec.loader = _Loader(load, spec.loader)  # type: ignore
        return spec


def install(program: str) -> None:
    """Prepare this Python for a program, and any Python that it starts."""
    typed_text.source_files.append(program)
    if any(isinstance(finder, Finder) for finder in sys.meta_path):
        return
    sys.meta_path.insert(0, Finder())
    sleeps.install()
    os.environ["MONOLCD_PROGRAM"] = program
    folders = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    startup = os.path.join(os.path.dirname(__file__), "startup")
    if startup not in folders:
        os.environ["PYTHONPATH"] = os.pathsep.join(
            filter(None, [startup, *folders]))
