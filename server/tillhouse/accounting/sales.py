"""Sales as the journal and the reports count them: on the date of each invoice or credit note."""

from collections.abc import AsyncIterator, Sequence
from dataclasses import dataclass
from datetime import date

from tillhouse.accounting.days import Days
from tillhouse.invoicing.models import CreditNote, Invoice, InvoiceStatus, NumberedDocument
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.pricing.lines import Line


@dataclass(frozen=True, slots=True)
class Sale:
    """The lines of an invoice, or with a `sign` of -1, the lines that were credited."""

    day: date
    document: NumberedDocument
    lines: Sequence[Line]
    sign: int


async def sales_on(days: Days, store: str | None = None) -> AsyncIterator[Sale]:
    """Yields the invoices in a date range, and then the credit notes, in constant memory."""
    wanted = {"store": store} if store else {}
    async for day, invoice in days.rows(Invoice.filter(**wanted), "issued_at", _zone):
        yield Sale(day, invoice, invoice.lines, 1)
        # Release 0.1 voided without a note, so what it voided is taken back on the day of issue.
        if invoice.status is InvoiceStatus.VOID and invoice.credited < invoice.total:
            left = await Uncredited.of(invoice)
            yield Sale(day, invoice, left.credit_the_rest(), -1)
    async for day, note in days.rows(CreditNote.filter(**wanted), "issued_at", _zone):
        yield Sale(day, note, note.lines, -1)


def _zone(document: NumberedDocument) -> str:
    return document.time_zone
