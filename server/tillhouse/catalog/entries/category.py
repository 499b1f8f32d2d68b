"""Categories of products."""

from typing import Annotated

from pydantic import Field

from tillhouse.catalog.entries.base.markers import Translated
from tillhouse.catalog.entries.base.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.base.values import Name, Paragraph


class Category(TranslatedEntry):
    """A group of products that are compared on one page. Customers can upgrade within it."""

    name: Annotated[Name, Translated()] = Field(
        description="The category's name, shown in the storefront."
    )
    description: Annotated[Paragraph, Translated()] = Field(
        default="", description="Text for the category's page, in Markdown."
    )
