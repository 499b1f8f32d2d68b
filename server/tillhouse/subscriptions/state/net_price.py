"""A plan's price without the tax that it includes."""

from tillhouse.money import Price
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.totals import Terms, total_up
from tillhouse.subscriptions.state.plan import Plan


def net_price(context: PriceContext, plan: Plan) -> Price:
    """A plan's price for one period, before coupons, and without any tax."""
    if not plan.includes_tax:
        return plan.price
    totals = total_up(plan.lines, Terms(context, plan.currency), only=["tax"])
    return totals.total - totals.tax


def monthly_revenue(context: PriceContext, plan: Plan) -> Price:
    """A plan's MRR: its net price for one month."""
    return net_price(context, plan).portion(1 / plan.schedule.every.months)
