"""The one valuation of unused time, for changing and for cancelling.

It is worth what was invoiced for it, with the discount and tax that it carried, less what has been
refunded or credited since.
"""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from fractions import Fraction

from tortoise.expressions import Q

from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.money import Price, share
from tillhouse.pricing.lines import Line, is_plan_time
from tillhouse.schedules.period import Period
from tillhouse.schedules.timeline import Timeline
from tillhouse.subscriptions.invoiced_ahead import link_invoiced_ahead
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice
from tillhouse.subscriptions.state.billing import Coverage

UnusedShare = Callable[[Period], Fraction]
"""How much of what a stretch of time cost is for its unused part."""


@dataclass(frozen=True, slots=True)
class UnusedTime:
    """One invoice's part in the time that is left."""

    left: Uncredited
    coverage: Coverage
    """Restated, so that it covers just that time."""

    @classmethod
    async def of(cls, coverage: Coverage) -> "UnusedTime":
        """Reads what is left of the invoice that a coverage names."""
        return cls(await Uncredited.of(await Invoice.get(id=coverage.invoice_id)), coverage)

    @property
    def invoiced(self) -> Price:
        """What its lines came to when they were issued."""
        return self.left.invoiced(self.coverage.lines)

    @property
    def credited(self) -> Price:
        """What has been credited or refunded of its lines."""
        return self.invoiced - self.left.left(self.coverage.lines)

    @property
    def is_plan_time(self) -> bool:
        """Whether its lines bill the plan, rather than a plugin's usage."""
        return is_plan_time(self.left.lines[self.coverage.lines[0]].line)

    def amount(self, part: Fraction = Fraction(1)) -> Price:
        """What it is worth, or a part of that."""
        worth = self.invoiced.portion(self.coverage.share * part)
        return min(worth, self.left.left(self.coverage.lines))

    def credit_lines(self, part: Fraction = Fraction(1)) -> list[Line]:
        """The lines of a credit note for it, or for a part of it."""
        return self.left.credit_lines(
            self.coverage.lines, self.amount(part), self.coverage.share * part
        )


def left_after_use(timeline: Timeline, at: datetime) -> UnusedShare:
    """The share of a period's price that canceling gives back.

    For cancelling. What the used time would have cost stays, so `full_price` leaves nothing.
    """

    def unused(period: Period) -> Fraction:
        whole = timeline.fraction(period)
        used = timeline.fraction(Period(period.start, max(at, period.start)))
        return max(Fraction(0), 1 - used / whole) if whole and at < period.end else Fraction(0)

    return unused


def billed_again(timeline: Timeline, at: datetime) -> UnusedShare:
    """The share of a period's price that a change gives back.

    For changing. It is the share that the new plan bills, so that no time is billed twice.
    """

    def unused(period: Period) -> Fraction:
        whole = timeline.fraction(period)
        rest = Period(max(at, period.start), period.end)
        return timeline.fraction(rest) / whole if whole and at < period.end else Fraction(0)

    return unused


async def coverage_of(subscription: Subscription, at: datetime) -> list[UnusedTime]:
    """The invoices that pay for the running period's time after `at`. A domain has none."""
    if subscription.billing.plan.domain:
        return []
    if (stated := subscription.billing.coverage) is not None:
        return [await UnusedTime.of(each) for each in stated]
    running = Q(period_end=None) | Q(period_end__gt=at)
    links = SubscriptionInvoice.filter(running, subscription_id=subscription.id)
    if ahead := await link_invoiced_ahead(subscription):
        links = links.exclude(id=ahead.id)
    found = []
    for link in await links.select_related("invoice").order_by("id"):
        invoice = link.invoice
        if invoice.status is not InvoiceStatus.VOID and not invoice.awaits_delivery:
            covers = [each for each in as_invoiced(invoice, link.item) if each.period.end > at]
            left = await Uncredited.of(invoice) if covers else None
            found += [UnusedTime(left, each) for each in covers if left]
    return found


def as_invoiced(invoice: Invoice, item: int) -> list[Coverage]:
    """What an invoice's own lines say that it covers. A plugin's extra lines stand apart."""
    groups: defaultdict[tuple[Period, bool], list[int]] = defaultdict(list)
    for position, line in enumerate(invoice.totals.lines):
        if line.item == item and line.period:
            groups[line.period, is_plan_time(line)].append(position)
    return [Coverage(invoice.id, tuple(lines), period) for (period, _), lines in groups.items()]


def value_unused(
    covering: list[UnusedTime], at: datetime, unused_share: UnusedShare
) -> list[UnusedTime]:
    """Restates each invoice's coverage as what its time after `at` is worth."""
    if not covering:
        return []
    currency = covering[0].left.invoice.currency
    zero = Price.zero(currency)
    shares = [each.coverage.share * unused_share(each.coverage.period) for each in covering]
    gross = [each.invoiced.portion(part) for each, part in zip(covering, shares, strict=True)]
    net = [
        worth - each.credited + Price.from_minor(each.coverage.credited_before, currency)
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
        )
        restated.append(UnusedTime(each.left, coverage))
    return restated
