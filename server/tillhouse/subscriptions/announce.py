"""Subscription events for plugins, webhooks and customers' mail."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import datetime
from typing import Any

from tillhouse.core.public_events import SubscriptionEvent
from tillhouse.customers.models import Customer
from tillhouse.invoicing.announce import customer_payload
from tillhouse.outbox.enqueue import publish_webhook, send_mail
from tillhouse.pricing.selection import Choice, plain_name
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.state.plan import Plan


async def publish_subscription(
    shop: Shop, event: str, customer: Customer, subscription: Subscription
) -> None:
    """Tells plugins and webhooks what happened to a subscription."""
    if shop.events.has_handlers(SubscriptionEvent):
        plan = subscription.billing.plan
        happened = SubscriptionEvent(
            type=event,
            at=shop.clock.now(),
            id=subscription.public_id,
            store=subscription.store,
            customer=customer.public_id,
            customer_name=customer.name,
            customer_email=customer.email,
            status=subscription.status.value,
            product=plan.product,
            cycle=plan.cycle.key,
            quantity=plan.quantity,
            options=options_payload(plan.choices),
        )
        await shop.events.emit(shop, happened)
    await publish_webhook(shop, event, lambda: subscription_payload(subscription, customer))


async def mail_about_subscription(
    shop: Shop, template: str, customer: Customer, subscription: Subscription, **values: object
) -> None:
    """Sends the customer a mail about a subscription, in the language that it was ordered in."""
    await send_mail(
        shop,
        template,
        customer.email,
        subscription.store,
        subscription.language,
        subscription=subscription.public_id,
        **{"name": subscription.name, "about": plain_name(subscription.name)} | values,
    )


async def mail_new_price(
    shop: Shop, customer: Customer, subscription: Subscription, old: Plan
) -> None:
    """Mails the customer if there will be a next period, and its price differs from `old`'s."""
    billing = subscription.billing
    new, starts_at = billing.possible_plans[0], billing.period.end
    ends_first = billing.ends_at is not None and billing.ends_at <= starts_at
    if (old.price, old.includes_tax) != (new.price, new.includes_tax) and not ends_first:
        # A suspended one may be past its period, and then starts a new one when it is resumed.
        day = starts_at if starts_at > shop.clock.now() else None
        await mail_price_change(shop, customer, subscription, old, new, day)


async def mail_price_change(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    old: Plan,
    new: Plan,
    at: datetime | None,
) -> None:
    """Mails the customer a plan's old and new price, and when the new one starts."""
    await mail_about_subscription(
        shop,
        "repriced",
        customer,
        subscription,
        name=new.name,
        old_price=str(old.price),
        new_price=str(new.price),
        includes_tax=new.includes_tax,
        starts_at=at and at.isoformat(),
    )


def options_payload(choices: Sequence[Choice]) -> dict[str, object]:
    """Maps each option's key to its answer, for webhooks and events. Secrets are left out."""
    answers = (asdict(choice.as_request()) for choice in choices if choice.type != "secret")
    return {each.pop("option"): next(v for v in each.values() if v is not None) for each in answers}


def subscription_payload(subscription: Subscription, customer: Customer) -> dict[str, Any]:
    """A subscription as webhooks describe it."""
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
        "period": [billing.period.start.isoformat(), billing.period.end.isoformat()],
        "ends_at": billing.ends_at and billing.ends_at.isoformat(),
        "customer": customer_payload(customer),
    }
