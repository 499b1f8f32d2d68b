"""Re-pricing one subscription from its next period."""

from dataclasses import dataclass, replace
from decimal import Decimal

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.money import Price
from tillhouse.pricing.check_choices import required_answers
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import OVERRIDE, ItemTerms, override_price, price_item
from tillhouse.pricing.lines import Line
from tillhouse.pricing.totals import Terms, total_up
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_new_price
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.renewals.renew import changing_subscription
from tillhouse.subscriptions.save import save_subscription, subscription_context
from tillhouse.subscriptions.state.plan import Plan, monthly_revenue


@dataclass(frozen=True, slots=True)
class NewPrice:
    """A plan before and after re-pricing."""

    old: Plan
    new: Plan
    monthly_change: Price
    """What it adds to MRR."""


def compare_prices(context: PriceContext, old: Plan, new: Plan) -> NewPrice:
    """Pairs a plan's old and new prices with their difference in MRR."""
    return NewPrice(old, new, monthly_revenue(context, new) - monthly_revenue(context, old))


async def preview_reprice(
    shop: Shop, subscription: Subscription, unit_price: Decimal | None
) -> NewPrice:
    """Previews what `reprice` would do to the next period's plan, storing nothing."""
    customer = await Customer.get(id=subscription.customer_id)
    context = subscription_context(shop, subscription, customer)
    plan = subscription.billing.possible_plans[0]
    return compare_prices(context, plan, await reprice_plan(context, plan, unit_price))


async def reprice(
    shop: Shop, caller: Caller, found: Subscription, unit_price: Decimal | None
) -> None:
    """Re-prices from the next period: at today's prices, or at this unit price for the product.

    That takes the place of any price rise that is still to come.
    """
    caller.check_role(Permission.MOVE_MONEY)
    while True:
        seen = await Subscription.get(id=found.id)
        billing = seen.billing
        context = subscription_context(shop, seen, await Customer.get(id=seen.customer_id))
        # Whichever plan runs in the next period, it has the new prices.
        present = billing.repriced or billing.plan
        try:
            repriced = replace(billing, repriced=await reprice_plan(context, present, unit_price))
        except Refused:
            # A plan that is no longer on sale must not keep its successor from being re-priced.
            if not billing.pending_plan:
                raise
            repriced = billing
        if billing.next_plan:
            next_plan = await reprice_plan(context, billing.next_plan, unit_price)
            repriced = replace(repriced, next_plan=next_plan)
        if change := billing.unpaid_change:
            prices = await reprice_plan(context, change.repriced or change.plan, unit_price)
            repriced = replace(repriced, unpaid_change=replace(change, repriced=prices))
        repriced = replace(repriced, rise=None)
        async with changing_subscription(shop, caller, seen, "reprice") as (customer, subscription):
            if subscription.revision == seen.revision:
                await save_subscription(shop, customer, subscription, repriced, "changed")
                await mail_new_price(shop, customer, subscription, billing.next_plan or present)
                return


async def reprice_plan(context: PriceContext, plan: Plan, unit_price: Decimal | None) -> Plan:
    """Prices a plan at today's prices, or with this unit price for its product."""
    if unit_price is not None:
        first = plan.lines[0].at_price(override_price(unit_price, plan.currency), OVERRIDE)
        lines = (replace(first, includes_tax=context.store.prices_include_tax), *plan.lines[1:])
    elif plan.product:
        lines = await context.registry.product_kinds[plan.kind].reprice(context, plan)
    else:
        lines = plan.lines
    total_up(lines, Terms(context, plan.currency))  # Refuses what could never be billed.
    return replace(plan, lines=lines)


async def lines_at_todays_prices(context: PriceContext, plan: Plan) -> tuple[Line, ...]:
    """A plan's lines as the catalogue prices them now. A price that an admin set stays."""
    today = await _price_at_todays_catalog(context, plan)
    first = plan.lines[0] if plan.lines[0].resolver == OVERRIDE else today.lines[0]
    # Options that the product has gained since are not sold by re-pricing.
    had = {choice.option for choice in plan.choices if choice.quantity}
    return (first, *(line for line in today.lines if line.option in had))


async def _price_at_todays_catalog(context: PriceContext, plan: Plan) -> Plan:
    """Prices a plan from today's catalogue, without checking its typed answers again."""
    typed = {choice.option for choice in plan.choices if choice.is_typed}
    given = [choice.option for choice in plan.choices if choice.is_typed and choice.quantity]
    item = plan.as_request()
    item = replace(item, options=tuple(each for each in item.options if each.option not in typed))
    item = replace(item, answered=(*given, *required_answers(context.catalog, plan.product)))
    today = Plan.of(await price_item(context, item, plan.currency, ItemTerms(any_quantity=True)))
    named = replace(today.lines[0], description=plan.lines[0].description)
    return replace(today, lines=(named, *today.lines[1:]))
