# SPDX-License-Identifier: GPL-2.0-only
"""The other drivers of OLEDs, which the tests and the benchmark compare with.

They are Debian's luma.oled, and the kernel's ssd1307fb and ssd130x.
"""

from pathlib import Path

from .debian import Archive
from .host import cached
from .machine import HOST_FOLDER

# How to start Python on a board whose Setup.host_folder is luma_folder()
LUMA_PYTHON = (f"PYTHONPATH={HOST_FOLDER}/usr/lib/python3/dist-packages "
               "python3")


def luma_folder() -> Path:
    """Return a folder with luma.oled, and what it needs on I2C but Pillow."""
    def fill(folder: Path) -> None:
        Archive("arm64").unpack(folder, "python3-luma.oled",
                                "python3-luma.core", "python3-smbus2",
                                "python3-cbor2")

    return cached("python3-luma.oled", fill)


def stock_node(address: int, compatible: str = "solomon,ssd1306fb-i2c",
               height: int = 64) -> str:
    """Return the source of a node for the kernel's own driver, on i2c_arm.

    By default it is what Raspberry Pi's "dtoverlay=ssd1306,inverted" makes.
    """
    sequential = "solomon,com-seq;" if height == 32 else ""
    return f"""
        &i2c_arm {{
            status = "okay";
            oled@{address:x} {{
                compatible = "{compatible}";
                reg = <{address}>;
                solomon,width = <128>;
                solomon,height = <{height}>;
                solomon,page-offset = <0>;
                solomon,com-invdir;
                {sequential}
            }};
        }};"""
