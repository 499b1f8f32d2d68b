"""Credit notes, which correct an invoice without changing it. Lock the customer first."""

from collections.abc import Sequence
from dataclasses import replace

from tillhouse.core.ids import new_id
from tillhouse.customers.models import Customer
from tillhouse.invoicing.allocations import movements
from tillhouse.invoicing.announce import mail_about_invoice
from tillhouse.invoicing.balances import release_surplus, save_balance
from tillhouse.invoicing.issue_invoice import amount_columns
from tillhouse.invoicing.models import CreditNote, Invoice
from tillhouse.invoicing.numbering import next_credit_note_number
from tillhouse.invoicing.uncredited import negated
from tillhouse.pricing.lines import Line
from tillhouse.pricing.totals import Totals
from tillhouse.shop import Shop


async def issue_credit_note(
    shop: Shop, invoice: Invoice, lines: Sequence[Line], reason: str, refund_id: int | None = None
) -> CreditNote:
    """Creates a numbered credit note. The caller books its amount on the invoice."""
    store, now = shop.catalog.snapshot.store_of_record(invoice.store), shop.clock.now()
    sequence, number = await next_credit_note_number(store, now)
    return await CreditNote.create(
        public_id=new_id("crn"),
        store=store.key,
        sequence=sequence,
        number=number,
        issued_at=now,
        time_zone=invoice.time_zone,
        seller_record=invoice.seller_record,
        buyer_record=invoice.buyer_record,
        footer=invoice.footer,
        home_currency=invoice.home_currency,
        exchange_rate=invoice.exchange_rate,
        invoice_id=invoice.id,
        refund_id=refund_id,
        reason=shop.words(invoice.language).translate(reason)[:200],
        **amount_columns(Totals(invoice.currency, tuple(lines))),
    )


async def deliver_credit_note(shop: Shop, invoice: Invoice, note: CreditNote) -> None:
    """Mails a note if its store has e-invoices, which are delivered by mail."""
    if shop.catalog.snapshot.store_of_record(invoice.store).e_invoices:
        customer, amount = await Customer.get(id=invoice.customer_id), note.price(note.total)
        await mail_about_invoice(
            shop,
            "credit_note",
            customer,
            invoice,
            note=note.number,
            amount=str(amount),
            attach=note.public_id,
        )


async def credit_invoice(
    shop: Shop, customer: Customer, invoice: Invoice, lines: Sequence[Line], reason: str
) -> None:
    """Issues a credit note with these lines, if there are any, and books it."""
    if lines:
        await issue_and_book_note(shop, invoice, lines, reason)
        await save_balance(shop, customer, invoice)


async def issue_and_book_note(
    shop: Shop, invoice: Invoice, lines: Sequence[Line], reason: str
) -> None:
    """Issues a credit note, and books it on its invoice.

    A note first lowers what is owed. Only money that was paid goes on to become credit.
    """
    note = await issue_credit_note(shop, invoice, lines, reason)
    invoice.credited += note.total
    movements.get().invoices.add(invoice.id)
    await release_surplus(shop, invoice)
    await deliver_credit_note(shop, invoice, note)


async def reverse_credit_note(shop: Shop, invoice: Invoice, note: CreditNote, reason: str) -> None:
    """Issues and mails a note with the opposite amounts. The caller books it."""
    lines = [
        replace(
            line,
            quantity=-line.quantity,
            total=-line.total,
            adjustments=tuple(map(negated, line.adjustments)),
        )
        for line in note.lines
    ]
    reversal = await issue_credit_note(shop, invoice, lines, reason, note.refund_id)
    await deliver_credit_note(shop, invoice, reversal)
