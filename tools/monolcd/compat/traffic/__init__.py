# SPDX-License-Identifier: GPL-2.0-only
"""Catching what a program's own driver code sends to a display.

    smbus.py, expanders.py   the I2C libraries, and the chips that they reach
    gpio.py, header.py       the GPIO libraries, and the pins that they reach
    module.py                turns levels on a module's pins into bytes
    wiring.py                the addresses and pins of the overlay lines
    recognition.py           finds a module's pins in a program's traffic
    sleeps.py                skips the sleeps of driver code
    i2cdetect.py             lets a program find the display's address
    advice.py                says why a program cannot reach the display
"""
