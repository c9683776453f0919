# SPDX-License-Identifier: GPL-2.0-only
"""make demo and make shell: the virtual board for people to look at."""
