# SPDX-License-Identifier: GPL-2.0-only
"""Reading, checking and editing config.txt.

Reading: configtxt turns the files into lines, and interpreter follows the
lines as the firmware does, which gives the overlays and their settings.

Checking: start at checker. It calls spelling, unread_lines, parameter_checks,
pin_checks and conflicts, each of which yields findings.

Editing: start at editing. It makes its changes in a draft, checks the result,
and hands it to saving.
"""
