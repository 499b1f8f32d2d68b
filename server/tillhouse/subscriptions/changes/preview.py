"""Previewing what an upgrade, a downgrade or a change of cycle would do and cost."""

from dataclasses import dataclass, replace
from datetime import datetime

from tillhouse.catalog.entries.product import Product
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import ItemTerms, PricedItem, price_item
from tillhouse.pricing.promotions.trials import has_had_trial, limits_trials
from tillhouse.pricing.quote import PRORATION_HOLDS_FOR
from tillhouse.pricing.selection import Choice, ItemRequest, OptionRequest
from tillhouse.pricing.stock import Wanted, check_stock
from tillhouse.pricing.totals import Terms, Totals, total_up
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.changes.grandfathering import at_grandfathered_prices
from tillhouse.subscriptions.changes.other_plans import may_change_to
from tillhouse.subscriptions.changes.setup_fees import fees_for_change
from tillhouse.subscriptions.changes.upgrade_invoice import price_fees_only, price_upgrade
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.save import subscription_context
from tillhouse.subscriptions.state.billing import (
    BillingState,
    PlanChange,
    after_change,
    change_to,
    without_pending_change,
)
from tillhouse.subscriptions.state.plan import Plan, net_price


@dataclass(frozen=True, slots=True)
class PricedChange:
    """A change of plan with its price. `change_subscription` applies exactly this."""

    subscription: str
    context: PriceContext
    plan: Plan
    effective_at: datetime
    totals: Totals
    """What is invoiced now. It has no lines if nothing is."""
    billing: BillingState
    """The billing state once the change has been made, and paid for if need be."""
    replaces: Plan | None
    """The plan of the pending change that this one replaces."""
    immediate: bool = True
    change: PlanChange | None = None
    """What takes effect within this period. None if nothing changes, or it must wait."""
    priced: PricedItem | None = None
    """The item that is changed to, with any new secrets."""

    def stock_wanted(self, present: Plan) -> list[Wanted]:
        """The stock that the change needs. Keeping the same quantity or less needs none."""
        item = self.priced
        if item is None or (
            item.product.key == present.product and item.quantity <= present.quantity
        ):
            return []
        return [(item.product, item.quantity, "item.quantity")]


@dataclass(frozen=True, slots=True)
class ProductAskedFor:
    """Someone asks to change a subscription to another product. A handler can refuse."""

    subscription: Subscription
    product: Product


async def preview_change(
    shop: Shop,
    caller: Caller,
    subscription: Subscription,
    item: ItemRequest,
    shown_at: datetime | None = None,
) -> PricedChange:
    """Prices a change, storing nothing. A price seen at `shown_at` holds for a while."""
    _require_changeable(shop, caller, subscription)
    customer = await Customer.get(id=subscription.customer_id)
    context = subscription_context(shop, subscription, customer)
    pending = subscription.billing.pending_plan
    billing = without_pending_change(subscription.billing)
    rest = Period(_priced_from(billing, context.at, shown_at), billing.period.end)
    nothing = Totals(subscription.currency, ())
    unchanged = PricedChange(
        subscription.public_id, context, billing.plan, rest.start, nothing, billing, pending
    )
    priced, differs = await _price_other_plan(context, billing.plan, item)
    unchanged = replace(unchanged, priced=priced)
    if priced is None or not differs:
        return unchanged
    if not may_change_to(shop, context.catalog, caller, billing.plan.product, priced.product):
        message = translate(
            "This plan cannot be changed to %(product)s.", product=priced.product.name
        )
        raise Refused.because("CHANGE_NOT_ALLOWED", message, "item.product")
    if priced.product.key != billing.plan.product:
        await shop.events.emit(shop, ProductAskedFor(subscription, priced.product))
    await check_stock(unchanged.stock_wanted(billing.plan), subscription.id)

    plan = await at_grandfathered_prices(context, Plan.of(priced), billing.plan)
    repriced = billing.repriced and await at_grandfathered_prices(
        context, Plan.of(priced), billing.repriced
    )
    fees = await fees_for_change(subscription, priced)
    # This refuses a plan that could never be billed.
    total_up([*plan.lines, *fees.lines], Terms(context, plan.currency))

    change = change_to(billing, plan, repriced)
    if await _must_wait(subscription, customer, context, plan):
        outcome = None
    elif subscription.status is SubscriptionStatus.TRIAL:
        outcome = price_fees_only(billing, context, change, fees)
    else:
        outcome = await price_upgrade(subscription, context, change, fees, rest)
    if outcome is None:
        later = replace(billing, next_plan=repriced or plan, next_fees=fees)
        return replace(
            unchanged, plan=repriced or plan, immediate=False, effective_at=rest.end, billing=later
        )
    change, totals = outcome
    after = after_change(billing, change)
    return replace(unchanged, plan=plan, totals=totals, billing=after, change=change)


def _require_changeable(shop: Shop, caller: Caller, subscription: Subscription) -> None:
    if problem := shop.registry.product_kinds[subscription.kind].refusal("change"):
        raise Refused(problem)
    if subscription.status not in (SubscriptionStatus.ACTIVE, SubscriptionStatus.TRIAL):
        message = translate("Only a subscription that is active or on trial can be changed.")
        raise Refused.because("SUBSCRIPTION_NOT_ACTIVE", message, "subscription")
    if not subscription.billing.plan.product and not caller.is_admin:
        raise Refused.because(
            "NOT_CHANGEABLE", translate("Ask the seller to change this."), "subscription"
        )


def _priced_from(billing: BillingState, now: datetime, shown_at: datetime | None) -> datetime:
    if shown_at and billing.period.start <= shown_at <= now <= shown_at + PRORATION_HOLDS_FOR:
        return shown_at
    return max(now, billing.period.start)


async def _price_other_plan(
    context: PriceContext, present: Plan, item: ItemRequest
) -> tuple[PricedItem | None, bool]:
    """Prices the item, and says whether it differs. The present plan need not be on sale."""
    chosen = {choice.as_request() for choice in present.choices}
    same_product = replace(item, options=()) == ItemRequest(
        present.product, present.cycle.key, present.quantity
    )
    try:
        whole = _with_typed_answers(context, item, present)
        priced = await price_item(
            context, whole, present.currency, ItemTerms(any_quantity=same_product)
        )
        if priced.start is None:
            raise Refused.because(
                "CYCLE_NOT_RECURRING", translate("Choose a recurring cycle."), "cycle"
            )
    except Refused as refusal:
        if same_product and chosen.issuperset(item.options):
            return None, False
        raise refusal.within("item") from None
    return priced, not same_product or _answers_in(present.choices) != _answers_in(priced.choices)


def _answers_in(choices: tuple[Choice, ...]) -> set[tuple[OptionRequest, int]]:
    return {(c.as_request(), c.quantity) for c in choices if c.quantity or not c.is_typed}


def _with_typed_answers(context: PriceContext, item: ItemRequest, present: Plan) -> ItemRequest:
    """Fills in the item's missing typed answers from the present plan."""
    product = context.catalog.products.get(item.product)
    types = {o.key: o.type for o in context.catalog.options_of(product)} if product else {}
    kept = [c for c in present.choices if c.is_typed and types.get(c.option) == c.type]
    given = {each.option: each.text for each in item.options}
    added = (choice.as_request() for choice in kept if choice.option not in given)
    # An answer that stays is not checked again, since its option may have become stricter.
    answered = tuple(
        choice.option
        for choice in kept
        if choice.quantity
        and given.get(choice.option, choice.as_request().text) == choice.as_request().text
    )
    return replace(item, options=(*item.options, *added), answered=answered)


async def _must_wait(
    subscription: Subscription, customer: Customer, context: PriceContext, plan: Plan
) -> bool:
    """Whether a change waits for the period's end, as a downgrade or a change of cycle does."""
    present = subscription.billing.plan
    if plan.cycle.key != present.cycle.key:
        return True
    if subscription.status is SubscriptionStatus.TRIAL:
        return limits_trials(plan.cycle) and await has_had_trial(
            plan.product, context.customer, customer.email, besides=subscription.public_id
        )
    if len({line.includes_tax for line in (*plan.lines, *present.lines)}) == 1:
        return plan.price < present.price
    return net_price(context, plan) < net_price(context, present)
