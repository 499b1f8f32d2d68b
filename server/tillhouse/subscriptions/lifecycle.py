"""How subscriptions follow their invoices and payment methods."""

from dataclasses import replace
from datetime import datetime

from tillhouse.customers.models import Customer
from tillhouse.db.rows import append, write
from tillhouse.ids import new_id
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.payments.models import PaymentMethod
from tillhouse.pricing.quote import Quote
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning import is_overdue
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.plan import Billing, billings_of
from tillhouse.subscriptions.store import billed_by, save


def new_subscription(customer: Customer, store: str, currency: str, now: datetime) -> Subscription:
    return Subscription(
        public_id=new_id("sub"),
        customer_id=customer.id,
        store=store,
        currency=currency,
        status=SubscriptionStatus.PENDING,
        created_at=now,
    )


async def subscribe(shop: Shop, customer: Customer, priced: Quote, invoice: Invoice) -> None:
    """Each recurring item of an order becomes a subscription, pending until the order is paid."""
    for index, billing in billings_of(priced).items():
        subscription = new_subscription(
            customer, invoice.store, invoice.currency, invoice.issued_at
        )
        subscription.awaits_order = True
        await save(shop, customer, subscription, billing)
        billed = billing.billed_until > billing.starts_at
        await append(
            SubscriptionInvoice(
                subscription_id=subscription.id,
                invoice_id=invoice.id,
                item=index,
                period_start=billing.period.start if billed else None,
                period_end=billing.period.end if billed else None,
            )
        )


async def invoice_closed(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    if not invoice.is_recurring or not (invoice.for_order or invoice.attempts):
        return
    for subscription in await billed_by(invoice):
        billing = subscription.billing
        if invoice.for_order and invoice.status is InvoiceStatus.VOID and not subscription.is_over:
            subscription.status, subscription.awaits_order = SubscriptionStatus.CANCELED, False
            subscription.cancel_at = shop.clock.now()
            await save(shop, customer, subscription, billing, "canceled")
        elif subscription.awaits_order:
            trial, subscription.awaits_order = billing.plan.schedule.trial, False
            subscription.status = SubscriptionStatus.TRIAL if trial else SubscriptionStatus.ACTIVE
            await save(shop, customer, subscription, billing, "activated")
        elif _is_dunned(subscription) and not await is_overdue(subscription):
            await restore(shop, customer, subscription, billing)


def _is_dunned(subscription: Subscription) -> bool:
    behind = (SubscriptionStatus.PAST_DUE, SubscriptionStatus.SUSPENDED)
    return subscription.status in behind and not subscription.held


async def restore(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    billing: Billing,
    *,
    overdue: bool = False,
) -> None:
    """Periods that began during a suspension are not billed. Billing starts again from now."""
    now = shop.clock.now()
    if subscription.status is SubscriptionStatus.SUSPENDED and not billing.period.seconds:
        restart = max(billing.period.end, min(now, billing.ends_at or now))
        billing = replace(billing, period=Period(restart, restart), billed_until=restart)
    on_trial = billing.plan.schedule.trial and now < billing.starts_at
    running = SubscriptionStatus.TRIAL if on_trial else SubscriptionStatus.ACTIVE
    subscription.status = SubscriptionStatus.PAST_DUE if overdue else running
    subscription.held = False
    await save(shop, customer, subscription, billing, "resumed")


async def method_chosen(
    method: PaymentMethod, invoice: Invoice | None, subscription: str | None
) -> None:
    use = "UPDATE subscription SET method_id = $1 WHERE customer_id = $2 AND "
    if invoice:
        linked = "id IN (SELECT subscription_id FROM subscription_invoice WHERE invoice_id = $3)"
        await write("subscription", use + linked, method.id, method.customer_id, invoice.id)
    elif subscription:
        await write(
            "subscription", use + "public_id = $3", method.id, method.customer_id, subscription
        )
    else:
        await write("subscription", use + "method_id IS NULL", method.id, method.customer_id)
