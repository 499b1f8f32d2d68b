"""The lines of a quote or an invoice."""

from __future__ import annotations

from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from tillhouse.money import Price
from tillhouse.schedules.period import Period


class LineKind(StrEnum):
    PRODUCT = "product"
    OPTION = "option"
    SETUP_FEE = "setup_fee"


@dataclass(frozen=True, slots=True)
class Adjustment:
    type: str
    label: str
    amount: Price
    included: bool = False
    """Already part of the price, so it does not change the total."""
    percent: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Due:
    """The share of a recurring line that is due on this invoice, when that is not all of it."""

    fraction: Fraction
    label: str


@dataclass(frozen=True, slots=True)
class Line:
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
    due: Due | None = None
    adjustments: tuple[Adjustment, ...] = ()

    @classmethod
    def of(
        cls, kind: LineKind, description: str, quantity: int, unit_price: Price, **rest: object
    ) -> Line:
        total = (unit_price * quantity).round()
        return cls(kind, description, quantity, unit_price, total, **rest)  # type: ignore[arg-type]

    def at_price(self, unit_price: Price, resolver: str) -> Line:
        total = (unit_price * self.quantity).round()
        return replace(self, unit_price=unit_price, total=total, resolver=resolver)

    @property
    def adjusted_total(self) -> Price:
        total = self.total
        for adjustment in self.adjustments:
            if not adjustment.included:
                total += adjustment.amount
        return total
