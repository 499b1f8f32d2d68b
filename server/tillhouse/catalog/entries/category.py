"""Categories of products."""

from typing import Annotated

from pydantic import Field

from tillhouse.catalog.entries.markers import Translated
from tillhouse.catalog.entries.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.values import Name, Paragraph


class Category(TranslatedEntry):
    """Products that are compared side by side, and that a subscription can change between."""

    name: Annotated[Name, Translated()] = Field(description="Shown to customers and admins.")
    description: Annotated[Paragraph, Translated()] = Field(default="", description="Markdown.")
