# SPDX-License-Identifier: GPL-2.0-only
"""The virtual board: an arm64 kernel in QEMU, wired to display models."""
