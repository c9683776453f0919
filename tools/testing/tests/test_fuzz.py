# SPDX-License-Identifier: GPL-2.0-only
"""A short run of the fuzzer, from its seeds alone."""

import subprocess

import pytest

from fuzz import run

RUNS = 8000


@pytest.mark.fuzz
def test_seeded_run(tmp_path):
    done = subprocess.run(run.command(tmp_path, "-seed=1", f"-runs={RUNS}"),
                          capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stderr[-6000:]
    assert f"Done {RUNS} runs" in done.stderr
