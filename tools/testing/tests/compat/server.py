# SPDX-License-Identifier: GPL-2.0-only
"""A Python on the board that runs each program that it is sent.

Starting Python takes long, so tests share one.
"""

import json
import os

LOOP = r"""
import json, os, traceback

def serve(folder):
    global result
    while True:
        with open(f"{folder}/program") as file:
            program = file.read()
        result = error = None
        try:
            exec(program, globals())
        except Exception as raised:
            error = "".join(traceback.format_exception_only(raised)).strip()
        with open(f"{folder}/reply", "w") as file:
            file.write(json.dumps([result, error]))

serve(os.path.dirname(__file__))
"""


class Raised(Exception):
    """The program raised an exception. The message is its last line."""


class Server:
    def __init__(self, board, name):
        self.board = board
        self.folder = f"/tmp/{name}"

    @property
    def is_running(self):
        return self.board.exists(self.folder)

    @property
    def log(self):
        """All that it has printed."""
        return self.board.get(f"{self.folder}/log").decode()

    def start(self, python, imports=""):
        self.board.sh(f"mkdir {self.folder}")
        self.board.put(f"{self.folder}/server.py", imports + LOOP)
        self.board.sh(f"cd {self.folder}; mkfifo program reply; "
                      f"{python} {self.folder}/server.py >log 2>&1 &")

    def run(self, *lines, wait=0):
        """Run Python code, wait, and return what it has put in "result"."""
        with self.board.open(f"{self.folder}/program", os.O_WRONLY) as file:
            file.write("\n".join(lines).encode())
        result, error = json.loads(self.board.get(f"{self.folder}/reply"))
        self.board.sleep(wait)
        if error:
            raise Raised(error)
        return result
