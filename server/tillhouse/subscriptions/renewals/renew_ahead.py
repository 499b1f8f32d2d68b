"""Invoicing a period in advance, before it begins. Needs the customer's lock."""

from dataclasses import replace
from datetime import datetime

from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.charge import is_paying_void_invoice
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.totals import recalculate_tax
from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning.collect import (
    WAIT_FOR_PAYMENT,
    PendingCharge,
    start_collecting,
)
from tillhouse.subscriptions.invoices import invoice_subscription
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.renewals.advance import advance_period
from tillhouse.subscriptions.renewals.invoiced_ahead import digest_of_next_period
from tillhouse.subscriptions.save import save_subscription, subscription_context
from tillhouse.subscriptions.state.billing import SetupFees

Issued = tuple[int, list[PendingCharge]]
"""How many invoices, and the charges to send once the transaction has committed."""


async def invoice_ahead(
    shop: Shop, customer: Customer, subscription: Subscription, *, waits: bool = False
) -> Issued:
    """Issues the next period's invoice now, and starts collecting it."""
    if await postpone_while_charge_pending(shop, subscription, subscription.billing.period.end):
        return 0, []
    context = subscription_context(shop, subscription, customer)
    invoice = await invoice_next_period(shop, customer, subscription, context)
    return 1, await start_collecting(shop, customer, subscription, invoice, waits=waits)


async def invoice_next_period(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    context: PriceContext,
    fees: SetupFees | None = None,
    lapse_at: datetime | None = None,
) -> Invoice:
    """Issues the next period's invoice, with any extra fees, without starting that period."""
    billing = subscription.billing
    priced = replace(billing, next_fees=fees) if fees else billing
    _, (*_, draft) = await advance_period(priced, context, subscription.public_id)
    # A period that is invoiced after its start is supplied, and so taxed, now.
    is_late = context.at > billing.period.end
    totals = recalculate_tax(draft.totals, context, context.at) if is_late else draft.totals
    subscription.ahead_digest = digest_of_next_period(subscription)
    await save_subscription(shop, customer, subscription, billing)
    return await invoice_subscription(shop, customer, subscription, totals, draft.period, lapse_at)


async def postpone_while_charge_pending(
    shop: Shop, subscription: Subscription, latest: datetime | None = None
) -> bool:
    """Postpones invoicing while a charge for a voided invoice is pending. True if it did.

    That money will become credit, so charging for the new invoice first would charge twice.
    """
    if is_pending := await is_paying_void_invoice(subscription.customer_id):
        later = shop.clock.now() + WAIT_FOR_PAYMENT
        subscription.due_at = min(later, latest or later)
        await Subscription.filter(id=subscription.id).update(due_at=subscription.due_at)
    return is_pending
