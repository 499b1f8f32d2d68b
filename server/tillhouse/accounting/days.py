"""Choosing rows by the day that they fall on, on their own store's calendar."""

from collections.abc import AsyncIterator, Callable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import TypeVar
from zoneinfo import ZoneInfo

from tortoise import Model
from tortoise.queryset import QuerySet

from tillhouse.core.problems import Refused
from tillhouse.db.paging import in_order_of

_Row = TypeVar("_Row", bound=Model)

# No time zone is further than this from UTC.
_FURTHEST = timedelta(hours=15)
_YEARS = range(1900, 5001)


@dataclass(frozen=True, slots=True)
class Days:
    """From one day to another, both included. Without one, that side is open."""

    since: date | None = None
    until: date | None = None

    def __post_init__(self) -> None:
        if any(day and day.year not in _YEARS for day in (self.since, self.until)):
            raise Refused.because("INVALID_TIME", "The year is out of range.", "since")
        if self.since and self.until and self.until < self.since:
            raise Refused.because("INVALID_TIME", "The last day is before the first.", "until")

    async def rows(
        self, rows: QuerySet[_Row], column: str, zone_of: Callable[[_Row], str]
    ) -> AsyncIterator[tuple[date, _Row]]:
        """Goes through the rows whose time is on one of the days, each with its day."""
        if self.since:
            start = datetime.combine(self.since, time(), UTC) - _FURTHEST
            rows = rows.filter(**{f"{column}__gte": start})
        if self.until:
            end = datetime.combine(self.until, time.max, UTC) + _FURTHEST
            rows = rows.filter(**{f"{column}__lte": end})
        async for batch in in_order_of(rows, column):
            for row in batch:
                day = getattr(row, column).astimezone(ZoneInfo(zone_of(row))).date()
                if (self.since or day) <= day <= (self.until or day):
                    yield day, row
