"""Warning customers, once, of a trial's end, a yearly renewal, and a card that expires."""

from datetime import datetime, timedelta

from tortoise.expressions import Q
from tortoise.transactions import in_transaction

from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.money import Price
from tillhouse.payments.models import PaymentMethod
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.entitlements import link_invoiced_ahead
from tillhouse.subscriptions.manage import coming_invoices
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.payment_methods import is_bank_transfer, method_of
from tillhouse.subscriptions.renewals.warning_time import warning_time


async def warn_of_renewal(shop: Shop, subscription_id: int) -> None:
    """Mails what the next invoice will be and when, unless that day has come already."""
    async with in_transaction():
        customer, subscription = await lock_owner(Subscription, subscription_id)
        billing, now = subscription.billing, shop.clock.now()
        subscription.warn_at = warning_time(subscription, billing)
        if subscription.warn_at and subscription.warn_at <= now:
            subscription.warn_at, subscription.warned_for = None, billing.period.end
            amount, due_at = await _next_charge(shop, customer, subscription)
            if amount and amount.is_positive and due_at > now:
                method = await method_of(shop, subscription)
                is_trial = subscription.status is SubscriptionStatus.TRIAL
                await mail_about_subscription(
                    shop,
                    "trial_ending" if is_trial else "renewal_coming",
                    customer,
                    subscription,
                    amount=str(amount),
                    due_at=due_at.isoformat(),
                    ends_at=billing.period.end.isoformat(),
                    method=method and method.label,
                    by_transfer=is_bank_transfer(shop, method),
                )
        await subscription.save(update_fields=["warn_at", "warned_for"])


async def _next_charge(
    shop: Shop, customer: Customer, subscription: Subscription
) -> tuple[Price | None, datetime]:
    """The next invoice's total and day, or what is unpaid of an early renewal."""
    usual_day = subscription.billing.next_period_invoiced_at
    if link := await link_invoiced_ahead(subscription):
        return link.invoice.balance, usual_day
    drafts = await coming_invoices(shop, subscription, customer, 1)
    return (drafts[0].totals.total, drafts[0].at) if drafts else (None, usual_day)


async def warn_of_card_expiry(shop: Shop, method_id: int) -> None:
    """Mails that a card expires, as soon as a subscription is to be charged to it after that."""
    async with in_transaction():
        customer, method = await lock_owner(PaymentMethod, method_id)
        now, expires_at = shop.clock.now(), method.expires_at
        if not (expires_at and method.warn_at and method.warn_at <= now):
            return
        paid_with_it = Subscription.filter(
            method_id=method.id, due_at__isnull=False, cancel_at=None
        )
        outlasting = paid_with_it.filter(Q(ends_at=None) | Q(ends_at__gt=expires_at))
        if subscriptions := await outlasting.order_by("due_at", "id"):
            await mail_about_subscription(
                shop,
                "card_expiring",
                customer,
                subscriptions[0],
                method=method.label,
                # Its last day, also in the easternmost time zone.
                expires_at=(expires_at - timedelta(hours=14, seconds=1)).isoformat(),
                names=[each.name for each in subscriptions],
                is_guest=customer.is_guest,
            )
        method.warn_at = None if subscriptions or now >= expires_at else now + timedelta(days=1)
        await method.save(update_fields=["warn_at"])
