# SPDX-License-Identifier: GPL-2.0-only
"""The Pi's under-voltage alarm, which the board does not have."""

from monolcd.cli.status import health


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
