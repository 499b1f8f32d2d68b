"""What a subscription is for, and where its billing stands. Pure values."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import datetime
from zoneinfo import ZoneInfo

from tillhouse.catalog.cycles import Cycle
from tillhouse.money import Price, share
from tillhouse.pricing.items import OVERRIDE, PricedItem, timeline_for
from tillhouse.pricing.lines import Line, LineKind
from tillhouse.pricing.quote import Quote
from tillhouse.pricing.selection import Choice
from tillhouse.pricing.totals import Discount, Totals
from tillhouse.registry import Registry
from tillhouse.schedules.period import Period
from tillhouse.schedules.schedule import Schedule
from tillhouse.schedules.timeline import Timeline


@dataclass(frozen=True, slots=True)
class Plan:
    """A copy of what was sold, so that editing the catalogue never changes it."""

    type: str
    product: str
    name: str
    cycle: Cycle
    quantity: int
    choices: tuple[Choice, ...]
    lines: tuple[Line, ...]

    @classmethod
    def of(cls, item: PricedItem) -> Plan:
        lines = tuple(
            replace(line, item=0, period=None, due=None)
            for line in item.lines
            if line.kind is not LineKind.SETUP_FEE
        )
        product = item.product
        return cls(
            product.subscription_type,
            product.key,
            product.name,
            item.cycle,
            item.quantity,
            item.choices,
            lines,
        )

    @property
    def schedule(self) -> Schedule:
        assert self.cycle.schedule is not None, "only recurring items become subscriptions"
        return self.cycle.schedule

    @property
    def currency(self) -> str:
        return self.lines[0].total.currency

    @property
    def price(self) -> Price:
        """For one whole period, before coupons and tax."""
        return Price.sum((line.total for line in self.lines), self.currency)


@dataclass(frozen=True, slots=True)
class Billing:
    plan: Plan
    time_zone: str
    starts_at: datetime
    """When paid service begins. Periods are counted from here."""
    period: Period
    """The stretch now running: a period or part of one, a trial, or time paid elsewhere."""
    billed_until: datetime
    """All time before this is invoiced, or free."""
    ends_at: datetime | None = None
    discount: Discount | None = None
    next_plan: Plan | None = None
    """Takes over at the period's end."""
    next_fees: tuple[Line, ...] = ()
    """Setup fees that the next plan brings."""
    closing_plan: Plan | None = None
    """After a postpaid upgrade, whose difference is already invoiced: the plan still to bill."""
    repriced: Plan | None = None
    """An admin's new prices. They take over at the period's end, whatever else changes."""

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def timeline(self, registry: Registry) -> Timeline:
        return timeline_for(registry, self.plan.schedule, self.time_zone, self.starts_at)

    @property
    def has_ended(self) -> bool:
        return self.ends_at is not None and self.period.start >= self.ends_at


def discount_after(discount: Discount | None, invoice: Totals) -> Discount | None:
    """What is left of a coupon. An invoice counts only if the coupon took something off it."""
    used = any(each.type == "promotion" for each in invoice.adjustments)
    if discount is None or discount.invoices is None or not used:
        return discount
    return replace(discount, invoices=discount.invoices - 1) if discount.invoices > 1 else None


def billings_of(quote: Quote) -> dict[int, Billing]:
    """The subscriptions that an order would start, by the index of their item."""
    plans = {index: Plan.of(item) for index, item in enumerate(quote.items) if item.start}
    discounts = _shared(discount_after(quote.terms.discount, quote.totals), plans)
    billings = {}
    for index, plan in plans.items():
        start = quote.items[index].start
        assert start is not None
        starts_at = start.timeline.starts_at
        paid_ahead = not plan.schedule.postpaid and not plan.schedule.trial
        billings[index] = Billing(
            plan,
            quote.terms.context.store.time_zone,
            starts_at,
            start.period,
            billed_until=start.period.end if paid_ahead else starts_at,
            discount=discounts.get(index),
        )
    return billings


def _shared(discount: Discount | None, plans: dict[int, Plan]) -> dict[int, Discount]:
    """Each subscription renews on its own invoice, so a fixed amount is split between them."""
    if discount is None:
        return {}
    prices = {index: plan.price for index, plan in plans.items() if discount.covers(plan.lines[0])}
    if discount.amount is None or len(prices) < 2:
        return dict.fromkeys(prices, discount)
    if all(price.is_zero for price in prices.values()):
        return {min(prices): discount}
    parts = share(discount.amount, list(prices.values()))
    return {
        index: replace(discount, amount=part) for index, part in zip(prices, parts, strict=True)
    }


def _identity(plan: Plan, option: str) -> tuple[str, str]:
    values = {choice.option: choice.value for choice in plan.choices}
    return (option, values[option]) if option else ("", plan.product)


def keeping_prices(new: Plan, old: Plan, *, over_overrides: bool = False) -> Plan:
    """With the same cycle, whatever stays as it was keeps its unit price and its schedule."""
    if new.cycle.key != old.cycle.key:
        return new
    had = {_identity(old, line.option): line for line in old.lines}
    lines = []
    for line in new.lines:
        before = had.get(_identity(new, line.option))
        # Another quantity may reach another tier, but an admin's own price holds for any.
        same = before and (before.resolver == OVERRIDE or before.quantity == line.quantity)
        if before and same and (line.resolver != OVERRIDE or over_overrides):
            line = line.at_price(before.unit_price, before.resolver)
        lines.append(line)
    return replace(new, cycle=old.cycle, lines=tuple(lines))
