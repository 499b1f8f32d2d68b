"""Scheduling a drafted price rise, notifying each customer, and canceling it."""

from dataclasses import replace
from datetime import datetime, timedelta

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription, mail_price_change
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.price_rises.models import PriceRise, PriceRiseItem, PriceRiseStatus
from tillhouse.subscriptions.save import save_subscription
from tillhouse.subscriptions.state.billing import without_pending_change
from tillhouse.subscriptions.state.rise import Rise

_LONGEST_NOTICE = 365
# Background jobs run a little late, which must not push a rise into a later period.
_NOTICE_LEEWAY = timedelta(hours=6)


async def schedule_price_rise(
    shop: Shop, caller: Caller, rise: PriceRise, notice_days: int, starts_at: datetime | None
) -> None:
    """Schedules a draft, to notify customers `notice_days` before `starts_at`, or else now."""
    caller.check_role(Permission.MOVE_MONEY)
    if not 0 <= notice_days <= _LONGEST_NOTICE:
        raise Refused.because(
            "INVALID_VALUE", f"Give from 0 to {_LONGEST_NOTICE} days.", "noticeDays"
        )
    notice = timedelta(days=notice_days)
    earliest = shop.clock.now() + notice
    if (starts_at := starts_at or earliest) < earliest:
        message = f"With this notice, it can start no sooner than {earliest:%Y-%m-%d %H:%M} UTC."
        raise Refused.because("INVALID_TIME", message, "startsAt")
    async with money_transaction(shop):
        draft = PriceRise.filter(id=rise.id, status=PriceRiseStatus.DRAFT)
        terms = {"starts_at": starts_at, "notice_days": notice_days}
        if not await draft.update(status=PriceRiseStatus.SCHEDULED, **terms):
            raise Refused.because("WRONG_STATUS", "Only a finished draft can be scheduled.", "id")
        await PriceRiseItem.filter(rise_id=rise.id, skipped="").update(due_at=starts_at - notice)
        after = {name: str(value) for name, value in terms.items()} | {"percent": rise.percent}
        await record_change(shop.clock, caller, "price_rise.schedule", rise.public_id, None, after)


def can_be_canceled(rise: PriceRise, now: datetime) -> bool:
    """Whether a price rise has neither started nor been canceled."""
    return rise.status is not PriceRiseStatus.CALLED_OFF and (
        not rise.starts_at or now < rise.starts_at
    )


async def cancel_price_rise(shop: Shop, caller: Caller, found: PriceRise) -> None:
    """Cancels a price rise that has not started, and tells those who were notified of it."""
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        rise = await PriceRise.select_for_update(no_key=True).get(id=found.id)
        if not can_be_canceled(rise, shop.clock.now()):
            raise Refused.because("WRONG_STATUS", "It has started, or is already canceled.", "id")
        await PriceRise.filter(id=rise.id).update(status=PriceRiseStatus.CALLED_OFF, due_at=None)
        if rise.starts_at:
            await PriceRiseItem.filter(rise_id=rise.id, skipped="").update(due_at=shop.clock.now())
        await record_change(shop.clock, caller, "price_rise.call_off", rise.public_id, None, None)


async def notify_of_price_rise(shop: Shop, item_id: int) -> None:
    """Adds a price rise to one subscription, or removes a canceled one, and mails the customer."""
    if (found := await PriceRiseItem.get_or_none(id=item_id)) is None:
        return
    async with money_transaction(shop):
        customer, subscription = await lock_owner(Subscription, found.subscription_id)
        # Locked, so that canceling either comes first or finds the customer notified.
        item = await PriceRiseItem.select_for_update().get(id=item_id)
        if item.due_at is None or item.due_at > shop.clock.now():
            return
        rise, billing = await PriceRise.get(id=item.rise_id), subscription.billing
        item.due_at = None
        if rise.status is PriceRiseStatus.SCHEDULED:
            await _announce(shop, customer, subscription, rise, item)
        elif billing.rise and billing.rise.id == rise.id:
            await save_subscription(shop, customer, subscription, replace(billing, rise=None))
            if not subscription.is_over:
                await mail_about_subscription(shop, "price_stays", customer, subscription)
        await item.save(update_fields=["due_at", "starts_at", "skipped"])


async def _announce(
    shop: Shop, customer: Customer, subscription: Subscription, rise: PriceRise, item: PriceRiseItem
) -> None:
    assert rise.starts_at is not None
    billing = subscription.billing
    # If the notice is sent very late, the rise waits for the full notice period.
    notified_at = shop.clock.now() - _NOTICE_LEEWAY
    earliest = max(rise.starts_at, notified_at + timedelta(days=rise.notice_days))
    if subscription.ahead_digest:
        # A period that was renewed early keeps its price.
        lead = timedelta(days=billing.coming_plan.schedule.invoice_days_ahead)
        earliest = max(earliest, billing.period.end - lead + timedelta(seconds=1))
    starts_at = billing.first_period_billed_from(earliest, shop.registry)
    own = Rise(rise.id, starts_at, item.prices, earliest)
    rising = [plan for plan in billing.possible_plans if own.applied_to(plan) != plan]
    if subscription.is_over or billing.rise or not rising:
        item.skipped = "It has ended, changed or been re-priced since."
        return
    item.starts_at = starts_at
    await save_subscription(shop, customer, subscription, replace(billing, rise=own))
    # Also for a plan that is to be canceled or changed first, since that can be undone.
    for old in rising:
        staying = billing if old is billing.next_plan else without_pending_change(billing)
        day = staying.first_period_billed_from(earliest, shop.registry)
        await mail_price_change(shop, customer, subscription, old, own.applied_to(old), day)
