"""Dunning: what follows each failed attempt to collect an invoice, up to the final action."""

from collections.abc import Sequence
from datetime import datetime
from zoneinfo import ZoneInfo

from tillhouse.customers.models import Customer
from tillhouse.invoicing.announce import mail_about_invoice
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import follow_movements
from tillhouse.payments.charge import AutomaticChargeDeclined
from tillhouse.schedules.interval import Interval
from tillhouse.schedules.schedule import DEFAULT_RETRY_DAYS
from tillhouse.shop import Shop
from tillhouse.subscriptions.ending import end_for_lack_of_payment
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.save import save_subscription, subscriptions_on
from tillhouse.subscriptions.state.billing import BillingState
from tillhouse.subscriptions.state.domain_dates import DomainDates


async def follow_decline(shop: Shop, event: AutomaticChargeDeclined) -> None:
    """Duns the customer after a charge to their method on file was declined."""
    if event.payment.for_subscription:
        return  # An extra try that someone asked for, and who has seen the answer.
    reason = event.payment.message
    await dun(
        shop, event.customer, event.invoice, "payment_failed", reason, retrying=not event.final
    )


async def dun(
    shop: Shop,
    customer: Customer,
    invoice: Invoice,
    mail: str,
    reason: str,
    *,
    retrying: bool = True,
) -> None:
    """Follows one failed attempt with one mail, and then either a retry or the final action."""
    actions: list[str] = []
    coming: dict[str, str | None] = {}
    subscriptions = await subscriptions_on(invoice)
    first = subscriptions[0].billing if subscriptions else None
    if first and first.plan.domain and invoice.awaits_delivery:
        await _remind_of_expiry(shop, customer, invoice, first, reason)
        return
    if first and invoice.due_at and (begins_at := _future_start(invoice, shop.clock.now())):
        # Nothing is overdue before its period begins, so the retries are counted from then.
        invoice.collect_at = begins_at
        await invoice.save_amounts()
    # An unpaid change is no debt: its invoice stays payable, and the old plan runs on.
    elif not invoice.awaits_delivery:
        # A domain that was bought with this invoice is the registry's for its term, whatever we do.
        subscriptions = [each for each in subscriptions if not each.billing.plan.domain]
        gaps = (first.plan.schedule.retry_days if first else DEFAULT_RETRY_DAYS)[invoice.attempts :]
        zone, now = ZoneInfo(first.time_zone if first else invoice.time_zone), shop.clock.now()
        invoice.attempts += 1
        invoice.collect_at = Interval(gaps[0], "day").after(now, zone) if gaps else None
        await invoice.save_amounts()
        coming = _coming_action(subscriptions, gaps, zone, now)
        for each in subscriptions:
            subscription = await Subscription.get(id=each.id)
            if gaps:
                await _mark_past_due(shop, customer, subscription)
            # Ending one subscription gives credit, which may pay for the invoice's others.
            elif not subscription.is_over and await Invoice.exists(id=invoice.id, status="open"):
                actions.append(await _take_final_action(shop, customer, subscription))
        invoice = await Invoice.get(id=invoice.id)
    await mail_about_invoice(
        shop,
        mail,
        customer,
        invoice,
        reason=reason,
        needs_another_method=not retrying,
        **coming,
        retry_at=invoice.collect_at.isoformat() if invoice.collect_at and retrying else None,
        action="await_payment" if invoice.awaits_delivery else _severest(actions),
    )


def _future_start(invoice: Invoice, now: datetime) -> datetime | None:
    """When the period begins that an invoice was issued ahead of, if that is still to come."""
    begins_at = min((line.period.start for line in invoice.lines if line.period), default=now)
    return begins_at if begins_at > now and not invoice.awaits_delivery else None


async def _remind_of_expiry(
    shop: Shop, customer: Customer, invoice: Invoice, billing: BillingState, reason: str
) -> None:
    assert billing.plan.domain is not None
    dates, now = DomainDates.of(shop.catalog.snapshot, billing), shop.clock.now()
    invoice.collect_at = dates.reminder_after(now)
    await invoice.save_amounts()
    await mail_about_invoice(
        shop,
        "domain_unpaid",
        customer,
        invoice,
        domain=billing.plan.domain.name,
        reason=reason,
        expires_at=dates.expires_at.isoformat(),
        has_expired=now >= dates.expires_at,
        ends_at=invoice.lapse_at and invoice.lapse_at.isoformat(),
    )


def _coming_action(
    subscriptions: list[Subscription], gaps: Sequence[int], zone: ZoneInfo, now: datetime
) -> dict[str, str | None]:
    """What the last attempt will lead to, and when that is, for the mail to say."""
    actions = [
        each.billing.plan.schedule.after_retries for each in subscriptions if not each.is_over
    ]
    if not gaps or not actions:
        return {}
    for gap in gaps:
        now = Interval(gap, "day").after(now, zone)
    return {"coming_action": _severest(actions), "coming_at": now.isoformat()}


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
        await end_for_lack_of_payment(shop, customer, subscription)
        # Its own unused time may pay what is open, and that must not bring it back.
        await follow_movements(shop)
        await Subscription.filter(id=subscription.id).update(ended_unpaid=True)
    elif action == "suspend" and status is not SubscriptionStatus.SUSPENDED:
        subscription.status = SubscriptionStatus.SUSPENDED
        await save_subscription(shop, customer, subscription, billing, "suspended")
    elif (
        action == "keep_active"
        and status is SubscriptionStatus.PAST_DUE
        and not await is_overdue(subscription)
    ):
        subscription.status = SubscriptionStatus.ACTIVE
        await save_subscription(shop, customer, subscription, billing, "resumed")
    return action


async def is_overdue(subscription: Subscription) -> bool:
    """Whether an invoice that has failed is still open, and has not been let go."""
    schedule = subscription.billing.plan.schedule
    failed = SubscriptionInvoice.filter(
        subscription_id=subscription.id, invoice__status=InvoiceStatus.OPEN, invoice__attempts__gt=0
    )
    if schedule.after_retries == "keep_active":
        failed = failed.filter(invoice__attempts__lte=len(schedule.retry_days))
    return await failed.exists()
