"""Booking a refund, and completing or undoing it when the gateway answers.

A refund is booked while still pending, so that its money cannot also be spent. Its credit notes are
issued only once it succeeds.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable

from tillhouse.core.records import with_version
from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.invoicing.allocations import allocate, movements, take
from tillhouse.invoicing.announce import mail_about_invoice, publish_invoice
from tillhouse.invoicing.balances import release_surplus
from tillhouse.invoicing.credit_notes import (
    deliver_credit_note,
    issue_credit_note,
    reverse_credit_note,
)
from tillhouse.invoicing.models import (
    Allocation,
    AllocationKind,
    CreditNote,
    Invoice,
    InvoiceStatus,
)
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.money import share
from tillhouse.payments.announce import mail_about_top_up
from tillhouse.payments.call_gateway import apply_outcome, pending_columns
from tillhouse.payments.follow_payment import (
    own_invoice,
    put_back,
    rebalance,
    take_back,
    take_back_unbooked,
)
from tillhouse.payments.gateway import Outcome, PaymentStatus, RefundRequest
from tillhouse.payments.models import Payment, Refund
from tillhouse.payments.refunds.plan_refund import RefundPlan, plan_external_refund
from tillhouse.payments.refunds.refundable_lines import note_lines
from tillhouse.shop import Shop


def refund_request(refund: Refund, payment: Payment) -> RefundRequest:
    """Builds the request that a gateway gets for a refund."""
    return RefundRequest(refund.public_id, refund.price, payment.reference or "", refund.reference)


async def book_refund(
    shop: Shop, plan: RefundPlan, reason: str, external: str | None = None
) -> Refund:
    """Saves a pending refund. `external` is the gateway's reference for one that was made there."""
    payment = plan.payment
    refund = Refund(
        **pending_columns(shop, "ref"),
        gateway=payment.gateway,
        payment_id=payment.id,
        invoice_id=payment.invoice_id,
        currency=payment.currency,
        amount=plan.amount,
        reason=reason,
        reference=external,
        external=external is not None,
        line_records=[with_version(each._asdict()) for each in plan.units] or None,
    )
    payment.needs_review = refund.external
    await _take_money(shop, plan, refund)
    return refund


async def _take_money(shop: Shop, plan: RefundPlan, refund: Refund) -> None:
    payment, kind, now = plan.payment, AllocationKind.REFUND, shop.clock.now()
    refund.amount, refund.from_credit = plan.amount, plan.from_credit
    refund.from_balance = plan.amount - plan.from_credit - sum(p.amount for p in plan.credited)
    await refund.save()
    for part in plan.credited:
        assert part.invoice is not None
        for line, amount in await _by_line(plan, part.invoice, part.amount):
            await allocate(
                payment.funds,
                kind,
                part.invoice,
                now,
                on_invoice=-amount,
                refund_id=refund.id,
                line=line,
            )
        part.invoice.credited += part.amount
        await part.invoice.save_amounts()
    if plan.from_credit:
        own, amount = await own_invoice(payment, plan.parts), plan.from_credit
        await allocate(payment.funds, kind, own, now, in_credit=-amount, refund_id=refund.id)
        if own:
            await own.save_amounts()
    if refund.from_balance:
        await take_back(shop, payment, refund.from_balance, plan.owed_again, refund_id=refund.id)
    payment.refunded += plan.amount
    await payment.save(update_fields=["refunded", "needs_review"])


async def _by_line(plan: RefundPlan, invoice: Invoice, amount: int) -> list[tuple[int, int]]:
    """Shares an amount among the chosen lines in their order, or else among all that are left."""
    if not plan.units:
        left = await Uncredited.of(invoice)
        parts = share(invoice.price(amount), [left.unclaimed([each]) for each in left.positions])
        return list(enumerate(part.minor for part in parts))
    return list(take(amount, {units.position: units.amount for units in plan.units}).items())


async def record_refund_outcome(
    shop: Shop, asked: Refund, found: Payment, outcome: Outcome
) -> None:
    """Records a gateway's answer, whenever it comes. A bank can bounce a refund days later."""
    async with money_transaction(shop):
        customer, payment = await lock_owner(Payment, found.id)
        refund = await Refund.get(id=asked.id)
        before, after = refund.status, outcome.status
        if before is not PaymentStatus.PENDING and after in (before, PaymentStatus.PENDING):
            return
        if before is PaymentStatus.FAILED:
            # Two answers can cross, so only one asked for after the failure can overturn it.
            if asked.status is not PaymentStatus.FAILED:
                return
            payment.needs_review, refund.line_records = True, None
            await _take_money(shop, await plan_external_refund(payment, refund.amount), refund)
        apply_outcome(shop, refund, outcome)
        if before is not PaymentStatus.PENDING:
            said = f"The gateway now says that this refund {after}. {outcome.message}"
            refund.message = said.strip()[:500]
        await refund.save()
        if after is PaymentStatus.SUCCEEDED:
            await _complete(shop, customer, payment, refund)
        elif after is PaymentStatus.FAILED:
            await _undo(
                shop, customer, payment, refund, had_succeeded=before is not PaymentStatus.PENDING
            )


async def _credited_by(refund: Refund) -> dict[int, Counter[int | None]]:
    """What a refund takes off invoices with a credit note, by invoice id and line position."""
    sums = defaultdict[int, Counter[int | None]](Counter)
    rows = Allocation.filter(payment_id=refund.payment_id, refund_id=refund.id)
    for row in await rows.filter(kind=AllocationKind.REFUND).order_by("invoice_id"):
        sums[row.invoice_id or 0][row.line] -= row.on_invoice
    return {invoice_id: lines for invoice_id, lines in sums.items() if lines.total()}


async def keep_credited(invoice_ids: Iterable[int]) -> None:
    """Marks these invoices' refunds as relied on, so that their credit notes stay if they fail.

    Call it when something is ended, changed or not bought because of those refunds. The amount of
    one that fails then becomes the customer's credit.
    """
    rows = Allocation.filter(invoice_id__in=list(invoice_ids), refund_id__isnull=False)
    if refunds := await rows.values_list("refund_id", flat=True):
        await Refund.filter(id__in=refunds).update(stays_credited=True)


async def _complete(shop: Shop, customer: Customer, payment: Payment, refund: Refund) -> None:
    notes, amounts = list[str](), await _credited_by(refund)
    if refund.lines and refund.invoice_id:
        amounts.setdefault(refund.invoice_id, Counter())
    for invoice in await Invoice.filter(id__in=list(amounts)).order_by("id"):
        left, booked = await Uncredited.of(invoice), amounts[invoice.id]
        if lines := note_lines(left, refund.lines, booked):
            note = await issue_credit_note(shop, invoice, lines, refund.reason, refund.id)
            if notes or payment.top_up_store:
                await deliver_credit_note(shop, invoice, note)
            notes.append(note.public_id)
            invoice.credited += note.total - booked.total()
            await release_surplus(shop, invoice)
            await invoice.save_amounts()
        movements.get().invoices.add(invoice.id)
        if payment.top_up_store:
            part = f"{invoice.price(booked.total()).amount:f}"
            await publish_invoice(shop, "invoice.refunded", customer, invoice, refunded=part)
    if payment.top_up_store:
        await mail_about_top_up(shop, "refunded", customer, payment, refund.price)
        return
    invoice, attach = await Invoice.get(id=refund.invoice_id), next(iter(notes), None)
    await mail_about_invoice(
        shop, "refund", customer, invoice, amount=str(refund.price), attach=attach
    )
    await publish_invoice(
        shop, "invoice.refunded", customer, invoice, refunded=f"{refund.price.amount:f}"
    )


async def _undo(
    shop: Shop, customer: Customer, payment: Payment, refund: Refund, *, had_succeeded: bool
) -> None:
    payment.refunded, payment.needs_review = payment.refunded - refund.amount, True
    await payment.save(update_fields=["refunded", "needs_review"])
    amounts = await _credited_by(refund)
    invoices = await put_back(shop, payment, refund_id=refund.id)
    for invoice in (each for each in invoices if each.id in amounts):
        booked = amounts[invoice.id]
        stays = refund.stays_credited or invoice.status is InvoiceStatus.VOID
        if had_succeeded and not stays:
            await _reverse_note(shop, invoice, refund, booked.total())
        elif stays and not had_succeeded:
            lines = note_lines(await Uncredited.of(invoice), refund.lines, booked)
            note = await issue_credit_note(shop, invoice, lines, refund.reason)
            invoice.credited += note.total - booked.total()
            await deliver_credit_note(shop, invoice, note)
        elif not stays:
            invoice.credited -= booked.total()
    await rebalance(shop, customer, payment, invoices)
    if payment.top_up_store:
        await take_back_unbooked(shop, payment)


async def _reverse_note(shop: Shop, invoice: Invoice, refund: Refund, amount: int) -> None:
    """Reverses a failed refund's credit note, unless it covers more or is from release 0.2."""
    notes = CreditNote.filter(invoice_id=invoice.id, refund_id=refund.id).order_by("-id")
    if (note := await notes.first()) and note.total == amount:
        await reverse_credit_note(shop, invoice, note, translatable("The refund failed"))
        invoice.credited -= amount
