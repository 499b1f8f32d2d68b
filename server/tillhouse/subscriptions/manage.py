"""Managing a subscription: suspending, resuming, extending a trial and re-pricing."""

from dataclasses import replace
from datetime import datetime
from decimal import Decimal

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.customers.models import Customer
from tillhouse.pricing.check_choices import required_answers
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.domains import renewal_line
from tillhouse.pricing.items import OVERRIDE, override_price, price_item
from tillhouse.pricing.totals import Terms, total_up
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.advance import DraftInvoice
from tillhouse.subscriptions.announce import mail_about_subscription, mail_new_price
from tillhouse.subscriptions.dunning import is_overdue
from tillhouse.subscriptions.follow_invoices import restore_subscription
from tillhouse.subscriptions.forecast import forecast
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.renew import changing_subscription, renew
from tillhouse.subscriptions.save import save_subscription, subscription_context
from tillhouse.subscriptions.state.plan import Plan


async def coming_invoices(
    shop: Shop, subscription: Subscription, customer: Customer, count: int
) -> list[DraftInvoice]:
    """The next invoices that a subscription will get, if nothing changes."""
    if subscription.is_over or subscription.fault:
        return []
    billing = subscription.billing
    if subscription.status is SubscriptionStatus.SUSPENDED:
        billing = replace(billing, ends_at=billing.period.end)
    return await forecast(
        billing, subscription_context(shop, subscription, customer), count, subscription.public_id
    )


async def tax_like_account(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Taxes a subscription that joined from a guest where its account is, from now on."""
    async with changing_subscription(shop, caller, found, "tax_like_account") as (
        customer,
        subscription,
    ):
        await Subscription.filter(id=subscription.id).update(
            tax_country=None, tax_region="", business_record=None
        )
        await save_subscription(shop, customer, subscription, subscription.billing)


def _require_status(subscription: Subscription, *statuses: SubscriptionStatus) -> None:
    if subscription.status not in statuses:
        message = f"This cannot be done while it is {subscription.status.replace('_', ' ')}."
        raise Refused.because("WRONG_STATUS", message, "subscription")


async def suspend(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Suspends a subscription until an admin resumes it. Paying does not lift this."""
    async with changing_subscription(shop, caller, found, "suspend") as (customer, subscription):
        _require_status(
            subscription,
            SubscriptionStatus.TRIAL,
            SubscriptionStatus.ACTIVE,
            SubscriptionStatus.PAST_DUE,
        )
        subscription.status, subscription.held = SubscriptionStatus.SUSPENDED, True
        await save_subscription(shop, customer, subscription, subscription.billing, "suspended")
        await mail_about_subscription(shop, "suspended", customer, subscription)


async def resume(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Puts a suspended subscription back into service."""
    async with changing_subscription(shop, caller, found, "resume") as (customer, subscription):
        _require_status(subscription, SubscriptionStatus.SUSPENDED)
        await restore_subscription(
            shop,
            customer,
            subscription,
            subscription.billing,
            overdue=await is_overdue(subscription),
        )
    await renew(shop, found.id)


async def extend_trial(shop: Shop, caller: Caller, found: Subscription, until: datetime) -> None:
    """Makes a running trial end later."""
    async with changing_subscription(shop, caller, found, "extend_trial") as (
        customer,
        subscription,
    ):
        _require_status(subscription, SubscriptionStatus.TRIAL)
        billing = subscription.billing
        if until <= billing.starts_at:
            raise Refused.because(
                "INVALID_TIME", "This must be after the trial's present end.", "until"
            )
        if subscription.cancel_at:
            subscription.cancel_at = until
        longer = replace(
            billing, starts_at=until, billed_until=until, period=Period(billing.period.start, until)
        )
        await save_subscription(shop, customer, subscription, longer, "changed")


async def retry_set_aside(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Takes up a subscription that was set aside, once its fault is mended."""
    async with changing_subscription(shop, caller, found, "retry") as (customer, subscription):
        subscription.fault = None
        await save_subscription(shop, customer, subscription, subscription.billing)
    await renew(shop, found.id)


async def reprice(
    shop: Shop, caller: Caller, found: Subscription, unit_price: Decimal | None
) -> None:
    """Re-prices from the next period: at today's prices, or at this unit price for the product."""
    while True:
        seen = await Subscription.get(id=found.id)
        billing, context = (
            seen.billing,
            subscription_context(shop, seen, await Customer.get(id=seen.customer_id)),
        )
        # Whichever plan runs in the next period, it has the new prices.
        present = billing.repriced or billing.plan
        try:
            repriced = replace(billing, repriced=await _reprice_plan(context, present, unit_price))
        except Refused:
            # A plan that is no longer on sale must not keep its successor from being re-priced.
            if not billing.waiting_plan:
                raise
            repriced = billing
        if billing.next_plan:
            next_plan = await _reprice_plan(context, billing.next_plan, unit_price)
            repriced = replace(repriced, next_plan=next_plan)
        if change := billing.unpaid_change:
            prices = await _reprice_plan(context, change.repriced or change.plan, unit_price)
            repriced = replace(repriced, unpaid_change=replace(change, repriced=prices))
        async with changing_subscription(shop, caller, seen, "reprice") as (customer, subscription):
            if subscription.revision == seen.revision:
                await save_subscription(shop, customer, subscription, repriced, "changed")
                await mail_new_price(shop, customer, subscription, billing.next_plan or present)
                return


async def _reprice_plan(context: PriceContext, plan: Plan, unit_price: Decimal | None) -> Plan:
    first, *options = plan.lines
    if unit_price is not None:
        first = first.at_price(override_price(unit_price, plan.currency), OVERRIDE)
        first = replace(first, includes_tax=context.store.prices_include_tax)
    elif plan.domain and first.resolver != OVERRIDE:
        today_line = await renewal_line(
            context, plan.product, plan.domain, plan.currency, first.quantity
        )
        first = replace(today_line, description=first.description)
    elif plan.product and not plan.domain:
        today = await _price_at_todays_catalog(context, plan)
        first = first if first.resolver == OVERRIDE else today.lines[0]
        # Options that the product has gained since are not sold by re-pricing.
        had = {choice.option for choice in plan.choices if choice.quantity}
        options = [line for line in today.lines if line.option in had]
    total_up(
        [first, *options], Terms(context, plan.currency)
    )  # Refuses what could never be billed.
    return replace(plan, lines=(first, *options))


async def _price_at_todays_catalog(context: PriceContext, plan: Plan) -> Plan:
    """Typed answers were checked when they were given, so a stricter pattern does not stop this."""
    typed = {choice.option for choice in plan.choices if choice.is_typed}
    given = [choice.option for choice in plan.choices if choice.is_typed and choice.quantity]
    item = plan.as_request()
    item = replace(item, options=tuple(each for each in item.options if each.option not in typed))
    item = replace(item, answered=(*given, *required_answers(context.catalog, plan.product)))
    today = Plan.of(await price_item(context, item, plan.currency, any_quantity=True))
    named = replace(today.lines[0], description=plan.lines[0].description)
    return replace(today, lines=(named, *today.lines[1:]))
