"""A forecast, condensed for a buyer: "then 28.00 on the 1st of each month"."""

from dataclasses import dataclass
from datetime import datetime

from tillhouse.money import Price
from tillhouse.pricing.quote import Quote
from tillhouse.subscriptions.billing_frequency import describe_frequency
from tillhouse.subscriptions.renewals.forecast import MAX_FORECAST, forecast
from tillhouse.subscriptions.state.billing import BillingState, billing_states_of


@dataclass(slots=True)
class Stage:
    """A run of invoices with the same total."""

    total: Price
    first_at: datetime
    count: int = 1


@dataclass(frozen=True, slots=True)
class ForecastSummary:
    """What a buyer will pay for one recurring item, after the order's own invoice."""

    name: str
    frequency: str
    stages: list[Stage]
    """The last stage repeats indefinitely."""
    trial_withheld: bool


async def summarize_forecasts(quote: Quote) -> list[ForecastSummary]:
    """Summarizes the forecast of each recurring item of a quote."""
    found = []
    for index, billing in billing_states_of(quote).items():
        stages: list[Stage] = []
        for draft in await forecast(billing, quote.terms.context, _invoices_until_steady(billing)):
            total = draft.totals.total
            if stages and stages[-1].total == total:
                stages[-1].count += 1
            else:
                stages.append(Stage(total, draft.at))
        plan, withheld = billing.plan, quote.items[index].trial_withheld
        found.append(
            ForecastSummary(plan.name, describe_frequency(plan.schedule), stages, withheld)
        )
    return found


def _invoices_until_steady(billing: BillingState) -> int:
    """How many invoices it takes to get past a prorated first period and a coupon."""
    partial = (
        billing.billed_until == billing.starts_at and billing.plan.schedule.anchor != "rolling"
    )
    discounted = (billing.discount.invoices or 0) if billing.discount else 0
    return min(MAX_FORECAST, 1 + partial + discounted)


def renewal_total(quote: Quote, found: list[ForecastSummary]) -> Price:
    """The total of one renewal of each of a quote's items, once any coupon has run out."""
    return Price.sum(
        (each.stages[-1].total for each in found if each.stages), quote.totals.currency
    )
