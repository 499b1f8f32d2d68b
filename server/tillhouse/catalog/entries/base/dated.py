"""What entries that apply between two dates share."""

from datetime import datetime
from typing import Self

from pydantic import Field, model_validator

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.values import ErrorAt, Instant


class Dated(Entry):
    """An entry that may apply only from one instant, or until another."""

    starts_at: Instant | None = Field(
        default=None, description="The first instant at which it applies."
    )
    ends_at: Instant | None = Field(
        default=None, description="The first instant at which it no longer applies."
    )

    def has_started(self, at: datetime) -> bool:
        """Whether its start, if it has one, has come."""
        return self.starts_at is None or self.starts_at <= at

    def has_ended(self, at: datetime) -> bool:
        """Whether its end has come."""
        return self.ends_at is not None and self.ends_at <= at

    @model_validator(mode="after")
    def _ends_after_start(self) -> Self:
        if self.starts_at and self.ends_at and self.ends_at <= self.starts_at:
            raise ErrorAt("must be after starts_at", "ends_at")
        return self
