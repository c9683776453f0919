# SPDX-License-Identifier: GPL-2.0-only
"""The choice of a kernel from Debian's archive, and keeping it."""

import pytest

from board import host, releases
from board.debian import Withdrawn


def published(number, *parts):
    release, version = f"6.12.{number}+deb12", f"6.12.{number}-1~deb12u1"
    everything = {
        "headers": (f"linux-headers-{release}-arm64",
                    f"linux-headers-{release}-common (= {version}), "
                    f"linux-image-{release}-arm64 (= {version}) | other, "
                    f"linux-kbuild-{release}, gcc-12"),
        "common": (f"linux-headers-{release}-common", ""),
        "kbuild": (f"linux-kbuild-{release}", "libc6 (>= 2.34)"),
        "signed": (f"linux-image-{release}-arm64", "kmod, linux-base (>= 4)"),
        "unsigned": (f"linux-image-{release}-arm64-unsigned", "kmod"),
    }
    return {name: {version: needs} for part, (name, needs)
            in everything.items() if part in parts or not parts}


# The meta package still leads to headers that have gone.
META = {"linux-headers-6.12-arm64": {
    "6.12.121-1~deb12u1": "linux-headers-6.12.121+deb12-arm64"}}
LAGGING = (META | published(121, "signed")
           | published(122, "headers", "common", "kbuild", "unsigned"))


def first(target, host=None):
    return next(releases.builds(target, host or target, "6.12", "arm64"))


def test_an_unsigned_image_will_do():
    build = first(LAGGING)
    assert [name.partition("=")[0] for name in build.packages] == [
        "linux-headers-6.12.122+deb12-arm64",
        "linux-headers-6.12.122+deb12-common",
        "linux-image-6.12.122+deb12-arm64-unsigned"]
    assert build.kbuild == "linux-kbuild-6.12.122+deb12"


def test_versions_count_as_numbers():
    assert first(published(95) | published(122) | published(100)
                 ).release == "6.12.122+deb12-arm64"


@pytest.mark.parametrize("lacking", ["headers", "common", "kbuild", "signed"])
def test_a_build_with_a_part_missing_is_passed_over(lacking):
    parts = {"headers", "common", "kbuild", "signed"} - {lacking}
    assert first(published(95) | published(122, *parts)
                 ).release == "6.12.95+deb12-arm64"


def test_the_host_needs_its_kbuild_too():
    assert first(published(95) | published(122), published(95)
                 ).release == "6.12.95+deb12-arm64"


@pytest.mark.parametrize("packages, missing", [
    (META | published(121, "signed"), "linux-headers-6.12.121+deb12-arm64"),
    (published(122, "headers", "common", "unsigned"),
     "linux-kbuild-6.12.122+deb12"),
    (META, "linux-headers-6.12*-arm64")])
def test_one_line_says_what_is_missing(packages, missing):
    with pytest.raises(Withdrawn) as failure:
        first(packages)
    assert str(failure.value) == ("Debian has no whole Linux 6.12 for arm64 "
                                  f"at present: {missing} is missing")


def test_half_a_download_is_not_cached(tmp_path, monkeypatch):
    def break_off(folder):
        (folder / "half").touch()
        raise KeyboardInterrupt

    monkeypatch.setattr(host, "CACHE", tmp_path)
    with pytest.raises(KeyboardInterrupt):
        host.cached("kernel", break_off)
    folder = host.cached("kernel", lambda folder: (folder / "whole").touch())
    assert [path.name for path in folder.glob("[!.]*")] == ["whole"]


def test_a_moved_cache_is_filled_anew(tmp_path, monkeypatch):
    def fetch(cache):
        monkeypatch.setattr(host, "CACHE", tmp_path / cache)
        host.cached("kernel", lambda folder: filled.append(folder.parent.name))

    filled = []
    fetch("here")
    fetch("here")
    (tmp_path / "here").rename(tmp_path / "there")
    fetch("there")
    assert filled == ["here", "there"]
