"""Categories of products."""

from typing import Annotated

from pydantic import Field

from tillhouse.catalog.entries.base.markers import Translated
from tillhouse.catalog.entries.base.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.base.values import Name, Paragraph


class Category(TranslatedEntry):
    """Products that are compared side by side, and that a subscription can change between."""

    name: Annotated[Name, Translated()] = Field(description="Shown to customers and admins.")
    description: Annotated[Paragraph, Translated()] = Field(default="", description="Markdown.")
