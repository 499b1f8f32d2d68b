"""Cancelling, at the period's end or at once, and undoing it."""

from dataclasses import replace
from datetime import datetime

from tortoise.transactions import in_transaction

from tillhouse.callers import Caller
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import require_owned
from tillhouse.db.rows import load, select
from tillhouse.idempotency import Once
from tillhouse.invoicing.credit_notes import credit_lines
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.payments.record import void_invoice
from tillhouse.problems import Refused
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.advance import bill_until
from tillhouse.subscriptions.dunning import Charge, bill, send
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.plan import Billing
from tillhouse.subscriptions.renew import up_to_date
from tillhouse.subscriptions.store import context_of, save


async def cancel_subscription(
    shop: Shop,
    caller: Caller,
    subscription_id: str,
    *,
    immediately: bool = False,
    idempotency_key: str | None = None,
) -> Subscription:
    found = await require_owned(caller, Subscription, subscription_id, "subscription")
    once = Once(caller.scope, "cancelSubscription", idempotency_key, [subscription_id, immediately])

    async def cancel() -> str:
        if found.awaits_order:
            async with in_transaction():
                await _cancel_unpaid_order(shop, caller, found)
                await once.claim(subscription_id)
            return subscription_id
        charges: list[Charge] = []
        async with up_to_date(shop, caller, found, "cancel") as (customer, subscription):
            await once.claim(subscription_id)
            billing = subscription.billing
            if immediately or not billing.period.seconds:
                charges = await _end_now(shop, customer, subscription)
            elif subscription.cancel_at is None:
                subscription.cancel_at = billing.period.end
                await save(shop, customer, subscription, billing, "changed")
        await send(shop, charges)
        return subscription_id

    await once.run(cancel)
    return await load(Subscription, found.id)


async def undo_cancellation(shop: Shop, caller: Caller, subscription_id: str) -> Subscription:
    found = await require_owned(caller, Subscription, subscription_id, "subscription")
    async with up_to_date(shop, caller, found, "undo_cancellation") as (customer, subscription):
        if subscription.cancel_at:
            subscription.cancel_at = None
            await save(shop, customer, subscription, subscription.billing, "changed")
    return subscription


async def _cancel_unpaid_order(shop: Shop, caller: Caller, subscription: Subscription) -> None:
    link = await SubscriptionInvoice.get(subscription_id=subscription.id).select_related("invoice")
    if any(line["item"] != link.item for line in link.invoice.lines):
        message = "This is part of an unpaid order with other items. Cancel the order instead."
        raise Refused.because("ORDER_UNPAID", message, "subscription")
    await void_invoice(shop, caller, link.invoice)


async def _end_now(shop: Shop, customer: Customer, subscription: Subscription) -> list[Charge]:
    """Unused prepaid time is credited, and used postpaid time is billed."""
    now, billing = shop.clock.now(), subscription.billing
    used_until = min(now, billing.period.end)
    ended, bills = await bill_until(
        billing, used_until, now, context_of(shop, subscription, customer), subscription.public_id
    )
    subscription.status, subscription.cancel_at = SubscriptionStatus.CANCELED, now
    await save(
        shop, customer, subscription, replace(ended, next_plan=None, next_fees=()), "canceled"
    )
    await _credit_unused(shop, customer, subscription, billing, now)
    return [
        c
        for each in bills
        for c in await bill(shop, customer, subscription, each.totals, each.period)
    ]


async def _credit_unused(
    shop: Shop, customer: Customer, subscription: Subscription, billing: Billing, now: datetime
) -> None:
    timeline = billing.timeline(shop.registry)
    running = "subscription_id = $1 AND (period_end IS NULL OR period_end > $2) ORDER BY id"
    for link in await select(SubscriptionInvoice, running, subscription.id, now):
        invoice = await load(Invoice, link.invoice_id)
        lines = {
            index: line.period
            for index, line in enumerate(invoice.totals.lines)
            if line.item == link.item and line.period and line.period.end > now
        }
        if not lines or invoice.status is InvoiceStatus.VOID:
            continue
        period = next(iter(lines.values()))
        # What the used time would have cost stays, so `full_price` gives nothing back.
        whole, used = (
            timeline.fraction(period),
            timeline.fraction(Period(period.start, max(now, period.start))),
        )
        if whole > used:
            await credit_lines(shop, customer, invoice, lines, 1 - used / whole, "Unused time")
