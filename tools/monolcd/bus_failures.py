# SPDX-License-Identifier: GPL-2.0-only
"""Letting a program go on while its display does not answer."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from .errors import BusError, complain


class BusFailures:
    """Reports each failure of the bus once, however many writes it spoils.

    No write needs to be repeated: the driver keeps the latest, and shows it
    when the bus works again.
    """

    def __init__(self) -> None:
        self.ongoing = False

    @contextlib.contextmanager
    def tolerated(self) -> Iterator[None]:
        """Put this around one write or flush to the display."""
        try:
            yield
        except BusError as error:
            if not self.ongoing:
                # A daemon may have closed its standard error.
                with contextlib.suppress(OSError, ValueError):
                    complain(f"{error}; still trying")
            self.ongoing = True
        else:
            self.ongoing = False
