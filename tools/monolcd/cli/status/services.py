# SPDX-License-Identifier: GPL-2.0-only
"""Whether a systemd unit is running.

For anyone but root, systemctl needs D-Bus, and D-Bus refuses the dynamic user
of monolcd-status.service unless libnss-systemd is installed. So for a service
we look at the link that systemd keeps for the journal while the service is
active. That also starts no process. Other kinds of unit have no such link.
"""

from __future__ import annotations

import os
import re

from ...errors import Failure

STATE_FOLDER = "/run/systemd/units"
# In systemd's order of precedence
UNIT_FOLDERS = ("/run/systemd/transient", "/etc/systemd/system",
                "/run/systemd/system", "/run/systemd/generator",
                "/usr/local/lib/systemd/system", "/usr/lib/systemd/system",
                "/lib/systemd/system", "/run/systemd/generator.late")
UNIT_NAME = re.compile(r"[\w:.\\-]+(@[\w:.\\@-]+)?", re.ASCII)
OTHER_KINDS = (".automount", ".device", ".mount", ".path", ".scope", ".slice",
               ".socket", ".swap", ".target", ".timer")
SYSTEMCTL_TIMEOUT_SECONDS = 10


def _real_name(unit: str) -> str:
    """Return the name of the service that this one is, or is an alias of."""
    name = unit.removesuffix(".service")
    template, at, instance = name.partition("@")
    for file_name in unit, f"{template}{at}.service":
        for folder in UNIT_FOLDERS:
            path = f"{folder}/{file_name}"
            if os.path.lexists(path):
                real_name = os.path.basename(os.path.realpath(path))
                return real_name.replace("@.", f"@{instance}.")
    raise Failure("there is no such unit")


def service_is_running(unit: str) -> bool:
    """Return whether a service is active. Raise Failure if we cannot tell."""
    if not os.path.isdir(STATE_FOLDER):
        raise Failure("systemd is not running here")

    def is_active(name: str) -> bool:
        return os.path.lexists(f"{STATE_FOLDER}/invocation:{name}")

    unit = unit.removesuffix(".service") + ".service"
    return is_active(unit) or is_active(_real_name(unit))


def other_unit_is_running(unit: str) -> bool:
    """Ask systemctl about a unit. Raise OSError or Failure if that fails."""
    # Few users need this module, and it takes time to import.
    import subprocess
    try:
        answer = subprocess.run(
            ["systemctl", "show", "--property=LoadState,ActiveState", "--",
             unit], stdin=subprocess.DEVNULL, capture_output=True, text=True,
            errors="replace", timeout=SYSTEMCTL_TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        raise Failure("systemctl does not answer") from None
    if answer.returncode:
        reason = answer.stderr.partition("\n")[0]
        raise Failure(f"systemctl: {reason}")
    properties = answer.stdout.split()
    if "LoadState=not-found" in properties:
        raise Failure("there is no such unit")
    return "ActiveState=active" in properties
