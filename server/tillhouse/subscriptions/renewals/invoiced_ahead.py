"""Invoices issued before their period begins. One is voided if that period's terms change."""

import hashlib

import orjson

from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import InvoiceStatus
from tillhouse.invoicing.void_invoice import credit_and_void
from tillhouse.shop import Shop
from tillhouse.subscriptions.entitlements import link_invoiced_ahead, paid_until
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus

OUTDATED = "outdated"
"""A digest that no terms have, so that saving withdraws the next period's invoice."""


def digest_of_next_period(subscription: Subscription) -> str:
    """A hash of everything that the next period's invoice depends on."""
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


async def withdraw_invoice(shop: Shop, customer: Customer, link: SubscriptionInvoice) -> None:
    """Voids an invoice so that its period can be invoiced again. Payments become credit."""
    await SubscriptionInvoice.filter(id=link.id).update(period_start=None, period_end=None)
    if link.invoice.status is not InvoiceStatus.VOID:
        await credit_and_void(shop, customer, link.invoice)


async def recheck_invoice_ahead(subscription: Subscription) -> SubscriptionInvoice | None:
    """Recalculates a cancellation's date, without saving. Returns any invoice to withdraw.

    The next period keeps its invoice while its terms are unchanged. After a cancellation, that
    invoice must also be paid and not refunded, and the subscription then ends with that period.
    """
    holds = subscription.ahead_digest and (
        subscription.ahead_digest == digest_of_next_period(subscription)
    )
    if subscription.cancel_at and not subscription.is_over:
        running_ends_at = subscription.billing.period.end
        subscription.cancel_at = await paid_until(subscription) if holds else running_ends_at
        holds = subscription.cancel_at > running_ends_at
    if holds or not subscription.ahead_digest:
        return None
    outdated, subscription.ahead_digest = await link_invoiced_ahead(subscription), None
    return outdated


async def set_canceling(subscription: Subscription, *, canceling: bool) -> None:
    """Sets or clears cancellation at the end of the paid time, keeping any invoice issued ahead."""
    subscription.cancel_at = await paid_until(subscription) if canceling else None
    if subscription.ahead_digest:
        subscription.ahead_digest = digest_of_next_period(subscription)
