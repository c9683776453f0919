# SPDX-License-Identifier: GPL-2.0-only
"""make lint: the linters over all code, the type checkers over the source."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from board import kernels, modules
from board.host import ROOT, main, tree_files

# The first has the name of its package, which mypy cannot bear.
SCRIPTS = ("tools/bin/monolcd", "examples/plate-menu")
PYTHON = (sys.executable, "-B", "-m")


def complaints(*command: str | Path) -> str:
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True)
    return done.stdout or "failed" if done.returncode else ""


def checkpatch() -> str:
    """Out of tree, the drivers have to ask for the kernel's version."""
    return complaints(kernels.source() / "scripts/checkpatch.pl", "--strict",
                      "--no-tree", "--terse", "--no-summary", "--show-types",
                      "--ignore", "LINUX_VERSION_CODE",
                      "--file", *tree_files("*.[ch]"))


def sparse() -> str:
    """With W=1, as a module that a user builds."""
    with tempfile.TemporaryDirectory() as folder:
        modules.mirror("drivers", Path(folder))
        make = kernels.get("6.12").command(f"M={folder}", "W=1", "C=1")
        done = subprocess.run(make, capture_output=True, text=True)
    ours = re.findall(rf"(?m)^{folder}/(.*(?:warning|error).*)", done.stderr)
    return done.stderr if done.returncode else "\n".join(ours)


def flake8() -> str:
    return complaints(*PYTHON, "flake8", *tree_files("*.py", *SCRIPTS))


def mypy() -> str:
    return complaints(*PYTHON, "mypy", "--scripts-are-modules", *tree_files(
        "*.py", *SCRIPTS[1:], ":!tools/testing/tests"))


def shellcheck() -> str:
    return complaints("shellcheck", *(
        name for name in tree_files()
        if re.match(rb"#!.*sh\b", (ROOT / name).read_bytes())))


def lint() -> int:
    checks: list[Callable[[], str]] = [checkpatch, sparse, flake8, mypy,
                                       shellcheck]
    with ThreadPoolExecutor() as pool:
        jobs = [pool.submit(check) for check in checks]
    reports = [job.result() for job in jobs]
    for check, report in zip(checks, reports):
        print(f"{check.__name__}: {'FAILED' if report else 'ok'}")
        if report:
            print(report)
    failed = sum(map(bool, reports))
    print(f"{len(checks) - failed} passed, {failed} failed")
    return bool(failed)


main(lint)
