# SPDX-License-Identifier: GPL-2.0-only
"""All that installs or diagnoses a display."""
