# SPDX-License-Identifier: GPL-2.0-only
"""Boards for the tests, and the checks that follow every test."""

import collections
import contextlib

import pytest

from board import kernels
from board.architectures import ARM64
from board.debian import Withdrawn
from board.machine import Board
from monolcd.testing import SimulatedDisplay

# A board that waits costs memory, but no processor time.
BOARDS_KEPT = 5


def pytest_addoption(parser):
    parser.addoption("--kernel", default="6.12",
                     help="the kernels, as in 6.18,armv7, for tests that name "
                          "none")


def pytest_generate_tests(metafunc):
    if "kernel" in metafunc.fixturenames:
        marker = metafunc.definition.get_closest_marker("kernel")
        names = (marker.args if marker
                 else metafunc.config.option.kernel.split(","))
        metafunc.parametrize("kernel", names, indirect=True)


def kernel_of(item):
    marker = item.get_closest_marker("kernel")
    return getattr(getattr(item, "callspec", None), "params", {}).get(
        "kernel", marker and marker.args[0])


def pytest_itemcollected(item):
    if kernel_of(item):
        item.add_marker("board")


def pytest_collection_modifyitems(config, items):
    """Workers take a file at a time. With the small last, they end as one.

    Within it they take a kernel at a time, so that few boards are needed.
    """
    if hasattr(config, "workerinput"):
        sizes = collections.Counter(item.path for item in items)
        items.sort(key=lambda item: (-sizes[item.path], item.path,
                                     kernel_of(item) or ""))


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    """Fetch or build a test's kernel where its progress can be seen."""
    name = kernel_of(item)
    if not name:
        return
    capture = item.config.pluginmanager.getplugin("capturemanager")
    try:
        with capture.global_and_fixture_disabled():
            kernels.get(name)
    except Withdrawn as reason:
        if name != "6.18":
            raise
        pytest.skip(f"Linux 6.18 cannot be had: {reason}")


@pytest.fixture
def kernel(request):
    return kernels.get(request.param)


@pytest.fixture(scope="session")
def running():
    """Boards by kernel and setup, the most recently used last."""
    boards = {}
    yield boards
    for board in boards.values():
        board.close()


@pytest.fixture
def boot(kernel, running):
    """boot(setup) gives a board, as earlier tests left it unless fresh."""
    used = set()

    def boot(setup, fresh=False):
        if setup.share and kernel.architecture != ARM64:
            pytest.skip("Debian's programs are fetched for arm64 alone")
        board = running.pop((kernel, setup), None)
        if board and (fresh or not board.usable):
            if board in used:
                used.remove(board)
                board.check()
            board.close()
            board = None
        board = running[kernel, setup] = board or Board(kernel, setup)
        used.add(board)
        return board

    yield boot
    try:
        for board in used:
            board.check()
    finally:
        for key in list(running)[:-BOARDS_KEPT]:
            running.pop(key).close()


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item):
    """Keep what a failed test left behind from failing the next."""
    report = (yield).get_result()
    if report.failed:
        for board in item.funcargs.get("running", {}).values():
            board.usable = False


@pytest.fixture
def simulate():
    """simulate(size) gives a simulated display, for the rest of the test."""
    with contextlib.ExitStack() as stack:
        yield lambda size="16x2": stack.enter_context(SimulatedDisplay(size))
