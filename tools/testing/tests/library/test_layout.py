# SPDX-License-Identifier: GPL-2.0-only
"""Which parts of the package may know of which."""

import ast
import importlib.util
import re
import sys

from board.host import ROOT, run, tree_files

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


def test_the_escape_sequences_stand_in_one_module():
    users = {name for name, tree in MODULES.items() for node in ast.walk(tree)
             if isinstance(node, ast.Constant)
             and re.search(r"\x1b|\\x1b", str(node.value))}
    # The other two have sequences of terminals, not of displays.
    assert users == {"monolcd/escapes.py", "monolcd/testing/terminal.py",
                     "monolcd/cli/status/text_file.py"}


def test_import_loads_only_the_library():
    loaded = run(sys.executable, "-B", "-c", "import monolcd, sys; "
                 "print(*sys.modules)", cwd=ROOT / "tools").split()
    assert {name for name in loaded if name.startswith(("monolcd.", "PIL"))
            } == {"monolcd.errors", "monolcd.panel", "monolcd.text",
                  "monolcd.device_file", "monolcd.screens", "monolcd.escapes",
                  "monolcd.arguments", "monolcd.bars", "monolcd.plain_text"}
