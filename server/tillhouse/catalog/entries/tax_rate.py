"""Tax rates."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import AfterValidator

from tillhouse.catalog.entries.entry import Entry, Reference
from tillhouse.catalog.entries.values import Country, Keys, Line, Name, Percent


class TaxRate(Entry):
    name: Name
    country: Country
    region: Annotated[Line, AfterValidator(str.upper)] = ""
    percent: Percent
    products: Keys = ()
    stores: Keys = ()

    def references(self) -> Iterator[Reference]:
        yield from (("products", "products", key) for key in self.products)
        yield from (("stores", "stores", key) for key in self.stores)
