# SPDX-License-Identifier: GPL-2.0-only
"""Replacing config.txt so that a failure at any step leaves a whole file."""

from __future__ import annotations

import contextlib
import fcntl
import os
import sys
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from ....errors import Failure

BACKUP_SUFFIX = ".before-monolcd"
TEMPORARY_SUFFIX = ".monolcd-new"


class _NewFile(NamedTuple):
    path: str
    data: bytes
    # The file whose owner and permissions it gets
    original: str

    @property
    def temporary(self) -> str:
        return self.path + TEMPORARY_SUFFIX


def _real_folder(path: str | Path) -> Path:
    return Path(os.path.realpath(path)).parent


@contextlib.contextmanager
def _opened(folder: Path) -> Iterator[int]:
    descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


@contextlib.contextmanager
def lock(path: Path) -> Iterator[None]:
    """Keep other runs of setup from editing a config.txt, or wait for them.

    The lock is on the folder, because saving replaces the file itself.
    """
    with _opened(_real_folder(path)) as folder:
        try:
            fcntl.flock(folder, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            print(f"Another 'monolcd setup' is using {path}. Waiting for it "
                  "to end.", file=sys.stderr)
            fcntl.flock(folder, fcntl.LOCK_EX)
        yield


def need_access(path: Path) -> None:
    """Fail, with the reason, if this user cannot replace the file."""
    folder = _real_folder(path)
    if os.statvfs(folder).f_flag & os.ST_RDONLY:
        raise Failure(f"{folder} is mounted read-only")
    if not os.access(folder, os.W_OK):
        raise Failure(f"cannot write to {folder}: run this with sudo")


def backup_of(path: str | Path) -> Path:
    """Return the path of a file's backup."""
    return Path(os.path.realpath(path) + BACKUP_SUFFIX)


def replace_files(old: Mapping[str, bytes], new: Mapping[str, bytes],
                  keeping_backups: Collection[str]) -> None:
    """Give files their new contents, and keep a backup of each.

    old has the contents that the edit started from; a new file counts as
    empty. Everything is written and synced under temporary names before the
    first file is renamed. The files in keeping_backups keep the backup that
    they have.
    """
    backups, edited = [], []
    for name, data in new.items():
        real = os.path.realpath(name)
        current = Path(real).read_bytes() if os.path.exists(real) else b""
        if current != old.get(name, b""):
            raise Failure(f"another program has changed {name} meanwhile, so "
                          "nothing was written; run this again")
        backup = backup_of(real)
        if name not in keeping_backups or not backup.is_file():
            backups.append(_NewFile(str(backup), current, real))
        edited.append(_NewFile(real, data, real))

    files = backups + edited
    try:
        for file in files:
            _write_temporary(file)
        for file in files:
            os.replace(file.temporary, file.path)
            _sync_folder_of(file.path)
    except OSError as error:
        raise Failure(f"cannot write {file.path}: {error.strerror}") from None
    finally:
        for leftover in files:
            with contextlib.suppress(OSError):
                os.unlink(leftover.temporary)


def _write_temporary(file: _NewFile) -> None:
    # A leftover of this name may be a link, whose target must not be written.
    with contextlib.suppress(FileNotFoundError):
        os.unlink(file.temporary)
    with open(file.temporary, "xb") as output:
        # A FAT file system has no permissions or owners, and a new file has
        # no original.
        with contextlib.suppress(OSError):
            original = os.stat(file.original)
            os.fchmod(output.fileno(), original.st_mode)
            os.fchown(output.fileno(), original.st_uid, original.st_gid)
        output.write(file.data)
        output.flush()
        os.fsync(output.fileno())


def _sync_folder_of(path: str) -> None:
    with _opened(_real_folder(path)) as folder:
        # Not every file system can sync a folder.
        with contextlib.suppress(OSError):
            os.fsync(folder)
