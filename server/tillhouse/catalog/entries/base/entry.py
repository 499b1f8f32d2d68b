"""What all catalogue entries share."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from tillhouse.catalog.entries.base.markers import OneOf, marker_of
from tillhouse.catalog.entries.base.values import Flag, check_key
from tillhouse.catalog.entries.matrix import Cells

Document = dict[str, Any]
"""An entry in the catalogue file's terms."""

Reference = tuple[str, str, str]
"""The field that refers, and the section or list of plugins and the key that it refers to."""


class Entry(BaseModel):
    """One thing in the catalogue. The same class checks the file and serves in the snapshot."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    key: str = Field(exclude=True)
    archived: Flag = Field(default=False, description="No longer on offer. Past sales keep it.")

    @classmethod
    def check_key(cls, key: str) -> str:
        """Returns a key, or raises ValueError if this kind of entry cannot have it."""
        return check_key(key)

    def document(self) -> Document:
        """The entry as the file has it, without the values that are defaults."""
        return self.model_dump(mode="json", exclude_defaults=True)

    def matrices(self) -> Iterator[tuple[str, str, Cells]]:
        """Each matrix within, after the keys of its option and value, which may be empty."""
        return iter(())

    def references(self) -> Iterator[Reference]:
        """Each key that it names of another entry or of a plugin, which must therefore exist."""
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
    """Where a matrix stands in its entry's document."""
    if value:
        return ("options", option, "values", value, "prices")
    return ("options", option, "prices") if option else ("prices",)
