"""Tax rates."""

from typing import Annotated

from pydantic import AfterValidator, Field

from tillhouse.catalog.entries.base.markers import OneOf, Translated
from tillhouse.catalog.entries.base.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.base.values import Country, Day, Keys, Line, Name, Percent


class TaxRate(TranslatedEntry):
    """A tax on sales to buyers in one country or region."""

    name: Annotated[Name, Translated()] = Field(description="Shown to customers and admins.")
    country: Country = Field(description="The buyer's.")
    region: Annotated[Line, AfterValidator(str.upper), OneOf("regions", checked=False)] = Field(
        default="", description="A region's rates replace its country's."
    )
    percent: Percent = Field(description="From 0 to 100.")
    starts_on: Day | None = Field(
        default=None,
        description="From this day in the store's time zone, it replaces the earlier rates for "
        "its place and products.",
    )
    products: Annotated[Keys, OneOf("products")] = Field(
        default=(), description="With none named, all."
    )
    stores: Annotated[Keys, OneOf("stores")] = Field(
        default=(), description="With none named, all."
    )

    def is_for(self, store: str) -> bool:
        """Whether the store with this key charges it."""
        return not self.stores or store in self.stores
