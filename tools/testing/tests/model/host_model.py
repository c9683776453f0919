# SPDX-License-Identifier: GPL-2.0-only
"""Compile a controller's model for the host, with a program that feeds it."""

import contextlib
import tempfile
from pathlib import Path

from board.host import BUILD, TESTING, run
from monolcd.testing.building import FLAGS


@contextlib.contextmanager
def compiled(model, feeder):
    """Give the path of a program, made of a file in sim/ and one here."""
    BUILD.mkdir(exist_ok=True)
    # In the tree, because /tmp may not allow programs to run
    with tempfile.TemporaryDirectory(dir=BUILD) as folder:
        run("cc", "-Wall", "-Werror", "-o", f"{folder}/replay",
            *FLAGS, f"-I{TESTING}/sim", TESTING / "sim" / model,
            Path(__file__).with_name(feeder))
        yield f"{folder}/replay"
