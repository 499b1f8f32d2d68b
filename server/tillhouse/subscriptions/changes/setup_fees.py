"""The setup fees that a change of plan is charged."""

from dataclasses import replace
from fractions import Fraction

from tillhouse.money import Price
from tillhouse.pricing.items import PricedItem
from tillhouse.pricing.lines import Line, LineKind, net_of
from tillhouse.subscriptions.entitlements import product_fees
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.state.billing import SetupFees
from tillhouse.subscriptions.state.plan import Plan


async def fees_for_change(subscription: Subscription, priced: PricedItem) -> SetupFees:
    """The setup fees of added options and units, and the product's less what was already paid."""
    old = subscription.billing.plan
    fees = SetupFees()
    for fee in (line for line in priced.lines if line.kind is LineKind.SETUP_FEE):
        had = min(fee.quantity, _units_set_up(old, priced, fee.option))
        added = replace(fee, quantity=fee.quantity - had).at_price(fee.unit_price, fee.resolver)
        if added.quantity and fee.option:
            fees = replace(fees, lines=(*fees.lines, added))
        elif added.quantity:
            fees = replace(fees, product_fee=added, kept_units_fee=(fee.total - added.total).minor)
    return await less_fees_paid(subscription, fees)


async def less_fees_paid(subscription: Subscription, fees: SetupFees) -> SetupFees:
    """Deducts the earlier product fees that are paid and not refunded from the product's fee."""
    if (fee := fees.product_fee) is None:
        return fees
    spare = await _product_fees_paid(subscription, fee)
    spare -= Price.from_minor(fees.kept_units_fee, spare.currency)
    of_options = tuple(line for line in fees.lines if line.option)
    if spare >= fee.total:
        return replace(fees, lines=of_options, already_paid=None)
    return replace(
        fees, lines=(fee, *of_options), already_paid=spare if spare.is_positive else None
    )


def _units_set_up(old: Plan, priced: PricedItem, option: str) -> int:
    if not option:
        same = (old.product, old.cycle.key) == (priced.product.key, priced.cycle.key)
        return old.quantity if same else 0
    value = next(choice.value for choice in priced.choices if choice.option == option)
    had = {(choice.option, choice.value): choice.quantity for choice in old.choices}
    return had.get((option, value), 0) * old.quantity


async def _product_fees_paid(subscription: Subscription, new_fee: Line) -> Price:
    """Sums the product setup fees paid so far, with tax only if the new fee includes tax."""
    paid = Price.zero(subscription.currency)
    for fee, position in await product_fees(subscription):
        if fee.stands and fee.price.is_positive:
            charged = fee.price if new_fee.includes_tax else net_of(fee.invoice.lines[position])
            paid += charged.portion(Fraction(fee.left.minor, fee.price.minor))
    return paid
