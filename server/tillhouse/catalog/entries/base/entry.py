"""The base class of all catalogue entries."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from tillhouse.catalog.entries.base.markers import OneOf, marker_of
from tillhouse.catalog.entries.base.values import Flag, check_key
from tillhouse.catalog.entries.matrix import Cells

Document = dict[str, Any]
"""An entry as plain data, with the catalogue file's keys."""

Reference = tuple[str, str, str]
"""A reference: the field, the section or plugin list that it points into, and the key."""


class Entry(BaseModel):
    """One catalogue entry. The same class validates the file and is held in the snapshot."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    key: str = Field(exclude=True)
    archived: Flag = Field(
        default=False, description="Takes it out of use. Existing orders and subscriptions keep it."
    )

    @classmethod
    def check_key(cls, key: str) -> str:
        """Returns a key, or raises ValueError if this kind of entry cannot have it."""
        return check_key(key)

    def document(self) -> Document:
        """Returns the entry as plain data, without its default values."""
        return self.model_dump(mode="json", exclude_defaults=True)

    def matrices(self) -> Iterator[tuple[str, str, Cells]]:
        """Yields its price matrices as (option key, value key, cells). The keys may be empty."""
        return iter(())

    def references(self) -> Iterator[Reference]:
        """Yields its references to other entries and to plugins, which must all exist."""
        for name, source in _referring_fields(type(self)):
            named = getattr(self, name) or ()
            yield from (
                (name, source, key) for key in ([named] if isinstance(named, str) else named)
            )
        for option, value, cells in self.matrices():
            for cycle in cells:
                yield ".".join((*matrix_path(option, value), cycle)), "schedules", cycle


@cache
def _referring_fields(kind: type[Entry]) -> list[tuple[str, str]]:
    marked = ((name, marker_of(field, OneOf)) for name, field in kind.model_fields.items())
    return [
        (name, marker.source)
        for name, marker in marked
        if marker and marker.checked and isinstance(marker.source, str)
    ]


def matrix_path(option: str, value: str) -> tuple[str, ...]:
    """Returns the path of a price matrix within its entry's document."""
    if value:
        return ("options", option, "values", value, "prices")
    return ("options", option, "prices") if option else ("prices",)
