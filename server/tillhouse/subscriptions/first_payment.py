"""Starting a subscription whose order was paid late. Time spent pending is never billed."""

from bisect import bisect_left
from dataclasses import replace
from datetime import datetime, timedelta

from tillhouse.invoicing.models import Invoice
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment
from tillhouse.pricing.quote import PRORATION_HOLDS_FOR
from tillhouse.schedules.period import Period
from tillhouse.schedules.timeline import Timeline
from tillhouse.shop import Shop
from tillhouse.subscriptions.entitlements import as_invoiced
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice
from tillhouse.subscriptions.state.billing import BillingState


async def billing_once_paid(
    shop: Shop, subscription: Subscription, invoice: Invoice
) -> BillingState:
    """The billing state with which a subscription starts, now that its order is paid."""
    billing, now = subscription.billing, shop.clock.now()
    schedule, is_over = billing.plan.schedule, await _was_paid_after(invoice, billing.period, now)
    if schedule.trial:
        if not is_over:
            return billing
        end = schedule.trial.after(now, billing.zone)
        return replace(billing, starts_at=end, billed_until=end, period=Period(now, end))
    if schedule.postpaid and (is_over or now - subscription.created_at > PRORATION_HOLDS_FOR):
        rest = billing.timeline(shop.registry).rest_of_period(now)
        return replace(billing, period=rest, billed_until=now)
    if not is_over:
        return billing

    period = _period_paid_for(billing.timeline(shop.registry), billing.period, now)
    link = await SubscriptionInvoice.get(subscription_id=subscription.id, invoice_id=invoice.id)
    link.period_start, link.period_end = period.start, period.end
    await link.save()
    coverage = tuple(replace(each, period=period) for each in as_invoiced(invoice, link.item))
    return replace(billing, period=period, billed_until=period.end, coverage=coverage)


async def _was_paid_after(invoice: Invoice, period: Period, now: datetime) -> bool:
    """Whether an order was paid after its first period. Reconciling at the very end is in time."""
    if now != period.end:
        return now > period.end
    return not await Payment.exists(
        invoice_id=invoice.id, status=PaymentStatus.PENDING, created_at__lt=now
    )


def _period_paid_for(timeline: Timeline, ordered: Period, now: datetime) -> Period:
    """The part of the current period that the order paid for: all, unless it was prorated."""
    paid, whole = timeline.fraction(ordered), timeline.period_at(now)
    if paid == 1:
        return Period(whole.start, whole.end)
    to_the_end = paid >= timeline.fraction(Period(now, whole.end))

    def period_of(seconds: int) -> Period:
        length = timedelta(seconds=seconds)
        return Period(whole.end - length, whole.end) if to_the_end else Period(now, now + length)

    least = Period(now, whole.end).seconds if to_the_end else 1
    lengths = range(least, whole.seconds + 1)
    return period_of(
        least + bisect_left(lengths, paid, key=lambda n: timeline.fraction(period_of(n)))
    )
