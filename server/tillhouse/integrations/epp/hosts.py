"""A domain's name servers, as host objects (RFC 5732)."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

from tillhouse.integrations.epp.session import FORBIDDEN_BY_STATUS, UNACCEPTABLE, raising
from tillhouse.plugins import DomainOrder, SettingsRefused

if TYPE_CHECKING:
    from epptools import Client, Response


def _refusable(host: str) -> AbstractContextManager[None]:
    return raising(
        lambda reason, _: SettingsRefused(f"{host}: {reason}", "name_servers"),
        (*UNACCEPTABLE, FORBIDDEN_BY_STATUS),
    )


def ensure_hosts(client: Client, hosts: Sequence[str]) -> None:
    """Creates the hosts that are missing. One under the registry's own TLD needs glue first."""
    with _refusable(", ".join(hosts)):
        missing = client.host.check(list(hosts)).availability() if hosts else {}
    for host in filter(missing.get, missing):
        with _refusable(host):
            client.host.create(host)


def set_name_servers(client: Client, order: DomainOrder, info: Response) -> None:
    """Changes all of a domain's name servers that differ, or none."""
    has, wants = set(info.nameservers()), set(order.name_servers)
    if has != wants:
        added, removed = sorted(wants - has), sorted(has - wants)
        ensure_hosts(client, added)
        with raising(lambda reason, _: SettingsRefused(reason, "name_servers"), UNACCEPTABLE):
            client.domain.update(order.name, add={"ns": added}, rem={"ns": removed})
