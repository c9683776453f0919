# SPDX-License-Identifier: GPL-2.0-only
"""Levels for an expander's port, where D4 to D7 are on pins in a row."""


def strobes(part, nibbles, rs=0):
    levels = [rs << part.rs | nibble << part.data[0] for nibble in nibbles]
    return bytes([levels[0], *(
        level | e << part.enable[0] for level in levels for e in (1, 0))])


def burst(part, data, rs=1):
    return strobes(part, [n for byte in data for n in divmod(byte, 16)], rs)
