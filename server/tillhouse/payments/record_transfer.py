"""What admins do with an invoice: record money that came by other source, or void it."""

from decimal import Decimal

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translatable
from tillhouse.customers.ownership import lock_owner, require_owned
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.invoicing.announce import mail_about_invoice
from tillhouse.invoicing.balances import book_money_taken_back, start_chasing
from tillhouse.invoicing.customer_credit import available_credit
from tillhouse.invoicing.models import Invoice
from tillhouse.money import AmountError
from tillhouse.money.parsing import storable_price
from tillhouse.payments.call_gateway import apply_outcome, pending_columns
from tillhouse.payments.charge import MethodChosen, book_payment, save_method
from tillhouse.payments.gateway import Outcome, PaymentStatus
from tillhouse.payments.gateways.manual import BANK_TRANSFER, MANUAL
from tillhouse.payments.models import Payment, Refund
from tillhouse.shop import Shop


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
) -> Payment:
    """Records money that arrived outside any gateway.

    Any amount, for an invoice in any state. What it does not need becomes credit.
    """
    invoice = await require_owned(caller, Invoice, invoice_id, "invoice")
    minor = check_positive_amount(amount, invoice.currency)
    if problems := text_problems(reference, "reference", "The reference"):
        raise Refused(*problems)
    call = IdempotentCall(
        caller.scope, "recordPayment", idempotency_key, [invoice_id, minor, reference]
    )

    async def record() -> str:
        async with in_transaction():
            customer, current = await lock_owner(Invoice, invoice.id)
            payment = Payment(
                **pending_columns(shop, "pmt"),
                gateway=MANUAL,
                customer_id=customer.id,
                invoice_id=current.id,
                currency=current.currency,
                amount=minor,
            )
            await call.claim(payment.public_id)
            apply_outcome(shop, payment, Outcome(PaymentStatus.SUCCEEDED, reference.strip()))
            before = {"balance": str(current.balance)}
            if current.for_order and current.awaits_delivery and current.is_recurring:
                # Whoever pays an order by transfer is billed for its renewals that way.
                transfer = await save_method(customer, MANUAL, BANK_TRANSFER)
                await shop.events.emit(shop, MethodChosen(transfer, current))
            await book_payment(shop, customer, current, payment)
            await payment.save()
            after = {"balance": str(current.balance), "amount": str(payment.price)}
            await record_change(shop.clock, caller, "payment.record", current.number, before, after)
        return payment.public_id

    return await Payment.get(public_id=await call.run(record))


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


async def undo_recorded_payment(shop: Shop, caller: Caller, payment_id: str) -> Payment:
    """Takes back a transfer that was recorded by mistake, and tells the customer what is owed."""
    found = await require_owned(caller, Payment, payment_id, "payment")
    async with in_transaction():
        customer, payment = await lock_owner(Payment, found.id)
        invoice = await Invoice.get(id=payment.invoice_id) if payment.invoice_id else None
        if invoice is None or not await _can_be_undone(invoice, payment):
            message = "Only a recorded transfer can be undone, and only while nothing builds on it."
            raise Refused.because("NOT_UNDOABLE", message, "payment")
        before = {"balance": str(invoice.balance), "amount": str(payment.price)}
        await book_money_taken_back(shop, invoice, payment.amount)
        await start_chasing(shop, invoice)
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
        and await available_credit(invoice) >= min(payment.amount, invoice.surplus)
    )
