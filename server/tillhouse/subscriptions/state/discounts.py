"""How a coupon lasts over a subscription's periods. Pure calculation."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from tillhouse.money import Price, share
from tillhouse.pricing.lines import Line, is_plan_time
from tillhouse.pricing.totals import Discount, Totals


def has_coupon_discount(totals: Totals) -> bool:
    """Whether a coupon has reduced these totals."""
    return any(each.type == "promotion" for line in totals.lines for each in line.adjustments)


def use_one_period(discount: Discount | None) -> Discount | None:
    """A coupon after it has been used for one more period. None once it is used up."""
    if discount is None or discount.invoices is None:
        return discount
    return replace(discount, invoices=discount.invoices - 1) if discount.invoices > 1 else None


def split_between(discount: Discount | None, prices: dict[int, Price]) -> dict[int, Discount]:
    """Shares a fixed amount between an order's subscriptions, which renew on separate invoices."""
    if discount is None:
        return {}
    if discount.amount is None or len(prices) < 2:
        return dict.fromkeys(prices, discount)
    if all(price.is_zero for price in prices.values()):
        return {min(prices): discount}
    parts = share(discount.amount, list(prices.values()))
    return {item: replace(discount, amount=part) for item, part in zip(prices, parts, strict=True)}


def _taken_off(lines: Sequence[Line], currency: str) -> Price:
    parts = (a.amount for line in lines for a in line.adjustments if a.type == "promotion")
    return -Price.sum(parts, currency)


def remaining_discount(discount: Discount, totals: Totals) -> Discount:
    """A coupon with its fixed amount reduced by what these totals have used."""
    taken = _taken_off(totals.lines, totals.currency)
    return replace(discount, amount=discount.amount and discount.amount - taken)


def for_rest_of_period(
    discount: Discount | None, totals: Totals, prices: dict[int, Price]
) -> dict[int, Discount]:
    """Each item's coupon for changes of plan later in the period in which `totals` used it.

    Of a fixed amount, that is what came off the item's own time, and its share of what was left.
    """
    if discount is None or discount.amount is None:
        return split_between(discount, prices)

    spare = remaining_discount(discount, totals)
    shares = {}
    for item, own in split_between(spare, prices).items():
        time = [line for line in totals.lines if line.item == item and is_plan_time(line)]
        shares[item] = replace(
            own, amount=own.amount and own.amount + _taken_off(time, totals.currency)
        )
    return shares


def for_change(discount: Discount | None, part_of_period: Fraction) -> Discount | None:
    """The coupon for a change of plan. A fixed amount is prorated, and skips setup fees."""
    if discount is None or discount.amount is None:
        return discount
    return replace(discount, amount=discount.amount.portion(part_of_period), setup_fees=False)
