"""Refunds. Like payments, they are recorded as pending before the gateway is called."""

from collections.abc import Sequence
from decimal import Decimal

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.records import with_version
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner, require_owned
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.invoicing.announce import mail_about_invoice, publish_invoice
from tillhouse.invoicing.balances import book_money_in, reopen_if_owed
from tillhouse.invoicing.credit_notes import issue_credit_note
from tillhouse.invoicing.customer_credit import available_credit, move_to_credit
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.payments.call_gateway import apply_outcome, call_gateway, pending_columns
from tillhouse.payments.gateway import Outcome, PaymentStatus, RefundRequest
from tillhouse.payments.models import Payment, Refund, RefundedUnits
from tillhouse.payments.paused import refuse_while_paused
from tillhouse.payments.record_transfer import check_positive_amount
from tillhouse.payments.refundable_lines import WantedUnits, note_lines, value_units
from tillhouse.shop import Shop


async def refund_payment(
    shop: Shop,
    caller: Caller,
    payment_id: str,
    amount: Decimal | None = None,
    reason: str = "",
    idempotency_key: str | None = None,
    lines: Sequence[WantedUnits] | None = None,
) -> Refund:
    """Refunds an amount of a payment, or some lines, or without either all that is left of it."""
    caller.check_role(Permission.MOVE_MONEY)
    refuse_while_paused(shop)
    if lines is not None and not lines:
        raise Refused.because("NO_ITEMS", "Choose at least one unit of a line.", "lines")
    if lines and amount is not None:
        raise Refused.because("INVALID_AMOUNT", "Give an amount or lines, not both.", "amount")
    payment = await require_owned(caller, Payment, payment_id, "payment")
    minor = None if amount is None else check_positive_amount(amount, payment.currency)
    if problems := text_problems(reason, "reason", "The reason"):
        raise Refused(*problems)
    call = IdempotentCall(
        caller.scope, "refundPayment", idempotency_key, [payment_id, minor, reason, *(lines or ())]
    )

    async def start() -> str:
        async with in_transaction():
            _, current = await lock_owner(Payment, payment.id)
            refund = await _check_and_book(
                shop, current, minor, lines or (), reason.strip() or translatable("Refund")
            )
            await call.claim(refund.public_id)
            after = {"amount": str(refund.price), "reason": refund.reason}
            await record_change(shop.clock, caller, "payment.refund", payment_id, None, after)
        request = refund_request(refund, current)
        await record_refund_outcome(
            shop,
            refund,
            current,
            await call_gateway(shop, refund, lambda gateway: gateway.refund(request)),
        )
        return refund.public_id

    return await Refund.get(public_id=await call.run(start))


def refund_request(refund: Refund, payment: Payment) -> RefundRequest:
    """What a gateway is told about a refund."""
    return RefundRequest(refund.public_id, refund.price, payment.reference or "", refund.reference)


async def _check_and_book(
    shop: Shop, payment: Payment, minor: int | None, lines: Sequence[WantedUnits], reason: str
) -> Refund:
    """Books it at once, so that the money cannot also be spent or refunded while it is pending."""
    if payment.status is not PaymentStatus.SUCCEEDED or payment.invoice_id is None:
        raise Refused.because(
            "NOT_REFUNDABLE", "Only a payment that succeeded can be refunded.", "payment"
        )
    invoice = await Invoice.get(id=payment.invoice_id)
    left = payment.amount - payment.refunded - payment.disputed
    units = await value_units(invoice, lines) if lines else []
    credit = 0 if units else await unspent_credit_from(invoice)
    most = max(0, min(left, credit + max(0, invoice.held)))
    amount = sum(each.amount for each in units) or minor or most
    if not 0 < amount <= most:
        message = f"At most {invoice.price(most)} of this payment can still be refunded."
        raise Refused.because("REFUND_TOO_LARGE", message, "amount")
    return await book_refund(shop, payment, invoice, amount, reason, units=units)


async def unspent_credit_from(invoice: Invoice) -> int:
    """The credit that came from a closed invoice and is still unspent."""
    return 0 if invoice.owed else min(invoice.surplus, await available_credit(invoice))


async def book_refund(
    shop: Shop,
    payment: Payment,
    invoice: Invoice,
    amount: int,
    reason: str,
    external: str | None = None,
    units: Sequence[RefundedUnits] = (),
) -> Refund:
    """Books a pending refund: out of credit, then by a credit note, and the rest as owed again.

    `external` is the gateway's reference for one that was made there.
    """
    from_credit = 0 if units else min(amount, await unspent_credit_from(invoice))
    to_note = (
        min(amount - from_credit, max(0, invoice.held))
        if invoice.status is InvoiceStatus.PAID
        else 0
    )
    refund = await Refund.create(
        **pending_columns(shop, "ref"),
        gateway=payment.gateway,
        payment_id=payment.id,
        invoice_id=invoice.id,
        currency=payment.currency,
        amount=amount,
        reason=reason,
        from_credit=from_credit,
        from_balance=amount - from_credit - to_note,
        reference=external,
        external=external is not None,
        line_records=[with_version(each._asdict()) for each in units] or None,
    )
    await move_to_credit(shop, invoice, -from_credit)
    invoice.paid -= refund.from_balance
    invoice.refunded += from_credit + to_note
    invoice.credited += to_note
    await reopen_if_owed(invoice)
    payment.refunded, payment.needs_review = payment.refunded + amount, refund.external
    await payment.save(update_fields=["refunded", "needs_review"])
    return refund


async def record_refund_outcome(
    shop: Shop, refund: Refund, payment: Payment, outcome: Outcome
) -> None:
    """Records a gateway's answer, and completes or undoes the refund's booking."""
    async with in_transaction():
        customer, payment = await lock_owner(Payment, payment.id)
        refund = await Refund.get(id=refund.id)
        if refund.status is not PaymentStatus.PENDING:
            if outcome.status not in (refund.status, PaymentStatus.PENDING):
                await _flag_bounced_refund(refund, payment, outcome)
            return
        apply_outcome(shop, refund, outcome)
        await refund.save()
        invoice = await Invoice.get(id=refund.invoice_id)
        if outcome.status is PaymentStatus.SUCCEEDED:
            await _issue_note_and_tell(shop, customer, invoice, refund)
        elif outcome.status is PaymentStatus.FAILED:
            payment.refunded, payment.needs_review = payment.refunded - refund.amount, True
            await payment.save(update_fields=["refunded", "needs_review"])
            invoice.refunded -= refund.amount - refund.from_balance
            invoice.credited -= refund.to_note
            await move_to_credit(shop, invoice, refund.from_credit)
            await book_money_in(shop, customer, invoice, refund.from_balance)


async def _flag_bounced_refund(refund: Refund, payment: Payment, outcome: Outcome) -> None:
    """A bank can bounce a refund days later. Its credit note stands, so a person must decide."""
    message = f"The gateway now says that this refund {outcome.status}. {outcome.message}"[:500]
    if refund.message != message:
        await Refund.filter(id=refund.id).update(message=message)
        await Payment.filter(id=payment.id).update(needs_review=True)


async def _issue_note_and_tell(
    shop: Shop, customer: Customer, invoice: Invoice, refund: Refund
) -> None:
    note = None
    if refund.to_note:
        lines = note_lines(await Uncredited.of(invoice), refund)
        note = (await issue_credit_note(shop, invoice, lines, refund.reason)).public_id
    await mail_about_invoice(
        shop, "refund", customer, invoice, amount=str(refund.price), attach=note
    )
    await publish_invoice(
        shop, "invoice.refunded", customer, invoice, refunded=f"{refund.price.amount:f}"
    )
