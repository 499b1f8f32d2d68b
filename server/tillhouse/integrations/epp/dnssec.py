"""A domain's DS records (RFC 5910)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from tillhouse.integrations.epp.session import UNACCEPTABLE, raising
from tillhouse.plugins import DsRecord, SettingsRefused

if TYPE_CHECKING:
    from epptools import Client, Response

_DNSSEC = "urn:ietf:params:xml:ns:secDNS-1.1"


def ds_records_of(info: Response) -> dict[DsRecord, dict[str, Any]]:
    """A domain's DS records, each with the registry's own spelling of it."""
    listed: list[dict[str, Any]] = info.ds_records()
    return {
        DsRecord(r["keyTag"], r["alg"], r["digestType"], r["digest"].upper()): r for r in listed
    }


def change_ds(
    client: Client, name: str, add: Sequence[DsRecord], remove: Sequence[DsRecord]
) -> None:
    """Adds the records that are missing and removes those that are there, in one command."""
    if client.greeting and _DNSSEC not in client.greeting.service_ext_uris():
        raise SettingsRefused("DNSSEC is not offered.")
    has = ds_records_of(client.domain.info(name))
    added = [
        {"keyTag": r.key_tag, "alg": r.algorithm, "digestType": r.digest_type, "digest": r.digest}
        for r in add
        if r not in has
    ]
    blocks = {"add": added, "rem": [has[each] for each in remove if each in has]}
    if change := {block: {"dsData": records} for block, records in blocks.items() if records}:
        with raising(lambda reason, _: SettingsRefused(reason), UNACCEPTABLE):
            client.domain.update(name, sec_dns=change)
