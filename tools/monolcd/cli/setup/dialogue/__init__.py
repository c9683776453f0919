# SPDX-License-Identifier: GPL-2.0-only
"""What "setup" and "test" show, ask and advise."""
