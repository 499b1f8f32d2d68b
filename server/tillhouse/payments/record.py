"""What admins do with an invoice: record money that came by other means, or void it."""

from decimal import Decimal

from tortoise.transactions import in_transaction

from tillhouse.audit import record_change
from tillhouse.callers import Caller
from tillhouse.customers.ownership import lock_owner, require_owned
from tillhouse.db.rows import load
from tillhouse.idempotency import Once
from tillhouse.invoicing.credit_notes import void
from tillhouse.invoicing.events import mail_about
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.settle import available_credit, chase, take_back
from tillhouse.money import AmountError
from tillhouse.money.parsing import storable_price
from tillhouse.payments.calling import note_outcome, pending
from tillhouse.payments.charging import MethodChosen, keep_card, pending_payment, take_in
from tillhouse.payments.gateway import Outcome, PaymentStatus
from tillhouse.payments.gateways.manual import BANK_TRANSFER, MANUAL
from tillhouse.payments.models import Payment, Refund
from tillhouse.problems import Refused
from tillhouse.shop import Shop
from tillhouse.text import text_problems


def positive_minor(amount: Decimal, currency: str) -> int:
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
) -> Payment:
    """Any amount, for an invoice in any state. What it does not need becomes credit."""
    invoice = await require_owned(caller, Invoice, invoice_id, "invoice")
    minor = positive_minor(amount, invoice.currency)
    if problems := text_problems(reference, "reference", "The reference"):
        raise Refused(*problems)
    once = Once(caller.scope, "recordPayment", idempotency_key, [invoice_id, minor, reference])

    async def record() -> str:
        async with in_transaction():
            customer, current = await lock_owner(Invoice, invoice.id)
            payment = Payment(
                **pending(shop, "pmt"),
                gateway=MANUAL,
                customer_id=customer.id,
                invoice_id=current.id,
                currency=current.currency,
                amount=minor,
            )
            await once.claim(payment.public_id)
            note_outcome(shop, payment, Outcome(PaymentStatus.SUCCEEDED, reference.strip()))
            before = {"balance": str(current.balance)}
            if current.for_order and current.awaits_delivery and current.is_recurring:
                # Whoever pays an order by transfer is billed for its renewals that way.
                transfer = await keep_card(customer, MANUAL, BANK_TRANSFER)
                await shop.events.emit(shop, MethodChosen(transfer, current))
            await take_in(shop, customer, current, payment)
            await payment.save()
            after = {"balance": str(current.balance), "amount": str(payment.price)}
            await record_change(shop.clock, caller, "payment.record", current.number, before, after)
        return payment.public_id

    return await Payment.get(public_id=await once.run(record))


async def mark_reviewed(shop: Shop, caller: Caller, payment_id: str) -> Payment:
    """Leaves a surplus as the customer's credit, and takes it off the admin's list."""
    payment = await require_owned(caller, Payment, payment_id, "payment")
    async with in_transaction():
        before, payment.needs_review = {"needs_review": payment.needs_review}, False
        await payment.save(update_fields=["needs_review"])
        await record_change(
            shop.clock, caller, "payment.review", payment_id, before, {"needs_review": False}
        )
    return payment


async def void_invoice(shop: Shop, caller: Caller, invoice: Invoice) -> Invoice:
    """Voids an open invoice. Its customer may do so only while nothing of it is delivered."""
    async with in_transaction():
        customer, invoice = await lock_owner(Invoice, invoice.id)
        if invoice.status is not InvoiceStatus.OPEN:
            raise Refused.because(
                "INVOICE_NOT_OPEN", f"This invoice is already {invoice.status}.", "invoice"
            )
        if not caller.is_admin and not invoice.awaits_delivery:
            message = "This order has been delivered, so it can no longer be canceled."
            raise Refused.because("ORDER_DELIVERED", message, "reference")
        if await pending_payment(invoice):
            raise Refused.because(
                "PAYMENT_PENDING", "A payment of this invoice is under way.", "invoice"
            )
        await void(shop, customer, invoice)
        await record_change(
            shop.clock,
            caller,
            "invoice.void",
            invoice.number,
            {"status": "open"},
            {"status": "void"},
        )
    return invoice


async def undo_recorded_payment(shop: Shop, caller: Caller, payment_id: str) -> Payment:
    """Takes back a transfer that was recorded by mistake, and tells the customer what is owed."""
    found = await require_owned(caller, Payment, payment_id, "payment")
    async with in_transaction():
        customer, payment = await lock_owner(Payment, found.id)
        invoice = await load(Invoice, payment.invoice_id) if payment.invoice_id else None
        if invoice is None or not await _is_last_word(invoice, payment):
            message = "Only a recorded transfer can be undone, and only while nothing builds on it."
            raise Refused.because("NOT_UNDOABLE", message, "payment")
        before = {"balance": str(invoice.balance), "amount": str(payment.price)}
        await take_back(shop, invoice, payment.amount)
        await chase(shop, invoice)
        await mail_about(shop, "payment_undone", customer, invoice, amount=str(payment.price))
        note_outcome(shop, payment, Outcome(PaymentStatus.FAILED, message="Recorded by mistake."))
        payment.surplus, payment.needs_review = 0, False
        await payment.save()
        after = {"balance": str(invoice.balance)}
        await record_change(shop.clock, caller, "payment.undo", invoice.number, before, after)
    return payment


async def _is_last_word(invoice: Invoice, payment: Payment) -> bool:
    later = Payment.filter(invoice_id=invoice.id, id__gt=payment.id, amount__gt=0)
    return (
        (payment.gateway, payment.status) == (MANUAL, PaymentStatus.SUCCEEDED)
        and payment.amount > 0
        and not await later.exclude(status=PaymentStatus.FAILED).exists()
        and not await Refund.exists(invoice_id=invoice.id)
        and await available_credit(invoice) >= min(payment.amount, invoice.surplus)
    )
