"""Invoicing a period before it begins, and a domain's renewal. It needs the customer's lock."""

from dataclasses import dataclass, replace
from datetime import timedelta

from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import Invoice
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import Payment
from tillhouse.pricing.domains import restore_fee
from tillhouse.pricing.totals import taxed_anew
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.dunning.collect import LATE, PendingCharge, start_collecting
from tillhouse.subscriptions.dunning.failed_payment import remind_of_expiry
from tillhouse.subscriptions.invoices import invoice_subscription
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.renewals.advance import advance_period
from tillhouse.subscriptions.renewals.invoiced_ahead import OUTDATED, digest_of_next_period
from tillhouse.subscriptions.save import save_subscription, subscription_context
from tillhouse.subscriptions.state.billing import SetupFees
from tillhouse.subscriptions.state.domain_dates import DomainDates
from tillhouse.subscriptions.state.records import billing_record

Issued = tuple[int, list[PendingCharge]]
"""How many invoices, and the charges to send once the transaction has committed."""

_WAIT_FOR_PAYMENT = timedelta(hours=6)


@dataclass(frozen=True, slots=True)
class DomainYearsPaid:
    """A domain's order or renewal is paid, so its registry may be. Its customer is locked."""

    subscription: Subscription
    invoice: Invoice
    action: str
    years: int


async def invoice_ahead(
    shop: Shop, customer: Customer, subscription: Subscription, *, waits: bool = False
) -> Issued:
    """Issues the next period's invoice now. The period itself opens in its own time."""
    billing, context = subscription.billing, subscription_context(shop, subscription, customer)
    if await _withdrawn_invoice_is_being_paid(subscription):
        later = context.at + _WAIT_FOR_PAYMENT
        later = later if billing.plan.domain else min(later, billing.period.end)
        await Subscription.filter(id=subscription.id).update(due_at=later)
        subscription.due_at = later
        return 0, []
    priced, lapse_at, dates = billing, None, None
    if domain := billing.plan.domain:
        # An offer, not a debt: no year is bought until it is paid.
        dates = DomainDates.of(context.catalog, subscription, billing)
        lapse_at = dates.grace_ends_at
        if subscription.status is SubscriptionStatus.SUSPENDED:
            fee = await restore_fee(context, billing.plan.product, domain, billing.plan.currency)
            priced, lapse_at = replace(billing, next_fees=SetupFees((fee,))), dates.lost_at
    _, (*_, draft) = await advance_period(priced, context, subscription.public_id)
    # A name that is renewed after its expiry is supplied now.
    is_late = context.at > billing.period.end
    totals = taxed_anew(draft.totals, context, context.at) if is_late else draft.totals
    subscription.ahead_digest = digest_of_next_period(subscription)
    await save_subscription(shop, customer, subscription, billing)
    invoice = await invoice_subscription(
        shop, customer, subscription, totals, draft.period, lapse_at
    )
    if dates:
        invoice.collect_at = dates.reminder_after(context.at)
        await invoice.save_amounts()
        # Nobody is charged unasked for a restore fee, or for a name that may be gone.
        if subscription.status is SubscriptionStatus.SUSPENDED or dates.may_be_deleted_at(
            context.at
        ):
            await remind_of_expiry(shop, customer, invoice, subscription, "")
            return 1, []
    return 1, await start_collecting(shop, customer, subscription, invoice, waits=waits)


async def _withdrawn_invoice_is_being_paid(subscription: Subscription) -> bool:
    """That money will become credit, so charging for the new invoice first would charge twice."""
    return await Payment.exists(
        customer_id=subscription.customer_id,
        status=PaymentStatus.PENDING,
        automatic=True,
        invoice__status="void",
    )


async def move_domain_on(shop: Shop, customer: Customer, subscription: Subscription) -> Issued:
    """Takes an unpaid domain to the stage that its time has come for, and offers its renewal."""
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
        name = billing.plan.domain and billing.plan.domain.name
        await mail_about_subscription(shop, "domain_lost", customer, subscription, domain=name)
    if subscription.is_over or subscription.ahead_digest or billing.ends_at:
        return 0, []
    return await invoice_ahead(shop, customer, subscription)


def _give_notice_after_outage(shop: Shop, subscription: Subscription) -> None:
    """Counts the usual notice from now, if the shop was down when it was to offer or end it."""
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


async def extend_domain(
    shop: Shop, customer: Customer, subscription: Subscription, invoice: Invoice
) -> None:
    """Adds the years that a renewal has just paid for."""
    context = subscription_context(shop, subscription, customer)
    action = "restore" if subscription.status is SubscriptionStatus.SUSPENDED else "renew"
    billing, _ = await advance_period(subscription.billing, context, subscription.public_id)
    paid = Period(min(context.at, billing.period.start), billing.period.end)
    subscription.status, subscription.ahead_digest = SubscriptionStatus.ACTIVE, None
    billing = replace(billing, period=paid, starts_at=paid.end)
    await save_subscription(shop, customer, subscription, billing, "renewed")
    years = billing.plan.schedule.every.count
    await shop.events.emit(shop, DomainYearsPaid(subscription, invoice, action, years))


async def offer_renewal_again(
    shop: Shop, subscription: Subscription, link: SubscriptionInvoice, *, is_restore: bool
) -> None:
    """Undoes `extend_domain`, for a renewal whose money has gone before its years were bought.

    Its invoice is an offer again, which can be paid until the name's grace ends.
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
