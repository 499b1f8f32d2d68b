"""Managing a subscription: its forecast, an admin's suspension, resuming, and extending a trial."""

from dataclasses import replace
from datetime import datetime

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.money import Price
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.dunning.failed_payment import is_overdue
from tillhouse.subscriptions.dunning.past_due import dunning_of
from tillhouse.subscriptions.follow_invoices import restore_subscription
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.renewals.advance import DraftInvoice
from tillhouse.subscriptions.renewals.forecast import forecast
from tillhouse.subscriptions.renewals.renew import changing_subscription, renew
from tillhouse.subscriptions.save import save_subscription, subscription_context


async def coming_invoices(
    shop: Shop, subscription: Subscription, customer: Customer, count: int
) -> list[DraftInvoice]:
    """Forecasts a subscription's next invoices, if nothing changes and nothing is paid."""
    if subscription.is_over or subscription.fault:
        return []
    billing = subscription.billing
    if subscription.status is SubscriptionStatus.SUSPENDED:
        billing = replace(billing, ends_at=billing.period.end)
    context = subscription_context(shop, subscription, customer)
    drafts = await forecast(billing, context, count, subscription.public_id)
    if (dunning := await dunning_of(shop, subscription)) and dunning.final_action != "keep_active":
        return [each for each in drafts if each.at < dunning.last_try_at]
    return drafts


async def restoring_charge(shop: Shop, subscription: Subscription) -> Price | None:
    """What is billed at once for the rest of the period, if a suspension is lifted now."""
    billing = subscription.billing
    if subscription.status is not SubscriptionStatus.SUSPENDED or billing.period.seconds:
        return None
    if subscription.fault or not shop.registry.product_kinds[subscription.kind].is_dunned:
        return None
    context = subscription_context(
        shop, subscription, await Customer.get(id=subscription.customer_id)
    )
    drafts = await forecast(billing.restored_at(context.at), context, 1, subscription.public_id)
    due = (each.totals.total for each in drafts if each.at <= context.at)
    return next((each for each in due if each.is_positive), None)


async def tax_like_account(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Taxes a subscription that was merged from a guest at its account's location from now on."""
    caller.check_role(Permission.MOVE_MONEY)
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
    caller.check_role(Permission.MANAGE_SERVICES)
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
    caller.check_role(Permission.MANAGE_SERVICES)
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
    """Extends a running trial."""
    caller.check_role(Permission.MOVE_MONEY)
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
        longer = replace(
            billing, starts_at=until, billed_until=until, period=Period(billing.period.start, until)
        )
        await save_subscription(shop, customer, subscription, longer, "changed")


async def retry_on_hold(shop: Shop, caller: Caller, found: Subscription) -> None:
    """Retries a subscription that was put on hold because its renewal failed."""
    caller.check_role(Permission.MOVE_MONEY)
    async with changing_subscription(shop, caller, found, "retry") as (customer, subscription):
        subscription.fault = None
        await save_subscription(shop, customer, subscription, subscription.billing)
    await renew(shop, found.id)
