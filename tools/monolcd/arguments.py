# SPDX-License-Identifier: GPL-2.0-only
"""Checks of the library's arguments, whose errors name the argument."""

# The longest time that the driver's timer for the backlight takes
MAX_SECONDS = 65535


def _wrong_type(name: str, value: object, expected: str) -> TypeError:
    return TypeError(f"{name} must be {expected}, not {type(value).__name__}")


def _check_range(name: str, value: float, highest: int) -> None:
    if not 0 <= value <= highest:
        raise ValueError(f"{name} is {value}, must be 0 to {highest}")


def check_number(name: str, value: int, highest: int) -> None:
    """Raise an error unless an argument is an int from 0 to highest."""
    if not isinstance(value, int):
        raise _wrong_type(name, value, "an int")
    _check_range(name, value, highest)


def check_seconds(name: str, value: float) -> None:
    """Raise an error unless an argument is a time from 0 to MAX_SECONDS."""
    if not isinstance(value, (int, float)):
        raise _wrong_type(name, value, "a number")
    _check_range(name, value, MAX_SECONDS)


def check_switch(name: str, value: bool) -> None:
    """Raise an error unless an argument is True or False, or 1 or 0."""
    if not isinstance(value, int):
        raise TypeError(f"{name} must be True or False, not {value!r}")


def check_text(name: str, value: str) -> None:
    """Raise an error unless an argument is a str."""
    if not isinstance(value, str):
        raise _wrong_type(name, value, "a str")
