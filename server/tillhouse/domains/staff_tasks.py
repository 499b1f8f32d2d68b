"""What admins do with domains: a manual registrar's tasks, and whatever is stuck."""

import asyncio
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from tillhouse.core.callers import Caller
from tillhouse.core.encryption import encrypt
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.db.audit import record_change
from tillhouse.domains.follow_billing import schedule_call, waiting_term
from tillhouse.domains.models import Domain, DomainSettings, DomainTerm
from tillhouse.domains.paid_years import (
    LockedDomain,
    commit_to_buying,
    lock_domain,
    paid_years,
)
from tillhouse.domains.registrar import Registration
from tillhouse.domains.sold_domain import DOMAIN_KIND
from tillhouse.domains.sync.buy_years import Purchase, years_between
from tillhouse.domains.sync.record_purchase import (
    bill_until,
    credit_lost_years,
    record_bought,
    record_failed,
)
from tillhouse.domains.sync.requests import domain_order, kind_of
from tillhouse.domains.sync.sync_domain import transfer_code_of
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.schedules.interval import Interval
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription

_RECONCILE_SECONDS = 20
# Some registries let domains expire at the end of a month.
_USUAL_DIFFERENCE = timedelta(days=31)


async def task_of(shop: Shop, domain: Domain) -> str | None:
    """Describes a domain's task for staff, if any. Completing it must quote this text."""
    if not domain.awaits_staff:
        return None
    if term := await waiting_term(domain):
        paid = await paid_years(shop, await Subscription.get(id=domain.subscription_id), term)
        if paid.is_canceled:
            return "Decline it, since it has ended or its money has gone back"
        if not paid.may_be_bought:
            return "Wait, since its invoice is no longer paid"
        years = "1 year" if len(paid.kept) == 1 else f"{len(paid.kept)} years"
        return f"{term.action.capitalize()} it for {years}"
    if domain.is_behind:
        task = f"Set its name servers, registrant and lock (change {domain.revision})"
        return "; ".join([task, *_record_tasks(domain.settings)])
    return "Enter its transfer code"


def _record_tasks(settings: DomainSettings) -> list[str]:
    added, removed = settings.confirmed_records.changes_to(settings.records)
    return [
        *(f"set the glue of {each.host} to {', '.join(each.addresses)}" for each in added.glue),
        *(f"remove the glue of {each.host}" for each in removed.glue),
        *(f"add the DS record {each}" for each in added.ds),
        *(f"remove the DS record {each}" for each in removed.ds),
    ]


async def last_restore(domain: Domain) -> DomainTerm | None:
    """The latest term for which a restore was requested at the registry."""
    restores = DomainTerm.filter(domain_id=domain.id, restore_requested_at__isnull=False)
    return await restores.order_by("-id").first()


async def _lock(found: Subscription) -> LockedDomain:
    if found.kind != DOMAIN_KIND:
        raise Refused.because("NO_DOMAIN", "This is not a domain.", "subscription")
    return await lock_domain(found.id)


async def reveal_incoming_code(shop: Shop, caller: Caller, subscription: Subscription) -> str:
    """Shows the buyer's auth code for a manual transfer, and audits that it was read."""
    caller.check_role(Permission.MANAGE_SERVICES)
    if not await Domain.exists(subscription_id=subscription.id, awaits_staff=True):
        return ""
    await record_change(shop.clock, caller, "domain.read_code", subscription.public_id, None, None)
    return await transfer_code_of(shop, subscription)


async def complete_domain_task(
    shop: Shop,
    caller: Caller,
    found: Subscription,
    task: str,
    expires_at: datetime | None,
    code: str,
) -> None:
    """Records that a task is done. Without an expiry, its years are added to the last."""
    caller.check_role(Permission.MANAGE_SERVICES)
    async with money_transaction(shop):
        held = await _lock(found)
        domain = held.domain
        if task != await task_of(shop, domain):
            message = "This task is done, or has changed since you read it. Look at it again."
            raise Refused.because("CONFLICT", message, "task")
        if term := await waiting_term(domain):
            await _complete_purchase(shop, caller, held, term, expires_at)
        elif domain.is_behind:
            domain.confirmed_revision = domain.revision
            domain.put_settings(replace(domain.settings, confirmed_records=domain.settings.records))
        elif problems := text_problems(code, "code", "The transfer code", required=True):
            raise Refused(*problems)
        else:
            domain.wants_code, domain.sealed_code = (
                False,
                encrypt(shop.keys.encryption, code.strip()),
            )
        await schedule_call(shop, domain)
        await record_change(
            shop.clock, caller, "domain.complete", domain.name, None, {"task": task}
        )


async def _complete_purchase(
    shop: Shop, caller: Caller, held: LockedDomain, term: DomainTerm, expires_at: datetime | None
) -> None:
    domain, paid = held.domain, await paid_years(shop, held.subscription, term)
    if not paid.may_be_bought:
        message = "It has ended, or is no longer paid for. Decline it instead."
        raise Refused.because("NOT_PAID", message, "subscription")
    if await Domain.filter(held_name=domain.name).exclude(id=domain.id).exists():
        message = "Another order has got this name. Decline this one."
        raise Refused.because("DOMAIN_TAKEN", message, "subscription")
    since = domain.expires_at or shop.clock.now()
    if expires_at and expires_at <= since:
        raise Refused.because("INVALID_TIME", f"This must be after {since:%Y-%m-%d}.", "expiresAt")
    usual = Interval(term.years, "year").after(since, UTC)
    expires_at = expires_at or usual
    # Billing follows the expiry. Only a transfer brings years that were paid elsewhere.
    if term.action != "transfer" and abs(expires_at - usual) > _USUAL_DIFFERENCE:
        caller.check_role(Permission.MOVE_MONEY)
    await commit_to_buying(shop, held, term, paid)
    domain.held_name = domain.name
    await record_bought(shop, held, term, Registration(expires_at=expires_at))


async def decline_domain(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Gives up on paid years that cannot be bought: credits them, and tells the customer."""
    caller.check_role(Permission.MOVE_MONEY)
    if await _was_bought_after_all(shop, found):
        await retry_domain(shop, caller, found)
        message = "An earlier try has bought it, or the registry has yet to decide its restore."
        raise Refused.because("NOTHING_TO_DECLINE", message, "subscription")
    async with money_transaction(shop):
        held = await _lock(found)
        domain, term = held.domain, await waiting_term(held.domain)
        if term is None or _is_busy(shop, domain):
            message = "No paid years are waiting, or a call about them is under way."
            raise Refused.because("NOTHING_TO_DECLINE", message, "subscription")
        domain.tries, domain.error, domain.due_at, domain.awaits_staff = 0, "", None, False
        if not term.is_first:
            domain.due_at = shop.clock.real_now()
        await record_failed(shop, held, term)
        await record_change(shop.clock, caller, "domain.decline", domain.name, None, None)


async def _was_bought_after_all(shop: Shop, found: Subscription) -> bool:
    """Reconciles an attempt that got no answer. False if the registrar still gives none."""
    domain = await Domain.get_or_none(subscription_id=found.id)
    term = await waiting_term(domain) if domain else None
    if domain is None or term is None or not term.was_sent:
        return False
    with suppress(Exception):
        async with asyncio.timeout(_RECONCILE_SECONDS):
            order = domain_order(shop, domain, found)
            purchase = Purchase(kind_of(shop, domain.registrar), order, term)
            registration = await purchase.reconcile(domain.expires_at)
            return bool(registration and (registration.expires_at or term.is_restore))
    return False


async def retry_domain(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Runs a domain's next registrar call now: a retry, or the daily check.

    For a domain that has no call left, it dismisses the alert.
    """
    caller.check_role(Permission.MANAGE_SERVICES)
    async with money_transaction(shop):
        domain = (await _lock(found)).domain
        if domain.due_at or domain.awaits_staff:
            await schedule_call(shop, domain)
        else:
            await Domain.filter(id=domain.id).update(tries=0)


async def approve_domain_cost(shop: Shop, caller: Caller, found: Subscription, amount: str) -> None:
    """Lets one purchase that is above its ceiling be made, or a restore be paid for again.

    The `amount` is the quoted cost that the caller has seen. It is empty if there is none.
    """
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        domain = (await _lock(found)).domain
        term = await waiting_term(domain)
        if term is None or not term.awaits_approval or _is_busy(shop, domain):
            message = "No purchase waits for approval, or a call about it is under way."
            raise Refused.because("NOTHING_TO_APPROVE", message, "subscription")
        if amount != (f"{term.cost.amount:f}" if term.cost else ""):
            message = "This is not the cost that the registry quotes now. Look at it again."
            raise Refused.because("CONFLICT", message, "amount")
        term.awaits_approval = False
        if not term.cost:
            term.restore_requested_at = term.restore_reported_at = None
        await term.save()
        await schedule_call(shop, domain)
        after = {"cost": term.quoted_cost}
        await record_change(shop.clock, caller, "domain.approve_cost", domain.name, None, after)


def _is_busy(shop: Shop, domain: Domain) -> bool:
    return bool(domain.leased_until and domain.leased_until > shop.clock.real_now())


async def accept_registrys_expiry(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Adopts the expiry that the daily check found, and credits any years that are lost."""
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        held = await _lock(found)
        domain = held.domain
        if not (domain.drift and domain.seen_expiry) or await waiting_term(domain):
            message = "The registry has not been seen to have another expiry."
            raise Refused.because("NO_DRIFT", message, "subscription")
        before, after = (
            {"expires_at": str(domain.expires_at)},
            {"expires_at": str(domain.seen_expiry)},
        )
        lost = years_between(domain.seen_expiry, domain.expires_at or domain.seen_expiry)
        await credit_lost_years(shop, held, lost)
        domain.expires_at, domain.drift = domain.seen_expiry, None
        await domain.save()
        await bill_until(shop, held, domain.seen_expiry)
        await record_change(shop.clock, caller, "domain.expiry", domain.name, before, after)
