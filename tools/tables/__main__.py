# SPDX-License-Identifier: GPL-2.0-only
"""Rewrite each file whose list of modules is out of date."""

from .files import outdated

for path, text in outdated().items():
    path.write_text(text, encoding="utf-8")
    print(f"wrote {path}")
