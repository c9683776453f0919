# SPDX-License-Identifier: GPL-2.0-only
"""The programs that run on the board."""

import functools
import shutil
import tempfile
from pathlib import Path

from .debian import Archive
from .host import TESTING, cached, run, say


@functools.cache
def program(*sources: Path) -> bytes:
    """Compile C for the board, which has no shared libraries."""
    with tempfile.TemporaryDirectory() as folder:
        run("aarch64-linux-gnu-gcc", "-static", "-s", "-O2", "-Wall",
            "-Wextra", "-Werror", "-pthread", "-o", f"{folder}/program",
            *sources)
        return Path(folder, "program").read_bytes()


def _busybox() -> Path:
    def fill(folder: Path) -> None:
        say("Fetching Debian's busybox for arm64")
        Archive("arm64").unpack(folder, "busybox-static")

    return next(cached("busybox", fill).glob("**/bin/busybox"))


def write_initramfs(path: Path) -> None:
    """An archive with the agent as /init, and busybox."""
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        folders = ("bin", "dev", "proc", "sys", "tmp", "modules", "share")
        for folder in folders:
            (root / folder).mkdir()
        shutil.copy(_busybox(), root / "bin")
        (root / "init").write_bytes(program(TESTING / "guest/agent.c"))
        (root / "init").chmod(0o755)
        run("cpio", "--create", "--format=newc", "--owner=0:0", "-O", path,
            cwd=root, stdin="\n".join((*folders, "bin/busybox", "init")))
