"""Adding up lines. Every quote, order, renewal and forecast is totalled here."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Protocol

from tillhouse.money import Price
from tillhouse.money.parsing import AMOUNT_LIMIT
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.lines import Adjustment, Line
from tillhouse.problems import Refused


@dataclass(frozen=True, slots=True)
class Discount:
    """A coupon's terms, in one currency."""

    code: str
    percent: Decimal | None
    amount: Price | None
    products: tuple[str, ...] = ()
    cycles: tuple[str, ...] = ()
    invoices: int | None = 1
    """How many more invoices it covers; None for all."""

    def covers(self, line: Line) -> bool:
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
    """On a change of plan: the value of the old plan's remaining time."""


class Processor(Protocol):
    """Adds adjustments to lines. Pure: the same input must give the same output."""

    @property
    def type(self) -> str: ...

    @property
    def order(self) -> int:
        """Lowest first. Subscription is 100, promotion 200 and tax 300."""

    def process(self, lines: Sequence[Line], terms: Terms) -> Iterable[tuple[int, Adjustment]]:
        """Each adjustment, after the index of its line."""


@dataclass(frozen=True, slots=True)
class Totals:
    currency: str
    lines: tuple[Line, ...]

    @property
    def subtotal(self) -> Price:
        return Price.sum((line.total for line in self.lines), self.currency)

    @property
    def total(self) -> Price:
        return Price.sum((line.adjusted_total for line in self.lines), self.currency)

    @property
    def tax(self) -> Price:
        """Negative tax adjustments take included tax back out of a price, and are not tax."""
        taxes = (each.amount for each in self.adjustments if each.type == "tax")
        return Price.sum((amount for amount in taxes if amount.is_positive), self.currency)

    def taxed_at(self, label: str) -> Price | None:
        """The net amount that the tax with this label is on. None if no tax has the label."""
        nets = []
        for line in self.lines:
            taxes = [
                each for each in line.adjustments if each.type == "tax" and each.percent is not None
            ]
            if any(tax.label == label for tax in taxes):
                nets.append(
                    line.adjusted_total - Price.sum((tax.amount for tax in taxes), self.currency)
                )
        return Price.sum(nets, self.currency) if nets else None

    @property
    def adjustments(self) -> list[Adjustment]:
        """The lines' adjustments, summed by label: one row for each coupon and tax rate."""
        sums: dict[tuple[str, str, bool], Adjustment] = {}
        for line in self.lines:
            for each in line.adjustments:
                key = (each.type, each.label, each.included)
                sums[key] = (
                    replace(each, amount=sums[key].amount + each.amount) if key in sums else each
                )
        order = {"subscription": 0, "promotion": 1, "tax": 3}
        return sorted(sums.values(), key=lambda each: order.get(each.type, 2))


def total_up(lines: Iterable[Line], terms: Terms, only: Collection[str] | None = None) -> Totals:
    """Run the processors, or those of the types in `only`, in order."""
    adjusted = list(lines)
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


def _check_size(amounts: Iterable[Price]) -> None:
    if sum(each.amount for each in amounts) >= AMOUNT_LIMIT:
        message = f"The total is too large: it must be below {AMOUNT_LIMIT:,f}."
        raise Refused.because("TOTAL_TOO_LARGE", message, "items")
