# SPDX-License-Identifier: GPL-2.0-only
"""The option --model, which the subcommands setup and check both have."""

from __future__ import annotations

import dataclasses
import sys
from argparse import ArgumentParser, ArgumentTypeError

from . import pi
from .hardware import models
from .hardware.models import Model


def _model_name(name: str) -> str:
    if name not in models.NAMES:
        raise ArgumentTypeError(f"choose from {', '.join(models.NAMES)}")
    return name


def add_model_option(parser: ArgumentParser) -> None:
    """Let the user name the model of Pi that config.txt is meant for."""
    parser.add_argument(
        "--model", type=_model_name,
        help="the model of Pi that config.txt is for, such as pi5, pi4 or "
        "pi02 (Zero 2 W); by default, this Pi")


def chosen_model(name: str | None) -> Model:
    """Return the model that --model names, or else this Pi's.

    On any other computer, assume a Pi 4, and say so.
    """
    model = models.named(name) if name else pi.model()
    if model:
        return model
    print("This computer is not a known Raspberry Pi, so a Pi 4 is assumed. "
          "Use --model to name another model.", file=sys.stderr)
    return dataclasses.replace(models.named("pi4"), is_assumed=True)
