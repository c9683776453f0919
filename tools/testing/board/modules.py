# SPDX-License-Identifier: GPL-2.0-only
"""Kernel modules for the board: ours, mainline's and the kernel's own."""

import functools
import hashlib
import lzma
import re
from pathlib import Path

from . import kernels
from .host import BUILD, ROOT, Failure, cached, locked, say
from .kernels import Kernel

_DRIVERS = ("Kbuild", "drivers/**/*")
# For each group: the folder with its Kbuild, and all that it reads.
GROUPS = {
    "drivers": (".", _DRIVERS),
    "models": ("tools/testing/sim", ("tools/testing/sim/*",)),
    "kunit": ("kunit", ("kunit/*", "tools/testing/sim/*", *_DRIVERS)),
}
_OURS = {"st7066": "drivers", "st7565fb": "drivers", "lcdsim": "models",
         "lcdtext": "drivers", "monolcd_kunit": "kunit"}
# Options that are not named after their module
_OPTIONS = {"fixed": "REGULATOR_FIXED_VOLTAGE", "pwm_bl": "BACKLIGHT_PWM",
            "gpio_backlight": "BACKLIGHT_GPIO", "i2c_dev": "I2C_CHARDEV",
            "gpio_keys_polled": "KEYBOARD_GPIO_POLLED", "evdev": "INPUT_EVDEV"}

# The stock drivers that Debian does not build: their folder in its source,
# and their Kbuild.
_AUXDISPLAY = ("drivers/auxdisplay",
               "obj-m := charlcd.o hd44780_common.o hd44780.o")
_FBTFT = ("drivers/staging/fbtft",
          "obj-m := fbtft.o fb_uc1701.o\n"
          "fbtft-y := fbtft-core.o fbtft-sysfs.o fbtft-bus.o fbtft-io.o")
_MCP23S08 = ("drivers/pinctrl",
             "obj-m := pinctrl-mcp23s08.o pinctrl-mcp23s08_i2c.o")
_SSD130X = ("drivers/gpu/drm/solomon",
            "obj-m := ssd130x.o ssd130x-i2c.o ssd130x-spi.o")
_MAINLINE = {
    "charlcd": _AUXDISPLAY,
    "hd44780_common": _AUXDISPLAY,
    "hd44780": _AUXDISPLAY,
    "fbtft": _FBTFT,
    "fb_uc1701": _FBTFT,
    "gpio_backlight": ("drivers/video/backlight", "obj-m := gpio_backlight.o"),
    "gpio_keys_polled": ("drivers/input/keyboard",
                         "obj-m := gpio_keys_polled.o"),
    "gpio_pcf857x": ("drivers/gpio", "obj-m := gpio-pcf857x.o"),
    "i2c_dev": ("drivers/i2c", "obj-m := i2c-dev.o"),
    "leds_pca963x": ("drivers/leds", "obj-m := leds-pca963x.o"),
    "pinctrl_mcp23s08": _MCP23S08,
    "pinctrl_mcp23s08_i2c": _MCP23S08,
    "ssd1307fb": ("drivers/video/fbdev", "obj-m := ssd1307fb.o"),
    "ssd130x": _SSD130X,
    "ssd130x_i2c": _SSD130X,
    "ssd130x_spi": _SSD130X,
}
# fb_uc1701 is made as wide as our panel; Debian's fb_info has no backlight.
_EDITS = (
    ("fb_uc1701.c", r"(#define WIDTH\s+)102", r"\g<1>128"),
    *((file, pattern, replacement) for file in ("fbtft-core.c", "ssd1307fb.c")
      for pattern, replacement in (
          (r"[\w>-]+->bl_dev", "bl_dev"),
          (r"\A", "static struct backlight_device *bl_dev;\n"))),
)


def _is_source(path: Path) -> bool:
    return (path.name in ("Kbuild", "Makefile")
            or path.suffix in (".c", ".h") and ".mod." not in path.name)


def mirror(group: str, folder: Path) -> str:
    """Link a group's sources into a folder to build in; return their hash."""
    for link in folder.rglob("*"):
        if link.is_symlink() and not link.exists():
            link.unlink()
    digest = hashlib.sha256()
    for pattern in GROUPS[group][1]:
        for source in sorted(filter(_is_source, ROOT.glob(pattern))):
            link = folder / source.relative_to(ROOT)
            link.parent.mkdir(parents=True, exist_ok=True)
            if not link.is_symlink():
                link.symlink_to(source)
            digest.update(source.read_bytes())
    return digest.hexdigest()


@functools.cache
def build(kernel: Kernel, group: str) -> Path:
    """Build a group as a user would, and return the folder with its .ko."""
    folder = BUILD / kernel.name / group
    stamp = folder / "built"
    with locked(folder):
        digest = f"{mirror(group, folder)} {kernel.image}"
        if not stamp.exists() or stamp.read_text() != digest:
            say(f"Building the {group} for Linux {kernel.name}")
            kernel.make(f"M={folder / GROUPS[group][0]}", "modules")
            stamp.write_text(digest)
    return folder


def _build_mainline(kernel: Kernel, name: str) -> Path:
    path, kbuild = _MAINLINE[name]

    def fill(folder: Path) -> None:
        say(f"Building mainline's {path} for Linux {kernel.name}")
        for source in (kernels.source(kernel.name) / path).glob("*.[ch]"):
            text = source.read_text(errors="replace")
            for file, pattern, replacement in _EDITS:
                if file == source.name:
                    text = re.sub(pattern, replacement, text)
            (folder / source.name).write_text(text)
        (folder / "Kbuild").write_text(kbuild)
        kernel.make(f"M={folder}", "modules")

    return cached(f"{Path(path).name}-{kernel.headers.name}", fill)


def _name(path: Path) -> str:
    return path.name.partition(".")[0].replace("-", "_")


@functools.cache
def _index(folder: Path) -> dict[str, Path]:
    return {_name(path): path for pattern in ("*.ko", "*.ko.xz")
            for path in folder.rglob(pattern)}


def find(kernel: Kernel, name: str) -> Path | None:
    """The module of that name, or None if the kernel needs none."""
    name = name.replace("-", "_")
    if name in _OURS:
        return _index(build(kernel, _OURS[name]))[name]
    if name in _index(kernel.modules):
        return _index(kernel.modules)[name]
    if kernel.has(_OPTIONS.get(name, name.upper())):
        return None
    if name == "fixed" and not kernel.has("REGULATOR"):
        return None
    if name in _MAINLINE:
        return _index(_build_mainline(kernel, name))[name]
    raise Failure(f"Linux {kernel.name} has no module {name}")


@functools.cache
def read(path: Path) -> tuple[str, bytes, list[str]]:
    """A module's name, its contents, and the modules that it needs."""
    data = path.read_bytes()
    if path.suffix == ".xz":
        data = lzma.decompress(data)
    needs = re.findall(rb"depends=([\w,-]+)\0", data)
    return _name(path), data, needs[0].decode().split(",") if needs else []
