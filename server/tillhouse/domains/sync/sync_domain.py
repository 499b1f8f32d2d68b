"""The background job for a domain: buying years, updating it, or the daily check.

Like a payment: the intent is committed, the registrar is called with no transaction open, and the
outcome is recorded.
"""

from dataclasses import dataclass, field
from datetime import timedelta
from fractions import Fraction
from functools import partial

from tillhouse.core.encryption import decrypt
from tillhouse.db.sql import next_number
from tillhouse.domains.follow_billing import (
    is_manual,
    schedule_call,
    waiting_term,
    withdraw_unpaid_renewal,
)
from tillhouse.domains.models import Domain, DomainSetting, DomainState, DomainTerm
from tillhouse.domains.paid_years import (
    LockedDomain,
    commit_to_buying,
    give_back_price_of_free_year,
    lock_domain,
    paid_years,
)
from tillhouse.domains.prices import TRANSFER_CODE
from tillhouse.domains.registrar import (
    CostTooHigh,
    DomainRefused,
    Registration,
    SettingsRefused,
)
from tillhouse.domains.sync.apply_settings import (
    Applied,
    apply_changes,
    confirm_records,
    record_changes,
    send_rejection,
    tell_of_refusals,
)
from tillhouse.domains.sync.buy_years import DomainNotInAccount, Purchase, years_between
from tillhouse.domains.sync.read_messages import start_reading
from tillhouse.domains.sync.record_purchase import (
    follow_transfer_away,
    record_bought,
    record_failed,
)
from tillhouse.domains.sync.requests import access_to, domain_order, kind_of
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.money import Price
from tillhouse.provisioning.leases import (
    describe_failure,
    is_due,
    make_due,
    note_failure,
    record_outcome,
    take_lease,
    under_lease,
)
from tillhouse.provisioning.models import FAILING_FROM
from tillhouse.provisioning.provisioner import ServerError
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import SecretAnswer, Subscription, SubscriptionStatus

_CHECK_EVERY, _CHECK_WHILE_PENDING = timedelta(days=1), timedelta(hours=1)
# A registry that renews names by itself does so within this time of their expiry.
_WATCHED_AFTER_EXPIRY = timedelta(days=45)
_SAME_EXPIRY, _RESTORED_WITHIN = timedelta(days=2), timedelta(days=7)
_MOVES_WITHIN = timedelta(days=2)
_HAS_LEFT = "The registrar no longer has it, so it is not renewed."


@dataclass(frozen=True, slots=True)
class _Call:
    domain: Domain
    subscription: Subscription
    term: DomainTerm | None
    code: str
    is_given_up: bool
    """Nobody will renew it at the usual price any more."""
    only_reconciles: bool = False
    """Its term is no longer fully paid, but an earlier attempt may have bought it."""


@dataclass(frozen=True, slots=True)
class _Answer:
    found: Registration | None
    applied: Applied = field(default_factory=Applied)
    refusal: ServerError | None = None
    """Why the years were not bought, in a call that then went on to the settings."""


async def sync_domain(shop: Shop, domain_id: int) -> None:
    """Makes the registrar call that is due for a domain, and records its outcome."""
    if call := await _begin(shop, await Domain.get(id=domain_id)):
        await start_reading(shop, call.domain.registrar)
        making = under_lease(shop, call.domain, _make_call(shop, call))
        await record_outcome(making, partial(_record, shop, call))


async def transfer_code_of(shop: Shop, subscription: Subscription) -> str:
    """The auth code that the buyer gave for an incoming transfer, while that is pending."""
    kept = await SecretAnswer.get_or_none(holder=subscription.public_id, option=TRANSFER_CODE)
    return decrypt(shop.keys.encryption, kept.sealed) if kept else ""


async def _begin(shop: Shop, found: Domain) -> _Call | None:
    async with money_transaction(shop):
        held = await lock_domain(found.subscription_id)
        domain, subscription = held.domain, held.subscription
        if not is_due(shop, domain):
            return None
        term = await waiting_term(domain)
        if is_manual(shop, domain):
            await schedule_call(shop, domain)
            return None
        only_reconciles = False
        if term and term.was_sent:
            paid = await paid_years(shop, subscription, term)
            only_reconciles = not paid.may_be_bought or len(paid.kept) < term.years
        elif term and not await _may_buy(shop, held, term):
            return None
        take_lease(shop, domain)
        domain.has_news = False
        domain.rejects_transfer &= bool(domain.pending_transfer_at(shop.clock.now()))
        await domain.save()
        is_given_up = subscription.is_over or subscription.status is SubscriptionStatus.SUSPENDED
        code = await transfer_code_of(shop, subscription)
        return _Call(domain, subscription, term, code, is_given_up, only_reconciles)


async def _may_buy(shop: Shop, held: LockedDomain, term: DomainTerm) -> bool:
    """Claims the domain for this order. If it cannot, it credits or postpones the term."""
    domain = held.domain
    if not domain.held_name:
        await next_number("domain_claim")  # Its lock has two customers' orders claim in turn.
    other = await Domain.exclude(id=domain.id).get_or_none(held_name=domain.name)
    paid = await paid_years(shop, held.subscription, term)
    if paid.is_canceled or (other and other.state is DomainState.REGISTERED):
        domain.tries, domain.error = 0, ""
        domain.due_at = None if term.is_first else domain.due_at
        await record_failed(shop, held, term)
    elif other:
        note_failure(shop, domain, "Another order is getting this name.")
        await domain.save()
    elif paid.may_be_bought:
        await commit_to_buying(shop, held, term, paid)
        domain.held_name = domain.name
        return True
    elif not await withdraw_unpaid_renewal(shop, held, term):
        domain.held_name = None if term.is_first else domain.held_name
        note_failure(shop, domain, "Its invoice is owed again, or a refund of it is pending.")
        await domain.save()
    return False


async def _make_call(shop: Shop, call: _Call) -> _Answer:
    domain, term = call.domain, call.term
    registrar = kind_of(shop, domain.registrar)
    order = domain_order(shop, domain, call.subscription, term)
    if domain.rejects_transfer:
        # First, since a pending transfer forbids every renewal and change.
        await send_rejection(registrar, order, domain)
    if term and call.only_reconciles:
        return _Answer(await Purchase(registrar, order, term).reconcile(domain.expires_at))
    if term and term.is_first:
        was_pending = domain.state is DomainState.TRANSFERRING
        purchase = Purchase(registrar, order, term)
        return _Answer(await purchase.register_or_transfer(call.code, was_pending=was_pending))
    if term:
        try:
            return _Answer(await Purchase(registrar, order, term).extend(domain, shop.clock.now()))
        except ServerError as refusal:
            # Its owner must be able to move a domain that we cannot renew.
            if isinstance(refusal, DomainNotInAccount) or not (
                domain.is_behind or domain.wants_code
            ):
                raise
            applied = await apply_changes(registrar, order, domain)
            return _Answer(await registrar.look_up(order), applied, refusal)
    applied = await apply_changes(registrar, order, domain)
    found = await registrar.look_up(order)
    if call.is_given_up and await _was_renewed_unpaid(shop, domain, found):
        await Domain.filter(id=domain.id).update(deleted_at=shop.clock.now())
        await registrar.release(order)
    return _Answer(found, applied)


async def _was_renewed_unpaid(shop: Shop, domain: Domain, found: Registration | None) -> bool:
    """Whether the registry has auto-renewed it, which is refunded if we delete it in time."""
    if not (found and found.expires_at and domain.expires_at) or found.needs_restoring:
        return False
    is_expired = domain.expires_at <= shop.clock.now()
    # It may have been sold again, or imported under another subscription.
    is_anothers = await Domain.filter(held_name=domain.name).exclude(id=domain.id).exists()
    return (
        is_expired and not is_anothers and years_between(domain.expires_at, found.expires_at) == 1
    )


async def _record(shop: Shop, call: _Call, outcome: _Answer | Exception) -> None:
    async with money_transaction(shop):
        held = await lock_domain(call.domain.subscription_id)
        domain, term = held.domain, call.term
        if domain.calls != call.domain.calls:
            return
        if isinstance(outcome, Exception):
            await _record_error(shop, call, held, outcome)
            return
        if outcome.refusal:
            await record_changes(
                shop,
                held,
                call.domain,
                outcome.applied,
                outcome.found,
                is_given_up=call.is_given_up,
            )
            await _record_error(shop, call, held, outcome.refusal)
            return
        tries = domain.tries
        domain.leased_until, domain.tries, domain.error = None, 0, ""
        found, wait = outcome.found, _CHECK_EVERY
        if term and found and found.expires_at:
            if term.is_first or term.is_restore or domain.deleted_at:
                # Only now can it be locked, and after a transfer be given its registrant.
                # Deleting it has dropped some of its settings.
                domain.revision += 1
                confirm_records(domain, call.domain.settings, found)
            await record_bought(shop, held, term, found)
        elif term and call.only_reconciles and found is None:
            # No earlier try has bought it, so it is decided like one that was never tried.
            term.was_sent = False
            await term.save(update_fields=["was_sent"])
            paid = await paid_years(shop, held.subscription, term)
            await give_back_price_of_free_year(shop, held, paid)
            if not await _may_buy(shop, held, term):
                return
        elif term:
            wait = _CHECK_WHILE_PENDING
            await DomainTerm.filter(id=term.id).update(awaits_approval=False)
            if term.action == "transfer":
                domain.state = DomainState.TRANSFERRING
            if (since := term.restore_requested_at) and since + _RESTORED_WITHIN < shop.clock.now():
                domain.drift = f"Its restore has been pending since {since:%Y-%m-%d}."
        else:
            await record_changes(
                shop, held, call.domain, outcome.applied, found, is_given_up=call.is_given_up
            )
            _record_daily_check(shop, call, domain, found)
            if not await waiting_term(domain):
                await follow_transfer_away(shop, held, has_left=found is None)
            if found and (failure := outcome.applied.failure or outcome.applied.code_failure):
                domain.tries = tries
                await _record_error(shop, call, held, failure)
                return
        domain.due_at = shop.clock.real_now() + wait
        has_more = domain.is_behind or domain.wants_code or await waiting_term(domain)
        if (has_more and wait is _CHECK_EVERY) or domain.has_news:
            await schedule_call(shop, domain)
            return
        if held.subscription.is_over and not term and (not found or is_long_expired(shop, domain)):
            domain.due_at = None
        await domain.save()


async def _record_error(shop: Shop, call: _Call, held: LockedDomain, error: Exception) -> None:
    domain, term = held.domain, call.term
    hidden = [access_to(shop, domain.registrar).token, call.code]
    note_failure(shop, domain, describe_failure(error, hidden))
    if term and term.is_first and isinstance(error, DomainRefused):
        domain.tries, domain.due_at = 0, None
        await record_failed(shop, held, term, reason=error.reason)
    elif term and isinstance(error, DomainNotInAccount) and domain.state is DomainState.REGISTERED:
        domain.tries, domain.drift = 0, _HAS_LEFT
        await record_failed(shop, held, term, has_left=True)
    elif term and not term.was_sent:
        paid = await paid_years(shop, held.subscription, term)
        await give_back_price_of_free_year(shop, held, paid)
    is_address = isinstance(error, SettingsRefused) and DomainSetting.REGISTRANT in error.settings
    if term and term.is_first and is_address:
        if domain.revision == call.domain.revision:
            # Only a correction helps, and that is tried at once.
            domain.due_at = shop.clock.real_now() + _CHECK_EVERY
            domain.tries = max(domain.tries, FAILING_FROM)
            await tell_of_refusals(shop, held, {DomainSetting.REGISTRANT: str(error)})
    elif isinstance(error, CostTooHigh):
        domain.tries = max(domain.tries, FAILING_FROM)
        if term and not isinstance(error, DomainRefused):
            await _hold_for_approval(shop, held, term, error.cost)
    await domain.save()


async def _hold_for_approval(
    shop: Shop, held: LockedDomain, term: DomainTerm, cost: Price | None
) -> None:
    """Has a purchase wait for staff, unless it is a renewal whose payment covers its cost."""
    years = await paid_years(shop, held.subscription, term)
    total, tax = years.link.invoice.total, years.link.invoice.tax
    paid = [each.left.portion(Fraction(total - tax, total or 1)) for each in years.kept]
    is_new = cost and paid and cost != term.cost
    is_covered = is_new and all(cost and cost.currency == p.currency and cost <= p for p in paid)
    is_approved = bool(is_covered and term.action == "renew" and not term.is_restore)
    await DomainTerm.filter(id=term.id).update(
        awaits_approval=not is_approved, quoted_cost=str(cost or "")
    )
    if is_approved:
        held.domain.tries, held.domain.error = 0, ""
        make_due(shop, held.domain)


def is_long_expired(shop: Shop, domain: Domain) -> bool:
    """Whether the time has passed in which its registry could auto-renew it."""
    return not domain.expires_at or domain.expires_at + _WATCHED_AFTER_EXPIRY < shop.clock.now()


def _record_daily_check(
    shop: Shop, call: _Call, domain: Domain, found: Registration | None
) -> None:
    now = shop.clock.now()
    domain.drift, domain.seen_expiry = None, found.expires_at if found else None
    if found and (domain.transfer_away_at or now) + _MOVES_WITHIN < now:
        domain.transfer_away_at = None  # It has stayed.
    if call.is_given_up or not domain.expires_at or domain.expires_at <= now:
        return
    if found is None:
        domain.drift = _HAS_LEFT
    elif found.needs_restoring:
        domain.drift, domain.seen_expiry = "The registry is deleting it.", None
    elif found.expires_at and abs(found.expires_at - domain.expires_at) > _SAME_EXPIRY:
        domain.drift = f"The registry says that it expires on {found.expires_at:%Y-%m-%d}."
