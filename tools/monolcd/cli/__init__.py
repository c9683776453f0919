# SPDX-License-Identifier: GPL-2.0-only
"""The command "monolcd". Nothing outside this folder imports it."""
