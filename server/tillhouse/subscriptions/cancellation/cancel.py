"""Cancelling, at the period's end or at once, and undoing it."""

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import require_owned
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.invoicing.void_invoice import void_invoice
from tillhouse.payments.paused import refuse_while_paused
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription, mail_new_price
from tillhouse.subscriptions.cancellation.ending import Ending, end_now
from tillhouse.subscriptions.dunning.collect import PendingCharge, send_charges
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice
from tillhouse.subscriptions.renewals.invoiced_ahead import set_canceling
from tillhouse.subscriptions.renewals.renew import changing_subscription, issue_and_collect
from tillhouse.subscriptions.save import save_subscription


async def cancel_subscription(
    shop: Shop,
    caller: Caller,
    subscription_id: str,
    *,
    immediately: bool = False,
    idempotency_key: str | None = None,
) -> Subscription:
    """Cancels a subscription, at once or at the end of its period."""
    # Ending at once credits or bills time.
    caller.check_role(Permission.MOVE_MONEY if immediately else Permission.MANAGE_SERVICES)
    found = await require_owned(caller, Subscription, subscription_id, "subscription")
    call = IdempotentCall(
        caller.scope, "cancelSubscription", idempotency_key, [subscription_id, immediately]
    )

    async def cancel() -> str:
        if found.awaits_order:
            async with money_transaction(shop):
                await _cancel_unpaid_order(shop, caller, found)
                await call.claim(subscription_id)
            return subscription_id
        charges: list[PendingCharge] = []
        async with changing_subscription(shop, caller, found, "cancel") as (customer, subscription):
            await call.claim(subscription_id)
            billing = subscription.billing
            if immediately and not may_cancel_at_once(caller, subscription):
                message = translate("This can only be canceled at the end of its period.")
                raise Refused.because("CANCEL_AT_ONCE_NOT_ALLOWED", message, "immediately")
            if immediately or subscription.fault or not billing.period.seconds:
                if subscription.fault:
                    caller.check_role(Permission.MOVE_MONEY)
                refuse_while_paused(shop)
                ending = await end_now(shop, customer, subscription)
                await _mail_confirmation(shop, customer, subscription, ending)
                charges = await issue_and_collect(shop, customer, subscription, ending.drafts)
            elif subscription.cancel_at is None:
                await set_canceling(subscription, canceling=True)
                await save_subscription(shop, customer, subscription, billing, "changed")
                await _mail_confirmation(shop, customer, subscription, None)
        await send_charges(shop, charges)
        return subscription_id

    await call.run(cancel)
    return await Subscription.get(id=found.id)


def may_cancel_at_once(caller: Caller, subscription: Subscription) -> bool:
    """Whether the schedule, as it was sold, lets this caller end it before its period does."""
    billing = subscription.billing
    is_running = billing.period.seconds and not (subscription.awaits_order or subscription.fault)
    if caller.is_admin:
        return caller.may(Permission.MOVE_MONEY)
    return billing.plan.cycle.cancel_at_once or not is_running


async def undo_cancellation(shop: Shop, caller: Caller, subscription_id: str) -> Subscription:
    """Undoes a cancellation that was to take effect at the period's end."""
    caller.check_role(Permission.MANAGE_SERVICES)
    found = await require_owned(caller, Subscription, subscription_id, "subscription")
    async with changing_subscription(shop, caller, found, "undo_cancellation") as (
        customer,
        subscription,
    ):
        if subscription.cancel_at:
            await set_canceling(subscription, canceling=False)
            await save_subscription(shop, customer, subscription, subscription.billing, "changed")
            # A re-pricing was not mailed while it was to end first.
            if subscription.billing.repriced:
                await mail_new_price(shop, customer, subscription, subscription.billing.plan)
    return subscription


async def _cancel_unpaid_order(shop: Shop, caller: Caller, subscription: Subscription) -> None:
    link = await SubscriptionInvoice.get(subscription_id=subscription.id).select_related("invoice")
    if any(line.item != link.item for line in link.invoice.lines):
        message = translate(
            "This is part of an unpaid order with other items. Cancel the order instead."
        )
        raise Refused.because("ORDER_UNPAID", message, "subscription")
    await void_invoice(shop, caller, link.invoice)


async def _mail_confirmation(
    shop: Shop, customer: Customer, subscription: Subscription, ending: Ending | None
) -> None:
    ends_at = None if subscription.is_over else subscription.cancel_at
    await mail_about_subscription(
        shop,
        "canceled",
        customer,
        subscription,
        ends_at=ends_at.isoformat() if ends_at else None,
        received_at=shop.clock.now().isoformat(),
        **(_credit_values(ending) if ending else {"credit": None}),
    )


def _credit_values(ending: Ending) -> dict[str, str | None]:
    amounts = {"credit": ending.credit - ending.off_unpaid, "off_unpaid": ending.off_unpaid}
    return {name: str(amount) if amount.is_positive else None for name, amount in amounts.items()}
