"""The base class of entries that are valid between two dates."""

from datetime import datetime
from typing import Self

from pydantic import Field, model_validator

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.values import ErrorAt, Instant


class Dated(Entry):
    """An entry with an optional start and end time."""

    starts_at: Instant | None = Field(
        default=None,
        description="When it becomes valid. A date or time without an offset is in UTC.",
    )
    ends_at: Instant | None = Field(
        default=None, description="When it expires. It is no longer valid at this exact time."
    )

    def has_started(self, at: datetime) -> bool:
        """Whether its start time has passed. True if it has none."""
        return self.starts_at is None or self.starts_at <= at

    def has_ended(self, at: datetime) -> bool:
        """Whether it has expired."""
        return self.ends_at is not None and self.ends_at <= at

    @model_validator(mode="after")
    def _ends_after_start(self) -> Self:
        if self.starts_at and self.ends_at and self.ends_at <= self.starts_at:
            raise ErrorAt("must be after starts_at", "ends_at")
        return self
