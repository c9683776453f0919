# SPDX-License-Identifier: GPL-2.0-only
"""Flattened device trees, overlays and their parameters."""
