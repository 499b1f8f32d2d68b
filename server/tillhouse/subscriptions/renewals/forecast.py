"""Forecasting future invoices."""

from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.quote import Quote
from tillhouse.subscriptions.renewals.advance import DraftInvoice, advance_period
from tillhouse.subscriptions.state.billing import BillingState, billing_states_of

MAX_FORECAST = 60


def _check_count(count: int) -> None:
    if not 0 <= count <= MAX_FORECAST:
        raise Refused.because(
            "LIMIT_EXCEEDED",
            translate("count must be from 0 to %(most)s.", most=MAX_FORECAST),
            "count",
        )


async def forecast(
    billing: BillingState, context: PriceContext, count: int, subscription: str | None = None
) -> list[DraftInvoice]:
    """Drafts the next invoices of a billing state, storing nothing."""
    _check_count(count)
    drafts: list[DraftInvoice] = []
    while len(drafts) < count and not billing.has_ended:
        billing, more = await advance_period(billing, context, subscription)
        drafts += more
    return drafts[:count]


async def forecast_quote(quote: Quote, count: int) -> list[DraftInvoice]:
    """Drafts the invoices that would follow an order's, soonest first. Items renew separately."""
    _check_count(count)
    billings = list(billing_states_of(quote).values())
    drafts: list[DraftInvoice] = []
    while billings and len(drafts) < count:
        soonest = min(
            range(len(billings)), key=lambda index: billings[index].next_period_invoiced_at
        )
        billings[soonest], more = await advance_period(billings[soonest], quote.terms.context, None)
        drafts += more
    return drafts[:count]
