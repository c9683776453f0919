# SPDX-License-Identifier: GPL-2.0-only
"""The character driver's glyphs and ROM tables, for use on the host."""
