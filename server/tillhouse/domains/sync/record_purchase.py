"""Recording that paid years were bought, or cannot be. Needs the customer's lock."""

from dataclasses import replace
from datetime import datetime

from tillhouse.domains.follow_billing import waiting_term
from tillhouse.domains.models import DomainState, DomainTerm, TermStatus
from tillhouse.domains.paid_years import (
    LockedDomain,
    credit_years,
    give_back_price_of_free_year,
    paid_years,
    years_of,
)
from tillhouse.domains.refusals import explain_refusals
from tillhouse.domains.registrar import Registration
from tillhouse.domains.sync.apply_settings import adopt_settings
from tillhouse.money import Price
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.cancellation.ending import end_now
from tillhouse.subscriptions.models import SubscriptionInvoice
from tillhouse.subscriptions.save import save_subscription
from tillhouse.subscriptions.secret_answers import delete_secret_answers


async def record_bought(
    shop: Shop, held: LockedDomain, term: DomainTerm, found: Registration
) -> None:
    """Records a purchase with the registry's expiry, and tells the customer."""
    domain, expires_at = held.domain, found.expires_at
    assert expires_at is not None
    await DomainTerm.filter(id=term.id).update(status=TermStatus.BOUGHT)
    if term.action != "register" and domain.state is not DomainState.REGISTERED:
        # It was transferred or imported, and its website and mail must go on working.
        adopt_settings(domain, found)
    domain.state, domain.expires_at, domain.drift = DomainState.REGISTERED, expires_at, None
    domain.deleted_at = None
    if term.is_first:
        domain.refused = domain.refusal_reason = ""
    await domain.save()
    await delete_secret_answers(held.subscription.public_id)
    if not await waiting_term(domain):
        await bill_until(shop, held, expires_at)
    await mail_about_subscription(
        shop,
        "domain_ready",
        held.customer,
        held.subscription,
        domain=domain.shown_name,
        is_renewal=not term.is_first,
        expires_at=expires_at.isoformat(),
        is_guest=held.customer.is_guest,
    )


async def bill_until(shop: Shop, held: LockedDomain, expires_at: datetime) -> None:
    """Makes the paid time end when the registry's does, so that renewals are counted from then."""
    subscription, billing = held.subscription, held.subscription.billing
    if subscription.is_over or billing.period.end == expires_at:
        return
    subscription.ends_at = subscription.ends_at and expires_at
    period = Period(min(billing.period.start, expires_at), expires_at)
    billing = replace(billing, period=period, starts_at=expires_at, billed_until=expires_at)
    await save_subscription(shop, held.customer, subscription, billing)
    links = SubscriptionInvoice.filter(subscription_id=subscription.id, period_end__gt=expires_at)
    await links.filter(period_start__lt=expires_at).update(period_end=expires_at)
    await links.update(period_start=None, period_end=None)


async def credit_lost_years(shop: Shop, held: LockedDomain, count: int) -> None:
    """Credits the last years that were bought, which the registry does not show any more."""
    bought = DomainTerm.filter(domain_id=held.domain.id, status=TermStatus.BOUGHT)
    for term in await bought.order_by("-id"):
        if count <= 0:
            return
        paid = await paid_years(shop, held.subscription, term)
        years = (await years_of(paid.link, paid.left))[: term.years - term.years_lost][-count:]
        await DomainTerm.filter(id=term.id).update(years_lost=term.years_lost + len(years))
        count -= len(years)
        await credit_years(
            shop, held, paid, Price.sum((y.left for y in years), paid.left.invoice.currency)
        )


async def follow_transfer_away(shop: Shop, held: LockedDomain, *, has_left: bool) -> None:
    """Sets a domain that has left its registrar to end with its paid time, or undoes that."""
    subscription = held.subscription
    if not subscription.is_over and has_left != (subscription.ends_at is not None):
        subscription.ends_at = subscription.billing.period.end if has_left else None
        await save_subscription(shop, held.customer, subscription, subscription.billing, "changed")
        if has_left and held.domain.transfer_away_at:
            await tell_of_leaving(shop, held)


async def tell_of_leaving(shop: Shop, held: LockedDomain) -> None:
    """Mails the customer that their domain has moved to another registrar."""
    name = held.domain.shown_name
    await mail_about_subscription(
        shop, "domain_left", held.customer, held.subscription, domain=name
    )


async def record_failed(
    shop: Shop, held: LockedDomain, term: DomainTerm, *, has_left: bool = False, reason: str = ""
) -> None:
    """Credits the years, and tells the customer. The domain ends with the time that it has."""
    customer, subscription, domain = held.customer, held.subscription, held.domain
    await DomainTerm.filter(id=term.id).update(status=TermStatus.CREDITED)
    if term.is_first:
        domain.state, domain.held_name = DomainState.FAILED, None
        domain.refused, domain.refusal_reason = reason[:64], ""
    await domain.save()
    if not term.is_first:
        await SubscriptionInvoice.filter(id=term.paid_by_id).update(
            period_start=None, period_end=None
        )
    if domain.expires_at and not subscription.is_over:
        if has_left:
            subscription.ends_at = domain.expires_at
        else:
            subscription.cancel_at = domain.expires_at
        await bill_until(shop, held, domain.expires_at)
    elif not subscription.is_over:
        await end_now(shop, customer, subscription)
    paid = await paid_years(shop, subscription, term)
    amount = paid.left.left(paid.left.positions_of(paid.link.item))
    await credit_years(shop, held, paid, amount)
    await give_back_price_of_free_year(shop, held, paid)
    await mail_about_subscription(
        shop,
        "domain_left" if has_left and domain.transfer_away_at else "domain_failed",
        customer,
        subscription,
        domain=domain.shown_name,
        action="premium" if term.is_first and term.cost else term.action,
        refusals=explain_refusals(reason),
        credit=str(amount) if amount.is_positive else None,
    )
