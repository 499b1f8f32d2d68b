"""The lines of a quote or an invoice."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from tillhouse.core.wording.words import translatable, translate
from tillhouse.money import Price
from tillhouse.money.parsing import UNIT_PRICE_DIGITS
from tillhouse.schedules.period import Period

STANDARD, EXEMPT, REVERSE_CHARGED = "S", "E", "AE"
REVERSE_CHARGE = translatable("Reverse charge: VAT is due from the buyer")


class LineKind(StrEnum):
    """What a line bills."""

    PRODUCT = "product"
    OPTION = "option"
    SETUP_FEE = "setup_fee"


@dataclass(frozen=True, slots=True)
class Adjustment:
    """An amount that a processor adds to a line or takes off it, such as a tax or a coupon."""

    type: str
    label: str
    amount: Price
    included: bool = False
    """Already part of the price, so it does not change the total."""
    percent: Decimal | None = None
    base: Price | None = None
    """For a tax, the net amount that it is on, where that is not simply its line's."""
    country: str = ""
    """For a tax, the country that it is owed to."""
    category: str = ""
    """For a tax, its category as EN 16931 codes it: S, or E for exempt, or AE for reverse
    charge. Taxes that share a line have none."""


@dataclass(frozen=True, slots=True)
class DueShare:
    """The share of a recurring line that is due on this invoice, when that is not all of it."""

    fraction: Fraction
    label: str


@dataclass(frozen=True, slots=True)
class Line:
    """One priced row of a quote or an invoice."""

    kind: LineKind
    description: str
    quantity: int
    unit_price: Price
    total: Price
    """Unit price times quantity, rounded once, before adjustments."""
    item: int = 0
    product: str = ""
    cycle: str = ""
    option: str = ""
    resolver: str = ""
    period: Period | None = None
    due: DueShare | None = None
    adjustments: tuple[Adjustment, ...] = ()
    includes_tax: bool | None = None
    """Whether the unit price holds tax. None follows the store."""
    tax_date: datetime | None = None
    """When it counts as supplied, which decides its rates. Set when it is totalled."""
    tax_country: str = ""
    """Where its buyer was then. Its tax adjustments have its category."""

    @classmethod
    def of(
        cls, kind: LineKind, description: str, quantity: int, unit_price: Price, **rest: object
    ) -> Line:
        """Makes a line, and works out its total."""
        total = (unit_price * quantity).round()
        return cls(kind, description, quantity, unit_price, total, **rest)  # type: ignore[arg-type]

    def at_price(self, unit_price: Price, resolver: str) -> Line:
        """The same line at another unit price."""
        total = (unit_price * self.quantity).round()
        return replace(self, unit_price=unit_price, total=total, resolver=resolver)

    @property
    def adjusted_total(self) -> Price:
        """Its total with the adjustments that are not already part of the price."""
        total = self.total
        for adjustment in self.adjustments:
            if not adjustment.included:
                total += adjustment.amount
        return total


def adjustment_text(adjustment: Adjustment, base: str | None = None) -> str:
    """An adjustment as a row of the totals, in the visitor's language. `base` is what is taxed."""
    label = adjustment.label
    if adjustment.included and base:
        return translate("Includes %(tax)s on %(base)s", tax=label, base=base)
    if adjustment.included:
        return translate("Includes %(tax)s", tax=label)
    return translate("%(tax)s on %(base)s", tax=label, base=base) if base else label


def is_tax(adjustment: Adjustment) -> bool:
    """Whether an adjustment charges or reverses tax. An exemption only lowers a price."""
    return adjustment.type == "tax" and (
        adjustment.percent is not None or adjustment.amount.is_positive
    )


def is_plan_time(line: Line) -> bool:
    """Whether it bills time on a plan, rather than a fee, goods or a plugin's usage."""
    return line.period is not None and bool(line.resolver)


def net_of(line: Line) -> Price:
    """What a line comes to without any tax."""
    taxes = (each.amount for each in line.adjustments if is_tax(each))
    return line.adjusted_total - Price.sum(taxes, line.total.currency)


def unit_price_of(amount: Price, quantity: int) -> Price:
    """Divides an amount by a quantity, to a unit price's precision."""
    return (amount / quantity).round(digits=UNIT_PRICE_DIGITS).tidy()


def label_key(adjustment: Adjustment) -> tuple[str, str, bool, str]:
    """The key by which adjustments are summed into one row."""
    return adjustment.type, adjustment.label, adjustment.included, adjustment.country


def sum_by_label(adjustments: Iterable[Adjustment]) -> list[Adjustment]:
    """Adds up the adjustments that have the same type and label."""
    sums: dict[object, Adjustment] = {}
    for each in adjustments:
        key = label_key(each)
        if earlier := sums.get(key):
            base = earlier.base + each.base if earlier.base and each.base else None
            each = replace(each, amount=earlier.amount + each.amount, base=base)
        sums[key] = each
    return list(sums.values())


def taxes_of(line: Line) -> list[Adjustment]:
    """A line's taxes, one for each label, each with its base.

    A change of plan that takes back untaxed time has a tax of nothing on that time.
    """
    taxes = sum_by_label(
        each for each in line.adjustments if is_tax(each) or (each.type == "tax" and each.base)
    )
    return [tax if tax.base else replace(tax, base=net_of(line)) for tax in taxes]


def relief_on(line: Line) -> Adjustment | None:
    """The adjustment that marks a line as exempt or reverse charged, if any."""
    untaxed = (a for a in line.adjustments if a.type == "tax" and not is_tax(a) and not a.base)
    return next(untaxed, None)
