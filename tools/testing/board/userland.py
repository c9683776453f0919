# SPDX-License-Identifier: GPL-2.0-only
"""Debian's Python on a board, with monolcd as "make install" leaves it."""

import functools
import io
import sys
import tarfile
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

from . import borrow
from .debian import Archive
from .host import ROOT, Failure, cached, locked, run
from .machine import Board

CONFIG = "/boot/firmware/config.txt"
# The host and the board have the same release of Debian, and so of Python.
PYTHON = f"python{sys.version_info.major}.{sys.version_info.minor}"
# What every share has: Pillow, a font, the programs for a console, the
# locale C.UTF-8 from libc-bin, without which bash takes "é" for an editing
# key, and the I2C libraries of old programs
PACKAGES = ("python3-pil", "fontconfig", "fonts-dejavu-core", "kbd",
            "ncurses-base", "ncurses-bin", "libc-bin", "python3-smbus",
            "python3-smbus2")
# Where the files of "make install" go on the board. Its /usr/lib is read-only,
# so the .pth file goes to another folder that Python reads.
PLACES = {
    "boot": "boot",
    "usr/local": "usr/local",
    "usr/lib": "installed",
    "usr/lib/python3/dist-packages": f"usr/local/lib/{PYTHON}/dist-packages",
    "usr/share/consolefonts": "usr/share/consolefonts",
    "usr/share/terminfo": "etc/terminfo",
}
LINK_TO_THE_SHARE = """set -e
mkdir -p /lib/modules /var/cache/fontconfig
ln -s /share/usr/lib/* /lib
ln -s /share/usr/bin /share/usr/lib /usr
ln -s /usr/bin/python3 /usr/local/bin/* /bin
if [ -d /share/etc ]; then
    ln -s /share/etc/fonts /etc
    ln -s /share/usr/share/* /usr/share
fi
"""
# Of the standard library, for a kernel that cannot mount a share
SMALL_PYTHON_PACKAGES = ("collections", "encodings", "importlib", "json", "re",
                         "urllib")
SMALL_PYTHON_LIBRARIES = ("ld-linux-aarch64.so.1", "libc.so.6", "libm.so.6",
                          "libz.so.1", "libexpat.so.1")
WAIT_SECONDS = 300


@functools.cache
def share(*packages: str) -> Path:
    """Return a folder for Setup.share, with PACKAGES and these packages."""
    further = [name for name in packages if name not in PACKAGES]
    usr = borrow.usr(Archive("arm64"), *further, *PACKAGES)
    # The board cannot write to the share, and would compile at every import.
    with locked(usr.parent):
        run(sys.executable, "-m", "compileall", "-q", usr / "lib" / PYTHON,
            usr / "lib/python3/dist-packages/PIL")
    return usr.parent


def with_systemd() -> Path:
    """Return a folder for Setup.share that also has systemd and udev."""
    return share("systemd", "udev")


@functools.cache
def installed_files() -> bytes:
    """Return a tar archive of what "make install" installs, for a board."""
    data = io.BytesIO()
    with tempfile.TemporaryDirectory() as folder, \
            tarfile.open(fileobj=data, mode="w") as archive:
        run("make", "install", f"DESTDIR={folder}", cwd=ROOT)
        run(sys.executable, "-m", "compileall", "-q", "-s", folder, "-p", "/",
            "--invalidation-mode=unchecked-hash", f"{folder}/usr/local")
        for source, target in PLACES.items():
            if Path(folder, source).exists():
                archive.add(f"{folder}/{source}", target)
    return data.getvalue()


def _pack_small_python(folder: Path) -> None:
    """Write folder/tar, with only as much of the share as monolcd needs."""
    usr = share() / "usr"
    standard_library = usr / "lib" / PYTHON
    with zipfile.PyZipFile(f"{folder}/zip", "w") as modules:
        modules.writepy(str(standard_library))
        for name in SMALL_PYTHON_PACKAGES:
            modules.writepy(str(standard_library / name))
    with tarfile.open(folder / "tar", "w", dereference=True) as archive:
        archive.add(folder / "zip",
                    f"share/usr/lib/{PYTHON.replace('.', '')}.zip")
        archive.add(standard_library / "lib-dynload",
                    f"share/usr/lib/{PYTHON}/lib-dynload")
        archive.add(usr / "bin" / PYTHON, "share/usr/bin/python3")
        for name in SMALL_PYTHON_LIBRARIES:
            archive.add(usr / "lib/aarch64-linux-gnu" / name,
                        f"share/usr/lib/{name}")


def _unpack(board: Board, archive: bytes) -> None:
    board.put("/tmp/tar", archive)
    board.sh("tar xf /tmp/tar -C / && rm /tmp/tar")


def furnish(board: Board) -> Board:
    """Give a board Python, monolcd and its config.txt, unless it has them.

    Without Setup.share it gets a small Python, which has no Pillow.
    """
    if board.exists("/usr/local/bin/monolcd"):
        return board
    if not board.setup.share:
        folder = cached(f"small-{share().name}", _pack_small_python)
        _unpack(board, (folder / "tar").read_bytes())
    _unpack(board, installed_files())
    board.sh(LINK_TO_THE_SHARE)
    board.put(CONFIG, "".join(f"{line}\n" for line in board.setup.config))
    return board


def wait_until(board: Board, condition: Callable[[], object]) -> None:
    """Let the board run until the condition holds.

    The timeout is in the host's time, because the board's clock runs on while
    it waits for a file from the share.
    """
    deadline = time.monotonic() + WAIT_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise Failure(f"the condition was not met in {WAIT_SECONDS} s:\n"
                          f"{board.log()[-2000:]}")
        board.sleep(0.25)
