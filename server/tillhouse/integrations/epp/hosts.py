"""A domain's name servers and glue records, as host objects (RFC 5732)."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager
from ipaddress import ip_address
from typing import TYPE_CHECKING

from tillhouse.integrations.epp.session import (
    FORBIDDEN_BY_STATUS,
    IN_USE,
    MISSING,
    NOT_ALLOWED,
    UNACCEPTABLE,
    raising,
    unless,
)
from tillhouse.plugins import DomainOrder, GlueRecord, SettingsRefused

if TYPE_CHECKING:
    from epptools import Client, Response


def _refusable(host: str, setting: str = "name_servers") -> AbstractContextManager[None]:
    return raising(
        lambda reason, _: SettingsRefused(f"{host}: {reason}", setting),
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


def _addresses_of(client: Client, host: str) -> set[str] | None:
    info = unless((MISSING, NOT_ALLOWED), lambda: client.host.info(host))
    return {str(ip_address(each["ip"])) for each in info.host_addresses()} if info else None


def glue_records_of(client: Client, info: Response) -> tuple[GlueRecord, ...]:
    """The hosts under a domain, with their addresses."""
    return tuple(
        GlueRecord(host, tuple(sorted(_addresses_of(client, host) or ())))
        for host in info.subordinate_hosts()
    )


def set_glue(client: Client, record: GlueRecord) -> None:
    """Creates a host with its addresses, or changes those that differ."""
    with _refusable(record.host, "glue_records"):
        has, wants = _addresses_of(client, record.host), set(record.addresses)
        if has is None:
            client.host.create(record.host, sorted(wants))
        elif has != wants:
            added, removed = sorted(wants - has), sorted(has - wants)
            client.host.update(record.host, add_addresses=added, rem_addresses=removed)


def delete_host(client: Client, host: str) -> None:
    """Deletes a host if it exists. That is refused while any domain uses it."""
    with _refusable(host, "glue_records"):
        unless((MISSING,), lambda: client.host.delete(host))


def delete_with_hosts(client: Client, name: str) -> None:
    """Deletes a domain, and first the hosts under it if the registry insists."""
    if unless((IN_USE,), lambda: client.domain.delete(name)):
        return
    info = client.domain.info(name)
    if used := [each for each in info.subordinate_hosts() if each in info.nameservers()]:
        client.domain.update(name, rem={"ns": used})
    for host in info.subordinate_hosts():
        delete_host(client, host)
    client.domain.delete(name)
