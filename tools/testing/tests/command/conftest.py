# SPDX-License-Identifier: GPL-2.0-only
"""The fixture for tests that run setup on the host."""

import pytest

from command.fake_pi import FakePi, make_overlay_folder


@pytest.fixture(scope="session")
def overlay_folder(tmp_path_factory):
    return make_overlay_folder(tmp_path_factory.mktemp("boot") / "overlays")


@pytest.fixture
def pi(tmp_path, overlay_folder, monkeypatch):
    return FakePi(tmp_path, overlay_folder, monkeypatch)
