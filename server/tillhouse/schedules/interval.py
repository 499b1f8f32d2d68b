"""A length of time such as "3 months"."""

from __future__ import annotations

import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from fractions import Fraction

# An average Gregorian month, to compare cycles of hours, days and weeks with monthly ones.
_MONTH_SECONDS = 2_629_746
_SECONDS = {
    "hour": 3600,
    "day": 86_400,
    "week": 604_800,
    "month": _MONTH_SECONDS,
    "year": 12 * _MONTH_SECONDS,
}
_MAX_YEARS = 50


def add_months(wall: datetime, months: int, day: int | None = None) -> datetime:
    """Moves a date by whole months.

    Lands on `day`, or on the same day as before; in a shorter month, on its last.
    """
    year, month = divmod(wall.year * 12 + wall.month - 1 + months, 12)
    day = day or wall.day
    return wall.replace(
        year, month + 1, day if day <= 28 else min(day, monthrange(year, month + 1)[1])
    )


@dataclass(frozen=True, slots=True)
class Interval:
    """A length of time in one calendar unit, such as 3 months."""

    count: int
    unit: str

    @classmethod
    def parse(cls, text: str) -> Interval:
        """Reads a text like `3 months`. Raises ValueError for any other."""
        found = re.fullmatch(r"([0-9]{1,6})\s*(hour|day|week|month|year)s?", text.strip().lower())
        if not found or not int(found[1]):
            raise ValueError(
                f'{text!r} is not a number of hours, days, weeks, months or years, like "3 months"'
            )
        interval = cls(int(found[1]), found[2])
        if interval.months > _MAX_YEARS * 12:
            raise ValueError(f"{text!r} is longer than {_MAX_YEARS} years")
        return interval

    @property
    def average_seconds(self) -> int:
        """Its length in seconds, taking months and years at their average."""
        return self.count * _SECONDS[self.unit]

    @property
    def months(self) -> Fraction:
        """Its length in average months."""
        return Fraction(self.average_seconds, _MONTH_SECONDS)

    @property
    def calendar_months(self) -> int:
        """The whole months that it spans. Zero for hours, days and weeks."""
        return self.average_seconds // _MONTH_SECONDS if self.unit in ("month", "year") else 0

    @property
    def noun(self) -> str:
        """The English words that follow "every": "month", "3 months"."""
        return self.unit if self.count == 1 else str(self)

    def after(
        self, start: datetime, zone: tzinfo, times: int = 1, day: int | None = None
    ) -> datetime:
        """The instant `times` intervals on, by the zone's wall clock.

        Hours count in elapsed time.
        """
        if self.unit == "hour" or not times:
            return start.astimezone(UTC) + timedelta(hours=self.count * times)
        wall = start.astimezone(zone)
        if months := self.calendar_months:
            wall = add_months(wall, months * times, day)
        else:
            wall += timedelta(seconds=self.average_seconds * times)
        return (wall.replace(fold=0) if wall.fold else wall).astimezone(UTC)

    def __str__(self) -> str:
        return f"{self.count} {self.unit}{'' if self.count == 1 else 's'}"
