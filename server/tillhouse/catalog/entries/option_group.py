"""Option groups, which products share."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from tillhouse.catalog.entries.base.markers import Translated
from tillhouse.catalog.entries.base.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.base.values import (
    Key,
    Keyed,
    Name,
)
from tillhouse.catalog.entries.matrix import Cells
from tillhouse.catalog.entries.option import Option


class OptionGroup(TranslatedEntry):
    """Options that several products can share."""

    name: Annotated[Name, Translated()] = Field(description="The group's name, like Extras.")
    options: Annotated[dict[Key, Option], Keyed] = {}

    @property
    def live_options(self) -> list[Option]:
        """Its options that are not archived."""
        return [option for option in self.options.values() if not option.archived]

    def matrices(self) -> Iterator[tuple[str, str, Cells]]:
        """The matrix of each option, or of each of its values."""
        for option in self.options.values():
            if not option.has_values:
                yield option.key, "", option.prices
            for value in option.values.values():
                yield option.key, value.key, value.prices
