# SPDX-License-Identifier: GPL-2.0-only
"""The Pi's 40-pin header: where each GPIO is, and which GPIOs a bus uses."""

from __future__ import annotations

from enum import Enum

from .models import Model

# The number of the header's pin for each GPIO
PIN_OF_GPIO = {
    0: 27, 1: 28, 2: 3, 3: 5, 4: 7, 5: 29, 6: 31, 7: 26, 8: 24, 9: 21,
    10: 19, 11: 23, 12: 32, 13: 33, 14: 8, 15: 10, 16: 36, 17: 11, 18: 12,
    19: 35, 20: 38, 21: 40, 22: 15, 23: 16, 24: 18, 25: 22, 26: 37, 27: 13,
}


class Bus(Enum):
    """A bus with fixed GPIOs. Its value is what messages call it."""

    I2C = "I2C"
    SPI0 = "SPI0"
    I2S = "I2S"
    SERIAL = "the serial port"

    def __str__(self) -> str:
        return self.value


BUS_GPIOS = {
    Bus.I2C: (2, 3),
    Bus.SPI0: (7, 8, 9, 10, 11),
    Bus.I2S: (18, 19, 20, 21),
    Bus.SERIAL: (14, 15),
}

# The transmit and receive GPIOs of the further serial ports
_UART_GPIOS = {
    "uart2": (0, 1), "uart3": (4, 5), "uart4": (8, 9), "uart5": (12, 13)}
_RP1_UART_GPIOS = {
    "uart1": (0, 1), "uart2": (4, 5), "uart3": (8, 9), "uart4": (12, 13)}


def uart_gpios(name: str, model: Model) -> tuple[int, ...]:
    """Return the GPIOs of a port such as "uart3"; none for any other name."""
    table = _RP1_UART_GPIOS if model.has_rp1 else _UART_GPIOS
    return table.get(name, ())
