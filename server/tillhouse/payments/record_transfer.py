"""Recording money that came by bank transfer, and undoing that."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from decimal import Decimal
from zoneinfo import ZoneInfo

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner, require_owned
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.invoicing.announce import mail_about_invoice
from tillhouse.invoicing.balances import start_dunning
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import follow_movements, money_transaction
from tillhouse.money import AmountError
from tillhouse.money.parsing import storable_price
from tillhouse.payments.call_gateway import apply_outcome, pending_columns
from tillhouse.payments.charge import MethodChosen, book_payment, save_method
from tillhouse.payments.follow_payment import parts_of, take_back
from tillhouse.payments.gateway import Outcome, PaymentStatus
from tillhouse.payments.gateways.manual import BANK_TRANSFER, MANUAL
from tillhouse.payments.models import Payment, Refund
from tillhouse.shop import Shop

_EARLIEST_DAY = date(2000, 1, 1)


@dataclass(frozen=True, slots=True)
class TransferUndone:
    """Event: a recorded bank transfer was undone."""

    payment: Payment


def check_positive_amount(amount: Decimal, currency: str) -> int:
    """Returns an amount in minor units, or refuses one that is not above zero."""
    try:
        minor = storable_price(amount, currency).minor
    except AmountError as error:
        raise Refused.because("INVALID_AMOUNT", f"{error}.", "amount") from None
    if not minor:
        raise Refused.because("INVALID_AMOUNT", "The amount must be more than zero.", "amount")
    return minor


async def record_payment(
    shop: Shop,
    caller: Caller,
    invoice_id: str,
    amount: Decimal,
    reference: str = "",
    idempotency_key: str | None = None,
    received_on: date | None = None,
) -> Payment:
    """Records money that arrived outside any gateway.

    Any amount, for an invoice in any state. What it does not need becomes credit.
    """
    caller.check_role(Permission.MOVE_MONEY)
    invoice = await require_owned(caller, Invoice, invoice_id, "invoice")
    minor = check_positive_amount(amount, invoice.currency)
    if problems := text_problems(reference, "reference", "The reference"):
        raise Refused(*problems)
    today = shop.clock.now().astimezone(ZoneInfo(invoice.time_zone)).date()
    if received_on and not _EARLIEST_DAY <= received_on <= today:
        message = "This day is still to come." if received_on > today else "Check the year."
        raise Refused.because("INVALID_TIME", message, "receivedOn")
    request = [invoice_id, minor, reference, *([received_on] if received_on else [])]
    call = IdempotentCall(caller.scope, "recordPayment", idempotency_key, request)

    async def record() -> str:
        async with money_transaction(shop):
            customer, current = await lock_owner(Invoice, invoice.id)
            payment = await book_transfer(
                shop, caller, customer, current, minor, reference.strip(), received_on
            )
            await call.claim(payment.public_id)
        return payment.public_id

    return await Payment.get(public_id=await call.run(record))


async def book_transfer(
    shop: Shop,
    caller: Caller,
    customer: Customer,
    invoice: Invoice,
    amount: int,
    reference: str,
    received_on: date | None,
    bank_entry_id: int | None = None,
) -> Payment:
    """Books a transfer on an invoice. Call it with the customer locked."""
    if invoice.replaced_by:
        message = "This invoice has been replaced. Record the money on the new one."
        raise Refused.because("INVOICE_REPLACED", message, "invoice")
    payment = Payment(
        **pending_columns(shop, "pmt"),
        gateway=MANUAL,
        customer_id=customer.id,
        invoice_id=invoice.id,
        currency=invoice.currency,
        amount=amount,
        bank_entry_id=bank_entry_id,
    )
    if received_on:
        # At noon, it is the same day in UTC, which the exports go by.
        noon = datetime.combine(received_on, time(12), ZoneInfo(invoice.time_zone))
        payment.created_at = min(payment.created_at, noon.astimezone(UTC))
    apply_outcome(shop, payment, Outcome(PaymentStatus.SUCCEEDED, reference))
    await payment.save()
    before = {"balance": str(invoice.balance)}
    if invoice.for_order and invoice.awaits_delivery:
        await renew_by_transfer(shop, customer, invoice)
    await book_payment(shop, customer, [invoice], payment)
    if payment.surplus:
        await payment.save(update_fields=["surplus", "needs_review"])
    after = {"balance": str(invoice.balance), "amount": str(payment.price)}
    await record_change(shop.clock, caller, "payment.record", invoice.number, before, after)
    return payment


async def renew_by_transfer(shop: Shop, customer: Customer, invoice: Invoice) -> None:
    """Makes bank transfer the payment method of an order's subscriptions."""
    if invoice.is_recurring:
        transfer = await save_method(customer, MANUAL, BANK_TRANSFER)
        await shop.events.emit(shop, MethodChosen(transfer, invoice))


async def mark_reviewed(shop: Shop, caller: Caller, payment_id: str) -> Payment:
    """Marks a payment as reviewed. Any overpayment stays as the customer's credit."""
    caller.check_role(Permission.MOVE_MONEY)
    payment = await require_owned(caller, Payment, payment_id, "payment")
    async with money_transaction(shop):
        before, payment.needs_review = {"needs_review": payment.needs_review}, False
        await payment.save(update_fields=["needs_review"])
        await record_change(
            shop.clock, caller, "payment.review", payment_id, before, {"needs_review": False}
        )
    return payment


async def undo_recorded_payment(shop: Shop, caller: Caller, payment_id: str) -> Payment:
    """Undoes a transfer that was recorded by mistake, and tells the customer what is owed."""
    caller.check_role(Permission.MOVE_MONEY)
    found = await require_owned(caller, Payment, payment_id, "payment")
    async with money_transaction(shop):
        customer, payment = await lock_owner(Payment, found.id)
        invoice = await Invoice.get(id=payment.invoice_id) if payment.invoice_id else None
        if invoice is None or not await _can_be_undone(invoice, payment):
            message = "Only a recorded transfer can be undone, and only while nothing builds on it."
            raise Refused.because("NOT_UNDOABLE", message, "payment")
        before = {"balance": str(invoice.balance), "amount": str(payment.price)}
        parts = await parts_of(payment)
        await take_back(shop, payment, payment.amount, parts)
        for reopened in filter(None, (part.invoice for part in parts)):
            await start_dunning(shop, reopened)
        await follow_movements(shop)
        invoice = await Invoice.get(id=invoice.id)
        await mail_about_invoice(
            shop, "payment_undone", customer, invoice, amount=str(payment.price)
        )
        apply_outcome(
            shop,
            payment,
            Outcome(PaymentStatus.FAILED, message=translatable("Recorded by mistake.")),
        )
        payment.surplus, payment.needs_review = 0, False
        await payment.save()
        await shop.events.emit(shop, TransferUndone(payment))
        after = {"balance": str(invoice.balance)}
        await record_change(shop.clock, caller, "payment.undo", invoice.number, before, after)
    return payment


async def _can_be_undone(invoice: Invoice, payment: Payment) -> bool:
    later = Payment.filter(invoice_id=invoice.id, id__gt=payment.id, amount__gt=0)
    return (
        (payment.gateway, payment.status) == (MANUAL, PaymentStatus.SUCCEEDED)
        and payment.amount > 0
        and not await later.exclude(status=PaymentStatus.FAILED).exists()
        and not await Refund.exists(invoice_id=invoice.id)
        and not any(
            part.invoice and part.invoice.for_order and part.invoice.id != invoice.id
            for part in await parts_of(payment)
        )
    )
