"""Applying an upgrade within the current period, with its proration. Needs the customer's lock."""

from dataclasses import replace
from datetime import datetime
from fractions import Fraction

from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.invoicing.credit_notes import credit_invoice
from tillhouse.invoicing.models import Invoice
from tillhouse.pricing.promotions.trials import record_trial
from tillhouse.pricing.quote import PRORATION_HOLDS_FOR
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.entitlements import as_invoiced
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.save import save_subscription
from tillhouse.subscriptions.state.billing import BillingState, Coverage, PlanChange, after_change
from tillhouse.subscriptions.unused_time import UnusedTime, unused_share_on_change


async def put_change_into_effect(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    billing: BillingState,
    change: PlanChange,
    invoice: Invoice | None = None,
) -> None:
    """Switches to the new plan, and credits time that was invoiced but is not delivered."""
    if (
        subscription.status is SubscriptionStatus.TRIAL
        and change.plan.product != billing.plan.product
    ):
        await record_trial(customer, change.plan.product, subscription.public_id)
    billing = after_change(billing, change)
    if invoice is None or change.carried is None:
        await save_subscription(shop, customer, subscription, billing, "changed")
        return

    # Each invoice's coverage, the share of it that goes back, and why.
    returns: list[tuple[UnusedTime, Fraction, str]] = []
    for coverage in change.carried:
        old = await UnusedTime.of(subscription, coverage)
        returns.append(
            (old, change.excess if old.is_plan_time else Fraction(0), translatable("Unused time"))
        )
    (own,) = as_invoiced(invoice, 0)
    since = _delivered_from(invoice, own.period, shop.clock.now())
    waited = 1 - unused_share_on_change(billing.timeline(shop.registry), since)(own.period)
    new = await UnusedTime.of(subscription, replace(own, period=Period(since, own.period.end)))
    returns.append(
        (new, waited, translatable("Time on the previous plan, until the change was paid"))
    )

    remaining = tuple(_coverage_without(time, part) for time, part, _ in returns)
    await save_subscription(
        shop, customer, subscription, replace(billing, coverage=remaining), "changed"
    )
    for time, part, reason in returns:
        # The caller goes on using its own copy of the change's invoice.
        credited = invoice if time is new else time.left.invoice
        await credit_invoice(shop, customer, credited, time.credit_lines(part), reason)


def _delivered_from(invoice: Invoice, billed: Period, now: datetime) -> datetime:
    """When the new plan counts from. A few minutes' delay in paying gets no credit note."""
    prompt = now - invoice.issued_at <= PRORATION_HOLDS_FOR
    return billed.start if prompt else min(now, billed.end)


def _coverage_without(time: UnusedTime, part: Fraction) -> Coverage:
    coverage = time.coverage
    return replace(
        coverage,
        share=coverage.share * (1 - part),
        credited_before=coverage.credited_before + time.amount(part).minor,
    )
