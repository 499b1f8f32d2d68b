"""Moving a subscription over one period boundary. Renewals and forecasts both do it here."""

from dataclasses import dataclass, replace
from datetime import datetime

from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import prorated
from tillhouse.pricing.totals import Terms, Totals, total_up
from tillhouse.schedules.period import Period
from tillhouse.subscriptions.plan import Billing, Plan, discount_after, keeping_prices
from tillhouse.subscriptions.types import PeriodRequest


@dataclass(frozen=True, slots=True)
class Bill:
    at: datetime
    period: Period
    totals: Totals


async def advance(
    billing: Billing, context: PriceContext, subscription: str | None
) -> tuple[Billing, list[Bill]]:
    """Close the running period, then open the next. Either step may bring an invoice."""
    boundary = billing.period.end
    billing, closing = await bill_until(billing, boundary, boundary, context, subscription)
    billing = _opened(billing, boundary, context)
    if billing.plan.schedule.postpaid:
        return billing, closing
    billing, opening = await bill_until(
        billing, billing.period.end, boundary, context, subscription
    )
    return billing, closing + opening


async def bill_until(
    billing: Billing, end: datetime, at: datetime, context: PriceContext, subscription: str | None
) -> tuple[Billing, list[Bill]]:
    """The invoice, due `at`, for any time before `end` that has none yet."""
    if billing.billed_until >= end:
        return billing, []
    period, plan = Period(billing.billed_until, end), billing.closing_plan or billing.plan
    context = replace(context, at=at)
    due = prorated(billing.timeline(context.registry), period)
    lines = [replace(line, period=period, due=due) for line in plan.lines]
    kind = context.registry.subscription_types[plan.type]
    extras = await kind.extra_lines(PeriodRequest(subscription, plan, period, context))
    lines += (
        replace(line, product=plan.product, cycle=plan.cycle.key, period=line.period or period)
        for line in extras
    )
    fees = () if billing.next_plan else billing.next_fees
    totals = total_up([*lines, *fees], Terms(context, plan.currency, billing.discount))
    billed = replace(
        billing,
        billed_until=end,
        discount=discount_after(billing.discount, totals),
        closing_plan=None,
        next_fees=billing.next_fees if billing.next_plan else (),
    )
    return billed, [Bill(at, period, totals)]


def _at_prices(plan: Plan, repriced: Plan) -> Plan:
    if replace(plan, lines=repriced.lines) == repriced:
        return repriced
    return keeping_prices(plan, repriced, over_overrides=True)


def _opened(billing: Billing, boundary: datetime, context: PriceContext) -> Billing:
    if billing.ends_at and billing.ends_at <= boundary:
        return replace(billing, period=Period(boundary, boundary), next_plan=None, next_fees=())
    if plan := billing.next_plan:
        # Another schedule counts its periods from the day it takes over.
        same = plan.schedule == billing.plan.schedule
        starts_at = billing.starts_at if same else boundary
        billing = replace(billing, plan=plan, next_plan=None, starts_at=starts_at)
    if billing.repriced:
        billing = replace(billing, plan=_at_prices(billing.plan, billing.repriced), repriced=None)
    end = billing.timeline(context.registry).period_at(boundary).end
    return replace(billing, period=Period(boundary, min(end, billing.ends_at or end)))
