# SPDX-License-Identifier: GPL-2.0-only
"""A character module in software: from the levels on its pins, to bytes."""

from __future__ import annotations

import threading
import time

from ...screens import Screen
from .. import typed_text
from ..connection import connect
from ..controller import (CLEAR_DISPLAY, EIGHT_BIT_BUS, FUNCTION_SET,
                          RETURN_HOME, SET_CGRAM_ADDRESS, SET_DDRAM_ADDRESS,
                          SHIFT, TALL_FONT, TWO_LINES)
from ..window import Size
from . import advice, sleeps
from .wiring import Pins

# As calls, for the limit on their rate. That allows what a backpack does.
BYTE_COST = 2
# How long a thread keeps its address if other threads move the controller's
OWN_ADDRESS_SECONDS = 0.1
# In an ST7032's Function Set: the instructions for its voltages follow.
SECOND_TABLE = 0x01


class _Sender(threading.local):
    """What each thread has in progress, so that threads garble nothing."""

    upper_nibble: int | None = None
    address = 0
    in_cgram = False
    address_expires = 0.0


class Module:
    """Takes the bytes for a controller, and has the display obey them."""

    def __init__(self, screen: Screen, has_second_table: bool = False) -> None:
        self._connection = connect(screen)
        self._controller = self._connection.controller
        self._has_second_table = has_second_table
        self._in_second_table = False
        self._sender = _Sender()
        self._last_clear = 0.0

    def write(self, byte: int, is_data: bool) -> None:
        """Take an instruction, or data."""
        advice.note_display_reached()
        self._connection.call(lambda: self._obey(byte, is_data), BYTE_COST)

    def _obey(self, byte: int, is_data: bool) -> None:
        controller, sender = self._controller, self._sender
        now = time.monotonic()
        if (max(now, self._last_clear + OWN_ADDRESS_SECONDS)
                <= sender.address_expires):
            controller.address = sender.address
            controller.in_cgram = sender.in_cgram

        if is_data:
            typed_text.write_byte(byte, controller)
        elif FUNCTION_SET <= byte < SET_CGRAM_ADDRESS:
            self._function_set(byte)
        elif not (self._in_second_table and SHIFT <= byte < SET_DDRAM_ADDRESS):
            controller.instruct(byte)
            if byte in (CLEAR_DISPLAY, RETURN_HOME):
                self._last_clear = now

        sender.address = controller.address
        sender.in_cgram = controller.in_cgram
        sender.address_expires = now + OWN_ADDRESS_SECONDS

    def _function_set(self, byte: int) -> None:
        size = self._connection.shape.usual_size
        if not byte & TWO_LINES:
            size = Size(self._connection.shape.size.columns, rows=1)
        self._connection.set_size(size)
        self._controller.tall_font = size.rows == 1 and bool(byte & TALL_FONT)
        self._in_second_table = (self._has_second_table
                                 and bool(byte & SECOND_TABLE))


class ParallelModule(Module):
    """A module with a parallel bus. Levels have a bit for each pin."""

    def __init__(self, screen: Screen, pins: Pins) -> None:
        super().__init__(screen)
        if len(pins.enable) > 1:
            advice.say(f"{screen} has two controllers, and a program's own "
                       "driver code reaches only the first: use RPLCD")
        self.pins = pins
        self._enable = 1 << pins.enable[0]
        self._rw = 0 if pins.rw is None else 1 << pins.rw
        self._light = 0 if pins.light is None else 1 << pins.light
        # These are None until the program first uses their pins.
        self._lit: bool | None = None
        self._is_eight_bit: bool | None = None
        self._being_read = 0

    def set_light(self, levels: int) -> None:
        """Switch the backlight as its pin says, if it has one."""
        on = bool(levels & self._light) != self.pins.light_active_low
        if self._light and on != self._lit:
            self._lit = on
            self._connection.call(
                lambda: setattr(self._controller, "backlight", on))

    def change(self, before: int, after: int) -> None:
        """Follow a change of levels. The module acts when E falls."""
        if after & ~before & self._enable:
            sleeps.begin_pulse()
            if after & self._rw and self._sender.upper_nibble is None:
                self._begin_read(is_data=bool(after >> self.pins.rs & 1))
        elif before & ~after & self._enable:
            sleeps.end_pulse()
            self._end_pulse(before)

    def read(self, levels: int) -> int:
        """Return the levels, with those that the module drives in a read."""
        if not (levels & self._enable and levels & self._rw):
            return levels
        byte = self._being_read
        if self._sender.upper_nibble is not None:
            byte <<= 4
        for bit, pin in enumerate(self.pins.data, 8 - len(self.pins.data)):
            levels = levels & ~(1 << pin) | (byte >> bit & 1) << pin
        return levels

    def _begin_read(self, is_data: bool) -> None:
        # The busy flag, which is above the address, is never set.
        self._being_read = self._controller.address
        if is_data:
            self._being_read = self._connection.call(
                self._controller.read_byte)
            self._sender.address = self._controller.address

    def _end_pulse(self, levels: int) -> None:
        is_data = bool(levels >> self.pins.rs & 1)
        has_eight_lines = len(self.pins.data) == 8
        byte = sum((levels >> pin & 1) << bit for bit, pin in
                   enumerate(self.pins.data, 8 - len(self.pins.data)))
        if self._is_eight_bit is None:
            if levels & self._rw:
                return
            # A program that does not begin with Function Set relies on an
            # earlier program, which has chosen the bus's width.
            self._is_eight_bit = has_eight_lines or (
                not is_data and FUNCTION_SET <= byte < SET_CGRAM_ADDRESS)

        if not self._is_eight_bit:
            upper, self._sender.upper_nibble = self._sender.upper_nibble, None
            if upper is None:
                self._sender.upper_nibble = byte & 0xf0
                return
            byte = upper | byte >> 4
        if levels & self._rw:
            return

        if not is_data and FUNCTION_SET <= byte < SET_CGRAM_ADDRESS:
            is_whole = has_eight_lines or not self._is_eight_bit
            self._is_eight_bit = bool(byte & EIGHT_BIT_BUS)
            # The others only bring the bus into step.
            if not is_whole or self._is_eight_bit != has_eight_lines:
                return
        self.write(byte, is_data)
