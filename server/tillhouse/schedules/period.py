"""Half-open periods of time, in UTC."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta


@dataclass(frozen=True, slots=True)
class Period:
    """A period of time that includes its start but not its end."""

    start: datetime
    end: datetime

    @property
    def seconds(self) -> int:
        """Its length. Zero if it ends before it starts."""
        return max(0, (self.end - self.start) // timedelta(seconds=1))

    def overlap(self, other: "Period") -> "Period":
        """The time that it shares with another."""
        return Period(max(self.start, other.start), min(self.end, other.end))


@dataclass(frozen=True, slots=True)
class BillingPeriod(Period):
    """One whole period of a schedule."""

    month_starts: Iterable[datetime] = ()
    """Where its second and later months begin, if it is made of months."""
