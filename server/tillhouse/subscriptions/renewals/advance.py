"""Moving a subscription into its next period. Both renewals and forecasts use this."""

import asyncio
from dataclasses import dataclass, replace
from datetime import datetime

from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import prorated_share
from tillhouse.pricing.lines import Line
from tillhouse.pricing.totals import Terms, Totals, total_up
from tillhouse.schedules.period import Period
from tillhouse.schedules.timeline import Timeline
from tillhouse.subscriptions.state.billing import (
    BillingState,
    SetupFees,
    after_invoice,
    without_pending_change,
)
from tillhouse.subscriptions.state.plan import Plan
from tillhouse.subscriptions.types import PeriodRequest

_PLUGIN_SECONDS = 60


@dataclass(frozen=True, slots=True)
class DraftInvoice:
    """An invoice that is yet to be issued."""

    at: datetime
    period: Period | None
    """None if it has only setup fees."""
    totals: Totals


async def advance_period(
    billing: BillingState, context: PriceContext, subscription: str | None
) -> tuple[BillingState, list[DraftInvoice]]:
    """Closes the current period and opens the next. Either step may draft an invoice."""
    boundary, opening_at = billing.period.end, billing.next_period_invoiced_at
    is_invoiced, billing = billing.is_invoiced_ahead, replace(billing, is_invoiced_ahead=False)
    billing, closing = await draft_invoice_until(billing, boundary, boundary, context, subscription)
    billing = _open_next_period(billing, boundary, context)
    if not billing.plan.schedule.postpaid:
        billing, opening = await draft_invoice_until(
            billing, billing.period.end, boundary, context, subscription
        )
        opening = [] if is_invoiced else [replace(each, at=opening_at) for each in opening]
    elif billing.next_fees.lines:
        billing, opening = _draft_invoice(billing, [], None, replace(context, at=boundary))
    else:
        opening = []
    return billing, closing + opening


async def draft_invoice_until(
    billing: BillingState,
    end: datetime,
    at: datetime,
    context: PriceContext,
    subscription: str | None,
) -> tuple[BillingState, list[DraftInvoice]]:
    """Drafts the invoice, dated `at`, for any time before `end` that is not yet invoiced."""
    if billing.billed_until >= end:
        return billing, []
    period, plan = Period(billing.billed_until, end), billing.closing_plan or billing.plan
    context = replace(context, at=at)
    lines = lines_for(plan, period, billing.timeline(context.registry))
    kind = context.registry.subscription_types[plan.type]
    # A plugin that hangs would keep its worker, and the customer's lock, for ever.
    async with asyncio.timeout(_PLUGIN_SECONDS):
        extras = await kind.extra_lines(PeriodRequest(subscription, plan, period, context))
    lines += (
        replace(
            line,
            product=plan.product,
            cycle=plan.cycle.key,
            period=line.period or period,
            resolver="",
        )
        for line in extras
    )
    return _draft_invoice(
        replace(billing, billed_until=end, closing_plan=None), lines, period, context
    )


def lines_for(plan: Plan, period: Period, timeline: Timeline) -> list[Line]:
    """A plan's lines for a period, prorated if it is a partial one."""
    due = prorated_share(timeline, period)
    return [replace(line, period=period, due=due) for line in plan.lines]


def _draft_invoice(
    billing: BillingState, lines: list[Line], period: Period | None, context: PriceContext
) -> tuple[BillingState, list[DraftInvoice]]:
    """Totals these lines, with the setup fees of a plan that has just taken effect."""
    fees = SetupFees()
    if not billing.next_plan:
        fees, billing = billing.next_fees, replace(billing, next_fees=fees)
    discount = billing.period_discount or billing.discount
    terms = Terms(context, billing.plan.currency, discount, setup_paid=fees.already_paid)
    totals = total_up([*lines, *fees.lines], terms)
    return after_invoice(billing, totals), [DraftInvoice(context.at, period, totals)]


def _open_next_period(
    billing: BillingState, boundary: datetime, context: PriceContext
) -> BillingState:
    if billing.ends_at and billing.ends_at <= boundary:
        return replace(without_pending_change(billing), period=Period(boundary, boundary))
    plan, rise = billing.coming_plan, billing.rise
    # Another schedule counts its periods from the day it takes effect.
    same_schedule = plan.schedule == billing.plan.schedule
    billing = replace(
        billing,
        plan=plan,
        starts_at=billing.starts_at if same_schedule else boundary,
        next_plan=None,
        repriced=None,
        rise=rise if rise and rise.starts_at > boundary else None,
        unpaid_change=None,
        closing_plan=None,
        period_discount=None,
        coverage=None,
    )
    end = billing.timeline(context.registry).period_at(boundary).end
    return replace(billing, period=Period(boundary, min(end, billing.ends_at or end)))
