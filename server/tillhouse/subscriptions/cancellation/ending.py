"""Ending a subscription immediately, on request or as dunning's final action."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.invoicing.announce import mail_invoice
from tillhouse.invoicing.balances import spend_credit
from tillhouse.invoicing.credit_notes import credit_invoice
from tillhouse.invoicing.models import Invoice
from tillhouse.money import Price
from tillhouse.payments.refunds.book_refund import keep_credited
from tillhouse.shop import Shop
from tillhouse.subscriptions.entitlements import billed_periods_from, link_invoiced_ahead
from tillhouse.subscriptions.invoices import invoice_subscription, void_unpaid_change
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.renewals.advance import DraftInvoice, draft_invoice_until
from tillhouse.subscriptions.save import save_subscription, subscription_context
from tillhouse.subscriptions.state.billing import BillingState, without_pending_change
from tillhouse.subscriptions.state.discounts import remaining_discount
from tillhouse.subscriptions.unused_time import (
    UnusedTime,
    unused_share_on_cancel,
    value_unused,
)


@dataclass(frozen=True, slots=True)
class Ending:
    """What ending now would credit for unused prepaid time, and bill for used postpaid time."""

    billing: BillingState
    unused: list[UnusedTime]
    drafts: list[DraftInvoice]
    paid_ahead: int = 0
    """What has been paid for the next period, in minor units."""

    @property
    def credit(self) -> Price:
        """What the unused prepaid time is worth."""
        ahead = Price.from_minor(self.paid_ahead, self.billing.plan.currency)
        return Price.sum((each.amount() for each in self.unused), ahead.currency) + ahead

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
        """What the used postpaid time costs."""
        return Price.sum((each.totals.total for each in self.drafts), self.billing.plan.currency)


async def unused_time_at(shop: Shop, subscription: Subscription, at: datetime) -> list[UnusedTime]:
    """The time that ending at this instant leaves unused, less refunds and credits."""
    if not shop.registry.product_kinds[subscription.kind].is_prorated:
        return []
    unused_share = unused_share_on_cancel(subscription.billing.timeline(shop.registry), at)
    return value_unused(await billed_periods_from(subscription, at), at, unused_share)


async def credit_unused_time(shop: Shop, customer: Customer, unused: Sequence[UnusedTime]) -> None:
    """Issues a credit note for each invoice's unused time."""
    await keep_credited(each.coverage.invoice_id for each in unused)
    for each in unused:
        invoice = await Invoice.get(id=each.coverage.invoice_id)
        await credit_invoice(
            shop, customer, invoice, each.credit_lines(), translatable("Unused time")
        )


async def preview_ending(shop: Shop, customer: Customer, subscription: Subscription) -> Ending:
    """Works out what ending now would do, storing nothing."""
    billing, context = subscription.billing, subscription_context(shop, subscription, customer)
    # The error that put one on hold would recur, so it ends with nothing credited or billed.
    if subscription.fault or subscription.awaits_order or subscription.is_over:
        return Ending(without_pending_change(billing), [], [])
    now = context.at
    unused = await unused_time_at(shop, subscription, now)
    ended, drafts = await draft_invoice_until(
        billing, min(now, billing.period.end), now, context, subscription.public_id
    )
    if drafts and ended.period_discount:
        # Should it be reinstated, only the rest of a fixed amount is left for this period.
        ended = replace(
            ended, period_discount=remaining_discount(ended.period_discount, drafts[0].totals)
        )
    ahead = await link_invoiced_ahead(subscription)
    paid_ahead = max(0, ahead.invoice.held) if ahead else 0
    return Ending(without_pending_change(ended), unused, drafts, paid_ahead)


async def end_now(shop: Shop, customer: Customer, subscription: Subscription) -> Ending:
    """Ends a subscription and credits its unused time. The caller issues the draft invoices."""
    before, ending = subscription.billing, await preview_ending(shop, customer, subscription)
    subscription.was_canceling = subscription.cancel_at is not None
    subscription.status, subscription.cancel_at = SubscriptionStatus.CANCELED, shop.clock.now()
    subscription.fault = None
    await save_subscription(shop, customer, subscription, ending.billing, "canceled")
    await void_unpaid_change(shop, customer, before)
    await credit_unused_time(shop, customer, ending.unused)
    return ending


async def cancel_for_non_payment(
    shop: Shop, customer: Customer, subscription: Subscription
) -> None:
    """Ends an unpaid subscription now. Used postpaid time is invoiced, but not charged."""
    for draft in (await end_now(shop, customer, subscription)).drafts:
        invoice = await invoice_subscription(
            shop, customer, subscription, draft.totals, draft.period
        )
        await spend_credit(shop, customer, invoice)
        await mail_invoice(shop, customer, invoice)
