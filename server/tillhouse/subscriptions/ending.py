"""Ending a subscription at once, at someone's wish or as dunning's final action."""

from dataclasses import dataclass, replace

from tillhouse.customers.models import Customer
from tillhouse.db.rows import load, select
from tillhouse.invoicing.credit_notes import credit_lines, creditable
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.settle import spend_credit
from tillhouse.money import Price
from tillhouse.payments.charging import pending_payment
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.advance import Bill, bill_until
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.plan import Billing
from tillhouse.subscriptions.store import context_of, save


@dataclass(frozen=True, slots=True)
class Unused:
    invoice: Invoice
    lines: list[int]
    amount: Price


@dataclass(frozen=True, slots=True)
class Settlement:
    """What ending now would credit for unused prepaid time, and bill for used postpaid time."""

    billing: Billing
    unused: list[Unused]
    bills: list[Bill]

    @property
    def credit(self) -> Price:
        return Price.sum((each.amount for each in self.unused), self.billing.plan.currency)

    @property
    def charge(self) -> Price:
        return Price.sum((each.totals.total for each in self.bills), self.billing.plan.currency)


async def settlement(shop: Shop, customer: Customer, subscription: Subscription) -> Settlement:
    billing, context = subscription.billing, context_of(shop, subscription, customer)
    # What set one aside would fail again, so it ends with nothing settled.
    if subscription.fault or subscription.awaits_order or subscription.is_over:
        return Settlement(billing, [], [])
    now, timeline, unused = context.at, billing.timeline(shop.registry), []
    running = "subscription_id = $1 AND (period_end IS NULL OR period_end > $2) ORDER BY id"
    for link in await select(SubscriptionInvoice, running, subscription.id, now):
        invoice = await load(Invoice, link.invoice_id)
        lines = {
            index: line.period
            for index, line in enumerate(invoice.totals.lines)
            if line.item == link.item and line.period and line.period.end > now
        }
        if lines and invoice.status is not InvoiceStatus.VOID:
            period = next(iter(lines.values()))
            # What the used time would have cost stays, so `full_price` gives nothing back.
            whole = timeline.fraction(period)
            used = timeline.fraction(Period(period.start, max(now, period.start)))
            if (
                whole > used
                and (amount := await creditable(invoice, lines, 1 - used / whole)).is_positive
            ):
                unused.append(Unused(invoice, list(lines), amount))
    ended, bills = await bill_until(
        billing, min(now, billing.period.end), now, context, subscription.public_id
    )
    return Settlement(replace(ended, next_plan=None, next_fees=()), unused, bills)


async def end_now(shop: Shop, customer: Customer, subscription: Subscription) -> Settlement:
    """Issues the credit. The caller issues the bills."""
    settled = await settlement(shop, customer, subscription)
    subscription.status, subscription.cancel_at = SubscriptionStatus.CANCELED, shop.clock.now()
    subscription.fault = None
    await save(shop, customer, subscription, settled.billing, "canceled")
    for each in settled.unused:
        await credit_lines(shop, each.invoice, each.lines, each.amount, "Unused time")
        if not await pending_payment(each.invoice):
            await spend_credit(shop, customer, each.invoice)
    return settled
