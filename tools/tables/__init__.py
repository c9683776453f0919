# SPDX-License-Identifier: GPL-2.0-only
"""make tables: write the lists of modules in the driver and in the manual.

They come from panel_table.py and modules.py, in monolcd/cli/setup/hardware/.
The results are committed, so building the drivers needs no Python.
"""
