# SPDX-License-Identifier: GPL-2.0-only
"""Labels that are short, and can still be told apart."""

from __future__ import annotations

import os
from collections.abc import Collection

ELLIPSIS = "…"


def _last_names(path: str, count: int) -> str:
    names = os.path.normpath(path).strip("/").split("/")
    return "/".join(names[-count:]) or "disk"


def for_path(path: str, all_paths: Collection[str]) -> str:
    """Return the fewest names at the end of a path that no other path has."""
    others = {os.path.normpath(other) for other in all_paths}
    others.discard(os.path.normpath(path))
    for count in range(1, path.count("/") + 2):
        label = _last_names(path, count)
        if all(_last_names(other, count) != label for other in others):
            return label
    return path


def _without_middle(label: str, width: int) -> str:
    if len(label) <= width:
        return label
    tail_length = (width - 1) // 2
    head_length = width - 1 - tail_length
    return label[:head_length] + ELLIPSIS + label[len(label) - tail_length:]


def shortened(label: str, width: int, all_labels: Collection[str]) -> str:
    """Return a label of that width at most, with an ellipsis for the rest.

    It loses its middle. If it would then look like another label, it first
    loses the beginning that the two have in common.
    """
    result = _without_middle(label, width)
    alike = [other for other in all_labels
             if other != label and _without_middle(other, width) == result]
    if not alike or len(label) <= width or width < 3:
        return result
    common = len(os.path.commonprefix([label, *alike]))
    return ELLIPSIS + shortened(label[common:], width - 1,
                                [other[common:] for other in alike])
