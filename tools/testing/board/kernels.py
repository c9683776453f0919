# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the board boots, fetched or built into the cache."""

import functools
import hashlib
import os
import re
import shutil
from dataclasses import dataclass, replace
from pathlib import Path

from .borrow import borrow
from .debian import Archive, host_architecture, host_release
from .host import JOBS, Failure, cached, progress, run, say

# Debian's name for an architecture: the kernel's, and its compiler's
TARGETS = {
    "amd64": ("x86", "x86_64-linux-gnu"),
    "arm64": ("arm64", "aarch64-linux-gnu"),
    "armhf": ("arm", "arm-linux-gnueabihf"),
}
# Type information for BPF would need pahole, in the kernel's own version.
NO_BTF = ("CONFIG_DEBUG_INFO_BTF_MODULES=",
          "PAHOLE_VERSION=$(CONFIG_PAHOLE_VERSION)")
# The folders of drivers/ that hold those which Debian does not build
BORROWED = ("auxdisplay", "gpio", "leds", "pinctrl", "staging/fbtft")
BACKPORT_SUFFIX = "+deb13-arm64"
DEBUG_OBJECTS = 750


def _cross(architecture: str) -> tuple[str, str]:
    arch, triplet = TARGETS[architecture]
    return f"ARCH={arch}", f"CROSS_COMPILE={triplet}-"


@dataclass(frozen=True, kw_only=True)
class Headers:
    """A kernel that modules can be built for."""

    name: str
    headers: Path
    architecture: str = "arm64"
    # Words before make, where this machine lacks the kernel's compiler
    toolchain: tuple[str, ...] = ()
    variables: tuple[str, ...] = ()

    def has(self, option: str) -> bool:
        """Whether CONFIG_<option> is built in or a module."""
        return f"\nCONFIG_{option}=" in (self.headers / ".config").read_text()

    def command(self, *arguments: str) -> list[str]:
        """The kernel's make, as a user runs it for an external module."""
        return [*self.toolchain, "make", "-C", str(self.headers), JOBS,
                *_cross(self.architecture), *NO_BTF, *self.variables,
                *arguments]

    def make(self, *arguments: str) -> str:
        return run(*self.command(*arguments))


@dataclass(frozen=True, kw_only=True)
class Kernel(Headers):
    """A kernel that the board boots."""

    image: Path
    # Where the kernel's own loadable modules are, at any depth
    modules: Path
    cpu: str = "cortex-a53"


def _archive(series: str, architecture: str) -> tuple[Archive, str]:
    """Where Debian keeps a series, and the infix of its meta packages."""
    if series in ("6.18", "7.x"):
        return Archive(architecture, "trixie", backports=True), ""
    if series == "6.1":
        return Archive(architecture, "bookworm"), ""
    return (Archive(architecture, host_release()),
            "6.12-" if host_release() == "bookworm" else "")


def _last_backport() -> tuple[Archive, str, str]:
    """The archive, package and version of the newest image of 6.18."""
    archive, _ = _archive("6.18", "arm64")
    return archive, *archive.newest("linux-image-6.18.", BACKPORT_SUFFIX)


def source(name: str = "6.12") -> Path:
    """Debian's source of a kernel; of 7.x only the drivers that we borrow."""
    series = name if name in ("6.18", "7.x") else "6.12"

    def fill(folder: Path) -> None:
        say(f"Fetching Debian's source of Linux {series}")
        archive, _ = _archive(series, "arm64")
        package, parts = "linux-source-6.12", []
        if series == "7.x":
            package, = archive.depends("linux-source", r"linux-source-\S+")
            parts = [f"{package}/drivers/{part}" for part in BORROWED]
        if series == "6.18":
            tarball = archive.upstream(folder, "linux", _last_backport()[2])
        else:
            archive.unpack(folder, package)
            tarball = folder / f"usr/src/{package}.tar.xz"
        run("tar", "-I", "xz -T0", "-xf", tarball, "--strip-components=1",
            "-C", folder, *parts)
        tarball.unlink()

    digest = hashlib.sha256("".join(BORROWED).encode()).hexdigest()[:8]
    return cached({"6.12": "linux-source", "6.18": "linux-source-6.18",
                   "7.x": f"drivers-7.x-{digest}"}[series], fill)


def _toolchain(archive: Archive) -> tuple[str, ...]:
    if (archive.release == host_release()
            and archive.architecture in ("arm64", host_architecture())):
        return ()
    triplet = TARGETS[archive.architecture][1].replace("_", "-")
    packages = [f"gcc-{triplet}", "make", "libelf1", "perl"]
    if archive.architecture == "armhf":
        packages += ["qemu-user", "libc6-armhf-cross"]
    return borrow(archive.release, *packages)


def _emulate_modpost(folder: Path, archive: Archive, kbuild: str) -> None:
    """Debian's 64-bit modpost misreads a 32-bit module's device tables."""
    archive.unpack(folder / "armhf", kbuild)
    modpost = f"usr/lib/{kbuild}/scripts/mod/modpost"
    (folder / modpost).write_text(
        "#!/bin/sh\nexec qemu-arm -L /usr/arm-linux-gnueabihf "
        f'{folder}/armhf/{modpost}.real-lsb-32 "$@"\n')


def _unpack(folder: Path, archive: Archive, meta: str, image: bool) -> None:
    """Unpack a meta package's kernel so that it works outside /usr/src."""
    headers, = archive.depends(f"linux-headers-{meta}", r"linux-headers-\S+")
    packages = [headers, *archive.depends(headers, r"linux-headers-\S+")]
    if image:
        packages.append(headers.replace("headers", "image"))
        packages += archive.depends(packages[-1],
                                    r"linux-(?:binary|modules)-\S+")
    archive.unpack(folder, *packages)
    kbuild, = archive.depends(headers, r"linux-kbuild-\S+")
    replace(archive, architecture=host_architecture()).unpack(folder, kbuild)
    if archive.architecture == "armhf":
        _emulate_modpost(folder, archive, kbuild)

    makefile = folder / "usr/src" / headers / "Makefile"
    makefile.write_text(
        makefile.read_text().replace("/usr/src/", f"{folder}/usr/src/"))


def _fetch(name: str, series: str, architecture: str, flavour: str,
           image: bool) -> tuple[Path, Headers]:
    archive, infix = _archive(series, architecture)

    def fill(folder: Path) -> None:
        say(f"Fetching Debian's Linux {series} for {flavour}")
        _unpack(folder, archive, infix + flavour, image)

    folder = cached(f"linux-{name}" if image else f"headers-{name}", fill)
    return folder, Headers(
        name=name, architecture=architecture, toolchain=_toolchain(archive),
        headers=next(folder.glob(f"usr/src/linux-headers-*-{flavour}")))


def headers(series: str, architecture: str, flavour: str) -> Headers:
    """One of Debian's kernels, to build for but not to boot."""
    return _fetch(f"{series}-{flavour}", series, architecture, flavour,
                  image=False)[1]


def _bootable(folder: Path, cpu: str, found: Headers) -> Kernel:
    modules, = (*folder.glob("lib/modules/*/kernel"),
                *folder.glob("usr/lib/modules/*/kernel"))
    image = next(folder.glob("boot/vmlinuz-*"), modules.with_name("vmlinuz"))
    return Kernel(**vars(found), image=image, modules=modules, cpu=cpu)


def _packaged(name: str, series: str, flavour: str, cpu: str) -> Kernel:
    folder, found = _fetch(name, series, "arm64", flavour, image=True)
    return _bootable(folder, cpu, found)


def _backport() -> Kernel:
    """6.18, of which Debian has kept the image but not the headers."""
    def fill(folder: Path) -> None:
        say("Fetching Debian's Linux 6.18, and making its headers")
        archive, package, _ = _last_backport()
        archive.unpack(folder, package,
                       *archive.depends(package, r"linux-base-\S+"))
        build = folder / package.replace("image", "headers")
        build.mkdir()
        shutil.copy(next(folder.glob("boot/config-*")), build / ".config")
        make = (*toolchain, "make", "-C", str(source("6.18")), f"O={build}",
                JOBS, *_cross("arm64"), f"LOCALVERSION={BACKPORT_SUFFIX}")
        run(*make, "olddefconfig")
        run(*make, "CONFIG_DEBUG_INFO_BTF=", "modules_prepare")

    # Without a pahole as new as Debian's, struct module gets another layout.
    toolchain = borrow("trixie", "gcc-aarch64-linux-gnu", "make", "perl",
                       "gcc", "libc6-dev", "libdw-dev", "libssl-dev", "bc",
                       "bison", "flex", "diffutils", "pahole")
    folder = cached("linux-6.18", fill)
    return _bootable(folder, "cortex-a53", Headers(
        name="6.18", headers=next(folder.glob("linux-headers-*")),
        toolchain=toolchain,
        # Only a build of the whole kernel would list its symbols.
        variables=("KBUILD_MODPOST_WARN=1",)))


def _objects(folder: Path) -> int:
    return sum(name.endswith(".o") for _, _, names in os.walk(folder)
               for name in names)


def _debug() -> Kernel:
    """6.12 with KUnit and the sanitizers, which Debian does not package."""
    wanted = Path(__file__).with_name("debug.config")
    options = re.findall(r"^(?:# )?CONFIG_.*", wanted.read_text(), re.M)

    def fill(folder: Path) -> None:
        make = ("make", "-C", source(), f"O={folder}", JOBS, *_cross("arm64"))
        say("Building the debug kernel, once (about 10 minutes on two cores)")
        run(*make, "tinyconfig")
        run(source() / "scripts/kconfig/merge_config.sh", "-m", ".config",
            wanted, cwd=folder)
        run(*make, "olddefconfig")
        lost = set(options) - set((folder / ".config").read_text().split("\n"))
        if lost:
            raise Failure(f"Kconfig refused {', '.join(sorted(lost))}")
        with progress(lambda: f"Debug kernel: {_objects(folder)} files "
                      f"compiled, of about {DEBUG_OBJECTS}"):
            run(*make, "Image", "modules")

    digest = hashlib.sha256("".join(options).encode()).hexdigest()[:8]
    folder = cached(f"linux-debug-{digest}", fill)
    return Kernel(name="debug", headers=folder, modules=folder / "drivers",
                  image=folder / "arch/arm64/boot/Image")


_KERNELS = {
    "6.12": lambda: _packaged("6.12", "6.12", "arm64", "cortex-a53"),
    "6.12-16k": lambda: _packaged("6.12-16k", "6.12", "arm64-16k",
                                  "cortex-a76"),
    "6.18": _backport,
    "7.x": lambda: _packaged("7.x", "7.x", "arm64", "cortex-a53"),
    "debug": _debug,
}


@functools.cache
def get(name: str) -> Kernel:
    if name not in _KERNELS:
        raise Failure(f"no kernel '{name}': choose from {', '.join(_KERNELS)}")
    return _KERNELS[name]()
