"""Proration: the share of a period's price that part of the period costs."""

from fractions import Fraction
from itertools import pairwise
from typing import Protocol

from tillhouse.schedules.period import BillingPeriod, Period


class Prorater(Protocol):
    """A way to price part of a period. A schedule picks one by name."""

    @property
    def name(self) -> str:
        """The name that schedules choose it by."""

    def fraction(self, part: Period, whole: BillingPeriod) -> Fraction:
        """The exact share of the whole period's price that `part` costs, from 0 to 1."""


class Proportional:
    """Each month weighs the same; inside a month or a shorter period, each second does."""

    name = "proportional"

    def fraction(self, part: Period, whole: BillingPeriod) -> Fraction:
        """The mean of the shares that `part` takes of each month."""
        months = [Period(*ends) for ends in pairwise((whole.start, *whole.month_starts, whole.end))]
        used = (Fraction(month.overlap(part).seconds, month.seconds) for month in months)
        return sum(used, Fraction(0)) / len(months)


class Elapsed:
    """Each second of a period weighs the same."""

    name = "elapsed"

    def fraction(self, part: Period, whole: BillingPeriod) -> Fraction:
        """The seconds of the part, over those of the whole."""
        return Fraction(whole.overlap(part).seconds, whole.seconds)


class FullPrice:
    """Any part of a period costs as much as all of it."""

    name = "full_price"

    def fraction(self, part: Period, whole: BillingPeriod) -> Fraction:
        """Always the whole price."""
        return Fraction(1)
