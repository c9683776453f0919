# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's lists of network interfaces, addresses and default routes.

They are read through rtnetlink(7), as "ip" does. Unlike /sys/class/net, that
always describes our own network namespace. Nothing is sent to any network.
"""

from __future__ import annotations

import errno
import os
import socket
import struct
import sys
from collections.abc import Iterator
from typing import NamedTuple

# From <linux/netlink.h>, <linux/rtnetlink.h>, <linux/if_link.h> and
# <linux/if_addr.h>
NLMSG_ERROR, NLMSG_DONE = 2, 3
NLM_F_REQUEST, NLM_F_DUMP = 0x1, 0x300
NLA_TYPE_MASK = 0x3fff
RTM_GETLINK, RTM_GETADDR, RTM_GETROUTE = 18, 22, 26
RTMGRP_LINK = 0x1
RTMGRP_IPV4_IFADDR, RTMGRP_IPV4_ROUTE = 0x10, 0x40
RTMGRP_IPV6_IFADDR, RTMGRP_IPV6_ROUTE = 0x100, 0x400
IFLA_IFNAME, IFLA_LINK, IFLA_MASTER = 3, 5, 10
IFLA_LINKINFO, IFLA_LINK_NETNSID = 18, 37
IFLA_INFO_KIND = 1
IFA_ADDRESS, IFA_LOCAL = 1, 2
RTA_OIF, RTA_GATEWAY, RTA_PRIORITY = 4, 5, 6
RT_TABLE_MAIN, RTN_UNICAST = 254, 1

# Of each structure, only the fields that are named here
NLMSGHDR = struct.Struct("=IHH8x")  # length, type, flags
RTATTR = struct.Struct("=HH")  # length, type
IFINFOMSG = struct.Struct("=2xHiI4x")  # type, index, flags
IFADDRMSG = struct.Struct("=4BI")  # family, prefix length, flags, scope, index
RTMSG = struct.Struct("=xB2xB2xB4x")  # destination's length, table, type
BUFFER_SIZE = 1 << 16


class Interface(NamedTuple):
    """A network interface, as "ip -details link" shows it."""

    name: str
    link_type: int  # ARPHRD_*
    kind: str  # such as "bridge" or "veth"; empty for hardware
    flags: int  # IFF_*
    master: int  # the number of the bridge or bond that holds it, or 0
    parent: int  # the number of the interface below, as for a VLAN, or 0


class Address(NamedTuple):
    """An IPv4 or IPv6 address of an interface."""

    interface: int
    family: int
    packed: bytes
    prefix_length: int
    flags: int  # IFA_F_*
    scope: int  # RT_SCOPE_*


class DefaultRoute(NamedTuple):
    """A default route of the main table."""

    interface: int
    gateway: bytes  # empty if there is none
    metric: int


def _aligned(length: int) -> int:
    return (length + 3) // 4 * 4


def _attributes(data: bytes) -> dict[int, bytes]:
    found = {}
    start = 0
    while start + RTATTR.size <= len(data):
        length, attribute = RTATTR.unpack_from(data, start)
        value = data[start + RTATTR.size:start + length]
        found[attribute & NLA_TYPE_MASK] = value
        start += _aligned(length)
    return found


def _number(attributes: dict[int, bytes], attribute: int) -> int:
    return int.from_bytes(attributes.get(attribute, b""), sys.byteorder)


def _string(attributes: dict[int, bytes], attribute: int) -> str:
    return os.fsdecode(attributes.get(attribute, b"").rstrip(b"\0"))


def _open() -> socket.socket:
    return socket.socket(socket.AF_NETLINK, socket.SOCK_RAW,
                         socket.NETLINK_ROUTE)


def _dump(request: int, header: struct.Struct) -> Iterator[bytes]:
    """Ask for one of the kernel's lists, and yield each of its messages."""
    with _open() as kernel:
        kernel.send(NLMSGHDR.pack(NLMSGHDR.size + header.size, request,
                                  NLM_F_REQUEST | NLM_F_DUMP)
                    + bytes(header.size))
        while True:
            data = kernel.recv(BUFFER_SIZE)
            start = 0
            while start < len(data):
                length, message_type, _ = NLMSGHDR.unpack_from(data, start)
                message = data[start + NLMSGHDR.size:start + length]
                if message_type == NLMSG_DONE:
                    return
                if message_type == NLMSG_ERROR:
                    error = -struct.unpack_from("=i", message)[0]
                    raise OSError(error, os.strerror(error))
                yield message
                start += _aligned(length)


def interfaces() -> dict[int, Interface]:
    """Return all interfaces, by their numbers."""
    found = {}
    for message in _dump(RTM_GETLINK, IFINFOMSG):
        link_type, number, flags = IFINFOMSG.unpack_from(message)
        attributes = _attributes(message[IFINFOMSG.size:])
        link_info = _attributes(attributes.get(IFLA_LINKINFO, b""))
        parent = _number(attributes, IFLA_LINK)
        # A number from another network namespace means nothing in ours.
        if IFLA_LINK_NETNSID in attributes:
            parent = 0
        found[number] = Interface(
            _string(attributes, IFLA_IFNAME), link_type,
            _string(link_info, IFLA_INFO_KIND), flags,
            _number(attributes, IFLA_MASTER), parent)
    return found


def addresses() -> list[Address]:
    """Return all addresses of all interfaces."""
    found = []
    for message in _dump(RTM_GETADDR, IFADDRMSG):
        family, prefix_length, flags, scope, interface = (
            IFADDRMSG.unpack_from(message))
        if family in (socket.AF_INET, socket.AF_INET6):
            attributes = _attributes(message[IFADDRMSG.size:])
            # On a point-to-point link, IFA_ADDRESS is that of the other end.
            packed = attributes.get(IFA_LOCAL) or attributes[IFA_ADDRESS]
            found.append(Address(interface, family, packed, prefix_length,
                                 flags, scope))
    return found


def default_routes() -> list[DefaultRoute]:
    """Return the default routes, for IPv4 and IPv6."""
    found = []
    for message in _dump(RTM_GETROUTE, RTMSG):
        prefix_length, table, route_type = RTMSG.unpack_from(message)
        if (prefix_length == 0 and table == RT_TABLE_MAIN
                and route_type == RTN_UNICAST):
            attributes = _attributes(message[RTMSG.size:])
            found.append(DefaultRoute(_number(attributes, RTA_OIF),
                                      attributes.get(RTA_GATEWAY, b""),
                                      _number(attributes, RTA_PRIORITY)))
    return found


class Changes:
    """Tells when the lists must be read again, which costs much more."""

    def __init__(self) -> None:
        self._kernel = _open()
        self._kernel.setblocking(False)
        self._kernel.bind((0, RTMGRP_LINK
                           | RTMGRP_IPV4_IFADDR | RTMGRP_IPV4_ROUTE
                           | RTMGRP_IPV6_IFADDR | RTMGRP_IPV6_ROUTE))

    def happened(self) -> bool:
        """Return whether anything has changed since the last call."""
        changed = False
        while True:
            try:
                # This discards the rest of the message.
                self._kernel.recv(1)
            except BlockingIOError:
                return changed
            except OSError as error:
                # ENOBUFS says that there were more changes than fit.
                if error.errno != errno.ENOBUFS:
                    raise
            changed = True
