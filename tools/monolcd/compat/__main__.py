# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m monolcd.compat: run a program that drives a module by itself."""

from __future__ import annotations

import builtins
import os
import sys
from importlib.machinery import SourceFileLoader
from types import ModuleType, TracebackType

from . import imports

NAME = "python3 -m monolcd.compat"
USAGE = f"usage: {NAME} PROGRAM [ARG...]"
HELP = """
Run a Python program for a character module on a display that monolcd runs.
The program needs no changes. It may use RPLCD, or any driver code that is
built on smbus, smbus2, Adafruit's PureIO, RPi.GPIO or lgpio."""
# As Python's own, for a program that it cannot open
USAGE_ERROR = 2


def _become_main_module(path: str) -> ModuleType:
    """Prepare the interpreter as "python3 PROGRAM" would."""
    module = ModuleType("__main__")
    module.__file__ = path
    module.__loader__ = SourceFileLoader("__main__", path)
    setattr(module, "__builtins__", builtins)
    sys.modules["__main__"] = module
    # With these options, Python puts no folder at the start of the path.
    if not sys.flags.isolated and not getattr(sys.flags, "safe_path", False):
        sys.path[0] = os.path.dirname(os.path.realpath(path))
    return module


def _report_with(traceback: TracebackType | None) -> None:
    """Have Python report the uncaught exception with this traceback."""
    report = sys.excepthook

    def report_program_only(kind: type[BaseException], error: BaseException,
                            whole: TracebackType | None) -> None:
        report(kind, error.with_traceback(traceback), traceback)

    sys.excepthook = report_program_only


def main() -> None:
    """Run the program that the first argument names."""
    if len(sys.argv) < 2:
        print(USAGE, file=sys.stderr)
        sys.exit(USAGE_ERROR)
    if sys.argv[1] in ("-h", "--help"):
        print(USAGE, HELP, sep="\n")
        return

    del sys.argv[0]
    path = os.path.abspath(sys.argv[0])
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as error:
        print(f"{NAME}: cannot open {sys.argv[0]}: {error.strerror}",
              file=sys.stderr)
        sys.exit(USAGE_ERROR)

    module = _become_main_module(path)
    imports.install(path)
    try:
        exec(compile(source, path, "exec", dont_inherit=True), vars(module))
    except BaseException as error:
        # Leave this function out. Python still chooses the exit status.
        _report_with(error.__traceback__ and error.__traceback__.tb_next)
        raise


if __name__ == "__main__":
    main()
