"""Renewing a domain. Its renewal invoice is an offer, not a debt. Needs the customer's lock."""

from dataclasses import replace

from tillhouse.customers.models import Customer
from tillhouse.domains.expiry import DomainDates
from tillhouse.domains.prices import restore_fee
from tillhouse.domains.sold_domain import sold_domain
from tillhouse.invoicing.announce import mail_about_invoice
from tillhouse.invoicing.models import Invoice
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.dunning.collect import LATE, start_collecting
from tillhouse.subscriptions.entitlements import link_invoiced_ahead
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.renewals.advance import advance_period
from tillhouse.subscriptions.renewals.invoiced_ahead import (
    OUTDATED,
    digest_of_next_period,
    withdraw_invoice,
)
from tillhouse.subscriptions.renewals.renew_ahead import (
    Issued,
    invoice_next_period,
    postpone_while_charge_pending,
)
from tillhouse.subscriptions.save import save_subscription, subscription_context
from tillhouse.subscriptions.state.billing import SetupFees
from tillhouse.subscriptions.state.records import billing_record


async def advance_domain_expiry(
    shop: Shop, customer: Customer, subscription: Subscription
) -> Issued:
    """Moves an unpaid domain to its current stage of expiry, and offers its renewal."""
    billing, now = subscription.billing, shop.clock.now()
    _give_notice_after_outage(shop, subscription)
    status = DomainDates.of(shop.catalog.snapshot, subscription, billing).status_at(now)
    if billing.ends_at and billing.ends_at <= now:
        status = SubscriptionStatus.CANCELED
    event = None
    if status is not subscription.status:
        event = "resumed" if status is SubscriptionStatus.ACTIVE else status.value
    subscription.status = status
    await save_subscription(shop, customer, subscription, billing, event)
    if status is SubscriptionStatus.EXPIRED:
        name = sold_domain(billing.plan).name
        await mail_about_subscription(shop, "domain_lost", customer, subscription, domain=name)
    if subscription.is_over or subscription.ahead_digest or billing.ends_at:
        return 0, []
    return await _offer_renewal(shop, customer, subscription)


async def _offer_renewal(shop: Shop, customer: Customer, subscription: Subscription) -> Issued:
    if await postpone_while_charge_pending(shop, subscription):
        return 0, []
    billing, context = subscription.billing, subscription_context(shop, subscription, customer)
    dates = DomainDates.of(context.catalog, subscription, billing)
    is_restore = subscription.status is SubscriptionStatus.SUSPENDED
    fees, lapse_at = None, dates.grace_ends_at
    if is_restore:
        plan = billing.plan
        fee = await restore_fee(context, plan.product, sold_domain(plan), plan.currency)
        fees, lapse_at = SetupFees((fee,)), dates.lost_at
    invoice = await invoice_next_period(shop, customer, subscription, context, fees, lapse_at)
    invoice.collect_at = dates.reminder_after(context.at)
    await invoice.save_amounts()
    # Nobody is charged automatically for a restore fee, or for a domain that may be gone.
    if is_restore or dates.may_be_deleted_at(context.at):
        await remind_of_expiry(shop, customer, invoice, subscription, "")
        return 1, []
    return 1, await start_collecting(shop, customer, subscription, invoice)


def _give_notice_after_outage(shop: Shop, subscription: Subscription) -> None:
    """Extends the grace period, if an outage delayed the renewal invoice or the expiry."""
    billing, now = subscription.billing, shop.clock.now()
    if billing.ends_at or subscription.status is SubscriptionStatus.SUSPENDED:
        return
    dates = DomainDates.of(shop.catalog.snapshot, subscription, billing)
    is_offered_late = not subscription.ahead_digest and (subscription.due_at or now) <= now - LATE
    # The registry's own days do not move, so an offer that still gets every reminder keeps them.
    if (is_offered_late and now > dates.first_reminder_at) or dates.grace_ends_at <= now - LATE:
        notice = dates.grace_ends_at - dates.delay - billing.next_period_invoiced_at
        subscription.grace_until = now + notice
        # An invoice that is still open has the old deadline.
        subscription.ahead_digest = subscription.ahead_digest and OUTDATED


async def extend_domain(shop: Shop, customer: Customer, subscription: Subscription) -> None:
    """Adds the years that a renewal has just paid for."""
    context = subscription_context(shop, subscription, customer)
    billing, _ = await advance_period(subscription.billing, context, subscription.public_id)
    paid = Period(min(context.at, billing.period.start), billing.period.end)
    subscription.status, subscription.ahead_digest = SubscriptionStatus.ACTIVE, None
    billing = replace(billing, period=paid, starts_at=paid.end)
    await save_subscription(shop, customer, subscription, billing, "renewed")


async def offer_renewal_again(
    shop: Shop, subscription: Subscription, link: SubscriptionInvoice, *, is_restore: bool
) -> None:
    """Undoes `extend_domain`, for a payment that was reversed before its years were bought.

    Its invoice is an offer again, which can be paid until the grace period ends.
    """
    assert link.period_start is not None, "a renewal has its period"
    billing, expires_at, invoice = subscription.billing, link.period_start, link.invoice
    billing = replace(
        billing,
        period=Period(min(billing.period.start, expires_at), expires_at),
        starts_at=expires_at,
        billed_until=expires_at,
        discount=billing.period_discount or billing.discount,
        period_discount=None,
    )
    dates = DomainDates.of(shop.catalog.snapshot, subscription, billing)
    invoice.lapse_at = dates.lost_at if is_restore else dates.grace_ends_at
    invoice.collect_at, invoice.attempts = dates.reminder_after(shop.clock.now()), 0
    await invoice.save_amounts()
    subscription.status = SubscriptionStatus.SUSPENDED if is_restore else subscription.status
    subscription.billing_state = billing_record(billing)
    subscription.ahead_digest = digest_of_next_period(subscription)
    customer = await Customer.get(id=subscription.customer_id)
    await save_subscription(shop, customer, subscription, billing, "changed")


async def replace_voided_renewal(
    shop: Shop, customer: Customer, subscription: Subscription, voided: Invoice
) -> None:
    """Has a new renewal invoice issued, so that a domain that can be kept always has one."""
    link = await link_invoiced_ahead(subscription)
    if link and link.invoice_id == voided.id:
        subscription.ahead_digest = None
        await withdraw_invoice(shop, customer, link)
        await save_subscription(shop, customer, subscription, subscription.billing)


async def remind_of_expiry(
    shop: Shop, customer: Customer, invoice: Invoice, subscription: Subscription, reason: str
) -> None:
    """Tells a customer until when a domain's renewal can be paid, and sets the next reminder."""
    billing = subscription.billing
    dates, now = DomainDates.of(shop.catalog.snapshot, subscription, billing), shop.clock.now()
    invoice.collect_at = dates.reminder_after(now)
    await invoice.save_amounts()
    await mail_about_invoice(
        shop,
        "domain_unpaid",
        customer,
        invoice,
        domain=sold_domain(billing.plan).name,
        reason=reason,
        expires_at=dates.expires_at.isoformat(),
        has_expired=now >= dates.expires_at,
        ends_at=invoice.lapse_at and invoice.lapse_at.isoformat(),
    )
