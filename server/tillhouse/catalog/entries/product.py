"""Products."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from tillhouse.catalog.entries.entry import Entry
from tillhouse.catalog.entries.markers import OneOf
from tillhouse.catalog.entries.matrix import Cells, Matrix
from tillhouse.catalog.entries.values import Key, Keys, Name, Paragraph


class Product(Entry):
    """Something that is sold."""

    name: Name = Field(description="Shown to customers and admins.")
    description: Paragraph = Field(default="", description="Plain text.")
    features: tuple[Name, ...] = Field(default=(), description="Short selling points.")
    option_groups: Annotated[Keys, OneOf("option_groups")] = Field(
        default=(), description="What buyers configure."
    )
    subscription_type: Annotated[Key, OneOf("subscription_types")] = Field(
        default="product", description="Plugins add more."
    )
    prices: Matrix = {}

    def matrices(self) -> Iterator[tuple[str, str, Cells]]:
        """Its own price matrix."""
        yield "", "", self.prices
