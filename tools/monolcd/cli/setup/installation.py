# SPDX-License-Identifier: GPL-2.0-only
"""Where monolcd's overlays and scripts are.

This package may run from three places:

    PREFIX/share/monolcd/python/monolcd    after "make install", or the .deb
    CLONE/tools/monolcd                    in a clone
    anywhere else                          after "pip install", which brings
                                           neither overlays nor drivers
"""

from __future__ import annotations

from pathlib import Path

from ...errors import Failure

# PREFIX/share/monolcd, or the top of a clone
TOP = Path(__file__).resolve().parents[4]
USUAL_FOLDERS = (Path("/usr/local/share/monolcd"), Path("/usr/share/monolcd"))
STEPS_SCRIPT = "system-steps"


def _folders() -> tuple[Path, Path] | None:
    """Return the folder of the overlays, and that of the scripts."""
    if (TOP / "tools/install" / STEPS_SCRIPT).exists():
        return TOP / "build/overlays", TOP / "tools/install"
    for folder in (TOP, *USUAL_FOLDERS):
        if (folder / STEPS_SCRIPT).exists():
            return folder, folder
    return None


def require_drivers() -> None:
    """Raise an error if only the Python package is installed."""
    if not _folders():
        raise Failure("the drivers are not installed, and pip cannot install "
                      "them: run 'sudo make install' in a clone of monolcd, "
                      "on the Pi itself")


def overlay_folder() -> Path:
    """Return the folder with the originals of our overlays."""
    folders = _folders()
    return folders[0] if folders else USUAL_FOLDERS[0]


def steps_script() -> Path | None:
    """Return the installer's script, which can check the kernel's headers."""
    folders = _folders()
    return folders[1] / STEPS_SCRIPT if folders else None
