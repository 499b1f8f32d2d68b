"""The invoices to come."""

from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.quote import Quote
from tillhouse.problems import Refused
from tillhouse.subscriptions.advance import Bill, advance
from tillhouse.subscriptions.plan import Billing, billings_of

MAX_FORECAST = 60


def _check_count(count: int) -> None:
    if not 0 <= count <= MAX_FORECAST:
        raise Refused.because("LIMIT_EXCEEDED", f"count must be from 0 to {MAX_FORECAST}.", "count")


async def forecast(
    billing: Billing, context: PriceContext, count: int, subscription: str | None = None
) -> list[Bill]:
    _check_count(count)
    bills: list[Bill] = []
    while len(bills) < count and not billing.has_ended:
        billing, more = await advance(billing, context, subscription)
        bills += more
    return bills[:count]


async def forecast_quote(quote: Quote, count: int) -> list[Bill]:
    """Those after the order's own invoice, soonest first. Each item renews on its own invoice."""
    _check_count(count)
    billings = list(billings_of(quote).values())
    bills: list[Bill] = []
    while billings and len(bills) < count:
        soonest = min(range(len(billings)), key=lambda index: billings[index].period.end)
        billings[soonest], more = await advance(billings[soonest], quote.terms.context, None)
        bills += more
    return bills[:count]
