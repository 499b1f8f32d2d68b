"""Proration of an upgrade: the new plan for the rest of the period, less the unused time."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from tillhouse.core.wording.words import Words
from tillhouse.invoicing.uncredited import negated
from tillhouse.money import Price, share
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.lines import Adjustment, Line, is_tax, relief_on, sum_by_label, taxes_of
from tillhouse.pricing.tax.taxed_parts import NOT_TAXED, base_of, taxed_parts
from tillhouse.pricing.totals import Terms, Totals, total_up
from tillhouse.schedules.period import Period
from tillhouse.subscriptions.entitlements import billed_periods_from
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice
from tillhouse.subscriptions.renewals.advance import lines_for
from tillhouse.subscriptions.state.billing import BillingState, PlanChange, SetupFees
from tillhouse.subscriptions.state.discounts import (
    for_change,
    has_coupon_discount,
    use_one_period,
)
from tillhouse.subscriptions.state.plan import Plan
from tillhouse.subscriptions.unused_time import (
    unused_share_on_change,
    value_unused,
    with_bundled_item_again,
)

# Each line's proration and tax are rounded, so equal plans may differ by this much for each.
_ROUNDING_PER_LINE = 2


def price_fees_only(
    billing: BillingState, context: PriceContext, change: PlanChange, fees: SetupFees
) -> tuple[PlanChange, Totals]:
    """Prices a change that bills only setup fees, and no time."""
    discount = for_change(billing.period_discount or billing.discount, Fraction(0))
    terms = Terms(context, change.plan.currency, discount, setup_paid=fees.already_paid)
    totals = total_up(fees.lines, terms)
    return _with_coupon_counted(change, totals), totals


async def price_upgrade(
    subscription: Subscription,
    context: PriceContext,
    change: PlanChange,
    fees: SetupFees,
    rest: Period,
    *,
    keeps_plan: bool = False,
) -> tuple[PlanChange, Totals] | None:
    """Prices an upgrade. None if it costs less than time that is billed later or elsewhere.

    `keeps_plan` is for reinstating, after which a free bundled item is part of the plan again.
    """
    billing, currency = subscription.billing, subscription.currency
    timeline = billing.timeline(context.registry)
    part_of_period = unused_share_on_change(timeline, rest.start)(billing.period)
    discount = for_change(billing.period_discount or billing.discount, part_of_period)
    terms = Terms(context, currency, discount)

    covering = await billed_periods_from(subscription, rest.start)
    plan_time = [each for each in covering if each.is_plan_time]
    if keeps_plan:
        plan_time = [with_bundled_item_again(each, timeline, rest.start) for each in plan_time]
    extras = [each for each in covering if not each.is_plan_time]
    unused = value_unused(plan_time, rest.start, unused_share_on_change(timeline, rest.start))
    invoiced = Totals(currency, tuple(line for each in unused for line in each.credit_lines()))
    closing_plan = await _plan_not_invoiced(subscription)
    not_invoiced = total_up(lines_for(closing_plan, rest, timeline) if closing_plan else (), terms)

    terms = replace(terms, unused=invoiced.total + not_invoiced.total, setup_paid=fees.already_paid)
    totals = total_up([*lines_for(change.plan, rest, timeline), *fees.lines], terms)
    new_time = Totals(currency, totals.lines[: len(change.plan.lines)])
    old_time = Totals(currency, (*invoiced.lines, *not_invoiced.lines))
    if change.plan.price == billing.plan.price and _differ_by_rounding(new_time, old_time):
        return price_fees_only(billing, context, change, fees)
    if new_time.total < not_invoiced.total:
        return None

    needed = min(invoiced.total, new_time.total - not_invoiced.total)
    used = Fraction(needed.minor, invoiced.total.minor) if invoiced.total.minor else Fraction(1)
    deducted = [*not_invoiced.lines, *(line for each in unused for line in each.credit_lines(used))]
    lines = _less_unused_time(
        context.catalog.words, new_time, deducted, not_invoiced.total + needed
    )
    totals = Totals(currency, (*lines, *totals.lines[len(lines) :]))
    change = replace(
        change,
        closing_plan=closing_plan,
        carried=tuple(each.coverage for each in (*unused, *extras)),
        excess=1 - used,
    )
    return _with_coupon_counted(change, totals), totals


async def _plan_not_invoiced(subscription: Subscription) -> Plan | None:
    """The plan of a period that is invoiced at its end, or was paid before an import."""
    billing = subscription.billing
    if billing.closing_plan:
        return billing.closing_plan
    invoiced = SubscriptionInvoice.filter(
        subscription_id=subscription.id,
        period_start__lt=billing.period.end,
        period_end__gte=billing.period.end,
    )
    return None if await invoiced.exists() else billing.plan


def _differ_by_rounding(one: Totals, other: Totals) -> bool:
    most = _ROUNDING_PER_LINE * len(one.lines)
    return abs(one.total - other.total).minor <= most and abs(one.tax - other.tax).minor <= most


def _with_coupon_counted(change: PlanChange, totals: Totals) -> PlanChange:
    if change.period_discount or not has_coupon_discount(totals):
        return change
    return replace(
        change, discount=use_one_period(change.discount), period_discount=change.discount
    )


def _less_unused_time(
    words: Words, new_time: Totals, unused: Sequence[Line], amount: Price
) -> list[Line]:
    """Takes `amount` off the new plan's lines, and with it the tax that the unused time carried."""
    if amount.is_zero:
        return list(new_time.lines)
    weights = [line.adjusted_total for line in new_time.lines]
    carried = (tax for line in unused for tax in _taxes_carried(words, line, new_time.lines[0]))
    taxes = [negated(tax) for tax in sum_by_label(carried)]
    shared_taxes = [_shared(tax, weights) for tax in taxes]
    lines = []
    for index, (line, part) in enumerate(zip(new_time.lines, share(amount, weights), strict=True)):
        taken_back = [parts[index] for parts in shared_taxes]
        added_tax = Price.sum((t.amount for t in taken_back if not t.included), amount.currency)
        deduction = Adjustment(
            "subscription", words.translate("Unused time on the previous plan"), -part - added_tax
        )
        others = (each for each in line.adjustments if not is_tax(each))
        lines.append(
            replace(
                line,
                adjustments=(*others, deduction, *sum_by_label([*taxes_of(line), *taken_back])),
            )
        )
    return lines


def _taxes_carried(words: Words, old: Line, new: Line) -> list[Adjustment]:
    """The taxes of unused time. Untaxed time keeps its category and place, unless they stay."""
    taxes, relief = taxes_of(old), relief_on(new)
    stays = (relief.category if relief else NOT_TAXED, new.tax_country)
    for part in taxed_parts(old):
        is_untaxed = not is_tax(part) and part not in taxes and not base_of(part).is_zero
        if is_untaxed and (part.category, part.country) != stays:
            taxes.append(replace(part, label=part.label or words.translate("No VAT is charged")))
    return taxes


def _shared(tax: Adjustment, weights: Sequence[Price]) -> list[Adjustment]:
    assert tax.base is not None
    parts = zip(share(tax.amount, weights), share(tax.base, weights), strict=True)
    return [replace(tax, amount=amount, base=base) for amount, base in parts]
