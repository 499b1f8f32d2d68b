"""A subscription's billing state, as immutable values."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from fractions import Fraction
from zoneinfo import ZoneInfo

from tillhouse.money import Price
from tillhouse.pricing.items import timeline_for
from tillhouse.pricing.lines import Line
from tillhouse.pricing.quote import Quote
from tillhouse.pricing.totals import Discount, Totals
from tillhouse.registry import Registry
from tillhouse.schedules.period import Period
from tillhouse.schedules.timeline import Timeline
from tillhouse.subscriptions.state.discounts import (
    for_rest_of_period,
    has_coupon_discount,
    split_between,
    use_one_period,
)
from tillhouse.subscriptions.state.plan import Plan
from tillhouse.subscriptions.state.rise import Rise


@dataclass(frozen=True, slots=True)
class SetupFees:
    """The setup fees that a change of plan brings."""

    lines: tuple[Line, ...] = ()
    already_paid: Price | None = None
    """Deducted from the product's fee."""
    product_fee: Line | None = None
    """The product's fee for the added units, also if earlier fees cover it and it has no line."""
    kept_units_fee: int = 0
    """The part of the fees already paid that belongs to the existing units, in minor units."""


@dataclass(frozen=True, slots=True)
class Coverage:
    """The part of one invoice that pays for some of the current period."""

    invoice_id: int
    lines: tuple[int, ...]
    """Their positions on the invoice."""
    period: Period
    share: Fraction = Fraction(1)
    """How much of those lines pays for `period`."""
    credited_before: int = 0
    """What had already been credited when `share` was calculated, in minor units."""
    non_refundable_before: int = 0
    """What had already been deducted for a bundled item at that time."""


@dataclass(frozen=True, slots=True)
class PlanChange:
    """A change of plan within the current period, with the state that it replaces."""

    plan: Plan
    repriced: Plan | None
    closing_plan: Plan | None
    discount: Discount | None
    period_discount: Discount | None
    carried: tuple[Coverage, ...] | None = None
    """The unused time that is credited toward it. None if it bills no time."""
    excess: Fraction = Fraction(0)
    """The share of that which the new plan does not need."""
    invoice_id: int | None = None


@dataclass(frozen=True, slots=True)
class BillingState:
    """Everything that determines a subscription's next invoices. It is immutable."""

    plan: Plan
    time_zone: str
    starts_at: datetime
    """When paid service begins. Periods are counted from here."""
    period: Period
    """The current period, which may be partial, a trial, or paid before an import."""
    billed_until: datetime
    """All time before this is invoiced, or free."""
    ends_at: datetime | None = None
    discount: Discount | None = None
    """The coupon, for the periods that it has not yet been counted for."""
    period_discount: Discount | None = None
    """The coupon for the rest of the running period, once that has been counted."""
    next_plan: Plan | None = None
    """Takes effect at the period's end, as a downgrade does."""
    next_fees: SetupFees = field(default_factory=SetupFees)
    """Setup fees that the next plan brings."""
    unpaid_change: PlanChange | None = None
    """An upgrade that takes effect when its invoice is paid."""
    closing_plan: Plan | None = None
    """After an upgrade in a period that is billed later or elsewhere: the plan billed there."""
    repriced: Plan | None = None
    """The plan at an admin's new prices, which take effect at the period's end."""
    coverage: tuple[Coverage, ...] | None = None
    """What pays for the running period. None while its invoices' own lines say so."""
    is_invoiced_ahead: bool = False
    """The next period has its invoice already."""
    rise: Rise | None = None

    @property
    def zone(self) -> ZoneInfo:
        """The time zone that its periods follow."""
        return ZoneInfo(self.time_zone)

    def timeline(self, registry: Registry) -> Timeline:
        """Its periods under its present plan."""
        return timeline_for(registry, self.plan.schedule, self.time_zone, self.starts_at)

    @property
    def pending_plan(self) -> Plan | None:
        """The plan of a pending change."""
        return self.unpaid_change.plan if self.unpaid_change else self.next_plan

    @property
    def coming_plan(self) -> Plan:
        """The plan of the next period, at the prices that it will have."""
        plan = self.next_plan or self.repriced or self.plan
        is_due = self.rise and self.rise.starts_at <= self.period.end
        return self.rise.applied_to(plan) if self.rise and is_due else plan

    @property
    def next_period_invoiced_at(self) -> datetime:
        """When the next period gets its invoice: as it begins, or as far ahead as its terms say."""
        days, boundary = (self.next_plan or self.plan).schedule.invoice_days_ahead, self.period.end
        is_trial = self.plan.schedule.trial and boundary <= self.starts_at
        if not days or is_trial or (self.ends_at and self.ends_at <= boundary):
            return boundary
        return max(self.period.start, boundary - timedelta(days=days))

    @property
    def possible_plans(self) -> list[Plan]:
        """The plans that the next period may have: any scheduled change's, then the present one."""
        return [*filter(None, [self.next_plan]), self.repriced or self.plan]

    def first_period_billed_from(self, earliest: datetime, registry: Registry) -> datetime:
        """The start of the first period that neither begins nor is invoiced before `earliest`."""
        billing, plan = self, self.next_plan or self.plan
        earliest += timedelta(days=plan.schedule.invoice_days_ahead)
        if self.period.end >= earliest:
            return self.period.end
        if plan.schedule != self.plan.schedule:
            billing = replace(self, plan=plan, starts_at=self.period.end)
        period = billing.timeline(registry).period_at(earliest)
        return period.start if period.start == earliest else period.end

    def restored_at(self, now: datetime) -> BillingState:
        """The state once a suspension is lifted. If its period has ended, billing restarts now."""
        if self.period.seconds:
            return self
        restart = max(self.period.end, min(now, self.ends_at or now))
        return replace(self, period=Period(restart, restart), billed_until=restart)

    @property
    def has_ended(self) -> bool:
        """Whether its end has been reached."""
        return self.ends_at is not None and self.period.start >= self.ends_at


def change_to(billing: BillingState, plan: Plan, repriced: Plan | None) -> PlanChange:
    """A change to this plan that is not yet prorated, and so keeps the coupon as it is."""
    return PlanChange(
        plan, repriced, billing.closing_plan, billing.discount, billing.period_discount
    )


def after_change(billing: BillingState, change: PlanChange) -> BillingState:
    """The billing state once a change has taken effect."""
    return replace(
        billing,
        plan=change.plan,
        repriced=change.repriced,
        closing_plan=change.closing_plan,
        discount=change.discount,
        period_discount=change.period_discount,
        unpaid_change=None,
    )


def without_pending_change(billing: BillingState) -> BillingState:
    """The billing state without any pending change."""
    return replace(billing, next_plan=None, next_fees=SetupFees(), unpaid_change=None)


def billing_states_of(quote: Quote) -> dict[int, BillingState]:
    """The subscriptions that an order would start, by the index of their item."""
    plans = {index: Plan.of(item) for index, item in enumerate(quote.items) if item.start}
    coupon = quote.terms.discount
    covered = {
        i: plan.price for i, plan in plans.items() if coupon and coupon.covers(plan.lines[0])
    }
    counted = has_coupon_discount(quote.totals)
    later = split_between(use_one_period(coupon) if counted else coupon, covered)
    now = for_rest_of_period(coupon, quote.totals, covered) if counted else {}
    billings = {}
    for index, plan in plans.items():
        start = quote.items[index].start
        assert start is not None
        starts_at = start.timeline.starts_at
        paid_ahead = not plan.schedule.postpaid and not plan.schedule.trial
        billings[index] = BillingState(
            plan,
            quote.terms.context.store.time_zone,
            starts_at,
            start.period,
            billed_until=start.period.end if paid_ahead else starts_at,
            discount=later.get(index),
            period_discount=now.get(index),
        )
    return billings


def after_invoice(billing: BillingState, totals: Totals) -> BillingState:
    """Counts the running period against the coupon, if this invoice is the first to use it."""
    if billing.period_discount or not has_coupon_discount(totals):
        return billing
    now = for_rest_of_period(billing.discount, totals, {0: billing.plan.price})
    return replace(billing, discount=use_one_period(billing.discount), period_discount=now[0])
