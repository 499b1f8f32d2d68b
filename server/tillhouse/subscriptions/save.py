"""Saving a subscription. Needs the customer's lock."""

from dataclasses import dataclass, replace
from datetime import datetime

from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import refuse_if_erased
from tillhouse.db.rows import rows_where
from tillhouse.pricing.context import PriceContext
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import publish_subscription
from tillhouse.subscriptions.models import (
    EARNING_STATUSES,
    RevenueChange,
    Subscription,
    SubscriptionChange,
    SubscriptionStatus,
)
from tillhouse.subscriptions.renewals.invoiced_ahead import (
    recheck_invoice_ahead,
    withdraw_invoice,
)
from tillhouse.subscriptions.renewals.warning_time import warning_time
from tillhouse.subscriptions.secret_answers import delete_secret_answers
from tillhouse.subscriptions.state.billing import BillingState
from tillhouse.subscriptions.state.plan import Plan, monthly_revenue
from tillhouse.subscriptions.state.records import billing_record

_CHANGING = (
    "status", "billing_state", "cancel_at", "awaits_order", "held", "fault", "revision", "name",
    "product", "cycle", "quantity", "reserved_product", "reserved_quantity", "period_end",
    "monthly", "due_at", "ahead_digest", "ends_at", "ended_unpaid", "was_canceling",
    "grace_until", "warn_at", "unpaid_ends_at", "unpaid_due_at",
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class SubscriptionSaved:
    """A subscription was made or changed. Its customer is locked."""

    subscription: Subscription
    event: str | None
    is_new: bool
    product_before: str


@dataclass(frozen=True, slots=True)
class EntitlementsChanged:
    """What a subscription has paid for may have changed. Its customer is locked."""

    subscription_id: int
    kind: str


def subscription_context(
    shop: Shop, subscription: Subscription, customer: Customer
) -> PriceContext:
    """The context for pricing and taxing a subscription now."""
    store = shop.catalog.snapshot.store_of_record(subscription.store)
    context = PriceContext.now(shop, store, customer, language=subscription.language)
    if subscription.tax_country is None:
        return context
    country, region = subscription.tax_place(customer)
    buyer = replace(context.customer, country=country, region=region)
    if business := subscription.business:
        buyer = replace(buyer, verified_vat_number=business.vat_number)
    return replace(context, customer=buyer)


async def subscriptions_on(invoice_id: int) -> list[Subscription]:
    """The subscriptions that an invoice bills."""
    linked = "id IN (SELECT subscription_id FROM subscription_invoice WHERE invoice_id = $1)"
    return await rows_where(Subscription, f"{linked} ORDER BY id", invoice_id)


async def save_subscription(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    billing: BillingState,
    event: str | None = None,
) -> None:
    """Saves a subscription with this billing state, and announces `event` if one is named."""
    refuse_if_erased(customer)
    plan, is_new = billing.plan, subscription.pk is None
    saved = SubscriptionSaved(subscription, event, is_new, "" if is_new else subscription.product)
    if (rise := billing.rise) and rise.not_before:
        starts_at = billing.first_period_billed_from(rise.not_before, shop.registry)
        billing = replace(billing, rise=replace(rise, starts_at=starts_at))
    subscription.billing_state = billing_record(billing)
    _copy_into_columns(subscription, billing)
    subscription.revision += 1
    outdated = await recheck_invoice_ahead(subscription)
    subscription.due_at = _next_due(shop, subscription, billing)

    subscription.warn_at = warning_time(subscription, billing)
    if subscription.status is not SubscriptionStatus.SUSPENDED:
        subscription.unpaid_ends_at = subscription.unpaid_due_at = None
    monthly = 0
    if subscription.status in EARNING_STATUSES:
        monthly = monthly_revenue(subscription_context(shop, subscription, customer), plan).minor
    if change := monthly - subscription.monthly:
        await RevenueChange.create(
            at=shop.clock.now(),
            currency=subscription.currency,
            monthly=change,
            is_resize=bool(monthly and subscription.monthly),
        )
    subscription.monthly = monthly
    await subscription.save(update_fields=_CHANGING if subscription.pk else None)
    if subscription.is_over:
        await delete_secret_answers(subscription.public_id)
    if outdated:
        await withdraw_invoice(shop, customer, outdated)
    await shop.events.emit(shop, saved)
    if event not in (None, "activated", "renewed"):
        await SubscriptionChange.create(
            subscription_id=subscription.id,
            at=shop.clock.now(),
            event=event,
            summary=_summarise(subscription.billing),
        )
    if event:
        await publish_subscription(shop, f"subscription.{event}", customer, subscription)


def _summarise(billing: BillingState) -> str:
    def describe(plan: Plan) -> str:
        return f"{plan.quantity} × {plan.name}, {plan.price} {plan.cycle.key}"

    pending = billing.pending_plan or billing.repriced
    then = f". Then {describe(pending)}" if pending else ""
    end = f". Its end: {billing.ends_at.astimezone(billing.zone):%F}" if billing.ends_at else ""
    return describe(billing.plan) + then + end


def _next_due(shop: Shop, subscription: Subscription, billing: BillingState) -> datetime | None:
    if subscription.is_over or subscription.awaits_order or subscription.fault:
        return None
    return shop.registry.product_kinds[billing.plan.kind].next_due(shop, subscription, billing)


def next_renewal_at(subscription: Subscription, billing: BillingState) -> datetime | None:
    """When a subscription's next period is invoiced, or else begins."""
    if subscription.status is SubscriptionStatus.SUSPENDED:
        return billing.period.end if billing.period.seconds else subscription.billing.ends_at
    days_ahead = (billing.next_plan or billing.plan).schedule.invoice_days_ahead
    if days_ahead and not subscription.ahead_digest:
        # The row's, since it has any cancellation that was made just now.
        return subscription.billing.next_period_invoiced_at
    return billing.period.end


def _copy_into_columns(subscription: Subscription, billing: BillingState) -> None:
    plan, pending = billing.plan, billing.pending_plan
    subscription.name, subscription.period_end = plan.name[:200], billing.period.end
    subscription.product, subscription.cycle = plan.product, plan.cycle.key
    subscription.quantity, subscription.reserved_quantity = plan.quantity, 0
    if pending:
        has = plan.quantity if pending.product == plan.product else 0
        subscription.reserved_quantity = max(0, pending.quantity - has)
    subscription.reserved_product = pending.product if pending else None
