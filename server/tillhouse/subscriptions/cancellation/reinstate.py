"""Reinstating a canceled subscription."""

from dataclasses import replace
from datetime import datetime

from tortoise.expressions import Q

from tillhouse.catalog.entries.product import Product
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.payments.refunds.book_refund import keep_credited
from tillhouse.pricing.stock import claim_stock
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.changes.upgrade_invoice import price_upgrade
from tillhouse.subscriptions.dunning.collect import collect_later, send_charges, start_collecting
from tillhouse.subscriptions.entitlements import as_invoiced
from tillhouse.subscriptions.invoices import invoice_subscription
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.renewals.renew import renew
from tillhouse.subscriptions.save import save_subscription, subscription_context
from tillhouse.subscriptions.state.billing import (
    BillingState,
    SetupFees,
    after_change,
    change_to,
)


async def reinstate_subscription(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Reinstates a subscription at its old prices. The gap is free, and the rest is billed."""
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        customer, subscription = await lock_owner(Subscription, found.id)
        if reason := await why_not_reinstatable(shop, subscription):
            raise Refused.because("NOT_REINSTATABLE", reason, "subscription")
        product = shop.catalog.snapshot.entry("products", subscription.product)
        if isinstance(product, Product):
            await claim_stock([(product, subscription.quantity, "subscription")])
        charges = []
        if invoice := await reinstate(shop, customer, subscription, canceling=False):
            charges = await start_collecting(shop, customer, subscription, invoice)
        await record_change(
            shop.clock, caller, "subscription.reinstate", found.public_id, None, None
        )
    await send_charges(shop, charges)
    await renew(shop, found.id)


async def why_not_reinstatable(shop: Shop, subscription: Subscription) -> str | None:
    """Why a subscription cannot be reinstated, if it cannot."""
    links = SubscriptionInvoice.filter(subscription_id=subscription.id)
    if subscription.status is not SubscriptionStatus.CANCELED:
        return "Only a canceled subscription can be reinstated."
    if problem := shop.registry.product_kinds[subscription.kind].refusal("reinstate"):
        return problem.message
    if subscription.ends_at and subscription.ends_at <= shop.clock.now():
        return "Its agreed end has passed."
    if await links.filter(invoice__for_order=True, invoice__status=InvoiceStatus.VOID).exists():
        return "Its order is void. Reinstate that, or place a new one."
    if await links.filter(invoice__status=InvoiceStatus.OPEN).exists():
        return "One of its invoices is unpaid. Record its payment, or void it, first."
    return None


async def reinstate_after_payment(shop: Shop, subscription: Subscription) -> None:
    """Reinstates a subscription that dunning ended, once paid up. Needs the customer's lock."""
    now = shop.clock.now()
    if not subscription.ended_unpaid or subscription.held:
        return
    canceling = subscription.was_canceling
    has_run_out = canceling and subscription.billing.period.end <= now
    if has_run_out or await why_not_reinstatable(shop, subscription):
        return
    customer = await Customer.get(id=subscription.customer_id)
    if invoice := await reinstate(shop, customer, subscription, canceling=canceling):
        await collect_later(shop, customer, invoice)


async def reinstate(
    shop: Shop, customer: Customer, subscription: Subscription, *, canceling: bool
) -> Invoice | None:
    """Undoes an ending. Returns the invoice for what is not paid of the running period, if any."""
    ended_at, now = subscription.cancel_at, shop.clock.now()
    assert ended_at is not None, "a canceled subscription has its time"
    subscription.cancel_at, subscription.held = None, False
    subscription.ended_unpaid = subscription.was_canceling = False
    billing, invoice = subscription.billing, None
    subscription.status = _status_from_now(subscription, now)
    if now >= billing.period.end:
        billing = replace(billing, period=Period(now, now), billed_until=now, coverage=())
    elif subscription.status is not SubscriptionStatus.ACTIVE:
        pass  # Nothing is billed before it starts.
    elif billing.plan.schedule.postpaid and billing.billed_until < billing.period.end:
        billing = await _with_rest_postpaid(shop, subscription, ended_at)
    else:
        billing, invoice = await _invoice_rest(shop, customer, subscription, ended_at)
    subscription.cancel_at = billing.period.end if canceling else None
    await save_subscription(shop, customer, subscription, billing, "resumed")
    ends_at = subscription.billing.ends_at
    await mail_about_subscription(
        shop, "resumed", customer, subscription, ends_at=ends_at and ends_at.isoformat()
    )
    return invoice


def _status_from_now(subscription: Subscription, now: datetime) -> SubscriptionStatus:
    billing = subscription.billing
    if now >= billing.starts_at or subscription.was_paid_elsewhere:
        return SubscriptionStatus.ACTIVE
    return SubscriptionStatus.TRIAL if billing.plan.schedule.trial else SubscriptionStatus.PENDING


async def _with_rest_postpaid(
    shop: Shop, subscription: Subscription, ended_at: datetime
) -> BillingState:
    """Leaves the rest to be billed at the period's end, unless ending billed the full price."""
    billing, now = subscription.billing, shop.clock.now()
    timeline, period = billing.timeline(shop.registry), billing.period
    if billing.billed_until < ended_at:
        return billing  # It was on hold, so ending billed nothing.
    used = Period(period.start, ended_at)
    if used.seconds and timeline.fraction(used) >= timeline.fraction(period):
        return replace(billing, billed_until=period.end)
    await _free_time_from(subscription, ended_at)
    return replace(
        billing, period=Period(now, period.end), billed_until=now, closing_plan=None, coverage=()
    )


async def _invoice_rest(
    shop: Shop, customer: Customer, subscription: Subscription, ended_at: datetime
) -> tuple[BillingState, Invoice | None]:
    """Invoices the rest of the period, prorated like a change to the same plan."""
    billing, context = subscription.billing, subscription_context(shop, subscription, customer)
    rest = Period(context.at, billing.period.end)
    same = change_to(billing, billing.plan, billing.repriced)
    priced = await price_upgrade(subscription, context, same, SetupFees(), rest, keeps_plan=True)
    if priced is None or priced[0].carried is None:
        return billing, None
    change, totals = priced
    await keep_credited(each.invoice_id for each in change.carried or ())
    await _free_time_from(subscription, ended_at)
    invoice = await invoice_subscription(shop, customer, subscription, totals, rest)
    coverage = (*(change.carried or ()), *as_invoiced(invoice, 0))
    return replace(after_change(billing, change), coverage=coverage), invoice


async def _free_time_from(subscription: Subscription, ended_at: datetime) -> None:
    """Unlinks earlier invoices from the time after the end, so that it can be billed again."""
    links = SubscriptionInvoice.filter(subscription_id=subscription.id)
    await links.filter(period_start__gte=ended_at).update(period_start=None)
    await links.filter(Q(period_end=None) | Q(period_end__gt=ended_at)).update(period_end=ended_at)
