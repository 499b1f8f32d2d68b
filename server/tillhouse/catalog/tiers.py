"""The rows of a price list, as the snapshot holds them."""

from decimal import Decimal
from typing import NamedTuple

from tillhouse.catalog.entries.matrix import PriceField
from tillhouse.money import Price
from tillhouse.money.parsing import UNIT_PRICE_DIGITS


class Target(NamedTuple):
    """What a row prices. An option's row without a product is for every product that has it."""

    product: str
    option: str
    value: str
    cycle: str
    currency: str


class Tier(NamedTuple):
    """A price list's amounts from one quantity up.

    Amounts are in millionths, which keeps a list of 100,000 rows small.
    """

    min_quantity: int
    price: int | None
    setup_fee: int | None
    list_price: int | None

    @property
    def is_blank(self) -> bool:
        """Whether it has no amount at all."""
        return self[1:] == (None, None, None)

    def amount(self, field: PriceField, currency: str) -> Price | None:
        """One of its amounts as a price, unless that one is blank."""
        millionths: int | None = getattr(self, field)
        if millionths is None:
            return None
        return Price(Decimal(millionths).scaleb(-UNIT_PRICE_DIGITS), currency).tidy()


Tiers = dict[Target, tuple[Tier, ...]]
"""Each target's tiers are sorted by `min_quantity`."""


TierChanges = dict[tuple[Target, int], Tier | None]
"""By target and `min_quantity`. None removes the tier."""


def to_millionths(price: Price | None) -> int | None:
    """A price as a tier keeps it."""
    return None if price is None else int(price.amount.scaleb(UNIT_PRICE_DIGITS))
