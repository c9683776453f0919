# SPDX-License-Identifier: GPL-2.0-only
"""Which of Debian's builds of a kernel can be had whole.

Debian publishes signed images and meta packages days after the rest, and takes
the old headers away at once. So neither is trusted: each build is looked at.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .debian import Packages, Withdrawn

# The packages of a kernel; linux-base without a number is only scripts.
PARTS = r"linux-(headers|kbuild|image|binary|modules|base)-(unsigned-)?[0-9]"


class Build(NamedTuple):
    release: str  # as uname -r has it
    packages: list[str]  # each as name=version
    kbuild: str  # the name of one that the host needs too


def _numbers(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", text)]


def _with_parts(packages: Packages, name: str, version: str = "") -> list[str]:
    """A package and those parts of its kernel that it needs."""
    versions = packages.get(name, {})
    version = version or max(versions, key=_numbers, default="")
    if version not in versions:
        raise LookupError(f"{name} {version}".strip())
    # Some headers want an image, of either kind: _image() sees to that.
    needs = re.findall(
        rf"(?:^|, )(?!linux-image)(?={PARTS})([^ ,]+)(?: \(= ([^)]+)\))?",
        versions[version])
    return [f"{name}={version}", *(part for *_, need, exact in needs for part
                                   in _with_parts(packages, need, exact))]


def _image(packages: Packages, release: str) -> list[str]:
    try:
        return _with_parts(packages, f"linux-image-{release}")
    except LookupError:
        if f"linux-image-{release}-unsigned" in packages:
            return _with_parts(packages, f"linux-image-{release}-unsigned")
        if f"linux-binary-unsigned-{release}" in packages:
            return [*_with_parts(packages, f"linux-binary-unsigned-{release}"),
                    *_with_parts(packages, f"linux-modules-{release}")]
        raise


def _build(target: Packages, host: Packages, release: str,
           image: bool) -> Build:
    parts = set(_with_parts(target, f"linux-headers-{release}"))
    kbuild, = (part for part in parts if part.startswith("linux-kbuild"))
    parts |= set(_image(target, release) if image else ())
    name = kbuild.partition("=")[0]
    if name not in host:
        raise LookupError(f"{name} for this machine")
    return Build(release, sorted(parts - {kbuild}), name)


def builds(target: Packages, host: Packages, series: str, flavour: str,
           image: bool = True) -> Iterator[Build]:
    """The whole builds of a series such as 6.12 or 7.x, the newest first.

    It ends in Withdrawn, which says what the newest of the others lacks.
    """
    start = re.escape(series.removesuffix(".x"))
    pattern = (rf"linux-(?:headers|image)-({start}\.\d+[^-]*(?:-\d+)?"
               rf"-{re.escape(flavour)})(?:-unsigned)?")
    releases = {match[1] for name in target
                if (match := re.fullmatch(pattern, name))
                # A meta package has no number beyond those of its series.
                if len(_numbers(match[1].removesuffix(flavour))) > 2}
    missing = []
    for release in sorted(releases, key=_numbers, reverse=True):
        try:
            yield _build(target, host, release, image)
        except LookupError as lack:
            missing.append(str(lack))
    missing.append(f"linux-headers-{series}*-{flavour}")
    raise Withdrawn(f"Debian has no whole Linux {series} for {flavour} at "
                    f"present: {missing[0]} is missing")
