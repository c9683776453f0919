# SPDX-License-Identifier: GPL-2.0-only
"""Pictures and large text. Nothing in this folder opens a display.

    reading       a picture's file and its frames, within limits
    working_copy  a picture of any mode and size, in one form
    conversion    a picture as dots, by line_art, photographs or qr_codes
    ground, masks what those need: the background colour, and pixel masks
    animation     frames at the right time
    large_text    text as dots, in the largest size that fits
    layout        text at one size, with the help of words and direction
    fonts         finding fonts; pixel_fonts has their sharp sizes
    block_digits  large digits that are made of characters
    input_lines   the lines of text that a program sends through a pipe

The last two work without Pillow.
"""

from ..errors import Failure

# In dots
LARGEST_FONT_SIZE = 256


class PictureError(Failure, ValueError):
    """A picture or a text cannot be shown."""


def require_pillow() -> None:
    """Say how to install Pillow, if it is missing. Call before importing."""
    try:
        import PIL  # noqa: F401
    except ImportError:
        raise Failure("pictures and large text need Pillow: "
                      "sudo apt install python3-pil") from None
