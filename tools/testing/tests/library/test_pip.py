# SPDX-License-Identifier: GPL-2.0-only
"""Installing with pip, without a network, and using that in a container."""

import io
import re
import shutil
import subprocess
import sys
import tarfile

import pytest
from PIL import Image

import monolcd
from board.host import ROOT, run, tree_files
from board.userland import wait_until
from command.test_recipes import box, put_picture
from display import trimmed
from install import manual
from library.rig import LCD, PANEL, SMALL, example, in_container

pytestmark = pytest.mark.clients

WHEELS = "/usr/share/python-wheels"
OFFLINE = ("--no-index", f"--find-links={WHEELS}", "--no-cache-dir")
# Hides what "make install" has put on the board.
ONLY_PIP = """mount -t tmpfs local /usr/local
monolcd() { PYTHONPATH=/pip python3 /pip/bin/monolcd "$@"; }
"""


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """A repository with the working tree's files"""
    run(ROOT / "tools/setup", "git", "python3-venv", "python3-setuptools-whl",
        "python3-wheel-whl")
    folder = tmp_path_factory.mktemp("monolcd")
    run("cp", "--parents", "--no-dereference", *tree_files(), folder, cwd=ROOT)
    run("sh", "-ec", "git init -q; git add .; "
        "git -c user.name=pi -c user.email=pi commit -qm all", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def venv(clone, tmp_path_factory):
    folder = tmp_path_factory.mktemp("venv")
    run(sys.executable, "-m", "venv", folder)
    return folder


def run_in(venv, program, *arguments, cwd="/"):
    return run("env", "-u", "PYTHONPATH", venv / "bin" / program, *arguments,
               cwd=cwd)


@pytest.fixture(scope="module")
def wheel(clone, venv, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run_in(venv, "pip", "wheel", *OFFLINE, clone, cwd=folder)
    shutil.rmtree(clone / "build")
    path, = folder.iterdir()
    return path


@pytest.mark.parametrize("kind", ("folder", "wheel", "git"))
def test_pip_install(clone, venv, wheel, kind, tmp_path):
    source = {"folder": clone, "wheel": wheel, "git": f"git+file://{clone}"}
    run_in(venv, "pip", "install", *OFFLINE, source[kind])
    assert run_in(venv, "monolcd", "--version").split() == ["monolcd",
                                                            monolcd.VERSION]
    site, = venv.glob("lib/*/site-packages")
    ours = tree_files("tools/monolcd")
    assert [name for name in ours
            if not (site / name.removeprefix("tools/")).exists()] == []
    metadata = (site / f"monolcd-{monolcd.VERSION}.dist-info/METADATA")
    assert re.findall("Requires-Dist: (.*)", metadata.read_text()) == [
        "Pillow ; extra == 'pictures'"]
    assert "│▶ Radio         │" in run(
        "env", "-u", "PYTHONPATH", "MONOLCD_SIMULATE=16x2",
        f"XDG_CACHE_HOME={tmp_path}", venv / "bin/python3", "-m",
        "monolcd.examples.menu", cwd="/", stdin="\n")
    run_in(venv, "pip", "uninstall", "--yes", "monolcd")


def test_the_readmes_first_try(clone, tmp_path):
    install = manual.command("README.md", "python3 -m venv")
    player = manual.command("README.md", "MONOLCD_SIMULATE=")
    variables = {"HOME": str(tmp_path), "PATH": "/usr/bin:/bin",
                 "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": WHEELS}
    subprocess.run(install, shell=True, cwd=clone, env=variables, check=True)
    shutil.rmtree(clone / "build")
    picture = manual.blocks("README.md", "text")[0].splitlines()
    assert len(picture) == 6
    # Ctrl-C comes in place of the first sleep.
    site, = tmp_path.glob("lcd/lib/*/site-packages")
    (site / "interrupt.pth").write_text("import interrupt")
    (site / "interrupt.py").write_text(
        "import signal, time; time.sleep = lambda seconds: "
        "signal.raise_signal(signal.SIGINT)")
    assert subprocess.check_output(player, shell=True, cwd="/", env=variables,
                                   text=True).splitlines() == picture


@pytest.fixture
def container(board, venv, wheel, tmp_path):
    """container(nodes, command) runs a command that has only pip's copy."""
    if not board.exists("/pip"):
        run_in(venv, "pip", "install", *OFFLINE, "--target", tmp_path, wheel)
        data = io.BytesIO()
        with tarfile.open(fileobj=data, mode="w") as archive:
            archive.add(tmp_path, "pip")
        board.put("/tmp/pip.tar", data.getvalue())
        board.sh("tar xf /tmp/pip.tar -C /")
    return lambda nodes, command: in_container(board, nodes,
                                               ONLY_PIP + command)


def test_setup_says_that_the_drivers_need_make_install(container):
    line, = container({}, "! monolcd setup").splitlines()
    assert "sudo make install" in line


def test_the_container_recipe(board, container):
    recipe = example("In a container").replace("\\\n", "")
    nodes = dict(re.findall(r"--device (\S+):(\S+)", recipe))
    assert nodes == {"/dev/lcd1": "/dev/lcd"}
    program = recipe[recipe.index("python3 -c"):]
    container(nodes, f"PYTHONPATH=/pip {program}")
    assert trimmed(SMALL.glass(board)) == ["From a container"]
    assert trimmed(LCD.glass(board)) == [""]


def test_status_big_and_test_on_a_renamed_display(board, container):
    nodes = {"/dev/lcd1": "/dev/lcd"}
    assert container(nodes, "monolcd test").startswith("/dev/lcd: 16x2")
    assert SMALL.glass(board).text[1] == "2---5----0----5]"
    container(nodes, r"(printf '\f'; monolcd big 7) >/dev/lcd")
    assert SMALL.glass(board).text[1].startswith("  █")
    container(nodes, "monolcd status &")
    wait_until(board, lambda: "no network" in SMALL.glass(board).text[1])
    board.sh("kill $(grep -l 'bin/monolc[d]' /proc/*/cmdline | cut -d/ -f3)")
    assert trimmed(LCD.glass(board)) == [""]


@pytest.mark.parametrize("name", ("/dev/fb-st7565", "/dev/fb7"))
def test_show_needs_only_the_frame_buffer(board, container, name):
    picture = Image.new("1", (128, 64))
    picture.paste(1, (8, 8, 40, 24))
    put_picture(board, picture)
    container({"/dev/fb-st7565": name}, "monolcd show /tmp/picture")
    assert PANEL.glass(board).lit == box(8, 8, 40, 24)
