"""One subscription's periods."""

from dataclasses import dataclass
from datetime import datetime, tzinfo
from fractions import Fraction

from tillhouse.schedules.anchors import BillingSchedule
from tillhouse.schedules.period import BillingPeriod, Period
from tillhouse.schedules.proraters import Prorater
from tillhouse.schedules.schedule import Schedule


@dataclass(frozen=True, slots=True)
class Timeline:
    """The periods of one subscription: a schedule, from its start, in its time zone."""

    schedule: Schedule
    anchor: BillingSchedule
    prorater: Prorater
    zone: tzinfo
    starts_at: datetime
    """When paid service begins: after any trial."""

    def period_at(self, instant: datetime) -> BillingPeriod:
        """The whole period that holds an instant."""
        period = self.anchor.period_at(self.schedule, self.zone, self.starts_at, instant)
        if not period.start <= instant < period.end:
            raise ValueError(f"Schedule {self.anchor.name} gave {period}, which misses {instant}")
        return period

    def rest_of_period(self, instant: datetime) -> Period:
        """The time from an instant to the end of its period."""
        return Period(instant, self.period_at(instant).end)

    def fraction(self, part: Period) -> Fraction:
        """The share of a period's price that `part` costs. More than 1 if it spans several."""
        whole = self.period_at(part.start)
        total = self._within(part.overlap(whole), whole)
        while whole.end < part.end:
            whole = self.period_at(whole.end)
            total += self._within(part.overlap(whole), whole)
        return total

    def _within(self, part: Period, whole: BillingPeriod) -> Fraction:
        if (part.start, part.end) == (whole.start, whole.end):
            return Fraction(1)
        fraction = self.prorater.fraction(part, whole)
        if not isinstance(fraction, Fraction) or not 0 <= fraction <= 1:
            raise ValueError(f"Prorater {self.prorater.name} gave {fraction!r}, not a Fraction 0-1")
        return fraction
