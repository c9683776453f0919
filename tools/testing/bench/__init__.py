# SPDX-License-Identifier: GPL-2.0-only
"""Our drivers beside the stock ones, in instruction-counted time."""
