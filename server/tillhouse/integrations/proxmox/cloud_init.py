"""What cloud-init gives a clone: its network addresses, and the customer's SSH keys."""

import base64
import hashlib
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.serialization import load_ssh_public_key

_AUTOMATIC = {"ip": ("dhcp",), "ip6": ("auto", "dhcp")}
_KEY_TYPE = r"(?:sk-)?(?:ssh-(?:ed25519|rsa)|ecdsa-sha2-nistp\d+)(?:@openssh\.com)?"
# A browser drops the line breaks of what is pasted, so one key may run into the next.
_KEY = re.compile(rf"({_KEY_TYPE}) +(\S+?)(?=\s|{_KEY_TYPE}|$)")


def has_cloud_init(config: Mapping[str, Any]) -> bool:
    """Whether a machine has a cloud-init drive."""
    return any(re.match(r"[\w.-]+:[^,]*cloudinit", str(value)) for value in config.values())


def automatic_addresses(config: Mapping[str, Any]) -> dict[str, str]:
    """The settings that replace the fixed addresses which a clone inherits with DHCP or SLAAC."""
    changes = {} if config.get("ipconfig0") else {"ipconfig0": "ip=dhcp"}
    for name in filter(re.compile(r"ipconfig\d+").fullmatch, config):
        given = dict(re.findall(r"\b(ip6?)=([^,]+)", config[name]))
        if any(value not in _AUTOMATIC[family] for family, value in given.items()):
            changes[name] = ",".join(
                f"{family}={value if value in _AUTOMATIC[family] else _AUTOMATIC[family][0]}"
                for family, value in given.items()
            )
    return changes


def read_ssh_keys(typed: str) -> dict[str, str]:
    """The valid public keys in a text, by fingerprint. Proxmox refuses all if one is not valid."""
    keys = {}
    for kind, data in _KEY.findall(typed):
        with suppress(ValueError, UnsupportedAlgorithm):
            load_ssh_public_key(f"{kind} {data}".encode())
            digest = base64.b64encode(hashlib.sha256(base64.b64decode(data)).digest())
            keys[f"SHA256:{digest.decode().rstrip('=')}"] = f"{kind} {data}"
    return keys
