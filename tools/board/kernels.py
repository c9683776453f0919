# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the board boots, fetched or built into the cache."""

import functools
import hashlib
import re
from dataclasses import dataclass
from pathlib import Path

from .debian import Archive, host_architecture, host_release
from .host import JOBS, Failure, cached, run, say

CROSS = ("ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-")


@dataclass(frozen=True)
class Kernel:
    name: str
    image: Path
    headers: Path
    # Where the kernel's own loadable modules are, at any depth.
    modules: Path
    cpu: str = "cortex-a53"

    def has(self, option: str) -> bool:
        """Whether CONFIG_<option> is built in or a module."""
        return f"\nCONFIG_{option}=" in (self.headers / ".config").read_text()

    def make(self, *arguments: str) -> str:
        """Run the kernel's make, as a user does for an external module."""
        return run("make", "-C", self.headers, JOBS, *CROSS, *arguments)


def source() -> Path:
    """Debian's Linux 6.12 source tree."""
    def fill(folder: Path) -> None:
        say("Fetching Debian's kernel source")
        Archive("arm64").unpack(folder, "linux-source-6.12")
        tarball = folder / "usr/src/linux-source-6.12.tar.xz"
        run("tar", "-I", "xz -T0", "-xf", tarball, "--strip-components=1",
            "-C", folder)
        tarball.unlink()

    return cached("linux-source", fill)


def _packaged(name: str, flavour: str, cpu: str) -> Kernel:
    """Debian's 6.12, found through its meta packages."""
    def fill(folder: Path) -> None:
        say(f"Fetching Debian's Linux 6.12 for {flavour}")
        series = "6.12-" if host_release() == "bookworm" else ""
        archive = Archive("arm64")
        image, = archive.depends(f"linux-image-{series}{flavour}",
                                 r"linux-image-\S+")
        headers = image.replace("image", "headers")
        archive.unpack(folder, image, headers,
                       *archive.depends(headers, r"linux-headers-\S+"))
        Archive(host_architecture()).unpack(
            folder, *archive.depends(headers, r"linux-kbuild-\S+"))
        relocate_headers(folder, folder / "usr/src" / headers)

    folder = cached(f"linux-{name}", fill)
    return Kernel(name, next(folder.glob("boot/vmlinuz-*")),
                  next(folder.glob(f"usr/src/linux-headers-*-{flavour}")),
                  next(folder.glob("**/lib/modules/*/kernel")), cpu)


def relocate_headers(root: Path, headers: Path) -> None:
    """Make unpacked headers work outside /usr/src, and without BTF."""
    makefile = headers / "Makefile"
    makefile.write_text(
        makefile.read_text().replace(" /usr/src/", f" {root}/usr/src/"))
    (headers / "vmlinux").unlink(missing_ok=True)


def _debug() -> Kernel:
    """6.12 with KUnit and the sanitizers, which Debian does not package."""
    wanted = Path(__file__).with_name("debug.config")
    options = re.findall(r"^(?:# )?CONFIG_.*", wanted.read_text(), re.M)

    def fill(folder: Path) -> None:
        make = ("make", "-C", source(), f"O={folder}", JOBS, *CROSS)
        say("Building the debug kernel, once (about 10 minutes on two cores)")
        run(*make, "tinyconfig")
        run(source() / "scripts/kconfig/merge_config.sh", "-m", ".config",
            wanted, cwd=folder)
        run(*make, "olddefconfig")
        lost = set(options) - set((folder / ".config").read_text().split("\n"))
        if lost:
            raise Failure(f"Kconfig refused {', '.join(sorted(lost))}")
        run(*make, "Image", "modules")

    digest = hashlib.sha256("".join(options).encode()).hexdigest()[:8]
    folder = cached(f"linux-debug-{digest}", fill)
    return Kernel("debug", folder / "arch/arm64/boot/Image", folder,
                  folder / "drivers")


_KERNELS = {
    "6.12": lambda: _packaged("6.12", "arm64", "cortex-a53"),
    "6.12-16k": lambda: _packaged("6.12-16k", "arm64-16k", "cortex-a76"),
    "debug": _debug,
}


@functools.cache
def get(name: str) -> Kernel:
    if name not in _KERNELS:
        raise Failure(f"no kernel '{name}': choose from {', '.join(_KERNELS)}")
    return _KERNELS[name]()
