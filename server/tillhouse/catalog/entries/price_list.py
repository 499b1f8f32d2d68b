"""Price lists: who gets one, and when. Their rows are in `catalog/tiers.py`."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from tillhouse.catalog.entries.base.dated import Dated
from tillhouse.catalog.entries.base.markers import OneOf, Restricted
from tillhouse.catalog.entries.base.values import Distinct, ErrorAt, Keys, Lowered, Name, Whole
from tillhouse.core.roles import Permission


class PriceList(Dated):
    """Prices that replace the matrix's for some buyers, stores or dates."""

    name: Name = Field(description="Shown to customers and admins.")
    priority: Annotated[Whole, Field(ge=-1_000_000, le=1_000_000)] = Field(
        default=0, description="The highest list is asked first."
    )
    stores: Annotated[Keys, OneOf("stores")] = Field(
        default=(), description="With none named, all."
    )
    customer_groups: Annotated[Keys, OneOf("customer_groups", checked=False)] = Field(
        default=(), description="With no group or customer, everyone."
    )
    customers: Annotated[
        tuple[Lowered, ...], Distinct, Restricted(Permission.READ_CUSTOMERS, hidden=True)
    ] = Field(default=(), description="The verified addresses of accounts.")

    @model_validator(mode="after")
    def _customers_are_addresses(self) -> Self:
        if not all("@" in customer for customer in self.customers):
            raise ErrorAt("must be the customers' email addresses", "customers")
        return self
