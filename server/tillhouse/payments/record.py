"""What admins do with an invoice: record money that came by other means, or void it."""

from decimal import Decimal

from tortoise.transactions import in_transaction

from tillhouse.audit import record_change
from tillhouse.callers import Caller
from tillhouse.customers.ownership import lock_owner, require_owned
from tillhouse.idempotency import Once
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.settle import void
from tillhouse.money import AmountError
from tillhouse.money.parsing import storable_price
from tillhouse.payments.calling import note_outcome, pending
from tillhouse.payments.charging import keep_card, pending_payment, take_in
from tillhouse.payments.gateway import Outcome, PaymentStatus
from tillhouse.payments.gateways.manual import BANK_TRANSFER, MANUAL
from tillhouse.payments.models import Payment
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
            if current.lapse_at and current.is_recurring:
                # Whoever pays an order by transfer is billed for its renewals that way.
                await shop.listeners.method_chosen(
                    await keep_card(customer, MANUAL, BANK_TRANSFER), current, None
                )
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
    async with in_transaction():
        customer, invoice = await lock_owner(Invoice, invoice.id)
        if invoice.status is not InvoiceStatus.OPEN:
            raise Refused.because(
                "INVOICE_NOT_OPEN", f"This invoice is already {invoice.status}.", "invoice"
            )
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
