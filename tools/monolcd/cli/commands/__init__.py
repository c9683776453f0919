# SPDX-License-Identifier: GPL-2.0-only
"""One module to each subcommand of monolcd, under its name.

Each has add_arguments(parser), and run(options), which returns True if it
succeeded. Only main.py imports them.
"""
