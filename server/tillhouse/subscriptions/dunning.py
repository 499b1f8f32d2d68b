"""Collecting a subscription's invoices, and what follows when that fails."""

from dataclasses import dataclass
from zoneinfo import ZoneInfo

from tortoise.transactions import in_transaction

from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.rows import load
from tillhouse.invoicing.events import mail_about
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.settle import spend_credit
from tillhouse.payments.calling import pending
from tillhouse.payments.charging import (
    AutomaticChargeDeclined,
    charge,
    charge_request,
    pending_payment,
)
from tillhouse.payments.gateway import ChargeRequest
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.schedules.interval import Interval
from tillhouse.schedules.schedule import DEFAULT_RETRY_DAYS
from tillhouse.shop import Shop
from tillhouse.subscriptions.advance import Bill
from tillhouse.subscriptions.ending import end_now
from tillhouse.subscriptions.invoices import invoice_subscription
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.payment_methods import method_of
from tillhouse.subscriptions.store import billed_by, save

_NEEDS_ANOTHER_METHOD = (
    "Your bank asks us not to try this payment method again. Please use another."
)


@dataclass(frozen=True, slots=True)
class Charge:
    """Recorded as pending. Send it once its transaction has committed."""

    payment: Payment
    request: ChargeRequest


async def send(shop: Shop, charges: list[Charge]) -> None:
    for each in charges:
        await charge(shop, each.payment, each.request)


async def issue_bills(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    bills: list[Bill],
    *,
    charge_card: bool = True,
) -> list[Charge]:
    """Invoices each bill and starts collecting. Save the subscription first: this may change it."""
    charges = []
    for each in bills:
        invoice = await invoice_subscription(shop, customer, subscription, each.totals, each.period)
        charges += await start_collecting(shop, customer, subscription, invoice, charge_card)
    return charges


async def start_collecting(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    invoice: Invoice,
    charge_card: bool = True,
) -> list[Charge]:
    """Puts credit toward a new invoice, then charges the method on file or mails the invoice."""
    await spend_credit(shop, customer, invoice)
    method = await method_of(shop, subscription)
    by_transfer = method is not None and shop.registry.gateways[method.gateway].offline
    nothing_to_charge = invoice.awaits_delivery and method is None
    if by_transfer or nothing_to_charge or not charge_card or not invoice.owed:
        await mail_about(shop, "invoice", customer, invoice, attach=invoice.public_id)
        return []
    return await _attempt(shop, customer, invoice, method)


async def collect(shop: Shop, invoice_id: int) -> None:
    """Makes the retry, or sends the reminder, that has fallen due."""
    async with in_transaction():
        customer, invoice = await lock_owner(Invoice, invoice_id)
        if invoice.collect_at is None or invoice.collect_at > shop.clock.now():
            return
        if await pending_payment(invoice):
            return
        invoice.collect_at = None
        await invoice.save_standing()
        await spend_credit(shop, customer, invoice)
        if invoice.status is not InvoiceStatus.OPEN:
            return
        subscriptions = await billed_by(invoice)
        # Whoever has had a charge taken back must not find it on their statement again.
        if not subscriptions or await Payment.exists(invoice_id=invoice.id, disputed__gt=0):
            await _dun(shop, customer, invoice, "reminder", "")
            return
        method = await method_of(shop, subscriptions[0])
        if method and await Payment.exists(invoice_id=invoice.id, token=method.token, final=True):
            await _dun(
                shop, customer, invoice, "payment_failed", _NEEDS_ANOTHER_METHOD, retrying=False
            )
            return
        charges = await _attempt(shop, customer, invoice, method)
    await send(shop, charges)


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
        amount=invoice.owed,
    )
    return [Charge(payment, charge_request(payment, customer, invoice))]


async def follow_decline(shop: Shop, event: AutomaticChargeDeclined) -> None:
    payment = event.payment
    reason = f"{payment.message} {_NEEDS_ANOTHER_METHOD}" if payment.final else payment.message
    await _dun(
        shop, event.customer, event.invoice, "payment_failed", reason, retrying=not payment.final
    )


async def _dun(
    shop: Shop,
    customer: Customer,
    invoice: Invoice,
    mail: str,
    reason: str,
    *,
    retrying: bool = True,
) -> None:
    """Follows one failed attempt with one mail, and then either a retry or the final action."""
    actions: list[str] = []
    # An unpaid change is no debt: its invoice stays payable, and the old plan runs on.
    if not invoice.awaits_delivery:
        subscriptions = await billed_by(invoice)
        first = subscriptions[0].billing if subscriptions else None
        gaps = (first.plan.schedule.retry_days if first else DEFAULT_RETRY_DAYS)[invoice.attempts :]
        zone, now = ZoneInfo(first.time_zone if first else invoice.time_zone), shop.clock.now()
        invoice.attempts += 1
        invoice.collect_at = Interval(gaps[0], "day").after(now, zone) if gaps else None
        await invoice.save_standing()
        for each in subscriptions:
            subscription = await load(Subscription, each.id)
            if gaps:
                await _mark_past_due(shop, customer, subscription)
            elif not subscription.is_over:
                actions.append(await _take_final_action(shop, customer, subscription))
        invoice = await load(Invoice, invoice.id)
    await mail_about(
        shop,
        mail,
        customer,
        invoice,
        reason=reason,
        retry_at=invoice.collect_at.isoformat() if invoice.collect_at and retrying else None,
        action="await_payment" if invoice.awaits_delivery else min(actions, default=None),
    )


async def _mark_past_due(shop: Shop, customer: Customer, subscription: Subscription) -> None:
    if subscription.status in (SubscriptionStatus.ACTIVE, SubscriptionStatus.TRIAL):
        subscription.status = SubscriptionStatus.PAST_DUE
        await save(shop, customer, subscription, subscription.billing, "past_due")


async def _take_final_action(shop: Shop, customer: Customer, subscription: Subscription) -> str:
    billing, status = subscription.billing, subscription.status
    action = billing.plan.schedule.after_retries
    if action == "cancel":
        settled = await end_now(shop, customer, subscription)
        await issue_bills(shop, customer, subscription, settled.bills, charge_card=False)
    elif action == "suspend" and status is not SubscriptionStatus.SUSPENDED:
        subscription.status = SubscriptionStatus.SUSPENDED
        await save(shop, customer, subscription, billing, "suspended")
    elif (
        action == "keep_active"
        and status is SubscriptionStatus.PAST_DUE
        and not await is_overdue(subscription)
    ):
        subscription.status = SubscriptionStatus.ACTIVE
        await save(shop, customer, subscription, billing, "resumed")
    return action


async def is_overdue(subscription: Subscription) -> bool:
    """Whether an invoice that has failed is still open, and has not been let go."""
    schedule = subscription.billing.plan.schedule
    failed = SubscriptionInvoice.filter(
        subscription_id=subscription.id, invoice__status=InvoiceStatus.OPEN, invoice__attempts__gt=0
    )
    if schedule.after_retries == "keep_active":
        failed = failed.filter(invoice__attempts__lte=len(schedule.retry_days))
    return await failed.exists()
