"""Products."""

from collections.abc import Iterator

from tillhouse.catalog.entries.entry import Entry, Reference
from tillhouse.catalog.entries.matrix import Cells, Matrix
from tillhouse.catalog.entries.values import Key, Keys, Name, Paragraph


class Product(Entry):
    name: Name
    description: Paragraph = ""
    features: tuple[Name, ...] = ()
    option_groups: Keys = ()
    subscription_type: Key = "product"
    prices: Matrix = {}

    def matrices(self) -> Iterator[tuple[str, str, Cells]]:
        yield "", "", self.prices

    def references(self) -> Iterator[Reference]:
        yield from super().references()
        for group in self.option_groups:
            yield "option_groups", "option_groups", group
