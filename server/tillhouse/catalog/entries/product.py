"""Products."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from tillhouse.catalog.entries.base.markers import OneOf, Picture, Translated
from tillhouse.catalog.entries.base.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.base.values import (
    MAX_QUANTITY,
    ErrorAt,
    Flag,
    ImageName,
    Key,
    Keys,
    Metadata,
    Name,
    Paragraph,
    Whole,
)
from tillhouse.catalog.entries.matrix import Cells, Matrix

STANDARD_KIND = "standard"


class Product(TranslatedEntry):
    """A product or plan that the shop sells."""

    name: Annotated[Name, Translated()] = Field(
        description="The product's name, shown in the storefront and on invoices."
    )
    type: Annotated[Key, OneOf("product_kinds")] = Field(
        default=STANDARD_KIND,
        description="The kind of product: standard, or domain, which is priced by its TLD.",
    )
    description: Annotated[Paragraph, Translated()] = Field(
        default="", description="Text for the product's page, in Markdown without HTML."
    )
    features: Annotated[tuple[Name, ...], Translated()] = Field(
        default=(), description="Short selling points, shown as a list."
    )
    images: Annotated[tuple[ImageName, ...], Field(max_length=12), Picture(1200, 900)] = Field(
        default=(), description="Up to 12 product images. The first is shown in product lists."
    )
    category: Annotated[Key | None, OneOf("categories")] = Field(
        default=None, description="The category that it is listed and compared in."
    )
    option_groups: Annotated[Keys, OneOf("option_groups")] = Field(
        default=(), description="The option groups that buyers configure on the order form."
    )
    ask_quantity: Flag = Field(
        default=True,
        title="Ask for a quantity",
        description="Lets buyers choose a quantity. Otherwise it is sold one at a time.",
    )
    stock: Annotated[Whole, Field(ge=0, le=MAX_QUANTITY)] | None = Field(
        default=None,
        description="The total units available. Subscriptions, unpaid orders and one-time sales "
        "all count against it. Leave empty for no limit.",
    )
    hidden: Flag = Field(
        default=False,
        description="Hides it from lists and search. It can still be ordered by its link.",
    )
    changes_to: Annotated[Keys | None, OneOf("products")] = Field(
        default=None,
        description="The products that customers may upgrade or downgrade to. If unset, those in "
        "its category, or all products if it has no category.",
    )
    metadata: Metadata = Field(
        default={}, description="Custom data for frontends. Anyone can read it through the API."
    )
    subscription_type: Annotated[Key, OneOf("subscription_types")] = Field(
        default="product",
        description="The type of subscription that it starts. Plugins can add types.",
    )
    server: Annotated[Key | None, OneOf("servers")] = Field(
        default=None, description="The server that new subscriptions are provisioned on."
    )
    server_settings: Metadata = Field(
        default={}, description="Provisioning settings for its server, such as a cPanel package."
    )
    free_domain_tlds: Annotated[tuple[Name, ...], OneOf("tlds")] = Field(
        default=(),
        title="Free domain: TLDs",
        description="The TLDs whose first year is free, for the domain entered in this product's "
        "domain option.",
    )
    free_domain_cycles: Annotated[Keys, OneOf("schedules")] = Field(
        default=(),
        title="Free domain: cycles",
        description="The billing cycles that include the free domain. Leave empty for all that "
        "are paid at checkout.",
    )
    prices: Matrix = {}

    @property
    def is_domain(self) -> bool:
        """Whether it sells domain names."""
        return self.type == "domain"

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name in ("prices", "option_groups", "server", "free_domain_tlds"):
            if self.is_domain and getattr(self, name):
                raise ErrorAt("does not apply to a domain product", name)
        return self

    def matrices(self) -> Iterator[tuple[str, str, Cells]]:
        """Its own price matrix."""
        yield "", "", self.prices
