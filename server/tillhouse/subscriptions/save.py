"""Saving a subscription, and telling webhooks of it. Needs the customer's lock."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from datetime import datetime
from typing import Any

from tortoise.expressions import Subquery

from tillhouse.customers.models import Customer
from tillhouse.invoicing.announce import customer_payload
from tillhouse.invoicing.models import Invoice
from tillhouse.outbox.enqueue import publish_webhook
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.selection import Choice
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import (
    RevenueChange,
    Subscription,
    SubscriptionInvoice,
    SubscriptionStatus,
)
from tillhouse.subscriptions.state.billing import BillingState
from tillhouse.subscriptions.state.net_price import net_price
from tillhouse.subscriptions.state.records import billing_record

_CHANGING = (
    "status", "billing_state", "cancel_at", "awaits_order", "held", "fault", "revision", "name",
    "monthly", "due_at",
)  # fmt: skip
_EARNING = (SubscriptionStatus.ACTIVE, SubscriptionStatus.PAST_DUE)


def subscription_context(
    shop: Shop, subscription: Subscription, customer: Customer
) -> PriceContext:
    store = shop.catalog.snapshot.store_of_record(subscription.store)
    context = PriceContext.now(shop, store, customer)
    if subscription.tax_country is None:
        return context
    country, region = subscription.tax_place(customer)
    return replace(context, customer=replace(context.customer, country=country, region=region))


async def subscriptions_on(invoice: Invoice) -> list[Subscription]:
    linked = SubscriptionInvoice.filter(invoice_id=invoice.id).values("subscription_id")
    return await Subscription.filter(id__in=Subquery(linked)).order_by("id")


async def save_subscription(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    billing: BillingState,
    event: str | None = None,
) -> None:
    plan = billing.plan
    subscription.billing_state, subscription.name = billing_record(billing), plan.name
    subscription.revision += 1
    due_at: datetime | None = billing.period.end
    if subscription.status is SubscriptionStatus.SUSPENDED and not billing.period.seconds:
        due_at = subscription.billing.ends_at
    stopped = subscription.is_over or subscription.awaits_order or subscription.fault
    subscription.due_at = None if stopped else due_at

    monthly = 0
    if subscription.status in _EARNING:
        net = net_price(subscription_context(shop, subscription, customer), plan)
        monthly = net.portion(1 / plan.schedule.every.months).minor
    if change := monthly - subscription.monthly:
        await RevenueChange.create(
            at=shop.clock.now(), currency=subscription.currency, monthly=change
        )
    subscription.monthly = monthly
    await subscription.save(update_fields=_CHANGING if subscription.pk else None)
    if event:
        await publish_webhook(
            shop, f"subscription.{event}", lambda: subscription_payload(subscription, customer)
        )


def options_payload(choices: Sequence[Choice]) -> dict[str, object]:
    """By option key: a value's key, true or false, or a quantity."""
    answers = (asdict(choice.as_request()) for choice in choices)
    return {each.pop("option"): next(v for v in each.values() if v is not None) for each in answers}


def subscription_payload(subscription: Subscription, customer: Customer) -> dict[str, Any]:
    billing = subscription.billing
    return {
        "id": subscription.public_id,
        "revision": subscription.revision,
        "store": subscription.store,
        "status": subscription.status.value,
        "product": billing.plan.product or None,
        "name": billing.plan.name,
        "cycle": billing.plan.cycle.key,
        "quantity": billing.plan.quantity,
        "options": options_payload(billing.plan.choices),
        "period": subscription.billing_state["period"],
        "ends_at": billing.ends_at and billing.ends_at.isoformat(),
        "customer": customer_payload(customer),
    }
