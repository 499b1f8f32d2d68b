"""Tax rates."""

from typing import Annotated

from pydantic import AfterValidator, Field

from tillhouse.catalog.entries.base.markers import OneOf, Translated
from tillhouse.catalog.entries.base.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.base.values import Country, Day, Keys, Line, Name, Percent


class TaxRate(TranslatedEntry):
    """A VAT or sales tax rate for buyers in one country or region."""

    name: Annotated[Name, Translated()] = Field(description="The tax's name on invoices, like VAT.")
    country: Country = Field(description="The buyer's country that it applies to, like DE.")
    region: Annotated[Line, AfterValidator(str.upper), OneOf("regions", checked=False)] = Field(
        default="",
        description="Limits it to a state or province, like QC. A region's rates replace its "
        "country's.",
    )
    percent: Percent = Field(description="The rate as a percentage from 0 to 100, like 19.")
    starts_on: Day | None = Field(
        default=None,
        description="The day that it takes effect, in the store's time zone. From then on it "
        "replaces earlier rates for the same place and products.",
    )
    products: Annotated[Keys, OneOf("products")] = Field(
        default=(), description="The products that it applies to. Leave empty for all products."
    )
    stores: Annotated[Keys, OneOf("stores")] = Field(
        default=(), description="The stores that charge it. Leave empty for all stores."
    )

    def is_for(self, store: str) -> bool:
        """Whether the store with this key charges it."""
        return not self.stores or store in self.stores
