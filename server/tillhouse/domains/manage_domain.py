"""A domain's name servers, registrant, lock and auth code. For its verified owner or admins."""

import re
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import asdict, replace
from datetime import timedelta

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.domain_names import ascii_name, invalid_domain_name, read_domain_name
from tillhouse.core.encryption import decrypt_or_empty
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import CustomerDetails, check_details, missing_address_parts
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import is_verified_owner, require_verified_owner
from tillhouse.db.audit import record_change
from tillhouse.domains.follow_billing import schedule_call, waiting_term
from tillhouse.domains.models import Domain, DomainSettings, DomainState
from tillhouse.domains.paid_years import LockedDomain, lock_domain
from tillhouse.domains.registrar import Registrant
from tillhouse.domains.sold_domain import DOMAIN_KIND
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.models import Subscription

_LEAST_NAME_SERVERS, _MOST_NAME_SERVERS = 2, 13
_DNSSEC_WARNING_LASTS = timedelta(days=14)


def may_manage(caller: Caller, owner: Customer) -> bool:
    """Whether a caller may see and change a domain's settings."""
    return caller.is_admin or is_verified_owner(caller, owner)


def is_manageable(subscription: Subscription, domain: Domain) -> bool:
    """Whether the registrar has the domain for this subscription now."""
    has_left = subscription.ends_at is not None
    return domain.state is DomainState.REGISTERED and not (subscription.is_over or has_left)


def shown_transfer_code(shop: Shop, caller: Caller, owner: Customer, domain: Domain) -> str | None:
    """The auth code, once it has been fetched. Only the verified owner sees it."""
    if domain.sealed_code and is_verified_owner(caller, owner):
        return decrypt_or_empty(shop.keys.encryption, domain.sealed_code)
    return None


async def awaits_first_purchase(subscription: Subscription, domain: Domain) -> bool:
    """Whether it is paid for and not here yet. Only its registrant can be changed then."""
    term = await waiting_term(domain)
    return term is not None and term.is_first and not subscription.is_over


async def _lock_for_change(
    caller: Caller, found: Subscription, *, only_registrant: bool = False
) -> LockedDomain:
    caller.check_role(Permission.MANAGE_SERVICES)
    if not caller.is_admin:
        require_verified_owner(caller, await Customer.get(id=found.customer_id))
    if found.kind == DOMAIN_KIND:
        held = await lock_domain(found.id)
        if is_manageable(held.subscription, held.domain) or (
            only_registrant and await awaits_first_purchase(held.subscription, held.domain)
        ):
            return held
    message = translate("This is not a domain that can be changed now.")
    raise Refused.because("NO_DOMAIN", message, "subscription")


@asynccontextmanager
async def changing_domain(
    shop: Shop, caller: Caller, found: Subscription, *, only_registrant: bool = False
) -> AsyncIterator[Domain]:
    """Lets a caller who may do so change a domain, and then queues, mails and audits that."""
    async with in_transaction():
        held = await _lock_for_change(caller, found, only_registrant=only_registrant)
        domain = held.domain
        before = domain.settings, domain.wants_code
        yield domain
        if (domain.settings, domain.wants_code) == before:
            return
        if domain.settings != before[0]:
            domain.revision, domain.refused, domain.refusal_reason = domain.revision + 1, "", ""
        _follow_dnssec(shop, domain, before[0])
        await schedule_call(shop, domain)
        # Whoever takes over an account must not be able to move its domains away unseen.
        await mail_about_subscription(
            shop,
            "domain_changed",
            held.customer,
            held.subscription,
            domain=domain.shown_name,
            dnssec_warning=domain.has_dnssec_warning(shop.clock.now()),
        )
        old, new = (
            {"name_servers": s.name_servers, "locked": s.locked}
            | (asdict(s.records) if before[0].records != domain.settings.records else {})
            for s in (before[0], domain.settings)
        )
        new |= {"registrant_changed": before[0].registrant != domain.settings.registrant}
        await record_change(shop.clock, caller, "domain.change", domain.name, old, new)


def _follow_dnssec(shop: Shop, domain: Domain, before: DomainSettings) -> None:
    if domain.settings.records.ds != before.records.ds:
        domain.dnssec_warning_until = None
    elif set(domain.settings.name_servers) != set(before.name_servers):
        domain.dnssec_warning_until = shop.clock.now() + _DNSSEC_WARNING_LASTS


async def update_domain(
    shop: Shop,
    caller: Caller,
    found: Subscription,
    name_servers: Sequence[str] | None = None,
    registrant: Registrant | None = None,
    locked: bool | None = None,
) -> None:
    """Changes those of a domain's settings that are given."""
    only_registrant = name_servers is None and locked is None
    async with changing_domain(shop, caller, found, only_registrant=only_registrant) as domain:
        settings = domain.settings
        if name_servers is not None:
            settings = replace(settings, name_servers=_check_name_servers(name_servers))
        if registrant is not None:
            settings = replace(settings, registrant=_check_registrant(registrant))
        if locked is not None:
            settings = replace(settings, locked=locked)
            domain.sealed_code = None if locked else domain.sealed_code
        domain.put_settings(settings)


async def request_transfer_code(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Queues fetching the auth code, for a transfer to another registrar."""
    async with changing_domain(shop, caller, found) as domain:
        domain.wants_code, domain.sealed_code = True, None


async def reject_transfer(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Queues rejecting another registrar's request for the domain."""
    async with in_transaction():
        domain = (await _lock_for_change(caller, found)).domain
        if not domain.pending_transfer_at(shop.clock.now()):
            message = translate("No transfer of this domain is pending.")
            raise Refused.because("NO_TRANSFER", message, "subscription")
        domain.rejects_transfer = domain.has_news = True
        await schedule_call(shop, domain)
        await record_change(shop.clock, caller, "domain.reject_transfer", domain.name, None, None)


def read_host(typed: str, field: str) -> str:
    """A host's name in ASCII. Refuses anything else."""
    try:
        return ascii_name(read_domain_name(typed))
    except ValueError:
        raise invalid_domain_name(typed, field) from None


def _check_name_servers(typed: Sequence[str]) -> tuple[str, ...]:
    hosts: dict[str, None] = {}
    for text in filter(str.strip, typed):
        hosts[read_host(text, "nameServers")] = None
    if not _LEAST_NAME_SERVERS <= len(hosts) <= _MOST_NAME_SERVERS:
        message = translate(
            "Give from %(least)s to %(most)s name servers.",
            least=_LEAST_NAME_SERVERS,
            most=_MOST_NAME_SERVERS,
        )
        raise Refused.because("INVALID_VALUE", message, "nameServers")
    return tuple(hosts)


def _check_registrant(typed: Registrant) -> Registrant:
    given = asdict(typed)
    typed_phone = given.pop("phone").strip()
    details = check_details(CustomerDetails(**given))
    problems = missing_address_parts(details)
    if not details.country:
        message = translate("%(field)s is required.", field=translate("Country"))
        problems.append(Problem("REQUIRED", message, "country"))
    phone = re.fullmatch(r"(?:\+|00)([0-9]{1,3})[ .\-/(]+([0-9 .\-/()]{4,24})", typed_phone)
    digits = re.sub(r"^0\)|[^0-9]", "", phone[2]) if phone else ""
    if typed_phone and not 4 <= len(digits) <= 12:
        message = translate("Write the phone number like +49 30 123456.")
        problems.append(Problem("INVALID_VALUE", message, "phone"))
    if problems:
        raise Refused(*problems)
    tidy = {name: getattr(details, name) for name in given}
    return Registrant(**tidy, phone=f"+{phone[1]}.{digits}" if phone else "")
