"""Products."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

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


class Product(TranslatedEntry):
    """Something that is sold."""

    name: Annotated[Name, Translated()] = Field(description="Shown to customers and admins.")
    type: Literal["standard", "domain"] = Field(
        default="standard", description="A domain takes its prices from the TLDs."
    )
    description: Annotated[Paragraph, Translated()] = Field(
        default="", description="Markdown, without HTML."
    )
    features: Annotated[tuple[Name, ...], Translated()] = Field(
        default=(), description="Short selling points."
    )
    images: Annotated[tuple[ImageName, ...], Field(max_length=12), Picture(1200, 900)] = Field(
        default=(), description="The first is shown in lists."
    )
    category: Annotated[Key | None, OneOf("categories")] = Field(
        default=None, description="Where it is listed and compared."
    )
    option_groups: Annotated[Keys, OneOf("option_groups")] = Field(
        default=(), description="What buyers configure."
    )
    ask_quantity: Flag = Field(
        default=True, title="Ask for a quantity", description="Else it is sold one at a time."
    )
    stock: Annotated[Whole, Field(ge=0, le=MAX_QUANTITY)] | None = Field(
        default=None, description="The most that can be held at once. Without one, no limit."
    )
    hidden: Flag = Field(default=False, description="Not listed, but its link still orders it.")
    changes_to: Annotated[Keys | None, OneOf("products")] = Field(
        default=None,
        description="What subscribers may change to. Without this, its category, or else all.",
    )
    metadata: Metadata = Field(
        default={}, description="Anything that a frontend needs. It is public."
    )
    subscription_type: Annotated[Key, OneOf("subscription_types")] = Field(
        default="product", description="Plugins add more."
    )
    server: Annotated[Key | None, OneOf("servers")] = Field(
        default=None, description="Where new subscriptions get their account."
    )
    server_settings: Metadata = Field(
        default={}, description="What the server's kind needs, such as a package."
    )
    free_domain_tlds: Annotated[tuple[Name, ...], OneOf("tlds")] = Field(
        default=(),
        title="Free domain: TLDs",
        description="The first year of the domain that its domain option names is free.",
    )
    free_domain_cycles: Annotated[Keys, OneOf("schedules")] = Field(
        default=(), title="Free domain: cycles", description="Without any, all that are paid ahead."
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
