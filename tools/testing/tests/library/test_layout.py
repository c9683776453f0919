# SPDX-License-Identifier: GPL-2.0-only
"""Which parts of the package may know of which."""

import ast
import importlib.util
import re

from board.host import ROOT, tree_files

MODULES = {name.removeprefix("tools/"): ast.parse((ROOT / name).read_text())
           for name in tree_files("tools/monolcd/*.py")}


def imports(name):
    """The full names of all that a module imports, also inside functions."""
    package = name.rpartition("/")[0].replace("/", ".")
    for node in ast.walk(MODULES[name]):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = importlib.util.resolve_name(
                "." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


def test_nothing_outside_cli_imports_it():
    users = [name for name in MODULES
             if any(re.match(r"monolcd\.cli\b", found)
                    for found in imports(name))]
    assert "monolcd/cli/commands/setup.py" in users
    assert [name for name in users if "/cli/" not in name] == []
