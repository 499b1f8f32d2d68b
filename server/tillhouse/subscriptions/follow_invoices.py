"""Updating subscriptions when their invoices are paid, refunded or voided."""

from dataclasses import replace
from datetime import datetime

from tillhouse.core.ids import new_id
from tillhouse.customers.models import Customer
from tillhouse.invoicing.announce import mail_about_invoice
from tillhouse.invoicing.balances import InvoicePaid, InvoiceVoided
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import BalanceChanged
from tillhouse.outbox.held_mail import hold_mail_until
from tillhouse.pricing.promotions.trials import record_trial, release_trial
from tillhouse.pricing.quote import Quote
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.cancellation.ending import cancel_for_non_payment
from tillhouse.subscriptions.changes.setup_fees import less_fees_paid
from tillhouse.subscriptions.changes.take_effect import put_change_into_effect
from tillhouse.subscriptions.dunning.failed_payment import is_overdue
from tillhouse.subscriptions.entitlements import paid_until
from tillhouse.subscriptions.first_payment import billing_once_paid
from tillhouse.subscriptions.models import (
    DUNNED_STATUSES,
    Subscription,
    SubscriptionInvoice,
    SubscriptionStatus,
)
from tillhouse.subscriptions.renewals.invoiced_ahead import OUTDATED
from tillhouse.subscriptions.save import (
    EntitlementsChanged,
    save_subscription,
    subscriptions_on,
)
from tillhouse.subscriptions.secret_answers import store_secret_answers
from tillhouse.subscriptions.state.billing import BillingState, billing_states_of


def new_subscription(customer: Customer, store: str, currency: str, now: datetime) -> Subscription:
    """Makes a pending subscription, not yet saved."""
    return Subscription(
        public_id=new_id("sub"),
        customer_id=customer.id,
        store=store,
        currency=currency,
        status=SubscriptionStatus.PENDING,
        created_at=now,
    )


async def create_pending_subscriptions(
    shop: Shop, customer: Customer, priced: Quote, invoice: Invoice
) -> None:
    """Creates a subscription for each recurring item of an order, pending until it is paid."""
    for index, billing in billing_states_of(priced).items():
        subscription = new_subscription(
            customer, invoice.store, invoice.currency, invoice.issued_at
        )
        subscription.awaits_order, subscription.language = True, invoice.language
        await save_subscription(shop, customer, subscription, billing)
        await store_secret_answers(shop, subscription.public_id, priced.items[index].secrets)
        if billing.plan.schedule.trial:
            await record_trial(customer, billing.plan.product, subscription.public_id)
        billed = billing.billed_until > billing.starts_at
        await SubscriptionInvoice.create(
            subscription_id=subscription.id,
            invoice_id=invoice.id,
            item=index,
            period_start=billing.period.start if billed else None,
            period_end=billing.period.end if billed else None,
        )


async def follow_paid_invoice(shop: Shop, event: InvoicePaid) -> None:
    """Tells the kind of each subscription on an invoice that it is paid."""
    invoice = event.invoice
    if not invoice.is_recurring or not (event.delivers or invoice.attempts):
        return
    for subscription in await subscriptions_on(invoice.id):
        await shop.registry.product_kinds[subscription.kind].invoice_paid(shop, subscription, event)


async def apply_paid_invoice(shop: Shop, subscription: Subscription, event: InvoicePaid) -> None:
    """Activates a new subscription, applies a change that is now paid, or ends dunning."""
    customer, invoice, billing = event.customer, event.invoice, subscription.billing
    if subscription.awaits_order:
        trial, subscription.awaits_order = billing.plan.schedule.trial, False
        subscription.status = SubscriptionStatus.TRIAL if trial else SubscriptionStatus.ACTIVE
        if shop.registry.product_kinds[billing.plan.kind].is_prorated:
            billing = await billing_once_paid(shop, subscription, invoice)
        await save_subscription(shop, customer, subscription, billing, "activated")
    elif billing.unpaid_change and billing.unpaid_change.invoice_id == invoice.id:
        await put_change_into_effect(
            shop, customer, subscription, billing, billing.unpaid_change, invoice
        )
    else:
        await _restore_if_paid_up(shop, customer, subscription, invoice.id)


async def follow_balance(shop: Shop, event: BalanceChanged) -> None:
    """Recalculates what depends on an invoice's balance: end dates, setup fees and delivery."""
    for subscription in await subscriptions_on(event.invoice_id):
        if not subscription.is_over:
            await _follow_entitlements(shop, subscription)
        await shop.events.emit(shop, EntitlementsChanged(subscription.id, subscription.kind))


async def _follow_entitlements(shop: Shop, subscription: Subscription) -> None:
    if not (subscription.cancel_at or subscription.billing_state["next_plan"]):
        return
    billing, ends_at = subscription.billing, subscription.cancel_at
    fees = await less_fees_paid(subscription, billing.next_fees)
    has_other_end = ends_at is not None and ends_at != await paid_until(subscription)
    if fees != billing.next_fees and subscription.ahead_digest:
        subscription.ahead_digest = OUTDATED
    if fees != billing.next_fees or has_other_end:
        customer = await Customer.get(id=subscription.customer_id)
        billing = replace(billing, next_fees=fees)
        await save_subscription(shop, customer, subscription, billing, "changed")
        if has_other_end and subscription.cancel_at:
            day = subscription.cancel_at.isoformat()
            await mail_about_subscription(shop, "canceled", customer, subscription, ends_at=day)


async def follow_voided_invoice(shop: Shop, event: InvoiceVoided) -> None:
    """Tells the kind of each subscription on an invoice that it is void."""
    customer, invoice = event.customer, event.invoice
    subscriptions = await subscriptions_on(invoice.id)
    kinds = [shop.registry.product_kinds[each.kind] for each in subscriptions]
    may_be_change = not invoice.for_order and not any(kind.refusal("change") for kind in kinds)
    if event.undelivered and may_be_change:
        credit = str(invoice.price(invoice.surplus)) if invoice.surplus else None
        await mail_about_invoice(shop, "change_canceled", customer, invoice, credit=credit)
    for subscription, kind in zip(subscriptions, kinds, strict=True):
        await kind.invoice_voided(shop, subscription, event)


async def apply_voided_invoice(
    shop: Shop, subscription: Subscription, event: InvoiceVoided
) -> None:
    """Ends a subscription whose order is void, cancels an unpaid change, or ends dunning."""
    customer, invoice, billing = event.customer, event.invoice, subscription.billing
    if subscription.awaits_order:
        subscription.status, subscription.awaits_order = SubscriptionStatus.CANCELED, False
        subscription.cancel_at = shop.clock.now()
        await save_subscription(shop, customer, subscription, billing, "canceled")
        await release_trial(subscription.public_id)
    elif invoice.for_order and not subscription.is_over:
        await cancel_for_non_payment(shop, customer, subscription)
    elif billing.unpaid_change and billing.unpaid_change.invoice_id == invoice.id:
        await save_subscription(shop, customer, subscription, replace(billing, unpaid_change=None))
    elif invoice.attempts:
        await _restore_if_paid_up(shop, customer, subscription)


async def _restore_if_paid_up(
    shop: Shop, customer: Customer, subscription: Subscription, paid_id: int | None = None
) -> None:
    is_dunned = subscription.status in DUNNED_STATUSES and not subscription.held
    if is_dunned and not await is_overdue(subscription):
        await restore_subscription(
            shop, customer, subscription, subscription.billing, paid_id=paid_id
        )


async def restore_subscription(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    billing: BillingState,
    *,
    overdue: bool = False,
    paid_id: int | None = None,
) -> None:
    """Brings a past-due subscription back into service, or lifts its suspension.

    Periods that began during a suspension are not billed. Billing starts again from now.
    `paid_id` is the invoice whose payment restores it. Its receipt then tells the customer.
    """
    now = shop.clock.now()
    if subscription.status is SubscriptionStatus.SUSPENDED:
        billing = billing.restored_at(now)
    on_trial = billing.plan.schedule.trial and now < billing.starts_at
    running = SubscriptionStatus.TRIAL if on_trial else SubscriptionStatus.ACTIVE
    if subscription.status is SubscriptionStatus.SUSPENDED:
        ends_at = billing.ends_at and billing.ends_at.isoformat()
        held_for = None if ends_at else paid_id
        await mail_about_subscription(
            shop,
            "resumed",
            customer,
            subscription,
            ends_at=ends_at,
            held_for=held_for,
        )
        if held_for:
            # A receipt comes in this transaction or never, so there is nothing to wait for.
            await hold_mail_until(held_for, shop.clock.real_now())
    subscription.status = SubscriptionStatus.PAST_DUE if overdue else running
    subscription.held = False
    await save_subscription(shop, customer, subscription, billing, "resumed")
