# SPDX-License-Identifier: GPL-2.0-only
"""Choosing the IP address under which others can reach this machine.

Interfaces are judged by what they are and what they hold, never by their
names. Documentation/status.md describes the rules for users.
"""

from __future__ import annotations

import enum
import socket
from typing import NamedTuple

from . import netlink
from .netlink import Address, Interface

# From <linux/if.h>, <linux/if_arp.h>, <linux/if_addr.h>, <linux/rtnetlink.h>
IFF_LOOPBACK, IFF_RUNNING, IFF_LOWER_UP = 0x8, 0x40, 0x10000
ARPHRD_ETHER = 1
IFA_F_TEMPORARY, IFA_F_DEPRECATED, IFA_F_TENTATIVE = 0x01, 0x20, 0x40
RT_SCOPE_LINK, RT_SCOPE_HOST = 253, 254

HAS_CARRIER = IFF_RUNNING | IFF_LOWER_UP
NO_ROUTE_METRIC = 1 << 32

# Kinds of interface, as "ip -details link" names them. A port of a switch chip
# is hardware too.
HARDWARE_KINDS = ("", "dsa")
# These tunnels carry Ethernet. Any other is known by its link type.
ETHERNET_TUNNEL_KINDS = ("tun", "vxlan", "geneve", "gretap", "ip6gretap")

# A machine gives itself such an address when no DHCP server answers.
IPV4_LINK_LOCAL = socket.inet_aton("169.254.0.0"), 16
# For translating IPv4 to IPv6 inside the machine (RFC 7335)
IPV4_TRANSLATION = socket.inet_aton("192.0.0.0"), 29


class Role(enum.Enum):
    """Where an interface leads."""

    NETWORK = enum.auto()
    TUNNEL = enum.auto()
    INTERNAL = enum.auto()  # only to this machine and its containers


class Choice(NamedTuple):
    """An address as text, and the name of its interface."""

    address: str
    interface: str


def _is_within(packed: bytes, network: bytes, prefix_length: int) -> bool:
    if len(packed) != len(network):
        return False
    host_bits = 8 * len(network) - prefix_length
    return (int.from_bytes(packed, "big") >> host_bits
            == int.from_bytes(network, "big") >> host_bits)


def _is_usable(address: Address) -> bool:
    if address.scope == RT_SCOPE_HOST:
        return False
    if address.family == socket.AF_INET:
        return not _is_within(address.packed, *IPV4_TRANSLATION)
    # An address stays tentative if another machine has it too.
    return (address.scope != RT_SCOPE_LINK
            and not address.flags & IFA_F_TENTATIVE)


def _has_carrier(interface: Interface) -> bool:
    return interface.flags & HAS_CARRIER == HAS_CARRIER


def _is_hardware(interface: Interface) -> bool:
    return (interface.kind in HARDWARE_KINDS
            and not interface.flags & IFF_LOOPBACK)


def _is_tunnel(interface: Interface) -> bool:
    return (interface.link_type != ARPHRD_ETHER
            or interface.kind in ETHERNET_TUNNEL_KINDS)


class Network:
    """The interfaces and their addresses, as they are now."""

    def __init__(self) -> None:
        self._interfaces = netlink.interfaces()
        self._routes = netlink.default_routes()
        self._has_hardware = any(map(_is_hardware, self._interfaces.values()))
        # An interface may have appeared since the first list was read.
        self._addresses = [
            address for address in netlink.addresses()
            if address.interface in self._interfaces and _is_usable(address)
            and _has_carrier(self._interfaces[address.interface])]

    def _metric(self, number: int) -> int:
        """Return the metric of an interface's best default route."""
        return min((route.metric for route in self._routes
                    if route.interface == number), default=NO_ROUTE_METRIC)

    def _roles_below(self, number: int) -> list[Role]:
        """Return the roles of a bridge's ports, or of a VLAN's parent."""
        interface = self._interfaces[number]
        below = [port for port, other in self._interfaces.items()
                 if other.master == number]
        parent = self._interfaces.get(interface.parent)
        # The two ends of a veth pair each name the other as their parent.
        if parent and parent.parent != number:
            below.append(interface.parent)
        return [self._role(port) for port in below]

    def _role(self, number: int) -> Role:
        interface = self._interfaces[number]
        if interface.flags & IFF_LOOPBACK or not _has_carrier(interface):
            return Role.INTERNAL
        if _is_hardware(interface):
            return Role.NETWORK
        if _is_tunnel(interface):
            # A bridge holds such a port for each of its virtual machines.
            return Role.INTERNAL if interface.master else Role.TUNNEL
        if interface.kind == "dummy":
            # A VPN's kill switch is one, and even has a default route.
            return Role.INTERNAL if self._has_hardware else Role.NETWORK

        below = self._roles_below(number)
        if Role.NETWORK in below:
            return Role.NETWORK
        if Role.TUNNEL in below:
            return Role.TUNNEL
        # Containers keep a bridge's carrier on while its cable is out.
        if interface.kind == "bridge" and self._has_hardware:
            return Role.INTERNAL
        if self._metric(number) != NO_ROUTE_METRIC:
            return Role.NETWORK
        # A container has only virtual interfaces, and need not have a route.
        if (self._has_hardware or interface.master
                or interface.kind == "bridge"):
            return Role.INTERNAL
        return Role.NETWORK

    def _rank(self, address: Address) -> tuple[int, ...]:
        """Return a key that sorts the most useful address first."""
        is_ipv6 = address.family == socket.AF_INET6
        is_link_local = _is_within(address.packed, *IPV4_LINK_LOCAL)
        is_short_lived = bool(address.flags & IFA_F_DEPRECATED or (
            is_ipv6 and address.flags & IFA_F_TEMPORARY))
        shares_network_with_router = any(
            _is_within(route.gateway, address.packed, address.prefix_length)
            for route in self._routes)
        return (is_link_local, is_ipv6, self._metric(address.interface),
                is_short_lived, not shares_network_with_router)

    def _best(self, addresses: list[Address]) -> Choice | None:
        if not addresses:
            return None
        best = min(addresses, key=self._rank)
        return Choice(socket.inet_ntop(best.family, best.packed),
                      self._interfaces[best.interface].name)

    def main_address(self) -> Choice | None:
        """Return the address that others most likely can reach, if any."""
        by_role: dict[Role, list[Address]] = {role: [] for role in Role}
        for address in self._addresses:
            by_role[self._role(address.interface)].append(address)
        return self._best(by_role[Role.NETWORK] or by_role[Role.TUNNEL])

    def address_of(self, name: str) -> Choice | None:
        """Return the best address of one interface, wherever that leads."""
        return self._best([
            address for address in self._addresses
            if self._interfaces[address.interface].name == name])


class NetworkWatcher:
    """Keeps a Network up to date."""

    def __init__(self) -> None:
        self._changes = netlink.Changes()
        self._network = Network()

    def current(self) -> Network:
        """Return the network as it is now."""
        if self._changes.happened():
            self._network = Network()
        return self._network
