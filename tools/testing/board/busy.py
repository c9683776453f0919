# SPDX-License-Identifier: GPL-2.0-only
"""A process that wants all of the board's processor."""

from .host import TESTING, Failure
from .machine import Board

COUNTER = "/tmp/busy-count"


class Busy:
    """It runs inside a with statement, which is slow to emulate."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._pid = ""
        self._start = 0, 0

    def __enter__(self) -> "Busy":
        board = self._board
        if not board.exists("/bin/busy"):
            board.compile(TESTING / "guest/busy.c", "/bin/busy")
        board.put(COUNTER, bytes(8))
        self._pid = board.sh(f"/bin/busy {COUNTER} & echo $!").strip()
        while not self._look()[1]:
            board.sleep(0.001)
        self.restart()
        return self

    def __exit__(self, *exception: object) -> None:
        if self._board.usable:
            self._board.sh(f"kill {self._pid}")

    def _look(self) -> tuple[int, int]:
        count = int.from_bytes(self._board.get(COUNTER), "little")
        return self._board.agent.ended, count

    def restart(self) -> None:
        self._start = self._look()

    def share(self) -> float:
        """Its part of all instructions since the start or restart(), 0 to 1.

        The kernel's own accounts would give it the time of interrupts too.
        """
        if self._board.kernel.name == "debug":
            raise Failure("the debug kernel's time is not in instructions")
        (began, before), (now, after) = self._start, self._look()
        return ((after - before) << self._board.setup.slowness) / (now - began)
