"""Valuing unused time, for the proration of both upgrades and cancellations.

It is worth what was invoiced for it, with the discount and tax that it carried, less what has been
refunded or credited since, and less the price of a free bundled item that has been bought.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from fractions import Fraction

from tillhouse.money import Price, share
from tillhouse.pricing.lines import Line
from tillhouse.schedules.period import Period
from tillhouse.schedules.timeline import Timeline
from tillhouse.subscriptions.entitlements import BilledPeriod

UnusedShare = Callable[[Period], Fraction]
"""Gives the share of a period's price that is unused."""


@dataclass(frozen=True, slots=True)
class UnusedTime(BilledPeriod):
    """The unused time on one invoice. Its coverage describes only that time."""

    def amount(self, part: Fraction = Fraction(1)) -> Price:
        """What it is worth, or a part of that."""
        worth = self.invoiced.portion(self.coverage.share * part)
        return min(worth, self.left.left(self.coverage.lines))

    def credit_lines(self, part: Fraction = Fraction(1)) -> list[Line]:
        """The lines of a credit note for it, or for a part of it."""
        return self.left.credit_lines(
            self.coverage.lines, self.amount(part), self.coverage.share * part
        )


def unused_share_on_cancel(timeline: Timeline, at: datetime) -> UnusedShare:
    """The share of a period's price that canceling gives back.

    The seller keeps what the used time would have cost, so `full_price` gives nothing back.
    """

    def unused(period: Period) -> Fraction:
        whole = timeline.fraction(period)
        used = timeline.fraction(Period(period.start, max(at, period.start)))
        return max(Fraction(0), 1 - used / whole) if whole and at < period.end else Fraction(0)

    return unused


def unused_share_on_change(timeline: Timeline, at: datetime) -> UnusedShare:
    """The share of a period's price that a change gives back.

    It is the share that the new plan bills, so that no time is billed twice.
    """

    def unused(period: Period) -> Fraction:
        whole = timeline.fraction(period)
        rest = Period(max(at, period.start), period.end)
        return timeline.fraction(rest) / whole if whole and at < period.end else Fraction(0)

    return unused


def with_bundled_item_again(billed: BilledPeriod, timeline: Timeline, at: datetime) -> BilledPeriod:
    """On reinstating, counts what was withheld for a bundled item toward the time after `at`.

    Only that much comes off its unused time once more. The rest has paid for the item.
    """
    if billed.non_refundable <= 0:
        return billed
    (worth,) = value_unused(
        [replace(billed, non_refundable=0)], at, unused_share_on_change(timeline, at)
    )
    paid_for = max(0, billed.non_refundable - worth.amount().minor)
    counted = billed.coverage.non_refundable_before + paid_for
    return BilledPeriod(billed.left, replace(billed.coverage, non_refundable_before=counted))


def value_unused(
    covering: list[BilledPeriod], at: datetime, unused_share: UnusedShare
) -> list[UnusedTime]:
    """Calculates what each invoice's time after `at` is worth."""
    if not covering:
        return []
    currency = covering[0].left.invoice.currency
    zero = Price.zero(currency)
    shares = [each.coverage.share * unused_share(each.coverage.period) for each in covering]
    gross = [each.invoiced.portion(part) for each, part in zip(covering, shares, strict=True)]
    net = [
        worth - each.entitlement.given_back - Price.from_minor(each.non_refundable, currency)
        for each, worth in zip(covering, gross, strict=True)
    ]
    # After a change, several invoices pay for the same time. A refund of any counts against all.
    whole, total = Price.sum(gross, currency), max(zero, Price.sum(net, currency))
    amounts = share(total, [max(zero, each) for each in net])
    restated = []
    for each, part, amount in zip(covering, shares, amounts, strict=True):
        if each.invoiced.is_positive:
            part = Fraction(amount.minor, each.invoiced.minor)
        elif whole.is_positive:
            part *= min(Fraction(1), Fraction(total.minor, whole.minor))
        period = each.coverage.period
        coverage = replace(
            each.coverage,
            period=Period(min(max(at, period.start), period.end), period.end),
            share=part,
            credited_before=each.credited.minor,
            non_refundable_before=each.coverage.non_refundable_before + each.non_refundable,
        )
        restated.append(UnusedTime(each.left, coverage))
    return restated
