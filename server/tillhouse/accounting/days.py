"""Selecting rows by date range, in the time zone of each row's store."""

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

_YEARS = range(1900, 5001)


@dataclass(frozen=True, slots=True)
class Days:
    """A date range that includes both ends. An end that is None is open."""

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
        """Yields the rows whose time is in the range, each with its date."""
        async for batch in batches_between(self.since, self.until, rows, column, zone_of):
            for day, row in batch:
                yield day, row


async def batches_between(
    since: date | None,
    until: date | None,
    rows: QuerySet[_Row],
    column: str,
    zone_of: Callable[[_Row], str],
) -> AsyncIterator[list[tuple[date, _Row]]]:
    """Yields batches of the rows from `since` to `until`, each with its date in its time zone."""
    # A day to spare on each side covers every time zone.
    if since and since > date.min:
        start = datetime.combine(since - timedelta(days=1), time(), UTC)
        rows = rows.filter(**{f"{column}__gte": start})
    if until and until < date.max:
        end = datetime.combine(until + timedelta(days=1), time.max, UTC)
        rows = rows.filter(**{f"{column}__lte": end})
    async for batch in in_order_of(rows, column):
        days = (getattr(row, column).astimezone(ZoneInfo(zone_of(row))).date() for row in batch)
        dated = zip(days, batch, strict=True)
        yield [(day, row) for day, row in dated if (since or day) <= day <= (until or day)]
