"""Bringing a canceled subscription back."""

from dataclasses import replace
from datetime import datetime

from tortoise.expressions import Q
from tortoise.transactions import in_transaction

from tillhouse.catalog.entries.product import Product
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.invoicing.models import CreditNote, InvoiceStatus
from tillhouse.pricing.stock import claim_stock
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.renew import renew
from tillhouse.subscriptions.save import save_subscription


async def reinstate_subscription(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Has it go on at its old prices. The time in between is free, and the rest is due."""
    caller.check_role(Permission.MOVE_MONEY)
    async with in_transaction():
        customer, subscription = await lock_owner(Subscription, found.id)
        billing, now = subscription.billing, shop.clock.now()
        if reason := await _why_not(subscription, now):
            raise Refused.because("NOT_REINSTATABLE", reason, "subscription")
        if isinstance(
            product := shop.catalog.snapshot.entry("products", subscription.product), Product
        ):
            await claim_stock([(product, subscription.quantity, "subscription")])
        on_trial = billing.plan.schedule.trial and now < billing.starts_at
        has_time_left = now < billing.period.end <= billing.billed_until
        if not on_trial and (not has_time_left or await _free_credited_time(subscription)):
            billing = replace(billing, period=Period(now, now), billed_until=now, coverage=())
        subscription.status = SubscriptionStatus.TRIAL if on_trial else SubscriptionStatus.ACTIVE
        subscription.cancel_at, subscription.held = None, False
        await save_subscription(shop, customer, subscription, billing, "resumed")
        ends_at = subscription.ends_at and subscription.ends_at.isoformat()
        await mail_about_subscription(shop, "resumed", customer, subscription, ends_at=ends_at)
        await record_change(
            shop.clock, caller, "subscription.reinstate", found.public_id, None, None
        )
    await renew(shop, found.id)


async def _why_not(subscription: Subscription, now: datetime) -> str | None:
    links = SubscriptionInvoice.filter(subscription_id=subscription.id)
    if subscription.status is not SubscriptionStatus.CANCELED:
        return "Only a canceled subscription can be reinstated."
    if subscription.billing.plan.domain:
        return "If the registrar still has this domain, move it in as a new subscription."
    if subscription.ends_at and subscription.ends_at <= now:
        return "Its agreed end has passed."
    if await links.filter(invoice__for_order=True, invoice__status=InvoiceStatus.VOID).exists():
        return "Its order is void. Reinstate that, or place a new one."
    if await links.filter(invoice__status=InvoiceStatus.OPEN).exists():
        return "One of its invoices is unpaid. Record its payment, or void it, first."
    return None


async def _free_credited_time(subscription: Subscription) -> bool:
    """Lets the time that ending credited be billed again. False if it credited none."""
    ended_at = subscription.cancel_at
    assert ended_at is not None, "a canceled subscription has its time"
    links = SubscriptionInvoice.filter(subscription_id=subscription.id)
    billing_time = Q(period_end__gt=ended_at) | ~Q(invoice__status=InvoiceStatus.VOID)
    invoices = await links.filter(billing_time).values_list("invoice_id", flat=True)
    is_credited = await CreditNote.exists(invoice_id__in=invoices, issued_at__gte=ended_at)
    if is_credited:
        # No earlier invoice, that of a change included, pays for any time from then on.
        await links.filter(period_start__gte=ended_at).update(period_start=None)
        await links.filter(Q(period_end=None) | Q(period_end__gt=ended_at)).update(
            period_end=ended_at
        )
    return is_credited
