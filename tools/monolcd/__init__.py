# SPDX-License-Identifier: GPL-2.0-only
"""The monolcd command; the virtual board shares what it knows of a Pi.

This is installed, so it needs only Python 3.9's own library, and Pillow for
pictures. A job imports only what it uses, since a Pi Zero is slow to start.
"""

VERSION = "1.0"
