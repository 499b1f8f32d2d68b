"""Price lists: who gets one, and when. Their rows are in `catalog/tiers.py`."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from tillhouse.catalog.entries.dated import Dated
from tillhouse.catalog.entries.entry import Reference
from tillhouse.catalog.entries.values import Distinct, ErrorAt, Keys, Lowered, Name, Whole


class PriceList(Dated):
    name: Name
    priority: Annotated[Whole, Field(ge=-1_000_000, le=1_000_000)] = 0
    stores: Keys = ()
    customer_groups: Keys = ()
    customers: Annotated[tuple[Lowered, ...], Distinct] = ()

    def references(self) -> Iterator[Reference]:
        yield from (("stores", "stores", key) for key in self.stores)

    @model_validator(mode="after")
    def _customers_are_addresses(self) -> Self:
        if not all("@" in customer for customer in self.customers):
            raise ErrorAt("must be the customers' email addresses", "customers")
        return self
