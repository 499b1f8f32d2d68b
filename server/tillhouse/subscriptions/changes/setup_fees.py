"""The setup fees that a change of plan pays."""

from dataclasses import replace
from fractions import Fraction

from tillhouse.invoicing.models import InvoiceStatus
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.money import Price
from tillhouse.pricing.items import PricedItem
from tillhouse.pricing.lines import Line, LineKind, net_of
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice
from tillhouse.subscriptions.state.billing import SetupFees
from tillhouse.subscriptions.state.plan import Plan


async def fees_for_change(subscription: Subscription, priced: PricedItem) -> SetupFees:
    """The fees of newly added options and units, and the product's less what was paid of it."""
    old = subscription.billing.plan
    lines, already_paid = [], None
    for fee in (line for line in priced.lines if line.kind is LineKind.SETUP_FEE):
        had = min(fee.quantity, _units_set_up(old, priced, fee.option))
        added = replace(fee, quantity=fee.quantity - had).at_price(fee.unit_price, fee.resolver)
        if not added.quantity:
            continue
        if not fee.option:
            # Of what was paid, the units that stay have used their part.
            spare = await _product_fees_paid(subscription, fee) - (fee.total - added.total)
            if spare >= added.total:
                continue
            already_paid = spare if spare.is_positive else None
        lines.append(added)
    return SetupFees(tuple(lines), already_paid)


def _units_set_up(old: Plan, priced: PricedItem, option: str) -> int:
    if not option:
        same = (old.product, old.cycle.key) == (priced.product.key, priced.cycle.key)
        return old.quantity if same else 0
    value = next(choice.value for choice in priced.choices if choice.option == option)
    had = {(choice.option, choice.value): choice.quantity for choice in old.choices}
    return had.get((option, value), 0) * old.quantity


async def _product_fees_paid(subscription: Subscription, new_fee: Line) -> Price:
    """What its invoices charged for setting up products, with tax only if the new fee holds it."""
    paid = Price.zero(subscription.currency)
    links = SubscriptionInvoice.filter(subscription_id=subscription.id)
    for link in await links.select_related("invoice"):
        invoice = link.invoice
        if invoice.status is InvoiceStatus.VOID or invoice.awaits_delivery:
            continue
        for position, line in enumerate(invoice.totals.lines):
            is_fee = line.kind is LineKind.SETUP_FEE and not line.option and line.item == link.item
            if is_fee and line.adjusted_total.is_positive:
                left = (await Uncredited.of(invoice)).left([position])
                charged = line.adjusted_total if new_fee.includes_tax else net_of(line)
                paid += charged.portion(Fraction(left.minor, line.adjusted_total.minor))
    return paid
