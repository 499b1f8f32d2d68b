"""After dunning has suspended a subscription: canceling it later, and postponing both."""

from datetime import datetime, timedelta

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer, lock_owner, refuse_if_erased
from tillhouse.db.audit import record_change
from tillhouse.invoicing.announce import mail_about_invoices
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.payments.charge import pending_payment
from tillhouse.payments.paused import refuse_while_paused
from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning.collect import LATE
from tillhouse.subscriptions.dunning.failed_payment import end_unpaid, notice_of_ending
from tillhouse.subscriptions.dunning.past_due import unpaid_invoices
from tillhouse.subscriptions.follow_invoices import restore_subscription
from tillhouse.subscriptions.models import DUNNED_STATUSES, Subscription, SubscriptionStatus
from tillhouse.subscriptions.renewals.renew import renew

_LONGEST_POSTPONEMENT = timedelta(days=366)


async def _overdue_invoices(subscription: Subscription) -> list[Invoice]:
    return [each for each in await unpaid_invoices(subscription) if each.attempts]


async def cancel_after_suspension(shop: Shop, subscription_id: int) -> None:
    """Warns that a suspended subscription will be canceled, or cancels it once it has warned.

    A step that comes late, after an outage or a debit that failed, gives the whole notice again.
    """
    async with money_transaction(shop):
        customer, subscription = await lock_owner(Subscription, subscription_id)
        now, due_at, ends_at = (
            shop.clock.now(),
            subscription.unpaid_due_at,
            subscription.unpaid_ends_at,
        )
        if not (due_at and ends_at and due_at <= now):
            return
        overdue = await _overdue_invoices(subscription)
        if [each for each in overdue if await pending_payment(each)]:
            return
        is_late, days = due_at < now - LATE, subscription.billing.plan.schedule.cancel_after_days
        if not (overdue and days):
            # It has been paid, and only staff keep it suspended.
            await Subscription.filter(id=subscription.id).update(
                unpaid_ends_at=None, unpaid_due_at=None
            )
            return
        if is_late or due_at < ends_at:
            ends_at = max(ends_at, now + notice_of_ending(days)) if is_late else ends_at
            await Subscription.filter(id=subscription.id).update(
                unpaid_ends_at=ends_at, unpaid_due_at=ends_at
            )
            said = {"action": None, "coming_action": "cancel", "coming_at": ends_at.isoformat()}
        else:
            await end_unpaid(shop, customer, subscription)
            said = {"action": "cancel"}
        current = await Invoice.filter(id__in=[each.id for each in overdue]).order_by("id")
        await mail_about_invoices(shop, "reminder", customer, current, is_last_warning=True, **said)


async def postpone_suspension(
    shop: Shop, caller: Caller, found: Customer, until: datetime
) -> Customer:
    """Keeps dunning from suspending or canceling a customer's subscriptions until a date.

    What it has suspended already runs again. A date that has come ends a postponement.
    """
    # It moves a retry, and so decides when a card is charged.
    caller.check_role(Permission.MOVE_MONEY)
    refuse_while_paused(shop)
    now, restored = shop.clock.now(), []
    if until > now + _LONGEST_POSTPONEMENT:
        raise Refused.because("INVALID_TIME", "This must be within a year.", "until")
    async with money_transaction(shop):
        refuse_if_erased(customer := await lock_customer(found.id))
        before, until = customer.suspension_postponed_until, max(until, now)
        customer.suspension_postponed_until = until
        await customer.save(update_fields=["suspension_postponed_until"])
        dunned = Subscription.filter(customer=customer, status__in=DUNNED_STATUSES, held=False)
        for subscription in await dunned.order_by("id"):
            is_suspended = subscription.status is SubscriptionStatus.SUSPENDED
            if not shop.registry.product_kinds[subscription.kind].is_dunned or (
                is_suspended and until == now
            ):
                continue
            for invoice in await _overdue_invoices(subscription):
                if invoice.collect_at in (None, before):
                    invoice.collect_at = until
                    await invoice.save_amounts()
            if is_suspended:
                await restore_subscription(
                    shop, customer, subscription, subscription.billing, overdue=True
                )
                restored.append(subscription.id)
        old, new = ({"until": each and each.isoformat()} for each in (before, until))
        await record_change(
            shop.clock, caller, "customer.postpone_suspension", customer.public_id, old, new
        )
    for subscription_id in restored:
        await renew(shop, subscription_id)
    return customer
