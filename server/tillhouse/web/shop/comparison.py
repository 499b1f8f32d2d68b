"""Products with their prices, as cards and as a table that compares them row by row."""

import re
from dataclasses import dataclass

from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.catalog.entries.product import Product
from tillhouse.pricing.offers import Offer, price_offers, priceable_product
from tillhouse.pricing.resolvers import PriceUnavailable
from tillhouse.pricing.stock import stock_left
from tillhouse.web.visit import Visit

_MOST_COLUMNS = 8
_NUMBER = re.compile(r"\d[\d.,]*\s*")


@dataclass(frozen=True, slots=True)
class Card:
    """A product as a list shows it."""

    product: Product
    offers: dict[str, Offer]
    """By cycle, shortest first."""
    sold_out: bool
    is_unavailable: bool = False
    """A resolver has failed on it."""


async def cards_of(visit: Visit, products: list[Product], currency: str) -> list[Card]:
    """Prices products for this visitor."""
    left, cards = await stock_left(products), []
    for product in products:
        try:
            offers = await price_offers(visit.prices, priceable_product(product), currency)
        except PriceUnavailable:
            cards.append(Card(product, {}, sold_out=False, is_unavailable=True))
        else:
            by_cycle = {each.cycle.key: each for each in offers}
            cards.append(Card(product, by_cycle, left.get(product.key) == 0))
    return cards


@dataclass(frozen=True, slots=True)
class Comparison:
    """Products side by side, all priced for one cycle."""

    cards: list[Card]
    cycles: dict[str, Cycle]
    cycle: Cycle | None

    @classmethod
    def of(
        cls, visit: Visit, cards: list[Card], wanted: str, *, recurring: bool = False
    ) -> "Comparison":
        """Compares on the wanted cycle, or else on the one that most of them have."""
        cycles = {
            key: cycle
            for key, cycle in visit.catalog.cycles.items()
            if any(key in card.offers for card in cards) and (cycle.every or not recurring)
        }
        usual = max(cycles, key=lambda key: sum(key in card.offers for card in cards), default="")
        return cls(cards, cycles, cycles.get(wanted) or cycles.get(usual))

    @property
    def fits_table(self) -> bool:
        """Whether there is something to compare, and few enough for columns."""
        return 1 < len(self.cards) <= _MOST_COLUMNS

    def best_saving(self, cycle: str) -> int:
        """The most that any of the products saves on a cycle, in percent."""
        return max(card.offers[cycle].saving_percent for card in self.cards if cycle in card.offers)

    def feature_rows(self) -> dict[str, list[str | bool]]:
        """Each row's heading, and for each product a text, or whether it has that feature.

        Features share a row if they have one label, as in "Disk: 10 GB", or differ only in numbers.
        """
        rows: dict[str, dict[int, str]] = {}
        for column, card in enumerate(self.cards):
            for feature in card.product.features:
                label, colon, _ = feature.partition(": ")
                heading = label if colon else _NUMBER.sub("", feature).strip()
                is_taken = not heading or column in rows.get(heading, {})
                rows.setdefault(feature if is_taken else heading, {})[column] = feature
        table = {}
        for heading, cells in rows.items():
            first, *others = set(cells.values())
            are_ticks = not others and not first.startswith(f"{heading}: ")
            table[first if are_ticks else heading] = [
                column in cells and (are_ticks or cells[column].removeprefix(f"{heading}: "))
                for column in range(len(self.cards))
            ]
        return table
