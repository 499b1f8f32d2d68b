"""Entitlements: what a subscription's invoice lines have bought, and whether it is still paid.

An entitlement "stands" while its invoice is paid, and it is not voided, refunded or credited.
Provisioning, kinds of product, setup fees, end dates and proration all ask here, and store no
answer.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Self

from tillhouse.db.rows import row_with_id, rows_where
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.money import Price
from tillhouse.pricing.lines import LineKind, is_plan_time
from tillhouse.schedules.period import Period
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice
from tillhouse.subscriptions.state.billing import Coverage


@dataclass(frozen=True, slots=True)
class Entitlement:
    """One thing that was bought, such as a period of a plan or a setup fee."""

    invoice: Invoice
    price: Price
    """What was invoiced for it, with its coupon and tax."""
    given_back: Price
    """What has been refunded or credited of that, counting pending refunds."""
    is_forfeit: bool = False
    """It was free, and the item that it was bundled with has been refunded or credited."""

    @property
    def left(self) -> Price:
        """Its price, less refunds and credits."""
        return max(self.price - self.given_back, Price.zero(self.price.currency))

    @property
    def is_given_back(self) -> bool:
        """Whether it is void, or over half of it is refunded or credited. Less is goodwill."""
        is_void = self.invoice.status is InvoiceStatus.VOID
        return is_void or self.is_forfeit or self.given_back > self.left

    @property
    def stands(self) -> bool:
        """Whether its invoice is settled, and it has not been given back."""
        return self.invoice.status is InvoiceStatus.PAID and not self.is_given_back


@dataclass(frozen=True, slots=True)
class BilledPeriod:
    """The part of a subscription's time that one invoice bills."""

    left: Uncredited
    coverage: Coverage
    non_refundable: int = 0
    """The price of a free bundled item that the seller has bought, if not yet deducted."""

    @classmethod
    async def of(cls, subscription: Subscription, coverage: Coverage) -> Self:
        """Loads the billed period of a coverage, with its invoice's credit notes."""
        link = await SubscriptionInvoice.get(
            subscription_id=subscription.id, invoice_id=coverage.invoice_id
        ).select_related("invoice")
        return cls.on(link, await Uncredited.of(link.invoice), coverage)

    @classmethod
    def on(cls, link: SubscriptionInvoice, left: Uncredited, coverage: Coverage) -> Self:
        """Builds the billed period of a coverage whose invoice is already loaded."""
        is_plan = is_plan_time(left.lines[coverage.lines[0]].line)
        spent = link.non_refundable - coverage.non_refundable_before if is_plan else 0
        return cls(left, coverage, spent)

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

    @property
    def entitlement(self) -> Entitlement:
        """The time that it still pays for. What a change has counted already is left out."""
        invoice = self.left.invoice
        since = self.credited - invoice.price(self.coverage.credited_before)
        return Entitlement(invoice, self.invoiced.portion(self.coverage.share), since)


def as_invoiced(invoice: Invoice, item: int) -> list[Coverage]:
    """An item's coverage according to its invoice lines. A plugin's lines get their own."""
    groups: defaultdict[tuple[Period, bool], list[int]] = defaultdict(list)
    for position, line in enumerate(invoice.lines):
        if line.item == item and line.period:
            groups[line.period, is_plan_time(line)].append(position)
    return [Coverage(invoice.id, tuple(lines), period) for (period, _), lines in groups.items()]


async def link_invoiced_ahead(subscription: Subscription) -> SubscriptionInvoice | None:
    """The link to the next period's invoice, with that invoice, if it has one."""
    if not subscription.ahead_digest:
        return None
    billed = SubscriptionInvoice.filter(subscription_id=subscription.id, period_start__isnull=False)
    return await billed.order_by("-id").select_related("invoice").first()


async def _in_effect(
    subscription: Subscription, condition: str = "TRUE", *values: object
) -> list[tuple[SubscriptionInvoice, Invoice]]:
    """A subscription's invoices, except void ones, offers, and one issued ahead."""
    links = await rows_where(
        SubscriptionInvoice,
        f"subscription_id = $1 AND ({condition}) ORDER BY id",
        subscription.id,
        *values,
    )
    ahead = await link_invoiced_ahead(subscription)
    found = [(link, await row_with_id(Invoice, link.invoice_id)) for link in links if link != ahead]
    return [
        (link, invoice)
        for link, invoice in found
        if invoice.status is not InvoiceStatus.VOID and not invoice.awaits_delivery
    ]


async def billed_periods_from(subscription: Subscription, at: datetime) -> list[BilledPeriod]:
    """The invoices that pay for the running period's time after `at`."""
    billing = subscription.billing
    if billing.coverage is not None:
        return [await BilledPeriod.of(subscription, each) for each in billing.coverage]
    found = []
    for link, invoice in await _in_effect(
        subscription, "period_end IS NULL OR period_end > $2", at
    ):
        if covers := [each for each in as_invoiced(invoice, link.item) if each.period.end > at]:
            left = await Uncredited.of(invoice)
            found += [BilledPeriod.on(link, left, each) for each in covers]
    return found


async def running_period_stands(subscription: Subscription) -> bool:
    """Whether the current period is paid and not refunded, so that a service may be started."""
    billing = subscription.billing
    billed_periods = await billed_periods_from(subscription, billing.period.start)
    if bought := [each.entitlement for each in billed_periods if each.is_plan_time]:
        # A change may have used nothing of an earlier invoice, which then has no say.
        needed = [each for each in bought if each.price.is_positive] or bought
        return all(each.stands for each in needed)
    schedule = billing.plan.schedule
    if schedule.postpaid or (schedule.trial and billing.period.end <= billing.starts_at):
        return True
    invoiced = SubscriptionInvoice.filter(
        subscription_id=subscription.id, period_start__lt=billing.period.end
    )
    return subscription.was_paid_elsewhere and not await invoiced.exists()


async def paid_until(subscription: Subscription) -> datetime:
    """When the paid time ends: with the current period, or with the next if that is paid."""
    link = await link_invoiced_ahead(subscription)
    if link and link.period_end:
        left = await Uncredited.of(link.invoice)
        time = [n for each in as_invoiced(link.invoice, link.item) for n in each.lines]
        if entitlement_of(left, time).stands:
            return link.period_end
    return subscription.billing.period.end


async def product_fees(subscription: Subscription) -> list[tuple[Entitlement, int]]:
    """The product setup fees that it has been invoiced, each with the position of its line."""
    return [
        (entitlement_of(await Uncredited.of(invoice), [position]), position)
        for link, invoice in await _in_effect(subscription)
        for position, line in enumerate(invoice.lines)
        if line.kind is LineKind.SETUP_FEE and not line.option and line.item == link.item
    ]


def entitlement_of(left: Uncredited, positions: Sequence[int]) -> Entitlement:
    """What these lines of an invoice have bought."""
    price = left.invoiced(positions)
    return Entitlement(left.invoice, price, price - left.left(positions))
