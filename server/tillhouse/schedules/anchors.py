"""Laying a schedule's periods out on the calendar."""

from datetime import UTC, datetime, timedelta, tzinfo
from typing import Protocol

from dateutil.relativedelta import relativedelta

from tillhouse.schedules.interval import Interval
from tillhouse.schedules.period import BillingPeriod
from tillhouse.schedules.schedule import Schedule

_SECONDS_IN_MONTH = 2_629_746
_MONTH = Interval(1, "month")


class BillingSchedule(Protocol):
    """A way to lay out periods. A schedule picks one by name, as its `anchor`."""

    @property
    def name(self) -> str: ...

    def period_at(
        self, schedule: Schedule, zone: tzinfo, starts_at: datetime, instant: datetime
    ) -> BillingPeriod:
        """The whole period that holds `instant`, for paid service that began at `starts_at`."""


class Rolling:
    name = "rolling"

    def period_at(
        self, schedule: Schedule, zone: tzinfo, starts_at: datetime, instant: datetime
    ) -> BillingPeriod:
        return _counted_from(starts_at, schedule.every, zone, instant, day=None)


class Fixed:
    name = "fixed"

    def period_at(
        self, schedule: Schedule, zone: tzinfo, starts_at: datetime, instant: datetime
    ) -> BillingPeriod:
        anchor = _last_boundary(schedule, zone, starts_at)
        return _counted_from(anchor, schedule.every, zone, instant, day=schedule.start_day)


def _last_boundary(schedule: Schedule, zone: tzinfo, starts_at: datetime) -> datetime:
    """Left on the wall clock, so that a midnight skipped by a clock change shifts nothing later."""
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
    boundary = midnight + relativedelta(months=-back, day=schedule.start_day)
    if boundary.astimezone(UTC) > starts_at:
        boundary += relativedelta(months=-stride, day=schedule.start_day)
    return boundary


def _counted_from(
    anchor: datetime, every: Interval, zone: tzinfo, instant: datetime, day: int | None
) -> BillingPeriod:
    """Each boundary is counted from the anchor, so a short February shortens no later month."""
    elapsed = (instant - anchor.astimezone(UTC)) // timedelta(seconds=1)
    index = elapsed // (every.months * _SECONDS_IN_MONTH)
    while (start := every.after(anchor, zone, index, day)) > instant:
        index -= 1
    while (end := every.after(anchor, zone, index + 1, day)) <= instant:
        index, start = index + 1, end
    months = int(every.months) if every.is_in_months else 1
    inner = (_MONTH.after(anchor, zone, index * months + step, day) for step in range(1, months))
    return BillingPeriod(start, end, tuple(inner))
