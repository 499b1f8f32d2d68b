"""Renewing early: issuing the next period's invoice when the customer asks for it."""

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.db.audit import record_change
from tillhouse.invoicing.announce import mail_invoice
from tillhouse.invoicing.balances import spend_credit
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.charge import is_paying_void_invoice
from tillhouse.payments.paused import refuse_while_paused
from tillhouse.shop import Shop
from tillhouse.subscriptions.entitlements import link_invoiced_ahead
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.renewals.renew import changing_subscription
from tillhouse.subscriptions.renewals.renew_ahead import invoice_next_period
from tillhouse.subscriptions.save import subscription_context


async def can_renew_now(shop: Shop, subscription: Subscription) -> bool:
    """Whether it is active, has a next period that is paid in advance, and no invoice for it."""
    billing = subscription.billing
    return (
        subscription.status is SubscriptionStatus.ACTIVE
        and not (subscription.ahead_digest or subscription.cancel_at or subscription.fault)
        and not (billing.ends_at and billing.ends_at <= billing.period.end)
        and not any(plan.schedule.postpaid for plan in (billing.plan, billing.coming_plan))
        and await shop.registry.product_kinds[subscription.kind].renews_early(shop, subscription)
    )


async def renew_now(shop: Shop, caller: Caller, found: Subscription) -> Invoice:
    """Issues the next period's invoice, or returns the one that it has. Nothing is charged now.

    If it stays unpaid, it is collected on the day on which it would have been issued.
    """
    caller.check_role(Permission.MOVE_MONEY)
    refuse_while_paused(shop)
    async with changing_subscription(shop, caller, found, "renew_now") as (customer, subscription):
        if link := await link_invoiced_ahead(subscription):
            return link.invoice
        if not await can_renew_now(shop, subscription):
            message = translate("This cannot be renewed early now.")
            raise Refused.because("NOT_RENEWABLE", message, "subscription")
        if await is_paying_void_invoice(customer.id):
            message = translate("The payment is being confirmed.")
            raise Refused.because("PAYMENT_PENDING", message, "subscription")
        collect_at = subscription.billing.next_period_invoiced_at
        lapse_at = shop.registry.product_kinds[subscription.kind].renewal_expires_at(
            shop, subscription
        )
        context = subscription_context(shop, subscription, customer)
        invoice = await invoice_next_period(shop, customer, subscription, context, None, lapse_at)
        invoice.collect_at = invoice.collect_at or collect_at
        await invoice.save_amounts()
        # Paying an offer starts its period, so a second click would then buy another.
        if not (lapse_at and invoice.owed):
            await spend_credit(shop, customer, invoice)
        await mail_invoice(shop, customer, invoice)
        await record_change(shop.clock, caller, "invoice.renew_now", invoice.number, None, None)
    return await Invoice.get(id=invoice.id)
