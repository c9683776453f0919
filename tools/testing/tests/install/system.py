# SPDX-License-Identifier: GPL-2.0-only
"""A clean Debian system, in a folder, that stands in for a Raspberry Pi.

It has this machine's architecture, and the board's arm64 kernels, whose
headers name a cross compiler.
"""

import hashlib
import os
import shutil
import subprocess
import sys

from board import modules
from board.borrow import usr
from board.debian import Archive, host_architecture, host_release
from board.host import CACHE, ROOT, cached, run, say, tree_files

# What a new Raspberry Pi OS has, what a kernel's headers depend on, and tools
# that can strip and compile for arm64
PACKAGES = ("git,kmod,make,mount,passwd,python3,sudo,libelf1,pahole,"
            "binutils-multiarch,gcc-aarch64-linux-gnu")
# A Pi's own kernel has these modules.
STOCK = ("charlcd", "hd44780_common", "hd44780", "gpio_pcf857x",
         "gpio_backlight", "leds_pca963x")
AS_ROOT = ("unshare", "--map-auto", "--map-root-user") if os.getuid() else ()
ENTER = """
mount --rbind /dev "$0/dev"
mount -t proc proc "$0/proc"
mkdir -p "$0$1"
mount -o bind,ro "$1" "$0$1"
exec /usr/sbin/chroot "$0" /usr/bin/env -i /sbin/runuser -l "$2" -c "$3"
"""
# Files that no package owns, less those that apt and DKMS keep for themselves
UNOWNED = r"""
cat /var/lib/dpkg/info/*.list | sed -E 's,^/(s?bin|lib)/,/usr&,' |
    sort >/tmp/a
find /boot /etc /opt /usr /var/lib/dkms 2>/dev/null \
    -name __pycache__ -prune -o ! -lname '/etc/alternatives/*' -print |
    sort | comm -23 - /tmp/a |
    grep -Ev '^/etc/alternatives|/dkms/mok\.|/build$'
"""


def _tarball(release):
    def fill(folder):
        say(f"Making a clean Debian {release}")
        network = folder / "apt.conf"
        network.write_text(run(
            "apt-config", "dump", "--no-empty", "Acquire::http",
            "Acquire::https", "Acquire::Check-Date",
            "Acquire::Check-Valid-Until") + 'Acquire::Languages "none";\n')
        run("mmdebstrap", "--variant=apt", f"--include={PACKAGES}",
            f"--aptopt={network}", "--dpkgopt=force-unsafe-io", release,
            folder / "root.tar",
            *Archive(host_architecture(), release).sources())

    digest = hashlib.sha256(PACKAGES.encode()).hexdigest()[:8]
    return cached(f"root-{release}-{digest}", fill) / "root.tar"


def release_of(kernel):
    return kernel.modules.parent.name


class System:
    """The user pi may use sudo, and has cloned our tree to ~/monolcd."""

    def __init__(self, folder, release=None):
        self.folder = folder
        self.release = release or host_release()
        self._marked = set()

    def populate(self):
        run(*AS_ROOT, "tar", "-xf", _tarball(self.release), "-C",
            self.folder, "--exclude=./dev/*")
        # The working tree, committed or not, becomes the repository to clone.
        for name in tree_files():
            self.put(f"/srv/monolcd/{name}", ROOT / name, follow_links=False)
        self.sh("""
            useradd -m pi
            echo 'pi ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/pi
            echo 'Defaults !fqdn' >>/etc/sudoers.d/pi
            mkdir -p /boot/firmware/overlays
            touch /boot/firmware/overlays/README
            chown pi /home/pi
            chown -R pi /srv/monolcd""", user="root")
        self.sh("""
            git init -q /srv/monolcd
            git -C /srv/monolcd add .
            git -C /srv/monolcd -c user.name=pi -c user.email=pi commit -qm.
            git clone -q file:///srv/monolcd""")

    def close(self):
        run(*AS_ROOT, "rm", "-rf", "--one-file-system", self.folder)

    def path(self, name):
        return self.folder / name.lstrip("/")

    def put(self, name, source, follow_links=True):
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, self.path(name), follow_symlinks=follow_links)

    def sh(self, script, user="pi", fails=False):
        """Return all that a script prints; it stops at the first error."""
        done = subprocess.run(
            [*AS_ROOT, "unshare", "--mount", "--pid", "--fork", "sh", "-ec",
             ENTER, self.folder, CACHE, user, f"set -e\n{script}"], text=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT)
        assert bool(done.returncode) == fails, done.stdout[-6000:]
        return done.stdout

    def _unowned(self):
        return set(self.sh(UNOWNED, user="root").splitlines())

    def mark(self):
        self._marked = self._unowned()

    def changes(self):
        """The files outside packages that came or went since mark()."""
        return self._unowned() ^ self._marked

    def add_kernel(self, kernel):
        folder = f"/usr/lib/modules/{release_of(kernel)}"
        for path in (modules.find(kernel, name) for name in STOCK):
            self.put(f"{folder}/kernel/{path.name}", path)
        for path in kernel.modules.parent.glob("modules.*"):
            self.put(f"{folder}/{path.name}", path)
        self.sh(f"depmod {release_of(kernel)}", user="root")

    def add_headers(self, kernel):
        """As the headers' package does, with its hooks."""
        self.sh(f"""
            ln -s {kernel.headers} /lib/modules/{release_of(kernel)}/build
            hooks=/etc/kernel/header_postinst.d
            [ ! -d $hooks ] || run-parts --arg={release_of(kernel)} $hooks
            """, user="root")

    def export(self, share):
        """Fill share with an arm64 /usr that has our installed files."""
        programs = usr(Archive("arm64", self.release), "udev", "kmod", "kbd",
                       "ncurses-bin", "python3")
        run(sys.executable, "-m", "compileall", "-q",
            *programs.glob("lib/python3.*"))
        run("cp", "-a", programs, share)
        found = self.sh("cd /usr; find bin lib local share ! -type d"
                        "| grep -E 'monolcd|^lib/modules/'")
        run("cp", "-a", "--parents", "-t", share, *found.splitlines(),
            cwd=self.path("/usr"))
        shutil.copy(self.path("/etc/group"), share)
        shutil.copytree(self.path("/boot/firmware/overlays"),
                        share / "overlays")
