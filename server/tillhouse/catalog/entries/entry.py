"""What all catalogue entries share."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from tillhouse.catalog.entries.matrix import Cells
from tillhouse.catalog.entries.values import Flag

Document = dict[str, Any]
"""An entry in the catalogue file's terms."""

Reference = tuple[str, str, str]
"""The field that refers, and the section and key that it refers to."""


class Entry(BaseModel):
    """Immutable and checked. One class reads the file and serves in the snapshot."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    key: str = Field(exclude=True)
    archived: Flag = False

    def document(self) -> Document:
        return self.model_dump(mode="json", exclude_defaults=True)

    def matrices(self) -> Iterator[tuple[str, str, Cells]]:
        """Each matrix within, after the keys of its option and value, which may be empty."""
        return iter(())

    def references(self) -> Iterator[Reference]:
        for option, value, cells in self.matrices():
            for cycle in cells:
                yield ".".join((*matrix_path(option, value), cycle)), "schedules", cycle


def matrix_path(option: str, value: str) -> tuple[str, ...]:
    """Where a matrix stands in its entry's document."""
    if value:
        return ("options", option, "values", value, "prices")
    return ("options", option, "prices") if option else ("prices",)
