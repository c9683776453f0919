# SPDX-License-Identifier: GPL-2.0-only
"""The installer's step that puts our overlays where the firmware reads them.

    [DESTDIR=root] firmware add | remove

The boot partition is FAT, where dpkg cannot keep files. So the package has the
overlays in its own folder, and this step copies them.
"""

from __future__ import annotations

import os
import shutil
import sys
from argparse import ArgumentParser
from pathlib import Path

from ...errors import Failure
from .bootconfig import search_path
from .bootconfig.configtxt import Config

# At each kernel update, Ubuntu's flash-kernel fills a new folder on the boot
# partition. It takes the kernel's overlays, and those in dtbs/overlays here.
FLASH_KERNEL = "etc/flash-kernel"


def _boot_folder(root: Path) -> Path:
    """Return where the boot partition is: in /boot before Debian 12."""
    new, old = root / "boot/firmware", root / "boot"
    is_new = (new / "config.txt").exists() or (new / "overlays").is_dir()
    return old if (old / "overlays").is_dir() and not is_new else new


def _firmware_folders(boot: Path) -> list[Path]:
    """Return the folders from which the firmware may read overlays."""
    usual = boot / search_path.USUAL_FOLDER
    config_txt = boot / "config.txt"
    if not config_txt.exists():
        return [usual]
    possible = search_path.possible_folders(Config(config_txt))
    return [folder for folder in dict.fromkeys([*possible, usual])
            if folder.is_dir() or folder == possible[0]]


def _folders(root: Path) -> list[Path]:
    """Return every folder that needs a copy of our overlays."""
    folders = _firmware_folders(_boot_folder(root))
    if (root / FLASH_KERNEL).is_dir():
        folders.append(root / FLASH_KERNEL / "dtbs/overlays")
    return folders


def _add(originals: Path, root: Path) -> None:
    boot = _boot_folder(root)
    if root == Path("/") and not boot.is_dir():
        print(f"monolcd: there is no {boot}, so the overlays are only in "
              f"{originals}.")
        return
    for folder in _folders(root):
        folder.mkdir(parents=True, exist_ok=True)
        for overlay in originals.glob("*.dtbo"):
            shutil.copyfile(overlay, folder / overlay.name)
    print(f"""
monolcd: now wire the display, and run: sudo monolcd setup

To edit /{boot.relative_to(root)}/config.txt yourself, see \
/{originals.relative_to(root)}/parameters.
A line for hd44780-lcd or hd44780-i2c-lcd can stay as it is.""")


def _remove(originals: Path, root: Path) -> None:
    for folder in filter(Path.is_dir, _folders(root)):
        for overlay in originals.glob("*.dtbo"):
            (folder / overlay.name).unlink(missing_ok=True)
        if not any(folder.iterdir()):
            folder.rmdir()


def main(originals: str) -> int:
    """Add or remove copies of a folder's overlays. Return the exit status."""
    steps = {"add": _add, "remove": _remove}
    parser = ArgumentParser()
    parser.add_argument("step", choices=steps)
    step = steps[parser.parse_args().step]
    root = Path(os.environ.get("DESTDIR") or "/")
    try:
        step(Path(originals).resolve(), root.resolve())
    except (Failure, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0
