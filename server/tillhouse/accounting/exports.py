"""Invoices and payments as CSV, for the accountant."""

from collections.abc import AsyncIterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime
from enum import StrEnum
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from tortoise import Model

from tillhouse.accounting.days import batches_between
from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import CreditNote, Invoice, InvoiceStatus, NumberedDocument
from tillhouse.money import Price
from tillhouse.payments.models import Dispute, Payment, Refund
from tillhouse.pricing.lines import is_tax
from tillhouse.sheets.writer import Value, to_csv

_Row = TypeVar("_Row", bound=Model)

_DOCUMENT_COLUMNS = (
    "type", "number", "corrects", "store", "issued_at", "status", "name", "company", "email",
    "country", "vat_number", "currency", "net", "tax", "total", "balance", "tax_by_rate",
)  # fmt: skip
_PAYMENT_COLUMNS = (
    "type", "id", "invoice", "created_at", "status", "gateway", "reference", "name", "currency",
    "amount",
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class ExportSpan:
    """The date range to export, including both ends: in UTC, or in each store's time zone."""

    since: date | None
    until: date | None
    store_days: bool = False

    def time_of(self, instant: datetime, document: NumberedDocument | None) -> datetime:
        """An instant in UTC, or on the wall clock of a document's store."""
        return instant.astimezone(
            ZoneInfo(document.time_zone) if document and self.store_days else UTC
        )

    async def rows(
        self, model: type[_Row], column: str, **where: object
    ) -> AsyncIterator[list[_Row]]:
        """The rows whose time is on one of the days, in batches."""
        rows = model.filter(**where)
        if model is not Invoice:
            rows = rows.select_related("invoice")
        async for batch in batches_between(self.since, self.until, rows, column, self._zone_of):
            yield [row for _, row in batch]

    def _zone_of(self, row: Any) -> str:
        invoice = row if isinstance(row, Invoice) else row.invoice
        return invoice.time_zone if invoice and self.store_days else "UTC"


def _status(document: NumberedDocument) -> str | None:
    """Returns a row's status. A void invoice's credit notes are void too, so they cancel out."""
    if isinstance(document, CreditNote):
        return "void" if document.invoice.status is InvoiceStatus.VOID else None
    return document.status.value if isinstance(document, Invoice) else None


def _document_row(span: ExportSpan, document: NumberedDocument) -> Sequence[Value]:
    """Builds a document's row. A credit note's amounts are negative, so that columns add up."""
    note, invoice = (document, None) if isinstance(document, CreditNote) else (None, document)
    sign, totals = -1 if note else 1, document.totals
    rates = (f"{each.label}: {each.amount * sign}" for each in totals.adjustments if is_tax(each))
    return (
        "credit_note" if note else "invoice",
        document.number,
        note.invoice.number if note else None,
        document.store,
        span.time_of(document.issued_at, document).isoformat(),
        _status(document),
        *(
            getattr(document.buyer, name)
            for name in ("name", "company", "email", "country", "vat_number")
        ),
        document.currency,
        *(
            document.price(sign * minor).amount
            for minor in (document.total - document.tax, document.tax, document.total)
        ),
        invoice.balance.amount if isinstance(invoice, Invoice) else None,
        " | ".join(rates),
    )


async def _invoice_and_payer(payment: Payment | Refund) -> tuple[str | None, str]:
    """The number of a payment's invoice, which a top-up lacks, and who paid."""
    if payment.invoice:
        return payment.invoice.number, payment.invoice.buyer.name
    paid = await payment.payment if isinstance(payment, Refund) else payment
    return None, (await Customer.get(id=paid.customer_id)).name


async def _payment_row(span: ExportSpan, transfer: Payment | Refund) -> Sequence[Value]:
    refund, (number, payer) = isinstance(transfer, Refund), await _invoice_and_payer(transfer)
    return (
        "refund" if refund else "payment",
        transfer.public_id,
        number,
        span.time_of(transfer.created_at, transfer.invoice).isoformat(),
        transfer.status.value,
        transfer.gateway,
        transfer.reference,
        payer,
        transfer.currency,
        (-transfer.price if refund else transfer.price).amount,
    )


async def _dispute_row(
    span: ExportSpan, dispute: Dispute, kind: str, at: datetime | None, sign: int
) -> Sequence[Value]:
    payment = await Payment.get(id=dispute.payment_id).select_related("invoice")
    number, payer = await _invoice_and_payer(payment)
    return (
        kind,
        payment.public_id,
        number,
        span.time_of(at, dispute.invoice).isoformat() if at else None,
        "succeeded",
        payment.gateway,
        dispute.reference,
        payer,
        payment.currency,
        Price.from_minor(sign * dispute.amount, payment.currency).amount,
    )


async def invoices_csv(span: ExportSpan) -> AsyncIterator[str]:
    """Writes the invoices and credit notes of a span of time as CSV, in pieces."""
    yield to_csv([_DOCUMENT_COLUMNS])
    async for invoices in span.rows(Invoice, "issued_at"):
        yield to_csv(_document_row(span, each) for each in invoices)
    async for notes in span.rows(CreditNote, "issued_at"):
        yield to_csv(_document_row(span, each) for each in notes)


async def payments_csv(span: ExportSpan) -> AsyncIterator[str]:
    """Writes the payments and refunds of a span of time as CSV, in pieces."""
    yield to_csv([_PAYMENT_COLUMNS])
    async for payments in span.rows(Payment, "created_at", amount__gt=0):
        yield to_csv([await _payment_row(span, each) for each in payments])
    async for refunds in span.rows(Refund, "created_at"):
        yield to_csv([await _payment_row(span, each) for each in refunds])
    async for disputes in span.rows(Dispute, "opened_at"):
        yield to_csv(
            [await _dispute_row(span, each, "dispute", each.opened_at, -1) for each in disputes]
        )
    async for won in span.rows(Dispute, "won_at", won_at__isnull=False):
        yield to_csv(
            [await _dispute_row(span, each, "dispute_won", each.won_at, 1) for each in won]
        )


class Books(StrEnum):
    """What can be exported for an accountant."""

    INVOICES = "invoices"
    PAYMENTS = "payments"


EXPORTS = {Books.INVOICES.value: invoices_csv, Books.PAYMENTS.value: payments_csv}
