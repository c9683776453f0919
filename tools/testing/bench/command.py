# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd status costs, with the driver's work for it."""

from collections.abc import Iterator

from board import userland
from board.character import Character
from board.kernels import Kernel
from board.machine import Board, Setup
from board.panel import Panel

from .measure import QUIET, Result, idle_share

DISPLAYS: dict[str, Character | Panel] = {
    "st7066-lcd": Character(), "st7066-i2c-lcd": Character.on_backpack(),
    "st7565-fb,text": Panel()}


def run(kernel: Kernel) -> Iterator[Result]:
    for line, part in DISPLAYS.items():
        with Board(kernel, Setup((f"dtoverlay={line}",), (part,),
                                 cmdline=QUIET, share=userland.with_systemd())
                   ) as board:
            userland.furnish(board).load("st7066", "st7565fb")
            board.sleep(1)
            board.sh("monolcd status &")
            userland.wait_until(board, lambda: "no network" in "".join(
                part.glass(board).text))
            share = idle_share(board, 60)
            board.sh("pidof monolcd")
            yield Result(f"status on {line}: processor", f"{share:.3%}",
                         "0.500%", share < 0.005)
