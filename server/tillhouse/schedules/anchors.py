"""Laying a schedule's periods out on the calendar."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from typing import Protocol

from tillhouse.schedules.interval import Interval, add_months
from tillhouse.schedules.period import BillingPeriod
from tillhouse.schedules.schedule import Schedule

_MONTH = Interval(1, "month")


class BillingSchedule(Protocol):
    """A way to lay out periods. A schedule picks one by name, as its `anchor`."""

    @property
    def name(self) -> str:
        """The name that schedules choose it by."""

    def period_at(
        self, schedule: Schedule, zone: tzinfo, starts_at: datetime, instant: datetime
    ) -> BillingPeriod:
        """The whole period that holds `instant`, for paid service that began at `starts_at`."""


class Rolling:
    """Periods counted from the start of service."""

    name = "rolling"

    def period_at(
        self, schedule: Schedule, zone: tzinfo, starts_at: datetime, instant: datetime
    ) -> BillingPeriod:
        """The period that holds an instant."""
        return _counted_from(starts_at, schedule.every, zone, instant, day=None)


class Fixed:
    """Periods that follow the calendar, such as from the 1st of each month."""

    name = "fixed"

    def period_at(
        self, schedule: Schedule, zone: tzinfo, starts_at: datetime, instant: datetime
    ) -> BillingPeriod:
        """The period that holds an instant."""
        anchor = _last_boundary(schedule, zone, starts_at)
        return _counted_from(anchor, schedule.every, zone, instant, day=schedule.start_day)


def _last_boundary(schedule: Schedule, zone: tzinfo, starts_at: datetime) -> datetime:
    """Finds the last calendar boundary, in local time so that a DST change shifts no later one."""
    wall, every = starts_at.astimezone(zone), schedule.every
    if every.unit == "hour":
        into_hour = timedelta(minutes=wall.minute, seconds=wall.second)
        return starts_at.replace(microsecond=0) - into_hour
    midnight = wall.replace(hour=0, minute=0, second=0, microsecond=0, fold=0)
    if every.unit == "day":
        return midnight
    if every.unit == "week":
        return midnight - timedelta(days=midnight.weekday())
    # With a start month, a schedule of 3 months follows the calendar's quarters.
    stride = 12 if every.unit == "year" else every.count if schedule.start_month else 1
    back = (wall.month - (schedule.start_month or 1)) % stride
    boundary = add_months(midnight, -back, schedule.start_day)
    if boundary.astimezone(UTC) > starts_at:
        boundary = add_months(boundary, -stride, schedule.start_day)
    return boundary


def _counted_from(
    anchor: datetime, every: Interval, zone: tzinfo, instant: datetime, day: int | None
) -> BillingPeriod:
    """Finds the period of an instant. Counting from the anchor keeps February from shifting it."""
    elapsed = (instant - anchor.astimezone(UTC)) // timedelta(seconds=1)
    index = elapsed // every.average_seconds
    while (start := every.after(anchor, zone, index, day)) > instant:
        index -= 1
    while (end := every.after(anchor, zone, index + 1, day)) <= instant:
        index, start = index + 1, end
    months = every.calendar_months
    inner = range(index * months + 1, (index + 1) * months)
    return BillingPeriod(start, end, _MonthStarts(anchor, zone, day, inner))


@dataclass(frozen=True, slots=True)
class _MonthStarts:
    """The month starts within a period. Computed lazily, since most periods are never prorated."""

    anchor: datetime
    zone: tzinfo
    day: int | None
    months: range

    def __iter__(self) -> Iterator[datetime]:
        return (_MONTH.after(self.anchor, self.zone, each, self.day) for each in self.months)
