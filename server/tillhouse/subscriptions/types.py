"""Subscription types: what a period is charged for."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.lines import Line
from tillhouse.schedules.period import Period
from tillhouse.subscriptions.state.plan import Plan

STANDALONE = "standalone"


@dataclass(frozen=True, slots=True)
class PeriodRequest:
    """The period that a subscription type is asked to add lines for."""

    subscription: str | None
    """Its id; None in the forecast of a quote."""
    plan: Plan
    period: Period
    context: PriceContext


class SubscriptionType(Protocol):
    """A way to bill more than the plan's price. A product picks one as its `subscription_type`."""

    @property
    def name(self) -> str:
        """The name that products choose it by."""

    async def extra_lines(self, request: PeriodRequest) -> Sequence[Line]:
        """Lines to bill beside the plan's own, such as usage. They are not prorated.

        Forecasts ask too, and renewals ask inside their transaction: read the database if
        need be, but write nothing and call no network.
        """


@dataclass(frozen=True)
class FixedPrice:
    """Bills the plan's price, and nothing else."""

    name: str

    async def extra_lines(self, request: PeriodRequest) -> Sequence[Line]:
        """Adds no lines."""
        return ()
