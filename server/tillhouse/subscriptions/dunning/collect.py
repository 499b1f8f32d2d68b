"""Collecting a subscription's invoices: charging the method on file, at once and in dunning."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, NamedTuple

from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.rows import rows_where
from tillhouse.db.sql import fetch
from tillhouse.invoicing.announce import mail_about_invoices, mail_invoice
from tillhouse.invoicing.balances import spend_credit
from tillhouse.invoicing.models import CatchUp, Invoice, InvoiceStatus
from tillhouse.invoicing.money_transaction import NO_PAYMENT_PENDING, money_transaction
from tillhouse.payments.call_gateway import pending_columns
from tillhouse.payments.charge import (
    charge_request,
    is_paying_void_invoice,
    pending_payment,
    send_charge,
)
from tillhouse.payments.follow_payment import was_disputed
from tillhouse.payments.gateway import ChargeRequest
from tillhouse.payments.later_charges import adopt_later_charge
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning.failed_payment import dun
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.payment_methods import is_bank_transfer, method_of
from tillhouse.subscriptions.save import subscriptions_on

LATE = timedelta(days=1)
"""Work that is later than this was missed in an outage, and is not just waiting for a worker."""
WAIT_FOR_PAYMENT = timedelta(hours=6)
_WAIT_FOR_OTHERS = timedelta(hours=1)
_MISSED = "customer_id = $1 AND catch_up = 'waiting'"


@dataclass(frozen=True, slots=True)
class PendingCharge:
    """A charge that is recorded as pending. Send it once its transaction has committed."""

    payment: Payment
    request: ChargeRequest


async def send_charges(shop: Shop, charges: list[PendingCharge]) -> None:
    """Sends pending charges to their gateways. Call it outside any transaction."""
    for each in charges:
        await send_charge(shop, each.payment, each.request)


async def start_collecting(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    invoice: Invoice,
    *,
    waits: bool = False,
) -> list[PendingCharge]:
    """Applies credit to a new invoice, then charges the method on file or mails the invoice.

    Save the subscription first, because the outcome may change it. With `waits`, it is left for
    `start_collecting_missed`, or if this process dies, for a background job.
    """
    if waits:
        await _save_columns(
            [invoice], catch_up=CatchUp.WAITING, collect_at=shop.clock.now() + _WAIT_FOR_OTHERS
        )
        return []
    method = await method_of(shop, subscription)
    by_transfer = is_bank_transfer(shop, method)
    await spend_credit(shop, customer, invoice)
    if by_transfer or not invoice.owed or (invoice.awaits_delivery and method is None):
        await mail_invoice(shop, customer, invoice)
        return []
    return await _attempt_payment(shop, customer, [invoice], method)


async def collect_later(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Like `start_collecting`, but leaves the charge to a background job."""
    await spend_credit(shop, customer, invoice)
    if invoice.owed and invoice.collect_at is None:
        invoice.collect_at = shop.clock.now()
        await invoice.save_amounts()
    else:
        await mail_invoice(shop, customer, invoice)


async def collect_invoice(shop: Shop, invoice_id: int) -> None:
    """Makes the retry, or sends the reminder, that has fallen due."""
    async with money_transaction(shop):
        customer, invoice = await lock_owner(Invoice, invoice_id)
        if invoice.collect_at is None or invoice.collect_at > shop.clock.now():
            return
        if shop.catalog.pause or await pending_payment(invoice):
            return
        if invoice.catch_up is CatchUp.WAITING:
            charges = await start_collecting_missed(shop, customer)
        else:
            charges = await _collect(shop, customer, await _due_together(shop, invoice))
    await send_charges(shop, charges)


async def _due_together(shop: Shop, invoice: Invoice) -> list[Invoice]:
    """The invoice, and after an outage, the customer's other renewals whose retry is due."""
    now = shop.clock.now()
    if invoice.awaits_delivery or not (
        invoice.catch_up or (invoice.collect_at or now) < now - LATE
    ):
        return [invoice]
    late = "(catch_up = 'together' OR collect_at < $4) AND collect_at <= $3 AND lapse_at IS NULL"
    renewal = "EXISTS (SELECT 1 FROM subscription_invoice l WHERE l.invoice_id = invoice.id)"
    return await rows_where(
        Invoice,
        f"customer_id = $1 AND (id = $2 OR ({late} AND {renewal} AND {NO_PAYMENT_PENDING})) "
        "ORDER BY id",
        *(invoice.customer_id, invoice.id, now, now - LATE),
    )


async def has_missed_invoices(customer: Customer) -> bool:
    """Whether invoices of missed periods are waiting to be collected together."""
    return bool(await fetch(f"SELECT 1 FROM invoice WHERE {_MISSED} LIMIT 1", customer.id))


async def start_collecting_missed(shop: Shop, customer: Customer) -> list[PendingCharge]:
    """Like `start_collecting`, with one charge and one mail for all the missed periods."""
    invoices = await rows_where(Invoice, f"{_MISSED} AND status <> 'void' ORDER BY id", customer.id)
    await fetch(f"UPDATE invoice SET catch_up = NULL WHERE {_MISSED}", customer.id)
    # One that someone is paying just now stays due, and is tried if that fails.
    invoices = [each for each in invoices if not await pending_payment(each)]
    return await _collect(shop, customer, invoices, are_new=True)


class _Payer(NamedTuple):
    """What invoices must share to share a charge and a mail."""

    method: PaymentMethod | None
    store: str
    currency: str
    language: str
    guest_id: int | None
    is_only_reminded: bool


async def _collect(
    shop: Shop, customer: Customer, invoices: list[Invoice], *, are_new: bool = False
) -> list[PendingCharge]:
    groups = defaultdict[_Payer, list[Invoice]](list)
    for invoice in invoices:
        invoice.collect_at = None
        await invoice.save_amounts()
        await spend_credit(shop, customer, invoice)
        if are_new or invoice.status is InvoiceStatus.OPEN:
            groups[await _payer_of(shop, invoice)].append(invoice)
    charges = []
    for payer, own in groups.items():
        if len(own) > 1:
            await _save_columns(own, catch_up=CatchUp.TOGETHER)
        unpaid = [each for each in own if each.owed]
        if are_new and (is_bank_transfer(shop, payer.method) or not unpaid):
            await _mail_new_invoices(shop, customer, own)
        elif payer.is_only_reminded:
            await dun(shop, customer, unpaid, "reminder", "")
        else:
            charges += await _attempt_payment(shop, customer, unpaid, payer.method)
    return charges


async def _payer_of(shop: Shop, invoice: Invoice) -> _Payer:
    subscriptions = await subscriptions_on(invoice.id)
    # After a chargeback, the invoice is never charged automatically again.
    only_reminded = not subscriptions or await was_disputed(invoice)
    method = None if only_reminded else await method_of(shop, subscriptions[0])
    return _Payer(
        method, invoice.store, invoice.currency, invoice.language, invoice.guest_id, only_reminded
    )


async def _save_columns(invoices: list[Invoice], **columns: Any) -> None:
    for invoice in invoices:
        await invoice.update_from_dict(columns).save(update_fields=list(columns))


async def _mail_new_invoices(shop: Shop, customer: Customer, invoices: list[Invoice]) -> None:
    last = invoices[-1]
    await _save_columns(
        [each for each in invoices if each.owed], collect_at=last.due_at or shop.clock.now()
    )
    await mail_about_invoices(shop, "invoice", customer, invoices, attach=last.public_id)


async def _attempt_payment(
    shop: Shop, customer: Customer, invoices: list[Invoice], method: PaymentMethod | None
) -> list[PendingCharge]:
    if method is None:
        reason = translatable("There is no payment method on file.")
        await dun(shop, customer, invoices, "payment_failed", reason)
    elif is_bank_transfer(shop, method):
        await dun(shop, customer, invoices, "reminder", "")
    elif method.is_blocked:
        await dun(shop, customer, invoices, "payment_failed", "", retrying=False)
    elif await is_paying_void_invoice(customer.id):
        # That money may pay these, so charging now could charge twice.
        await _save_columns(invoices, collect_at=shop.clock.now() + WAIT_FOR_PAYMENT)
    else:
        return await automatic_charge(shop, customer, invoices, method)
    return []


async def automatic_charge(
    shop: Shop,
    customer: Customer,
    invoices: list[Invoice],
    method: PaymentMethod,
    asked_for: str | None = None,
) -> list[PendingCharge]:
    """Records a pending charge to a saved method. `asked_for` is a manual retry's subscription."""
    adopted = {each: await adopt_later_charge(shop, each, method) for each in invoices}
    invoices = [each for each, later in adopted.items() if later is None]
    if any(later and later.amount > each.owed for each, later in adopted.items()):
        # It may have been for all of them, and then pays the rest as credit.
        await _save_columns(invoices, collect_at=shop.clock.now() + _WAIT_FOR_OTHERS)
        return []
    if not invoices:
        return []
    payment = await Payment.create(
        **pending_columns(shop, "pmt"),
        gateway=method.gateway,
        token=method.token,
        stored=True,
        automatic=True,
        for_subscription=asked_for,
        customer_id=customer.id,
        invoice_id=invoices[-1].id,
        other_invoice_ids=[each.id for each in invoices[:-1]] or None,
        currency=invoices[-1].currency,
        amount=sum(each.owed for each in invoices),
    )
    if len(invoices) > 1:
        await _save_columns(invoices, joint_payment_id=payment.id)
    return [PendingCharge(payment, charge_request(payment, customer, invoices[-1]))]
