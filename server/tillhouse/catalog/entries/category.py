"""Categories of products."""

from pydantic import Field

from tillhouse.catalog.entries.entry import Entry
from tillhouse.catalog.entries.values import Name, Paragraph


class Category(Entry):
    """Products that are compared side by side, and that a subscription can change between."""

    name: Name = Field(description="Shown to customers and admins.")
    description: Paragraph = Field(default="", description="Markdown.")
