"""Changing a domain's glue records and DS records. For its verified owner or admins."""

import re
from collections.abc import Sequence
from dataclasses import replace
from ipaddress import ip_address

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Problem, Refused, quoted
from tillhouse.core.wording.words import translate
from tillhouse.domains.dns_records import DnsRecords
from tillhouse.domains.manage_domain import changing_domain, read_host
from tillhouse.domains.models import Domain
from tillhouse.domains.registrar import DsRecord, KeepsDsRecords, KeepsGlueRecords
from tillhouse.domains.sync.requests import registrar_offers
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription

_MOST_HOSTS, _MOST_ADDRESSES, _MOST_DS_RECORDS = 13, 10, 8
# By digest type: SHA-1, SHA-256, GOST and SHA-384.
_DIGEST_LENGTHS = {1: 40, 2: 64, 3: 64, 4: 96}


async def set_glue_record(
    shop: Shop, caller: Caller, found: Subscription, host: str, addresses: Sequence[str]
) -> None:
    """Gives a name server under the domain itself its addresses, in place of any that it has."""
    async with changing_domain(shop, caller, found) as domain:
        records, name = _records_of(shop, domain, KeepsGlueRecords), read_host(host, "host")
        if not name.endswith(f".{domain.name}"):
            message = translate("Give a name like ns1.%(domain)s.", domain=domain.shown_name)
            raise Refused.because("INVALID_VALUE", message, "host")
        records = records.with_glue(name, _check_addresses(addresses))
        _check_count(len(records.glue), _MOST_HOSTS, "host")
        domain.put_settings(replace(domain.settings, records=records))


async def remove_glue_record(shop: Shop, caller: Caller, found: Subscription, host: str) -> None:
    """Removes a glue record that the domain no longer uses as a name server."""
    async with changing_domain(shop, caller, found) as domain:
        records, name = _records_of(shop, domain, KeepsGlueRecords), read_host(host, "host")
        if name in domain.settings.name_servers:
            message = translate(
                "%(host)s is one of its name servers. Change those first.", host=name
            )
            raise Refused.because("GLUE_IN_USE", message, "host")
        domain.put_settings(replace(domain.settings, records=records.with_glue(name, ())))


async def add_ds_record(shop: Shop, caller: Caller, found: Subscription, typed: DsRecord) -> None:
    """Adds a DS record, which turns DNSSEC on for the domain."""
    async with changing_domain(shop, caller, found) as domain:
        records = _records_of(shop, domain, KeepsDsRecords).with_ds([_check_ds(_tidy(typed))], [])
        _check_count(len(records.ds), _MOST_DS_RECORDS, "digest")
        domain.put_settings(replace(domain.settings, records=records))


async def remove_ds_record(
    shop: Shop, caller: Caller, found: Subscription, typed: DsRecord
) -> None:
    """Removes a DS record. Without any, DNSSEC is off."""
    async with changing_domain(shop, caller, found) as domain:
        records = _records_of(shop, domain, KeepsDsRecords)
        if _tidy(typed) not in records.ds:
            raise Refused.because("NOT_FOUND", translate("It has no such DS record."), "record")
        domain.put_settings(replace(domain.settings, records=records.with_ds([], [_tidy(typed)])))


def _records_of(shop: Shop, domain: Domain, feature: type) -> DnsRecords:
    if not registrar_offers(shop, domain.registrar, feature):
        message = translate("This domain's registrar does not offer that.")
        raise Refused.because("NOT_OFFERED", message, "subscription")
    return domain.settings.records


def _check_count(count: int, most: int, field: str) -> None:
    if count > most:
        message = translate("A domain can have at most %(most)s of these records.", most=most)
        raise Refused.because("TOO_MANY_RECORDS", message, field)


def _check_addresses(typed: Sequence[str]) -> tuple[str, ...]:
    addresses = set()
    for text in filter(None, map(str.strip, typed)):
        if (address := _read_address(text)) is None:
            message = translate("%(text)s is not a server's IP address.", text=quoted(text))
            raise Refused.because("INVALID_VALUE", message, "addresses")
        addresses.add(address)
    if not 1 <= len(addresses) <= _MOST_ADDRESSES:
        message = translate("Give from 1 to %(most)s IP addresses.", most=_MOST_ADDRESSES)
        raise Refused.because("INVALID_VALUE", message, "addresses")
    return tuple(sorted(addresses))


def _read_address(text: str) -> str | None:
    try:
        address = ip_address(text)
    except ValueError:
        return None
    is_local = address.is_loopback or address.is_link_local or address.is_reserved or "%" in text
    return None if is_local or address.is_unspecified or address.is_multicast else str(address)


def _tidy(typed: DsRecord) -> DsRecord:
    return replace(typed, digest="".join(typed.digest.split()).upper())


def _check_ds(record: DsRecord) -> DsRecord:
    problems = []
    for field, value, least, most in (
        ("keyTag", record.key_tag, 0, 65535),
        ("algorithm", record.algorithm, 1, 255),
        ("digestType", record.digest_type, 1, 255),
    ):
        if not least <= value <= most:
            message = translate("Give a number from %(least)s to %(most)s.", least=least, most=most)
            problems.append(Problem("INVALID_VALUE", message, field))
    length = _DIGEST_LENGTHS.get(record.digest_type, len(record.digest))
    if len(record.digest) != length or not re.fullmatch("([0-9A-F]{2}){16,64}", record.digest):
        message = translate(
            "This is not a digest of that type. Copy all of it from your DNS provider."
        )
        problems.append(Problem("INVALID_VALUE", message, "digest"))
    if problems:
        raise Refused(*problems)
    return record
