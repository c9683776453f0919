# SPDX-License-Identifier: GPL-2.0-only
"""Finding and drawing on displays, as a user's program would."""

MODULES = ("gpio-pcf857x", "gpio_backlight", "pwm_bl", "fixed", "st7066",
           "st7565fb")


def start(boot, setup):
    board = boot(setup)
    board.load(*MODULES)
    # Probes that waited for a supplier
    board.sleep(0.5)
    return board


def framebuffer(board, panel):
    device = f"/sys/bus/spi/devices/spi{panel.bus}.{panel.chip_select}"
    return "/dev/" + board.sh(f"ls {device}/graphics").strip()


def picture(width, height, dots):
    """RGB565, white at each (x, y) in dots."""
    return b"".join(b"\xff\xff" if (x, y) in dots else b"\0\0"
                    for y in range(height) for x in range(width))
