"""One example of each remaining plugin point. Load it with TILLHOUSE_PLUGINS=billing_plugins."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta, tzinfo
from fractions import Fraction

from tortoise import Model, fields

from tillhouse.money import Price
from tillhouse.plugins import (
    Adjustment,
    BillingPeriod,
    Line,
    LineKind,
    Period,
    PeriodRequest,
    Registry,
    Schedule,
    Terms,
)


class TwiceAMonth:
    """A billing schedule whose periods begin on the 1st and the 16th."""

    name = "twice_a_month"

    def period_at(
        self, schedule: Schedule, zone: tzinfo, starts_at: datetime, instant: datetime
    ) -> BillingPeriod:
        wall = instant.astimezone(zone)
        first = datetime(wall.year, wall.month, 1, tzinfo=zone)
        middle, following = first.replace(day=16), (first + timedelta(days=32)).replace(day=1)
        start, end = (first, middle) if wall.day < 16 else (middle, following)
        return BillingPeriod(start.astimezone(UTC), end.astimezone(UTC))


class StartedDays:
    """A prorater that charges each started day in full."""

    name = "started_days"

    def fraction(self, part: Period, whole: BillingPeriod) -> Fraction:
        return Fraction(-(-part.seconds // 86400), -(-whole.seconds // 86400))


class Usage(Model):
    id = fields.IntField(primary_key=True)
    subscription = fields.CharField(40, db_index=True)
    at = fields.DatetimeField()
    gigabytes = fields.IntField()

    class Meta:
        table = "example_usage"


class Metered:
    """A subscription type for postpaid schedules, which adds the period's traffic."""

    name = "metered"

    async def extra_lines(self, request: PeriodRequest) -> Sequence[Line]:
        if request.subscription is None:
            return []
        period = request.period
        rows = await Usage.filter(
            subscription=request.subscription, at__gte=period.start, at__lt=period.end
        )
        used = sum(row.gigabytes for row in rows)
        price = Price("0.02", request.plan.currency)
        return [Line.of(LineKind.OPTION, "Traffic (GB)", used, price)] if used else []


class HandlingFee:
    """A processor that adds 2% after promotions and before tax."""

    type = "handling"
    order = 250

    def process(self, lines: Sequence[Line], terms: Terms) -> Iterator[tuple[int, Adjustment]]:
        for index, line in enumerate(lines):
            if line.product == "messages":
                yield (
                    index,
                    Adjustment(
                        self.type, "Handling", line.adjusted_total.portion(Fraction(2, 100))
                    ),
                )


def register(registry: Registry) -> None:
    registry.add_schedule(TwiceAMonth())
    registry.add_prorater(StartedDays())
    registry.add_models(__name__)
    registry.add_subscription_type(Metered())
    registry.add_processor(HandlingFee())
