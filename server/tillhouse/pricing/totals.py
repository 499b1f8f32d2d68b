"""Adding up lines. Every quote, order, renewal and forecast is totalled here."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from typing import Protocol

from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import number_text, translate
from tillhouse.money import Price
from tillhouse.money.parsing import AMOUNT_LIMIT
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.lines import (
    Adjustment,
    Line,
    LineKind,
    is_tax,
    label_key,
    sum_by_label,
)
from tillhouse.pricing.tax.rates import with_tax_date_and_place
from tillhouse.pricing.tax.taxed_parts import base_of, taxed_parts


@dataclass(frozen=True, slots=True)
class Discount:
    """A coupon's terms, in one currency."""

    code: str
    percent: Decimal | None
    amount: Price | None
    products: tuple[str, ...] = ()
    cycles: tuple[str, ...] = ()
    invoices: int | None = 1
    """How many more billing periods it covers; None for all."""
    setup_fees: bool = True
    """Whether it comes off setup fees too."""

    def covers(self, line: Line) -> bool:
        """Whether the coupon applies to a line."""
        if line.kind is LineKind.SETUP_FEE and not self.setup_fees:
            return False
        return (not self.products or line.product in self.products) and (
            not self.cycles or line.cycle in self.cycles
        )


@dataclass(frozen=True, slots=True)
class Terms:
    """What a processor knows besides the lines."""

    context: PriceContext
    currency: str
    discount: Discount | None = None
    unused: Price | None = None
    """On a change of plan: the value of the old plan's remaining time, with its tax."""
    setup_paid: Price | None = None
    """On a change of plan: what earlier setup fees take off the product's."""


class Processor(Protocol):
    """Adds adjustments to lines. Pure: the same input must give the same output."""

    @property
    def type(self) -> str:
        """The `type` of the adjustments that it makes."""

    @property
    def order(self) -> int:
        """When it runs: lowest first. Subscription is 100, promotion 200 and tax 300."""

    def process(self, lines: Sequence[Line], terms: Terms) -> Iterable[tuple[int, Adjustment]]:
        """Gives each adjustment that it makes, after the index of its line."""


@dataclass(frozen=True, slots=True)
class Totals:
    """Lines with their adjustments, and the sums of them."""

    currency: str
    lines: tuple[Line, ...]

    @property
    def subtotal(self) -> Price:
        """The sum of the lines before adjustments."""
        return Price.sum((line.total for line in self.lines), self.currency)

    @property
    def total(self) -> Price:
        """What is to be paid."""
        return Price.sum((line.adjusted_total for line in self.lines), self.currency)

    @property
    def tax(self) -> Price:
        """The sum of the taxes, added or included.

        Below zero if a change of plan takes back more tax than it charges.
        """
        taxes = (each.amount for line in self.lines for each in line.adjustments if is_tax(each))
        return Price.sum(taxes, self.currency)

    def base_of(self, tax: Adjustment) -> Price | None:
        """The net amount that one of `adjustments` is a tax on. None if it has no tax rate."""
        parts = (part for line in self.lines for part in taxed_parts(line))
        bases = [base_of(part) for part in parts if label_key(part) == label_key(tax)]
        return Price.sum(bases, self.currency) if bases and tax.percent is not None else None

    @property
    def adjustments(self) -> list[Adjustment]:
        """The lines' adjustments, summed by label: one row for each coupon and tax rate."""
        sums = sum_by_label(each for line in self.lines for each in line.adjustments)
        # In the order of working out, so that a percentage follows what it is taken of.
        steps: dict[str, int] = {}
        for line in self.lines:
            for step, each in enumerate(line.adjustments):
                steps[each.label] = max(step, steps.get(each.label, 0))
        usual = {"subscription": 0, "promotion": 1}
        return sorted(
            sums, key=lambda each: (each.type == "tax", steps[each.label], usual.get(each.type, 2))
        )


def total_up(lines: Iterable[Line], terms: Terms, only: Collection[str] | None = None) -> Totals:
    """Runs the processors on these lines, in order. `only` limits them to some types."""
    adjusted = [with_tax_date_and_place(line, terms.context) for line in lines]
    _check_size(line.total for line in adjusted)
    for processor in terms.context.registry.processors:
        if only is None or processor.type in only:
            for index, adjustment in list(processor.process(tuple(adjusted), terms)):
                line = adjusted[index]
                adjusted[index] = replace(line, adjustments=(*line.adjustments, adjustment))
                if adjustment.amount != adjustment.amount.round():
                    raise ValueError(
                        f"Processor {processor.type} did not round {adjustment.amount}"
                    )
                if adjusted[index].adjusted_total.is_negative:
                    raise ValueError(f"Processor {processor.type} took a line below zero")
    _check_size(line.adjusted_total for line in adjusted)
    return Totals(terms.currency, tuple(adjusted))


def recalculate_tax(totals: Totals, context: PriceContext, at: datetime | None = None) -> Totals:
    """Recalculates tax for the context's buyer, at each line's own tax date or at `at`."""
    untaxed = (
        replace(
            line,
            adjustments=tuple(each for each in line.adjustments if each.type != "tax"),
            includes_tax=line.includes_tax or any(each.included for each in line.adjustments),
            tax_date=at or line.tax_date,
        )
        for line in totals.lines
    )
    return total_up(untaxed, Terms(context, totals.currency), only=["tax"])


def _check_size(amounts: Iterable[Price]) -> None:
    if sum(each.amount for each in amounts) >= AMOUNT_LIMIT:
        message = translate(
            "The total is too large: it must be below %(limit)s.", limit=number_text(AMOUNT_LIMIT)
        )
        raise Refused.because("TOTAL_TOO_LARGE", message, "items")
