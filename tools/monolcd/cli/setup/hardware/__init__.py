# SPDX-License-Identifier: GPL-2.0-only
"""Facts as data: Pi models, header pins, modules and their limits."""
