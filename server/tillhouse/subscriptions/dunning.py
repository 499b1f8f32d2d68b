"""Collecting a subscription's invoices, and what follows when that fails."""

from dataclasses import dataclass
from datetime import timedelta

from tortoise.transactions import in_transaction

from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.rows import append, load
from tillhouse.invoicing.events import mail_about
from tillhouse.invoicing.issue import issue_invoice
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.settle import spend_credit
from tillhouse.payments.calling import pending
from tillhouse.payments.charging import charge, charge_request, pending_payment
from tillhouse.payments.gateway import ChargeRequest
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.pricing.totals import Totals
from tillhouse.schedules.interval import Interval
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.ending import end_now
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.store import billed_by, save

_WAIT_FOR_OTHER_PAYMENT = timedelta(minutes=10)


@dataclass(frozen=True, slots=True)
class Charge:
    """Recorded as pending. Send it once its transaction has committed."""

    payment: Payment
    request: ChargeRequest


async def send(shop: Shop, charges: list[Charge]) -> None:
    for each in charges:
        await charge(shop, each.payment, each.request)


async def bill(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    totals: Totals,
    period: Period | None,
    *,
    charge_card: bool = True,
) -> list[Charge]:
    """Issue an invoice and start collecting it. Save the subscription first: this may change it."""
    now, store = shop.clock.now(), shop.catalog.snapshot.store_of_record(subscription.store)
    method = await _method(shop, subscription)
    by_transfer = method is not None and shop.registry.gateways[method.gateway].offline
    due_at = now + timedelta(days=shop.settings.payment_terms_days) if by_transfer else None
    invoice = await issue_invoice(
        shop, store, customer, totals, now, due_at=due_at, collect_at=due_at
    )
    await append(
        SubscriptionInvoice(
            subscription_id=subscription.id,
            invoice_id=invoice.id,
            period_start=period.start if period else None,
            period_end=period.end if period else None,
        )
    )
    await spend_credit(shop, customer, invoice)
    if by_transfer or not charge_card or invoice.status is InvoiceStatus.PAID:
        await mail_about(shop, "invoice", customer, invoice, attach=invoice.public_id)
        return []
    return await _attempt(shop, customer, invoice, method)


async def collect(shop: Shop, invoice_id: int) -> None:
    """A retry or a reminder has fallen due."""
    async with in_transaction():
        customer, invoice = await lock_owner(Invoice, invoice_id)
        if invoice.collect_at is None or invoice.collect_at > shop.clock.now():
            return
        busy = await pending_payment(invoice)
        invoice.collect_at = shop.clock.now() + _WAIT_FOR_OTHER_PAYMENT if busy else None
        await invoice.save_standing()
        if busy:
            return
        await spend_credit(shop, customer, invoice)
        if invoice.status is not InvoiceStatus.OPEN:
            return
        (subscription,) = await billed_by(invoice)
        charges = await _attempt(shop, customer, invoice, await _method(shop, subscription))
    await send(shop, charges)


async def _method(shop: Shop, subscription: Subscription) -> PaymentMethod | None:
    if subscription.method_id is None:
        return None
    method = await load(PaymentMethod, subscription.method_id)
    if method.gateway not in shop.registry.gateways:
        # The shop's fault, so the customer must not be dunned for it.
        raise LookupError(f"The gateway {method.gateway} is not set up")
    return method


async def _attempt(
    shop: Shop, customer: Customer, invoice: Invoice, method: PaymentMethod | None
) -> list[Charge]:
    if method is None:
        await _dun(shop, customer, invoice, "payment_failed", "There is no payment method on file.")
        return []
    if shop.registry.gateways[method.gateway].offline:
        await _dun(shop, customer, invoice, "reminder", "")
        return []
    payment = await Payment.create(
        **pending(shop, "pmt"),
        gateway=method.gateway,
        token=method.token,
        stored=True,
        automatic=True,
        customer_id=customer.id,
        invoice_id=invoice.id,
        currency=invoice.currency,
        amount=invoice.balance.minor,
    )
    return [Charge(payment, charge_request(payment, customer, invoice))]


async def renewal_failed(
    shop: Shop, customer: Customer, invoice: Invoice, payment: Payment
) -> None:
    await _dun(shop, customer, invoice, "payment_failed", payment.message)


async def _dun(shop: Shop, customer: Customer, invoice: Invoice, mail: str, reason: str) -> None:
    """One failed attempt: one mail, and then either a retry or the final action."""
    (subscription,) = await billed_by(invoice)
    billing, now = subscription.billing, shop.clock.now()
    schedule, status = billing.plan.schedule, subscription.status
    gaps = schedule.retry_days[invoice.attempts :]
    invoice.attempts += 1
    invoice.collect_at = Interval(gaps[0], "day").after(now, billing.zone) if gaps else None
    await invoice.save_standing()

    action = None if gaps or subscription.is_over else schedule.after_retries
    event = None
    if action == "cancel":
        for each in (await end_now(shop, customer, subscription)).bills:
            await bill(shop, customer, subscription, each.totals, each.period, charge_card=False)
        invoice = await load(Invoice, invoice.id)
    elif action == "suspend" and status is not SubscriptionStatus.SUSPENDED:
        subscription.status, event = SubscriptionStatus.SUSPENDED, "suspended"
    elif action == "keep_active" and status is SubscriptionStatus.PAST_DUE:
        if not await is_overdue(subscription):
            subscription.status, event = SubscriptionStatus.ACTIVE, "resumed"
    elif gaps and status in (SubscriptionStatus.ACTIVE, SubscriptionStatus.TRIAL):
        subscription.status, event = SubscriptionStatus.PAST_DUE, "past_due"
    if event:
        await save(shop, customer, subscription, billing, event)
    retry_at = invoice.collect_at and invoice.collect_at.isoformat()
    await mail_about(shop, mail, customer, invoice, reason=reason, retry_at=retry_at, action=action)


async def is_overdue(subscription: Subscription) -> bool:
    """Whether an invoice that has failed is still open, and has not been let go."""
    schedule = subscription.billing.plan.schedule
    failed = SubscriptionInvoice.filter(
        subscription_id=subscription.id, invoice__status=InvoiceStatus.OPEN, invoice__attempts__gt=0
    )
    if schedule.after_retries == "keep_active":
        failed = failed.filter(invoice__attempts__lte=len(schedule.retry_days))
    return await failed.exists()
