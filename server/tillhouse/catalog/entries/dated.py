"""What entries that apply between two dates share."""

from datetime import datetime
from typing import Self

from pydantic import Field, model_validator

from tillhouse.catalog.entries.entry import Entry
from tillhouse.catalog.entries.values import ErrorAt, Instant


class Dated(Entry):
    starts_at: Instant | None = Field(
        default=None, description="The first instant at which it applies."
    )
    ends_at: Instant | None = Field(
        default=None, description="The first instant at which it no longer applies."
    )

    def has_started(self, at: datetime) -> bool:
        return self.starts_at is None or self.starts_at <= at

    def has_ended(self, at: datetime) -> bool:
        return self.ends_at is not None and self.ends_at <= at

    @model_validator(mode="after")
    def _ends_after_start(self) -> Self:
        if self.starts_at and self.ends_at and self.ends_at <= self.starts_at:
            raise ErrorAt("must be after starts_at", "ends_at")
        return self
