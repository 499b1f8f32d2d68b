"""Which of a domain's years are paid and not refunded. Needs the customer's lock."""

from dataclasses import dataclass
from fractions import Fraction

from tortoise.queryset import QuerySet

from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.domains.models import Domain, DomainTerm
from tillhouse.domains.sold_domain import SoldDomain, sold_domain
from tillhouse.invoicing.credit_notes import credit_invoice
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.money import Price
from tillhouse.money.sharing import share
from tillhouse.payments.refunds.book_refund import keep_credited
from tillhouse.shop import Shop
from tillhouse.subscriptions.cancellation.ending import credit_unused_time, unused_time_at
from tillhouse.subscriptions.entitlements import Entitlement, billed_periods_from, entitlement_of
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice

NOT_DELIVERED = translatable("The domain could not be delivered")


@dataclass(frozen=True, slots=True)
class LockedDomain:
    """A domain with its subscription and its customer, read under that customer's lock."""

    customer: Customer
    subscription: Subscription
    domain: Domain


async def lock_domain(subscription_id: int) -> LockedDomain:
    """Locks a subscription's customer, and reads its domain now that it cannot change."""
    customer, subscription = await lock_owner(Subscription, subscription_id)
    return LockedDomain(customer, subscription, await Domain.get(subscription_id=subscription_id))


@dataclass(frozen=True, slots=True)
class PaidYears:
    """The years of a term that are still paid for."""

    link: SubscriptionInvoice
    left: Uncredited
    kept: list[Entitlement]
    """The years that are not refunded or credited. Empty if none can be bought any more."""

    @property
    def may_be_bought(self) -> bool:
        """False while its invoice is owed again, or a refund of it is pending."""
        stand = all(each.stands for each in self.kept)
        return bool(self.kept) and stand and not self.left.is_being_refunded

    @property
    def is_canceled(self) -> bool:
        """Whether it has been refunded for good, or its subscription has ended."""
        return not self.kept and not self.left.is_being_refunded


async def paid_years(shop: Shop, subscription: Subscription, term: DomainTerm) -> PaidYears:
    """Finds which of a term's years are still paid. Call it before every attempt to buy them."""
    link = await SubscriptionInvoice.get(id=term.paid_by_id).select_related("invoice")
    invoice, left = link.invoice, await Uncredited.of(link.invoice)
    kept = [each for each in await years_of(link, left) if not each.is_given_back]
    sold = sold_domain(subscription.billing.plan)
    least = min(term.years, shop.catalog.snapshot.tld_of_record(sold.tld).min_years)
    is_given_up = invoice.owed and invoice.attempts and not invoice.collect_at
    return PaidYears(
        link, left, [] if subscription.is_over or is_given_up or len(kept) < least else kept
    )


async def commit_to_buying(
    shop: Shop, held: LockedDomain, term: DomainTerm, paid: PaidYears
) -> None:
    """Fixes how many years are bought, and credits what is left of the others."""
    await _keep_price_of_free_year(held.subscription, paid.link, paid.left, paid.kept)
    if len(paid.kept) < term.years:
        term.years = len(paid.kept)
        await term.save(update_fields=["years"])
        positions = paid.left.positions_of(paid.link.item)
        needed = Price.sum((each.left for each in paid.kept), held.subscription.currency)
        await credit_years(shop, held, paid, paid.left.left(positions) - needed)


async def _keep_price_of_free_year(
    subscription: Subscription, link: SubscriptionInvoice, left: Uncredited, kept: list[Entitlement]
) -> None:
    """Makes a free first year's price non-refundable on the plan that includes it."""
    sold = sold_domain(subscription.billing.plan)
    if sold.free_with_item is not None and left.invoice.for_order and kept[0].price.is_zero:
        plan = left.lines[left.positions_of(sold.free_with_item)[0]].line
        # With the tax that the plan's own price had on top, or less the tax that it was spared.
        before_tax = plan.total.minor + sum(
            a.amount.minor for a in plan.adjustments if a.type != "tax"
        )
        factor = Fraction(plan.adjusted_total.minor, before_tax) if before_tax else Fraction(1)
        price = left.invoice.price(sold.free_year_price).portion(factor)
        await _links_of_plan(link, sold).update(non_refundable=price.minor)


async def give_back_price_of_free_year(shop: Shop, held: LockedDomain, paid: PaidYears) -> None:
    """Makes a free year's price refundable again, and credits it if the plan has ended."""
    sold = sold_domain(held.subscription.billing.plan)
    if sold.free_with_item is None or not paid.link.invoice.for_order:
        return
    links = _links_of_plan(paid.link, sold).filter(non_refundable__gt=0)
    if link := await links.select_related("subscription").first():
        await links.update(non_refundable=0)
        plan = link.subscription
        if plan.is_over and plan.cancel_at:
            unused = await unused_time_at(shop, plan, plan.cancel_at)
            await credit_unused_time(shop, held.customer, unused)


def _links_of_plan(link: SubscriptionInvoice, sold: SoldDomain) -> QuerySet[SubscriptionInvoice]:
    return SubscriptionInvoice.filter(invoice_id=link.invoice_id, item=sold.free_with_item)


async def credit_years(shop: Shop, held: LockedDomain, paid: PaidYears, amount: Price) -> None:
    """Credits an amount of a domain's lines, for years that are not delivered."""
    left = paid.left
    lines = left.credit_lines(left.positions_of(paid.link.item), amount, Fraction(0))
    await keep_credited([left.invoice.id])
    await credit_invoice(shop, held.customer, left.invoice, lines, NOT_DELIVERED)


async def years_of(link: SubscriptionInvoice, left: Uncredited) -> list[Entitlement]:
    """Lists each year of a domain on an invoice. Refunds come off the last years first.

    A restore fee is part of the first.
    """
    invoice, own = left.invoice, left.positions_of(link.item)
    prices, fees = list[Price](), invoice.price(0)
    for line in (left.lines[position].line for position in own):
        if line.period:
            prices += share(line.adjusted_total, [invoice.price(1)] * line.quantity)
        else:
            fees += line.adjusted_total
    prices[0] += fees
    years, rest = [], left.left(own)
    for price in prices:
        kept = min(price, rest)
        is_forfeit = price.is_zero and await _has_lost_its_plan(link, left)
        years.append(Entitlement(invoice, price, price - kept, is_forfeit))
        rest -= kept
    return years


async def _has_lost_its_plan(link: SubscriptionInvoice, left: Uncredited) -> bool:
    """Whether the plan that includes a free year, or else the whole invoice, was given back."""
    sold = sold_domain((await Subscription.get(id=link.subscription_id)).billing.plan)
    if sold.free_with_item is None or not left.invoice.for_order:
        return entitlement_of(left, left.positions).is_given_back
    of_plan = SubscriptionInvoice.filter(invoice_id=link.invoice_id, item=sold.free_with_item)
    if found := await of_plan.select_related("subscription").first():
        plan, billing = found.subscription, found.subscription.billing
        if plan.is_over and plan.cancel_at and plan.cancel_at < billing.period.end:
            return True
        if billing.coverage:
            # After a change or a reinstatement, other invoices pay for the plan too.
            billed_periods = await billed_periods_from(plan, billing.period.start)
            return any(
                each.entitlement.is_given_back for each in billed_periods if each.coverage.share
            )
    return entitlement_of(left, left.positions_of(sold.free_with_item)).is_given_back
