"""Dunning: what follows each failed attempt to collect an invoice, up to the final action.

The grace period is the sum of a schedule's `retry_days`, during which a subscription is past due.
Its `after_retries` then leads to cancellation or suspension, or keeps it active.
"""

from collections.abc import Sequence
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from tillhouse.customers.models import Customer
from tillhouse.db.rows import row_with_id
from tillhouse.invoicing.announce import mail_about_invoices
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import follow_movements
from tillhouse.payments.charge import AutomaticChargeDeclined
from tillhouse.schedules.interval import Interval
from tillhouse.schedules.schedule import DEFAULT_RETRY_DAYS
from tillhouse.shop import Shop
from tillhouse.subscriptions.cancellation.ending import cancel_for_non_payment
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.save import save_subscription, subscriptions_on


async def follow_decline(shop: Shop, event: AutomaticChargeDeclined) -> None:
    """Duns the customer after a charge to their method on file was declined."""
    if event.payment.for_subscription:
        return  # A manual retry, whose result has been shown to whoever asked.
    reason = event.payment.message
    await dun(
        shop, event.customer, event.invoices, "payment_failed", reason, retrying=not event.final
    )


async def dun(
    shop: Shop,
    customer: Customer,
    invoices: Sequence[Invoice],
    mail: str,
    reason: str,
    *,
    retrying: bool = True,
) -> None:
    """Handles a failed payment: sends one mail, and schedules a retry or takes the final action."""
    now, first = shop.clock.now(), invoices[0]
    if first.awaits_delivery and (subscriptions := await subscriptions_on(first.id)):
        kind = shop.registry.product_kinds[subscriptions[0].kind]
        if await kind.remind_of_offer(shop, customer, subscriptions[0], first, reason):
            return
    actions: list[str] = []
    coming: list[tuple[datetime, str]] = []
    # An unpaid change is no debt: its invoice stays payable, and the old plan runs on.
    for each in (each for each in invoices if not each.awaits_delivery):
        # Ending a subscription gives credit, which may have paid this one by now.
        if invoice := await Invoice.get_or_none(id=each.id, status=InvoiceStatus.OPEN):
            await _count_attempt(shop, customer, invoice, now, actions, coming)
    current = [await row_with_id(Invoice, each.id) for each in invoices]
    retry_at = min(filter(None, (each.collect_at for each in current)), default=None)
    coming_action = _severest([action for _, action in coming])
    coming_at = min((at for at, action in coming if action == coming_action), default=None)
    await mail_about_invoices(
        shop,
        mail,
        customer,
        current,
        reason=reason,
        needs_another_method=not retrying,
        coming_action=coming_action,
        coming_at=coming_at and coming_at.isoformat(),
        is_last_warning=coming_at is not None and coming_at == retry_at,
        retry_at=retry_at.isoformat() if retry_at and retrying else None,
        action="await_payment" if first.awaits_delivery else _severest(actions),
    )


async def _count_attempt(
    shop: Shop,
    customer: Customer,
    invoice: Invoice,
    now: datetime,
    actions: list[str],
    coming: list[tuple[datetime, str]],
) -> None:
    """Schedules an invoice's next retry, and adds final actions taken or coming to the lists."""
    subscriptions = await subscriptions_on(invoice.id)
    first = subscriptions[0].billing if subscriptions else None
    if first and invoice.due_at and (begins_at := _future_start(invoice, now)):
        # Nothing is overdue before its period begins, so the retries are counted from then.
        invoice.collect_at = begins_at
        await invoice.save_amounts()
        return
    gaps = (first.plan.schedule.retry_days if first else DEFAULT_RETRY_DAYS)[invoice.attempts :]
    zone, last_try_at = ZoneInfo(first.time_zone if first else invoice.time_zone), now
    for gap in gaps:
        last_try_at = Interval(gap, "day").after(last_try_at, zone)
    invoice.attempts += 1
    invoice.collect_at = Interval(gaps[0], "day").after(now, zone) if gaps else None
    if any(each.billing.plan.schedule.after_retries != "keep_active" for each in subscriptions):
        last_try_at = max(last_try_at, customer.suspension_postponed_until or now)
        invoice.collect_at = invoice.collect_at or (last_try_at if last_try_at > now else None)
    await invoice.save_amounts()
    for each in subscriptions:
        subscription = await Subscription.get(id=each.id)
        plan = subscription.billing.plan
        if subscription.is_over or not shop.registry.product_kinds[plan.kind].is_dunned:
            continue
        if invoice.collect_at:
            coming.append((last_try_at, plan.schedule.after_retries))
            await _mark_past_due(shop, customer, subscription)
        # Ending one subscription gives credit, which may pay for the invoice's others.
        elif await Invoice.exists(id=invoice.id, status="open"):
            actions.append(await _take_final_action(shop, customer, subscription))
            if subscription.unpaid_ends_at:
                coming.append((subscription.unpaid_ends_at, "cancel"))


def _future_start(invoice: Invoice, now: datetime) -> datetime | None:
    """The start of the period that an invoice is for, if that is still in the future."""
    begins_at = min((line.period.start for line in invoice.lines if line.period), default=now)
    return begins_at if begins_at > now and not invoice.awaits_delivery else None


def _severest(actions: Sequence[str]) -> str | None:
    return min(actions, key=["cancel", "suspend", "keep_active"].index, default=None)


async def _mark_past_due(shop: Shop, customer: Customer, subscription: Subscription) -> None:
    if subscription.status in (SubscriptionStatus.ACTIVE, SubscriptionStatus.TRIAL):
        subscription.status = SubscriptionStatus.PAST_DUE
        await save_subscription(shop, customer, subscription, subscription.billing, "past_due")


async def _take_final_action(shop: Shop, customer: Customer, subscription: Subscription) -> str:
    billing, status = subscription.billing, subscription.status
    action = billing.plan.schedule.after_retries
    if action == "cancel":
        await end_unpaid(shop, customer, subscription)
    elif action == "suspend":
        await _suspend_unpaid(shop, customer, subscription)
    elif (
        action == "keep_active"
        and status is SubscriptionStatus.PAST_DUE
        and not await is_overdue(subscription)
    ):
        subscription.status = SubscriptionStatus.ACTIVE
        await save_subscription(shop, customer, subscription, billing, "resumed")
    return action


async def _suspend_unpaid(shop: Shop, customer: Customer, subscription: Subscription) -> None:
    """Suspends a subscription, and sets the day of its cancellation if its schedule has one."""
    billing = subscription.billing
    was_suspended = subscription.status is SubscriptionStatus.SUSPENDED
    days = billing.plan.schedule.cancel_after_days
    if days and not subscription.unpaid_ends_at:
        subscription.unpaid_ends_at = Interval(days, "day").after(shop.clock.now(), billing.zone)
        subscription.unpaid_due_at = subscription.unpaid_ends_at - notice_of_ending(days)
    elif was_suspended:
        return
    subscription.status = SubscriptionStatus.SUSPENDED
    event = None if was_suspended else "suspended"
    await save_subscription(shop, customer, subscription, billing, event)


def notice_of_ending(cancel_after_days: int) -> timedelta:
    """How long before a suspended subscription is canceled its customer is warned."""
    return timedelta(days=min(7, cancel_after_days / 2))


async def end_unpaid(shop: Shop, customer: Customer, subscription: Subscription) -> None:
    """Cancels a subscription for non-payment. Paying can reinstate it while its service is kept."""
    await cancel_for_non_payment(shop, customer, subscription)
    # Its own unused time may pay what is open, and that must not bring it back.
    await follow_movements(shop)
    await Subscription.filter(id=subscription.id).update(ended_unpaid=True)


async def is_overdue(subscription: Subscription) -> bool:
    """Whether an invoice whose payment failed is still open, and dunning has not given it up."""
    schedule = subscription.billing.plan.schedule
    failed = SubscriptionInvoice.filter(
        subscription_id=subscription.id, invoice__status=InvoiceStatus.OPEN, invoice__attempts__gt=0
    )
    if schedule.after_retries == "keep_active":
        failed = failed.filter(invoice__attempts__lte=len(schedule.retry_days))
    return await failed.exists()
