# SPDX-License-Identifier: GPL-2.0-only
"""Programs to try and to copy, as in: python3 -m monolcd.examples.player"""
