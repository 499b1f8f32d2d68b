"""The invoice of a period that has not begun. It holds only while that period's terms do."""

import hashlib
from datetime import datetime

import orjson

from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import InvoiceStatus
from tillhouse.invoicing.void_invoice import credit_and_void
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus


def digest_of_next_period(subscription: Subscription) -> str:
    """Changes with anything that would change the next period's invoice."""
    billing = subscription.billing
    plan, coupon = billing.coming_plan, billing.discount
    terms = [
        [(line.description, line.quantity, str(line.unit_price)) for line in plan.lines],
        [str(line.total) for line in billing.next_fees.lines],
        [plan.cycle.key, plan.includes_tax, coupon and coupon.code],
        [billing.period.end, billing.ends_at],
        [subscription.is_over, subscription.status is SubscriptionStatus.SUSPENDED],
    ]
    return hashlib.sha256(orjson.dumps(terms)).hexdigest()


async def link_invoiced_ahead(subscription: Subscription) -> SubscriptionInvoice | None:
    """The link to the next period's invoice, with that invoice, if it has one."""
    if not subscription.ahead_digest:
        return None
    billed = SubscriptionInvoice.filter(subscription_id=subscription.id, period_start__isnull=False)
    return await billed.order_by("-id").select_related("invoice").first()


async def withdraw_invoice(shop: Shop, customer: Customer, link: SubscriptionInvoice) -> None:
    """Voids it, and frees its period. What was paid becomes credit, for the next invoice."""
    await SubscriptionInvoice.filter(id=link.id).update(period_start=None, period_end=None)
    if link.invoice.status is not InvoiceStatus.VOID:
        await credit_and_void(shop, customer, link.invoice)


async def end_of_paid_time(subscription: Subscription) -> datetime:
    """When canceling ends it: with its running period, or with the next if that is paid."""
    link = await link_invoiced_ahead(subscription)
    if link and link.period_end and link.invoice.status is InvoiceStatus.PAID:
        return link.period_end
    return subscription.billing.period.end


def set_cancellation(subscription: Subscription, at: datetime | None) -> None:
    """Sets or clears its end. A next period that runs either way keeps its invoice."""
    subscription.cancel_at = at
    if subscription.ahead_digest and (at is None or at > subscription.billing.period.end):
        subscription.ahead_digest = digest_of_next_period(subscription)
