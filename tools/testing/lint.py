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

# Python programs without the suffix .py. mypy cannot check the launcher,
# because that has the same name as its package.
LAUNCHERS = ("tools/bin/monolcd", "tools/install/firmware")
EXAMPLE = "examples/plate-menu"
PYTHON = (sys.executable, "-B", "-m")


def complaints(*command: str | Path) -> str:
    """Run a checker. Return its output if it fails, and "" if it passes."""
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True)
    if done.returncode == 0:
        return ""
    return done.stdout or "failed"


def checkpatch() -> str:
    """Check all C. An out-of-tree driver has to test the kernel's version."""
    return complaints(kernels.source() / "scripts/checkpatch.pl", "--strict",
                      "--no-tree", "--terse", "--no-summary", "--show-types",
                      "--ignore", "LINUX_VERSION_CODE",
                      "--file", *tree_files("*.[ch]"))


def sparse() -> str:
    """Build the drivers with sparse and W=1, and return their warnings."""
    with tempfile.TemporaryDirectory() as folder:
        modules.mirror("drivers", Path(folder))
        make = kernels.get("6.12").command(f"M={folder}", "W=1", "C=1")
        done = subprocess.run(make, capture_output=True, text=True)
    ours = re.findall(rf"(?m)^{folder}/(.*(?:warning|error).*)", done.stderr)
    return done.stderr if done.returncode else "\n".join(ours)


def flake8() -> str:
    """Check the style of all Python."""
    files = tree_files("*.py", *LAUNCHERS, EXAMPLE)
    return complaints(*PYTHON, "flake8", *files)


def mypy() -> str:
    """Check the types of all Python except the tests."""
    files = tree_files("*.py", EXAMPLE, ":!tools/testing/tests")
    return complaints(*PYTHON, "mypy", "--scripts-are-modules", *files)


def shellcheck() -> str:
    """Check every file that starts as a shell script does."""
    return complaints("shellcheck", *(
        name for name in tree_files()
        if (ROOT / name).is_file()
        and re.match(rb"#!.*sh\b", (ROOT / name).read_bytes())))


def lint() -> int:
    """Run all checks, print their results, and return the exit status."""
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
