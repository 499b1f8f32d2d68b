"""Changing a subscription's plan, options or cycle."""

from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal

from tillhouse.callers import Caller
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import require_owned
from tillhouse.db.rows import load
from tillhouse.idempotency import Once
from tillhouse.money import Price
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import PricedItem, price_item, prorated
from tillhouse.pricing.lines import Line, LineKind
from tillhouse.pricing.quote import PRORATION_HOLDS_FOR
from tillhouse.pricing.selection import ItemRequest
from tillhouse.pricing.totals import Terms, Totals, total_up
from tillhouse.problems import Refused
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning import Charge, bill, send
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.plan import Billing, Plan, keeping_prices
from tillhouse.subscriptions.renew import renew, up_to_date
from tillhouse.subscriptions.store import context_of, save


@dataclass(frozen=True, slots=True)
class Preview:
    """Exactly what `change_subscription` does, because that applies this."""

    subscription: str
    context: PriceContext
    billing: Billing
    plan: Plan
    immediate: bool
    effective_at: datetime
    totals: Totals
    """What is invoiced now. It has no lines if nothing is."""


async def preview_change(
    shop: Shop,
    caller: Caller,
    subscription: Subscription,
    item: ItemRequest,
    shown_at: datetime | None = None,
) -> Preview:
    if subscription.status not in (SubscriptionStatus.ACTIVE, SubscriptionStatus.TRIAL):
        message = (
            f"A subscription that is {subscription.status.replace('_', ' ')} cannot be changed."
        )
        raise Refused.because("SUBSCRIPTION_NOT_ACTIVE", message, "subscription")
    billing = subscription.billing
    if not billing.plan.product and not caller.is_admin:
        raise Refused.because("NOT_CHANGEABLE", "Ask the seller to change this.", "subscription")
    context = context_of(shop, subscription, await load(Customer, subscription.customer_id))
    try:
        priced = await price_item(context, item, subscription.currency)
        if priced.start is None:
            raise Refused.because("CYCLE_NOT_RECURRING", "Choose a recurring cycle.", "cycle")
    except Refused as refusal:
        raise refusal.within("item") from None

    plan, fees = keeping_prices(Plan.of(priced), billing.plan), _new_fees(priced, billing.plan)
    if item.unit_price is not None:
        # The later word of an admin stands.
        billing = replace(billing, repriced=None)
    terms = Terms(context, subscription.currency)
    total_up([*plan.lines, *fees], terms)  # Refuses a plan that could never be billed.
    same_cycle = plan.cycle.key == billing.plan.cycle.key
    on_trial = subscription.status is SubscriptionStatus.TRIAL
    if not same_cycle or (plan.price < billing.plan.price and not on_trial):
        later = replace(billing, next_plan=plan, next_fees=fees)
        return Preview(
            subscription.public_id,
            context,
            later,
            plan,
            False,
            billing.period.end,
            Totals(terms.currency, ()),
        )

    held = (
        shown_at
        and billing.period.start <= shown_at <= context.at <= shown_at + PRORATION_HOLDS_FOR
    )
    since = shown_at if shown_at and held else max(context.at, billing.period.start)
    changed = replace(billing, plan=plan, next_plan=None, next_fees=())
    lines: list[Line] = []
    if plan.price > billing.plan.price and not on_trial:
        lines, terms = _difference(billing, plan, Period(since, billing.period.end), terms)
        if billing.billed_until < billing.period.end:
            changed = replace(changed, closing_plan=billing.closing_plan or billing.plan)
    return Preview(
        subscription.public_id,
        context,
        changed,
        plan,
        True,
        since,
        total_up([*lines, *fees], terms),
    )


def _difference(
    billing: Billing, plan: Plan, rest: Period, terms: Terms
) -> tuple[list[Line], Terms]:
    """The new plan for the rest of the period, less the old: the difference, rounded once."""
    due = prorated(billing.timeline(terms.context.registry), rest)
    lines = [replace(line, period=rest, due=due) for line in plan.lines]

    def share(price: Price) -> Price:
        return price.portion(due.fraction) if due else price

    charged = Price.sum((share(line.total) for line in lines), terms.currency)
    unused = max(charged - share(plan.price - billing.plan.price), Price.zero(terms.currency))
    # A lasting percentage comes off the difference too. A fixed amount is per renewal.
    discount = billing.discount if billing.discount and billing.discount.amount is None else None
    return lines, replace(terms, unused=unused, discount=discount)


def _new_fees(priced: PricedItem, old: Plan) -> tuple[Line, ...]:
    """Only for options, or further units of them, that the old plan did not have."""
    had = {(c.option, c.value): c.quantity * old.quantity for c in old.choices}
    values = {choice.option: choice.value for choice in priced.choices}
    fees = []
    for line in priced.lines:
        if line.kind is LineKind.SETUP_FEE and line.option:
            added = line.quantity - had.get((line.option, values[line.option]), 0)
            if added > 0:
                fees.append(replace(line, quantity=added, total=(line.unit_price * added).round()))
    return tuple(fees)


async def current_subscription(shop: Shop, caller: Caller, subscription_id: str) -> Subscription:
    """After any renewal that is due, since a change is priced against the running period."""
    found = await require_owned(caller, Subscription, subscription_id, "subscription")
    await shop.catalog.fresh()
    if found.due_at is None or found.due_at > shop.clock.now():
        return found
    await renew(shop, found.id)
    return await load(Subscription, found.id)


async def change_subscription(
    shop: Shop,
    caller: Caller,
    subscription_id: str,
    item: ItemRequest,
    *,
    expected_total: Decimal | None = None,
    shown_at: datetime | None = None,
    idempotency_key: str | None = None,
) -> Subscription:
    found = await require_owned(caller, Subscription, subscription_id, "subscription")
    once = Once(
        caller.scope, "changeSubscription", idempotency_key, [subscription_id, item, expected_total]
    )

    async def change() -> str:
        while True:
            seen = await current_subscription(shop, caller, subscription_id)
            # Priced outside the transaction, because a resolver may be slow.
            preview = await preview_change(shop, caller, seen, item, shown_at)
            if expected_total not in (None, preview.totals.total.amount):
                message = f"The charge is now {preview.totals.total}. Nothing was changed."
                raise Refused.because("PRICE_CHANGED", message, "expectedTotal")
            charges: list[Charge] = []
            async with up_to_date(shop, caller, seen, "change") as (customer, subscription):
                if subscription.revision != seen.revision:
                    continue
                await once.claim(subscription_id)
                if preview.billing != subscription.billing:
                    await save(shop, customer, subscription, preview.billing, "changed")
                if preview.totals.lines:
                    charges = await bill(shop, customer, subscription, preview.totals, None)
            await send(shop, charges)
            return subscription_id

    await once.run(change)
    return await load(Subscription, found.id)
