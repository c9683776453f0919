# SPDX-License-Identifier: GPL-2.0-only
"""Sensors, counters and units, from files as the system has them."""

import socket

from monolcd.cli.status import health, item_list, services


def test_a_sensor_whose_module_loads_late(tmp_path, monkeypatch):
    def is_low_with(number, name, alarm):
        folder = tmp_path / f"hwmon{number}"
        folder.mkdir(exist_ok=True)
        (folder / "name").write_text(f"{name}\n")
        (folder / "in0_lcrit_alarm").write_text(f"{alarm}\n")
        return sensor.is_low()

    monkeypatch.setattr(health, "HWMON", str(tmp_path))
    sensor = health.VoltageSensor()
    assert not is_low_with(0, "ina219", 1)
    assert is_low_with(1, "rpi_volt", 1)
    assert not is_low_with(1, "rpi_volt", 0)


def test_sensors_by_name(status, tmp_path, monkeypatch):
    for number, (name, device, value) in enumerate([
            ("cpu_thermal", "thermal_zone0", "61000"),
            ("nvme", "nvme0", "38850"), ("nvme", "nvme1", "44850"),
            ("w1_slave_temp", "28-0316a2", "-1312"), ("broken", "x", "")]):
        folder = tmp_path / f"hwmon{number}"
        folder.mkdir()
        (folder / "name").write_text(f"{name}\n")
        (folder / "temp1_input").write_text(f"{value}\n")
        (folder / "device").symlink_to(f"../../{device}")
    monkeypatch.setattr(health, "HWMON", str(tmp_path))
    _, lines, messages = status(
        "--items", "sensor:nvme,sensor:nvme0:F,Out=sensor:28-0316a2,"
        "sensor:broken,sensor:nvm")
    assert lines == ["nvme 45°C", "nvme0 102°F", "Out -1°C", "broken ?",
                     "nvm ?"]
    assert messages.endswith("has broken, cpu_thermal, nvme, w1_slave_temp\n")


def test_the_processor_and_the_network(clock, tmp_path, monkeypatch):
    def read(ticks, received, sent):
        (tmp_path / "STAT").write_text(f"cpu  {ticks}\ncpu0 1 2 3 4\n")
        (tmp_path / "NET_DEV").write_text(
            "Inter-|   Receive\n face |bytes\n"
            f" veth0: {'7 ' * 16}\n"
            f"  eth0:{received} 1 0 0 0 0 0 0 {sent} 1 0 0 0 0 0 0\n")
        entries = items.read(0)
        clock.sleep(2)
        return [entry.text for entry in entries]

    for name in "STAT", "NET_DEV":
        monkeypatch.setattr(health, name, str(tmp_path / name))
    items = item_list.ItemList(item_list.parse_items("cpu,network:eth0"))
    read("1000 0 0 1000 0 0 0 0 0 0", 10**10, 10**10)
    # Waiting for a disk is idle, and a guest's time is counted twice.
    assert read("1010 5 5 1050 25 2 3 0 9 0", 10**10 + 2_400_000,
                10**10 + 680) == ["cpu 25%", "eth0 ↓1.2M ↑340B"]


def test_services(status, tmp_path, monkeypatch):
    monkeypatch.setattr(services, "STATE_FOLDER", str(tmp_path / "state"))
    monkeypatch.setattr(services, "UNIT_FOLDERS", (str(tmp_path),))
    assert status("--items", "service:ssh")[1:] == (
        ["ssh ?"], "monolcd: service:ssh: systemd is not running here\n")

    (tmp_path / "state").mkdir()
    for name in "ssh", "smbd", "wg-quick@":
        (tmp_path / f"{name}.service").touch()
    (tmp_path / "sshd.service").symlink_to("ssh.service")
    (tmp_path / "masked.service").symlink_to("/dev/null")
    for name in "ssh", "wg-quick@wg0":
        (tmp_path / f"state/invocation:{name}.service").symlink_to("0123abcd")
    names = "ssh.service sshd smbd wg-quick@wg0 wg-quick@wg1 masked shh"
    assert status("--items", ",".join(
        f"service:{name}" for name in names.split()))[1:] == (
        ["ssh running", "sshd running", "smbd stopped", "wg-quick@wg0 running",
         "wg-quick@wg1 stopped", "masked stopped", "shh ?"],
        "monolcd: service:shh: there is no such unit\n")


def test_systemctl_is_asked_once_a_minute(clock, tmp_path, monkeypatch):
    (tmp_path / "systemctl").write_text(
        f"#!/bin/sh\necho >>{tmp_path}/calls\n"
        "printf 'LoadState=loaded\\nActiveState=active\\n'")
    (tmp_path / "systemctl").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(services, "SYSTEMCTL_TIMEOUT_SECONDS", None)
    items = item_list.ItemList(item_list.parse_items("service:backup.timer"))
    for _ in range(60):
        assert items.read(300)[-1].text == "backup.timer running"
        clock.sleep(2)
    assert (tmp_path / "calls").read_text() == "\n" * 2


def test_a_system_that_is_not_linux(status, tmp_path, monkeypatch):
    monkeypatch.delattr(socket, "AF_NETLINK")
    for name in "TEMPERATURE", "MEMINFO", "STAT", "UPTIME", "HWMON":
        monkeypatch.setattr(health, name, str(tmp_path / "missing"))
    assert status("--items", "address,cpu,temperature,memory,uptime") == (
        0, ["address ?", "cpu ?"], "".join(
            f"monolcd: {item}: this machine gives no such figure, so it is "
            "left out\n" for item in ("temperature", "memory", "uptime")))
    # Nobody has asked for the default items by name.
    assert status()[2] == ""
