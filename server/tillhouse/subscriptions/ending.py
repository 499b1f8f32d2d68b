"""Ending a subscription at once, at someone's wish or as dunning's final action."""

from dataclasses import dataclass

from tillhouse.customers.models import Customer
from tillhouse.db.rows import load
from tillhouse.invoicing.credit_notes import credit_invoice
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.settle import spend_credit
from tillhouse.money import Price
from tillhouse.payments.charging import pending_payment
from tillhouse.shop import Shop
from tillhouse.subscriptions.advance import Bill, bill_until
from tillhouse.subscriptions.invoices import void_unpaid_change
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.plan import Billing, without_waiting_change
from tillhouse.subscriptions.store import context_of, save
from tillhouse.subscriptions.unused_time import (
    UnusedTime,
    coverage_of,
    left_after_use,
    value_unused,
)


@dataclass(frozen=True, slots=True)
class Settlement:
    """What ending now would credit for unused prepaid time, and bill for used postpaid time."""

    billing: Billing
    unused: list[UnusedTime]
    bills: list[Bill]

    @property
    def credit(self) -> Price:
        return Price.sum((each.amount() for each in self.unused), self.billing.plan.currency)

    @property
    def off_unpaid(self) -> Price:
        """The part of `credit` that only lowers invoices which are still unpaid."""
        parts = (
            min(each.amount(), each.left.invoice.price(each.left.invoice.owed))
            for each in self.unused
        )
        return Price.sum(parts, self.billing.plan.currency)

    @property
    def charge(self) -> Price:
        return Price.sum((each.totals.total for each in self.bills), self.billing.plan.currency)


async def settlement(shop: Shop, customer: Customer, subscription: Subscription) -> Settlement:
    """Works out what ending now would do, storing nothing."""
    billing, context = subscription.billing, context_of(shop, subscription, customer)
    # What set one aside would fail again, so it ends with nothing settled.
    if subscription.fault or subscription.awaits_order or subscription.is_over:
        return Settlement(without_waiting_change(billing), [], [])
    now = context.at
    covering = await coverage_of(subscription, now)
    unused = value_unused(covering, now, left_after_use(billing.timeline(shop.registry), now))
    ended, bills = await bill_until(
        billing, min(now, billing.period.end), now, context, subscription.public_id
    )
    return Settlement(without_waiting_change(ended), unused, bills)


async def end_now(shop: Shop, customer: Customer, subscription: Subscription) -> Settlement:
    """Ends it and credits its unused time. The caller issues the bills."""
    before, settled = subscription.billing, await settlement(shop, customer, subscription)
    subscription.status, subscription.cancel_at = SubscriptionStatus.CANCELED, shop.clock.now()
    subscription.fault = None
    await save(shop, customer, subscription, settled.billing, "canceled")
    await void_unpaid_change(shop, customer, before)
    for each in settled.unused:
        invoice = await load(Invoice, each.coverage.invoice_id)
        await credit_invoice(shop, customer, invoice, each.credit_lines(), "Unused time")
    for each in settled.unused:
        invoice = await load(Invoice, each.coverage.invoice_id)
        if invoice.owed and not await pending_payment(invoice):
            await spend_credit(shop, customer, invoice)
    return settled
