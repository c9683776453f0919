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
from .host import ROOT, Failure, cached, run
from .machine import Board

CONFIG = "/boot/firmware/config.txt"
PYTHON = "python{}.{}".format(*sys.version_info)


@functools.cache
def share(*packages: str) -> Path:
    """For Setup.share. The host's Python is of the same release."""
    usr = borrow.usr(Archive("arm64"), *packages, "python3-pil")
    run(sys.executable, "-m", "compileall", "-q", usr / "lib" / PYTHON,
        usr / "lib/python3/dist-packages/PIL")
    return usr.parent


def with_systemd() -> Path:
    return share("systemd", "udev")


@functools.cache
def _installed() -> bytes:
    data = io.BytesIO()
    with tempfile.TemporaryDirectory() as folder, \
            tarfile.open(fileobj=data, mode="w") as archive:
        run("make", "install", f"DESTDIR={folder}", cwd=ROOT)
        run(sys.executable, "-m", "compileall", "-q", f"{folder}/usr/local",
            "--invalidation-mode=unchecked-hash")
        for name in "boot", "usr/local":
            archive.add(f"{folder}/{name}", name)
        archive.add(f"{folder}/usr/lib", "installed")
    return data.getvalue()


def _small_python(folder: Path) -> None:
    """For a kernel that cannot mount a share: all that the command needs."""
    usr = with_systemd() / "usr"
    library, libraries = usr / "lib" / PYTHON, usr / "lib/aarch64-linux-gnu"
    with zipfile.PyZipFile(f"{folder}/zip", "w") as modules:
        for name in ("", "collections", "encodings", "importlib", "re",
                     "urllib"):
            modules.writepy(str(library / name))
    with tarfile.open(folder / "tar", "w", dereference=True) as archive:
        archive.add(folder / "zip",
                    f"share/usr/lib/{PYTHON.replace('.', '')}.zip")
        archive.add(library / "lib-dynload",
                    f"share/usr/lib/{PYTHON}/lib-dynload")
        archive.add(usr / "bin" / PYTHON, "share/usr/bin/python3")
        for name in ("ld-linux-aarch64.so.1", "libc.so.6", "libm.so.6",
                     "libz.so.1", "libexpat.so.1"):
            archive.add(libraries / name, f"share/usr/lib/{name}")


def furnish(board: Board) -> Board:
    if board.exists("/usr"):
        return board
    if not board.setup.share:
        board.put("/tmp/tar", (cached(f"small-{with_systemd().name}",
                                      _small_python) / "tar").read_bytes())
        board.sh("tar xf /tmp/tar -C /; mkdir /share/usr/share")
    board.put("/tmp/tar", _installed())
    board.sh("""tar xf /tmp/tar -C /; rm /tmp/tar
        mkdir -p /etc /lib/modules; ln -s /share/usr/lib/* /lib
        ln -s /share/usr/bin /share/usr/lib /share/usr/share /usr
        ln -s /usr/bin/python3 /usr/local/bin/* /bin""")
    board.put(CONFIG, "".join(f"{line}\n" for line in board.setup.config))
    return board


def wait_until(board: Board, condition: Callable[[], object]) -> None:
    """The guest's clock runs on while a program is read from the share."""
    deadline = time.monotonic() + 300
    while not condition():
        if time.monotonic() > deadline:
            raise Failure(f"waited in vain:\n{board.log()[-2000:]}")
        board.sleep(0.25)
