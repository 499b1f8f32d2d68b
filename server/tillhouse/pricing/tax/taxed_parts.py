"""Splitting a line into net amounts, each under one tax rate or one exemption."""

from dataclasses import replace
from fractions import Fraction

from tillhouse.money import Price
from tillhouse.pricing.lines import (
    Adjustment,
    Line,
    is_tax,
    net_of,
    relief_on,
    taxes_of,
    unit_price_of,
)

NOT_TAXED = "O"
"""The category of an amount that no rate and no relief applied to."""

# A change of plan shares out its bases and its taxes apart, so they may miss by a few minor units.
_ROUNDING = 10


def taxed_parts(line: Line) -> list[Adjustment]:
    """A line's taxes, each with its base, and a tax of nothing on whatever is left untaxed.

    The largest base comes first. The bases add up to the line's net amount, unless taxes share it.
    """
    net, parts = net_of(line), sorted(taxes_of(line), key=base_of, reverse=True)
    if not all(part.category for part in parts):
        return parts
    rest = net - Price.sum(map(base_of, parts), net.currency)
    relief = relief_on(line)
    if parts and not relief and abs(rest.minor) <= _ROUNDING:
        return [replace(parts[0], base=base_of(parts[0]) + rest), *parts[1:]]
    label, category = (relief.label, relief.category) if relief else ("", NOT_TAXED)
    zero = Price.zero(net.currency)
    untaxed = Adjustment("tax", label, zero, base=rest, country=line.tax_country, category=category)
    return sorted([*parts, untaxed], key=base_of, reverse=True)


def base_of(part: Adjustment) -> Price:
    """The net amount that one of `taxed_parts` is on."""
    assert part.base is not None, "each part has its base"
    return part.base


def net_share(line: Line) -> Fraction:
    """The share of a line's price that is not tax."""
    taxes = [each for each in line.adjustments if each.type == "tax"]
    if not any(each.base for each in taxes):
        if percent := sum(each.percent or 0 for each in taxes if each.included):
            return 100 / (100 + Fraction(percent))
    elif (main := taxed_parts(line)[0]).included:
        return 100 / (100 + Fraction(main.percent or 0))
    # Relief takes included tax out as an amount, and names no rate.
    relief = sum(each.amount.minor for each in taxes if not is_tax(each))
    others = sum(each.amount.minor for each in line.adjustments if each.type != "tax")
    gross = line.total.minor + others
    return Fraction(gross + relief, gross) if relief and gross else Fraction(1)


def net_total(line: Line) -> Price:
    """Unit price times quantity, without tax and before any coupon or proration."""
    if all(each.type == "tax" for each in line.adjustments):
        return base_of(taxed_parts(line)[0])
    return line.total.portion(net_share(line))


def net_unit_price(line: Line) -> Price:
    """A line's unit price without any tax that it includes, to six decimals."""
    if (net := net_total(line)) == line.total:
        return line.unit_price
    return unit_price_of(net, line.quantity)
