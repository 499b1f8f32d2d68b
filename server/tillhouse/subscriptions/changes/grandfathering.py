"""Grandfathered prices: which unit prices a subscription keeps through a change of plan."""

from dataclasses import replace

from tillhouse.money import Price
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import OVERRIDE
from tillhouse.pricing.lines import Line
from tillhouse.pricing.offers import priceable_option, priceable_product
from tillhouse.pricing.resolvers import resolve
from tillhouse.subscriptions.state.plan import Plan


async def at_grandfathered_prices(context: PriceContext, new: Plan, old: Plan) -> Plan:
    """The new plan with the old one's schedule, and the old prices of unchanged lines."""
    if new.cycle.key != old.cycle.key:
        return new
    lines = []
    for line in new.lines:
        before = _line_before(line, new, old)
        if before and await _keeps_price(context, new, line, before):
            line = replace(
                line.at_price(before.unit_price, before.resolver), includes_tax=before.includes_tax
            )
        if not line.option or line.unit_price.is_positive:
            lines.append(line)
    return replace(new, cycle=old.cycle, lines=tuple(lines))


def _line_before(line: Line, new: Plan, old: Plan) -> Line | None:
    """The old plan's line for the same thing. An option that was free had none, so it gets one."""
    if not line.option:
        return old.lines[0] if new.product == old.product else None
    value = _value_of(new, line.option)
    for choice in old.choices:
        if (choice.option, choice.value) == (line.option, value) and choice.quantity:
            free = replace(line, quantity=choice.quantity * old.quantity)
            free = free.at_price(Price.zero(old.currency), line.resolver)
            return next((each for each in old.lines if each.option == line.option), free)
    return None


async def _keeps_price(context: PriceContext, plan: Plan, line: Line, before: Line) -> bool:
    if line.resolver == OVERRIDE:
        return False
    if before.resolver == OVERRIDE or before.quantity == line.quantity:
        return True
    # Two quantities are in the same tier if they cost the same today.
    return await _price_today(context, plan, line, before.quantity) == line.unit_price


async def _price_today(
    context: PriceContext, plan: Plan, line: Line, quantity: int
) -> Price | None:
    product = context.catalog.products[plan.product]
    thing = priceable_product(product)
    for option in context.catalog.options_of(product):
        if option.key == line.option:
            thing = priceable_option(
                product, option, option.values.get(_value_of(plan, option.key))
            )
    request = thing.request(context, plan.cycle.key, plan.currency, quantity)
    return (await resolve(request))[0] if request else None


def _value_of(plan: Plan, option: str) -> str:
    return next(choice.value for choice in plan.choices if choice.option == option)
