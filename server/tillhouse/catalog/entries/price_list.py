"""Price lists: who gets one, and when. Their rows are in `catalog/tiers.py`."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from tillhouse.catalog.entries.base.dated import Dated
from tillhouse.catalog.entries.base.markers import OneOf, Restricted
from tillhouse.catalog.entries.base.values import Distinct, ErrorAt, Keys, Lowered, Name, Whole
from tillhouse.core.roles import Permission


class PriceList(Dated):
    """Special prices for some customers, stores or dates. They override the price matrix."""

    name: Name = Field(description="The price list's name, like Resellers.")
    priority: Annotated[Whole, Field(ge=-1_000_000, le=1_000_000)] = Field(
        default=0,
        description="If several lists have a price, the one with the highest priority wins.",
    )
    stores: Annotated[Keys, OneOf("stores")] = Field(
        default=(), description="The stores that it applies in. Leave empty for all stores."
    )
    customer_groups: Annotated[Keys, OneOf("customer_groups", checked=False)] = Field(
        default=(),
        description="The customer groups that get these prices. With no groups and no customers, "
        "everyone does.",
    )
    customers: Annotated[
        tuple[Lowered, ...], Distinct, Restricted(Permission.READ_CUSTOMERS, hidden=True)
    ] = Field(
        default=(),
        description="The email addresses of accounts that get these prices, once verified.",
    )

    @model_validator(mode="after")
    def _customers_are_addresses(self) -> Self:
        if not all("@" in customer for customer in self.customers):
            raise ErrorAt("must be the customers' email addresses", "customers")
        return self
