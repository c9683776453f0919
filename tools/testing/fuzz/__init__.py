# SPDX-License-Identifier: GPL-2.0-only
"""libFuzzer over the character driver's pure stages."""
