# SPDX-License-Identifier: GPL-2.0-only
"""Compiling the drivers' text core for this machine, once for each version.

"drivers" is a link in a clone, and a copy in an installed package. "include"
has stand-ins for the kernel's headers.
"""

from __future__ import annotations

import hashlib
import os
import platform
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from ..errors import DisplayError

HERE = Path(__file__).resolve().parent
DRIVERS = HERE / "drivers"
HEADERS = HERE / "include"
CORE = DRIVERS / "auxdisplay/lcdtext"
# The files of the text core that need a kernel
KERNEL_ONLY = {"chardev.c", "config.c", "display.c", "number.c", "property.c",
               "sysfs.c"}
# The first two are as in the kernel.
FLAGS = ("-fshort-wchar", "-funsigned-char", f"-I{HEADERS}", f"-I{DRIVERS}")


def core_sources() -> list[Path]:
    """Return the files of the text core that need no kernel."""
    # A build in the source tree leaves a generated lcdtext.mod.c there.
    return [path for path in sorted(CORE.glob("*.c"))
            if path.name not in KERNEL_ONLY and ".mod" not in path.suffixes]


def sources() -> list[Path]:
    """Return all files that the simulated display is compiled from."""
    return [HERE / "cells.c", HERE / "display.c", *core_sources(),
            DRIVERS / "auxdisplay/st7066/glyphs.c",
            DRIVERS / "auxdisplay/st7066/image.c",
            DRIVERS / "video/fbdev/st7565/cells.c"]


def _version(command: list[str]) -> str:
    """Return a hash of everything that the compiled library depends on."""
    digest = hashlib.sha256(
        f"{command} {platform.machine()} {sys.maxsize}".encode())
    headers = [path for folder in (HERE, DRIVERS)
               for path in sorted(folder.rglob("*.h"))]
    for path in *sources(), *headers:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _compile(compiler: list[str], library: Path) -> None:
    library.parent.mkdir(parents=True, exist_ok=True)
    # Another process may be compiling too, so the result appears in one step.
    with tempfile.TemporaryDirectory(dir=library.parent) as folder:
        output = Path(folder, library.name)
        try:
            done = subprocess.run(
                [*compiler, *FLAGS, "-shared", "-fPIC", "-o", output,
                 *sources()], capture_output=True, text=True, errors="replace")
        except FileNotFoundError:
            raise DisplayError(
                "the simulated display needs a C compiler, and there is no "
                f"{compiler[0]}: install gcc or clang") from None
        if done.returncode:
            raise DisplayError("the simulated display does not compile:\n"
                               + done.stderr.strip())
        output.replace(library)


def library_path() -> Path:
    """Return the compiled library, which is kept in the user's cache."""
    compiler = shlex.split(os.environ.get("CC") or "cc")
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    library = cache / "monolcd/simulation" / f"{_version(compiler)}.so"
    if not library.exists():
        _compile(compiler, library)
    return library
