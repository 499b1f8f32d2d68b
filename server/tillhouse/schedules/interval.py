"""A length of time such as "3 months"."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from fractions import Fraction

from dateutil.relativedelta import relativedelta

# An average Gregorian month, to compare cycles of hours, days and weeks with monthly ones.
_DAY = Fraction(4800, 146097)
_MONTHS_IN = {
    "hour": _DAY / 24,
    "day": _DAY,
    "week": _DAY * 7,
    "month": Fraction(1),
    "year": Fraction(12),
}
_MAX_YEARS = 50


@dataclass(frozen=True, slots=True)
class Interval:
    count: int
    unit: str

    @classmethod
    def parse(cls, text: str) -> Interval:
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
    def months(self) -> Fraction:
        return self.count * _MONTHS_IN[self.unit]

    @property
    def is_in_months(self) -> bool:
        return self.unit in ("month", "year")

    @property
    def noun(self) -> str:
        """The words that follow "every": "month", "3 months"."""
        return self.unit if self.count == 1 else str(self)

    def after(
        self, start: datetime, zone: tzinfo, times: int = 1, day: int | None = None
    ) -> datetime:
        """`times` intervals on, by the zone's wall clock; hours count in elapsed time.

        `day` is the day of the month to land on, or the month's last if it is shorter.
        """
        if self.unit == "hour" or not times:
            return start.astimezone(UTC) + timedelta(hours=self.count * times)
        wall = start.astimezone(zone)
        if self.is_in_months:
            wall += relativedelta(months=int(self.months) * times, day=day)
        else:
            wall += timedelta(days=self.count * times * (7 if self.unit == "week" else 1))
        return wall.replace(fold=0).astimezone(UTC)

    def __str__(self) -> str:
        return f"{self.count} {self.unit}{'' if self.count == 1 else 's'}"
