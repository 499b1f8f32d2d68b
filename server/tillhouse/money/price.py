"""An immutable, exact amount in one currency."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cache, total_ordering

from tillhouse.money.currencies import currency_digits

# Wide enough that no sum or product of storable amounts is rounded, whatever the caller's context.
_EXACT = Context(prec=80)


class CurrencyMismatch(ValueError):
    """Two prices in different currencies met in one calculation."""


def _exact(number: object) -> Decimal:
    if isinstance(number, bool) or not isinstance(number, Decimal | int | str):
        raise TypeError(f"Use a Decimal, an int or a str for money, not {type(number).__name__}")
    try:
        value = Decimal(number)
    except ArithmeticError:
        raise ValueError(f"{number!r} is not a number") from None
    if not value.is_finite():
        raise ValueError(f"{number!r} is not a finite number")
    return value


@total_ordering
@dataclass(frozen=True, slots=True, init=False)
class Price:
    """An exact amount in one currency. It is immutable, and refuses floats and mixed currencies."""

    amount: Decimal
    currency: str

    def __init__(self, amount: Decimal | int | str, currency: str) -> None:
        if type(amount) is not Decimal or not amount.is_finite():
            amount = _exact(amount)
        currency_digits(currency)
        object.__setattr__(self, "amount", amount if amount else amount.copy_abs())
        object.__setattr__(self, "currency", currency)

    @classmethod
    def from_minor(cls, minor: int, currency: str) -> Price:
        """Makes a price from minor units: 1999 is 19.99 USD."""
        return cls(_exact(minor).scaleb(-currency_digits(currency), _EXACT), currency)

    @classmethod
    @cache
    def zero(cls, currency: str) -> Price:
        """Zero in this currency."""
        return cls.from_minor(0, currency)

    @classmethod
    def sum(cls, prices: Iterable[Price], currency: str) -> Price:
        """Adds up prices, all of which must be in this currency."""
        zero = cls.zero(currency)
        amount = zero.amount
        for price in prices:
            amount = _EXACT.add(amount, zero._amount_of(price))
        return cls(amount, currency)

    @property
    def minor(self) -> int:
        """The amount in minor units. Raises rather than drop a fraction of one."""
        scaled = self.amount.scaleb(currency_digits(self.currency), _EXACT)
        if scaled != int(scaled):
            raise ValueError(f"{self} has more decimals than its currency")
        return int(scaled)

    @property
    def is_zero(self) -> bool:
        """Whether it is zero."""
        return not self.amount

    @property
    def is_positive(self) -> bool:
        """Whether it is above zero."""
        return self.amount > 0

    @property
    def is_negative(self) -> bool:
        """Whether it is below zero."""
        return self.amount < 0

    def round(self, mode: str = ROUND_HALF_UP, digits: int | None = None) -> Price:
        """Round to the currency's digits, or to `digits`, by a mode of the `decimal` module."""
        places = currency_digits(self.currency) if digits is None else digits
        return Price(self.amount.quantize(Decimal(1).scaleb(-places), mode, _EXACT), self.currency)

    def portion(self, fraction: Fraction) -> Price:
        """An exact fraction of this price, rounded once, half up."""
        top, bottom = self.amount.as_integer_ratio()
        top *= fraction.numerator * 10 ** currency_digits(self.currency)
        bottom *= fraction.denominator
        minor = (2 * abs(top) + bottom) // (2 * bottom)
        return Price.from_minor(minor if top > 0 else -minor, self.currency)

    def tidy(self) -> Price:
        """The same value with the currency's digits, and more only where they are not zero."""
        rounded = self.round()
        if rounded.amount == self.amount:
            return rounded
        return Price(self.amount.normalize(_EXACT), self.currency)

    def convert(self, currency: str, rate: Decimal | int | str) -> Price:
        """This price in another currency at the given rate, unrounded."""
        return Price(_EXACT.multiply(self.amount, _exact(rate)), currency)

    def _amount_of(self, other: Price) -> Decimal:
        if not isinstance(other, Price):
            raise TypeError(f"Expected a Price, not {type(other).__name__}")
        if other.currency != self.currency:
            raise CurrencyMismatch(f"Cannot mix {self.currency} and {other.currency}")
        return other.amount

    def __add__(self, other: Price) -> Price:
        return Price(_EXACT.add(self.amount, self._amount_of(other)), self.currency)

    def __sub__(self, other: Price) -> Price:
        return Price(_EXACT.subtract(self.amount, self._amount_of(other)), self.currency)

    def __mul__(self, factor: Decimal | int | str) -> Price:
        return Price(_EXACT.multiply(self.amount, _exact(factor)), self.currency)

    __rmul__ = __mul__

    def __truediv__(self, divisor: Decimal | int | str) -> Price:
        return Price(_EXACT.divide(self.amount, _exact(divisor)), self.currency)

    def __neg__(self) -> Price:
        return Price(self.amount.copy_negate(), self.currency)

    def __abs__(self) -> Price:
        return Price(self.amount.copy_abs(), self.currency)

    def __lt__(self, other: Price) -> bool:
        return self.amount < self._amount_of(other)

    def __str__(self) -> str:
        return f"{self.amount:f} {self.currency}"
