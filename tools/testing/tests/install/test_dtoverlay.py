# SPDX-License-Identifier: GPL-2.0-only
"""How the virtual board reads the lines of config.txt."""

import pytest

from board.host import Failure
from board import firmware
from install import trees
from monolcd.cli.setup.devicetree import fdt

PROBE = """/dts-v1/; /plugin/;
/ {
    fragment@0 {
        target-path = "/";
        __overlay__ { n: probe { bytes = [01 02 03 04]; flag; }; };
    };
    __overrides__ {
        byte = <&n>, "bytes.1";
        half = <&n>, "bytes;2";
        long = <&n>, "bytes#4";
        hex = <&n>, "bytes[";
        unflag = <&n>, "flag!";
        enable = <&n>, "status";
        text = <&n>, "bytes";
        size = <&n>, "bytes:0{small=1,large=", <0x100>, "=7}";
    };
};"""


@pytest.mark.parametrize("setting, name, value", (
    ("byte=0xff", "bytes", b"\1\xff\3\4"),
    ("byte=010", "bytes", b"\1\x08\3\4"),
    ("half=-2", "bytes", b"\1\2\xff\xfe"),
    ("long=5", "bytes", b"\1\2\3\4\0\0\0\0\0\0\0\5"),
    ("hex=aa:bb", "bytes", b"\xaa\xbb"),
    ("unflag", "flag", None),
    ("unflag=no", "flag", b""),
    ("enable=off", "status", b"disabled\0"),
    (r"text=a\nb", "bytes", b"a\nb\0"),
    ("size=small", "bytes", b"\0\0\0\1"),
    ("size=large", "bytes", b"\0\0\1\0"),
    ("size=other", "bytes", b"\0\0\0\7"),
))
def test_kinds_of_parameter(tmp_path, setting, name, value):
    (tmp_path / "probe.dtbo").write_bytes(trees.compile_source(PROBE))
    blob = firmware.apply(trees.base(), [f"dtoverlay=probe,{setting}"],
                          [tmp_path])
    assert fdt.load(blob)["probe"].properties.get(name) == value


@pytest.mark.parametrize("config", (
    ("dtoverlay=st7565-fb:rotate=90,contrast=9",),
    ("dtoverlay=st7565-fb", "dtparam=rotate=90", "dtparam=contrast=9"),
    ("# the panel", "", " dtoverlay=st7565-fb,rotate=0x5a,contrast=9\r\n",
     "dtoverlay="),
))
def test_spellings_of_one_configuration(config):
    assert trees.apply(*config) == trees.apply(
        "dtoverlay=st7565-fb,rotate=90,contrast=9")


@trees.needs_pi
def test_parameters_of_the_base_tree():
    nodes = trees.table(trees.apply("dtoverlay=st7066-i2c-lcd",
                                    "dtparam=i2c_arm_baudrate=400000,spi=on",
                                    tree="bcm2711-rpi-4-b"))
    assert nodes["i2c_arm"]["clock-frequency"] == "400000"
    assert nodes["spi0"]["status"] == "okay"


@pytest.mark.parametrize("config, message", (
    (("dtoverlay=st7565fb",), "no overlay 'st7565fb'; did you mean 'st7565-"),
    (("dtoverlay=st7565-fb,rotation=90",), "did you mean 'rotate'"),
    (("dtoverlay=st7565-fb,speed=10M",), "'speed': '10M' is not a number"),
    (("dtoverlay=st7565-fb,speed=4294967296",), "does not fit in 32 bits"),
    (("dtoverlay=st7066-lcd,rom=a01",), "'a01' is not one of a00, a02, 0b"),
    (("dtoverlay=st7066-lcd,pin_contrast=5",), "'5' is not one of 12, 13"),
    (("dtoverlay=st7066-i2c-lcd,i2c-path=/none",), "no target for /none"),
    (("dtoverlay=st7066-lcd,boot_message=" + "x" * 65,), "only 98 characters"),
    (("dtoverlay=st7565-fb", "dtoverlay=", "dtparam=rotate=90"),
     "no parameter 'rotate'"),
    (("st7565-fb",), "not a dtoverlay= or dtparam= line"),
))
def test_mistakes_are_named(config, message):
    with pytest.raises(Failure, match=message):
        trees.apply(*config)
