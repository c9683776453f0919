# SPDX-License-Identifier: GPL-2.0-only
"""disk: never shows another disk's figure. test_screen.py has real mounts."""

import re
import subprocess

import pytest

from monolcd.cli.status import disks, labels


@pytest.fixture
def system(tmp_path, monkeypatch):
    """A folder with a disk's mount point, and the system's files about it."""
    (tmp_path / "my disk/photos").mkdir(parents=True)
    (tmp_path / "my disk2").mkdir()
    (tmp_path / "link").symlink_to("my disk")
    (tmp_path / "broken").symlink_to("my disk/films")
    for name in "MOUNTINFO", "FSTAB", "MOUNT_UNITS":
        monkeypatch.setattr(disks, name, str(tmp_path / name))
    mount(tmp_path)
    return tmp_path


def mount(system, *kinds):
    (system / "MOUNTINFO").write_text(
        "1 0 179:2 / / rw shared:1 - ext4 /dev/root rw\n" + "".join(
            f"2 1 8:1 / {system}/my\\040disk rw - {kind} /dev/sda1 rw\n"
            for kind in kinds))


def shown(status, system):
    names = "my disk", "my disk/photos", "my disk/films", "link", "broken"
    _, lines, _ = status("--items", ",".join(
        f"x=disk:{system}/{name}" for name in (*names, "my disk2")))
    return [re.sub(r"x \d*", "", line) for line in lines]


@pytest.mark.parametrize("file, text", [
    ("FSTAB", "UUID=1 / ext4\n#a {0} b\n\tLABEL=a\t{0}/my\\040disk/ ext4\r\n"),
    ("MOUNT_UNITS", "[Mount]\nWhat=/dev/sda1\nWhere={0}/my disk\n")])
def test_all_ways_to_a_disk_that_is_not_mounted(status, system, file, text):
    (system / file).write_text(text.format(system))
    assert shown(status, system) == ["not mounted"] * 5 + ["%"]
    mount(system, "autofs")
    assert shown(status, system) == ["not mounted"] * 5 + ["%"]
    mount(system, "autofs", "ext4")
    assert shown(status, system) == ["%", "%", "?", "%", "?", "%"]


def test_a_disk_that_was_mounted_by_hand(system):
    disk = disks.Disk(f"{system}/link/photos")
    mount(system, "ext4")
    assert disk.percent() is not None
    mount(system)
    with pytest.raises(disks.NotMounted):
        disk.percent()


def test_a_device_that_is_unplugged_or_no_disk(status):
    assert status("--items", "disk:/dev/disk/by-label/gone,disk:/dev/null")[
        1] == ["gone not mounted", "null ?"]


def test_the_disk_is_as_full_as_df_says(status):
    def df():
        return subprocess.check_output(["df", "--output=pcent", "/"],
                                       text=True).split()[1]

    before, (_, lines, _), after = df(), status("--items", "disk"), df()
    assert lines in ([f"disk {before}"], [f"disk {after}"])


def test_paths_that_end_in_the_same_name():
    paths = ["/mnt/a/data", "/mnt/b/data/", "/data", "/srv/a/data", "/srv/x",
             "/srv/x/", "/", "/mnt/disk"]
    assert [labels.for_path(path, paths) for path in paths] == [
        "mnt/a/data", "b/data", "data", "srv/a/data", "x", "x", "disk",
        "mnt/disk"]
