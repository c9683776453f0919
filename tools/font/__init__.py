# SPDX-License-Identifier: GPL-2.0-only
"""The console font, made from the text core's glyphs."""
