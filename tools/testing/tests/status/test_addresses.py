# SPDX-License-Identifier: GPL-2.0-only
"""Which address shows, with real interfaces of each kind in the guest.

One status screen runs through all the cases, so it must also notice each
change. No interface leads out of the guest.
"""

import contextlib
import struct

import pytest

from status import rig
from status.rig import GADGET

pytestmark = pytest.mark.clients

TUNSETIFF, IFF_TUN, IFF_TAP = 0x400454ca, 1, 2
# It holds the network namespace of a container.
START_CONTAINER = "unshare -n sleep 9999999 & echo $! >/tmp/container; sleep 1"
CABLE = f"""
plug() {{ grep -q . {GADGET}/UDC || echo dummy_udc.0 >{GADGET}/UDC; sleep 1; }}
unplug() {{ echo >{GADGET}/UDC; }}
"""
FUNCTIONS = CABLE + """
in_container() { nsenter -t $(cat /tmp/container) -n "$@"; }
add() { ip addr add $2 dev $1; ip link set $1 up; }
new() { ip link add $1 type $2; add $1 $3; }
lan() {
    add $1 192.168.1.50/24; ip route add default via 192.168.1.1 metric 100
}
# container BRIDGE: connect the container to it, as Docker does
container() {
    ip link add type veth; ip link set veth1 netns $(cat /tmp/container)
    ip link set veth0 master $1; ip link set veth0 up
    in_container ip link set veth1 up
}
docker() { new docker0 bridge 172.17.0.1/16; container docker0; }
"""
RESET = """
cd /sys/class/net; for name in *; do ip link del $name 2>&-; done
ip link set eth0 down; ip addr flush dev eth0; ip -6 addr flush dev eth0
ip link set lo up; ip link set eth0 up; plug
"""
LAN, NONE = "192.168.1.50", "no network"
VPN = "add tun0 10.8.0.6/24; ip route add default dev tun0 metric 50"
BRIDGED_LAN = ("ip link add br0 type bridge; ip link set eth0 master br0; "
               "lan br0")

CASES = {
    "only loopback": ("", NONE),
    "a LAN": ("lan eth0", LAN),
    "no carrier": ("lan eth0; unplug", NONE),
    "Docker, cable in": ("docker; lan eth0", LAN),
    "Docker, cable out": ("docker; lan eth0; unplug", NONE),
    "Docker, no router": ("docker; add eth0 192.168.1.50/24", LAN),
    "Docker's bridge under another name": (
        "new eth1 bridge 172.18.0.1/16; container eth1", NONE),
    "dhcpcd's address on Docker's veth": (
        "docker; add veth0 169.254.3.4/16", NONE),
    "a bridge with the LAN's port": (f"docker; {BRIDGED_LAN}", LAN),
    "that bridge with a container, cable out": (
        f"{BRIDGED_LAN}; container br0; unplug", NONE),
    "a bridge for virtual machines": (
        "new virbr0 bridge 192.168.122.1/24; ip link set tap0 master virbr0; "
        "ip link set tap0 up", NONE),
    "a bond": (
        "ip link add bond0 type bond; ip link set eth0 down; "
        "ip link set eth0 master bond0; add bond0 192.168.1.50/24", LAN),
    "a VLAN": ("ip link add link eth0 name v5 type vlan id 5; "
               "add v5 192.168.1.50/24", LAN),
    "a VPN with the better metric": (f"{VPN}; lan eth0", LAN),
    "a VPN that carries Ethernet": (
        VPN.replace("tun0", "tap0") + "; lan eth0", LAN),
    "WireGuard, named like a port": (
        "new eth1 wireguard 10.6.0.2/24; ip route add default dev eth1; "
        "lan eth0", LAN),
    "a VPN's kill switch": (
        "new ks0 dummy 100.85.0.1/24; ip route add default via 100.85.0.2",
        NONE),
    "only a tunnel and Docker": (f"docker; {VPN}", "10.8.0.6"),
    "IPv6 on the LAN before a tunnel": (
        f"{VPN}; add eth0 2001:db8::5/64", "2001:db8::5"),
    "link-local first": ("add eth0 169.254.7.9/16; add eth0 192.168.1.50/24",
                         LAN),
    "only link-local": ("add eth0 169.254.7.9/16", "169.254.7.9"),
    "link-local and IPv6": ("add eth0 169.254.7.9/16; add eth0 fd00::5/64",
                            "fd00::5"),
    "192.0.0.5 first": ("add eth0 192.0.0.5/32; add eth0 192.168.1.50/24",
                        LAN),
    "192.0.0.5 and IPv6": ("add eth0 192.0.0.5/32; add eth0 2001:db8::5/64",
                           "2001:db8::5"),
    "the router's network": ("add eth0 10.0.0.7/8; lan eth0", LAN),
    "the default route's interface": (
        "add eth0 10.0.0.7/8; ip link add link eth0 name v5 type vlan id 5; "
        "lan v5", LAN),
    "IPv4 before IPv6": ("add eth0 2001:db8::5/64; lan eth0", LAN),
    "static IPv6, no carrier": (
        "add eth0 2001:db8::5/64; sleep 3; unplug", NONE),
}


def run(board, commands):
    """Change the network, and wait for IPv6's checks and for the screen."""
    board.sh(f"{FUNCTIONS}\n{commands}")
    board.sleep(3 + rig.REFRESH)


@pytest.fixture
def network(board):
    board.load("bridge", "veth", "tun", "wireguard", "dummy", "8021q",
               "bonding", "macvlan")
    if not board.exists("/tmp/container"):
        board.sh(START_CONTAINER)
    board.sh(FUNCTIONS + RESET)
    yield board
    if board.usable:
        board.sh(FUNCTIONS + RESET)


@contextlib.contextmanager
def tunnels(board):
    """tun0 and tap0, which have a carrier while a program holds them open."""
    with board.open("/dev/net/tun") as tun, board.open("/dev/net/tun") as tap:
        tun.ioctl(TUNSETIFF, struct.pack("16sH22x", b"tun0", IFF_TUN))
        tap.ioctl(TUNSETIFF, struct.pack("16sH22x", b"tap0", IFF_TAP))
        yield


def test_the_address_is_one_that_others_can_reach(network):
    lcd = rig.Status(network, rig.SMALL, "monolcd status --items address")
    shown = {}
    for name, (commands, _) in CASES.items():
        with tunnels(network):
            run(network, f"set -e; {commands}")
            shown[name], = lcd.rows
        network.sh(FUNCTIONS + RESET)
    assert shown == {name: right for name, (_, right) in CASES.items()}


def test_an_interface_by_name(network):
    lcd = rig.Status(network, rig.LARGE, "monolcd status /dev/lcd1 "
                     "--items address,address:wg0,address:docker0")
    assert lcd.rows == ["no network", "wg0          offline",
                        "docker0      offline"]
    run(network, "lan eth0; docker; new wg0 wireguard 10.6.0.2/24")
    assert [row.split() for row in lcd.rows] == [
        [LAN, "eth0"], ["10.6.0.2", "wg0"], ["172.17.0.1", "docker0"]]


def test_inside_a_container(network):
    run(network, "lan eth0; docker")
    lcd = rig.Status(network, rig.SMALL, FUNCTIONS
                     + "in_container monolcd status --items address")
    assert lcd.rows == [NONE]
    run(network, "in_container ip addr add 172.17.0.2/16 dev veth1")
    assert lcd.rows == ["172.17.0.2"]
    # Its interface may also sit directly on the LAN's port.
    run(network, """set -e; ip link add link eth0 name eth1 type macvlan
        ip link set eth1 netns $(cat /tmp/container)
        in_container ip addr add 192.168.1.77/24 dev eth1
        in_container ip link set eth1 up
        in_container ip route add default via 192.168.1.1""")
    assert lcd.rows == ["192.168.1.77"]
    run(network, """set -e; in_container ip link del eth1; ip link del veth0
        in_container ip link add only type dummy
        in_container ifconfig only 10.1.2.3 up""")
    assert lcd.rows == ["10.1.2.3"]
    run(network, "in_container ip link del only")
