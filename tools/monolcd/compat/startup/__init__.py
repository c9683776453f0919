# SPDX-License-Identifier: GPL-2.0-only
"""The runner puts this folder in PYTHONPATH, for its sitecustomize.py."""
